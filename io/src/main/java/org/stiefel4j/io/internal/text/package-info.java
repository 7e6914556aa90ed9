/** From bytes to cells: decoding, separators, rows and tokens. Not part of the API. */
@NullMarked
package org.stiefel4j.io.internal.text;

import org.jspecify.annotations.NullMarked;
