package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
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

  @Test
  void aCallbackHearsEachStepAndMayStopThere() {
    List<Minimum> heard = new ArrayList<>();
    Minimum found =
        stiefel
            .minimization()
            .withCallback(at -> heard.add(at) && heard.size() == 4)
            .run(MinimizationTest::brockett, start);
    assertThat(found.reason()).isEqualTo(Minimum.Reason.CALLBACK);
    assertThat(heard)
        .extracting(Minimum::cost)
        .hasSize(4)
        .isSortedAccordingTo(Comparator.reverseOrder())
        .endsWith(found.cost());
    assertThat(brockett(found.frame()).cost()).isEqualTo(found.cost());
  }

  @Test
  void aLimitThatRunsOutIsNamed() {
    Minimization options = stiefel.minimization();
    Minimum capped = options.withMaxSteps(3).run(MinimizationTest::brockett, start);
    assertThat(capped.reason()).isEqualTo(Minimum.Reason.STEPS);
    assertThat(capped.steps()).isEqualTo(3);
    assertThat(capped.cost()).isLessThan(brockett(start).cost());
    Minimum late = options.withTimeLimit(Duration.ZERO).run(MinimizationTest::brockett, start);
    assertThat(late.reason()).isEqualTo(Minimum.Reason.TIME);
  }

  @Test
  void aPreconditionerSparesStepsOnASteepCost() {
    int n = 40;
    double[] scales = IntStream.range(0, n).mapToDouble(i -> Math.pow(1.3, i)).toArray();
    BiFunction<Matrix, Integer, Matrix> power =
        (x, exponent) ->
            Matrix.ofRows(
                IntStream.range(0, n)
                    .mapToObj(i -> new double[] {Math.pow(scales[i], exponent) * x.get(i, 0)})
                    .toArray(double[][]::new));
    Objective rayleigh =
        x ->
            new Objective.Evaluation(
                dot(x.matrix(), power.apply(x.matrix(), 1)), power.apply(x.matrix(), 1).times(2));
    Frame from = stiefel.randomFrame(n, 1, 1);
    Minimum quick =
        stiefel
            .minimization()
            .withPreconditioner(
                (frames, g) -> List.of(Partials.of(power.apply(g.get(0).matrix(), -1))))
            .run(rayleigh, from);
    assertThat(quick.cost()).isCloseTo(1, within(1e-9));
    assertThat(3 * quick.steps()).isLessThan(stiefel.minimize(rayleigh, from).steps());
  }

  @Test
  void furtherStartsKeepTheDeterminantUnlessAnyIsAllowed() {
    Matrix mirror = Matrix.ofRows(new double[][] {{3, 0, 0}, {0, 2, 0}, {0, 0, -1}});
    Objective overlap = x -> new Objective.Evaluation(-dot(x.matrix(), mirror), mirror.times(-1));
    Frame rotation =
        stiefel.nearestFrame(
            stiefel.randomFrame(3, 3, 1).matrix().minus(mirror), Determinant.POSITIVE);
    Minimization several = stiefel.minimization().withStarts(8, 1);
    assertThat(several.run(overlap, rotation).cost()).isCloseTo(-(3 + 2 - 1), within(1e-9));
    assertThat(several.withDeterminant(Determinant.ANY).run(overlap, rotation).cost())
        .isCloseTo(-(3 + 2 + 1), within(1e-9));
  }
}
