package org.stiefel4j.internal.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stiefel4j.internal.Spaces;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

class SymmetryTest {
  static Stream<Space> spaces() {
    return Stream.of(Field.values())
        .flatMap(
            field ->
                Stream.of(
                        Symmetries.NONE,
                        Symmetries.SIGNS,
                        Symmetries.MODES,
                        Symmetries.BASIS,
                        Symmetries.ofBlocks(List.of(2, 1)))
                    .map(symmetry -> Spaces.of(0.5, null, field, symmetry)));
  }

  @ParameterizedTest
  @MethodSource("spaces")
  void everyFormHasOneStandardFormKeyAndFloor(Space space) {
    Symmetry symmetry = space.symmetry();
    Matrix x = Spaces.frame(space, 6, 3, 1);
    Matrix form = symmetry.nearest(space.algebra(), Spaces.frame(space, 6, 3, 2), x);
    assertThat(
            symmetry
                .standardRepresentative(space.algebra(), form)
                .minus(symmetry.standardRepresentative(space.algebra(), x))
                .norm())
        .isLessThan(1e-12);
    assertThat(symmetry.key(form)).isCloseTo(symmetry.key(x), within(1e-10));
    assertThat(space.lowerBound(x, form)).isLessThan(1e-6);
  }

  @ParameterizedTest
  @MethodSource("spaces")
  void theHorizontalTangentsHaveTheDimensionThatIsClaimed(Space space) {
    Matrix x = Spaces.frame(space, 5, 3, 1);
    MatrixBuffer many = MatrixBuffer.zeros(40, x.rows() * x.columns());
    IntStream.range(0, 40)
        .forEach(
            i ->
                many.setBlock(
                    i,
                    0,
                    MatrixBuffer.wrap(1, many.columns(), Spaces.tangent(space, x, 1, i).data())));
    double[] squares =
        Spaces.ALGEBRA.backend().symmetricEigen(Spaces.ALGEBRA.outer(many, many)).values();
    assertThat(Arrays.stream(squares).filter(square -> square > 1e-10).count())
        .isEqualTo(space.dimension(x));
  }

  @Test
  void theNearestModesAreTheBestOfAllFortyEight() {
    Space space = Spaces.of(Symmetries.MODES);
    int[][] orders = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
    for (int seed = 0; seed < 20; seed++) {
      MatrixBuffer m =
          Spaces.ALGEBRA.cross(
              Spaces.frame(space, 5, 3, seed).toBuffer(),
              Spaces.frame(space, 5, 3, ~seed).toBuffer());
      double best =
          Stream.of(orders)
              .mapToDouble(
                  order ->
                      IntStream.range(0, 3).mapToDouble(j -> Math.abs(m.get(j, order[j]))).sum())
              .max()
              .orElseThrow();
      assertThat(
              Buffers.trace(
                  Spaces.ALGEBRA.times(m, Symmetries.MODES.nearestChange(Spaces.ALGEBRA, m))))
          .isCloseTo(best, within(1e-14));
    }
  }

  @Test
  void aChordalStartIgnoresSigns() {
    Matrix start =
        Symmetries.SIGNS.start(
            Spaces.circle(Symmetries.SIGNS, 0.1, 0.3 + Math.PI, 0.5), Spaces.onCircle(0), 20);
    assertThat(start.minus(Spaces.onCircle(0.3)).norm()).isLessThan(1e-12);
  }
}
