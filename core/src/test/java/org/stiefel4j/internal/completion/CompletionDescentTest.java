package org.stiefel4j.internal.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stiefel4j.internal.Spaces.ALGEBRA;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.log.Completion;
import org.stiefel4j.internal.log.ReducedPair;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.linalg.MatrixBuffer;

class CompletionDescentTest {
  private static final int P = 4;

  private static MatrixBuffer planted(double length) {
    MatrixBuffer v = Tangents.projectCoordinates(Buffers.gaussian(2 * P, P, Buffers.seeded(5)));
    return v.scale(length / Tangents.length(0.5, v));
  }

  private static CompletionDescent descentTo(MatrixBuffer velocity) {
    MatrixBuffer target = Tangents.endpoint(ALGEBRA, 0.5, velocity);
    return new CompletionDescent(
        ALGEBRA,
        new ReducedPair(ALGEBRA, 0.5, 1e-11, target),
        Completion.nearest(ALGEBRA, target),
        new Trace(100));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1, 2.5})
  void itEndsAtThePlantedVelocity(double length) {
    CompletionDescent.LocalMinimum found = descentTo(planted(length)).run(20, (at, step) -> false);
    assertThat(found.velocity().minus(planted(length).toMatrix()).norm()).isLessThan(1e-9);
    assertThat(found.length()).isCloseTo(length, within(1e-10));
  }

  @Test
  void aVetoOrALackOfUpdatesEndsItWithNothing() {
    assertThat(descentTo(planted(2.5)).run(20, (at, step) -> true)).isNull();
    assertThat(descentTo(planted(2.5)).run(0, (at, step) -> false)).isNull();
  }

  @Test
  void theModelHasTheDerivativesOfTheEnergy() {
    Completion at = descentTo(planted(2.5)).position();
    MatrixBuffer turn = Tangents.projectCoordinates(Buffers.gaussian(P, P, Buffers.seeded(6)));
    double h = 1e-3;
    double ahead = at.copy().turn(at, turn.copy().scale(h)).energy();
    double behind = at.copy().turn(at, turn.copy().scale(-h)).energy();
    MatrixBuffer image = MatrixBuffer.zeros(P, P);
    new NewtonModel(ALGEBRA, at, P).hessian(turn, image);
    assertThat(at.gradient().dot(turn)).isCloseTo((ahead - behind) / (2 * h), within(1e-5));
    assertThat(image.dot(turn))
        .isCloseTo((ahead + behind - 2 * at.energy()) / (h * h), within(1e-3));
  }
}
