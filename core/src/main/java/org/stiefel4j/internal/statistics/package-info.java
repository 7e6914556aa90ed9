/**
 * Centres, their proofs, components and clusters. Not part of the API.
 *
 * <h2>Searching for centres</h2>
 *
 * <p>Means, medians, mean shift and regression share one minimiser, Riemannian L-BFGS. A mean's
 * gradient is the sum of the logarithms of its frames, and one evaluation of that sum is a *pass*.
 * Early passes are rough: each logarithm is taken only to a hundredth of the current gradient,
 * starts from the frame's last one, and keeps its signs once the steps are short. A pass at full
 * accuracy confirms the end. Tall frames are read once, into coordinates of the space that they
 * span, and only the last steps see their rows. Up to basis, a pass is two large products.
 *
 * <p>Scattered frames have several local centres, so the descent is repeated from other starts,
 * each only until it is seen to return to the best or to end above it. The frames are first sorted
 * by their overlap with all the others, so that neither the starts nor the rounding depends on the
 * order that they came in. Up to signs or modes the starts are *chordal means*: frames that are
 * nearest in the Frobenius norm, which cost no logarithm; of more than 10,000 frames, the first
 * 10,000 in that order make them. Few frames with few columns get up to 100 starts.
 *
 * <p>Neighbours and k-means prune by a bound from XᵀY alone. For β ≤ 1 the squared distance is at
 * least (1 − β)·Σ sin²θᵢ + β‖X − Y‖², with the chord at its least over the choices.
 *
 * <p>Many small frames are also points of a flat space, made of their projectors and entries, in
 * which no distance is longer than the true one. A k-d tree there gives the candidates for exact
 * neighbours and for mean shift, and plain k-means there ranks the starts.
 */
@NullMarked
package org.stiefel4j.internal.statistics;

import org.jspecify.annotations.NullMarked;
