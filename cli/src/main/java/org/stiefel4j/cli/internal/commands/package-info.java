/** One class for each command. */
@NullMarked
package org.stiefel4j.cli.internal.commands;

import org.jspecify.annotations.NullMarked;
