package org.stiefel4j.linalg.internal;

import java.util.Arrays;
import org.stiefel4j.linalg.Hessenberg;
import org.stiefel4j.linalg.LinearAlgebraException;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.Schur;

/** The implicit double-shift QR iteration, from a Hessenberg form to a real Schur form. */
public final class FrancisIteration {
  private static final int SWEEPS_PER_ROW = 100;
  private static final int EXCEPTIONAL_PERIOD = 10;

  private final int n;
  private final double[][] h;

  /** The transpose of Q, so that reflections combine whole rows. */
  private final double[][] basis;

  private final double negligible;

  private FrancisIteration(Hessenberg start) {
    n = start.h().rows();
    h = start.h().toMatrix().toRows();
    basis = start.q().transposed().toMatrix().toRows();
    for (int i = 2; i < n; i++) {
      Arrays.fill(h[i], 0, i - 1, 0);
    }
    negligible = Operands.EPSILON * start.h().maxAbs();
  }

  public static Schur schur(Hessenberg start) {
    return new FrancisIteration(start).run();
  }

  private Schur run() {
    int sweeps = 0;
    int sinceDeflation = 0;
    for (int last = n - 1; last > 0; ) {
      int first = startOfBlock(last);
      if (first >= last - 1) {
        if (first < last) {
          splitIfReal(first);
        }
        last = first - 1;
        sinceDeflation = 0;
      } else if (++sweeps > SWEEPS_PER_ROW * Math.max(n, 10)) {
        throw new LinearAlgebraException(
            "The Schur iteration of order " + n + " did not converge.");
      } else {
        sweep(first, last, ++sinceDeflation);
      }
    }
    return new Schur(Matrix.ofRows(basis).toBuffer().transposed(), Matrix.ofRows(h).toBuffer());
  }

  private int startOfBlock(int last) {
    for (int i = last; i > 0; i--) {
      double neighbours = Math.abs(h[i - 1][i - 1]) + Math.abs(h[i][i]);
      if (Math.abs(h[i][i - 1]) <= Math.max(negligible, Operands.EPSILON * neighbours)) {
        h[i][i - 1] = 0;
        return i;
      }
    }
    return 0;
  }

  private void sweep(int first, int last, int attempt) {
    // The shifts are the eigenvalues of a 2×2 matrix with this diagonal and off-diagonal product.
    double upper = h[last - 1][last - 1];
    double lower = h[last][last];
    double coupling = h[last][last - 1] * h[last - 1][last];
    if (attempt % EXCEPTIONAL_PERIOD == 0) {
      // Orthogonal matrices can cycle under the standard shifts; these differ every time.
      double size = Math.abs(h[last][last - 1]) + Math.abs(h[last - 1][last - 2]);
      lower += size * Math.cos(attempt);
      upper = lower;
      coupling = -0.4 * size * size;
    }
    double corner = h[first][first];
    double below = h[first + 1][first];
    double x = (corner - upper) * (corner - lower) - coupling + h[first][first + 1] * below;
    double y = below * ((corner - upper) + (h[first + 1][first + 1] - lower));
    reflect(first, last, x, y, below * h[first + 2][first + 1], first);
    for (int k = first + 1; k < last; k++) {
      reflect(k, last, h[k][k - 1], h[k + 1][k - 1], k + 2 <= last ? h[k + 2][k - 1] : 0, k - 1);
      for (int i = k + 1; i <= Math.min(k + 2, last); i++) {
        h[i][k - 1] = 0;
      }
    }
  }

  /** Makes the block at (k, k) triangular if its eigenvalues are real. */
  private void splitIfReal(int k) {
    double half = (h[k][k] - h[k + 1][k + 1]) / 2;
    double discriminant = half * half + h[k][k + 1] * h[k + 1][k];
    if (discriminant >= 0) {
      reflect(k, k + 1, half + Math.copySign(Math.sqrt(discriminant), half), h[k + 1][k], 0, k);
      h[k + 1][k] = 0;
    }
  }

  /** Applies, on both sides, the reflection at row k that takes (x, y, z) to the first axis. */
  private void reflect(int k, int last, double x, double y, double z, int firstColumn) {
    double size = Math.abs(x) + Math.abs(y) + Math.abs(z);
    if (size < Double.MIN_NORMAL) {
      return;
    }
    double norm =
        Math.copySign(
            size
                * Math.sqrt(
                    (x / size) * (x / size) + (y / size) * (y / size) + (z / size) * (z / size)),
            x);
    double tau = (x + norm) / norm;
    double second = y / (x + norm);
    double third = z / (x + norm);
    // In a 2×2 reflection the third weight is zero, so any valid index serves.
    int end = Math.min(k + 2, last);
    combine(h[k], h[k + 1], h[end], firstColumn, tau, second, third);
    combine(basis[k], basis[k + 1], basis[end], 0, tau, second, third);
    for (int i = 0; i <= Math.min(k + 3, last); i++) {
      double[] row = h[i];
      double sum = tau * (row[k] + second * row[k + 1] + third * row[end]);
      row[k] -= sum;
      row[k + 1] -= sum * second;
      row[end] -= sum * third;
    }
  }

  private void combine(
      double[] top,
      double[] middle,
      double[] bottom,
      int from,
      double tau,
      double second,
      double third) {
    for (int j = from; j < n; j++) {
      double sum = tau * (top[j] + second * middle[j] + third * bottom[j]);
      top[j] -= sum;
      middle[j] -= sum * second;
      bottom[j] -= sum * third;
    }
  }
}
