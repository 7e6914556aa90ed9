package org.stiefel4j.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.random.RandomGenerator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.MatrixBuffer;

class GaussiansTest {
  @ParameterizedTest
  @CsvSource({"3, 1, 50000, false", "7, 3, 3000, true", "40000, 3, 2, false"})
  void theyAreTheNumbersOfTheSeedsOwnGenerator(int rows, int columns, int count, boolean complex) {
    MatrixArray found = Gaussians.fill(MatrixArray.zeros(count, rows, columns, complex), 5, 2);
    Field field = complex ? Field.COMPLEX : Field.REAL;
    RandomGenerator random = Buffers.seeded(5);
    double worst = 0;
    for (int i = 0; i < count; i++) {
      MatrixBuffer next =
          field.restrict(Buffers.gaussian(field.width() * rows, field.width() * columns, random));
      worst =
          Math.max(
              worst,
              next.scale(field.width()).add(-1, field.stored(found.get(i)).toBuffer()).maxAbs());
    }
    assertThat(worst).isLessThan(1e-14);
  }
}
