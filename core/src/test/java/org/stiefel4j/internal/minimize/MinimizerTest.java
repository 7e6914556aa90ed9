package org.stiefel4j.internal.minimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stiefel4j.internal.Spaces;
import org.stiefel4j.internal.alignment.Symmetries;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.samples.FrameDomain;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

class MinimizerTest {
  private static final Domain FLAT = (point, step) -> List.of(point.get(0).plus(step.toMatrix()));
  private static final Minimizer.Budget LIMITS =
      new Minimizer.Budget("It", 1e-9, 500, true, () -> {});

  private record Plain(
      List<Matrix> point,
      Fidelity fidelity,
      double cost,
      MatrixBuffer gradient,
      double gradientNorm)
      implements Value {
    @Override
    public double noise(double tolerance) {
      return 1e-14 * (1 + Math.abs(cost)) + tolerance;
    }

    double x() {
      return point.get(0).get(0, 0);
    }
  }

  /** Takes a function that gives the cost and then the gradient. */
  private static Evaluator<Plain> flat(UnaryOperator<double[]> function) {
    return (point, fidelity) -> {
      double[] both = function.apply(point.get(0).toRowMajor());
      MatrixBuffer gradient =
          MatrixBuffer.wrap(1, both.length - 1, Arrays.copyOfRange(both, 1, both.length));
      return new Plain(point, fidelity, both[0], gradient, gradient.norm());
    };
  }

  private static Minimizer<Plain> from(Evaluator<Plain> objective, double... start) {
    return new Minimizer<>(objective, FLAT, LIMITS, List.of(Matrix.ofRows(start)), Fidelity.FULL);
  }

  private static double[] rosenbrock(double[] x) {
    double bend = x[1] - x[0] * x[0];
    return new double[] {
      Math.pow(1 - x[0], 2) + 100 * bend * bend, -2 * (1 - x[0]) - 400 * x[0] * bend, 200 * bend
    };
  }

  @Test
  void itFollowsRosenbrocksValley() {
    Minimizer<Plain> state = from(flat(MinimizerTest::rosenbrock), -1.2, 1);
    state.run(1e-9);
    assertThat(state.current().point().get(0).toRowMajor())
        .containsExactly(new double[] {1, 1}, within(1e-8));
    assertThat(state.updates()).isLessThan(100);
  }

  @Test
  void itRetreatsFromNanAndNeverSettlesOnIt() {
    UnaryOperator<double[]> barrier = x -> new double[] {20 * x[0] - Math.log(x[0]), 20 - 1 / x[0]};
    assertThat(from(flat(barrier), 0.5).finish().x()).isCloseTo(0.05, within(1e-10));
    assertThatThrownBy(from(flat(x -> new double[] {Double.NaN, Double.NaN}), 1)::finish)
        .isInstanceOf(Unsettled.class);
  }

  @Test
  void aWrongGradientOrTooFewUpdatesEndUnsettled() {
    assertThatThrownBy(from(flat(x -> new double[] {x[0] > 1 ? 2 : 1, -1}), 1)::finish)
        .isInstanceOf(Unsettled.class);
    assertThatThrownBy(from(flat(x -> new double[] {x[0], 1}), 1)::finish)
        .isInstanceOfSatisfying(Unsettled.class, e -> assertThat(e.updates()).isEqualTo(500));
  }

  @Test
  void roughValuesLeadTheWayAndAFullOneEndsIt() {
    List<Fidelity> used = new ArrayList<>();
    Evaluator<Plain> blurred =
        (point, fidelity) -> {
          used.add(fidelity);
          double centre = 2 + fidelity.tolerance() / 10;
          return flat(x -> new double[] {Math.cosh(x[0] - centre), Math.sinh(x[0] - centre)})
              .at(point, fidelity);
        };
    Plain end =
        new Minimizer<>(
                blurred,
                FLAT,
                new Minimizer.Budget("It", 1e-9, 99, false, () -> {}),
                List.of(Matrix.ofRows(new double[] {0})),
                Fidelity.after(1))
            .finish();
    assertThat(end.x()).isCloseTo(2, within(1e-9));
    assertThat(end.fidelity()).isEqualTo(Fidelity.FULL);
    assertThat(used).filteredOn(Fidelity::isFull).hasSizeLessThan(used.size() / 2);
  }

  static Stream<Space> spaces() {
    UnaryOperator<MatrixBuffer> mass = a -> a.copy().scale(4);
    return Stream.of(
        Spaces.of(Symmetries.NONE), Spaces.of(Symmetries.BASIS),
        Spaces.of(1.5, mass, Field.REAL, Symmetries.SIGNS),
            Spaces.of(1, null, Field.COMPLEX, Symmetries.SIGNS));
  }

  /** The least of trace XᵀAX, for each of two frames, is the sum of the lowest eigenvalues. */
  @ParameterizedTest
  @MethodSource("spaces")
  void aProductOfFramesFindsTheLowestEigenvalues(Space space) {
    Algebra algebra = space.algebra();
    int width = space.field().width();
    List<Matrix> start = List.of(Spaces.frame(space, 7, 3, 1), Spaces.frame(space, 4, 1, 2));
    FrameDomain domain = new FrameDomain(space, start);
    Evaluator<Plain> traces =
        (point, fidelity) -> {
          double cost = 0;
          List<MatrixBuffer> parts = new ArrayList<>();
          for (Matrix x : point) {
            MatrixBuffer image = x.toBuffer();
            Arrays.setAll(image.data(), at -> image.data()[at] * (1 + at / x.columns() / width));
            cost += image.dot(algebra.weighted(x.toBuffer())) / width;
            parts.add(space.unflattened(x, space.tangent(x, image.scale(2))));
          }
          MatrixBuffer gradient = FrameDomain.joined(parts);
          return new Plain(
              point, fidelity, cost, gradient, Math.sqrt(domain.inner(gradient, gradient)));
        };
    assertThat(new Minimizer<>(traces, domain, LIMITS, start, Fidelity.FULL).finish().cost())
        .isCloseTo(1 + 2 + 3 + 1, within(1e-12));
  }

  @Test
  void theSearchKeepsTheLowestWellAndCountsItsVotes() {
    // The wells are at −1 and 1, and the left one is the deeper.
    Evaluator<Plain> wells =
        flat(
            x ->
                new double[] {
                  Math.pow(x[0] * x[0] - 1, 2) - 0.1 * (Math.pow(x[0], 3) - 3 * x[0]),
                  (x[0] * x[0] - 1) * (4 * x[0] - 0.3)
                });
    Starts<Plain> starts = new Starts<>((found, known) -> Math.abs(found.x() - known.x()) < 0.05);
    DoubleStream.of(0.8, 1.2, -0.8, 0.9, -1.1).forEach(x -> starts.add(() -> from(wells, x)));
    starts.add(() -> from(flat(x -> new double[] {Double.NaN, Double.NaN}), 0));
    assertThat(starts.best().finish().x()).isCloseTo(-1, within(1e-9));
    assertThat(starts.votes()).isEqualTo(new Starts.Votes(6, 2));
    assertThat(starts.votes().areInDoubt()).isTrue();
  }
}
