package org.stiefel4j.linalg.internal;

import java.util.Arrays;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.Transpose;

/**
 * The eigenproblem of a small embedded Hermitian matrix, at a quarter of the cost of the real one.
 * Complex reflections make it a real tridiagonal matrix of half the order.
 */
public final class HermitianQr {
  private final int n;

  /** The real and imaginary parts, row by row. Each reflection's v is left in its own row. */
  private final double[][] re;

  private final double[][] im;

  /** Each reflection is I − inverse·vvᴴ. */
  private final double[] inverses;

  private final MatrixBuffer tridiagonal;

  /** The phase of each row, which makes the entries beside the diagonal real. */
  private final double[] cosines;

  private final double[] sines;

  private HermitianQr(MatrixBuffer embedded) {
    n = embedded.rows() / 2;
    re = new double[n][n];
    im = new double[n][n];
    double[] a = embedded.data();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        int at = 4 * n * i + 2 * j;
        int across = 4 * n * j + 2 * i;
        re[i][j] = (a[at] + a[at + 2 * n + 1] + a[across] + a[across + 2 * n + 1]) / 4;
        im[i][j] = (a[at + 1] - a[at + 2 * n] - a[across + 1] + a[across + 2 * n]) / 4;
      }
    }
    inverses = new double[n];
    tridiagonal = MatrixBuffer.zeros(n, n);
    cosines = new double[n];
    sines = new double[n];
  }

  /** Returns each eigenvalue twice, ascending, with the embedded unitary matrix of the vectors. */
  public static SymmetricEigen of(Backend backend, MatrixBuffer embedded) {
    HermitianQr work = new HermitianQr(embedded);
    int n = work.n;
    work.cosines[n - 1] = 1;
    for (int k = n - 1; k > 0; k--) {
      work.reduceRow(k);
    }
    work.tridiagonal.set(0, 0, work.re[0][0]);
    SymmetricEigen real = backend.symmetricEigen(work.tridiagonal);
    double[] parts = backend.multiply(Transpose.LEFT, work.basisRows(), real.vectors()).data();
    MatrixBuffer vectors = MatrixBuffer.zeros(2 * n, 2 * n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        vectors.set(2 * i, 2 * j, parts[i * n + j]);
        vectors.set(2 * i + 1, 2 * j + 1, parts[i * n + j]);
        vectors.set(2 * i, 2 * j + 1, parts[(n + i) * n + j]);
        vectors.set(2 * i + 1, 2 * j, -parts[(n + i) * n + j]);
      }
    }
    double[] values = new double[2 * n];
    Arrays.setAll(values, i -> real.values()[i / 2]);
    return new SymmetricEigen(values, vectors);
  }

  /** Clears column k above the entry beside the diagonal. */
  private void reduceRow(int k) {
    double[] vr = re[k];
    double[] vi = im[k];
    tridiagonal.set(k, k, vr[k]);
    for (int j = 0; j < k; j++) {
      vi[j] = -vi[j];
    }
    double square = SmallProducts.dot(vr, vr, 0, k) + SmallProducts.dot(vi, vi, 0, k);
    double last = Math.sqrt(vr[k - 1] * vr[k - 1] + vi[k - 1] * vi[k - 1]);
    double cosine = last < 1e-140 ? 1 : vr[k - 1] / last;
    double sine = last < 1e-140 ? 0 : vi[k - 1] / last;
    boolean reflects = k > 1 && square >= 1e-40;
    double length = Math.sqrt(square);
    tridiagonal.set(k - 1, k, reflects ? -length : last);
    tridiagonal.set(k, k - 1, reflects ? -length : last);
    cosines[k - 1] = cosine * cosines[k] - sine * sines[k];
    sines[k - 1] = sine * cosines[k] + cosine * sines[k];
    if (reflects) {
      inverses[k] = 1 / (square + length * last);
      vr[k - 1] += length * cosine;
      vi[k - 1] += length * sine;
      reflectBothSides(k, vr, vi);
    }
  }

  /** With w = inverse·Av, less a part along v, the leading block becomes A − vwᴴ − wvᴴ. */
  private void reflectBothSides(int k, double[] vr, double[] vi) {
    double[] wr = new double[k];
    double[] wi = new double[k];
    for (int j = 0; j < k; j++) {
      // Column j is the conjugate of row j.
      double r = inverses[k] * vr[j];
      double m = inverses[k] * vi[j];
      add(wr, r, re[j], m, im[j], k);
      add(wi, m, re[j], -r, im[j], k);
    }
    double half =
        inverses[k] * (SmallProducts.dot(vr, wr, 0, k) + SmallProducts.dot(vi, wi, 0, k)) / 2;
    add(wr, -half, vr, 0, vi, k);
    add(wi, -half, vi, 0, vr, k);
    for (int i = 0; i < k; i++) {
      add(re[i], -vr[i], wr, -vi[i], wi, k);
      add(re[i], -wr[i], vr, -wi[i], vi, k);
      add(im[i], -vi[i], wr, vr[i], wi, k);
      add(im[i], -wi[i], vr, wr[i], vi, k);
    }
  }

  /**
   * Returns a row for each column of the unitary change: its real parts, then its imaginary ones.
   */
  private MatrixBuffer basisRows() {
    MatrixBuffer rows = MatrixBuffer.zeros(n, 2 * n);
    for (int j = 0; j < n; j++) {
      double[] qr = new double[n];
      double[] qi = new double[n];
      qr[j] = cosines[j];
      qi[j] = sines[j];
      for (int k = Math.max(2, j + 1); k < n; k++) {
        double r = 0;
        double m = 0;
        for (int i = 0; i < k; i++) {
          r += re[k][i] * qr[i] + im[k][i] * qi[i];
          m += re[k][i] * qi[i] - im[k][i] * qr[i];
        }
        add(qr, -inverses[k] * r, re[k], inverses[k] * m, im[k], k);
        add(qi, -inverses[k] * m, re[k], -inverses[k] * r, im[k], k);
      }
      System.arraycopy(qr, 0, rows.data(), 2 * n * j, n);
      System.arraycopy(qi, 0, rows.data(), 2 * n * j + n, n);
    }
    return rows;
  }

  private static void add(double[] sum, double s, double[] a, double t, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += s * a[i] + t * b[i];
    }
  }
}
