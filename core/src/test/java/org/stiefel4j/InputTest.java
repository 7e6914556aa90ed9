package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.linalg.Matrix;

class InputTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL;
  private static final Frame X = STIEFEL.randomFrame(6, 2, 1);

  private static void refused(Runnable call, String... words) {
    assertThatThrownBy(call::run)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void badFramesAreRefusedWithTheFigure() {
    refused(
        () -> Fixtures.frame(new double[] {1}, new double[] {Double.NaN}),
        "row 2, column 1",
        "NaN");
    refused(() -> STIEFEL.frame(X.matrix().transposed()), "2×6");
    refused(() -> STIEFEL.frame(X.matrix().times(2)), "3.00", "nearestFrame");
    refused(() -> STIEFEL.frame(X.matrix().times(1e200)), "not orthonormal");
    refused(() -> STIEFEL.frame(Matrix.ofRows()), "0×0");
    refused(() -> Matrix.ofRows(new double[2], new double[3]), "rows[1] has 3");
    refused(
        () -> STIEFEL.nearestFrame(Matrix.ofRows(new double[] {1, 2}, new double[] {2, 4})),
        "dependent");
    refused(() -> STIEFEL.distance(X, STIEFEL.randomFrame(6, 3, 1)), "6×2", "6×3");
  }

  @Test
  void badTangentsAndSettingsAreRefused() {
    refused(() -> STIEFEL.tangent(X, X.matrix()), "not tangent", "1.41");
    refused(
        () ->
            STIEFEL.inner(
                STIEFEL.randomTangent(X, 1),
                STIEFEL.randomTangent(STIEFEL.randomFrame(6, 2, 2), 1)),
        "another frame");
    refused(() -> STIEFEL.exp(STIEFEL.randomTangent(X, 1).times(1e200)), "double precision");
    refused(() -> STIEFEL.withTolerance(Double.NaN), "tolerance");
    refused(() -> STIEFEL.withMaxIterations(0), "at least 1");
    refused(() -> STIEFEL.withBackend("mkl"), "mkl", "netlib");
    refused(() -> Metric.beta(0), "positive");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 0.3, 1 + 1e-9, 1.01, 1e200})
  void theNearestFrameIsThePolarFactor(double scale) {
    Matrix stretch = Matrix.ofRows(new double[] {1, 0.05}, new double[] {0.05, 1.1}).times(scale);
    assertThat(Fixtures.gap(STIEFEL.nearestFrame(Fixtures.product(X.matrix(), stretch)), X))
        .isLessThan(1e-14);
  }

  @Test
  void aColumnMajorArrayIsReadDownTheColumns() {
    assertThat(Matrix.ofColumnMajor(3, 2, new double[] {1, 3, 5, 2, 4, 6}).toRowMajor())
        .containsExactly(1, 2, 3, 4, 5, 6);
  }

  @Test
  void aFrameDoesNotChangeWithTheArrayItCameFrom() {
    double[][] rows = X.matrix().toRows();
    Frame frame = Fixtures.frame(rows);
    rows[0][0] = 9;
    frame.matrix().toBuffer().scale(0);
    assertThat(frame).isEqualTo(X);
  }

  @Test
  void anUnreachableToleranceFailsWithItsReport() {
    GeodesicException failure =
        catchThrowableOfType(
            GeodesicException.class,
            () ->
                STIEFEL
                    .withTolerance(1e-19)
                    .log(STIEFEL.randomFrame(20, 6, 1), STIEFEL.randomFrame(20, 6, 2)));
    assertThat(failure.report().residual()).isBetween(1e-19, 1e-10);
  }

  @Test
  void anInterruptedCallStopsAndKeepsTheFlag() {
    Frame y = STIEFEL.randomFrame(6, 2, 2);
    Thread.currentThread().interrupt();
    Throwable thrown = catchThrowable(() -> STIEFEL.distance(X, y));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(thrown).isInstanceOf(CancellationException.class);
  }

  @Test
  void aTransportedTangentIsOneAtTheTargetAtALooseTolerance() {
    Stiefel loose = Fixtures.STIEFEL.withTolerance(1e-5);
    Frame x = loose.randomFrame(9, 3, 1);
    Frame y = Fixtures.around(loose, x, 1.5, 1, 2).get(0);
    Tangent carried = loose.transport(loose.randomTangent(x, 3), loose.log(x, y));
    assertThat(loose.norm(loose.tangent(y, carried.matrix()))).isCloseTo(1, within(1e-4));
    assertThat(loose.inner(loose.randomTangent(y, 4), carried)).isBetween(-1.0, 1.0);
  }

  @Test
  void absurdSizesGetTheirOwnMessages() {
    Stiefel stiefel = Fixtures.STIEFEL;
    Tangent v = stiefel.randomTangent(stiefel.randomFrame(2, 1, 1), 2).times(1.7e308);
    assertThatThrownBy(() -> v.plus(v)).isInstanceOf(IllegalArgumentException.class);
    Tangent huge = stiefel.randomTangent(stiefel.randomFrame(5, 3, 1), 2).times(1e200);
    assertThatThrownBy(() -> stiefel.retract(huge, Retraction.CAYLEY))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Metric.beta(1e-18)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Metric.beta(1e300)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void namesAreReadInEitherCaseOrRefusedWithTheChoices() {
    assertThat(List.of(Metric.named("Euclidean"), Metric.named("1")))
        .containsOnly(Metric.euclidean());
    assertThat(Alignment.named("modes")).isEqualTo(Alignment.MODES);
    assertThatThrownBy(() -> Metric.named("round")).hasMessageContainingAll("canonical", "'round'");
    assertThatThrownBy(() -> Scheme.named("cubic")).hasMessageContainingAll("'cubic'", "spline");
  }
}
