package org.stiefel4j.internal.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.Frame;
import org.stiefel4j.Interpolant;
import org.stiefel4j.LogMethod;
import org.stiefel4j.Regression;
import org.stiefel4j.Stiefel;
import org.stiefel4j.linalg.Matrix;

/** The closed forms agree with the general case, which a published method always gets. */
class RotationGroupTest {
  private static final Stiefel STIEFEL = Stiefel.create().withTolerance(1e-12);
  private static final Stiefel GENERAL = STIEFEL.withMethod(LogMethod.zimmermannHueper());
  private static final double[] TIMES = {0, 1, 1.5, 3, 4, 4.2, 6};

  private static List<Frame> wandering(int columns) {
    List<Frame> frames = new ArrayList<>(List.of(STIEFEL.randomFrame(3, columns, 1)));
    while (frames.size() < TIMES.length) {
      frames.add(
          STIEFEL.exp(
              STIEFEL.randomTangent(frames.get(frames.size() - 1), frames.size()).times(0.4)));
    }
    return frames;
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void splinesHaveTheSameVelocities(int columns) {
    Interpolant quick = STIEFEL.statistics().spline(TIMES, wandering(columns));
    Interpolant general = GENERAL.statistics().spline(TIMES, wandering(columns));

    for (double time = 0; time < 6; time += 0.35) {
      assertThat(quick.velocityAt(time).matrix().minus(general.velocityAt(time).matrix()).norm())
          .isLessThan(1e-9);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void regressionsOnTwoCovariatesEndAtTheSameFit(int columns) {
    Matrix covariates =
        Matrix.ofRows(
            Arrays.stream(TIMES)
                .mapToObj(time -> new double[] {time, Math.cos(time)})
                .toArray(double[][]::new));
    Regression quick = STIEFEL.statistics().regress(covariates, wandering(columns));
    Regression general =
        GENERAL.withTolerance(1e-10).statistics().regress(covariates, wandering(columns));

    assertThat(quick.residuals()).containsExactly(general.residuals(), within(1e-8));
    assertThat(STIEFEL.distance(quick.at(2, 1), general.at(2, 1))).isLessThan(1e-8);
  }
}
