package org.stiefel4j.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.internal.Precise;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.linalg.Backends;
import org.stiefel4j.linalg.MatrixBuffer;

class SkewSeriesTest {
  private static final Algebra ALGEBRA = new Algebra(Backends.preferred());

  @ParameterizedTest
  @CsvSource({
    "1e-9,0.3,1",
    "1,1,1",
    "0,2,2.6",
    "3.1,3.1,0.2",
    "3.14,3.1400001,2.8",
    "3.141,3.1409,3.1412",
    "3.1415,3.14151,2.9",
    "3.1415,3.1415,3.1415",
    "3.141592,2.9,2.3",
    "3.14159265,3.14159265,3"
  })
  void theLogarithmOfPlantedPlanesComesBack(double first, double second, double third) {
    MatrixBuffer planes = MatrixBuffer.zeros(7, 7);
    double[] angles = {first, second, third};
    for (int k = 0; k < 3; k++) {
      planes.set(2 * k + 1, 2 * k, 2 * angles[k]);
    }
    MatrixBuffer a =
        Buffers.skew(
            ALGEBRA.fromBasis(
                ALGEBRA.backend().qr(Buffers.gaussian(7, 7, Buffers.seeded(1))).q(), planes));
    MatrixBuffer w = Precise.exp(a);
    MatrixBuffer log =
        RotationLog.of(ALGEBRA, w, MatrixBuffer.zeros(7, 7)).diagonalBlock(ALGEBRA, 0, 7);
    assertThat(Precise.exp(log).add(-1, w).norm()).isLessThan(1e-13);
    assertThat(log.norm()).isCloseTo(a.norm(), within(1e-13));
    // The logarithm's condition number grows as the reciprocal of the gap to a half turn.
    assertThat(log.add(-1, a).norm()).isLessThan(1e-13 / (Math.PI - Math.max(first, third)));
  }

  @ParameterizedTest
  @CsvSource({"0,2", "1e-6,4", "0.4,7", "2,9", "3.3,3", "3.3,41", "3.3,200"})
  void theFirstColumnsOfPlantedPlanesAreAsAccurateAsAsked(double widest, int n) {
    MatrixBuffer planes = MatrixBuffer.zeros(n, n);
    MatrixBuffer turned = MatrixBuffer.identity(n, n);
    for (int i = 0; i + 1 < n; i += 2) {
      double angle = widest * (1 - 0.1 * i / n);
      planes.set(i + 1, i, 2 * angle);
      turned.set(i, i, Math.cos(angle));
      turned.set(i + 1, i + 1, Math.cos(angle));
      turned.set(i + 1, i, Math.sin(angle));
      turned.set(i, i + 1, -Math.sin(angle));
    }
    MatrixBuffer basis = ALGEBRA.backend().qr(Buffers.gaussian(n, n, Buffers.seeded(n))).q();
    MatrixBuffer b = Buffers.skew(ALGEBRA.fromBasis(basis, planes));
    MatrixBuffer exact = ALGEBRA.fromBasis(basis, turned).block(0, 0, n, n / 2);
    for (double allowed : new double[] {1e-2, 1e-5, 1e-8, 1e-12}) {
      MatrixBuffer found = ALGEBRA.skewExpColumns(b, allowed, MatrixBuffer.zeros(n, n / 2));
      assertThat(found.add(-1, exact).norm()).isLessThan(allowed);
    }
  }

  @Test
  void aReflectionHasNoLogarithm() {
    assertThat(
            RotationLog.of(
                ALGEBRA, MatrixBuffer.identity(3, 3).scale(-1), MatrixBuffer.zeros(3, 3)))
        .isNull();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5, 1, 2})
  void theJacobianIsTheEndpointsDerivative(double beta) {
    MatrixBuffer v = Precise.velocity(ALGEBRA, 3, 2, 1.4, 1);
    MatrixBuffer change = Precise.velocity(ALGEBRA, 3, 2, 1, 2);
    MatrixBuffer slope =
        endpoint(beta, v.copy().add(1e-5, change))
            .add(-1, endpoint(beta, v.copy().add(-1e-5, change)))
            .scale(0.5e5);

    Jacobian jacobian = new Jacobian(ALGEBRA, beta, v);
    MatrixBuffer image = jacobian.apply(change);
    MatrixBuffer carried =
        ALGEBRA.times(
            ALGEBRA.times(Precise.exp(Tangents.generator(beta, v)), image),
            Precise.exp(Buffers.top(v).scale(1 - 2 * beta)));
    assertThat(carried.add(-1, slope).norm()).isLessThan(1e-8);
    MatrixBuffer other = Precise.velocity(ALGEBRA, 3, 2, 1, 3);
    assertThat(image.dot(other)).isCloseTo(change.dot(jacobian.adjoint(other)), within(1e-12));
  }

  private static MatrixBuffer endpoint(double beta, MatrixBuffer v) {
    return ALGEBRA.times(
        Precise.exp(Tangents.generator(beta, v)).block(0, 0, 5, 3),
        Precise.exp(Buffers.top(v).scale(1 - 2 * beta)));
  }
}
