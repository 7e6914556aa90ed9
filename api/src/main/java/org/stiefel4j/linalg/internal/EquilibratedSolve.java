package org.stiefel4j.linalg.internal;

import java.util.function.BinaryOperator;
import org.stiefel4j.linalg.LinearAlgebraException;
import org.stiefel4j.linalg.MatrixBuffer;

/** Wraps a library's LU solve so that every backend calls the same systems singular. */
public final class EquilibratedSolve {
  private static final String KERNEL = "A linear solve";

  private EquilibratedSolve() {}

  /** Scales rows and columns to size one, so that bad scaling is not taken for singularity. */
  public static MatrixBuffer solve(
      MatrixBuffer a, MatrixBuffer b, BinaryOperator<MatrixBuffer> library) {
    int n = Operands.orderOf(a, KERNEL);
    if (b.rows() != n) {
      throw new IllegalArgumentException(
          "Cannot solve a " + a + " system for a " + b + " right side.");
    }
    if (!Double.isFinite(a.norm()) || !Double.isFinite(b.norm())) {
      Operands.scaleOf(a, KERNEL);
      Operands.scaleOf(b, KERNEL);
    }
    if (b.data().length == 0) {
      return b.copy();
    }
    MatrixBuffer left = a.copy();
    double[] rowFactors = rowFactors(left);
    scaleRows(left, rowFactors);
    double[] columnFactors = scaleColumns(left);
    MatrixBuffer right = scaleRows(b.copy(), rowFactors);
    double rightNorm = right.norm();
    MatrixBuffer x = library.apply(left, right);
    if (!(x.norm() * n * 4 * Operands.EPSILON <= rightNorm)) {
      throw singular(n);
    }
    if (!Double.isFinite(scaleRows(x, columnFactors).norm())) {
      throw new LinearAlgebraException("The solution of a linear system overflows.");
    }
    return x;
  }

  private static double[] rowFactors(MatrixBuffer a) {
    double[] largest = new double[a.rows()];
    for (int i = 0; i < a.rows(); i++) {
      double row = 0;
      for (int j = 0; j < a.columns(); j++) {
        double size = Math.abs(a.get(i, j));
        if (size > row) {
          row = size;
        }
      }
      largest[i] = row;
    }
    return reciprocals(largest);
  }

  private static double[] scaleColumns(MatrixBuffer a) {
    int n = a.rows();
    double[] data = a.data();
    double[] sums = new double[n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        sums[j] += Math.abs(data[i * n + j]);
      }
    }
    double[] factors = reciprocals(sums);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        data[i * n + j] *= factors[j];
      }
    }
    return factors;
  }

  private static double[] reciprocals(double[] sizes) {
    for (int i = 0; i < sizes.length; i++) {
      if (sizes[i] == 0) {
        throw singular(sizes.length);
      }
      sizes[i] = 1 / Operands.powerOfTwoNear(sizes[i]);
    }
    return sizes;
  }

  private static MatrixBuffer scaleRows(MatrixBuffer a, double[] factors) {
    double[] data = a.data();
    for (int i = 0; i < a.rows(); i++) {
      double factor = factors[i];
      for (int at = i * a.columns(); at < (i + 1) * a.columns(); at++) {
        data[at] *= factor;
      }
    }
    return a;
  }

  private static LinearAlgebraException singular(int n) {
    return new LinearAlgebraException(
        "The " + n + "×" + n + " system is singular to working precision.");
  }
}
