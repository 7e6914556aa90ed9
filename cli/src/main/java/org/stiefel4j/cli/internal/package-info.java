/** What every command shares: options, input and output. */
@NullMarked
package org.stiefel4j.cli.internal;

import org.jspecify.annotations.NullMarked;
