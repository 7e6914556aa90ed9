package org.stiefel4j.internal.iterative;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.Sharing;
import org.stiefel4j.linalg.internal.SmallProducts;

/** Whether a symmetric matrix, whose diagonal is not negative, is positive semidefinite. */
public enum Definiteness {
  SEMIDEFINITE,
  INDEFINITE,

  /** It is too ill conditioned for the iteration to tell, and too wide to factorise. */
  UNKNOWN;

  /** Entries across the diagonal may differ by this share of their row's and column's scale. */
  public static final double ASYMMETRY = 1e-10;

  private static final int PROBES = 16;
  private static final int MOST_STEPS = 300;
  private static final double SOLVED = 1e-5;

  /** A negative curvature this small, against a unit diagonal, is taken for rounding. */
  private static final double ROUNDING = 1e-12;

  /** The most terms and entries of a factorisation: some seconds, and 512 MiB. */
  private static final double MOST_TERMS = 1e10;

  private static final double MOST_ENTRIES = 1 << 26;

  /**
   * Runs conjugate gradients on a random right side, which cannot converge without meeting a
   * negative curvature if there is one. Most mass matrices take a few dozen steps; the rest are
   * factorised.
   *
   * @param firsts each row's first column that may not be zero
   */
  public static Definiteness of(
      double[] diagonal,
      int[] firsts,
      Buffers.Entries entries,
      UnaryOperator<MatrixBuffer> product) {
    int n = diagonal.length;
    double[] scales = Vectors.map(diagonal, entry -> entry > 0 ? 1 / Math.sqrt(entry) : 0);
    ConjugateGradients.Model scaled =
        (direction, into) -> {
          double[] column = Buffers.scaleColumns(direction.copy(), scales).data();
          System.arraycopy(
              product.apply(MatrixBuffer.wrap(n, 1, column)).data(), 0, into.data(), 0, n);
          Buffers.scaleColumns(into, scales);
        };
    MatrixBuffer side =
        Buffers.scaleColumns(
            Buffers.gaussian(1, n, new SplittableRandom(1)), Vectors.map(scales, Math::signum));
    var stop =
        new ConjugateGradients.Stopping(
            SOLVED, Double.POSITIVE_INFINITY, ROUNDING, MOST_STEPS, false);
    ConjugateGradients.Step step = ConjugateGradients.solve(scaled, side, stop);
    if (!step.exhausted()) {
      return step.reachedEdge() ? INDEFINITE : SEMIDEFINITE;
    }
    double[] widths = Vectors.tabulate(n, i -> i - firsts[i] + 1);
    boolean affordable =
        Arrays.stream(widths).map(width -> width * width / 2).sum() <= MOST_TERMS
            && Vectors.sum(widths)
                <= Math.min(MOST_ENTRIES, (double) Runtime.getRuntime().maxMemory() / 32);
    return affordable
        ? factorised(firsts, (i, j) -> scales[i] * scales[j] * entries.at(i, j))
        : UNKNOWN;
  }

  /** Judges the definiteness of a dense matrix. */
  public static Definiteness of(double[] diagonal, int[] firsts, Matrix b) {
    return of(diagonal, firsts, b::get, a -> product(Transpose.NEITHER, Sharing.view(b), a));
  }

  /**
   * Tests an operator, and refuses one that is not symmetric. The lengths of its rows stand in for
   * the diagonal, and its entries are formed only if the iteration cannot tell.
   */
  public static Definiteness ofOperator(int order, UnaryOperator<MatrixBuffer> operator) {
    MatrixBuffer probes = Buffers.gaussian(order, PROBES, Buffers.seeded(1));
    Arrays.setAll(probes.data(), at -> Math.signum(probes.data()[at]));
    MatrixBuffer images = operator.apply(probes);
    MatrixBuffer seen = product(Transpose.LEFT, probes, images);
    if (!(Buffers.skew(seen).maxAbs() <= ASYMMETRY * probes.norm() * images.norm() / PROBES)) {
      throw new IllegalArgumentException(
          "The mass operator must be symmetric and finite, in double precision.");
    }
    double[] lengths =
        Vectors.tabulate(order, i -> images.block(i, 0, 1, PROBES).norm() / Math.sqrt(PROBES));
    Lazy<MatrixBuffer> entries =
        new Lazy<>(() -> operator.apply(MatrixBuffer.identity(order, order)));
    return Buffers.trace(seen) > 0
        ? of(lengths, new int[order], (i, j) -> entries.get().get(i, j), operator)
        : INDEFINITE;
  }

  private static MatrixBuffer product(Transpose form, MatrixBuffer a, MatrixBuffer b) {
    return SmallProducts.multiply(form, 1, a, b, 0, MatrixBuffer.zeros(a.columns(), b.columns()));
  }

  /**
   * Takes the Cholesky factor of a matrix with entries of about unit size, which fills in only
   * within its profile.
   */
  private static Definiteness factorised(int[] firsts, Buffers.Entries entries) {
    double[][] factor = new double[firsts.length][];
    for (int i = 0; i < firsts.length; i++) {
      double[] row = new double[i - firsts[i] + 1];
      factor[i] = row;
      for (int j = firsts[i]; j <= i; j++) {
        double rest = entries.at(i, j) + (j == i ? ROUNDING : 0);
        double[] above = factor[j];
        for (int k = Math.max(firsts[i], firsts[j]); k < j; k++) {
          rest -= row[k - firsts[i]] * above[k - firsts[j]];
        }
        if (j == i && !(rest > 0)) {
          return INDEFINITE;
        }
        row[j - firsts[i]] = j == i ? Math.sqrt(rest) : rest / above[above.length - 1];
      }
    }
    return SEMIDEFINITE;
  }
}
