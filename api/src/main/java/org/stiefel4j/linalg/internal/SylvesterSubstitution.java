package org.stiefel4j.linalg.internal;

import java.util.Arrays;
import org.stiefel4j.linalg.LinearAlgebraException;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Solves a small A·X + X·B = C in place, for quasi-triangular A and B, one block of X at a time.
 */
final class SylvesterSubstitution {
  private static final int RIGHT_SIDE = 4;

  private final MatrixBuffer a;
  private final MatrixBuffer b;
  private final MatrixBuffer x;
  private final double smallestPivot;

  /** The equations for a block of up to 2×2 unknowns, with their right side. */
  private final double[][] system = new double[4][RIGHT_SIDE + 1];

  SylvesterSubstitution(MatrixBuffer a, MatrixBuffer b, MatrixBuffer c, double smallestPivot) {
    this.a = a;
    this.b = b;
    this.x = c;
    this.smallestPivot = smallestPivot;
  }

  static LinearAlgebraException notUnique() {
    return new LinearAlgebraException(
        "The Sylvester equation has no unique solution: A and −B share an eigenvalue to working"
            + " precision.");
  }

  MatrixBuffer solve() {
    for (int left = 0; left < b.rows(); ) {
      int width = left + 1 < b.rows() && b.get(left + 1, left) != 0 ? 2 : 1;
      for (int end = a.rows(); end > 0; ) {
        int height = end > 1 && a.get(end - 1, end - 2) != 0 ? 2 : 1;
        end -= height;
        assemble(end, left, height, width);
        eliminate(height * width);
        for (int e = 0; e < height * width; e++) {
          x.set(end + e / width, left + e % width, system[e][RIGHT_SIDE] / system[e][e]);
        }
      }
      left += width;
    }
    return x;
  }

  private void assemble(int top, int left, int height, int width) {
    for (int i = 0; i < height; i++) {
      for (int j = 0; j < width; j++) {
        double[] equation = system[i * width + j];
        Arrays.fill(equation, 0);
        for (int k = 0; k < height; k++) {
          equation[k * width + j] += a.get(top + i, top + k);
        }
        for (int k = 0; k < width; k++) {
          equation[i * width + k] += b.get(left + k, left + j);
        }
        double rest = x.get(top + i, left + j);
        for (int k = top + height; k < a.rows(); k++) {
          rest -= a.get(top + i, k) * x.get(k, left + j);
        }
        for (int k = 0; k < left; k++) {
          rest -= x.get(top + i, k) * b.get(k, left + j);
        }
        equation[RIGHT_SIDE] = rest;
      }
    }
  }

  /** Gaussian elimination with row exchanges, then upwards, leaving a diagonal system. */
  private void eliminate(int size) {
    for (int k = 0; k < size; k++) {
      for (int i = k + 1; i < size; i++) {
        if (Math.abs(system[i][k]) > Math.abs(system[k][k])) {
          double[] larger = system[i];
          system[i] = system[k];
          system[k] = larger;
        }
      }
      if (!(Math.abs(system[k][k]) > smallestPivot)) {
        throw notUnique();
      }
      for (int i = k + 1; i < size; i++) {
        double factor = system[i][k] / system[k][k];
        for (int j = k; j <= RIGHT_SIDE; j++) {
          system[i][j] -= factor * system[k][j];
        }
      }
    }
    for (int k = size - 1; k > 0; k--) {
      double unknown = system[k][RIGHT_SIDE] / system[k][k];
      for (int i = 0; i < k; i++) {
        system[i][RIGHT_SIDE] -= system[i][k] * unknown;
      }
    }
  }
}
