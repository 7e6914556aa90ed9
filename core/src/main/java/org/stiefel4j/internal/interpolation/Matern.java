package org.stiefel4j.internal.interpolation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.Passes;

/**
 * A Gaussian process of unit variance at some sites, with the Matérn 5/2 correlation and an unknown
 * constant mean.
 *
 * @param root the F for which FᵀF is the inverse of the sites' correlations
 * @param constant the row F·1, scaled to unit length
 * @param length the length that this had
 */
record Matern(
    Algebra algebra,
    List<double[]> sites,
    double[] scales,
    MatrixBuffer root,
    MatrixBuffer constant,
    double length) {
  /**
   * What is added to the diagonal for each site, so that rounding leaves the correlations positive.
   */
  private static final double NUGGET = 2e-15;

  /** Returns null if the correlations are singular to rounding. */
  static @Nullable Matern of(Algebra algebra, List<double[]> sites, double[] scales) {
    Checks.notInterrupted();
    MatrixBuffer root =
        algebra.whitening(correlations(sites, sites, scales).addToDiagonal(NUGGET * sites.size()));
    if (root == null) {
      return null;
    }
    MatrixBuffer ones =
        algebra.outer(Buffers.row(sites.stream().mapToDouble(site -> 1).toArray()), root);
    double length = ones.norm();
    return new Matern(algebra, sites, scales, root, ones.scale(1 / length), length);
  }

  double nugget() {
    return NUGGET * sites.size();
  }

  static double squaredGap(double[] first, double[] second, double[] scales) {
    double sum = 0;
    for (int j = 0; j < scales.length; j++) {
      double gap = (first[j] - second[j]) / scales[j];
      sum += gap * gap;
    }
    return sum;
  }

  static MatrixBuffer correlations(List<double[]> points, List<double[]> others, double[] scales) {
    MatrixBuffer all = MatrixBuffer.zeros(points.size(), others.size());
    Arrays.setAll(
        all.data(),
        at -> {
          double r =
              Math.sqrt(
                  5
                      * squaredGap(
                          points.get(at / others.size()), others.get(at % others.size()), scales));
          return (1 + r + r * r / 3) * Math.exp(-r);
        });
    return all;
  }

  /**
   * Returns a row for each point: its correlations with the sites, in the coordinates that make
   * those independent.
   */
  MatrixBuffer whitened(List<double[]> points) {
    return algebra.outer(correlations(points, sites, scales), root);
  }

  /**
   * Returns, for each such row, how far its weights fall short of a given sum, in the same
   * coordinates.
   */
  MatrixBuffer shortfalls(MatrixBuffer whitened, double sum) {
    MatrixBuffer along = algebra.outer(whitened, constant);
    Arrays.setAll(along.data(), i -> sum / length - along.data()[i]);
    return along;
  }

  /**
   * Returns the sites' weights, given a whitened row and what they must sum to. In factors, they
   * keep their digits.
   */
  double[] weights(MatrixBuffer whitened, double sum) {
    return algebra
        .times(whitened.copy().add(shortfalls(whitened, sum).get(0, 0), constant), root)
        .data();
  }

  /** Returns the variance that the sites leave at each point of these whitened rows. */
  double[] variances(MatrixBuffer whitened) {
    double[] shortfalls = shortfalls(whitened, 1).data();
    int width = sites.size();
    return IntStream.range(0, shortfalls.length)
        .mapToDouble(
            i ->
                Math.max(
                    0,
                    1
                        - Passes.dot(whitened.data(), whitened.data(), i * width, (i + 1) * width)
                        + shortfalls[i] * shortfalls[i]))
        .toArray();
  }

  /** Returns the Q for which QᵀQ is the precision of what no constant explains. */
  MatrixBuffer contrasts() {
    return algebra.multiply(
        Transpose.LEFT, -1, constant, algebra.times(constant, root), 1, root.copy());
  }
}
