package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Masses that are singular, or nearly so. */
class AwkwardMassTest {
  private static final Stiefel PLAIN = Fixtures.STIEFEL;

  /** Puts arbitrary rows, which have no mass, below a frame's. */
  private static Matrix padded(Frame frame, int n, long seed) {
    MatrixBuffer rows =
        MatrixBuffer.wrap(
            n, frame.columns(), new Random(seed).doubles((long) n * frame.columns()).toArray());
    return rows.setBlock(0, 0, frame.matrix().toBuffer()).toMatrix();
  }

  @ParameterizedTest
  @CsvSource({"12,8,3,0.5", "12,8,3,1", "40,20,2,0.5", "9,4,3,0.5", "6,3,3,0.5"})
  void masslessRowsChangeNoLength(int n, int massive, int p, double beta) {
    Stiefel plain = PLAIN.withMetric(Metric.beta(beta));
    Stiefel lumped =
        plain.withMass(
            Mass.ofWeights(IntStream.range(0, n).mapToDouble(i -> i < massive ? 1 : 0).toArray()));
    Frame x = plain.randomFrame(massive, p, 1);
    List<Frame> frames = new ArrayList<>(Fixtures.around(plain, x, 0.4, 4, 2));
    List<Frame> padded =
        IntStream.range(0, 4).mapToObj(i -> lumped.frame(padded(frames.get(i), n, i))).toList();
    assertThat(lumped.statistics().mean(padded).variance())
        .isCloseTo(plain.statistics().mean(frames).variance(), within(1e-9));
    for (Frame y :
        List.of(
            frames.get(0),
            Fixtures.flip(frames.get(0), 0, 1),
            Fixtures.around(plain, x, 2, 1, 3).get(0))) {
      Geodesic found = lumped.connect(lumped.frame(padded(x, n, 8)), lumped.frame(padded(y, n, 9)));
      assertThat(found.length()).isCloseTo(plain.distance(x, y), within(1e-8));
      assertThat(found.report().residual()).isLessThan(1e-9);
    }
  }

  @Test
  void aDetourForWhichTheMassMayLeaveNoRoomIsRefused() {
    Stiefel lumped = PLAIN.withMass(Mass.ofWeights(1, 1, 1, 0, 0));
    Frame x = PLAIN.randomFrame(3, 2, 1);
    assertThatThrownBy(
            () ->
                lumped.connect(
                    lumped.frame(padded(x, 5, 1)), lumped.frame(padded(Fixtures.flip(x, 0), 5, 1))))
        .hasMessageContaining("massless rows");
  }

  @ParameterizedTest
  @CsvSource({
    "10,1e6,1",
    "10,1e8,1",
    "10,1e10,1",
    "10,1e10,2",
    "10,1e10,3",
    "10,1e10,4",
    "80,1e6,1",
    "80,1e10,1"
  })
  void centresAreThoseOfTheWhitenedFrames(int n, double condition, long seed) {
    Matrix turn = PLAIN.randomFrame(n, n, seed).matrix();
    MatrixBuffer roots = MatrixBuffer.zeros(n, n);
    MatrixBuffer inverses = MatrixBuffer.zeros(n, n);
    for (int i = 0; i < n; i++) {
      roots.set(i, i, Math.pow(condition, -0.5 * i / (n - 1)));
      inverses.set(i, i, 1 / roots.get(i, i));
    }
    Matrix root = Fixtures.product(turn, roots.toMatrix());
    Stiefel weighted = PLAIN.withMass(Mass.of(Fixtures.product(root, root.transposed())));
    List<Frame> frames = Fixtures.around(PLAIN, PLAIN.randomFrame(n, 2, 2), 0.4, 6, 3);
    List<Frame> mapped =
        frames.stream()
            .map(
                frame ->
                    weighted.nearestFrame(
                        Fixtures.product(
                            Fixtures.product(turn, inverses.toMatrix()), frame.matrix())))
            .toList();
    assertThat(weighted.statistics().mean(mapped).variance())
        .isCloseTo(PLAIN.statistics().mean(frames).variance(), within(1e-5));
    assertThat(weighted.statistics().median(mapped).variance())
        .isCloseTo(PLAIN.statistics().median(frames).variance(), within(1e-5));
  }
}
