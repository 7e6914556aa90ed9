package org.stiefel4j.internal.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.stiefel4j.internal.Spaces;
import org.stiefel4j.internal.alignment.Symmetries;
import org.stiefel4j.internal.alignment.Symmetry;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

class SamplesTest {
  @Test
  void eachLossPullsAsItsFormulaSays() {
    Matrix center = Spaces.onCircle(0);
    ListedSamples samples = Spaces.circle(Symmetries.NONE, 0.2, 0.6, -0.1);
    Map<Loss, Double> expected =
        Map.of(
            new Loss.Squares(),
            0.7,
            new Loss.Distances(),
            1.0,
            new Loss.Gaussian(0.2),
            0.2 * Math.exp(-0.5) + 0.6 * Math.exp(-4.5) - 0.1 * Math.exp(-0.125));
    expected.forEach(
        (loss, sum) ->
            assertThat(
                    samples
                        .logSum(center, loss, Fidelity.FULL)
                        .sum(samples.space(), center)
                        .get(1, 0))
                .isCloseTo(sum / 3, within(1e-14)));
  }

  static Stream<Arguments> shortcuts() {
    return Stream.of(
        Arguments.of(Symmetries.NONE, 3, 2),
        Arguments.of(Symmetries.SIGNS, 3, 3),
        Arguments.of(Symmetries.BASIS, 9, 3));
  }

  /** Quaternions and panels of spans must give what the logarithms do one by one. */
  @ParameterizedTest
  @MethodSource("shortcuts")
  void aQuickPassIsTheSumOfItsLogarithms(Symmetry symmetry, int n, int p) {
    Space space = Spaces.of(symmetry);
    List<Matrix> frames =
        IntStream.range(0, 30).mapToObj(seed -> Spaces.frame(space, n, p, seed)).toList();
    Matrix center = Spaces.frame(space, n, p, 99);
    MatrixBuffer miss =
        ListedSamples.of(space, frames)
            .logSum(center, new Loss.Squares(), Fidelity.FULL)
            .sum(space, center);
    frames.forEach(y -> miss.add(-1.0 / 30, space.log(center, y).velocity()));
    assertThat(miss.norm()).isLessThan(1e-9);
  }

  @Test
  void coordinatesKeepTheDistancesAndLiftBack() {
    Space space = Spaces.of(Symmetries.NONE);
    Matrix x = Spaces.frame(space, 3000, 2, 0);
    List<Matrix> frames =
        IntStream.range(0, 4)
            .mapToObj(seed -> space.exp(x, Spaces.tangent(space, x, 0.7, seed)))
            .toList();
    Coordinates small = ListedSamples.of(space, frames).coordinates(true);
    List<Matrix> own = small.samples().frames();
    assertThat(own.get(0).rows()).isLessThan(13);
    assertThat(space.log(own.get(1), own.get(3)).length())
        .isCloseTo(space.log(frames.get(1), frames.get(3)).length(), within(1e-9));
    assertThat(small.lift(own.get(2)).minus(frames.get(2)).norm()).isLessThan(1e-7);
  }
}
