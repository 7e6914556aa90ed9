/**
 * Canonical geodesics between far frames, by descent over the rotations that complete the target.
 * Not part of the API.
 *
 * <p>X and Y are n×p frames, M = XᵀY, and the other symbols are those of "The logarithm" in
 * docs/algorithms.md.
 *
 * <h2>Descent</h2>
 *
 * <p>With M = U·C·Vᵀ and S = √(I − C²), the completion nearest to I is [M −US; SVᵀ C], for Q = (Y −
 * XM)·V·S⁻¹. So descent too needs only M. Q is formed only where a sine is too small for that to be
 * accurate, as for an exactly flipped sign.
 *
 * <p>The gradient is the lower right block of log W; where it vanishes, the first p columns are a
 * geodesic's velocity. The Hessian is the same block of (ad/2)·cot(ad/2) at log W. The solver takes
 * trust-region Newton steps, by truncated conjugate gradients. Near flipped signs f has valleys
 * whose curvature is as small as the noise in the data, and quasi-Newton methods stall in them.
 * Each step costs one symmetric eigenproblem of order p + r, which gives the logarithm, the Hessian
 * and the bounds. The last steps reuse the planes at hand, and are checked by following the
 * velocity.
 *
 * <p>log W is skew(W)·Θ/sin Θ, where sym(W) = cos Θ. Planes near a half turn are split off at a gap
 * in that spectrum. Their angles come from their sines, and within 0.001 of π they are paired by a
 * Schur form, so the logarithm is always real and skew.
 *
 * <p>The first completion is turned at random, from a fixed seed, by a thousand times the
 * tolerance. Otherwise a pair with a symmetry, such as complex frames that are real or modes that
 * are even or odd, would keep it and could end at a saddle.
 *
 * <p>A result that is not proved shortest is restarted only if something suggests a shorter one: a
 * plane that turns so far that going the other way round might gain, or a lower bound that is far
 * below the length. A restart is dropped once its Newton step leads back, or expects too small a
 * fall. The thresholds, in {@code RestartHeuristic} and {@code CanonicalSearch}, are tuned and
 * prove nothing.
 */
@NullMarked
package org.stiefel4j.internal.completion;

import org.jspecify.annotations.NullMarked;
