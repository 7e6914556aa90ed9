package org.stiefel4j.conformance;

import java.util.Arrays;
import java.util.List;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/** Rules 1.x: products. */
final class ProductRules {
  static final List<Rule> ALL =
      List.of(
          new Rule(
              "1.1",
              "Products are right for every transpose, scale and shape",
              ProductRules::general),
          new Rule(
              "1.2",
              "With beta zero the old entries are ignored, even NaN",
              ProductRules::overwrites),
          new Rule("1.3", "A buffer can be both factors", ProductRules::gram),
          new Rule(
              "1.4",
              "Wrong shapes and an output that is a factor are refused",
              ProductRules::refusals),
          new Rule(
              "1.5",
              "Rough products are right to single precision, and add in double",
              ProductRules::rough));

  private static final int[][] SHAPES = {
    {1, 1, 1},
    {2, 2, 2},
    {3, 3, 3},
    {4, 4, 4},
    {5, 5, 5},
    {3, 0, 2},
    {0, 3, 2},
    {1, 9, 4},
    {7, 3, 1},
    {6, 1, 8},
    {9, 10, 11},
    {63, 64, 65},
    {3, 2000, 4},
    {2000, 3, 5},
    {20, 30_000, 20},
    {30_000, 20, 20},
    {150, 260, 130}
  };

  private ProductRules() {}

  private static void general(Backend backend) {
    for (int[] shape : SHAPES) {
      MatrixBuffer a = SampleMatrices.gaussian(shape[0], shape[1], 1);
      MatrixBuffer b = SampleMatrices.gaussian(shape[1], shape[2], 2);
      MatrixBuffer start = SampleMatrices.gaussian(shape[0], shape[2], 3);
      MatrixBuffer product = Truth.times(a, b);
      double allowed = Truth.budget(Math.min(shape[1], 100)) * (a.norm() * b.norm() + start.norm());
      for (Transpose transpose : Transpose.values()) {
        for (double[] scales : new double[][] {{1, 0}, {-2, 0}, {0.5, 1}, {1, -3}, {0, 2}}) {
          MatrixBuffer c = start.copy();
          backend.multiply(
              transpose,
              scales[0],
              transpose.left() ? a.transposed() : a,
              transpose.right() ? b.transposed() : b,
              scales[1],
              c);
          Truth.near(
              c,
              start.copy().scale(scales[1]).add(scales[0], product),
              allowed,
              transpose + " with alpha, beta " + Arrays.toString(scales));
        }
      }
    }
  }

  private static void overwrites(Backend backend) {
    for (int n : SampleMatrices.ORDERS) {
      for (Transpose transpose : Transpose.values()) {
        MatrixBuffer c = MatrixBuffer.zeros(n, n).scale(Double.NaN);
        backend.multiply(
            transpose, 3, MatrixBuffer.identity(n, n), MatrixBuffer.identity(n, n), 0, c);
        Truth.near(c, MatrixBuffer.identity(n, n).scale(3), 0, transpose + " over NaN");
      }
    }
  }

  private static void gram(Backend backend) {
    for (int n : List.of(1, 5, 70, 2 * SampleMatrices.LARGE)) {
      MatrixBuffer a = SampleMatrices.gaussian(n + 9, n, 4);
      double allowed = Truth.budget(n) * a.dot(a);
      Truth.near(
          backend.multiply(Transpose.LEFT, a, a), Truth.times(a.transposed(), a), allowed, "AᵀA");
      Truth.near(
          backend.multiply(Transpose.RIGHT, a, a), Truth.times(a, a.transposed()), allowed, "AAᵀ");
    }
  }

  private static void rough(Backend backend) {
    for (int n : List.of(3, 70, 260)) {
      MatrixBuffer a = SampleMatrices.gaussian(n, n, 1);
      MatrixBuffer b = SampleMatrices.gaussian(n, n, 2);
      MatrixBuffer product = Truth.times(a, b);
      for (Transpose transpose : Transpose.values()) {
        for (double beta : new double[] {0, 3}) {
          MatrixBuffer c = a.copy().scale(beta == 0 ? Double.NaN : 1);
          backend.multiplyRoughly(
              transpose,
              -1e-6,
              transpose.left() ? a.transposed() : a,
              transpose.right() ? b.transposed() : b,
              beta,
              c);
          Truth.near(
              c,
              a.copy().scale(beta).add(-1e-6, product),
              1e-12 * a.norm() * b.norm(),
              "a rough product, " + transpose);
        }
      }
    }
  }

  private static void refusals(Backend backend) {
    MatrixBuffer square = SampleMatrices.gaussian(3, 3, 1);
    Truth.refuses(
        IllegalArgumentException.class,
        () -> backend.multiply(Transpose.NEITHER, square, MatrixBuffer.zeros(2, 3)),
        "inner sizes 3 and 2");
    Truth.refuses(
        IllegalArgumentException.class,
        () -> backend.multiply(Transpose.NEITHER, 1, square, square, 0, MatrixBuffer.zeros(9, 1)),
        "an output of the wrong shape");
    Truth.refuses(
        IllegalArgumentException.class,
        () -> backend.multiply(Transpose.NEITHER, 1, square, square, 0, square),
        "an output that is a factor");
  }
}
