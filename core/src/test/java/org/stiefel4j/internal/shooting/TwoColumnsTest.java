package org.stiefel4j.internal.shooting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.Accuracy;
import org.stiefel4j.Conventions;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.linalg.Matrix;

class TwoColumnsTest {
  private static final Stiefel STIEFEL = Stiefel.create().withTolerance(1e-12);
  private static final Frame X = STIEFEL.frame(Matrix.identity(4, 2));

  private static Solution solved(Frame y) {
    Algebra algebra = new Algebra(STIEFEL.backend());
    Pair pair = new Pair(X.matrix(), y.matrix());
    return TwoColumns.solve(
        new Request(algebra, 0.5, 1e-12, pair, null), pair.offset(algebra), new Trace(10));
  }

  private static void assertRecovered(Tangent v) {
    Solution found = solved(STIEFEL.exp(v));
    double length = STIEFEL.norm(v);
    assertThat(found.length()).isCloseTo(length, within(1e-15 + 1e-13 * length));
    assertThat(found.velocity().toMatrix().minus(v.matrix()).norm())
        .isLessThan(1e-15 + 1e-12 * length);
    assertThat(found.residual()).isLessThan(1e-12);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-7, 1e-3, 0.5, 1.5, 2.2})
  void recoversPlantedVelocities(double length) {
    for (int seed = 0; seed < 300; seed++) {
      assertRecovered(STIEFEL.randomTangent(X, seed).times(length));
    }
  }

  /** Each of the skew part and the two normal speeds may vanish or nearly so, or equal another. */
  @Test
  void recoversDegenerateVelocities() {
    double[] speeds = {0, 1e-9, 1e-4, 0.7, -0.7, Math.PI / 2};
    for (double skewPart : speeds) {
      for (double first : speeds) {
        for (double second : speeds) {
          if (skewPart * skewPart + first * first + second * second < 7) {
            assertRecovered(
                STIEFEL.tangent(
                    X,
                    Matrix.ofRowMajor(
                        4, 2, new double[] {0, -skewPart, skewPart, 0, first, 0, 0, second})));
          }
        }
      }
    }
  }

  @Test
  void leavesWhatItCannotProve() {
    Frame flipped = STIEFEL.frame(Matrix.ofRowMajor(4, 2, new double[] {1, 0, 0, -1, 0, 0, 0, 0}));
    assertThat(solved(flipped)).isNull();
    assertThat(STIEFEL.distance(X, flipped)).isCloseTo(Math.PI, within(1e-10));
  }

  @Test
  void isNeverLongerThanTheSearchOnUnrelatedFrames() {
    Stiefel general = STIEFEL.withBackend(Accuracy.onTrial(STIEFEL.backend()));
    RandomGenerator random = Conventions.seeded(1);
    for (int i = 0; i < 500; i++) {
      Frame x =
          i % 2 == 0 ? STIEFEL.randomFrame(5, 2, random) : STIEFEL.randomComplexFrame(3, 1, random);
      Frame y =
          i % 2 == 0 ? STIEFEL.randomFrame(5, 2, random) : STIEFEL.randomComplexFrame(3, 1, random);
      Tangent v = STIEFEL.log(x, y);
      assertThat(STIEFEL.norm(v)).isCloseTo(general.distance(x, y), within(1e-10));
      assertThat(Accuracy.error(STIEFEL, v, y)).isLessThan(1e-10);
    }
  }
}
