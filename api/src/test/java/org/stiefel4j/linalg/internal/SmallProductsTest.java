package org.stiefel4j.linalg.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

class SmallProductsTest {
  @ParameterizedTest
  @EnumSource(Transpose.class)
  void everyShapeAgreesWithTheDefinition(Transpose transpose) {
    Random random = new Random(1);
    for (int shape = 0; shape < 5 * 4 * 4 * 3; shape++) {
      int rows = 1 + shape % 5;
      int inner = 1 + shape / 5 % 4;
      int columns = 1 + shape / 20 % 4;
      double beta = List.of(0.0, 1.0, -0.5).get(shape / 80);
      MatrixBuffer a = MatrixBuffer.wrap(rows, inner, random.doubles(rows * inner).toArray());
      MatrixBuffer b = MatrixBuffer.wrap(inner, columns, random.doubles(inner * columns).toArray());
      MatrixBuffer c = MatrixBuffer.zeros(rows, columns);
      Arrays.fill(c.data(), beta == 0 ? Double.NaN : 2);
      SmallProducts.multiply(
          transpose,
          3,
          transpose.left() ? a.transposed() : a,
          transpose.right() ? b.transposed() : b,
          beta,
          c);
      for (int at = 0; at < rows * columns; at++) {
        double expected = 2 * beta;
        for (int k = 0; k < inner; k++) {
          expected += 3 * a.get(at / columns, k) * b.get(k, at % columns);
        }
        assertThat(c.data()[at]).isCloseTo(expected, within(1e-14));
      }
    }
  }
}
