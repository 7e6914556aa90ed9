package org.stiefel4j.internal.regression;

import java.util.List;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.iterative.SpanningTree;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Passes;

/**
 * Tells a speed that the samples show from one that only fits their noise. Between neighbours in
 * the covariates, samples can show no more than the shortest geodesic. A fit that goes further
 * there, by winding round unseen, has very many speeds to choose from, and one of them fits any few
 * samples.
 */
final class Aliasing {
  /** Neighbours are found among at most so many samples; beyond that, chance fits no noise. */
  private static final int MOST_SAMPLES = 512;

  /**
   * The gain in twice the log likelihood that is asked for each covariate and unit of log(1 +
   * detour).
   */
  private static final double EVIDENCE = 14;

  private final Space space;
  private final Design design;
  private final Lazy<List<SpanningTree.Link>> neighbors = new Lazy<>(this::spanningTree);

  Aliasing(Space space, Design design) {
    this.space = space;
    this.design = design;
  }

  /** Returns how much further than the shortest way a fit goes between neighbours, in all. */
  double detour(ModelCost.Misfit fit) {
    Matrix base = fit.point().get(0);
    List<Matrix> directions = fit.point().subList(1, fit.point().size());
    double detour = 0;
    for (SpanningTree.Link link : neighbors.get()) {
      MatrixBuffer from = GeodesicModel.combined(design.row(link.from()), directions);
      MatrixBuffer to = GeodesicModel.combined(design.row(link.to()), directions);
      double length = space.norm(base, Buffers.difference(to, from));
      if (length > 2 * space.uniqueRadius(base)) {
        double excess = length - space.length(new Pair(space.exp(base, from), space.exp(base, to)));
        detour += excess > 1e-6 ? excess : 0;
      }
    }
    return detour;
  }

  /** Returns a fit's cost, raised by the evidence that its detours need. */
  double penalisedCost(ModelCost.Misfit fit) {
    double samples = 1 / Passes.dot(design.weights(), design.weights(), 0, design.count());
    double freedom = Math.max(1, samples - design.covariates() - 1);
    // Of two fits that are exact to rounding, the slower is the better.
    return Math.max(fit.cost(), Math.pow(100 * space.tolerance(), 2))
        * Math.pow(1 + detour(fit), EVIDENCE * design.covariates() / freedom);
  }

  private List<SpanningTree.Link> spanningTree() {
    return SpanningTree.through(
        Buffers.spreadOver(design.heavySamples(), MOST_SAMPLES),
        List.of(design.rows().toMatrix().toRows()));
  }
}
