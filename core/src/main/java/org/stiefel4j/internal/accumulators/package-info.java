/** Sums over a collection that rank its frames, and that bound its variance. */
@NullMarked
package org.stiefel4j.internal.accumulators;

import org.jspecify.annotations.NullMarked;
