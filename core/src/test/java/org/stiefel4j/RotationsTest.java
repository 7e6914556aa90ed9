package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.linalg.Matrix;

class RotationsTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL;

  @Test
  void aThirdOfATurnAboutTheDiagonalCyclesTheAxes() {
    Matrix cycle = Matrix.ofRows(new double[][] {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}});
    double part = 2 * Math.PI / 3 / Math.sqrt(3);
    assertThat(Rotations.ofQuaternion(0.5, 0.5, 0.5, 0.5).matrix()).isEqualTo(cycle);
    assertThat(Rotations.ofRotationVector(part, part, part).matrix().minus(cycle).norm())
        .isLessThan(2e-15);
    assertThat(Rotations.toQuaternion(STIEFEL.frame(cycle))).containsExactly(0.5, 0.5, 0.5, 0.5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-200, 1e-9, 1, 2.5, 3.14159265})
  void aRotationVectorComesBackToItsOwnPrecision(double angle) {
    for (double[] axis : new double[][] {{0.6, 0, -0.8}, {0, 1, 0}, {-0.8, 0.36, 0.48}}) {
      double[] vector = Arrays.stream(axis).map(one -> one * angle).toArray();
      assertThat(
              Rotations.toRotationVector(
                  Rotations.ofRotationVector(vector[0], vector[1], vector[2])))
          .containsExactly(vector, within(2e-15 * angle));
    }
  }

  @Test
  void floatsAreTakenAsTheyComeAndOtherErrorsAreNot() {
    Frame truth = Rotations.ofRotationVector(0.3, -1.1, 2);
    double[] entries = truth.matrix().toColumnMajor();
    float[] floats = new float[9];
    IntStream.range(0, 9).forEach(i -> floats[i] = (float) entries[i]);
    assertThat(STIEFEL.distance(STIEFEL.frame(Matrix.ofColumnMajor(3, 3, floats)), truth))
        .isLessThan(1e-7);
    assertThatThrownBy(() -> STIEFEL.frame(truth.matrix().times(1 + 1e-7)))
        .hasMessageContaining("not orthonormal");
    assertThatThrownBy(() -> Rotations.ofQuaternion(1, 1, 0, 0)).hasMessageContaining("1.41");
    assertThatThrownBy(() -> Rotations.toQuaternion(STIEFEL.frame(truth.matrix().times(-1))))
        .hasMessageContaining("reflection");
  }
}
