package org.stiefel4j.internal.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.Metric;
import org.stiefel4j.Stiefel;
import org.stiefel4j.internal.Precise;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.geometry.Reduction;
import org.stiefel4j.internal.geometry.Span;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.linalg.Backends;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Each bound is held against paths whose lengths are known, and that are often not shortest. */
class BoundsTest {
  private static final Algebra ALGEBRA = new Algebra(Backends.preferred());

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.3, 0.5, 0.75, 1, 2})
  void noBoundFromAPlantedGeodesicExceedsAShorterPath(double beta) {
    Stiefel stiefel = Stiefel.create().withMetric(Metric.beta(beta));
    int proved = 0;
    int overshot = 0;
    for (int seed = 0; seed < 120; seed++) {
      int p = 2 + seed % 3;
      MatrixBuffer v = Precise.velocity(ALGEBRA, p, p, 0.5 + seed / 30.0, seed);
      Frame x = stiefel.frame(Matrix.identity(2 * p, p));
      Frame y = stiefel.exp(stiefel.tangent(x, v.toMatrix()));
      Geodesic shortest = stiefel.connect(x, y);
      assertThat(stiefel.exp(shortest.velocity()).matrix().minus(y.matrix()).norm())
          .isLessThan(1e-9);
      Request request = new Request(ALGEBRA, beta, 1e-10, new Pair(x.matrix(), y.matrix()), null);
      Reduction reduction = new Span(ALGEBRA, x.matrix().toBuffer(), y.matrix().toBuffer());
      double length = Tangents.length(beta, v);
      double bound = Bounds.forGeodesic(request, reduction, v);
      assertThat(bound).as("seed " + seed).isLessThanOrEqualTo(shortest.length() + 1e-8);
      assertThat(Bounds.forPair(beta, reduction)).isLessThanOrEqualTo(shortest.length() + 1e-8);
      proved += bound == length ? 1 : 0;
      overshot += shortest.length() < length - 1e-6 ? 1 : 0;
    }
    assertThat(proved).isGreaterThan(10);
    assertThat(overshot).isGreaterThan(10);
  }

  @Test
  void theInjectivityRadiusIsThePublishedOne() {
    assertThat(Bounds.injectivityRadius(0.5)).isCloseTo(Math.PI * Math.sqrt(0.8), within(1e-15));
    assertThat(Bounds.injectivityRadius(1)).isCloseTo(Math.PI, within(1e-15));
    assertThat(Bounds.injectivityRadius(2)).isZero();
  }

  @Test
  void theGreatestFallIsTheBestOfAllSignsOfOneDeterminant() {
    assertThat(Convexity.greatestFall(new double[] {-3, -1, 2}, false)).isEqualTo(8);
    assertThat(Convexity.greatestFall(new double[] {-3, 1, 2}, false)).isEqualTo(4);
    assertThat(Convexity.greatestFall(new double[] {3, 1, 2}, true)).isEqualTo(-2);
  }
}
