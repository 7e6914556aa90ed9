/**
 * Geodesics up to signs, order or basis. Not part of the API.
 *
 * <p>X and Y are n×p frames, M = XᵀY, and the other symbols are those of "The logarithm" in
 * docs/algorithms.md.
 *
 * <h2>Alignment</h2>
 *
 * <p>For {@code basis} the distance, logarithm and exponential are the Grassmann closed forms, with
 * small angles taken from their sines. For {@code signs} and {@code modes} the choice that is
 * nearest in the Frobenius norm need not be the shortest. With B₁ the upper left block of Θ·cot Θ,
 * convexity bounds every choice of signs S at once:
 *
 * <pre>
 * d(X, YS)² ≥ d(X, Y)² + 2·Σ_flipped (B₁)ⱼⱼ + trace B − max trace(BG),    G orthogonal, det G = det S
 * </pre>
 *
 * <p>So if no angle passes π/2, no other signs are shorter. Otherwise there are 2ᵖ choices, too
 * many to solve, and they are ranked by a determinant that bounds each one's length from below. The
 * energy of a completion W is
 *
 * <pre>
 * 2·∫₀¹ h(t)/t dt,    h(t) = log det((1 + t)I) − log det(I + tW)
 * </pre>
 *
 * <p>For A = XᵀYS, det(I + tW) is det(I + tA) times the determinant of a Schur complement. Its
 * greatest value over the completions is ∏(1 + tσᵢ), with σ the singular values of (A + tI)(I +
 * tA)⁻¹; the last counts as negative if det(A + tI) &lt; 0. So the least h(t) has a closed form. In
 * b = 4t/(1 + t)² every derivative of the integrand is positive, so a Gauss rule on those least
 * values is a lower bound.
 *
 * <p>The search has three steps. It flips and swaps columns while det(I + tA) rises, which is cheap
 * since each change is a minor of order two. It scores the choices near the top by the least h at
 * one t. And it solves the best and its close rivals. Up to p = 8 for signs and p = 4 for modes it
 * then solves every choice that no bound rules out. Beyond, the report says whether the bounds
 * close the gap. The completion that is best at t = 1/2 also starts each far descent.
 *
 * <h2>Phases and blocks</h2>
 *
 * <p>Here the target may turn by any G = diag(G₁, …, Gₘ), orthogonal or unitary; a phase is a block
 * of one complex column. A geodesic is locally shortest over G when the diagonal blocks of its Ω
 * vanish. Shooting takes G as its unknown in their place, and descent runs over W·diag(G, G′), the
 * same problem in a larger group. Under other metrics L-BFGS moves G, with a solve at each step.
 * The start is the polar factor of each block of XᵀY. Reflections and half turns lie beyond a
 * ridge, so those that the determinant scores rank best are solved too.
 *
 * <p>For β ≥ 1/2 the tangent plane of the convex energy bounds every G at once, with the
 * eigenvalues of its diagonal blocks in place of those of B. So no other G is shorter if no angle
 * passes π/2, or π/4 for modes. For β &lt; 1/2 only a length below √β is proved.
 */
@NullMarked
package org.stiefel4j.internal.alignment;

import org.jspecify.annotations.NullMarked;
