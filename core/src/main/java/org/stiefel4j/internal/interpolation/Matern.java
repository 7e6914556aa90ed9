package org.stiefel4j.internal.interpolation;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/**
 * A Gaussian process of unit variance at some sites, with the Matérn 5/2 correlation and an unknown
 * mean, which is constant unless it is made linear in the parameters.
 *
 * @param root the F for which FᵀF is the inverse of the sites' correlations
 * @param trend the orthonormal rows G·(F·P)ᵀ, where P has the mean's terms at each site
 * @param mixing that triangular G
 */
record Matern(
    Algebra algebra,
    List<double[]> sites,
    double[] scales,
    MatrixBuffer root,
    MatrixBuffer trend,
    MatrixBuffer mixing) {
  /**
   * What is added to the diagonal for each site, so that rounding leaves the correlations positive.
   */
  private static final double NUGGET = 2e-15;

  /** Returns null if the correlations are singular to rounding. */
  static @Nullable Matern of(Algebra algebra, List<double[]> sites, double[] scales) {
    Checks.notInterrupted();
    MatrixBuffer root =
        algebra.whitening(correlations(sites, sites, scales).addToDiagonal(NUGGET * sites.size()));
    return root == null ? null : withTerms(algebra, sites, scales, root, 1);
  }

  private static @Nullable Matern withTerms(
      Algebra algebra, List<double[]> sites, double[] scales, MatrixBuffer root, int count) {
    MatrixBuffer columns = algebra.times(root, terms(sites, count));
    MatrixBuffer mixing = algebra.whitening(algebra.cross(columns, columns));
    return mixing == null
        ? null
        : new Matern(algebra, sites, scales, root, algebra.outer(mixing, columns), mixing);
  }

  /**
   * Returns this process with a linear mean, or null if the sites cannot each be left out of that
   * with one to spare.
   */
  @Nullable Matern withLinearMean() {
    int count = 1 + scales.length;
    MatrixBuffer terms = terms(sites, count);
    MatrixBuffer gram = algebra.cross(terms, terms);
    MatrixBuffer inverse = sites.size() > count + 1 ? algebra.whitening(gram, 1e-6) : null;
    MatrixBuffer basis = inverse == null ? null : algebra.outer(terms, inverse);
    return basis != null && Buffers.row(Buffers.rowDots(basis, basis)).maxAbs() < 0.999
        ? withTerms(algebra, sites, scales, root, count)
        : null;
  }

  private static MatrixBuffer terms(List<double[]> points, int count) {
    return Buffers.tabulate(
        points.size(), count, (i, j) -> j == 0 ? 1 : points.get(i)[j - 1] - 0.5);
  }

  /** Returns a row for each point, with the terms of the mean there. */
  MatrixBuffer terms(List<double[]> points) {
    return terms(points, mixing.rows());
  }

  /**
   * Returns the row that is one for a given term and otherwise zero, or all zero if there is no
   * such term.
   */
  MatrixBuffer onlyTerm(int term) {
    return Buffers.row(Vectors.tabulate(mixing.rows(), j -> j == term ? 1 : 0));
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
    Buffers.Entries gap = (i, j) -> Math.sqrt(5 * squaredGap(points.get(i), others.get(j), scales));
    return Buffers.tabulate(points.size(), others.size(), (i, j) -> correlation(gap.at(i, j)));
  }

  /**
   * Returns a row for each point: its correlations with the sites, in the coordinates that make
   * those independent.
   */
  MatrixBuffer whitened(List<double[]> points) {
    return algebra.outer(correlations(points, sites, scales), root);
  }

  /** Returns how far the weights of each whitened row fall short of reproducing a row of terms. */
  MatrixBuffer shortfalls(MatrixBuffer whitened, MatrixBuffer terms) {
    return algebra.outer(terms, mixing).add(-1, algebra.outer(whitened, trend));
  }

  /** Returns the sites' weights, given a whitened row and the terms that they must reproduce. */
  double[] weights(MatrixBuffer whitened, MatrixBuffer terms) {
    return algebra
        .times(algebra.accumulate(whitened.copy(), 1, shortfalls(whitened, terms), trend), root)
        .data();
  }

  /**
   * Returns the variance that the sites leave at each point of some whitened rows and their terms.
   */
  double[] variances(MatrixBuffer whitened, MatrixBuffer terms) {
    MatrixBuffer shortfalls = shortfalls(whitened, terms);
    double[] explained = Buffers.rowDots(whitened, whitened);
    double[] variances = Buffers.rowDots(shortfalls, shortfalls);
    Arrays.setAll(variances, i -> Math.max(0, 1 - explained[i] + variances[i]));
    return variances;
  }

  /** Returns the Q for which QᵀQ is the precision of what the mean does not explain. */
  MatrixBuffer contrasts() {
    return algebra.multiply(Transpose.LEFT, -1, trend, algebra.times(trend, root), 1, root.copy());
  }

  /** Returns the logarithm of the determinant of those contrasts' covariance, less a constant. */
  double logDeterminant() {
    return -2 * (logDiagonal(root) + logDiagonal(mixing));
  }

  private static double logDiagonal(MatrixBuffer a) {
    return Vectors.sum(a.rows(), i -> Math.log(a.get(i, i)));
  }

  private static double correlation(double r) {
    return (1 + r + r * r / 3) * Math.exp(-r);
  }
}
