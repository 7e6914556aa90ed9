package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.linalg.Matrix;

class RegressionTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL;
  private static final Statistics STATISTICS = STIEFEL.statistics();

  private static Frame onCircle(double angle) {
    return Fixtures.frame(new double[] {Math.cos(angle)}, new double[] {Math.sin(angle)});
  }

  private static List<Frame> onCircle(double[] times, DoubleUnaryOperator angle) {
    return Arrays.stream(times).map(angle).mapToObj(RegressionTest::onCircle).toList();
  }

  private static Matrix column(double[] times) {
    return Matrix.ofRowMajor(times.length, 1, times);
  }

  @Test
  void noiseAtTwoVisitsIsNotFittedByWinding() {
    Stiefel lines = STIEFEL.withAlignment(Alignment.SIGNS);
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      double[] times =
          IntStream.range(0, 8).mapToDouble(i -> i % 2 + 0.08 * random.nextGaussian()).toArray();
      List<Frame> frames =
          Stream.generate(
                  () ->
                      STIEFEL.nearestFrame(
                          Buffers.gaussian(3, 1, random)
                              .scale(0.25)
                              .toMatrix()
                              .plus(Matrix.identity(3, 1))))
              .limit(8)
              .toList();
      assertThat(lines.norm(lines.statistics().regress(times, frames).directions().get(0)))
          .as("seed " + seed)
          .isLessThan(1);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.03})
  void aWindingThatTheSamplesShowIsFollowedAcrossAGap(double noise) {
    Random random = new Random(1);
    double[] times = IntStream.range(0, 16).mapToDouble(i -> i < 8 ? i : i + 20.3).toArray();
    Regression fit =
        STATISTICS.regress(times, onCircle(times, t -> 0.9 * t + noise * random.nextGaussian()));
    assertThat(STIEFEL.norm(fit.directions().get(0))).isCloseTo(0.9, within(1e-9 + noise / 10));
  }

  @Test
  void aLocalFitJoinsTheTwoSidesOfAGapSmoothly() {
    Random random = new Random(1);
    double[] times =
        IntStream.range(0, 200).mapToDouble(i -> (i < 100 ? i : i + 100) / 100.0).toArray();
    Regression fit =
        STATISTICS.regress(
            column(times), onCircle(times, t -> t / 2 + 0.05 * random.nextGaussian()), 0.03);
    for (double t = 0.9; t < 2.1; t += 0.005) {
      assertThat(STIEFEL.distance(fit.at(t), onCircle(t / 2))).as("at " + t).isLessThan(0.1);
      assertThat(STIEFEL.distance(fit.at(t), fit.at(t + 0.001))).as("at " + t).isLessThan(0.005);
    }
  }

  @Test
  void aStoredLocalFitOfUnrelatedFramesPredictsTheSame() {
    List<Frame> frames =
        IntStream.range(0, 7).mapToObj(seed -> STIEFEL.randomFrame(4, 2, seed)).toList();
    Matrix times = column(IntStream.range(0, 7).asDoubleStream().toArray());
    Regression fit = STATISTICS.regress(times, frames, 1.5);
    FittedBasis stored =
        STATISTICS.storedSmoothing(times, frames, fit.bandwidths(), fit.localDirections());
    for (double t : new double[] {-0.5, 1, 2.4, 5.7}) {
      assertThat(Fixtures.gap(stored.at(t), fit.at(t))).isLessThan(1e-8);
    }
  }

  @Test
  void aConstantParameterIsLeftOut() {
    double[] times = {1, 2, 3, 4};
    List<Frame> frames = onCircle(times, t -> 0.2 * t);
    Matrix both =
        Matrix.ofRows(
            Arrays.stream(times).mapToObj(t -> new double[] {7, t}).toArray(double[][]::new));
    List<FittedBasis> fits =
        new ArrayList<>(
            List.of(STATISTICS.regress(both, frames), STATISTICS.regress(both, frames, 1)));
    for (Scheme scheme : List.of(Scheme.GEODESIC, Scheme.SPLINE, Scheme.RBF, Scheme.LOCAL)) {
      Interpolation samples = STATISTICS.interpolation(both, frames).withScheme(scheme);
      Interpolant curve = samples.fit();
      fits.add(curve);
      assertThat(curve.derivativesAt(7, 2.5).stream().mapToDouble(STIEFEL::norm).toArray())
          .containsExactly(new double[] {0, 0.2}, within(1e-6));
      assertThat(samples.crossValidate().errors()).containsExactly(new double[2], within(1e-8));
      assertThatThrownBy(() -> curve.at(8, 2.5)).hasMessageContaining("outside");
    }
    for (FittedBasis fit : fits) {
      assertThat(Fixtures.gap(fit.at(7, 2.5), onCircle(0.5))).isLessThan(1e-8);
    }
  }

  @Test
  void positiveDefiniteOperatorsStaySoAndAffineOnesExact() {
    double[] times = {0, 1, 2, 3, 4};
    Frame x = STIEFEL.randomFrame(4, 2, 1);
    List<Frame> frames = Collections.nCopies(5, x);
    DoubleFunction<Matrix> stiffness =
        size -> Matrix.ofRows(new double[][] {{size + 2, size - 2}, {size - 2, size + 2}});
    List<FittedBasis> fits =
        new ArrayList<>(
            List.of(
                STATISTICS.regress(times, frames), STATISTICS.regress(column(times), frames, 0.6)));
    Stream.of(Scheme.GEODESIC, Scheme.SPLINE, Scheme.RBF, Scheme.LOCAL)
        .forEach(
            scheme ->
                fits.add(
                    STATISTICS
                        .interpolation(column(times), frames)
                        .withScheme(scheme)
                        .fit()
                        .extrapolating()));
    for (FittedBasis fit : fits) {
      Carried steep =
          fit.operators(DoubleStream.of(100, 1, 1, 100, 1).mapToObj(stiffness).toList());
      Carried affine =
          fit.operators(DoubleStream.of(1, 26, 51, 76, 101).mapToObj(stiffness).toList());
      for (double t = -1; t < 9; t += 0.1) {
        assertThat(STIEFEL.backend().symmetricEigen(steep.at(t).toBuffer()).values()[0])
            .isGreaterThan(0.1);
        if (t >= 0) {
          assertThat(affine.at(t).minus(stiffness.apply(1 + 25 * t)).norm()).isLessThan(1e-6);
        }
      }
    }
  }
}
