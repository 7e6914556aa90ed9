package org.stiefel4j.internal.interpolation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Parallel;

/**
 * Interpolates by a Gaussian process, all of whose coordinates share one correlation, and estimates
 * its own error. Points have each parameter's range as their unit.
 */
public final class Kriging implements Weights {
  public static final int MOST_SUGGESTIONS = 1000;

  private static final double SHORTEST = 0.02;
  private static final double LONGEST = 8;

  /** The length scales are fitted to at most so many samples. */
  private static final int MOST_FITTED = 300;

  /**
   * The usual sample's variance, given the others, must be so many times what rounding adds to it.
   */
  private static final double CLEAR = 300;

  /** The suggestions are chosen among so many points, and four more for each. */
  private static final int CANDIDATES = 3000;

  private final Matern process;
  private final Algebra algebra;

  /**
   * Each sample's squared error when the others predict it, over the variance that the process
   * gives that.
   */
  private final double[] ratios;

  /**
   * The share of the box that is nearest to each sample, so that corners and crowds have no undue
   * say.
   */
  private final double[] cells;

  /** The sum of the squared errors when each sample is predicted from the others. */
  private final double leftOutSquares;

  private Kriging(Matern process, MatrixBuffer gram, double[] cells) {
    this.cells = cells;
    this.process = process;
    algebra = process.algebra();
    MatrixBuffer contrasts = process.contrasts();
    MatrixBuffer precision = algebra.cross(contrasts, contrasts);
    int count = gram.rows();
    ratios = Buffers.rowDots(algebra.times(precision, gram), precision);
    Arrays.setAll(ratios, i -> Math.abs(ratios[i]) / precision.get(i, i));
    leftOutSquares = Vectors.sum(count, i -> ratios[i] / precision.get(i, i));
  }

  private static double[] cellsOf(Matern process) {
    int count = process.sites().size();
    double[] cells = Vectors.filled(count, 1e-3);
    for (double[] point : evenlySpread(CANDIDATES, process.scales().length, 0)) {
      double[] gaps = gapsFrom(process, point);
      cells[Vectors.argmin(count, i -> gaps[i])]++;
    }
    return cells;
  }

  /** Takes the length scales, or none to find them. */
  static Kriging of(Chart chart, List<double[]> sites, double[] given) {
    Algebra algebra = chart.space().algebra().inCoordinates().overReals();
    MatrixBuffer gram = chart.gram();
    if (given.length > 0) {
      Checks.exactly(given.length, sites.get(0).length, "The number of length scales");
      Arrays.stream(given).forEach(scale -> Checks.positive(scale, "A length scale"));
    }
    double[] scales = given.length > 0 ? given.clone() : likeliest(algebra, sites, gram);
    Matern process =
        Parallel.abandonable(() -> Optional.ofNullable(Matern.of(algebra, sites, scales)))
            .orElse(null);
    if (process == null) {
      throw Checks.refusal(
          "Some samples are too close together for kriging. Use the scheme rbf or local.");
    }
    Kriging constant = new Kriging(process, gram, cellsOf(process));
    // A linear mean makes the estimate less steady, so it must halve the errors to be taken.
    return Optional.ofNullable(process.withLinearMean())
        .map(linear -> new Kriging(linear, gram, constant.cells))
        .filter(linear -> 4 * linear.leftOutSquares < constant.leftOutSquares)
        .orElse(constant);
  }

  /** Searches the logarithms of the scales one by one, from the best that are all equal. */
  private static double[] likeliest(Algebra algebra, List<double[]> all, MatrixBuffer whole) {
    List<Integer> some = Buffers.spreadOver(Sites.sorted(all), MOST_FITTED);
    List<double[]> sites = Lists.map(some, all::get);
    MatrixBuffer gram =
        Buffers.tabulate(some.size(), some.size(), (i, j) -> whole.get(some.get(i), some.get(j)));
    // More samples than were fitted lie closer together, and so need more room above rounding.
    double clear =
        CLEAR * Math.pow((double) all.size() / some.size(), 1 + 5.0 / sites.get(0).length);
    Map<Matrix, Double> known = new HashMap<>();
    Function<Matrix, Double> misfit =
        key -> misfit(Matern.of(algebra, sites, key.toRowMajor()), gram, clear);
    Comparator<double[]> byMisfit =
        Comparator.comparingDouble(scales -> known.computeIfAbsent(Matrix.ofRows(scales), misfit));
    double[] best =
        DoubleStream.iterate(SHORTEST, scale -> scale <= LONGEST, scale -> 2 * scale)
            .mapToObj(scale -> Vectors.filled(sites.get(0).length, scale))
            .min(byMisfit)
            .orElseThrow();
    for (double step = 2; step > 1.05; ) {
      double[] before = best;
      for (int j = 0; j < 2 * (before.length + 1); j++) {
        double[] tried = stretched(best, j / 2, j % 2 == 0 ? step : 1 / step);
        best = byMisfit.compare(tried, best) < 0 ? tried : best;
      }
      step = Arrays.equals(best, before) ? Math.sqrt(step) : step;
    }
    return best;
  }

  /** Stretches one scale, or all of them if there is no such axis. */
  private static double[] stretched(double[] scales, int axis, double factor) {
    IntToDoubleFunction moved =
        j -> j == axis || axis == scales.length ? factor * scales[j] : scales[j];
    return Vectors.tabulate(
        scales.length, j -> Math.max(SHORTEST, Math.min(LONGEST, moved.applyAsDouble(j))));
  }

