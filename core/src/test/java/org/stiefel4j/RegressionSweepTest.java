package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.stiefel4j.linalg.Matrix;

/** Frames that lie exactly on a geodesic, however far it winds, in arbitrary forms. */
class RegressionSweepTest {
  private static final List<String> ALIGNMENTS = List.of("", "signs", "modes", "basis", "2,1");

  /** A step that is the shortest way to its end is within the injectivity radius along it. */
  private static Tangent step(Stiefel stiefel, Frame x, Random random) {
    for (double length = Math.PI * Math.sqrt(random.nextDouble()); ; length *= 0.9) {
      Tangent way = stiefel.log(x, stiefel.exp(stiefel.randomTangent(x, random).times(0.1)));
      Tangent step = way.times(length / stiefel.norm(way));
      if (stiefel.distance(x, stiefel.exp(step.times(1.02))) > 1.02 * length - 1e-8) {
        return step;
      }
    }
  }

  private static void sweep(int from, int to) {
    assertThat(
            IntStream.range(from, to)
                .parallel()
                .mapToObj(RegressionSweepTest::fault)
                .flatMap(Optional::stream))
        .isEmpty();
  }

  private static Optional<String> fault(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    String name = ALIGNMENTS.get(seed % 5);
    Stiefel plain = Fixtures.STIEFEL.withThreads(1);
    Stiefel stiefel = name.isEmpty() ? plain : plain.withAlignmentNamed(name);
    int p = name.equals("2,1") ? 3 : 1 + random.nextInt(3);
    int n = p + random.nextInt(p == 1 || name.equals("basis") ? 1 : 0, 4);
    Frame x =
        seed % 4 == 3
            ? stiefel.randomComplexFrame(n + 1, p, random)
            : stiefel.randomFrame(n, p, random);
    Tangent step = step(stiefel, x, random);
    double[] times =
        random
            .doubles(5 + random.nextInt(20))
            .map(u -> seed % 3 == 0 ? 0.3 + 0.7 * u : 1)
            .toArray();
    Arrays.parallelPrefix(times, Double::sum);
    List<Frame> frames =
        Arrays.stream(times)
            .mapToObj(
                t ->
                    stiefel.align(
                        stiefel.randomFrame(x.rows(), p, random), stiefel.exp(step.times(t))))
            .toList();
    Statistics statistics = stiefel.statistics();
    Regression fit =
        seed % 11 == 0
            ? statistics.regress(Matrix.ofRowMajor(times.length, 1, times), frames, 2)
            : statistics.regress(times, frames);
    return fit.rSquared() > 1 - 1e-9 && !fit.isInDoubt()
        ? Optional.empty()
        : Optional.of(
            "seed " + seed + ", " + name + " " + x + ", step " + stiefel.norm(step) + ": " + fit);
  }

  @Test
  void exactGeodesicsAreFound() {
    sweep(0, 60);
  }

  @Test
  @Tag("extended")
  void soAreMore() {
    sweep(60, Integer.getInteger("sweep", 300));
  }

  @Test
  void noPredictionDependsOnTheZeroOrTheUnitOfACovariate() {
    Stiefel stiefel = Fixtures.STIEFEL;
    List<Frame> frames = Fixtures.around(stiefel, stiefel.randomFrame(5, 2, 0), 0.6, 12, 1);
    Matrix given = Matrix.ofRowMajor(12, 2, new Random(2).doubles(24).toArray());
    UnaryOperator<double[]> changed = t -> new double[] {2020 + t[0], -1e-7 * (t[1] - 3)};
    Matrix other = Matrix.ofRows(Stream.of(given.toRows()).map(changed).toArray(double[][]::new));
    double[] point = {0.9, 0.1};
    assertThat(
            Fixtures.gap(
                stiefel.statistics().regress(given, frames).at(point),
                stiefel.statistics().regress(other, frames).at(changed.apply(point))))
        .isLessThan(1e-8);
  }

  @Test
  void aFitToUnrelatedFramesIsInDoubt() {
    List<Frame> frames =
        IntStream.range(0, 20).mapToObj(seed -> Fixtures.STIEFEL.randomFrame(4, 2, seed)).toList();
    Regression fit =
        Fixtures.STIEFEL
            .statistics()
            .regress(IntStream.range(0, 20).asDoubleStream().toArray(), frames);
    assertThat(Note.on(fit).get(0).text()).contains("too scattered for this fit", "of 9 starts");
  }
}
