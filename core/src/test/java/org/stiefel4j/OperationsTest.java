package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.internal.dense.Gaussians;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * A step of a tile must give what it gives alone, where the general methods take it, whatever its
 * neighbours are.
 */
class OperationsTest {
  private static final int STEPS = 40;

  /** From equal frames, through angles that cosines lose, to beyond a right angle. */
  private static final double[] DISTANCES = {
    0.4, 1e-9, 1.2, 0, 1e-4, 0.03, 1.5707, 0.7, 1e-14, 2.2
  };

  static Stream<Arguments> cases() {
    List<Arguments> cases = new ArrayList<>();
    for (String shape :
        List.of(
            "1 1", "3 1", "200 1", "3 2", "3 3", "6 2", "5 4", "30 5", "30 13", "3 1 c", "4 2 c",
            "20 6 c")) {
      for (String options :
          List.of("canonical none", "canonical signs", "euclidean basis", "0.005 modes")) {
        cases.add(Arguments.of(shape, options));
      }
    }
    return cases.stream();
  }

  private static Stiefel of(String options) {
    String[] words = options.split(" ");
    Stiefel plain = Fixtures.STIEFEL.withMetric(Metric.named(words[0]));
    return words[1].equals("none") ? plain : plain.withAlignmentNamed(words[1]);
  }

