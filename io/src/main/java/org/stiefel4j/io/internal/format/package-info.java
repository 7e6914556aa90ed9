/** The parser, and the writer if there is one, of each file format. Not part of the API. */
@NullMarked
package org.stiefel4j.io.internal.format;

import org.jspecify.annotations.NullMarked;
