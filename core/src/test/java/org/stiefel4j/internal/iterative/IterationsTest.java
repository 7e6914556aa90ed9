package org.stiefel4j.internal.iterative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.linalg.Backends;
import org.stiefel4j.linalg.MatrixBuffer;

class IterationsTest {
  private static final Algebra ALGEBRA = new Algebra(Backends.preferred());
  private static final MatrixBuffer ANSWER = Buffers.gaussian(6, 1, Buffers.seeded(1));
  private static final MatrixBuffer ROOT = Buffers.gaussian(6, 6, Buffers.seeded(2));
  private static final MatrixBuffer POSITIVE = ALGEBRA.cross(ROOT, ROOT).addToDiagonal(1);

  private static ConjugateGradients.Step step(MatrixBuffer a, double radius) {
    return ConjugateGradients.solve(
        (direction, into) -> Buffers.assign(into, ALGEBRA.times(a, direction)),
        ALGEBRA.times(a, ANSWER).scale(-1),
        new ConjugateGradients.Stopping(1e-12, radius, 0, 20, false));
  }

  @Test
  void conjugateGradientsFindTheMinimumAndItsDepth() {
    ConjugateGradients.Step step = step(POSITIVE, 100);
    assertThat(step.move().data()).containsExactly(ANSWER.data(), within(1e-11));
    assertThat(step.expectedFall())
        .isCloseTo(ANSWER.dot(ALGEBRA.times(POSITIVE, ANSWER)) / 2, within(1e-9));
    assertThat(step.reachedEdge()).isFalse();
  }

  @Test
  void theyStopAtTheEdgeOfTheBallAndGoThereOnASaddle() {
    assertThat(step(POSITIVE, 0.1).move().norm()).isCloseTo(0.1, within(1e-14));
    assertThat(step(Buffers.sym(ROOT), 100).move().norm()).isCloseTo(100, within(1e-10));
  }

  @Test
  void gmresSolvesAnUnsymmetricSystemAndRefusesASingularOne() {
    assertThat(Gmres.solve(v -> ALGEBRA.times(ROOT, v), ALGEBRA.times(ROOT, ANSWER), 1e-13).data())
        .containsExactly(ANSWER.data(), within(1e-10));
    MatrixBuffer singular = ROOT.copy().setBlock(0, 0, MatrixBuffer.zeros(1, 6));
    assertThat(Gmres.solve(v -> ALGEBRA.times(singular, v), ANSWER, 1e-13)).isNull();
  }
}
