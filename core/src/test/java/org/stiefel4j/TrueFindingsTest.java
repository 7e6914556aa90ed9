package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.precise.Hardship;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

class TrueFindingsTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL;

  private static Frame turn(double angle) {
    double c = Math.cos(angle);
    double s = Math.sin(angle);
    return STIEFEL.frame(Matrix.ofRows(new double[][] {{c, -s, 0}, {s, c, 0}, {0, 0, 1}}));
  }

  @Test
  void aPlainRotationGetsNoNote() {
    for (int degrees = 0; degrees < 165; degrees += 3) {
      assertThat(Note.onPairs(STIEFEL, List.of(turn(0)), List.of(turn(Math.toRadians(degrees)))))
          .isEmpty();
    }
  }

  @Test
  void transportIsContinuousOrRefuses() {
    Stiefel spans = STIEFEL.withAlignment(Alignment.BASIS);
    Frame x = spans.randomFrame(6, 2, 1);
    Tangent along = spans.log(x, spans.randomFrame(6, 2, 2));
    Tangent carried = spans.log(x, spans.randomFrame(6, 2, 3));
    Matrix spin =
        Matrix.ofRows(
            Stream.of(x.matrix().toRows())
                .map(row -> new double[] {row[1], -row[0]})
                .toArray(double[][]::new));
    DoubleFunction<Matrix> off =
        size -> spans.transport(carried, along.plus(spans.tangent(x, spin.times(size)))).matrix();
    assertThat(off.apply(1e-7).minus(off.apply(0)).norm()).isLessThan(1e-6);
    assertThatThrownBy(() -> off.apply(5e-4)).hasMessageContaining("Project it");
  }

  @Test
  void scoresThatTearCloseFramesApartGetANote() {
    Function<DoubleStream, List<Note>> notes =
        angles ->
            Note.on(STIEFEL.statistics().pca(angles.mapToObj(TrueFindingsTest::turn).toList(), 1));
    DoubleStream around =
        DoubleStream.concat(
            IntStream.range(-10, 11).mapToDouble(i -> i / 20.0), DoubleStream.of(2.9, -2.9));
    assertThat(notes.apply(around)).extracting(Note::symptom).contains(Symptom.TORN);
    assertThat(notes.apply(DoubleStream.of(-2, -1, -0.1, 0, 0.1, 1, 2)))
        .extracting(Note::symptom)
        .doesNotContain(Symptom.TORN);
  }

  @Test
  void twoFramesGetStudentsRadius() {
    Confidence sure =
        STIEFEL
            .statistics()
            .confidence(List.of(turn(0), turn(0.02)), new double[] {1, 1}, 0.95, 19_999, 0);
    assertThat(sure.radius()).isCloseTo(12.706 * 0.01, within(0.01));
  }

  @Test
  void neighboursUnderAnIllConditionedMassAreTheNearest() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      Matrix mass = Hardship.MASS.mass(STIEFEL.algebra(), 1e8);
      Stiefel stiefel = STIEFEL.withMass(Mass.of(mass));
      // Frames that are long where the mass is light lose the most digits.
      Frame x =
          stiefel.nearestFrame(
              STIEFEL.backend().solve(mass.toBuffer(), Buffers.gaussian(32, 2, random)).toMatrix());
      double spread = Math.pow(10, -3 - seed % 4);
      List<Frame> frames =
          Stream.generate(() -> stiefel.exp(stiefel.randomTangent(x, random).times(spread)))
              .limit(20)
              .toList();
      Neighbors found = stiefel.statistics().nearestNeighbors(frames, 1);
      double least =
          frames.stream()
              .skip(1)
              .mapToDouble(y -> stiefel.distance(frames.get(0), y))
              .min()
              .orElseThrow();
      assertThat(found.distances().get(0, 0)).isEqualTo(least);
    }
  }

  @Test
  void twoOrthogonalFramesHaveAMeanUpToPhases() {
    Stiefel stiefel = STIEFEL.withAlignmentNamed("phases");
    for (int seed = 0; seed < 300; seed++) {
      int p = 1 + seed % 3;
      int n = 2 * p + seed / 3 % 3;
      MatrixBuffer both =
          stiefel
              .randomComplexFrame(n, 2 * p, new Random(seed))
              .complexMatrix()
              .interleaved()
              .toBuffer();
      List<Frame> frames =
          Stream.of(0, 2 * p)
              .map(
                  left ->
                      stiefel.frame(
                          ComplexMatrix.ofInterleaved(both.block(0, left, n, 2 * p).toMatrix())))
              .toList();
      assertThat(stiefel.statistics().mean(frames).variance())
          .as("seed " + seed)
          .isCloseTo(p * Math.pow(Math.PI / 4, 2), within(1e-8));
    }
  }
}
