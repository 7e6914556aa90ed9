package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.linalg.Matrix;

class GeometryTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL;
  private static final String METRICS = "org.stiefel4j.Fixtures#metrics";
  private static final int[][] SHAPES = {{4, 1}, {12, 3}, {7, 5}, {4, 4}};

  @ParameterizedTest
  @MethodSource(METRICS)
  void theVelocityIsTheDerivativeOfThePathAndKeepsItsLength(Stiefel stiefel) {
    Tangent v = stiefel.randomTangent(stiefel.randomFrame(8, 3, 1), 2).times(1.2);
    Geodesic geodesic = stiefel.connect(v.base(), stiefel.exp(v));
    for (double time : new double[] {-0.4, 0, 0.3, 1, 2.5}) {
      Matrix difference =
          geodesic.at(time + 1e-5).matrix().minus(geodesic.at(time - 1e-5).matrix()).times(0.5e5);
      assertThat(difference.minus(geodesic.velocityAt(time).matrix()).norm()).isLessThan(1e-8);
      assertThat(stiefel.norm(geodesic.velocityAt(time))).isCloseTo(1.2, within(1e-9));
    }
  }

  @ParameterizedTest
  @MethodSource(METRICS)
  void transportKeepsInnerProducts(Stiefel stiefel) {
    for (int[] shape : SHAPES) {
      Frame x = stiefel.randomFrame(shape[0], shape[1], 1);
      Tangent direction = stiefel.randomTangent(x, 2).times(5);
      Tangent u = stiefel.randomTangent(x, 3);
      Tangent w = stiefel.randomTangent(x, 4);
      assertThat(stiefel.inner(stiefel.transport(u, direction), stiefel.transport(w, direction)))
          .isCloseTo(stiefel.inner(u, w), within(1e-12));
      assertThat(stiefel.norm(stiefel.transport(u, direction))).isCloseTo(1, within(1e-12));
    }
  }

  /** Integrates Y″ = −Γ(Y′, Y′) and W′ = −Γ(Y′, W) on the n×p matrices, by Runge-Kutta. */
  @ParameterizedTest
  @MethodSource(METRICS)
  void expAndTransportSolveTheirDifferentialEquations(Stiefel stiefel) {
    for (int[] shape : SHAPES) {
      Frame x = stiefel.randomFrame(shape[0], shape[1], 1);
      Tangent v = stiefel.randomTangent(x, 2).times(1.5);
      Tangent w = stiefel.randomTangent(x, 3);
      double beta = stiefel.metric().beta();
      UnaryOperator<List<Matrix>> rate =
          s ->
              List.of(
                  s.get(1),
                  christoffel(beta, s.get(0), s.get(1), s.get(1)).times(-1),
                  christoffel(beta, s.get(0), s.get(1), s.get(2)).times(-1));
      List<Matrix> state = List.of(x.matrix(), v.matrix(), w.matrix());
      double h = 1.0 / 500;
      for (int step = 0; step < 500; step++) {
        List<Matrix> first = rate.apply(state);
        List<Matrix> second = rate.apply(moved(state, h / 2, first));
        List<Matrix> third = rate.apply(moved(state, h / 2, second));
        List<Matrix> fourth = rate.apply(moved(state, h, third));
        state =
            moved(
                moved(moved(moved(state, h / 6, first), h / 3, second), h / 3, third),
                h / 6,
                fourth);
      }
      assertThat(stiefel.exp(v).matrix().minus(state.get(0)).norm()).isLessThan(1e-9);
      assertThat(stiefel.transport(w, v).matrix().minus(state.get(2)).norm()).isLessThan(1e-9);
    }
  }

  private static List<Matrix> moved(List<Matrix> state, double time, List<Matrix> rate) {
    return IntStream.range(0, state.size())
        .mapToObj(i -> state.get(i).plus(rate.get(i).times(time)))
        .toList();
  }

  private static Matrix christoffel(double beta, Matrix y, Matrix a, Matrix b) {
    Matrix inner = Fixtures.product(a.transposed(), b);
    Matrix outer = Fixtures.product(a, b.transposed());
    Matrix normal = Matrix.identity(y.rows(), y.rows()).minus(Fixtures.product(y, y.transposed()));
    return Fixtures.product(y, inner.plus(inner.transposed()))
        .times(0.5)
        .plus(
            Fixtures.product(Fixtures.product(normal, outer.plus(outer.transposed())), y)
                .times(1 - beta));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-13, 1e-7, 1e-3})
  void tallFramesWithASingularNormalPartBehaveLikeSmallOnes(double noise) {
    Frame small = STIEFEL.frame(Matrix.identity(6, 3));
    Frame target = Fixtures.around(STIEFEL, Fixtures.flip(small, 1), noise, 1, 1).get(0);
    for (Matrix basis :
        List.of(Matrix.identity(30_000, 6), STIEFEL.randomFrame(30_000, 6, 2).matrix())) {
      Geodesic tall =
          STIEFEL.connect(
              STIEFEL.frame(Fixtures.product(basis, small.matrix())),
              STIEFEL.frame(Fixtures.product(basis, target.matrix())));
      assertThat(tall.length()).isCloseTo(STIEFEL.distance(small, target), within(1e-10));
      assertThat(Fixtures.miss(STIEFEL, tall)).isLessThan(1e-10);
      Tangent w = STIEFEL.randomTangent(tall.start(), 3);
      assertThat(STIEFEL.norm(tall.transport(w, 0.5))).isCloseTo(1, within(1e-12));
      assertThat(Fixtures.gap(tall.transport(w, 0), w)).isLessThan(1e-12);
    }
  }

  @Test
  void aGeodesicTransportsItsOwnVelocity() {
    Geodesic geodesic = STIEFEL.connect(STIEFEL.randomFrame(9, 3, 1), STIEFEL.randomFrame(9, 3, 2));
    assertThat(Fixtures.gap(geodesic.transport(geodesic.velocity(), 0.7), geodesic.velocityAt(0.7)))
        .isLessThan(1e-12);
  }

  @ParameterizedTest
  @EnumSource(Retraction.class)
  void retractionsFollowExpAndAreInverted(Retraction retraction) {
    for (int[] shape : SHAPES) {
      Tangent v = STIEFEL.randomTangent(STIEFEL.randomFrame(shape[0], shape[1], 1), 2);
      assertThat(
              Fixtures.gap(STIEFEL.retract(v.times(1e-4), retraction), STIEFEL.exp(v.times(1e-4))))
          .isLessThan(2e-8);
      assertThat(
              Fixtures.gap(
                  STIEFEL.inverseRetract(v.base(), STIEFEL.retract(v, retraction), retraction), v))
          .isLessThan(1e-12);
    }
    Frame x = STIEFEL.frame(Matrix.identity(4, 2));
    assertThatThrownBy(() -> STIEFEL.inverseRetract(x, Fixtures.flip(x, 0, 1), retraction))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("too far apart");
  }

  @ParameterizedTest
  @MethodSource(METRICS)
  void theGradientRepresentsTheDerivative(Stiefel stiefel) {
    Frame x = stiefel.randomFrame(7, 3, 1);
    Matrix partials = stiefel.randomFrame(7, 3, 2).matrix();
    Tangent v = stiefel.randomTangent(x, 3);
    assertThat(stiefel.inner(stiefel.gradient(x, partials), v))
        .isCloseTo(partials.toBuffer().dot(v.matrix().toBuffer()), within(1e-14));
  }

  @Test
  void theGrassmannDistanceIsAccurateAtBothEnds() {
    for (double angle : new double[] {1e-10, 0.7, Math.PI / 2 - 1e-10}) {
      Frame y =
          Fixtures.frame(
              new double[] {0, Math.cos(angle)},
              new double[] {1, 0},
              new double[] {0, Math.sin(angle)});
      assertThat(STIEFEL.grassmannDistance(STIEFEL.frame(Matrix.identity(3, 2)), y))
          .isCloseTo(angle, within(1e-15));
    }
  }

  @Test
  void alignmentUndoesSignsAndBases() {
    Frame x = STIEFEL.randomFrame(9, 4, 1);
    assertThat(STIEFEL.align(x, Fixtures.flip(x, 1, 3), Alignment.SIGNS)).isEqualTo(x);
    Frame y = STIEFEL.randomFrame(9, 4, 2);
    assertThat(STIEFEL.distance(x, STIEFEL.align(x, y, Alignment.BASIS)))
        .isCloseTo(STIEFEL.grassmannDistance(x, y), within(1e-9));
  }

  @Test
  void randomFramesAreUniformAndTheSameOnEveryBackend() {
    double[] corners =
        IntStream.range(0, 4000)
            .mapToDouble(seed -> STIEFEL.randomFrame(3, 2, seed).matrix().get(0, 0))
            .sorted()
            .toArray();
    // One coordinate of a uniform point on the sphere is uniform on [−1, 1].
    for (int i = 0; i < corners.length; i++) {
      assertThat(corners[i]).isCloseTo(i / 2000.0 - 1, within(0.06));
    }
    Fixtures.backends()
        .forEach(
            stiefel ->
                assertThat(
                        Fixtures.gap(
                            stiefel.randomFrame(90, 70, 5), STIEFEL.randomFrame(90, 70, 5)))
                    .isLessThan(1e-12));
  }

  @Test
  void transportIsContinuousOrRefuses() {
    Stiefel spans = STIEFEL.withAlignment(Alignment.BASIS);
    Frame x = spans.randomFrame(6, 2, 1);
    Tangent along = spans.log(x, spans.randomFrame(6, 2, 2));
    Tangent carried = spans.log(x, spans.randomFrame(6, 2, 3));
    Matrix skewPart =
        Matrix.ofRows(
            Stream.of(x.matrix().toRows())
                .map(row -> new double[] {row[1], -row[0]})
                .toArray(double[][]::new));
    DoubleFunction<Matrix> off =
        size ->
            spans.transport(carried, along.plus(spans.tangent(x, skewPart.times(size)))).matrix();
    assertThat(off.apply(1e-7).minus(off.apply(0)).norm()).isLessThan(1e-6);
    assertThatThrownBy(() -> off.apply(5e-4)).hasMessageContaining("Project it");
  }
}
