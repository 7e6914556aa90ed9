package org.stiefel4j.internal.iterative;

import java.util.ArrayList;
import java.util.List;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Passes;

/** Anderson acceleration of the fixed-point iteration x ← x + step(x). */
public final class Anderson {
  /** Keeps the normal equations definite when the stored differences are nearly dependent. */
  private static final double RIDGE = 1 + 1e-10;

  private final int memory;
  private final Algebra algebra;

  /** Rings of past steps and of the points that they led to, with one slot more than the memory. */
  private final List<MatrixBuffer> steps = new ArrayList<>();

  private final List<MatrixBuffer> points = new ArrayList<>();
  private final double[][] products;
  private final double[][] system;
  private int count;

  public Anderson(int memory, Algebra algebra) {
    this.algebra = algebra;
    this.memory = memory;
    products = new double[memory + 1][memory + 1];
    system = new double[memory + 1][memory + 2];
  }

  /** Moves x, in place, to the mix of past points whose steps cancel best. */
  public void advance(MatrixBuffer x, MatrixBuffer step) {
    int newest = count++ % (memory + 1);
    if (newest == steps.size()) {
      steps.add(algebra.bufferLike(x));
      points.add(algebra.bufferLike(x));
    }
    Buffers.assign(steps.get(newest), step);
    Passes.combine(points.get(newest), 1, x, 1, step);
    int size = steps.size();
    for (int i = 0; i < size; i++) {
      products[newest][i] = algebra.dot(step, steps.get(i));
      products[i][newest] = products[newest][i];
    }
    double total = size == 1 ? 0 : solveWeights(size);
    if (total > 0 && Double.isFinite(total)) {
      double[] weights = Vectors.tabulate(size, i -> system[i][size] / total);
      Passes.combine(x, weights, points);
    } else {
      Buffers.assign(x, points.get(newest));
    }
  }

  /** Solves products·w = 1 into the last column of the system, and returns the sum of w. */
  private double solveWeights(int size) {
    for (int i = 0; i < size; i++) {
      System.arraycopy(products[i], 0, system[i], 0, size);
      system[i][i] *= RIDGE;
      system[i][size] = 1;
    }
    for (int k = 0; k < size; k++) {
      for (int i = 0; i < size; i++) {
        double factor = i == k ? 0 : system[i][k] / system[k][k];
        for (int j = k; j <= size; j++) {
          system[i][j] -= factor * system[k][j];
        }
      }
    }
    double total = 0;
    for (int i = 0; i < size; i++) {
      system[i][size] /= system[i][i];
      total += system[i][size];
    }
    return total;
  }
}
