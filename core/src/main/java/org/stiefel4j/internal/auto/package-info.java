/**
 * The default solver's choice among closed forms, shooting and the two descents. Not part of the
 * API.
 *
 * <p>X and Y are n×p frames, M = XᵀY, and the other symbols are those of "The logarithm" in
 * docs/algorithms.md.
 *
 * <h2>Two columns</h2>
 *
 * <p>For p = 2, or one complex column, a completion of Y is a rotation x ↦ l·x·r̄ of the
 * quaternions, in which X spans 1 and i. If l and r have the angles a and b, its energy is 2(a² +
 * b²), and its widest angle a + b. As a map of that plane, M is z ↦ αz + γz̄, with |α| = cos s·cos
 * t and |γ| = sin s·sin t. The completions then have cos a = cos s·cos u and cos b = cos t·cos(arg
 * α − u), for any u. Newton's method on u takes two or three steps, and Φ, the mean of XᵀY along
 * the way, is a sum of integrals of sines. The result is kept if it is shorter than the injectivity
 * radius and a + b ≤ 2.8. This serves the canonical metric, down to a tolerance of 1e-12.
 */
@NullMarked
package org.stiefel4j.internal.auto;

import org.jspecify.annotations.NullMarked;
