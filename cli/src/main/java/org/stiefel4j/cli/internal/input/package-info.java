/** From files and typed lists to checked frames, with the options that say how to read them. */
@NullMarked
package org.stiefel4j.cli.internal.input;

import org.jspecify.annotations.NullMarked;
