package org.stiefel4j.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.internal.Spaces;
import org.stiefel4j.internal.alignment.Symmetries;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.geometry.Blocks;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

class RoutesTest {
  private static Request between(Space space, Matrix x, Matrix y) {
    return new Request(space.algebra(), space.beta(), 1e-10, new Pair(x, y), null);
  }

  /** The rows go by a closed form, a rotation of space, shooting, a completion and a path. */
  @ParameterizedTest
  @CsvSource({"0.5, 7, 1, 2", "0.5, 3, 2, 2", "0.5, 20, 4, 0.5", "0.5, 8, 3, 2.6", "1, 8, 3, 2.6"})
  void eachRouteGivesAPlantedVelocityInEveryForm(double beta, int n, int p, double length) {
    Space space = Spaces.of(beta, null, Field.REAL, Symmetries.NONE);
    Matrix x = Spaces.frame(space, n, p, 1);
    MatrixBuffer v = Spaces.tangent(space, x, length, 2);
    Request request = between(space, x, space.exp(x, v));
    assertThat(new Auto().velocity(request, space.trace()).add(-1, v).norm()).isLessThan(1e-8);
    assertThat(new Auto().measure(request, space.trace(), false).length())
        .isCloseTo(length, within(1e-9));
    assertThat(new Auto().solve(request, space.trace()).residual()).isLessThan(1e-10);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1, 2})
  void aDescentOverTurnsUndoesAPlantedOne(double beta) {
    Space space = Spaces.of(beta, null, Field.REAL, Symmetries.ofBlocks(List.of(2, 1)));
    Matrix x = Spaces.frame(space, 7, 3, 1);
    MatrixBuffer turn = MatrixBuffer.wrap(3, 3, new double[] {0.8, -0.6, 0, 0.6, 0.8, 0, 0, 0, 1});
    Request request =
        between(
            space,
            x,
            Spaces.ALGEBRA
                .times(space.exp(x, Spaces.tangent(space, x, 0.7, 2)).toBuffer(), turn)
                .toMatrix());
    BlockRoute route =
        new BlockRoute(
            request, Blocks.of(List.of(2, 1), Field.REAL), request.pair().overlaps(Spaces.ALGEBRA));
    BlockRoute.Turned found =
        TurnCost.finish(
            route.descent(MatrixBuffer.identity(3, 3), space.trace()), 1e-10, space.trace());
    assertThat(found.solution().length()).isCloseTo(0.7, within(1e-9));
    assertThat(found.change().transposed().minus(turn.toMatrix()).norm()).isLessThan(1e-7);
  }
}
