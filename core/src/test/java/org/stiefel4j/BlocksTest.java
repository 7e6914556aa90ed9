package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stiefel4j.linalg.Matrix;

class BlocksTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL;

  @Test
  void blocksOfOneAreSignsAndOneBlockIsTheBasis() {
    Frame x = STIEFEL.randomFrame(7, 3, 1);
    Frame y = STIEFEL.randomFrame(7, 3, 2);
    assertThat(STIEFEL.withBlocks(1, 1, 1).log(x, y))
        .isEqualTo(STIEFEL.withAlignment(Alignment.SIGNS).log(x, y));
    assertThat(STIEFEL.withBlocks(3).log(x, y))
        .isEqualTo(STIEFEL.withAlignment(Alignment.BASIS).log(x, y));
  }

  /** The forms of a 2+1 frame are four circles, which a grid covers. */
  @ParameterizedTest
  @CsvSource({"0.5,3", "0.5,4", "0.5,7", "1,5", "0.25,5"})
  void noFormOnAGridIsNearer(double beta, int n) {
    Stiefel plain = STIEFEL.withMetric(Metric.beta(beta)).withTolerance(1e-6);
    for (int seed = 0; seed < (beta == 0.5 ? 10 : 2); seed++) {
      Frame x = plain.randomFrame(n, 3, 2 * seed);
      Frame y = plain.randomFrame(n, 3, 2 * seed + 1);
      double least = Double.POSITIVE_INFINITY;
      for (int form = 0; form < 4 * 24; form++) {
        double c = Math.cos(form / 4 * Math.PI / 12);
        double s = Math.sin(form / 4 * Math.PI / 12);
        double mirror = form % 2 == 0 ? 1 : -1;
        Matrix change =
            Matrix.ofRows(
                new double[][] {
                  {c, -mirror * s, 0}, {s, mirror * c, 0}, {0, 0, form % 4 < 2 ? 1 : -1}
                });
        Frame other = plain.frame(Fixtures.product(y.matrix(), change));
        least =
            Math.min(
                least,
                plain
                    .batches()
                    .distance(List.of(x), List.of(other))
                    .results()
                    .get(0)
                    .orElse(least));
      }
      Geodesic found = plain.withBlocks(2, 1).connect(x, y);
      assertThat(found.length()).isBetween(least - 0.03, least + 1e-5);
      assertThat(found.report().lowerBound()).isLessThan(least + 1e-5);
    }
  }

  @Test
  void aPublishedMethodJoinsTheFormThatWasChosen() {
    Frame x = STIEFEL.randomFrame(9, 4, 1);
    Frame y =
        Fixtures.changed(
            STIEFEL, Fixtures.around(STIEFEL, x, 0.5, 1, 2).get(0), Fixtures.turns(false, 3, 2, 2));
    Stiefel blocks = STIEFEL.withBlocks(2, 2);
    assertThat(blocks.withMethod(LogMethod.ssaf()).distance(x, y))
        .isCloseTo(blocks.distance(x, y), within(1e-9));
  }

  @Test
  void blocksAreSuggestedOnlyWhereColumnsMixInGroups() {
    Frame x = STIEFEL.randomFrame(40, 5, 1);
    List<Frame> near = Fixtures.around(STIEFEL, x, 0.3, 6, 2);
    List<Frame> turned =
        IntStream.range(0, 6)
            .mapToObj(
                i -> Fixtures.changed(STIEFEL, near.get(i), Fixtures.turns(false, i, 2, 2, 1)))
            .toList();

    assertThat(suggested(STIEFEL, List.of(x), turned)).containsExactly("2,2,1");
    assertThat(suggested(STIEFEL.withBlocks(2, 2, 1), List.of(x), turned)).isEmpty();
    assertThat(suggested(STIEFEL, List.of(Fixtures.flip(x, 1)), near)).isEmpty();
    assertThat(suggested(STIEFEL, List.of(STIEFEL.randomFrame(40, 5, 9)), turned)).isEmpty();
  }

  @Test
  void sizesMustAddUp() {
    Frame x = STIEFEL.randomFrame(6, 3, 1);
    for (Stiefel wrong :
        List.of(
            STIEFEL.withBlocks(2, 2),
            STIEFEL.withBlocks(4),
            STIEFEL.withAlignmentNamed("1, 1, 1, 1"))) {
      assertThatThrownBy(() -> wrong.distance(x, x))
          .hasMessageContaining("add up to 4 columns, but the frames have 3");
      assertThatThrownBy(() -> wrong.statistics().mean(List.of(x)))
          .hasMessageContaining("add up to 4");
      assertThatThrownBy(() -> wrong.align(x, x)).hasMessageContaining("add up to 4");
    }
    assertThatThrownBy(() -> STIEFEL.withBlocks(2, 0)).hasMessageContaining("size");
  }

  private static List<String> suggested(Stiefel stiefel, List<Frame> xs, List<Frame> ys) {
    return Note.onPairs(stiefel, xs, ys).stream()
        .filter(note -> note.symptom() == Symptom.ROTATED_GROUPS)
        .map(Note::value)
        .toList();
  }
}
