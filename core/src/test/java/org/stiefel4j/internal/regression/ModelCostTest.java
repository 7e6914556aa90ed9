package org.stiefel4j.internal.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.internal.Spaces;
import org.stiefel4j.internal.alignment.Symmetries;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.internal.samples.FrameDomain;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

class ModelCostTest {
  private static final double[][] COVARIATES = {
    {0, 1e9}, {1, 1e9 + 2}, {2, 1e9 + 1}, {3, 1e9 + 7}, {5, 1e9}
  };
  private static final Design DESIGN =
      Design.of(Spaces.ALGEBRA, COVARIATES, new int[] {0, 1}, new double[] {1, 1, 1, 1, 1});

  @Test
  void aDesignIsWhiteOrNothing() {
    assertThat(DESIGN.origin()).containsExactly(2.2, 1e9 + 2);
    assertThat(Spaces.ALGEBRA.cross(DESIGN.rows(), DESIGN.rows()).addToDiagonal(-5).norm())
        .isLessThan(1e-12);
    assertThat(
            Design.of(Spaces.ALGEBRA, COVARIATES, new int[] {0, 1}, new double[] {1, 0, 0, 1, 0}))
        .isNull();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1})
  void theGradientIsThatOfTheCost(double beta) {
    Space space = Spaces.of(beta, null, Field.REAL, Symmetries.NONE);
    Matrix x = Spaces.frame(space, 6, 2, 0);
    List<Matrix> frames =
        IntStream.range(1, 6)
            .mapToObj(i -> space.exp(x, Spaces.tangent(space, x, 0.6, i)))
            .toList();
    ModelCost cost = new ModelCost(space, DESIGN, frames, place -> place);
    List<Matrix> point =
        List.of(
            x,
            Spaces.tangent(space, x, 0.3, 7).toMatrix(),
            Spaces.tangent(space, x, 0.3, 8).toMatrix());
    MatrixBuffer step =
        FrameDomain.joined(
            IntStream.range(9, 12).mapToObj(seed -> Spaces.tangent(space, x, 1e-4, seed)).toList());
    double rise =
        (cost.at(cost.moved(point, step), Fidelity.FULL).cost()
                - cost.at(cost.moved(point, step.copy().scale(-1)), Fidelity.FULL).cost())
            / 2;
    assertThat(cost.inner(cost.at(point, Fidelity.FULL).gradient(), step))
        .isCloseTo(rise, within(1e-10));
  }

  @Test
  void aGeodesicIsTheSameFromEveryOrigin() {
    Space space = Spaces.of(0.8, null, Field.REAL, Symmetries.NONE);
    Matrix x = Spaces.frame(space, 6, 2, 0);
    GeodesicModel model =
        new GeodesicModel(new double[] {1}, x, List.of(Spaces.tangent(space, x, 1, 1).toMatrix()));
    assertThat(
            model
                .about(space, new double[] {9})
                .at(space, new double[] {4})
                .minus(model.at(space, new double[] {4}))
                .norm())
        .isLessThan(1e-12);
  }
}