  /**
   * Returns −2 times the restricted log likelihood, rounded so that rounding decides no comparison.
   */
  private static double misfit(@Nullable Matern process, MatrixBuffer gram, double clear) {
    if (process == null) {
      return Double.POSITIVE_INFINITY;
    }
    int count = gram.rows();
    MatrixBuffer contrasts = process.contrasts();
    MatrixBuffer bySite = contrasts.transposed();
    double[] precisions = Buffers.rowDots(bySite, bySite);
    Arrays.sort(precisions);
    if (precisions[count / 2] * process.nugget() * clear > 1) {
      return Double.POSITIVE_INFINITY;
    }
    double squares = Math.max(1e-300, process.algebra().times(contrasts, gram).dot(contrasts));
    return Math.rint(
        100 * ((count - process.trend().rows()) * Math.log(squares) + process.logDeterminant()));
  }

  public double[] scales() {
    return process.scales().clone();
  }

  @Override
  public double[] weights(double[] point) {
    return process.weights(process.whitened(List.of(point)), process.terms(List.of(point)));
  }

  @Override
  public double[] slopes(double[] point, int axis) {
    double scale = process.scales()[axis];
    double[] roots = Vectors.map(gapsFrom(process, point), gap -> Math.sqrt(5 * gap));
    double[] falls = Vectors.map(roots, r -> -5.0 / 3 * (1 + r) * Math.exp(-r) / (scale * scale));
    Arrays.setAll(falls, i -> falls[i] * (point[axis] - process.sites().get(i)[axis]));
    return process.weights(
        algebra.outer(Buffers.row(falls), process.root()), process.onlyTerm(axis + 1));
  }

  @Override
  public double[] weightsWithout(int site) {
    MatrixBuffer own = process.root().block(0, site, ratios.length, 1).transposed();
    double[] weights = process.weights(own, process.onlyTerm(-1));
    double precision = weights[site];
    weights[site] = 0;
    return Vectors.scale(weights, -1 / precision);
  }

  /** Returns the root of the expected squared distance from the true frame. */
  public double error(double[] point) {
    List<double[]> one = List.of(point);
    return Math.sqrt(
        process.variances(process.whitened(one), process.terms(one))[0] * roughness(point));
  }

  /**
   * Returns the variance that fits the errors of cross-validation: half that of all the samples,
   * and half that of the near ones, so that it grows where the family changes faster than
   * elsewhere.
   */
  private double roughness(double[] point) {
    double[] gaps = gapsFrom(process, point);
    double second = Arrays.stream(gaps).sorted().toArray()[1];
    double[] nearness =
        Vectors.tabulate(
            gaps.length, i -> cells[i] * Math.pow(0.5 + gaps[i] / second, -1 - 0.5 * point.length));
    return (meanRatio(nearness) + meanRatio(cells)) / 2;
  }

  private double meanRatio(double[] weights) {
    return Vectors.dot(weights, ratios) / Vectors.sum(weights);
  }

  private static double[] gapsFrom(Matern process, double[] point) {
    return Vectors.of(process.sites(), site -> Matern.squaredGap(point, site, process.scales()));
  }

  /**
   * Takes the point of greatest error again and again, since the variance that a sample leaves
   * needs no frame.
   */
  public List<double[]> suggest(int count) {
    List<double[]> points = evenlySpread(CANDIDATES + 4 * count, process.scales().length, 0.1);
    MatrixBuffer whitened = process.whitened(points);
    MatrixBuffer shortfalls = process.shortfalls(whitened, process.terms(points));
    double[] variances = process.variances(whitened, process.terms(points));
    double[] roughness = Vectors.of(points, point -> Math.max(1e-200, roughness(point)));
    List<MatrixBuffer> explained = new ArrayList<>();
    List<double[]> chosen = new ArrayList<>();
    while (chosen.size() < Math.min(count, points.size())) {
      Checks.notInterrupted();
      double[] errors = Vectors.tabulate(points.size(), i -> variances[i] * roughness[i]);
      int best = Vectors.firstBest(errors, (later, earlier) -> later > (1 + 1e-4) * earlier);
      MatrixBuffer covariances =
          Matern.correlations(points, List.of(points.get(best)), process.scales())
              .add(1, algebra.outer(shortfalls, algebra.rows(shortfalls, best, 1)))
              .add(-1, algebra.outer(whitened, algebra.rows(whitened, best, 1)));
      explained.forEach(earlier -> covariances.add(-earlier.get(best, 0), earlier));
      double[] own = covariances.scale(1 / Math.sqrt(variances[best] + process.nugget())).data();
      Arrays.setAll(
          variances,
          i -> i == best || variances[i] < 0 ? -1 : Math.max(0, variances[i] - own[i] * own[i]));
      explained.add(covariances);
      chosen.add(points.get(best));
    }
    return chosen;
  }

  /**
   * Returns points that fill the box evenly, by an additive recurrence. Those in a margin around it
   * are moved onto its sides.
   */
  private static List<double[]> evenlySpread(int count, int dimension, double margin) {
    DoubleStream steps = DoubleStream.iterate(2, x -> Math.pow(1 + x, 1.0 / (dimension + 1)));
    double ratio = steps.skip(40).findFirst().orElseThrow();
    Set<Matrix> points = new LinkedHashSet<>();
    for (int i = 0; i < count; i++) {
      int step = i;
      double[] shares =
          Vectors.tabulate(dimension, j -> (0.5 + step * Math.pow(ratio, -1 - j)) % 1);
      DoubleUnaryOperator inside =
          share -> Math.max(0, Math.min(1, (1 + 2 * margin) * share - margin));
      points.add(Matrix.ofRows(Vectors.map(shares, inside)));
    }
    return Lists.map(points, Matrix::toRowMajor);
  }
}
