package org.stiefel4j.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.interpolation.Box;
import org.stiefel4j.internal.interpolation.RadialBasis;
import org.stiefel4j.internal.interpolation.Sites;
import org.stiefel4j.internal.log.Unjoined;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.internal.statistics.Unsettled;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Fits models to frames and their covariates: to all alike, or mostly to those near a point. */
public final class LeastSquares {
  /** Samples that wrap round have a bound on their distance from the mean of at least about one. */
  private static final double WRAPS = 0.85;

  /** A fit that leaves less than this share of the variance has not been misled by that. */
  private static final double MISLED = 0.1;

  private static final double ROUGH = 1e-2;

  /** A sample with less than this share of the nearest one's weight is left out of a local fit. */
  private static final double NEGLIGIBLE = 1e-12;

  /**
   * Zero is the origin of several covariates if it is within so many ranges of each one's middle.
   */
  private static final double NEAR_ZERO = 2;

  private final Space space;
  private final double[][] covariates;
  private final List<Matrix> frames;
  private final Runnable onUpdate;

  /** The samples, each in its form that is nearest to a neighbour's. */
  private final Lazy<List<Matrix>> forms = new Lazy<>(this::chained);

  /** A model with each sample's distance from it. */
  public record Fit(GeodesicModel model, double[] distances, long unproved) {}

  public LeastSquares(Space space, double[][] covariates, List<Matrix> frames, Runnable onUpdate) {
    this.space = space;
    this.covariates = covariates;
    this.frames = frames;
    this.onUpdate = onUpdate;
  }

  /** Fits all the samples, from their mean and its variance. */
  public Fit overAll(Matrix mean, double variance) {
    Design design = design(isNearZero() ? new double[covariates[0].length] : null);
    ModelDescent best = from(design, mean).run(ROUGH);
    if (2 * best.current().cost() > MISLED * variance && mayWrap(mean)) {
      ModelDescent grown = grown(design);
      best = grown != null && grown.current().cost() < best.current().cost() ? grown : best;
    }
    Residuals.Misfit found = best.finish();
    return new Fit(found.model(), found.distances(), found.unproved());
  }

  public void requireDetermined() {
    design(null);
  }

  private Design design(double @Nullable [] origin) {
    double[] weights = new double[frames.size()];
    Arrays.fill(weights, 1);
    Design design = Design.of(space.algebra(), covariates, weights, origin);
    if (design == null) {
      throw new IllegalArgumentException(
          "The covariates do not determine a fit: each must vary, and none may follow from the"
              + " others.");
    }
    return design;
  }

  /** With one covariate the model is the same from every origin, and the middle is the best. */
  private boolean isNearZero() {
    Box box = Box.around(Matrix.ofRows(covariates));
    return box.least().length > 1
        && IntStream.range(0, box.least().length)
            .allMatch(
                j ->
                    Math.abs(box.least()[j] + box.most()[j]) / 2
                        <= NEAR_ZERO * (box.most()[j] - box.least()[j]));
  }

  private ModelDescent from(Design design, Matrix base) {
    Residuals residuals = new Residuals(space, design, frames);
    return new ModelDescent(
        space, design, residuals, ModelDescent.flatFit(space, design, residuals, base), onUpdate);
  }

  private boolean mayWrap(Matrix mean) {
    double reach = WRAPS * Math.min(1, Math.sqrt(2 * space.beta()));
    return frames.stream().anyMatch(frame -> space.floor(mean, frame) > reach);
  }

  /** Fits the few samples nearest to the origin, and then twice as many each time. */
  private @Nullable ModelDescent grown(Design whole) {
    Box box = Box.around(Matrix.ofRows(covariates));
    double[] gaps =
        Arrays.stream(covariates)
            .mapToDouble(point -> box.squaredGap(point, whole.origin()))
            .toArray();
    double[] sorted = Arrays.stream(gaps).sorted().toArray();
    Matrix nearest =
        frames.get(
            IntStream.range(0, gaps.length)
                .filter(i -> gaps[i] == sorted[0])
                .findFirst()
                .orElseThrow());
    ModelDescent descent = null;
    try {
      for (long count = 2L * whole.covariates() + 1; count / 2 < gaps.length; count *= 2) {
        double edge = sorted[(int) Math.min(count, gaps.length) - 1];
        Design some =
            Design.of(
                space.algebra(),
                covariates,
                Arrays.stream(gaps).map(gap -> gap <= edge ? 1 : 0).toArray(),
                whole.origin());
        if (some != null) {
          descent =
              descent == null
                  ? from(some, nearest)
                  : new ModelDescent(
                      space,
                      some,
                      new Residuals(space, some, frames),
                      descent.current().model(),
                      onUpdate);
          descent.run(ROUGH);
        }
      }
      return descent;
    } catch (Unsettled | Unjoined e) {
      // A second start is only a chance of something better.
      return null;
    }
  }

  /** Returns the value at a point of the fit whose weights are a Gaussian around it. */
  public Matrix near(double[] point, double bandwidth) {
    double[] exponents =
        Arrays.stream(covariates)
            .mapToDouble(own -> RadialBasis.squaredGap(own, point) / bandwidth / bandwidth / 2)
            .toArray();
    int nearest =
        Collections.min(
            IntStream.range(0, exponents.length).boxed().toList(),
            Comparator.comparingDouble(i -> exponents[i]));
    double[] weights =
        Arrays.stream(exponents)
            .map(own -> Math.exp(exponents[nearest] - own))
            .map(weight -> weight > NEGLIGIBLE ? weight : 0)
            .toArray();
    Design design = Design.of(space.algebra(), covariates, weights, null);
    if (design == null) {
      throw new IllegalArgumentException(
          "The bandwidth "
              + bandwidth
              + " is too small: near "
              + Arrays.toString(point)
              + " it takes in too few different samples to fit. It is in the units of the"
              + " covariates.");
    }
    Matrix value = from(design, frames.get(nearest)).finish().model().at(space, point);
    if (!space.symmetry().flipsColumns()) {
      return value;
    }
    // This blend changes smoothly with the point, so the form that is nearest to it does too.
    MatrixBuffer blend = MatrixBuffer.zeros(value.rows(), value.columns());
    Arrays.stream(design.places())
        .forEach(i -> blend.add(weights[i], Sharing.view(forms.get().get(i))));
    return space.symmetry().nearest(space.algebra(), Sharing.freeze(blend), value);
  }

  private List<Matrix> chained() {
    Sites sites = new Sites(Matrix.ofRows(covariates));
    List<Integer> order = sites.inOrder();
    List<Matrix> chained = new ArrayList<>(frames);
    for (int rank = 1; rank < order.size(); rank++) {
      int place = order.get(rank);
      int before =
          covariates[0].length == 1
              ? order.get(rank - 1)
              : sites.nearest(place, order.subList(0, rank));
      chained.set(
          place, space.symmetry().nearest(space.algebra(), chained.get(before), frames.get(place)));
    }
    return chained;
  }
}
