package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.Matrix;

/** What results offer beyond their numbers. */
class ResultsTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL;

  @ParameterizedTest
  @CsvSource({
    "signs, false, 12",
    "signs, true, 24",
    "basis, false, 9",
    "basis, true, 18",
    "'2,1', false, 11",
    "'2,1', true, 22",
    ", true, 27"
  })
  void coordinatesAreOrthonormalAndLeadBack(String alignment, boolean complex, int dimension) {
    Stiefel stiefel =
        (alignment == null ? STIEFEL : STIEFEL.withAlignmentNamed(alignment))
            .withMetric(Metric.beta(0.8));
    Frame x =
        complex
            ? stiefel.randomComplexFrame(6, 3, new Random(1))
            : stiefel.frame(
                Matrix.ofRows(
                    new double[][] {
                      {0, 0, 0}, {0, 0, 0}, {0, -1, 0}, {1, 0, 0}, {0, 0, 0}, {0, 0, 1}
                    }));
    double[] a = new Random(2).doubles(dimension).toArray();
    double[] b = new Random(3).doubles(dimension).toArray();
    Tangent u = stiefel.tangentAt(x, a);
    assertThat(Fixtures.gap(stiefel.project(x, u.complexMatrix()), u)).isLessThan(1e-14);
    assertThat(stiefel.coordinates(u)).containsExactly(a, within(1e-13));
    assertThat(stiefel.inner(u, stiefel.tangentAt(x, b)))
        .isCloseTo(
            IntStream.range(0, dimension).mapToDouble(i -> a[i] * b[i]).sum(), within(1e-12));
    assertThat(stiefel.distance(x, stiefel.exp(u.times(0.1))))
        .isCloseTo(0.1 * stiefel.norm(u), within(1e-9));
    assertThatThrownBy(() -> stiefel.tangentAt(x, 1)).hasMessageContaining("must be " + dimension);
  }

  @Test
  void theGradientOfTheSquaredDistanceAgreesWithDifferences() {
    Stiefel stiefel =
        STIEFEL
            .withMass(Mass.ofWeights(new double[] {1, 2, 3, 4, 5}))
            .withAlignment(Alignment.SIGNS);
    Frame x = stiefel.randomFrame(5, 2, 1);
    Frame y = stiefel.exp(stiefel.randomTangent(x, 2));
    Tangent v = stiefel.randomTangent(x, 3).times(1e-4);
    double rise =
        (Math.pow(stiefel.distance(stiefel.exp(v), y), 2)
                - Math.pow(stiefel.distance(stiefel.exp(v.times(-1)), y), 2))
            / 2;
    Gradient gradient = stiefel.distanceGradient(x, y);
    assertThat(gradient.matrix().toBuffer().dot(v.matrix().toBuffer()))
        .isCloseTo(rise, within(1e-9));
    assertThat(stiefel.inner(gradient.tangent(), v)).isCloseTo(rise, within(1e-9));
    assertThatThrownBy(() -> stiefel.coordinates(v)).hasMessageContaining("mass");
  }

  private static List<Frame> circle(double... angles) {
    return Arrays.stream(angles)
        .mapToObj(
            angle -> Fixtures.frame(new double[] {Math.cos(angle)}, new double[] {Math.sin(angle)}))
        .toList();
  }

  @Test
  void clustersPredictAndHonourAStart() {
    Clustering two = STIEFEL.statistics().kMeans(circle(0, 0.1, 1, 1.1), 2, 0);
    assertThat(two.predict(circle(0.7, 0.4))).containsExactly(1, 0);
    assertThat(two).hasToString("2 clusters of 4 frames, sum of squares 0.0100");
    // Three frames a third of a turn apart are each a mean of them all.
    List<Frame> spread = circle(0, 2 * Math.PI / 3, 4 * Math.PI / 3);
    for (Frame start : spread) {
      assertThat(
              Fixtures.gap(
                  STIEFEL.statistics().withStart(start).kMeans(spread, 1, 0).centers().get(0),
                  start))
          .isLessThan(1e-9);
    }
  }

  @Test
  void aCentreSolvesNothingWhenItIsRead() {
    List<String> calls = Collections.synchronizedList(new ArrayList<>());
    Stiefel watched = Fixtures.watched(calls::add);
    List<Frame> frames =
        IntStream.range(0, 5).mapToObj(seed -> watched.randomFrame(30, 4, seed)).toList();
    Center mean = watched.statistics().mean(frames);
    Center median = watched.statistics().median(frames);
    calls.clear();
    assertThat(mean.lowerBound()).isStrictlyBetween(1.0, mean.variance());
    assertThat(median.lowerBound()).isLessThan(mean.variance());
    // The bound is made when it is first read, from a few products; later readings are free.
    assertThat(calls).containsOnly("multiply").hasSizeLessThan(frames.size());
    calls.clear();
    assertThat(mean.lowerBound()).isPositive();
    assertThat(calls).isEmpty();
    assertThat(median + median.doubt()).contains("mean distance").doesNotContain("variance");
  }

  @Test
  void aComplexMatrixGivesAndPrintsItsEntries() {
    ComplexMatrix z = ComplexMatrix.ofInterleaved(Matrix.ofRows(new double[] {1, 2, 3, -4}));
    assertThat(z.get(0, 1)).isEqualTo(new ComplexMatrix.Entry(3, -4));
    assertThat(z).hasToString("ComplexMatrix 1×2 [[1.0+2.0i, 3.0-4.0i]]");
    assertThatThrownBy(() -> z.get(0, 2)).isInstanceOf(IndexOutOfBoundsException.class);
  }
}
