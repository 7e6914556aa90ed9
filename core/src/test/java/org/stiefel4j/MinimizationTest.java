package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stiefel4j.linalg.Matrix;

class MinimizationTest {
  private final Stiefel stiefel = Fixtures.watched(call -> {});
  private final Frame start = stiefel.randomFrame(9, 3, 1);

  /** Brockett's cost of diag(1, …, n) with the weights 3, 2, 1 has the gradient 2·stretched. */
  private static Matrix stretched(Matrix x) {
    return Matrix.ofRows(
        IntStream.range(0, x.rows())
            .mapToObj(
                i ->
                    IntStream.range(0, 3)
                        .mapToDouble(j -> (i + 1) * (3 - j) * x.get(i, j))
                        .toArray())
            .toArray(double[][]::new));
  }

  private static double dot(Matrix a, Matrix b) {
    return a.toBuffer().dot(b.toBuffer());
  }

  private static Objective.Evaluation brockett(Frame x) {
    return new Objective.Evaluation(
        dot(x.matrix(), stretched(x.matrix())), stretched(x.matrix()).times(2));
  }

  @Test
  void bothMethodsFindTheEigenvalues() {
    Minimum plain = stiefel.minimize(MinimizationTest::brockett, start);
    Minimum trusted =
        stiefel
            .minimization()
            .withHessian((frames, v) -> List.of(Partials.of(stretched(v.get(0).matrix()).times(2))))
            .run(MinimizationTest::brockett, start);
    for (Minimum found : List.of(plain, trusted)) {
      assertThat(found.isConverged()).isTrue();
      assertThat(found.cost()).isCloseTo(3 + 4 + 3, within(1e-9));
    }
    assertThat(trusted.steps()).isLessThan(plain.steps());
  }

  @Test
  void aWrongGradientIsNamed() {
    Objective wrong =
        x -> new Objective.Evaluation(brockett(x).cost(), stretched(x.matrix()).times(-2));
    assertThat(stiefel.minimization().checkGradient(wrong, start)).isCloseTo(2, within(1e-3));
    assertThat(stiefel.minimize(wrong, start).reason()).isEqualTo(Minimum.Reason.WRONG_GRADIENT);
  }

  @Test
  void theCallersExceptionArrivesUnchanged() {
    RuntimeException own = new IllegalStateException("mine");
    assertThatThrownBy(
            () ->
                stiefel.minimize(
                    x -> {
                      throw own;
                    },
                    start))
        .isSameAs(own);
  }

  @Test
  void thePullbackOfTheLogarithmIsItsDerivativesAdjoint() {
    Frame y = stiefel.exp(stiefel.randomTangent(start, 2));
    Tangent move = stiefel.randomTangent(y, 3);
    Matrix weights = stiefel.randomFrame(9, 3, 4).matrix();
    double ahead = dot(weights, stiefel.log(start, stiefel.exp(move.times(1e-4))).matrix());
    double behind = dot(weights, stiefel.log(start, stiefel.exp(move.times(-1e-4))).matrix());
    Partials inY = stiefel.pullbacks().ofLog(stiefel.log(start, y), y, Partials.of(weights)).get(1);
    assertThat(dot(inY.matrix(), move.matrix())).isCloseTo((ahead - behind) / 2e-4, within(1e-6));
  }
}
