/**
 * Geodesics between near frames, by a series in p×p products, with its error budget and its
 * schedule. Not part of the API.
 *
 * <p>X and Y are n×p frames, M = XᵀY, and the other symbols are those of "The logarithm" in
 * docs/algorithms.md.
 *
 * <h2>Shooting</h2>
 *
 * <p>With T = KᵀK, the top left block of Aᵏ is Pₖ, where
 *
 * <pre>
 * P₀ = I,  P₁ = Ω,  Pₖ₊₁ = ΩPₖ − TPₖ₋₁
 * </pre>
 *
 * <p>and the block below it is KPₖ₋₁. So the first block column of exp(A) is [E; KΦ], with E = Σ
 * Pₖ/k! and Φ = Σ Pₖ/(k+1)!. The logarithm is the p×p equation E(Ω, T) = M, and then
 *
 * <pre>
 * distance² = ‖Ω‖²/2 + trace T,    V = X(Ω − MΦ⁻¹) + YΦ⁻¹
 * </pre>
 *
 * <p>The iteration does not constrain T. The bounds below assume T ⪰ 0, so a Cholesky factorisation
 * checks that before a result is accepted. A distance costs one n-sized product and a logarithm
 * three. For close frames M − I would cancel, so its symmetric part is taken as −DᵀD/2, with D = Y
 * − X.
 *
 * <p><b>The step.</b> The unknown is S = Ω + P₂/2, for which E = I + S + O(a³). With the residual R
 * = M − E, the step is
 *
 * <pre>
 * δ(P₂/2) = g·sym(R),    δΩ = h·skew(R − (2/3)·Ω·δ(P₂/2))
 * </pre>
 *
 * <p>The product removes the only first-order coupling between the two parts, so the error falls by
 * O(a²) each time. The scalars g and h are the inverse slopes of E at the mean angle. Anderson
 * acceleration, with memory 6, does the rest. Slopes for each pair of eigenvalues of sym(M) would
 * save about one update, which is less than the eigenproblem costs.
 *
 * <p><b>The series.</b> Most of the time goes to summing E. Pₘ₊ⱼ = PₘPⱼ − Pₘ₋₁TPⱼ₋₁, so the powers
 * up to m and two more products give degree 2m: 2m products in all. The powers also give ‖AᵐIₙ,ₚ‖
 * and a bound on ‖Aᵐ‖, hence an upper bound on a and on the tail. Each evaluation goes only as far
 * as its residual needs, and products whose rounding would not show are done in single precision.
 * After a small step δ, only P₁ to P₃ are renewed, since the rest moves by at most a²(1/4 +
 * 5a/12)‖δ‖/(1 − a/3).
 *
 * <p><b>Stopping.</b> sym(Φ) ⪰ (sin a / a)·I, so ‖Φ⁻¹‖₂ ≤ a/sin a, and to first order the endpoint
 * error is at most 1 + (a/sin a)²(1 + a/3) times the p×p residual. Shooting stops when that, with
 * the tail and the rounding, is below the tolerance. It gives up for a &gt; 2.8, where Φ is nearly
 * singular.
 */
@NullMarked
package org.stiefel4j.internal.shooting;

import org.jspecify.annotations.NullMarked;
