/**
 * Geodesics between far frames under other metrics, by descent over paths. Not part of the API.
 *
 * <p>X and Y are n×p frames, M = XᵀY, and the other symbols are those of "The logarithm" in
 * docs/algorithms.md.
 *
 * <h2>Other metrics</h2>
 *
 * <p>Near pairs are shot with the same series, on E(2βΩ, T)·exp((1 − 2β)Ω) = M.
 *
 * <p>Far pairs descend on the path itself, as a polynomial in time. It is held as frames Zₖ of St(p
 * + r, p) at the Gauss-Lobatto-Legendre times, with weights wₖ, and has the energy ½·Σ wₖ(‖Żₖ‖² −
 * (1 − β)‖ZₖᵀŻₖ‖²). Trust-region Newton steps, of products only, straighten it. The first path is
 * the canonical geodesic, slightly shaken because a symmetric start can be a saddle. A path of
 * degree five has only about four digits of the velocity, but it also says how the velocity follows
 * the end. So the velocity is corrected by its true residual, through that path's Hessian, and
 * gains two or three digits each time. The degree rises only where that stalls. Every step counts
 * towards the cap, and can be interrupted.
 *
 * <p>Near flipped signs the geodesics nearly form a family, and once steps start to crawl along
 * that valley the path is also turned as a whole. Those turns are damped, since some are exact
 * symmetries.
 */
@NullMarked
package org.stiefel4j.internal.path;

import org.jspecify.annotations.NullMarked;
