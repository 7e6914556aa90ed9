package org.stiefel4j.linalg.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/** Cholesky's factorisation, as a test of definiteness and as a change to an orthonormal basis. */
public final class Cholesky {
  /** Larger matrices are halved, so that products do most of the work. */
  private static final int LOOP_ORDER = 40;

  private Cholesky() {}

  /**
   * Overwrites A. It returns null unless A is positive definite, and then, if it is asked to
   * invert, L⁻¹ for A = L·Lᵀ.
   */
  public static @Nullable MatrixBuffer factor(Backend backend, MatrixBuffer a, boolean invert) {
    int n = a.rows();
    if (n <= LOOP_ORDER) {
      return !cholesky(a.data(), n) ? null : invert ? invertLower(a) : a;
    }
    int half = n / 2;
    MatrixBuffer first = factor(backend, a.block(0, 0, half, half), true);
    if (first == null) {
      return null;
    }
    MatrixBuffer below = backend.multiply(Transpose.RIGHT, a.block(half, 0, n - half, half), first);
    MatrixBuffer rest = a.block(half, half, n - half, n - half);
    backend.multiply(Transpose.RIGHT, -1, below, below, 1, rest);
    MatrixBuffer second = factor(backend, rest, invert);
    if (second == null || !invert) {
      return second;
    }
    Arrays.fill(a.data(), 0);
    MatrixBuffer corner =
        backend.multiply(
            Transpose.NEITHER, second, backend.multiply(Transpose.NEITHER, below, first));
    return a.setBlock(0, 0, first).setBlock(half, half, second).setBlock(half, 0, corner.scale(-1));
  }

  private static boolean cholesky(double[] a, int n) {
    for (int j = 0; j < n; j++) {
      double pivot = a[j * n + j] - dot(a, j * n, j * n, j);
      if (!(pivot > 0)) {
        return false;
      }
      a[j * n + j] = Math.sqrt(pivot);
      double inverse = 1 / a[j * n + j];
      for (int i = j + 1; i < n; i++) {
        a[i * n + j] = (a[i * n + j] - dot(a, i * n, j * n, j)) * inverse;
      }
    }
    return true;
  }

  /** Builds the inverse's transpose above the diagonal, where its rows are contiguous. */
  private static MatrixBuffer invertLower(MatrixBuffer lower) {
    int n = lower.rows();
    double[] a = lower.data();
    for (int i = 0; i < n; i++) {
      a[i * n + i] = 1 / a[i * n + i];
      for (int j = 0; j < i; j++) {
        a[j * n + i] = -dot(a, i * n + j, j * n + j, i - j) * a[i * n + i];
      }
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        a[i * n + j] = a[j * n + i];
        a[j * n + i] = 0;
      }
    }
    return lower;
  }

  private static double dot(double[] a, int first, int second, int length) {
    // Two sums, since each addition would wait for the last.
    double even = length % 2 == 1 ? a[first + length - 1] * a[second + length - 1] : 0;
    double odd = 0;
    for (int k = 1; k < length; k += 2) {
      even += a[first + k - 1] * a[second + k - 1];
      odd += a[first + k] * a[second + k];
    }
    return even + odd;
  }
}
