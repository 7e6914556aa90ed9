package org.stiefel4j.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatricesTest {
  private static final Matrix A = Matrix.ofRows(new double[] {1, 2, 3}, new double[] {4, 5, 6});

  @Test
  void allOrdersGiveOneMatrixThatNoCallerCanChange() {
    double[] entries = {1, 4, 2, 5, 3, 6};
    Matrix copy = Matrix.ofColumnMajor(2, 3, entries);
    entries[0] = 9;
    copy.toRowMajor()[1] = 9;
    copy.toBuffer().scale(0);
    assertThat(copy).isEqualTo(A).hasSameHashCodeAs(A);
    assertThat(A.transposed().toRowMajor()).containsExactly(1, 4, 2, 5, 3, 6);
    assertThat(A.plus(A).minus(A.times(3))).isEqualTo(A.times(-1));
  }

  @ParameterizedTest
  @CsvSource({"0,3", "1,-1", "2,0", "-1,3"})
  void anIndexOutOfRangeNeverReachesAnotherEntry(int row, int column) {
    assertThatThrownBy(() -> A.get(row, column)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> A.toBuffer().get(row, column))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> A.toBuffer().set(row, column, 0))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1, 1e200})
  void theNormNeitherOverflowsNorUnderflows(double scale) {
    assertThat(A.times(scale).norm() / scale).isCloseTo(Math.sqrt(91), within(1e-14));
  }

  @Test
  void raggedRowsAndUnequalShapesAreRefused() {
    assertThatThrownBy(() -> Matrix.ofRows(new double[] {1, 2}, new double[] {3}))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> A.plus(A.transposed())).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aSparseMatrixSumsRepeatedEntries() {
    SparseMatrix b =
        SparseMatrix.ofEntries(
            2, 2, new int[] {1, 0, 1, 1}, new int[] {1, 1, 0, 1}, new double[] {1, 2, 3, 4});
    assertThat(b.get(1, 1)).isEqualTo(5);
    assertThat(b.get(0, 0)).isZero();
    assertThat(b.times(A.toBuffer()).data()).containsExactly(8, 10, 12, 23, 31, 39);
  }
}
