package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixArray;

class InterpolationTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL;

  /** A smooth surface of frames that owes nothing to the exponential. */
  private static Frame surface(double s, double t) {
    Matrix base = STIEFEL.randomFrame(7, 3, 1).matrix();
    return STIEFEL.nearestFrame(
        base.plus(STIEFEL.randomFrame(7, 3, 2).matrix().times(0.4 * Math.sin(2 * s)))
            .plus(STIEFEL.randomFrame(7, 3, 3).matrix().times(0.3 * s * s + 0.2 * t)));
  }

  private static double[] unevenTimes(int pieces) {
    return IntStream.rangeClosed(0, pieces)
        .mapToDouble(i -> (i + (i % 2) * 0.3) / pieces)
        .toArray();
  }

  private static Interpolant through(String scheme, Stiefel stiefel, double[] times) {
    List<Frame> frames = Arrays.stream(times).mapToObj(time -> surface(time, 0)).toList();
    return switch (scheme) {
      case "geodesic" -> stiefel.statistics().piecewiseGeodesic(times, frames);
      case "spline" -> stiefel.statistics().spline(times, frames);
      default ->
          stiefel.statistics().radialBasis(Matrix.ofRowMajor(times.length, 1, times), frames);
    };
  }

  private static double worstError(Interpolant curve, double from, double to) {
    return IntStream.rangeClosed(0, 150)
        .mapToDouble(i -> from + (to - from) * i / 150)
        .map(time -> Fixtures.gap(curve.at(time), surface(time, 0)))
        .max()
        .orElseThrow();
  }

  /** Radial cubics have natural ends, so their full order shows only away from them. */
  @ParameterizedTest
  @CsvSource({"geodesic,2,0,0.5", "spline,3,0,0.5", "spline,3,0,1", "rbf,4,0.35,0.5"})
  void passesThroughItsSamplesAndShowsItsOrder(
      String scheme, int order, double margin, double beta) {
    Stiefel stiefel = STIEFEL.withMetric(Metric.beta(beta));
    Interpolant coarse = through(scheme, stiefel, unevenTimes(20));
    for (double time : unevenTimes(20)) {
      assertThat(Fixtures.gap(coarse.at(time), surface(time, 0))).isLessThan(1e-9);
    }
    double gain =
        worstError(coarse, margin, 1 - margin)
            / worstError(through(scheme, stiefel, unevenTimes(40)), margin, 1 - margin);
    assertThat(Math.log(gain) / Math.log(2)).isCloseTo(order, within(0.35));
  }

  @Test
  void theSplineHasNoCornersWhereTheGeodesicPathDoes() {
    double[] times = unevenTimes(4);
    ToDoubleFunction<Interpolant> corner =
        curve ->
            Arrays.stream(times)
                .map(
                    t ->
                        curve
                                .at(t + 1e-5)
                                .matrix()
                                .plus(curve.at(t - 1e-5).matrix())
                                .minus(curve.at(t).matrix().times(2))
                                .norm()
                            / 1e-5)
                .max()
                .orElseThrow();
    assertThat(corner.applyAsDouble(through("spline", STIEFEL, times).extrapolating()))
        .isLessThan(1e-3);
    assertThat(corner.applyAsDouble(through("geodesic", STIEFEL, times).extrapolating()))
        .isGreaterThan(0.1);
  }

  @Test
  void radialBasisTakesSeveralParametersInAnyUnits() {
    double[][] sites =
        IntStream.range(0, 36)
            .mapToObj(i -> new double[] {i % 6 / 5.0, i / 6 * 2000})
            .toArray(double[][]::new);
    Interpolant surface =
        STIEFEL
            .statistics()
            .radialBasis(
                Matrix.ofRows(sites),
                Stream.of(sites).map(site -> surface(site[0], site[1] / 1e4)).toList());
    assertThat(Fixtures.gap(surface.at(0.2, 4000), surface(0.2, 0.4))).isLessThan(1e-9);
    assertThat(Fixtures.gap(surface.at(0.5, 5500), surface(0.5, 0.55))).isLessThan(2e-3);
  }

  @Test
  void extrapolationMustBeAskedFor() {
    Tangent v = STIEFEL.randomTangent(surface(0, 0), 1);
    Interpolant line =
        STIEFEL.statistics().spline(new double[] {3, 2}, List.of(STIEFEL.exp(v), v.base()));
    assertThatThrownBy(() -> line.at(3.5))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("3.5", "2.0 to 3.0");
    assertThat(Fixtures.gap(line.extrapolating().at(3.5), STIEFEL.exp(v.times(1.5))))
        .isLessThan(1e-9);
  }

  @Test
  void repeatedParametersAreRefused() {
    assertThatThrownBy(() -> through("spline", STIEFEL, new double[] {0, 1, 1}))
        .hasMessageContaining("same time");
    assertThatThrownBy(() -> through("rbf", STIEFEL, new double[] {0, 1, 1}))
        .hasMessageContaining("distinct");
  }

  @ParameterizedTest
  @CsvSource({"3,3,SPLINE", "3,3,GEODESIC", "9,3,SPLINE"})
  void manyTimesAtOnceAreThoseOfOneTimeEach(int n, int p, Scheme scheme) {
    Stiefel stiefel = Fixtures.STIEFEL;
    List<Frame> samples = new ArrayList<>(List.of(stiefel.randomFrame(n, p, 1)));
    IntStream.range(0, 3)
        .forEach(
            i ->
                samples.add(
                    stiefel.exp(stiefel.randomTangent(samples.get(i), i).times(0.02 + 0.6 * i))));
    Interpolant curve =
        stiefel
            .statistics()
            .interpolation(Matrix.ofRowMajor(4, 1, new double[] {0, 1, 1.5, 4}), samples)
            .withScheme(scheme)
            .fit()
            .extrapolating();
    // The times are out of order, and include the samples' own and some beyond them.
    double[] times =
        IntStream.range(0, 2500).mapToDouble(i -> i * 7 % 2500 / 500.0 - 0.5).toArray();
    Matrix points = Matrix.ofRowMajor(times.length, 1, times);
    FrameArray frames = curve.atEach(points);
    MatrixArray rates = curve.derivativesAtEach(points);
    for (int i = 0; i < times.length; i += 25) {
      assertThat(frames.get(i).matrix().minus(curve.at(times[i]).matrix()).norm())
          .isLessThan(times[i] == 1.5 ? Double.MIN_NORMAL : 2e-10);
      assertThat(stiefel.orthonormalityError(frames.get(i).dense())).isLessThan(1e-13);
      assertThat(rates.get(i).parts().minus(curve.velocityAt(times[i]).matrix()).norm())
          .isLessThan(1e-9);
    }
  }

  @ParameterizedTest
  @EnumSource(Scheme.class)
  void crossValidationEqualsRefittingWithoutEachSample(Scheme scheme) {
    Stiefel stiefel = STIEFEL.withAlignment(Alignment.SIGNS);
    double[] times = {0.5, 0, 0.9, 0.2, 1.4, 0.75, 1.1, 0.3};
    Tangent u = STIEFEL.randomTangent(STIEFEL.randomFrame(12, 4, 1), 2);
    Tangent w = STIEFEL.randomTangent(STIEFEL.randomFrame(12, 4, 1), 3);
    List<Tangent> samples =
        Arrays.stream(times)
            .mapToObj(
                t ->
                    Fixtures.flip(
                        STIEFEL.exp(u.times(t).plus(w.times(t * t / 3))), (int) (t * 9) % 4))
            .map(frame -> STIEFEL.randomTangent(frame, 4))
            .toList();
    Function<int[], Interpolation> through =
        places -> {
          List<Tangent> own = Arrays.stream(places).mapToObj(samples::get).toList();
          Matrix at =
              Matrix.ofRowMajor(
                  places.length, 1, Arrays.stream(places).mapToDouble(i -> times[i]).toArray());
          Interpolation plain =
              stiefel.statistics().interpolation(at, own.stream().map(Tangent::base).toList());
          return scheme == Scheme.HERMITE ? plain.withVelocities(own) : plain.withScheme(scheme);
        };
    CrossValidation found = through.apply(IntStream.range(0, 8).toArray()).crossValidate();
    assertThat(found.samples()).containsExactly(0, 2, 3, 5, 6, 7);
    for (int k = 0; k < 6; k++) {
      int left = found.samples()[k];
      Frame predicted =
          through
              .apply(IntStream.range(0, 8).filter(i -> i != left).toArray())
              .fit()
              .at(times[left]);
      assertThat(found.errors()[k])
          .isCloseTo(stiefel.distance(predicted, samples.get(left).base()), within(1e-9));
    }
    assertThat(found.nearest()[0])
        .isEqualTo(stiefel.distance(samples.get(0).base(), samples.get(7).base()));
  }

  @Test
  void manySamplesAreCrossValidatedAsFitsWithoutEachWouldBe() {
    Random random = new Random(1);
    double[][] points =
        Stream.generate(() -> new double[] {random.nextDouble(), random.nextDouble()})
            .limit(40)
            .toArray(double[][]::new);
    List<Frame> frames =
        Stream.of(points)
            .map(at -> Rotations.ofRotationVector(at[0], Math.sin(2 * at[1]), at[0] * at[1]))
            .toList();
    double[] errors =
        STIEFEL.statistics().interpolation(Matrix.ofRows(points), frames).crossValidate().errors();
    for (int i = 0; i < points.length; i++) {
      List<double[]> sites = new ArrayList<>(List.of(points));
      List<Frame> others = new ArrayList<>(frames);
      sites.remove(i);
      others.remove(i);
      Frame predicted =
          STIEFEL
              .statistics()
              .radialBasis(Matrix.ofRows(sites.toArray(double[][]::new)), others)
              .extrapolating()
              .at(points[i]);
      assertThat(errors[i])
          .isCloseTo(STIEFEL.distance(predicted, frames.get(i)), withinPercentage(3));
    }
  }

  @Test
  void theLocalSchemeIsCrossValidatedWithoutEachSamplesOwnFrame() {
    double[][] points = Matrix.ofRowMajor(60, 2, new Random(2).doubles(120).toArray()).toRows();
    List<Frame> frames =
        new ArrayList<>(
            Stream.of(points)
                .map(at -> Rotations.ofRotationVector(at[0], Math.sin(2 * at[1]), at[0] * at[1]))
                .toList());
    Function<List<Frame>, double[]> errors =
        own ->
            STIEFEL
                .statistics()
                .interpolation(Matrix.ofRows(points), own)
                .withScheme(Scheme.LOCAL)
                .crossValidate()
                .errors();
    assertThat(Arrays.stream(errors.apply(frames)).max().orElseThrow()).isLessThan(1e-3);
    frames.set(7, STIEFEL.exp(STIEFEL.randomTangent(frames.get(7), 1).times(0.2)));
    assertThat(errors.apply(frames)[7]).isCloseTo(0.2, within(1e-3));
  }

  @Test
  void radialFunctionsRefuseMoreSamplesThanFit() {
    Matrix points = Matrix.ofRowMajor(100_000, 2, new Random(1).doubles(200_000).toArray());
    List<Frame> frames = STIEFEL.randomFrames(3, 1, 100_000, false, 1);
    assertThatThrownBy(() -> STIEFEL.statistics().radialBasis(points, frames))
        .hasMessageContainingAll("100000 samples", "local");
  }
}
