/** The arguments and the choices of geometry that several commands share. */
@NullMarked
package org.stiefel4j.cli.internal.options;

import org.jspecify.annotations.NullMarked;
