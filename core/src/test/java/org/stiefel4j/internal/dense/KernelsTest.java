package org.stiefel4j.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.linalg.Backends;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.Passes;
import org.stiefel4j.linalg.internal.SmallProducts;

/** The loops that stand in for a backend, against definitions and planted answers. */
class KernelsTest {
  private static final Algebra ALGEBRA = new Algebra(Backends.preferred());
  private final RandomGenerator random = Buffers.seeded(1);

  private MatrixBuffer withEigenvalues(double[] values) {
    int n = values.length;
    return ALGEBRA.spectralSum(ALGEBRA.backend().qr(Buffers.gaussian(n, n, random)).q(), values);
  }

  @ParameterizedTest
  @EnumSource(Transpose.class)
  void smallProductsFollowTheDefinitionAtOddAndEvenEdges(Transpose transpose) {
    for (int size = 0; size < 27; size++) {
      MatrixBuffer a = Buffers.gaussian(1 + size % 3, 1 + size / 3 % 3, random);
      MatrixBuffer b = Buffers.gaussian(a.columns(), 1 + size / 9, random);
      MatrixBuffer c = Buffers.gaussian(a.rows(), b.columns(), random);
      MatrixBuffer truth = c.copy().scale(3);
      for (int i = 0; i < c.data().length; i++) {
        for (int k = 0; k < a.columns(); k++) {
          truth.data()[i] += 2 * a.get(i / c.columns(), k) * b.get(k, i % c.columns());
        }
      }
      SmallProducts.multiply(
          transpose,
          2,
          transpose.left() ? a.transposed() : a,
          transpose.right() ? b.transposed() : b,
          3,
          c);
      assertThat(c.data()).containsExactly(truth.data(), within(1e-14));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 48, 49, 80, 81})
  void plantedEigenvaluesComeBackEvenIfRepeated(int n) {
    double[] values =
        IntStream.range(0, n).mapToDouble(i -> Math.floor(i / 2.0) / n - 0.2).toArray();
    MatrixBuffer a = withEigenvalues(values);
    double widest = Math.max(-values[0], values[n - 1]);
    assertThat(ALGEBRA.spectralBound(a)).isBetween(widest - 1e-14, 1.07 * widest);
    assertThat(ALGEBRA.backend().symmetricEigenvalues(a)).containsExactly(values, within(1e-14));
    assertEigensystem(a, values);
  }

  @Test
  void rowsThatNeedNoReflectionAreLeftAsTheyAre() {
    double[] values = {-0.5, -0.25, 0, 0, 0.25, 0.5, 0.75, 1};
    MatrixBuffer a =
        MatrixBuffer.zeros(8, 8)
            .setBlock(0, 0, withEigenvalues(new double[] {-0.5, 0.25, 1}))
            .setBlock(5, 5, withEigenvalues(new double[] {-0.25, 0.5, 0.75}));
    assertEigensystem(a, values);
  }

  private static void assertEigensystem(MatrixBuffer a, double[] values) {
    SymmetricEigen eigen = ALGEBRA.backend().symmetricEigen(a);
    MatrixBuffer vectors = eigen.vectors();
    assertThat(eigen.values()).containsExactly(values, within(1e-14));
    assertThat(ALGEBRA.cross(vectors, vectors).addToDiagonal(-1).maxAbs()).isLessThan(1e-14);
    assertThat(ALGEBRA.spectralSum(vectors, values).add(-1, a).maxAbs()).isLessThan(1e-14);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 40, 41, 90})
  void eliminationTellsDefinitenessAndTheDeterminantsSign(int n) {
    double[] values = IntStream.rangeClosed(1, n).asDoubleStream().toArray();
    MatrixBuffer a = withEigenvalues(values);
    assertThat(ALGEBRA.isPositive(a, -0.999)).isTrue();
    assertThat(ALGEBRA.isPositive(a, -1.001)).isFalse();
    assertThat(ALGEBRA.fromBasis(ALGEBRA.whitening(a.copy()), a).addToDiagonal(-1).maxAbs())
        .isLessThan(1e-13);
    assertThat(Determinants.isNegative(a)).isFalse();
    assertThat(Determinants.isNegative(a.addToDiagonal(-1.5))).isTrue();
  }

  @ParameterizedTest
  @EnumSource(Field.class)
  void aRootHasThePlantedRankAndLeadsBackToOrthonormalDirections(Field field) {
    int rank = 3 * field.width();
    MatrixBuffer columns =
        ALGEBRA.times(
            field.restrict(Buffers.gaussian(20, rank, random)),
            field.restrict(Buffers.gaussian(rank, 10, random)));
    MatrixBuffer gram = ALGEBRA.cross(columns, columns);
    PivotedCholesky root = PivotedCholesky.of(gram, field, 1e-12 * gram.maxAbs());
    MatrixBuffer factor = root.factor();
    assertThat(factor.rows()).isEqualTo(rank);
    assertThat(field.restrict(factor.copy()).data()).containsExactly(factor.data(), within(1e-12));
    MatrixBuffer identity = MatrixBuffer.zeros(rank, rank).addToDiagonal(1);
    MatrixBuffer directions = ALGEBRA.times(columns, root.combinations(identity));
    assertThat(ALGEBRA.cross(directions, directions).addToDiagonal(-1).maxAbs()).isLessThan(1e-13);
    assertThat(ALGEBRA.times(directions, factor).data())
        .containsExactly(columns.data(), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 181, 183})
  void passesAgreeWithPlainLoopsOnEitherSideOfGoingParallel(int n) {
    MatrixBuffer a = Buffers.gaussian(n, n, random);
    MatrixBuffer b = Buffers.gaussian(n, n, random);
    double[] truth = a.copy().scale(2).add(-3, b).data();
    assertThat(Passes.combine(a.copy(), 2, a, -3, b).data()).isEqualTo(truth);
    assertThat(Passes.combine(a.copy(), new double[] {2, -3}, List.of(a, b)).data())
        .isEqualTo(truth);
    assertThat(Passes.add(a.copy().scale(2), -3, b).data()).isEqualTo(truth);
    assertThat(Passes.dot(a, b)).isCloseTo(a.dot(b), within(1e-10));
    MatrixBuffer mixed = a.copy().scale(2).add(-1, a.transposed());
    assertThat(Buffers.mix(3, 1, a, a).add(-1, mixed).maxAbs()).isLessThan(1e-14);
  }

  @Test
  void anglesAreRightToAFewUlpsAtEveryScale() {
    for (int i = 0; i < 2000; i++) {
      double y = Math.pow(10, random.nextDouble(-12, 12) * random.nextDouble());
      double truth = StrictMath.atan2(y, 1);
      assertThat(Angles.atan2(y, 1)).isCloseTo(truth, within(8 * Math.ulp(truth)));
    }
    assertThat(Angles.acos(0)).isEqualTo(Math.PI / 2);
    assertThat(Angles.acos(1)).isZero();
  }

  @Test
  void aWorkspaceLendsABufferAgainOnlyAfterItsScope() {
    try (Workspace workspace = Workspace.open(2, 2)) {
      MatrixBuffer kept = workspace.take(2, 2);
      MatrixBuffer passing;
      try (var unused = workspace.scope()) {
        passing = workspace.take(2, 2);
      }
      assertThat(workspace.take(2, 2)).isSameAs(passing).isNotSameAs(kept);
      assertThat(workspace.take(2, 2)).isNotIn(passing, kept);
    }
  }
}
