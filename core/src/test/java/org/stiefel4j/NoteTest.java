package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stiefel4j.linalg.Matrix;

class NoteTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL;
  private static final Frame X = STIEFEL.randomFrame(12, 4, 1);

  private static Frame turn(double angle) {
    double c = Math.cos(angle);
    double s = Math.sin(angle);
    return STIEFEL.frame(Matrix.ofRows(new double[][] {{c, -s, 0}, {s, c, 0}, {0, 0, 1}}));
  }

  @Test
  void aPlainRotationGetsNoNote() {
    for (int degrees = 0; degrees < 165; degrees += 3) {
      assertThat(Note.onPairs(STIEFEL, List.of(turn(0)), List.of(turn(Math.toRadians(degrees)))))
          .isEmpty();
    }
  }

  @Test
  void scoresThatTearCloseFramesApartGetANote() {
    Function<DoubleStream, List<Note>> notes =
        angles -> Note.on(STIEFEL.statistics().pca(angles.mapToObj(NoteTest::turn).toList(), 1));
    DoubleStream around =
        DoubleStream.concat(
            IntStream.range(-10, 11).mapToDouble(i -> i / 20.0), DoubleStream.of(2.9, -2.9));
    assertThat(notes.apply(around)).extracting(Note::symptom).contains(Symptom.TORN);
    assertThat(notes.apply(DoubleStream.of(-2, -1, -0.1, 0, 0.1, 1, 2)))
        .extracting(Note::symptom)
        .doesNotContain(Symptom.TORN);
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
}