  private static Batch<DenseMatrix> apply(
      Stiefel stiefel, Operation operation, List<MatrixArray> given) {
    return stiefel
        .batches()
        .apply(
            operation,
            given,
            operation.resultsLike(given).stream()
                .map(
                    like ->
                        MatrixArray.zeros(
                            Batches.steps(given), like.rows(), like.columns(), like.isComplex()))
                .toList());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aTileAgreesWithItsStepsOneByOne(String shape, String options) {
    String[] sizes = shape.split(" ");
    Stiefel stiefel = of(options);
    int n = Integer.parseInt(sizes[0]);
    int p = Integer.parseInt(sizes[1]);
    FrameArray xs = stiefel.randomFrames(n, p, STEPS, sizes.length > 2, 1);
    Random random = new Random(2);
    List<Tangent> vs =
        IntStream.range(0, STEPS)
            .mapToObj(i -> tangent(stiefel, xs.get(i), DISTANCES[i % DISTANCES.length], random))
            .toList();
    Map<Character, MatrixArray> arrays =
        Map.of(
            'x', xs.matrices(),
            'v', MatrixArray.of(vs.stream().map(Tangent::dense).toList()),
            'w',
                MatrixArray.of(
                    xs.stream().map(x -> tangent(stiefel, x, 0.8, random).dense()).toList()),
            'y', MatrixArray.of(vs.stream().map(v -> stiefel.exp(v).dense()).toList()),
            'a', Gaussians.fill(MatrixArray.zeros(STEPS, n, p, sizes.length > 2), 3, 2));
    List<String> calls =
        new ArrayList<>(
            List.of(
                "project xa",
                "project xy",
                "gradient xa",
                "inner xvw",
                "norm xv",
                "exp xv",
                "retract xv polar",
                "retract xv qr",
                "transport xwv",
                "angles xy",
                "angles xa",
                "align xy",
                "change xy",
                "nearestFrame a any",
                "gramSchmidt a"));
    if (p == 1 || n == 3 || options.endsWith("basis")) {
      calls.addAll(List.of("distance xy", "log xy", "distanceGradient xy", "flatten xy"));
    }
    for (String call : calls) {
      String[] words = (call + " none").split(" ");
      Operation operation = Operation.named(words[0], words[2]);
      List<MatrixArray> given = words[1].chars().mapToObj(name -> arrays.get((char) name)).toList();
      List<Optional<DenseMatrix>> together = apply(stiefel, operation, given).results();
      for (int i = 0; i < STEPS / 2; i++) {
        int step = i;
        Matrix alone =
            apply(
                    stiefel,
                    operation,
                    given.stream().map(array -> array.select(1, any -> step)).toList())
                .results()
                .get(0)
                .orElseThrow()
                .parts();
        assertThat(together.get(i).orElseThrow().parts().minus(alone).norm())
            .as("%s, step %s", call, i)
            .isLessThan(2e-11 * (1 + alone.norm()));
      }
    }
  }

  private static Tangent tangent(Stiefel stiefel, Frame x, double length, Random random) {
    Tangent v =
        stiefel.project(
            x,
            Gaussians.fill(
                    MatrixArray.zeros(1, x.rows(), x.columns(), x.isComplex()),
                    random.nextLong(),
                    1)
                .get(0));
    double norm = v.dense().parts().norm();
    return v.times(norm < 1e-9 ? 0 : length / norm);
  }

  @ParameterizedTest
  @CsvSource({"3,1,none", "300,1,signs", "3,2,none", "3,3,signs", "8,3,basis", "40,12,basis"})
  void plantedDistancesKeepTheirDigitsDownToTinyOnes(int n, int p, String alignment) {
    // With one axis of the identity turned in its plane, the entries hold the angle to full
    // precision.
    double[] angles = IntStream.range(0, STEPS).mapToDouble(i -> Math.pow(0.55, i)).toArray();
    List<Matrix> turned =
        Arrays.stream(angles)
            .mapToObj(
                angle -> {
                  MatrixBuffer y = MatrixBuffer.identity(n, p);
                  y.set(0, 0, Math.cos(angle));
                  y.set(n - 1, 0, Math.sin(angle));
                  if (n == p) {
                    y.set(0, n - 1, -Math.sin(angle));
                    y.set(n - 1, n - 1, Math.cos(angle));
                  }
                  return y.toMatrix();
                })
            .toList();
    Batch<DenseMatrix> found =
        apply(
            of("canonical " + alignment),
            Operation.named("distance"),
            List.of(MatrixArray.of(List.of(Matrix.identity(n, p))), MatrixArray.of(turned)));
    for (int i = 0; i < STEPS; i++) {
      assertThat(found.results().get(i).orElseThrow().parts().get(0, 0))
          .isCloseTo(angles[i], withinPercentage(1e-10));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 200})
  void oneBadMatrixInATileIsRefusedByItsPlaceAndOneCoarseOneIsNoted(int n) {
    FrameArray xs = Fixtures.STIEFEL.randomFrames(n, 2, 500, false, 1);
    double[] entries = new double[500 * 2 * n];
    xs.matrices().read(0, 500, entries, 0);
    List<MatrixArray> given =
        List.of(MatrixArray.wrap(DoubleBuffer.wrap(entries), n, 2, false), xs.matrices());
    entries[2 * n * 300] += 1e-3;
    assertThat(Note.on(apply(Fixtures.STIEFEL, Operation.named("project"), given)))
        .singleElement()
        .asString()
        .contains("1 of the 500");
    for (double bad : new double[] {7, Double.NaN, Double.POSITIVE_INFINITY}) {
      entries[2 * n * 400] = bad;
      entries[2 * n * 499] = bad;
      assertThatThrownBy(() -> apply(Fixtures.STIEFEL, Operation.named("project"), given))
          .hasMessageStartingWith("Matrix 401: ");
    }
    assertThatThrownBy(
            () ->
                apply(
                    Fixtures.STIEFEL,
                    Operation.named("exp"),
                    List.of(xs.matrices(), xs.matrices())))
        .hasMessageContainingAll("Matrix 1: ", "not tangent");
    for (String name : List.of("project", "exp", "angles")) {
      MatrixArray second = MatrixArray.zeros(500, n, 2, false);
      IntStream.range(0, 500)
          .forEach(
              i ->
                  second.set(
                      i,
                      name.equals("angles")
                          ? xs.get(i).dense()
                          : Fixtures.STIEFEL.randomTangent(xs.get(i), i).dense()));
      second.set(77, Matrix.identity(n, 2).times(Double.NaN));
      assertThatThrownBy(
              () -> apply(Fixtures.STIEFEL, Operation.named(name), List.of(xs.matrices(), second)))
          .hasMessageStartingWith("Matrix 78: ");
    }
  }

  @Test
  void framesInSinglePrecisionAreCorrectedToRounding() {
    double[] entries = new double[300 * 12];
    Fixtures.STIEFEL.randomFrames(4, 3, 300, false, 1).matrices().read(0, 300, entries, 0);
    Arrays.setAll(entries, at -> (float) entries[at]);
    FrameArray frames =
        Fixtures.STIEFEL
            .rounding()
            .frames(MatrixArray.wrap(DoubleBuffer.wrap(entries), 4, 3, false));
    assertThat(Note.on(frames)).isEmpty();
    assertThat(frames)
        .allMatch(frame -> Fixtures.STIEFEL.orthonormalityError(frame.dense()) < 1e-15);
  }

  @Test
  void manyRandomFramesAreThoseOfTheSeedsOwnGenerator() {
    for (boolean complex : List.of(false, true)) {
      RandomGenerator random = Conventions.seeded(5);
      for (Frame frame : Fixtures.STIEFEL.randomFrames(3, 3, 1000, complex, 5)) {
        Frame alone =
            complex
                ? Fixtures.STIEFEL.randomComplexFrame(3, 3, random)
                : Fixtures.STIEFEL.randomFrame(3, 3, random);
        assertThat(frame.dense().parts().minus(alone.dense().parts()).norm()).isLessThan(1e-11);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-10, 1e-20, 1e-100, 1e-147, 1e-155, 1e-200})
  void aTileCarriesATangentThatTurnsWithinItsSpanAtAnyScale(double scale) {
    Stiefel spans = of("canonical basis");
    Frame x = spans.randomFrame(6, 2, 1);
    Tangent v = spans.log(x, spans.randomFrame(6, 2, 2));
    Tangent w = Fixtures.STIEFEL.randomTangent(x, 3);
    List<MatrixArray> given =
        Stream.of(x, w.times(scale), v)
            .map(one -> MatrixArray.of(Collections.nCopies(STEPS, one.dense())))
            .toList();
    Matrix carried =
        apply(spans, Operation.named("transport"), given).results().get(0).orElseThrow().parts();
    assertThat(carried.times(1 / scale).minus(spans.transport(w, v).matrix()).norm())
        .isLessThan(1e-12);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void linearOperationsKeepTheirDigitsAtAnyScale(String shape, String options) {
    String[] sizes = shape.split(" ");
    Stiefel stiefel = of(options);
    FrameArray xs =
        stiefel.randomFrames(
            Integer.parseInt(sizes[0]), Integer.parseInt(sizes[1]), 1, sizes.length > 2, 1);
    Frame x = xs.get(0);
    Random random = new Random(2);
    Tangent v = tangent(stiefel, x, 0.7, random);
    Tangent w = tangent(Fixtures.STIEFEL, x, 0.8, random);
    for (String name : List.of("project", "gradient", "norm", "inner", "transport")) {
      DoubleFunction<Matrix> at =
          scale -> {
            List<MatrixArray> given =
                Stream.of(x, w.times(scale), v)
                    .limit(List.of("inner", "transport").contains(name) ? 3 : 2)
                    .map(one -> MatrixArray.of(Collections.nCopies(STEPS, one.dense())))
                    .toList();
            return apply(stiefel, Operation.named(name), given)
                .results()
                .get(0)
                .orElseThrow()
                .parts()
                .times(1 / scale);
          };
      for (double scale : new double[] {1e-290, 1e-160, 1e-120, 1e-20, 1e20, 1e160}) {
        assertThat(at.apply(scale).minus(at.apply(1)).norm())
            .as("%s at %s", name, scale)
            .isLessThan(1e-11 * (1 + at.apply(1).norm()));
      }
    }
  }
}
