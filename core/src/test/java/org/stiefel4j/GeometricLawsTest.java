package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.Matrix;

/**
 * What holds under every metric, symmetry, mass and field. A new one of any of them joins this
 * suite.
 */
@ParameterizedClass(name = "{0}")
@MethodSource("geometries")
class GeometricLawsTest {
  private static final int N = 7;
  private static final int P = 3;
  private static final double STEP = 1e-4;

  /** A geometry, with a change of form that it must not notice and the dimension of its points. */
  record Geometry(
      String name, Stiefel stiefel, boolean complex, ComplexMatrix change, int dimension) {
    Geometry(String name, Stiefel stiefel, Matrix change, int dimension) {
      this(name, stiefel, false, ComplexMatrix.of(change), dimension);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  @Parameter Geometry geometry;
  private Stiefel stiefel;
  private Frame x;
  private Frame y;
  private Tangent v;

  static Stream<Geometry> geometries() {
    Matrix root =
        Fixtures.STIEFEL.randomFrame(N, N, 9).matrix().plus(Matrix.identity(N, N).times(2));
    Mass dense = Mass.of(Fixtures.product(root.transposed(), root));
    return Fixtures.metrics()
        .flatMap(
            plain ->
                Stream.of(
                        symmetries("no mass", plain),
                        symmetries("weights", plain.withMass(Mass.ofWeights(1, 2, 3, 4, 5, 6, 7))),
                        symmetries("a dense mass", plain.withMass(dense)))
                    .flatMap(each -> each));
  }

  private static Stream<Geometry> symmetries(String mass, Stiefel stiefel) {
    String name = stiefel.metric() + ", " + mass + ", ";
    Matrix flips = Matrix.ofRows(new double[][] {{-1, 0, 0}, {0, 1, 0}, {0, 0, -1}});
    Matrix cycle = Matrix.ofRows(new double[][] {{0, -1, 0}, {0, 0, 1}, {1, 0, 0}});
    Matrix turn = Fixtures.STIEFEL.randomFrame(P, P, 8).matrix();
    ComplexMatrix phases = Fixtures.turns(true, 1, 1, 1, 1);
    return Stream.of(
        new Geometry(name + "unaligned", stiefel, Matrix.identity(P, P), 15),
        new Geometry(name + "signs", stiefel.withAlignment(Alignment.SIGNS), flips, 15),
        new Geometry(name + "modes", stiefel.withAlignment(Alignment.MODES), cycle, 15),
        new Geometry(name + "basis", stiefel.withAlignment(Alignment.BASIS), turn, 12),
        new Geometry(
            name + "blocks", stiefel.withBlocks(2, 1), false, Fixtures.turns(false, 1, 2, 1), 14),
        new Geometry(name + "complex", stiefel, true, ComplexMatrix.of(Matrix.identity(P, P)), 33),
        new Geometry(name + "phases", stiefel.withAlignment(Alignment.SIGNS), true, phases, 30),
        new Geometry(
            name + "complex modes",
            stiefel.withAlignment(Alignment.MODES),
            true,
            Fixtures.product(ComplexMatrix.of(cycle), phases),
            30),
        new Geometry(
            name + "complex basis",
            stiefel.withAlignment(Alignment.BASIS),
            true,
            Fixtures.turns(true, 1, P),
            24),
        new Geometry(
            name + "complex blocks",
            stiefel.withBlocks(1, 2),
            true,
            Fixtures.turns(true, 1, 1, 2),
            28));
  }

  @BeforeEach
  void draw() {
    stiefel = geometry.stiefel().withTolerance(1e-12);
    x =
        geometry.complex()
            ? stiefel.randomComplexFrame(N, P, new Random(1))
            : stiefel.randomFrame(N, P, 1);
    y = changed(near(x, 0.7, 2));
    v = stiefel.log(x, y);
  }

  private Frame near(Frame base, double distance, long seed) {
    return stiefel.exp(stiefel.randomTangent(base, seed).times(distance));
  }

  private Frame changed(Frame frame) {
    return Fixtures.changed(stiefel, frame, geometry.change());
  }

  private static Matrix slope(DoubleFunction<Matrix> curve) {
    return curve.apply(STEP).minus(curve.apply(-STEP)).times(0.5 / STEP);
  }

  @Test
  void expUndoesLog() {
    assertThat(stiefel.distance(stiefel.exp(v), y)).isLessThan(1e-10);
    assertThat(Fixtures.gap(stiefel.exp(v), stiefel.connect(x, y).end())).isLessThan(1e-10);
    assertThat(Fixtures.gap(stiefel.log(x, stiefel.exp(v.times(0.3))), v.times(0.3)))
        .isLessThan(1e-10);
    assertThat(stiefel.norm(v)).isCloseTo(stiefel.distance(x, y), within(1e-10));
  }

  @Test
  void distanceIsAMetricOnPointsAndNotOnForms() {
    double distance = stiefel.distance(x, y);
    Frame z = near(x, 0.5, 3);
    assertThat(stiefel.distance(y, x)).isCloseTo(distance, within(1e-10));
    assertThat(stiefel.distance(changed(x), y)).isCloseTo(distance, within(1e-10));
    assertThat(stiefel.distance(x, changed(x))).isLessThan(1e-10);
    assertThat(stiefel.distance(x, z) + stiefel.distance(z, y)).isGreaterThan(distance);
  }

  @Test
  void theDerivativeOfExpMatchesADifference() {
    Tangent change = stiefel.randomTangent(x, 4);
    Matrix slope = slope(t -> Fixtures.parts(stiefel.exp(v.plus(change.times(t)))));
    assertThat(Fixtures.parts(stiefel.expDerivative(v, change)).minus(slope).norm())
        .isLessThan(1e-7);
  }

  @Test
  void theDerivativeOfLogMatchesADifferenceAtEitherFormOfTheTarget() {
    for (Frame target : List.of(y, stiefel.exp(v))) {
      Tangent move = stiefel.randomTangent(target, 5);
      Matrix slope = slope(t -> Fixtures.parts(stiefel.log(x, stiefel.exp(move.times(t)))));
      assertThat(Fixtures.parts(stiefel.logDerivative(v, move)).minus(slope).norm())
          .isLessThan(1e-6);
    }
    assertThatThrownBy(() -> stiefel.logDerivative(v, stiefel.randomTangent(near(y, 0.1, 6), 5)))
        .hasMessageContaining("another frame");
  }

  @Test
  void theGradientOfHalfTheSquaredDistanceIsMinusTheLogarithm() {
    Tangent change = stiefel.randomTangent(x, 4);
    DoubleFunction<Double> energy =
        t -> Math.pow(stiefel.distance(stiefel.exp(change.times(t)), y), 2) / 2;
    assertThat((energy.apply(STEP) - energy.apply(-STEP)) / (2 * STEP))
        .isCloseTo(-stiefel.inner(v, change), within(1e-6));
  }

  @Test
  void transportKeepsInnerProductsAndTheDistancesThatTangentsLead() {
    Tangent any = stiefel.randomTangent(x, 4);
    Tangent log = stiefel.log(x, near(x, 0.2, 5));
    Tangent carried = stiefel.transport(log, v);
    assertThat(stiefel.norm(stiefel.transport(any, v))).isCloseTo(1, within(1e-12));
    assertThat(stiefel.inner(stiefel.transport(any, v), carried))
        .isCloseTo(stiefel.inner(any, log), within(1e-12));
    assertThat(stiefel.distance(carried.base(), stiefel.exp(carried)))
        .isCloseTo(stiefel.norm(log), within(1e-10));
    assertThat(Fixtures.gap(stiefel.transport(v, v), stiefel.connect(x, y).velocityAt(1)))
        .isLessThan(1e-10);
  }

  @Test
  void theComponentsFillTheDimensionAndNoMore() {
    List<Frame> frames = Fixtures.around(stiefel, x, 0.1, geometry.dimension() + 2, 6);
    Statistics statistics = stiefel.statistics();
    TangentPca pca = statistics.pca(frames, geometry.dimension());
    assertThat(Arrays.stream(pca.explainedVarianceRatio()).sum()).isCloseTo(1, within(1e-10));
    assertThat(Arrays.stream(pca.explainedVariance()).min().orElseThrow()).isGreaterThan(1e-9);
    assertThatThrownBy(() -> statistics.pca(frames, geometry.dimension() + 1))
        .hasMessageContaining("from 1 to " + geometry.dimension());
  }

  @Test
  void theMeanOfTwoIsHalfWay() {
    Frame mean = stiefel.statistics().mean(List.of(x, y)).frame();
    assertThat(stiefel.distance(mean, stiefel.exp(v.times(0.5)))).isLessThan(1e-9);
  }

  @Test
  void aTransportedTangentIsParallel() {
    Tangent log = stiefel.log(x, near(x, 0.2, 5));
    Geodesic way = stiefel.connect(x, y);
    Frame middle = way.at(0.5);
    // A parallel field has no covariant derivative: its ends, seen from the middle, are level.
    DoubleFunction<Matrix> seen =
        t ->
            Fixtures.parts(
                stiefel
                    .log(middle, stiefel.exp(way.transport(log, 0.5 + t).times(1e-3)))
                    .minus(
                        stiefel.log(
                            middle, stiefel.exp(way.transport(log, 0.5 + t).times(-1e-3)))));
    assertThat(seen.apply(0.01).minus(seen.apply(-0.01)).norm() / 0.02 / 2e-3).isLessThan(1e-4);
  }

  @Test
  void statisticsDoNotSeeForms() {
    List<Frame> frames = Fixtures.around(stiefel, x, 0.3, 5, 7);
    List<Frame> forms =
        List.of(
            frames.get(0),
            changed(frames.get(1)),
            frames.get(2),
            changed(frames.get(3)),
            frames.get(4));
    Statistics statistics = stiefel.statistics();
    Center mean = statistics.mean(forms);
    double[] distances =
        frames.stream().mapToDouble(frame -> stiefel.distance(mean.frame(), frame)).toArray();
    assertThat(mean.variance())
        .isCloseTo(Arrays.stream(distances).map(d -> d * d).sum() / 5, within(1e-10));
    assertThat(mean.lowerBound()).isLessThanOrEqualTo(mean.variance());
    Tangent pull =
        frames.stream()
            .map(frame -> stiefel.log(mean.frame(), frame))
            .reduce(Tangent::plus)
            .orElseThrow();
    assertThat(stiefel.norm(pull)).isLessThan(1e-9);
    assertThat(statistics.pairwise(forms).matrix().get(1, 2))
        .isCloseTo(stiefel.distance(frames.get(1), frames.get(2)), within(1e-10));
    double[] times = {0, 1, 2, 3, 4};
    assertThat(
            stiefel.distance(
                statistics.spline(times, forms).at(1.4), statistics.spline(times, frames).at(1.4)))
        .isLessThan(1e-9);
  }

  @Test
  void aRegressionRecoversAGeodesicAndIsStationaryOnNoisyFrames() {
    double[] times = {2001, 2002, 2002, 2004, 2005, 2007};
    List<Frame> exact =
        Arrays.stream(times).mapToObj(t -> changed(stiefel.exp(v.times((t - 2001) / 4)))).toList();
    Regression fit = stiefel.statistics().regress(times, exact);
    assertThat(stiefel.distance(fit.at(2005), y)).isLessThan(1e-9);
    assertThat(fit.rSquared()).isCloseTo(1, within(1e-12));
    List<Frame> noisy =
        IntStream.range(0, 6).mapToObj(i -> near(exact.get(i), 0.15, 10 + i)).toList();
    Regression best = stiefel.statistics().regress(times, noisy);
    Tangent direction = best.directions().get(0);
    Tangent shift = stiefel.log(direction.base(), near(direction.base(), 1, 3));
    Tangent turn = stiefel.log(direction.base(), near(direction.base(), 0.2, 4));
    DoubleFunction<Double> squares =
        s -> {
          Tangent own = stiefel.transport(direction.plus(turn.times(s)), shift.times(s));
          return IntStream.range(0, 6)
              .mapToDouble(
                  i ->
                      Math.pow(
                          stiefel.distance(
                              stiefel.exp(own.times(times[i] - best.origin()[0])), noisy.get(i)),
                          2))
              .sum();
        };
    assertThat(squares.apply(0)).isCloseTo(best.sumOfSquares(), within(1e-10));
    assertThat((squares.apply(STEP) - squares.apply(-STEP)) / STEP).isCloseTo(0, within(1e-6));
  }

  @Test
  void anInterpolantsVelocityMatchesADifference() {
    List<Frame> frames = List.of(x, changed(near(x, 0.3, 3)), y, near(y, 0.2, 4));
    Interpolation samples =
        stiefel
            .statistics()
            .interpolation(Matrix.ofRowMajor(4, 1, new double[] {0, 1, 3, 4}), frames);
    for (Scheme scheme : Scheme.values()) {
      Interpolation own =
          scheme == Scheme.HERMITE
              ? samples.withVelocities(
                  frames.stream().map(frame -> stiefel.randomTangent(frame, 1).times(0.2)).toList())
              : samples;
      Interpolant curve = own.withScheme(scheme).fit().extrapolating();
      for (double time : new double[] {1.6, 4.5}) {
        assertThat(
                Fixtures.parts(curve.velocityAt(time))
                    .minus(slope(t -> Fixtures.parts(curve.at(time + t))))
                    .norm())
            .as(scheme.name())
            .isLessThan(1e-6);
      }
    }
  }
}
