package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.precise.ConditioningCase;
import org.stiefel4j.linalg.Matrix;

class PairwiseTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL;

  @ParameterizedTest
  @CsvSource({
    "3,2,3.1,0.5",
    "3,2,1,1",
    "5,1,2,0.5",
    "40,5,0.3,0.5",
    "40,5,1e-9,0.5",
    "7,3,3,0.5",
    "900,20,0.5,0.5"
  })
  void agreesWithALoopOverDistance(int n, int p, double radius, double beta) {
    Stiefel stiefel = STIEFEL.withMetric(Metric.beta(beta));
    List<Frame> frames =
        new ArrayList<>(Fixtures.around(stiefel, stiefel.randomFrame(n, p, 1), radius, 23, 2));
    frames.add(frames.get(21));
    frames.addAll(Fixtures.around(stiefel, frames.get(22), 1e-10, 1, 3));
    Matrix within = stiefel.statistics().pairwise(frames).matrix();
    Matrix between = stiefel.statistics().pairwise(frames.subList(0, 7), frames).matrix();
    assertThat(within).isEqualTo(within.transposed());
    for (int i = 0; i < frames.size(); i++) {
      for (int j = i; j < frames.size(); j++) {
        double expected = stiefel.distance(frames.get(i), frames.get(j));
        assertThat(within.get(i, j)).isCloseTo(expected, within(1e-14 + 1e-9 * expected));
        if (i < 7) {
          assertThat(between.get(i, j)).isCloseTo(expected, within(1e-14 + 1e-9 * expected));
        }
      }
    }
  }

  @Test
  void aPairWithNoGeodesicDoesNotLoseTheRest() {
    Frame x = STIEFEL.randomFrame(3, 3, 1);
    DistanceMatrix distances =
        STIEFEL.statistics().pairwise(List.of(x, Fixtures.flip(x, 0), Fixtures.flip(x, 0, 1)));
    assertThat(distances.failures())
        .extracting(failure -> List.of(failure.row(), failure.column()))
        .containsExactly(List.of(0, 1), List.of(1, 2));
    assertThat(distances.failures().get(0).reason()).contains("opposite determinants");
    assertThat(distances.matrix().get(2, 0)).isCloseTo(Math.PI, within(1e-12));
    assertThat(distances.matrix().get(1, 0)).isNaN();
  }

  @Test
  void alignsEachPairAndCountsWhatIsNotProved() {
    Frame x = STIEFEL.randomFrame(8, 3, 1);
    List<Frame> frames = List.of(x, Fixtures.flip(x, 2));
    assertThat(STIEFEL.statistics().pairwise(frames).unprovedPairs()).isOne();
    assertThat(STIEFEL.statistics().withAlignment(Alignment.SIGNS).pairwise(frames).matrix().norm())
        .isZero();
  }

  @Test
  void stopsWhenInterrupted() {
    Thread caller = Thread.currentThread();
    List<Frame> frames = Fixtures.around(STIEFEL, STIEFEL.randomFrame(20, 4, 1), 1, 200, 2);
    AtomicBoolean first = new AtomicBoolean(true);
    Throwable thrown =
        catchThrowable(
            () ->
                STIEFEL
                    .statistics()
                    .withProgress(
                        (done, total) -> {
                          if (first.getAndSet(false)) {
                            caller.interrupt();
                          }
                        })
                    .pairwise(frames));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(thrown).isInstanceOf(CancellationException.class);
  }

  @Test
  void neighboursUnderAnIllConditionedMassAreTheNearest() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      Matrix mass = ConditioningCase.MASS.mass(STIEFEL.algebra(), 1e8);
      Stiefel stiefel = STIEFEL.withMass(Mass.of(mass));
      // Frames that are long where the mass is light lose the most digits.
      Frame x =
          stiefel.nearestFrame(
              STIEFEL.backend().solve(mass.toBuffer(), Buffers.gaussian(32, 2, random)).toMatrix());
      double spread = Math.pow(10, -3 - seed % 4);
      List<Frame> frames =
          Stream.generate(() -> stiefel.exp(stiefel.randomTangent(x, random).times(spread)))
              .limit(20)
              .toList();
      Neighbors found = stiefel.statistics().nearestNeighbors(frames, 1);
      double least =
          frames.stream()
              .skip(1)
              .mapToDouble(y -> stiefel.distance(frames.get(0), y))
              .min()
              .orElseThrow();
      assertThat(found.distances().get(0, 0)).isEqualTo(least);
    }
  }
}
