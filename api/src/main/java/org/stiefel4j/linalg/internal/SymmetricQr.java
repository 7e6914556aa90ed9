package org.stiefel4j.linalg.internal;

import java.util.Arrays;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SymmetricEigen;

/**
 * The symmetric eigenproblem in plain loops, for orders at which a call into a library costs more.
 */
public final class SymmetricQr {
  private static final int MOST_SWEEPS = 60;

  private SymmetricQr() {}

  /** Returns the eigenvalues, ascending, of a matrix with entries up to about one. */
  public static double[] values(MatrixBuffer a) {
    int n = a.rows();
    Tridiagonal form = new Tridiagonal(a);
    double[] diagonal = form.diagonal;
    double[] squares = form.beside;
    for (int i = 0; i < n; i++) {
      squares[i] *= squares[i];
    }
    for (int last = n - 1; last > 0; last--) {
      for (int sweep = 0; sweep < MOST_SWEEPS && squares[last - 1] > 1e-33; sweep++) {
        sweep(diagonal, squares, last);
      }
    }
    Arrays.sort(diagonal);
    return diagonal;
  }

  /**
   * Returns the eigensystem, ascending, of the symmetric part of a matrix whose entries are up to
   * about one. Its error is rounding relative to one, or to the matrix if that is larger.
   */
  public static SymmetricEigen withVectors(MatrixBuffer given) {
    int n = given.rows();
    Tridiagonal form = new Tridiagonal(given);
    double[] diagonal = form.diagonal;
    double[] beside = form.beside;
    double[][] vectors = form.basis();
    for (int last = n - 1; last > 0; last--) {
      for (int sweep = 0; sweep < MOST_SWEEPS && !isSplit(diagonal, beside, last); sweep++) {
        sweep(diagonal, beside, last, vectors);
      }
    }
    return sorted(diagonal, vectors, MatrixBuffer.zeros(n, n));
  }

  private static SymmetricEigen sorted(double[] values, double[][] vectors, MatrixBuffer into) {
    int n = values.length;
    for (int i = 1; i < n; i++) {
      double value = values[i];
      double[] vector = vectors[i];
      int j = i;
      for (; j > 0 && values[j - 1] > value; j--) {
        values[j] = values[j - 1];
        vectors[j] = vectors[j - 1];
      }
      values[j] = value;
      vectors[j] = vector;
    }
    double[] columns = into.data();
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < n; i++) {
        columns[i * n + j] = vectors[j][i];
      }
    }
    return new SymmetricEigen(values, into);
  }

  private static boolean isSplit(double[] d, double[] beside, int at) {
    return Math.abs(beside[at - 1]) <= 1e-16 * (0.1 + Math.abs(d[at - 1]) + Math.abs(d[at]));
  }

  /** One implicit QR step with Wilkinson's shift, whose rotations also turn the vectors. */
  private static void sweep(double[] d, double[] beside, int last, double[][] vectors) {
    int first = last - 1;
    while (first > 0 && !isSplit(d, beside, first)) {
      first--;
    }
    double x = d[first] - shift(d, beside[last - 1] * beside[last - 1], last);
    double bulge = beside[first];
    for (int i = first; i < last; i++) {
      double radius = Math.sqrt(x * x + bulge * bulge);
      double cosine = radius == 0 ? 1 : x / radius;
      double sine = radius == 0 ? 0 : bulge / radius;
      if (i > first) {
        beside[i - 1] = radius;
      }
      double mixed = (d[i + 1] - d[i]) * sine + 2 * cosine * beside[i];
      d[i] += sine * mixed;
      d[i + 1] -= sine * mixed;
      x = cosine * mixed - beside[i];
      beside[i] = x;
      if (i + 1 < last) {
        bulge = sine * beside[i + 1];
        beside[i + 1] *= cosine;
      }
      rotate(vectors[i], vectors[i + 1], cosine, sine);
    }
  }

  private static void rotate(double[] first, double[] second, double cosine, double sine) {
    for (int k = 0; k < first.length; k++) {
      double one = first[k];
      double other = second[k];
      first[k] = cosine * one + sine * other;
      second[k] = cosine * other - sine * one;
    }
  }

  private static double shift(double[] d, double square, int last) {
    double gap = (d[last - 1] - d[last]) / 2;
    return d[last] - square / (gap + Math.copySign(Math.sqrt(gap * gap + square), gap));
  }

  /** One QR step with Wilkinson's shift, in Pal, Walker and Kahan's form without square roots. */
  private static void sweep(double[] d, double[] squares, int last) {
    double shift = shift(d, squares[last - 1], last);
    int first = last - 1;
    while (first > 0 && squares[first - 1] > 1e-33) {
      first--;
    }
    double cosine = 1;
    double sine = 0;
    double gamma = d[first] - shift;
    double pivot = gamma * gamma;
    for (int i = first; i < last; i++) {
      double radius = pivot + squares[i];
      double beside = squares[i];
      if (i > first) {
        squares[i - 1] = sine * radius;
      }
      double before = cosine;
      cosine = pivot / radius;
      sine = beside / radius;
      double old = gamma;
      gamma = cosine * (d[i + 1] - shift) - sine * old;
      d[i] = old + d[i + 1] - gamma;
      pivot = cosine != 0 ? gamma * gamma / cosine : before * beside;
    }
    squares[last - 1] = sine * pivot;
    d[last] = shift + gamma;
  }
}
