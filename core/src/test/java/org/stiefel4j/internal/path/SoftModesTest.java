package org.stiefel4j.internal.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.log.ReducedPair;
import org.stiefel4j.linalg.Backends;
import org.stiefel4j.linalg.MatrixBuffer;

/** Two columns that turn by θ in their own plane bow out of it with a curvature of 1 − θ²/π². */
class SoftModesTest {
  private static final Algebra ALGEBRA = new Algebra(Backends.preferred());
  private static final Lobatto RULE = Lobatto.ofDegree(10);

  private static MatrixBuffer turnedBy(double angle) {
    double cosine = Math.cos(angle);
    double sine = Math.sin(angle);
    return MatrixBuffer.wrap(4, 2, new double[] {cosine, -sine, sine, cosine, 0, 0, 0, 0});
  }

  private static FramePath pathOf(double angle) {
    ReducedPair pair = new ReducedPair(ALGEBRA, 1, 1e-10, turnedBy(angle));
    FramePath path = new FramePath(ALGEBRA, pair, RULE, FramePath.scratchFor(ALGEBRA, pair));
    MatrixBuffer field = MatrixBuffer.zeros(RULE.count(), 8);
    for (int k = 0; k < RULE.count(); k++) {
      PathNode.write(turnedBy(angle * RULE.times[k]), k, field);
    }
    assertThat(path.moveTo(field)).isTrue();
    return path;
  }

  /** Returns how much of a bow is left after the Hessian and then the preconditioner. */
  private static double shareRestored(FramePath path) {
    MatrixBuffer bow = MatrixBuffer.zeros(RULE.count(), 8);
    for (int k = 1; k + 1 < RULE.count(); k++) {
      bow.set(k, 4, Math.sin(Math.PI * RULE.times[k]));
    }
    MatrixBuffer force = bow.copy();
    MatrixBuffer back = bow.copy();
    path.hessian(bow, force);
    path.precondition(force, back);
    return back.dot(bow) / bow.dot(bow);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2.9, 3.0, 3.1})
  void theyUndoACurvatureThatAFlatSpaceLeaves(double angle) {
    FramePath path = pathOf(angle);
    double curvature = 1 - Math.pow(angle / Math.PI, 2);
    assertThat(shareRestored(path)).isCloseTo(curvature, within(1e-8));
    SoftModes modes = path.softModes();
    assertThat(modes.mixtures().values())
        .containsExactly(new double[] {curvature, curvature}, within(1e-8));
    path.allowFor(modes);
    assertThat(shareRestored(path)).isBetween(0.8, 1.0);
  }

  @Test
  void aNarrowTurnHasNone() {
    assertThat(pathOf(2).softModes()).isNull();
  }
}
