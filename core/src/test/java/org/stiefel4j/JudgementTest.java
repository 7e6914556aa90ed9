package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.stiefel4j.linalg.Matrix;

/** The rules that every front end shares. */
class JudgementTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL;
  private static final Frame X = STIEFEL.randomFrame(12, 4, 1);

  @Test
  void roundingIsForgivenUpToOneLimit() {
    Rounding rounding = STIEFEL.rounding();
    assertThat(Fixtures.gap(rounding.frame(X.matrix().times(1.004)).frame(), X)).isLessThan(1e-14);
    assertThatThrownBy(() -> rounding.frame(X.matrix().times(1.006)))
        .hasMessageContainingAll("0.0120", "0.01.");
    Tangent v = STIEFEL.randomTangent(X, 2);
    assertThat(Fixtures.gap(rounding.tangent(X, v.matrix().plus(X.matrix().times(0.004))), v))
        .isLessThan(1e-14);
    assertThat(rounding.tangent(X, X.matrix().times(1e-10)).matrix().norm()).isLessThan(1e-20);
    assertThatThrownBy(() -> rounding.tangent(X, v.matrix().plus(X.matrix().times(0.02))))
        .hasMessageContaining("not tangent");
  }

  @Test
  void onlyAnAlignmentThatIsNeededAndNotInUseIsMissing() {
    List<Frame> near = Fixtures.around(STIEFEL, X, 0.2, 3, 2);
    List<Frame> flipped = near.stream().map(frame -> Fixtures.flip(frame, 1)).toList();
    Matrix swap =
        Matrix.ofRows(new double[][] {{0, 1, 0, 0}, {1, 0, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}});
    List<Frame> swapped = List.of(STIEFEL.frame(Fixtures.product(X.matrix(), swap)));
    Batches bySigns = STIEFEL.withAlignment(Alignment.SIGNS).batches();
    assertThat(STIEFEL.batches().missingAlignments(List.of(X), near)).isEmpty();
    assertThat(STIEFEL.batches().missingAlignments(List.of(X), flipped))
        .containsExactly(Alignment.SIGNS);
    assertThat(bySigns.missingAlignments(List.of(X), flipped)).isEmpty();
    assertThat(bySigns.missingAlignments(flipped, swapped)).containsExactly(Alignment.MODES);
  }

  @Test
  void namesAreReadInEitherCaseOrRefusedWithTheChoices() {
    assertThat(List.of(Metric.named("Euclidean"), Metric.named("1")))
        .containsOnly(Metric.euclidean());
    assertThat(Alignment.named("modes")).isEqualTo(Alignment.MODES);
    assertThatThrownBy(() -> Metric.named("round")).hasMessageContainingAll("canonical", "'round'");
    assertThatThrownBy(() -> Scheme.named("cubic")).hasMessageContainingAll("'cubic'", "spline");
  }

  @ParameterizedTest
  @EnumSource(Scheme.class)
  void crossValidationEqualsRefittingWithoutEachSample(Scheme scheme) {
    Stiefel stiefel = STIEFEL.withAlignment(Alignment.SIGNS);
    double[] times = {0.5, 0, 0.9, 0.2, 1.4, 0.75, 1.1, 0.3};
    Tangent u = STIEFEL.randomTangent(X, 2);
    Tangent w = STIEFEL.randomTangent(X, 3);
    List<Tangent> samples =
        Arrays.stream(times)
            .mapToObj(
                t ->
                    Fixtures.flip(
                        STIEFEL.exp(u.times(t).plus(w.times(t * t / 3))), (int) (t * 9) % 4))
            .map(frame -> STIEFEL.randomTangent(frame, 4))
            .toList();
    Function<int[], Interpolation> through =
        places -> {
          List<Tangent> own = Arrays.stream(places).mapToObj(samples::get).toList();
          Matrix at =
              Matrix.ofRowMajor(
                  places.length, 1, Arrays.stream(places).mapToDouble(i -> times[i]).toArray());
          Interpolation plain =
              stiefel.statistics().interpolation(at, own.stream().map(Tangent::base).toList());
          return scheme == Scheme.HERMITE ? plain.withVelocities(own) : plain.withScheme(scheme);
        };
    CrossValidation found = through.apply(IntStream.range(0, 8).toArray()).crossValidate();
    assertThat(found.samples()).containsExactly(0, 2, 3, 5, 6, 7);
    for (int k = 0; k < 6; k++) {
      int left = found.samples()[k];
      Frame predicted =
          through
              .apply(IntStream.range(0, 8).filter(i -> i != left).toArray())
              .fit()
              .at(times[left]);
      assertThat(found.errors()[k])
          .isCloseTo(stiefel.distance(predicted, samples.get(left).base()), within(1e-9));
    }
    assertThat(found.nearest()[0])
        .isEqualTo(stiefel.distance(samples.get(0).base(), samples.get(7).base()));
  }
}
