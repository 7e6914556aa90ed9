package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Pairs with a symmetry that their shortest geodesics do not share. */
class SymmetricPairsTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL;
  private static final int STEPS = 24;

  private static Frame realButComplex(long seed) {
    return STIEFEL.frame(STIEFEL.randomFrame(4, 2, seed).complexMatrix());
  }

  private static Frame withPhases(Frame frame, double first, double second) {
    double[] parts = {
      Math.cos(first), Math.sin(first), 0, 0, 0, 0, Math.cos(second), Math.sin(second)
    };
    return Fixtures.changed(
        STIEFEL, frame, ComplexMatrix.ofInterleaved(MatrixBuffer.wrap(2, 4, parts).toMatrix()));
  }

  @ParameterizedTest
  @ValueSource(longs = {11, 39, 56, 154, 156})
  void noPhasesBringRealFramesNearer(long seed) {
    Frame x = realButComplex(seed);
    Frame y = realButComplex(-seed);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < STEPS; i++) {
      for (int j = 0; j < STEPS; j++) {
        Frame form = withPhases(y, 2 * Math.PI * i / STEPS, 2 * Math.PI * j / STEPS);
        least = Math.min(least, STIEFEL.distance(x, form));
      }
    }
    assertThat(STIEFEL.withAlignmentNamed("phases").distance(x, y))
        .isBetween(least - 0.02, least + 1e-9);
  }

  /** Returns two frames on rows of their own, as even and odd modes are. */
  private static Frame inTwoClasses(long seed) {
    return STIEFEL.frame(
        MatrixBuffer.zeros(12, 6)
            .setBlock(0, 0, STIEFEL.randomFrame(6, 3, 2 * seed).matrix().toBuffer())
            .setBlock(6, 3, STIEFEL.randomFrame(6, 3, 2 * seed + 1).matrix().toBuffer())
            .toMatrix());
  }

  @ParameterizedTest
  @ValueSource(longs = {1606, 2275, 2567, 2732, 2938})
  void aDetourThatMixesTwoClassesOfModesIsNoShorter(long seed) {
    Frame x = inTwoClasses(seed);
    Frame y = inTwoClasses(-seed);
    Frame beside = Fixtures.around(STIEFEL, y, 1e-5, 1, 1).get(0);
    assertThat(STIEFEL.distance(x, y))
        .isLessThanOrEqualTo(STIEFEL.distance(x, beside) + STIEFEL.distance(beside, y));
  }
}
