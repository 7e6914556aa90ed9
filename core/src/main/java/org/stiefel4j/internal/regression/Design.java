package org.stiefel4j.internal.regression;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Passes;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * The samples that one fit uses, with weights that sum to one. Its own covariates have mean zero
 * and unit covariance, so that a fit does not depend on the units or the zeros of the caller's.
 *
 * @param places the samples' places in the caller's list
 * @param origin the mean of the caller's covariates
 * @param rows each sample's own covariates
 * @param whitening gives those from the caller's, less the origin
 * @param spread its inverse, transposed
 */
record Design(
    int[] places,
    double[] weights,
    double[] origin,
    MatrixBuffer rows,
    MatrixBuffer whitening,
    MatrixBuffer spread) {
  /** A covariate whose variance is all but this share explained by the others adds nothing. */
  private static final double LEAST_SHARE = 1e-11;

  /**
   * Returns null if the covariates of the samples that have a weight do not determine a fit.
   *
   * @param varying the covariates that count; the direction of any other stays zero
   */
  static @Nullable Design of(
      Algebra algebra, double[][] covariates, int[] varying, double[] given) {
    int[] places = Vectors.where(given.length, i -> given[i] > 0);
    if (places.length < 2) {
      return null;
    }
    double[] weights = Vectors.scale(Vectors.at(given, places), 1 / Vectors.sum(given));
    // Counting from a sample first keeps equal covariates equal, and dates their digits.
    double[] first = covariates[places[0]];
    int m = first.length;
    MatrixBuffer rows = less(covariates, places, first);
    double[] mean = algebra.times(Buffers.row(weights), rows).data();
    double[] origin = Vectors.sumOf(mean.clone(), first);
    MatrixBuffer ones = MatrixBuffer.wrap(places.length, 1, Vectors.filled(places.length, 1));
    MatrixBuffer centred = algebra.accumulate(rows, -1, ones, Buffers.row(mean));
    MatrixBuffer gram = algebra.times(Buffers.scaleColumns(centred.transposed(), weights), centred);
    double[] scales = new double[m];
    Arrays.stream(varying).forEach(j -> scales[j] = 1 / Math.sqrt(gram.get(j, j)));
    MatrixBuffer unit =
        Buffers.scaleColumns(Buffers.scaleColumns(gram.copy(), scales).transposed(), scales);
    IntStream.range(0, m).filter(j -> scales[j] == 0).forEach(j -> unit.set(j, j, 1));
    MatrixBuffer root = varying.length > 0 ? algebra.whitening(unit, LEAST_SHARE) : null;
    if (root == null) {
      return null;
    }
    Buffers.scaleColumns(root, scales);
    // The origin is rounded, and the model counts from it as it is.
    MatrixBuffer whitened = algebra.outer(less(covariates, places, origin), root);
    return new Design(places, weights, origin, whitened, root, algebra.times(root, gram));
  }

  private static MatrixBuffer less(double[][] covariates, int[] places, double[] origin) {
    double[] rows = new double[places.length * origin.length];
    for (int i = 0, at = 0; i < places.length; i++) {
      for (int j = 0; j < origin.length; j++) {
        rows[at++] = covariates[places[i]][j] - origin[j];
      }
    }
    return MatrixBuffer.wrap(places.length, origin.length, rows);
  }

  /** Returns a model's base, and then its directions for the design's own covariates. */
  List<Matrix> pointOf(GeodesicModel model) {
    return Stream.concat(Stream.of(model.base()), mixed(spread, model.directions())).toList();
  }

  GeodesicModel modelOf(List<Matrix> point) {
    List<Matrix> own = point.subList(1, point.size());
    return new GeodesicModel(origin, point.get(0), mixed(whitening.transposed(), own).toList());
  }

  private static Stream<Matrix> mixed(MatrixBuffer mixing, List<Matrix> directions) {
    return Stream.of(mixing.toMatrix().toRows())
        .map(row -> Sharing.freeze(GeodesicModel.combined(row, directions)));
  }

  /** Returns each sample's weight in the value at a point of a linear fit to plain numbers. */
  double[] influence(Algebra algebra, double[] point) {
    MatrixBuffer offset = Buffers.tabulate(1, point.length, (i, j) -> point[j] - origin[j]);
    double[] leverage = algebra.outer(algebra.outer(offset, whitening), rows).data();
    return Vectors.tabulate(count(), i -> weights[i] * (1 + leverage[i]));
  }

  /** Returns the samples that have a say, from the origin outwards. */
  List<Integer> heavySamples() {
    double least = Arrays.stream(weights).max().orElseThrow() / 10;
    double[][] own = rows.toMatrix().toRows();
    double[] keys = Buffers.rowDots(rows, rows);
    Comparator<Integer> outwards = Comparator.comparingDouble(i -> (float) keys[i]);
    List<Integer> heavy = Lists.where(count(), i -> weights[i] >= least);
    return heavy.stream().sorted(outwards.thenComparing(i -> own[i], Arrays::compare)).toList();
  }

  /** Measures between two samples, in the design's own covariates. */
  double squaredGap(int first, int second) {
    return Passes.squaredGap(
        rows.data(), first * covariates(), rows.data(), second * covariates(), covariates());
  }

  double[] row(int sample) {
    return Buffers.rowOf(rows, sample);
  }

  int count() {
    return places.length;
  }

  int covariates() {
    return origin.length;
  }
}
