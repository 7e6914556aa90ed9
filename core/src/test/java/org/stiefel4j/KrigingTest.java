package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;

class KrigingTest {
  private static final Stiefel STIEFEL = Stiefel.create();

  /** A plane that turns smoothly with two parameters, and faster near one side. */
  private static Frame family(Stiefel stiefel, boolean complex, double[] u) {
    double[] entries = new double[complex ? 24 : 12];
    Arrays.setAll(
        entries,
        k ->
            (k == 0 || k == (complex ? 6 : 3) ? 2 : 0)
                + 0.5 * Math.sin(k + (1 + k % 3) * u[0] * u[0] + u[1] * (k % 2)));
    return stiefel.nearestFrame(
        DenseMatrix.ofParts(Matrix.ofRowMajor(6, entries.length / 6, entries), complex));
  }

  private static List<double[]> grid(int side) {
    return IntStream.range(0, side * side)
        .mapToObj(k -> new double[] {(k / side) / (side - 1.0), (k % side) / (side - 1.0)})
        .toList();
  }

  private static Interpolation samples(Stiefel stiefel, boolean complex, List<double[]> points) {
    return stiefel
        .statistics()
        .interpolation(
            Matrix.ofRows(points.toArray(double[][]::new)),
            points.stream().map(u -> family(stiefel, complex, u)).toList())
        .withScheme(Scheme.KRIGING);
  }

  @ParameterizedTest
  @CsvSource({"false,signs,false", "true,basis,false", "false,basis,true", "true,modes,true"})
  void theEstimateIsNearTheTrueError(boolean complex, String alignment, boolean weighted) {
    Stiefel aligned = STIEFEL.withAlignmentNamed(alignment);
    Stiefel stiefel = weighted ? aligned.withMass(Mass.ofWeights(10, 20, 30, 10, 20, 30)) : aligned;
    Interpolant curve = samples(stiefel, complex, grid(5)).fit();
    Random random = new Random(1);
    Interpolant rbf = samples(stiefel, complex, grid(5)).withScheme(Scheme.RBF).fit();
    double ofRbf = 0;
    double errors = 0;
    double estimates = 0;
    for (int i = 0; i < 100; i++) {
      double[] u = random.doubles(2).toArray();
      errors += Math.pow(stiefel.distance(curve.at(u), family(stiefel, complex, u)), 2);
      ofRbf += Math.pow(stiefel.distance(rbf.at(u), family(stiefel, complex, u)), 2);
      estimates += Math.pow(curve.error(u), 2);
    }
    assertThat(errors).isLessThan(ofRbf);
    assertThat(Math.sqrt(estimates / errors)).isBetween(0.5, 2.0);
    assertThat(
            stiefel.distance(
                curve.at(0.25, 0.5), family(stiefel, complex, new double[] {0.25, 0.5})))
        .isLessThan(1e-6);
  }

  @Test
  void suggestedSamplesCutTheError() {
    List<double[]> points = new ArrayList<>(grid(3));
    Interpolant first = samples(STIEFEL, false, points).fit();
    points.addAll(List.of(first.suggest(12).toRows()));
    Interpolant second = samples(STIEFEL, false, points).fit();
    ToDoubleFunction<Interpolant> worst =
        curve ->
            grid(12).stream()
                .mapToDouble(u -> STIEFEL.distance(curve.at(u), family(STIEFEL, false, u)))
                .max()
                .orElseThrow();
    assertThat(worst.applyAsDouble(second)).isLessThan(worst.applyAsDouble(first) / 4);
  }

  @Test
  void derivativesAreThoseOfTheSurface() {
    Interpolant curve = samples(STIEFEL, false, grid(4)).fit();
    Matrix difference =
        curve.at(0.4, 0.601).matrix().minus(curve.at(0.4, 0.599).matrix()).times(500);
    assertThat(curve.derivativesAt(0.4, 0.6).get(1).matrix().minus(difference).norm())
        .isLessThan(1e-5);
  }

  @Test
  void crossValidationFromOneFitAgreesWithARefit() {
    List<double[]> points = new ArrayList<>(grid(6));
    Interpolation all = samples(STIEFEL, false, points);
    double[] left = points.remove(14);
    Frame predicted =
        samples(STIEFEL, false, points).withLengthScales(all.fit().lengthScales()).fit().at(left);
    assertThat(all.crossValidate().errors()[14])
        .isCloseTo(STIEFEL.distance(predicted, family(STIEFEL, false, left)), withinPercentage(5));
  }

  @Test
  void equalFramesAndConstantParametersAreTaken() {
    Frame x = STIEFEL.randomFrame(4, 2, 1);
    Interpolant curve =
        STIEFEL
            .statistics()
            .interpolation(
                Matrix.ofRowMajor(3, 2, new double[] {7, 0, 7, 1, 7, 2}), List.of(x, x, x))
            .withScheme(Scheme.KRIGING)
            .fit();
    assertThat(curve.error(7, 0.5)).isLessThan(1e-12);
    assertThat(curve.suggest(2).transposed().toRows()[0]).containsExactly(7, 7);
    assertThat(Math.abs(curve.suggest(1).get(0, 1) - 1)).isCloseTo(0.5, within(0.45));
  }
}
