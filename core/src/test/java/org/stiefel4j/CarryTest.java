package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.Matrix;

/** What goes with a basis follows it, under every geometry. */
class CarryTest {
  private static final int N = 7;
  private static final int P = 3;
  private static final double[] TIMES = {0, 1, 2.5, 3, 4.5};
  private static final Matrix COLUMN = Matrix.ofRowMajor(TIMES.length, 1, TIMES);

  static Stream<GeometricLawsTest.Geometry> geometries() {
    return GeometricLawsTest.geometries()
        .filter(one -> one.stiefel().metric().beta() == 0.5 || one.name().contains("no mass"));
  }

  private static ComplexMatrix adjoint(ComplexMatrix a) {
    return ComplexMatrix.of(a.real().transposed(), a.imaginary().transposed().times(-1));
  }

  private static ComplexMatrix lifted(Frame x, ComplexMatrix a) {
    return Fixtures.product(x.complexMatrix(), Fixtures.product(a, adjoint(x.complexMatrix())));
  }

  private static double gap(ComplexMatrix a, ComplexMatrix b) {
    return a.interleaved().minus(b.interleaved()).norm();
  }

  private static List<Frame> samples(GeometricLawsTest.Geometry geometry) {
    Stiefel stiefel = geometry.stiefel();
    Frame x =
        geometry.complex()
            ? stiefel.randomComplexFrame(N, P, new Random(1))
            : stiefel.randomFrame(N, P, 1);
    Tangent u = stiefel.randomTangent(x, 2);
    Tangent v = stiefel.randomTangent(x, 3);
    return Arrays.stream(TIMES)
        .mapToObj(t -> stiefel.exp(u.times(t / 8).plus(v.times(t * t / 80))))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("geometries")
  void theChangeIsWhatAnAlignmentApplied(GeometricLawsTest.Geometry geometry) {
    Stiefel stiefel = geometry.stiefel();
    List<Frame> frames = samples(geometry);
    Frame y = Fixtures.changed(stiefel, frames.get(2), geometry.change());
    assertThat(
            gap(
                Fixtures.product(
                    y.complexMatrix(), stiefel.change(frames.get(0), y).complexMatrix()),
                stiefel.align(frames.get(0), y).complexMatrix()))
        .isLessThan(1e-13);
    assertThat(gap(stiefel.change(y, frames.get(2)).complexMatrix(), geometry.change()))
        .isLessThan(1e-12);
  }

  @ParameterizedTest
  @MethodSource("geometries")
  void fullSizeResultsDoNotDependOnTheFormsThatTheSamplesCameIn(
      GeometricLawsTest.Geometry geometry) {
    Stiefel stiefel = geometry.stiefel();
    List<Frame> frames = samples(geometry);
    List<ComplexMatrix> operators =
        IntStream.range(0, TIMES.length).mapToObj(i -> Fixtures.turns(true, i, P)).toList();
    List<Frame> others = new ArrayList<>(frames);
    List<ComplexMatrix> otherOperators = new ArrayList<>(operators);
    List<ComplexMatrix> otherFactors = new ArrayList<>(operators);
    for (int i : new int[] {0, 1, 3}) {
      others.set(i, Fixtures.changed(stiefel, frames.get(i), geometry.change()));
      otherFactors.set(i, Fixtures.product(adjoint(geometry.change()), operators.get(i)));
      otherOperators.set(i, Fixtures.product(otherFactors.get(i), geometry.change()));
    }
    Statistics statistics = stiefel.statistics();
    List<Function<List<Frame>, FittedBasis>> fits =
        new ArrayList<>(
            List.of(
                own -> statistics.regress(TIMES, own),
                own -> statistics.regress(COLUMN, own, 1.5)));
    for (Scheme scheme : List.of(Scheme.GEODESIC, Scheme.SPLINE, Scheme.RBF, Scheme.LOCAL)) {
      fits.add(own -> statistics.interpolation(COLUMN, own).withScheme(scheme).fit());
    }
    for (Function<List<Frame>, FittedBasis> fit : fits) {
      FittedBasis one = fit.apply(frames);
      FittedBasis other = fit.apply(others);
      assertThat(
              gap(
                  lifted(one.at(1.7), one.complexOperators(operators).complexAt(1.7)),
                  lifted(other.at(1.7), other.complexOperators(otherOperators).complexAt(1.7))))
          .isLessThan(1e-7);
      assertThat(
              gap(
                  Fixtures.product(
                      one.at(1.7).complexMatrix(),
                      one.complexCoefficients(operators).complexAt(1.7)),
                  Fixtures.product(
                      other.at(1.7).complexMatrix(),
                      other.complexCoefficients(otherFactors).complexAt(1.7))))
          .isLessThan(1e-7);
      if (other instanceof Interpolant) {
        assertThat(
                gap(
                    lifted(other.at(3), other.complexOperators(otherOperators).complexAt(3)),
                    lifted(frames.get(3), operators.get(3))))
            .isLessThan(1e-7);
      }
    }
  }

  private static List<Matrix> numbers(DoubleUnaryOperator value) {
    return Arrays.stream(TIMES)
        .mapToObj(t -> Matrix.ofRows(new double[] {value.applyAsDouble(t)}))
        .toList();
  }

  private static Frame onCircle(double angle) {
    return Fixtures.frame(new double[] {Math.cos(angle)}, new double[] {Math.sin(angle)});
  }

  @Test
  void eachSchemeIsExactForItsDegreeEvenWhereTheFramesTurnPastAHalfCircle() {
    Statistics statistics = Fixtures.STIEFEL.statistics().withAlignment(Alignment.SIGNS);
    List<Frame> frames =
        Arrays.stream(TIMES)
            .mapToObj(t -> onCircle(0.8 * t + (t == 1 || t == 3 ? Math.PI : 0)))
            .toList();
    List<Matrix> line = numbers(t -> (2 + 3 * t) * (t == 1 || t == 3 ? -1 : 1));
    Interpolation samples = statistics.interpolation(COLUMN, frames);
    for (double t : new double[] {-0.5, 0.3, 1.9, 4, 5}) {
      for (FittedBasis fit :
          List.of(
              samples.fit().extrapolating(),
              samples.withScheme(Scheme.SPLINE).fit().extrapolating(),
              samples.withScheme(Scheme.RBF).fit().extrapolating(),
              samples.withScheme(Scheme.LOCAL).fit().extrapolating(),
              statistics.regress(TIMES, frames),
              statistics.regress(COLUMN, frames, 1))) {
        assertThat(fit.at(t).matrix().get(1, 0) * fit.coefficients(line).at(t).get(0, 0))
            .isCloseTo(Math.sin(0.8 * t) * (2 + 3 * t), within(1e-7));
      }
    }
    for (Scheme scheme : List.of(Scheme.SPLINE, Scheme.LOCAL)) {
      for (double t : new double[] {0.3, 1.9, 2.7, 4}) {
        assertThat(samples.withScheme(scheme).fit().operators(numbers(s -> s * s)).at(t).get(0, 0))
            .isCloseTo(t * t, within(1e-9));
      }
    }
  }

  @Test
  void symmetricOperatorsStaySoToTheLastBit() {
    List<Frame> frames =
        Fixtures.around(
            Fixtures.STIEFEL, Fixtures.STIEFEL.randomFrame(N, P, 1), 0.4, TIMES.length, 2);
    List<Matrix> operators =
        frames.stream()
            .map(x -> x.matrix().toBuffer().block(0, 0, P, P).toMatrix())
            .map(a -> a.plus(a.transposed()))
            .toList();
    Matrix between =
        Fixtures.STIEFEL
            .statistics()
            .withAlignment(Alignment.BASIS)
            .spline(TIMES, frames)
            .operators(operators)
            .at(1.3);
    assertThat(between).isEqualTo(between.transposed());
  }

  @Test
  void whatDoesNotFitIsRefusedByName() {
    Interpolant curve =
        Fixtures.STIEFEL
            .statistics()
            .spline(TIMES, Arrays.stream(TIMES).mapToObj(CarryTest::onCircle).toList());
    assertThatThrownBy(() -> curve.operators(numbers(t -> t).subList(1, 5)))
        .hasMessageContaining("5 frames, but operators for 4");
    assertThatThrownBy(() -> curve.coefficients(Collections.nCopies(5, Matrix.identity(2, 2))))
        .hasMessageContaining("2×2, but must be 1×2");
    assertThatThrownBy(() -> curve.operators(numbers(t -> 1 / (t - 1))))
        .hasMessageContaining("frame 2 have an entry that is NaN or infinite");
    assertThatThrownBy(() -> curve.operators(numbers(t -> t)).at(9))
        .hasMessageContaining("outside the samples' range");
  }

  @Test
  void aStoredRegressionKeepsItsModel() {
    List<Frame> frames = Arrays.stream(TIMES).mapToObj(CarryTest::onCircle).toList();
    Tangent slow = Fixtures.STIEFEL.log(onCircle(1), onCircle(1.25));
    FittedBasis stored =
        Fixtures.STIEFEL
            .statistics()
            .storedRegression(COLUMN, frames, new double[] {2}, List.of(slow));
    assertThat(Fixtures.gap(stored.at(4), onCircle(1.5))).isLessThan(1e-12);
  }

  @Test
  void modesAreFollowedAcrossACrossing() {
    Stiefel stiefel = Fixtures.STIEFEL;
    Tangent drift = stiefel.randomTangent(stiefel.randomFrame(N, 2, 1), 2);
    ComplexMatrix swap = ComplexMatrix.of(Matrix.ofRows(new double[][] {{0, -1}, {1, 0}}));
    List<Frame> truth =
        IntStream.range(0, 12).mapToObj(i -> stiefel.exp(drift.times(0.2 * i))).toList();
    Track track =
        stiefel
            .statistics()
            .track(
                IntStream.range(0, 12)
                    .mapToObj(
                        i -> i < 6 ? truth.get(i) : Fixtures.changed(stiefel, truth.get(i), swap))
                    .toList());
    assertThat(Fixtures.gap(track.frames().get(11), truth.get(11))).isLessThan(1e-14);
    assertThat(gap(track.changes().get(6).complexMatrix(), adjoint(swap))).isZero();
    assertThat(Arrays.stream(track.clarity()).min().orElseThrow()).isGreaterThan(0.9);
    assertThat(Note.on(track)).isEmpty();
  }

  @Test
  void modesThatMixHaveTheClarityOfTheirAngle() {
    double angle = 0.7;
    Frame x = Fixtures.frame(new double[] {1, 0}, new double[] {0, 1});
    Frame y =
        Fixtures.frame(
            new double[] {Math.cos(angle), -Math.sin(angle)},
            new double[] {Math.sin(angle), Math.cos(angle)});
    for (Frame next : List.of(y, Fixtures.STIEFEL.frame(y.complexMatrix()))) {
      Track track = Fixtures.STIEFEL.statistics().track(List.of(x, next));
      assertThat(track.clarity())
          .containsExactly(new double[] {1, Math.cos(2 * angle)}, within(1e-14));
      assertThat(Note.on(track)).extracting(Note::symptom).containsExactly(Symptom.UNCLEAR_STEP);
    }
    assertThat(Fixtures.STIEFEL.withBlocks(2).statistics().track(List.of(x, y)).clarity()[1])
        .isCloseTo(1, within(1e-14));
  }

  @Test
  void measuredShapesAreTakenAsTheyAre() {
    Matrix x = Matrix.ofRows(new double[][] {{1e-170, 3e170}, {0, 4e170}, {0, 0}});
    Matrix y = Matrix.ofRows(new double[][] {{-2, 0}, {0, 1}, {0, 100}});
    Match match = Fixtures.STIEFEL.match(x, y);
    assertThat(match.mac().toRowMajor())
        .containsExactly(new double[] {1, 0, 0.36, 0.64 / 10001}, within(1e-15));
    assertThat(match.order()).containsExactly(0, -1);
    assertThat(Note.on(match)).extracting(Note::symptom).containsExactly(Symptom.UNMATCHED);
    assertThat(Fixtures.STIEFEL.principalAngles(Fixtures.STIEFEL.span(x), Fixtures.STIEFEL.span(y)))
        .containsExactly(new double[] {0, Math.atan(100)}, within(1e-14));
    assertThat(Fixtures.STIEFEL.withMass(Mass.ofWeights(16, 9, 1)).match(x, y).mac().get(1, 0))
        .isCloseTo(0.5, within(1e-15));
    assertThatThrownBy(() -> Fixtures.STIEFEL.match(x.times(0), y))
        .hasMessageContaining("Column 1 is zero");
  }
}
