package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.linalg.Matrix;

class SmoothingTest {
  private static final Stiefel STIEFEL = Stiefel.create();

  private static List<Frame> noisy(double[] angles, double noise) {
    Random random = new Random(1);
    return Arrays.stream(angles)
        .mapToObj(angle -> Rotations.ofRotationVector(0, 0, angle + noise * random.nextGaussian()))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.2})
  void theChosenBandwidthIsNearlyTheBest(double noise) {
    double[] times = IntStream.range(0, 150).mapToDouble(i -> i / 15.0).toArray();
    DoubleUnaryOperator truth = t -> 2 * t + Math.sin(t);
    List<Frame> frames = noisy(Arrays.stream(times).map(truth).toArray(), noise);
    Matrix column = Matrix.ofRowMajor(times.length, 1, times);
    ToDoubleFunction<Regression> error =
        fit ->
            Arrays.stream(times)
                .map(
                    t ->
                        Math.pow(
                            STIEFEL.distance(
                                fit.at(t),
                                Rotations.ofRotationVector(0, 0, truth.applyAsDouble(t))),
                            2))
                .sum();
    double best =
        DoubleStream.of(0.05, 0.1, 0.2, 0.4, 0.8)
            .map(width -> error.applyAsDouble(STIEFEL.statistics().smooth(column, frames, width)))
            .min()
            .orElseThrow();
    Regression chosen = STIEFEL.statistics().smooth(column, frames);
    assertThat(error.applyAsDouble(chosen)).isLessThan(1.5 * best);
    assertThat(chosen.velocityAt(5).angularVelocity()[2])
        .isCloseTo(2 + Math.cos(5), within(2 * noise + 0.01));
  }

  @Test
  void eachCovariateHasItsOwnUnits() {
    double[][] points =
        Stream.generate(new Random(1)::nextLong)
            .limit(60)
            .map(seed -> new Random(seed).doubles(2).toArray())
            .toArray(double[][]::new);
    List<Frame> frames = noisy(Stream.of(points).mapToDouble(u -> u[0] * u[1]).toArray(), 0.02);
    Regression plain = STIEFEL.statistics().smooth(Matrix.ofRows(points), frames, 0.2);
    Stream.of(points).forEach(u -> u[1] *= 1000);
    Regression wide = STIEFEL.statistics().smooth(Matrix.ofRows(points), frames, 0.2, 200);
    assertThat(STIEFEL.distance(plain.at(0.3, 0.6), wide.at(0.3, 600))).isLessThan(1e-8);
  }

  @Test
  void aGeodesicFitHasOneAngularVelocity() {
    double[] times = {0, 1, 2, 3};
    Regression fit = STIEFEL.statistics().regress(times, noisy(new double[] {0, 0.3, 0.6, 0.9}, 0));
    assertThat(fit.velocityAt(7).angularVelocity())
        .containsExactly(new double[] {0, 0, 0.3}, within(1e-9));
  }
}
