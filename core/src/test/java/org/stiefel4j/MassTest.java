package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SparseMatrix;

/** The truth is the plain geometry of R·X, for a bidiagonal R with B = RᵀR. */
class MassTest {
  private static final int N = 24;
  private static final Matrix FACTOR = factor();
  private static final Matrix B = Fixtures.product(FACTOR.transposed(), FACTOR);

  private static Matrix factor() {
    MatrixBuffer r = MatrixBuffer.zeros(N, N);
    for (int i = 0; i < N; i++) {
      r.set(i, i, 0.02 * (1 + i));
      r.set(i, Math.min(N - 1, i + 1), 0.01 * (1 + i));
    }
    return r.toMatrix();
  }

  private static Frame pulled(Stiefel weighted, Frame plain) {
    return weighted.frame(
        weighted.backend().solve(FACTOR.toBuffer(), plain.matrix().toBuffer()).toMatrix());
  }

  private static double gap(Matrix weighted, Matrix plain) {
    return Fixtures.product(FACTOR, weighted).minus(plain).norm();
  }

  private static Mass sparse() {
    int[] at = IntStream.range(0, N * N).filter(i -> B.get(i / N, i % N) != 0).toArray();
    return Mass.of(
        SparseMatrix.ofEntries(
            N,
            N,
            Arrays.stream(at).map(i -> i / N).toArray(),
            Arrays.stream(at).map(i -> i % N).toArray(),
            Arrays.stream(at).mapToDouble(i -> B.get(i / N, i % N)).toArray()));
  }

  static Stream<Stiefel> geometries() {
    return Stream.concat(
        Fixtures.metrics(), Stream.of(Alignment.values()).map(Fixtures.STIEFEL::withAlignment));
  }

  @ParameterizedTest
  @MethodSource("geometries")
  void pairsAgreeWithTheFactor(Stiefel plain) {
    for (Mass mass : List.of(sparse(), Mass.of(B))) {
      Stiefel weighted = plain.withMass(mass);
      for (int p : new int[] {1, 4, 15}) {
        Frame x = plain.randomFrame(N, p, 1);
        for (double radius : new double[] {1e-6, 0.4, 2.2}) {
          Frame y = Fixtures.around(plain, x, radius, 1, 2).get(0);
          Geodesic truth = plain.connect(x, y);
          Geodesic found = weighted.connect(pulled(weighted, x), pulled(weighted, y));
          assertThat(found.length()).isCloseTo(truth.length(), within(1e-9));
          assertThat(weighted.norm(found.velocity())).isCloseTo(truth.length(), within(1e-9));
          assertThat(gap(found.velocity().matrix(), truth.velocity().matrix())).isLessThan(1e-9);
          assertThat(gap(found.at(0.3).matrix(), truth.at(0.3).matrix())).isLessThan(1e-9);
          assertThat(weighted.principalAngles(found.start(), found.end()))
              .containsExactly(plain.principalAngles(x, y), within(1e-9));
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("geometries")
  void statisticsAgreeWithTheFactor(Stiefel plain) {
    Stiefel weighted = plain.withMass(sparse());
    List<Frame> frames = Fixtures.around(plain, plain.randomFrame(N, 3, 1), 0.4, 7, 2);
    List<Frame> pulled = frames.stream().map(frame -> pulled(weighted, frame)).toList();
    Statistics ours = weighted.statistics();
    Statistics truth = plain.statistics();
    double[] times = {0, 1, 2, 3, 4, 5, 7};
    List<BiFunction<Statistics, List<Frame>, Frame>> results =
        List.of(
            (statistics, set) -> statistics.mean(set).frame(),
            (statistics, set) -> statistics.median(set).frame(),
            (statistics, set) -> statistics.meanShift(set, 1).centers().get(0),
            (statistics, set) -> statistics.spline(times, set).at(2.5),
            (statistics, set) ->
                statistics.radialBasis(Matrix.ofRowMajor(7, 1, times), set).at(2.5));
    for (var result : results) {
      assertThat(
              weighted.distance(
                  result.apply(ours, pulled), pulled(weighted, result.apply(truth, frames))))
          .isLessThan(1e-9);
    }
    assertThat(ours.pairwise(pulled).matrix().minus(truth.pairwise(frames).matrix()).norm())
        .isLessThan(1e-9);
    assertThat(ours.pca(pulled, 3).explainedVariance())
        .containsExactly(truth.pca(frames, 3).explainedVariance(), within(1e-9));
  }

  @Test
  void aFlippedSignIsJoined() {
    Stiefel weighted = Fixtures.STIEFEL.withMass(sparse());
    Frame x = Fixtures.STIEFEL.randomFrame(N, 3, 1);
    Geodesic geodesic =
        weighted.connect(pulled(weighted, x), pulled(weighted, Fixtures.flip(x, 1)));
    assertThat(geodesic.length()).isCloseTo(Math.PI, within(1e-9));
    assertThat(Fixtures.miss(weighted, geodesic)).isLessThan(1e-8);
  }

  @Test
  void aMatrixThatIsNoMassIsRefused() {
    assertThatThrownBy(() -> Mass.of(FACTOR)).hasMessageContaining("symmetric");
    assertThatThrownBy(() -> Mass.ofWeights(1, -1, 2)).hasMessageContaining("entry 2");
    assertThatThrownBy(() -> Mass.of(Matrix.ofRows(new double[] {1, 2}, new double[] {2, 1})))
        .hasMessageContaining("positive definite");
    assertThatThrownBy(() -> Fixtures.STIEFEL.withMass(Mass.of(B)).frame(Matrix.identity(5, 2)))
        .hasMessageContainingAll("24×24", "5 rows");
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 20_000})
  void anOperatorIsTestedAsAMatrixIs(int n) {
    DoubleFunction<Mass> withLast =
        last ->
            Mass.ofOperator(
                n,
                a -> {
                  MatrixBuffer image = a.toBuffer();
                  Arrays.setAll(
                      image.data(),
                      at ->
                          image.data()[at]
                              * (at / a.columns() == n - 1
                                  ? last
                                  : Math.pow(1e8, 1.0 / n * (at / a.columns()))));
                  return image.toMatrix();
                });
    assertThat(withLast.apply(0).isChecked()).isTrue();
    assertThatThrownBy(() -> withLast.apply(-1e-3)).hasMessageContaining("not positive definite");
  }
}
