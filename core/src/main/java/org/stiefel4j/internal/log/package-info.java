/**
 * What every logarithm method shares: the pair, its reduction, the iteration cap and the bounds.
 * Not part of the API.
 */
@NullMarked
package org.stiefel4j.internal.log;

import org.jspecify.annotations.NullMarked;
