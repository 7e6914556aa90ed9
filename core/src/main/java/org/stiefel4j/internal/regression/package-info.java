/**
 * Geodesics that are fitted to noisy frames by least squares, over all of them or around one point.
 */
@NullMarked
package org.stiefel4j.internal.regression;

import org.jspecify.annotations.NullMarked;
