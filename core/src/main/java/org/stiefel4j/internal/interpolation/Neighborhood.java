package org.stiefel4j.internal.interpolation;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;

/**
 * The patch of samples around one of them, in coordinates that have that one at zero and the
 * farthest at distance one.
 */
final class Neighborhood {
  private static final int HIGHEST_DEGREE = 3;

  /**
   * A patch has so many samples for each term of its polynomial, and never fewer than half of that.
   */
  private static final int SAMPLES_PER_TERM = 3;

  /**
   * The mean square that each linear function must have over a patch, or it would amplify errors.
   */
  private static final double WELL_SPREAD = 1e-3;

  private Neighborhood() {}

  /** Takes the usual number of samples: more if they lie flat, and fewer if they wrap around. */
  static RadialBasis around(
      Space space,
      double[] center,
      List<double[]> sites,
      List<Integer> places,
      List<Matrix> frames) {
    double[] gaps = Vectors.of(sites, site -> Math.sqrt(Vectors.squaredGap(site, center)));
    double[] sorted = Arrays.stream(gaps).sorted().toArray();
    int count =
        Math.min(
            gaps.length, SAMPLES_PER_TERM * Polyharmonic.termCount(center.length, HIGHEST_DEGREE));
    Chart.Torn torn = null;
    while (true) {
      // Samples that tie are all taken, so that their order plays no part.
      double radius = (1 + 1e-9) * sorted[count - 1];
      List<Integer> near = Lists.where(gaps.length, i -> gaps[i] <= radius);
      Box unit = new Box(center, Vectors.map(center, middle -> middle + radius));
      List<double[]> own = Lists.map(near, i -> unit.toUnit(sites.get(i)));
      if (near.size() == gaps.length
          || Polyharmonic.determine(space.algebra(), own, 1, WELL_SPREAD)) {
        int degree = degreeFor(space.algebra(), own);
        Function<Chart, Weights> fitting = chart -> new Polyharmonic(space.algebra(), own, degree);
        List<Integer> members = Lists.map(near, places::get);
        try {
          return new RadialBasis(space, unit, own, fitting, members, frames, updates -> {});
        } catch (Chart.Torn e) {
          torn = e;
          count = Math.max(1, 3 * count / 4);
        }
      } else if (torn == null) {
        count = Math.min(gaps.length, 2 * count);
      } else {
        throw torn.withRemedy(
            "Add samples between them, or align them if their signs are arbitrary.");
      }
    }
  }

  /** Each further degree leaves a polynomial about a tenth as large over a corner's patch. */
  private static int degreeFor(Algebra algebra, List<double[]> sites) {
    int degree = HIGHEST_DEGREE;
    while (degree > 1
        && (2 * sites.size()
                < SAMPLES_PER_TERM * Polyharmonic.termCount(sites.get(0).length, degree)
            || !Polyharmonic.determine(
                algebra, sites, degree, WELL_SPREAD * Math.pow(0.01, degree - 1)))) {
      degree--;
    }
    return degree;
  }
}
