package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Matrix;

class DerivativesTest {
  @ParameterizedTest
  @MethodSource("org.stiefel4j.Fixtures#metrics")
  void derivativesMatchDifferencesAndUndoEachOther(Stiefel stiefel) {
    for (int[] shape : new int[][] {{3, 1}, {4, 4}, {5, 3}, {20, 4}}) {
      Tangent v = stiefel.randomTangent(stiefel.randomFrame(shape[0], shape[1], 1), 2).times(1.1);
      Tangent change = stiefel.randomTangent(v.base(), 3);
      Matrix slope =
          stiefel
              .exp(v.plus(change.times(1e-5)))
              .matrix()
              .minus(stiefel.exp(v.minus(change.times(1e-5))).matrix())
              .times(0.5e5);
      Tangent move = stiefel.expDerivative(v, change);
      assertThat(move.matrix().minus(slope).norm()).isLessThan(1e-8);
      assertThat(Fixtures.gap(stiefel.logDerivative(v, move), change)).isLessThan(1e-10);
    }
  }

  @Test
  void conjugateEndsHaveNoDerivative() {
    Stiefel stiefel = Fixtures.STIEFEL;
    Tangent v = stiefel.randomTangent(stiefel.randomFrame(3, 1, 1), 2).times(Math.PI);
    assertThatThrownBy(() -> stiefel.logDerivative(v, stiefel.randomTangent(stiefel.exp(v), 3)))
        .hasMessageContaining("conjugate");
  }

  static Stream<Stiefel> geometries() {
    return MassTest.geometries();
  }

  @ParameterizedTest
  @MethodSource("geometries")
  void hermiteIsOfFourthOrder(Stiefel stiefel) {
    assertThat(Math.log(worstError(stiefel, 8) / worstError(stiefel, 16)) / Math.log(2))
        .isBetween(3.7, 4.3);
  }

  /** The curve is exp(tA)·exp(t²B)·X for skew A and B, so its derivative has a closed form. */
  private static Tangent curve(Stiefel stiefel, double t) {
    Backend backend = stiefel.backend();
    Matrix g = stiefel.randomFrame(7, 7, 1).matrix();
    Matrix h = stiefel.randomFrame(7, 7, 2).matrix();
    Matrix a = g.minus(g.transposed()).times(0.6);
    Matrix b = h.minus(h.transposed()).times(0.4);
    Matrix outer = backend.exponential().of(a.times(t).toBuffer()).toMatrix();
    Matrix inner =
        Fixtures.product(
            backend.exponential().of(b.times(t * t).toBuffer()).toMatrix(), Matrix.identity(7, 3));
    return stiefel.tangent(
        stiefel.frame(Fixtures.product(outer, inner)),
        Fixtures.product(outer, Fixtures.product(a.plus(b.times(2 * t)), inner)));
  }

  private static double worstError(Stiefel stiefel, int pieces) {
    double[] times =
        IntStream.rangeClosed(0, pieces).mapToDouble(i -> (double) i / pieces).toArray();
    List<Tangent> samples = new ArrayList<>();
    for (int i = 0; i <= pieces; i++) {
      Tangent sample = curve(stiefel, times[i]);
      double sign = stiefel.alignment().isPresent() && i % 3 == 1 ? -1 : 1;
      samples.add(
          stiefel.tangent(
              stiefel.frame(sample.base().matrix().times(sign)), sample.matrix().times(sign)));
    }
    Interpolant hermite = stiefel.statistics().hermite(times, samples);
    return IntStream.range(0, pieces)
        .mapToDouble(i -> (i + 0.5) / pieces)
        .map(t -> stiefel.distance(hermite.at(t), curve(stiefel, t).base()))
        .max()
        .orElseThrow();
  }
}
