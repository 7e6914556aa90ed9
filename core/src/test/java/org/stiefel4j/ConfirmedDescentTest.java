package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Costs whose least value is planted, from starts that invite a false success. */
class ConfirmedDescentTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL.withThreads(1);

  private record Planted(Objective objective, double least, Frame best) {}

  private static Matrix diagonal(int n, IntToDoubleFunction entry) {
    MatrixBuffer d = MatrixBuffer.zeros(n, n);
    IntStream.range(0, n).forEach(i -> d.set(i, i, entry.applyAsDouble(i)));
    return d.toMatrix();
  }

  private static Objective.Evaluation squares(Matrix a, Matrix x, Matrix target, double scale) {
    Matrix residual = Fixtures.product(a, x).minus(target);
    return new Objective.Evaluation(
        scale * Math.pow(residual.norm(), 2),
        Fixtures.product(a.transposed(), residual).times(2 * scale));
  }

  /** The kinds are spread eigenvalues, a penalty on one direction, and Procrustes' problem. */
  private static Planted planted(
      int kind, int n, int p, double condition, double scale, Random random) {
    Matrix axes =
        random.nextBoolean() ? Matrix.identity(n, n) : STIEFEL.randomFrame(n, n, random).matrix();
    // The lowest eigenvalues come last, so that the identity is a maximum.
    IntToDoubleFunction value =
        i ->
            kind == 1
                ? (i == 0 ? condition : (n - i) / 10.0)
                : Math.pow(condition, (n - 1.0 - i) / (n - 1));
    Frame best = STIEFEL.frame(axes.toBuffer().block(0, n - p, n, p).toMatrix());
    if (kind == 2) {
      Matrix target =
          Fixtures.product(best.matrix(), diagonal(p, j -> 1 + value.applyAsDouble(n - 1 - j)));
      return new Planted(
          x -> squares(Matrix.identity(n, n), x.matrix(), target, scale),
          Math.pow(target.minus(best.matrix()).norm(), 2),
          best);
    }
    Matrix root =
        Fixtures.product(diagonal(n, i -> Math.sqrt(value.applyAsDouble(i))), axes.transposed());
    return new Planted(
        x -> squares(root, x.matrix(), x.matrix().times(0), scale),
        IntStream.range(n - p, n).mapToDouble(value).sum(),
        best);
  }

  private static Frame symmetric(int n, int p) {
    double[] entries =
        IntStream.range(0, n * p)
            .mapToDouble(at -> Math.cos(2 * Math.PI * (at % p) * (at / p + 0.5) / n))
            .toArray();
    return STIEFEL.nearestFrame(Matrix.ofRowMajor(n, p, entries));
  }

  @Test
  void noSuccessIsTooHighAndNineInTenSucceed() {
    int[] tried = new int[2];
    for (int seed = 0; seed < Integer.getInteger("sweep", 144); seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      int p = 1 + random.nextInt(3);
      int n = 2 * p + 1 + random.nextInt(15);
      double condition = Math.pow(10, 1 + random.nextInt(8));
      double scale = Math.pow(10, 250 * (random.nextInt(3) - 1));
      Planted problem = planted(seed % 3, n, p, condition, scale, random);
      Frame start =
          List.of(
                  STIEFEL.frame(Matrix.identity(n, p)),
                  symmetric(n, p),
                  STIEFEL.randomFrame(n, p, random),
                  problem.best)
              .get(seed % 4);
      Minimum found = STIEFEL.minimize(problem.objective, start);
      if (found.isConverged()) {
        assertThat(found.cost() / scale)
            .as("seed " + seed)
            .isCloseTo(problem.least, withinPercentage(0.1));
      }
      tried[found.isConverged() ? 0 : 1] += condition <= 1e7 ? 1 : 0;
    }
    assertThat(tried[0]).isGreaterThanOrEqualTo(9 * tried[1]);
  }

  @Test
  void aNarrowWellIsNotLeftForAHigherOne() {
    // The well at the first axis is 0.002 wide, and the plain around it falls away to the second.
    Objective well =
        x -> {
          double y = x.matrix().get(1, 0);
          double depth = 10 * Math.exp(-1e6 * y * y);
          return new Objective.Evaluation(
              -depth - y * y, Matrix.ofRowMajor(2, 1, new double[] {0, 2e6 * y * depth - 2 * y}));
        };
    Minimum found = STIEFEL.minimize(well, STIEFEL.frame(Matrix.identity(2, 1)));
    assertThat(found.isConverged()).isTrue();
    assertThat(found.cost()).isCloseTo(-10, within(1e-9));
  }

  @Test
  void aComplexGradientMakesTheSearchComplex() {
    ComplexMatrix target = STIEFEL.randomComplexFrame(4, 2, new Random(1)).complexMatrix();
    Minimum found =
        STIEFEL.minimize(
            x -> {
              Matrix gap = x.complexMatrix().interleaved().minus(target.interleaved());
              return new Objective.Evaluation(
                  Math.pow(gap.norm(), 2), ComplexMatrix.ofInterleaved(gap.times(2)));
            },
            STIEFEL.randomFrame(4, 2, 2));
    assertThat(found.isConverged()).isTrue();
    assertThat(found.cost()).isLessThan(1e-20);
  }

  @Test
  void theNearestRotationGivesUpTheLeastSingularValue() {
    Matrix a = diagonal(3, i -> new double[] {-3, 1, 2}[i]);
    Matrix nearest = STIEFEL.nearestFrame(a, Determinant.POSITIVE).matrix();
    assertThat(nearest.minus(diagonal(3, i -> i < 2 ? -1 : 1)).norm()).isLessThan(1e-14);
  }
}
