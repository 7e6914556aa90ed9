/**
 * Iterations that see a problem only through products, and know nothing of frames. Not part of the
 * API.
 */
@NullMarked
package org.stiefel4j.internal.iterative;

import org.jspecify.annotations.NullMarked;
