package org.stiefel4j.internal.regression;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.dense.Views;
import org.stiefel4j.internal.interpolation.Box;
import org.stiefel4j.internal.iterative.PointTree;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;

/** The samples that count in the local fit at a point, with their Gaussian weights. */
final class Windows {
  /** A sample with less than this share of the nearest one's weight is left out. */
  private static final double NEGLIGIBLE = 1e-12;

  /** A noisy window is widened up to so many times, and its width found by so many bisections. */
  private static final double MOST_WIDENING = 64;

  private static final int BISECTIONS = 30;

  private final Space space;
  private final List<Matrix> frames;
  private final double[][] covariates;
  private final double bandwidth;

  /** What takes each covariate to the units of the first one's bandwidth. */
  private final double[] scales;

  private final boolean widens;
  private final PointTree tree;
  private final Box box;
  final int[] varying;

  /** It has no design if its samples determine no fit. */
  record Window(
      int[] places, double[][] covariates, double[] weights, Lazy<Optional<Design>> found) {
    @Nullable Design design() {
      return found.get().orElse(null);
    }
  }

  Windows(
      Space space, List<Matrix> frames, Matrix covariates, double[] bandwidths, boolean widens) {
    this.widens = widens;
    this.space = space;
    this.frames = frames;
    this.covariates = covariates.toRows();
    bandwidth = bandwidths[0];
    scales = Vectors.map(bandwidths, own -> bandwidth / own);
    tree = new PointTree(Buffers.scaleColumns(covariates.toBuffer(), scales));
    box = Box.around(covariates);
    varying = box.varying();
  }

  /** Returns a point with each constant covariate at its one value, so that it plays no part. */
  double[] amongSamples(double[] point) {
    double[] own = box.least().clone();
    Arrays.stream(varying).forEach(j -> own[j] = point[j]);
    return own;
  }

  PointTree.Hit nearest(double[] point) {
    return tree.nearest(scaled(point), 1).get(0);
  }

  /**
   * Returns the window at a point. In a gap, a narrow one would extrapolate from the last few
   * samples of one side. So it grows with the distance to the nearest sample, and then until the
   * prediction is no noisier than one sample is. Its width is continuous, and is the bandwidth at
   * every sample.
   */
  Window at(double[] point) {
    double gap = nearest(point).distance();
    double narrow = widens ? Math.max(bandwidth, 2 * (gap - bandwidth)) : bandwidth;
    Window window = of(point, gap, narrow);
    if (!widens || gap == 0 || window.design() == null || isSteady(window, point)) {
      return window;
    }
    double wide = 2 * narrow;
    for (double widest = MOST_WIDENING * narrow;
        wide < widest && !isSteady(of(point, gap, wide), point);
        wide *= 2) {
      narrow = wide;
    }
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (narrow + wide) / 2;
      if (isSteady(of(point, gap, middle), point)) {
        wide = middle;
      } else {
        narrow = middle;
      }
    }
    return of(point, gap, wide);
  }

  /** Beyond the samples' range no width can help, so the edge of the range is judged instead. */
  private boolean isSteady(Window window, double[] point) {
    Design design = window.design();
    return design != null
        && Buffers.row(design.influence(space.algebra(), box.clamped(point))).norm() <= 1 + 1e-9;
  }

  private Window of(double[] point, double least, double width) {
    List<PointTree.Hit> hits =
        tree.within(scaled(point), Math.hypot(least, width * Math.sqrt(-2 * Math.log(NEGLIGIBLE))));
    hits.sort((a, b) -> a.index() - b.index());
    int[] places = Vectors.indices(hits.size(), i -> hits.get(i).index());
    double[] gaps = Vectors.tabulate(places.length, i -> hits.get(i).distance());
    return of(
        places,
        Vectors.map(gaps, gap -> Math.exp((least - gap) / width * (least + gap) / width / 2)));
  }

  private Window of(int[] places, double[] weights) {
    double[][] rows = Lists.map(places, i -> covariates[i]).toArray(double[][]::new);
    Supplier<Optional<Design>> design =
        () -> Optional.ofNullable(Design.of(space.algebra(), rows, varying, weights));
    return new Window(places, rows, weights, new Lazy<>(design));
  }

  private double[] scaled(double[] point) {
    return Buffers.scaleColumns(Buffers.row(point.clone()), scales).data();
  }

  /**
   * Returns the window at a sample, with no weight for that sample, at a multiple of the
   * bandwidths.
   */
  Window without(int sample, double multiple) {
    Window all = of(covariates[sample], 0, multiple * bandwidth);
    all.weights[Arrays.binarySearch(all.places, sample)] = 0;
    return all;
  }

  /** Returns the least squares of a window's frames, or null if they determine no fit. */
  @Nullable LeastSquares fits(Window window) {
    Design design = window.design();
    List<Matrix> own = Views.of(window.places.length, i -> frames.get(window.places[i]));
    IntUnaryOperator places = i -> window.places[i];
    return design == null
        ? null
        : new LeastSquares(space, window.covariates, varying, own, design, places, () -> {});
  }
}
