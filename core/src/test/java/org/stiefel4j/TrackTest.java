package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

class TrackTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL;

  /** The shapes go through lanes, buffers and pages of their own. */
  @ParameterizedTest
  @CsvSource({
    "modes, 5, 3, 700",
    "modes, 200, 4, 40",
    "signs, 3, 1, 700",
    "signs, 90, 3, 300",
    "basis, 5, 3, 700"
  })
  void aSweepComesBackAsItWasBeforeItWasShuffled(String alignment, int n, int p, int count) {
    Stiefel aligned = STIEFEL.withAlignmentNamed(alignment);
    Frame start = STIEFEL.randomFrame(n, p, 1);
    Tangent way = aligned.project(start, STIEFEL.randomTangent(start, 2).matrix());
    List<Frame> sweep =
        IntStream.range(0, count).mapToObj(i -> STIEFEL.exp(way.times(i / 200.0))).toList();
    Random random = new Random(3);
    List<Frame> given = new ArrayList<>(List.of(start));
    sweep.stream()
        .skip(1)
        .forEach(
            x ->
                given.add(STIEFEL.frame(times(x, shuffle(p, !alignment.equals("signs"), random)))));

    Track track = aligned.statistics().track(given);

    for (int i = 0; i < count; i++) {
      Matrix found = track.frames().get(i).matrix();
      assertThat(found.minus(sweep.get(i).matrix()).norm()).isLessThan(1e-10);
      assertThat(found.minus(times(given.get(i), track.changes().get(i).matrix())).norm())
          .isLessThan(1e-12);
    }
  }

  @Test
  void unrelatedFramesAreMatchedAsEachPairAloneIs() {
    List<Frame> given = STIEFEL.randomFrames(5, 4, 100, false, 1);
    List<Frame> found = STIEFEL.statistics().track(given).frames();
    for (int i = 1; i < given.size(); i++) {
      assertThat(
              found
                  .get(i)
                  .matrix()
                  .minus(STIEFEL.align(found.get(i - 1), given.get(i), Alignment.MODES).matrix())
                  .norm())
          .isZero();
    }
  }

  private static Matrix times(Frame x, Matrix change) {
    return STIEFEL
        .backend()
        .multiply(Transpose.NEITHER, x.matrix().toBuffer(), change.toBuffer())
        .toMatrix();
  }

  private static Matrix shuffle(int p, boolean anyOrder, Random random) {
    List<Integer> sources = new ArrayList<>(IntStream.range(0, p).boxed().toList());
    if (anyOrder) {
      Collections.shuffle(sources, random);
    }
    MatrixBuffer change = MatrixBuffer.zeros(p, p);
    IntStream.range(0, p)
        .forEach(j -> change.set(sources.get(j), j, random.nextBoolean() ? 1 : -1));
    return change.toMatrix();
  }
}
