package org.stiefel4j.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.internal.Spaces;
import org.stiefel4j.internal.alignment.Symmetries;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.internal.samples.ListedSamples;
import org.stiefel4j.internal.samples.Loss;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

class CentersTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1})
  void everyGradientIsThatOfItsCost(double beta) {
    Space space = Spaces.of(beta, null, Field.REAL, Symmetries.SIGNS);
    Matrix x = Spaces.frame(space, 6, 2, 0);
    ListedSamples samples =
        ListedSamples.of(
            space,
            IntStream.range(1, 6)
                .mapToObj(i -> space.exp(x, Spaces.tangent(space, x, 0.1 * i, i)))
                .toList());
    MatrixBuffer v = Spaces.tangent(space, x, 1e-4, 9);
    for (Loss loss : List.of(new Loss.Squares(), new Loss.Distances(), new Loss.Gaussian(0.3))) {
      Function<Matrix, CenterCost.Point> at =
          frame ->
              CenterCost.descent(samples, loss, frame, Fidelity.FULL, () -> {})
                  .run(Double.MAX_VALUE);
      double rise =
          (at.apply(space.exp(x, v)).cost() - at.apply(space.exp(x, v.copy().scale(-1))).cost())
              / 2;
      assertThat(at.apply(x).gradient().dot(space.flattened(x, v))).isCloseTo(rise, within(1e-10));
    }
  }

  @Test
  void onTheCircleTheCentresAreThoseOfTheAngles() {
    ListedSamples samples = Spaces.circle(Symmetries.NONE, 0, 0.1, 0.2, 1, 1.2);
    CenterSearch.Fit mean = new CenterSearch(samples, new Loss.Squares(), done -> {}).run();
    assertThat(mean.frame().minus(Spaces.onCircle(0.5)).norm()).isLessThan(1e-10);
    assertThat(mean.proof().lowerBound().get()).isCloseTo(0.248, within(1e-9));
    assertThat(
            new CenterSearch(samples, new Loss.Distances(), done -> {})
                .run()
                .frame()
                .minus(Spaces.onCircle(0.2))
                .norm())
        .isLessThan(1e-10);
    assertThat(new KMeans(samples, 2, null).run(0, (done, all) -> {}).cost())
        .isCloseTo(0.04 / 5, within(1e-10));
    MeanShift.Modes modes = new MeanShift(samples, 0.11).run(done -> {});
    assertThat(modes.modes()).hasSize(2);
    assertThat(modes.members().distances())
        .containsExactly(new double[] {0.1, 0, 0.1, 0.1, 0.1}, within(1e-8));
  }
}
