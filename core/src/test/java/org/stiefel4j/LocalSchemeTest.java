package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Interpolation over several parameters, in charts around each sample. */
class LocalSchemeTest {
  private static final Stiefel SPANS = Fixtures.STIEFEL.withAlignment(Alignment.BASIS);

  private static double[][] grid(int across, int up) {
    return IntStream.range(0, across * up)
        .mapToObj(i -> new double[] {i / up / (across - 1.0), i % up / (up - 1.0)})
        .toArray(double[][]::new);
  }

  private static Interpolation samples(
      Stiefel stiefel, double[][] points, Function<double[], Frame> truth) {
    return stiefel
        .statistics()
        .interpolation(Matrix.ofRows(points), Stream.of(points).map(truth).toList());
  }

  /** Turns through a whole circle with the first parameter, and tilts with the second. */
  private static Frame turning(double[] t) {
    double a = 2 * Math.PI * t[0];
    double b = 0.6 * t[1];
    return Fixtures.frame(
        new double[] {Math.cos(a) * Math.cos(b), -Math.sin(a)},
        new double[] {Math.sin(a) * Math.cos(b), Math.cos(a)},
        new double[] {Math.sin(b), 0});
  }

  /**
   * Returns the POD basis of three pulses that the parameters move, in the form that the SVD gives.
   */
  private static Frame pod(double[] t) {
    double[] places = {0.1 + 0.1 * t[0], 0.4 + 0.1 * t[1], 0.7 + 0.05 * (t[0] + t[1])};
    MatrixBuffer snapshots = MatrixBuffer.zeros(60, 3);
    Arrays.setAll(
        snapshots.data(), at -> Math.exp(-Math.pow((at / 3 / 59.0 - places[at % 3]) / 0.07, 2)));
    return SPANS.frame(SPANS.backend().svd(snapshots).u().block(0, 0, 60, 3).toMatrix());
  }

  private static double worst(Stiefel stiefel, Interpolant curve, Function<double[], Frame> truth) {
    return Stream.of(grid(14, 6))
        .mapToDouble(t -> stiefel.distance(curve.at(t), truth.apply(t)))
        .max()
        .orElseThrow();
  }

  @Test
  void aGridMayTurnThroughAWholeCircle() {
    assertThatThrownBy(() -> samples(Fixtures.STIEFEL, grid(13, 4), LocalSchemeTest::turning).fit())
        .hasMessageContainingAll("wrap around", "local");
    for (Stiefel stiefel :
        List.of(Fixtures.STIEFEL, Fixtures.STIEFEL.withAlignment(Alignment.SIGNS), SPANS)) {
      for (double[][] points : List.of(grid(13, 4), grid(9, 3), grid(50, 2))) {
        Interpolant curve =
            samples(stiefel, points, LocalSchemeTest::turning).withScheme(Scheme.LOCAL).fit();
        assertThat(worst(stiefel, curve, LocalSchemeTest::turning)).isLessThan(0.05);
        assertThat(Stream.of(points))
            .allMatch(t -> stiefel.distance(curve.at(t), turning(t)) < 1e-7);
      }
    }
  }

  @Test
  void spreadPodBasesAreTwiceAsAccurateAsInOneChart() {
    Interpolation samples = samples(SPANS, grid(6, 6), LocalSchemeTest::pod);
    assertThat(worst(SPANS, samples.withScheme(Scheme.LOCAL).fit(), LocalSchemeTest::pod))
        .isLessThan(worst(SPANS, samples.fit(), LocalSchemeTest::pod) / 2);
  }

  @Test
  void theFrameAndItsVelocityHaveNoJumpsAndIgnoreTheOrderOfTheSamples() {
    Random random = new Random(1);
    double[][] points =
        Stream.concat(
                Stream.of(grid(2, 2)), Stream.generate(() -> random.doubles(2).toArray()).limit(36))
            .toArray(double[][]::new);
    Interpolant curve = samples(SPANS, points, LocalSchemeTest::pod).withScheme(Scheme.LOCAL).fit();
    double step = 1e-3;
    for (double t = 0.3; t < 0.7; t += step) {
      Matrix moved = curve.at(t + step, t + step).matrix().minus(curve.at(t, t).matrix());
      List<Tangent> rates = curve.derivativesAt(t + step / 2, t + step / 2);
      assertThat(moved.times(1 / step).minus(rates.get(0).plus(rates.get(1)).matrix()).norm())
          .isLessThan(1e-2);
    }
    Collections.shuffle(Arrays.asList(points), random);
    assertThat(
            Fixtures.gap(
                samples(SPANS, points, LocalSchemeTest::pod)
                    .withScheme(Scheme.LOCAL)
                    .fit()
                    .at(0.4, 0.7),
                curve.at(0.4, 0.7)))
        .isLessThan(1e-8);
  }

  @Test
  void aPointOutsideTheHullGetsANoteUnlessExtrapolationWasAskedFor() {
    double[][] triangle =
        Stream.of(grid(6, 6)).filter(t -> t[0] + t[1] < 1.01).toArray(double[][]::new);
    Interpolant curve = samples(SPANS, triangle, LocalSchemeTest::pod).fit();
    for (double[] t : grid(11, 11)) {
      assertThat(Note.on(curve, List.of(t)))
          .as(Arrays.toString(t))
          .hasSize(t[0] + t[1] > 1.01 ? 1 : 0);
    }
    assertThat(Note.on(curve.extrapolating(), List.of(new double[] {1, 1}))).isEmpty();
  }

  @Test
  void crossValidationScoresTheBoundaryAndMarksWhatItExtrapolates() {
    double[][] points = grid(7, 3);
    for (Scheme scheme : List.of(Scheme.RBF, Scheme.LOCAL)) {
      CrossValidation found =
          samples(SPANS, points, LocalSchemeTest::pod).withScheme(scheme).crossValidate();
      assertThat(found.samples()).hasSize(21);
      assertThat(IntStream.range(0, 21).filter(i -> found.extrapolated()[i]))
          .containsExactly(0, 2, 18, 20);
      assertThat(found.toString()).contains("17 samples predicted", "4 samples extrapolated");
      assertThat(IntStream.range(0, 21)).allMatch(i -> found.errors()[i] < found.nearest()[i]);
    }
  }
}
