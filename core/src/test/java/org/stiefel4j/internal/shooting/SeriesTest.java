package org.stiefel4j.internal.shooting;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.internal.Precise;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.linalg.Backends;
import org.stiefel4j.linalg.MatrixBuffer;

class SeriesTest {
  private static final Algebra ALGEBRA = new Algebra(Backends.preferred());

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 0.05, 0.4, 1, 2, 2.7})
  void theBudgetBoundsTheAngleAndTheError(double widest) {
    for (int p : new int[] {1, 2, 5}) {
      MatrixBuffer v = Precise.velocity(ALGEBRA, p, p, widest, p);
      MatrixBuffer truth =
          Precise.exp(Tangents.generator(0.5, v)).block(0, 0, p, p).addToDiagonal(-1);
      for (double allowed : new double[] {1e-2, 1e-5, 1e-8, 1e-12}) {
        ErrorBudget budget = new ErrorBudget();
        Series series = new Series(ALGEBRA, p, budget);
        series.expand(stateOf(v), Precision.exact(allowed));
        assertThat(budget.angle()).isGreaterThanOrEqualTo(widest * (1 - 1e-12));
        assertThat(budget.error()).isLessThanOrEqualTo(allowed);
        assertThat(series.residual(truth, MatrixBuffer.zeros(p, p)).norm())
            .isLessThanOrEqualTo(budget.error() + 1e-14);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-5, 1e-7})
  void aPatchedSeriesStaysWithinItsBudget(double move) {
    MatrixBuffer v = Precise.velocity(ALGEBRA, 4, 4, 0.5, 1);
    ErrorBudget budget = new ErrorBudget();
    Series series = new Series(ALGEBRA, 4, budget);
    series.expand(stateOf(v), Precision.exact(1e-13));
    v.add(1, Precise.velocity(ALGEBRA, 4, 4, move, 2));
    assertThat(series.patch(stateOf(v), 1)).isTrue();
    MatrixBuffer truth =
        Precise.exp(Tangents.generator(0.5, v)).block(0, 0, 4, 4).addToDiagonal(-1);
    assertThat(series.residual(truth, MatrixBuffer.zeros(4, 4)).norm())
        .isLessThanOrEqualTo(budget.error());
    assertThat(budget.error()).isLessThan(move);
  }

  @Test
  void anIndefiniteGramMatrixIsNotCovered() {
    ErrorBudget budget = new ErrorBudget();
    budget.restart(1);
    assertThat(
            budget.coversGram(ALGEBRA, MatrixBuffer.wrap(2, 2, new double[] {0.5, 0.5, 0.5, 0.5})))
        .isTrue();
    assertThat(
            budget.coversGram(
                ALGEBRA, MatrixBuffer.wrap(2, 2, new double[] {0.5, 0.501, 0.501, 0.5})))
        .isFalse();
  }

  private static MatrixBuffer stateOf(MatrixBuffer v) {
    return Series.state(
        ALGEBRA, Buffers.top(v), ALGEBRA.cross(Buffers.bottom(v), Buffers.bottom(v)));
  }
}
