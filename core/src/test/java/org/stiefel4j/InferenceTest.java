package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

class InferenceTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL;
  private static final Statistics STATISTICS = STIEFEL.statistics();

  private static Frame onCircle(double angle) {
    return Fixtures.frame(new double[] {Math.cos(angle)}, new double[] {Math.sin(angle)});
  }

  /** Returns the value at a time of the weighted least-squares line. */
  private static double line(double[] t, double[] y, IntToDoubleFunction weight, double at) {
    double[] sums = new double[5];
    for (int i = 0; i < t.length; i++) {
      double[] terms = {1, t[i] - at, Math.pow(t[i] - at, 2), y[i], (t[i] - at) * y[i]};
      for (int k = 0; k < 5; k++) {
        sums[k] += weight.applyAsDouble(i) * terms[k];
      }
    }
    return (sums[2] * sums[3] - sums[1] * sums[4]) / (sums[0] * sums[2] - sums[1] * sums[1]);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.6})
  void onTheCircleRegressionIsLeastSquaresEvenOverSeveralTurns(double rate) {
    Random random = new Random(1);
    double[] times = IntStream.range(0, 60).mapToDouble(i -> i / 2).toArray();
    double[] angles =
        Arrays.stream(times).map(t -> rate * t + 0.1 * random.nextGaussian()).toArray();
    List<Frame> frames = Arrays.stream(angles).mapToObj(InferenceTest::onCircle).toList();
    Regression fit = STATISTICS.regress(times, frames);
    assertThat(Fixtures.gap(fit.at(33), onCircle(line(times, angles, i -> 1, 33))))
        .isLessThan(1e-9);
    double squares =
        IntStream.range(0, 60)
            .mapToDouble(i -> Math.pow(angles[i] - line(times, angles, k -> 1, times[i]), 2))
            .sum();
    assertThat(fit.rSquared())
        .isCloseTo(1 - squares / 60 / STATISTICS.mean(frames).variance(), within(1e-10));
    Regression local = STATISTICS.regress(Matrix.ofRowMajor(60, 1, times), frames, 0.7);
    assertThat(
            Fixtures.gap(
                local.at(7.3),
                onCircle(
                    line(
                        times,
                        angles,
                        i -> Math.exp(-Math.pow((times[i] - 7.3) / 0.7, 2) / 2),
                        7.3))))
        .isLessThan(1e-9);
    assertThat(local.sumOfSquares()).isLessThan(fit.sumOfSquares());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1})
  void severalDirectionsComeBackInAnyUnits(double beta) {
    Stiefel stiefel = STIEFEL.withMetric(Metric.beta(beta));
    Frame x = stiefel.randomFrame(9, 3, 1);
    Tangent first = stiefel.randomTangent(x, 2).times(0.8);
    Tangent second = stiefel.randomTangent(x, 3).times(5e-7);
    Random random = new Random(4);
    double[][] rows =
        Stream.generate(() -> new double[] {random.nextDouble(), 1e6 * random.nextDouble()})
            .limit(9)
            .toArray(double[][]::new);
    double[] mean =
        IntStream.range(0, 2)
            .mapToDouble(j -> Stream.of(rows).mapToDouble(t -> t[j]).sum() / 9)
            .toArray();
    List<Frame> frames =
        Stream.of(rows)
            .map(t -> stiefel.exp(first.times(t[0] - mean[0]).plus(second.times(t[1] - mean[1]))))
            .toList();
    Regression fit = stiefel.statistics().regress(Matrix.ofRows(rows), frames);
    assertThat(Fixtures.gap(fit.at(mean), x)).isLessThan(1e-8);
    assertThat(Fixtures.gap(fit.directions().get(0), first)).isLessThan(1e-8);
    assertThat(Fixtures.gap(fit.directions().get(1), second)).isLessThan(1e-14);
  }

  @Test
  void aLocalFitKeepsOneFormAlongItsWay() {
    Stiefel stiefel = STIEFEL.withAlignment(Alignment.SIGNS);
    Random random = new Random(1);
    List<Frame> frames =
        IntStream.range(0, 30)
            .mapToObj(i -> onCircle(0.2 * i + (random.nextBoolean() ? Math.PI : 0)))
            .toList();
    Regression fit =
        stiefel
            .statistics()
            .regress(
                Matrix.ofRowMajor(30, 1, IntStream.range(0, 30).asDoubleStream().toArray()),
                frames,
                1);
    assertThat(STIEFEL.distance(fit.at(3), fit.at(15))).isCloseTo(2.4, within(1e-9));
  }

  @Test
  void covariatesThatDetermineNothingAreRefused() {
    List<Frame> frames = List.of(onCircle(0), onCircle(0.1), onCircle(0.3));
    assertThatThrownBy(() -> STATISTICS.regress(new double[] {0.1, 0.1, 0.1}, frames))
        .hasMessageContaining("must vary");
    assertThatThrownBy(
            () ->
                STATISTICS.regress(Matrix.ofRows(new double[][] {{1, 3}, {2, 5}, {3, 7}}), frames))
        .hasMessageContaining("follow from");
    assertThatThrownBy(() -> STATISTICS.regress(new double[] {1, 2}, frames))
        .hasMessageContaining("2 rows of covariates for 3");
    assertThatThrownBy(
            () ->
                STATISTICS
                    .regress(Matrix.ofRowMajor(3, 1, new double[] {1, 2, 3}), frames, 0.01)
                    .at(1))
        .hasMessageContaining("too small");
  }

  @Test
  void theBallOnTheCircleIsTheNormalInterval() {
    Random random = new Random(1);
    List<Frame> frames =
        Stream.generate(() -> onCircle(0.2 * random.nextGaussian())).limit(51).toList();
    Confidence sure = STATISTICS.confidence(frames, 0.95);
    double error = Math.sqrt(sure.center().variance() / 50);
    assertThat(sure.radius()).isCloseTo(1.96 * error, within(0.15 * error));
    assertThat(sure.columnRadii()).containsExactly(new double[] {sure.radius()}, within(1e-12));
    List<Frame> reversed = new ArrayList<>(frames);
    Collections.reverse(reversed);
    assertThat(STATISTICS.confidence(reversed, 0.95).radius())
        .isCloseTo(sure.radius(), within(1e-9));
    assertThatThrownBy(() -> STATISTICS.confidence(frames, 95))
        .hasMessageContaining("between 0 and 1");
  }

  @Test
  void aRadiusOfPoorlyDeterminedAxesHardlyDependsOnTheSeed() {
    // The second and third eigenvalues are close, so some halves have another minimum.
    Random random = new Random(5);
    List<Frame> frames = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      MatrixBuffer data =
          Buffers.scaleColumns(Buffers.gaussian(30, 4, random), new double[] {2, 1.3, 1.15, 0.5});
      frames.add(STIEFEL.frame(STIEFEL.backend().svd(data).v().block(0, 0, 4, 2).toMatrix()));
    }
    Statistics signs = STATISTICS.withAlignment(Alignment.SIGNS);
    double[] ones = frames.stream().mapToDouble(frame -> 1).toArray();
    DoubleSummaryStatistics radii =
        LongStream.range(0, 4)
            .mapToDouble(seed -> signs.confidence(frames, ones, 0.95, 199, seed).radius())
            .summaryStatistics();
    assertThat(radii.getMax()).isLessThan(1.25 * radii.getMin());
  }

  @Test
  void noRadiusExceedsWhatTheAlignmentAllows() {
    List<Frame> frames = List.of(onCircle(0), onCircle(1));
    Confidence lines = STATISTICS.withAlignment(Alignment.SIGNS).confidence(frames, 0.95);
    assertThat(lines.radius()).isEqualTo(Math.PI / 2);
    assertThat(lines.columnRadii()).containsExactly(Math.PI / 2);
    assertThat(STATISTICS.confidence(frames, 0.95).radius()).isEqualTo(Math.PI);
  }

  @Test
  void aColumnThatNeverMovesHasNoRadius() {
    Random random = new Random(1);
    List<Frame> frames =
        random
            .doubles(12)
            .mapToObj(
                a ->
                    Fixtures.frame(
                        new double[] {random.nextBoolean() ? 1 : -1, 0},
                        new double[] {0, Math.cos(a)},
                        new double[] {0, Math.sin(a)},
                        new double[2]))
            .toList();
    double[] radii =
        STATISTICS.withAlignment(Alignment.SIGNS).confidence(frames, 0.9).columnRadii();
    assertThat(radii[0]).isLessThan(1e-9);
    assertThat(radii[1]).isBetween(0.05, 0.3);
  }

  @Test
  void spansOfDifferentRanksAreComparedByTheirAngles() {
    for (boolean complex : new boolean[] {false, true}) {
      Stiefel stiefel = STIEFEL.withMass(Mass.ofWeights(1, 2, 3, 4, 5, 6, 7));
      Frame x = stiefel.randomFrame(7, 2, 1);
      Frame y =
          complex ? stiefel.randomComplexFrame(7, 3, new Random(2)) : stiefel.randomFrame(7, 3, 2);
      double[] angles =
          stiefel
              .batches()
              .principalAngles(List.of(x), List.of(y, y))
              .results()
              .get(1)
              .orElseThrow();
      double sines = Math.hypot(Math.sin(angles[0]), Math.sin(angles[1]));
      assertThat(
              stiefel.statistics().pairwise(List.of(x), List.of(y), SpanMeasure.CHORDAL).get(0, 0))
          .isCloseTo(sines, within(1e-13));
      assertThat(
              stiefel.statistics().pairwise(List.of(y), List.of(x), SpanMeasure.OVERLAP).get(0, 0))
          .isCloseTo(Math.sqrt(1 - sines * sines / 2), within(1e-13));
    }
    assertThat(
            STATISTICS
                .pairwise(List.of(onCircle(0)), List.of(onCircle(1e-9)), SpanMeasure.CHORDAL)
                .get(0, 0))
        .isCloseTo(1e-9, within(1e-18));
  }

  @Test
  void aMatchPairsTheColumnsThatItCan() {
    Frame x = STIEFEL.frame(Matrix.identity(4, 3));
    Frame y =
        Fixtures.frame(
            new double[] {0, -0.8}, new double[] {0, 0.6}, new double[] {1, 0}, new double[2]);
    Match match = STIEFEL.match(x, y);
    assertThat(match.mac().toRowMajor())
        .containsExactly(new double[] {0, 0.64, 0, 0.36, 1, 0}, within(1e-15));
    assertThat(match.order()).containsExactly(1, -1, 0);
    assertThat(match.signs()).containsExactly(-1, 0, 1);
    assertThat(STIEFEL.match(y, x).order()).containsExactly(2, 0);
  }

  @Test
  void aSteadyTurnHasItsAngularVelocityAndASurfaceItsDerivatives() {
    for (int p = 2; p <= 3; p++) {
      Matrix body = STIEFEL.randomFrame(3, p, 1).matrix();
      DoubleFunction<Frame> turned =
          a ->
              STIEFEL.frame(
                  Fixtures.product(
                      Matrix.ofRows(
                          new double[][] {
                            {Math.cos(a), -Math.sin(a), 0}, {Math.sin(a), Math.cos(a), 0}, {0, 0, 1}
                          }),
                      body));
      Interpolant curve =
          STATISTICS.spline(
              new double[] {0, 1, 3}, DoubleStream.of(0, 0.3, 0.9).mapToObj(turned).toList());
      assertThat(curve.velocityAt(2).angularVelocity())
          .containsExactly(new double[] {0, 0, 0.3}, within(1e-9));
      Interpolant surface =
          STATISTICS.radialBasis(
              Matrix.ofRows(new double[][] {{0, 0}, {1, 0}, {0, 10}, {1, 10}}),
              DoubleStream.of(0, 0.3, 0.2, 0.5).mapToObj(turned).toList());
      assertThat(surface.derivativesAt(0.4, 3).get(1).angularVelocity()[2])
          .isCloseTo(0.02, within(1e-9));
    }
  }

  @Test
  void twoFramesGetStudentsRadius() {
    Confidence sure =
        STIEFEL
            .statistics()
            .confidence(List.of(turn(0), turn(0.02)), new double[] {1, 1}, 0.95, 19_999, 0);
    assertThat(sure.radius()).isCloseTo(12.706 * 0.01, within(0.01));
  }

  private static Frame turn(double angle) {
    double c = Math.cos(angle);
    double s = Math.sin(angle);
    return STIEFEL.frame(Matrix.ofRows(new double[][] {{c, -s, 0}, {s, c, 0}, {0, 0, 1}}));
  }
}
