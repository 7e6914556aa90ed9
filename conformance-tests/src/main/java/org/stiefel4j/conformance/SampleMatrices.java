package org.stiefel4j.conformance;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.stiefel4j.linalg.MatrixBuffer;

/** Seeded test matrices, the awkward kinds among them. */
final class SampleMatrices {
  /** Libraries change algorithm near 64, so both sides of it are here. */
  static final List<Integer> ORDERS = List.of(1, 2, 3, 4, 7, 10, 17, 63, 66);

  static final int LARGE = 210;

  private SampleMatrices() {}

  static MatrixBuffer gaussian(int rows, int columns, long seed) {
    SplittableRandom random = new SplittableRandom(seed * 1_000_003 + rows * 1009L + columns);
    MatrixBuffer a = MatrixBuffer.zeros(rows, columns);
    Arrays.setAll(a.data(), i -> random.nextGaussian());
    return a;
  }

  /** Returns a product of reflections. */
  static MatrixBuffer orthogonal(int n, long seed) {
    MatrixBuffer q = MatrixBuffer.identity(n, n);
    for (int i = 0; i < Math.min(n, 12); i++) {
      MatrixBuffer v = gaussian(n, 1, 100 * seed + i);
      q.add(-2 / v.dot(v), Truth.times(Truth.times(q, v), v.transposed()));
    }
    return q;
  }

  /** Returns a matrix with the given singular values, symmetric if it is square. */
  static MatrixBuffer withSpectrum(int rows, int columns, IntToDoubleFunction value) {
    MatrixBuffer middle = MatrixBuffer.zeros(rows, columns);
    for (int i = 0; i < Math.min(rows, columns); i++) {
      middle.set(i, i, value.applyAsDouble(i));
    }
    return Truth.sandwich(orthogonal(rows, 1), middle, orthogonal(columns, 1));
  }

  /** Visits every kind at every small order, and a dense large matrix, of shape order × width. */
  static void each(IntUnaryOperator width, BiConsumer<String, MatrixBuffer> check) {
    for (int order : ORDERS) {
      kinds(order, width.applyAsInt(order)).forEach(check);
    }
    check.accept("dense", gaussian(LARGE, width.applyAsInt(LARGE), 1));
  }

  private static Map<String, MatrixBuffer> kinds(int rows, int columns) {
    Map<String, MatrixBuffer> kinds = new LinkedHashMap<>();
    kinds.put("dense", gaussian(rows, columns, 1));
    kinds.put("zero", MatrixBuffer.zeros(rows, columns));
    kinds.put("identity", MatrixBuffer.identity(rows, columns));
    kinds.put("rank one", Truth.times(gaussian(rows, 1, 2), gaussian(1, columns, 3)));
    kinds.put("ones", entries(rows, columns, (i, j) -> 1));
    kinds.put("zero columns", gaussianTimes(rows, columns, (i, j) -> j % 2));
    kinds.put("clustered", withSpectrum(rows, columns, i -> 1 + i % 2 + 1e-14 * i));
    kinds.put(
        "graded",
        gaussianTimes(rows, columns, (i, j) -> Math.pow(1e-12, (i + j) / (rows + columns - 1.0))));
    kinds.put("huge", gaussian(rows, columns, 4).scale(1e200));
    kinds.put("tiny", gaussian(rows, columns, 5).scale(1e-200));
    kinds.put("cyclic shift", entries(rows, columns, (i, j) -> (j + 1) % rows == i ? 1 : 0));
    kinds.put("nilpotent", entries(rows, columns, (i, j) -> i == j + 1 ? 1 : 0));
    kinds.put("nearly triangular", gaussianTimes(rows, columns, (i, j) -> i > j ? 1e-9 : 1));
    kinds.put("nearly Hessenberg", gaussianTimes(rows, columns, (i, j) -> i > j + 1 ? 1e-9 : 1));
    kinds.put("nearly the identity", gaussian(rows, columns, 9).scale(1e-9).addToDiagonal(1));
    int side = Math.max(rows, columns);
    kinds.put("orthogonal", orthogonal(side, 6).block(0, 0, rows, columns));
    MatrixBuffer square = gaussian(side, side, 7);
    kinds.put("skew", square.transposed().add(-1, square).block(0, 0, rows, columns));
    return kinds;
  }

  private static MatrixBuffer gaussianTimes(int rows, int columns, DoubleBinaryOperator weight) {
    MatrixBuffer dense = gaussian(rows, columns, 8);
    return entries(
        rows, columns, (i, j) -> weight.applyAsDouble(i, j) * dense.get((int) i, (int) j));
  }

  static MatrixBuffer entries(int rows, int columns, DoubleBinaryOperator entry) {
    MatrixBuffer a = MatrixBuffer.zeros(rows, columns);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        a.set(i, j, entry.applyAsDouble(i, j));
      }
    }
    return a;
  }
}
