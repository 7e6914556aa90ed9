package org.stiefel4j.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;
import org.stiefel4j.Alignment;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/** The kinds of pair in the sweep. */
enum PairKind {
  RANDOM,
  PLANTED,
  FLIPPED,
  PERMUTED,
  RANK_DEFICIENT,
  NEARLY_ANTIPODAL,
  PCA,
  POD;

  /** A second frame, and the length of a path known to reach it. */
  record Draw(Frame y, double pathLength) {}

  /** Draws the first frame of a pair. */
  Frame first(Stiefel stiefel, int n, int p, RandomGenerator random) {
    return switch (this) {
      case PCA -> DataFrames.principalAxes(stiefel, n, p, 0.75, random);
      case POD -> DataFrames.modes(stiefel, n, p, 1);
      default -> stiefel.randomFrame(n, p, random);
    };
  }

  Draw draw(Stiefel stiefel, Frame x, RandomGenerator random) {
    int p = x.columns();
    double unknown = Double.POSITIVE_INFINITY;
    MatrixBuffer mixing = MatrixBuffer.identity(p, p);
    return switch (this) {
      case RANDOM -> new Draw(stiefel.randomFrame(x.rows(), p, random), unknown);
      case PLANTED ->
          along(
              stiefel,
              stiefel.randomTangent(x, random),
              random.nextDouble(1.5 * Math.PI * Math.sqrt(1 + p / 4.0)));
      case FLIPPED -> {
        for (int j = 0; j < p; j++) {
          mixing.set(j, j, random.nextBoolean() ? -1 : 1);
        }
        yield new Draw(shaken(stiefel, mixed(stiefel, x, mixing), random), unknown);
      }
      case PERMUTED -> {
        List<double[]> rows = new ArrayList<>(List.of(mixing.toMatrix().toRows()));
        Collections.shuffle(rows, new Random(random.nextLong()));
        yield new Draw(
            shaken(
                stiefel,
                mixed(stiefel, x, Matrix.ofRows(rows.toArray(double[][]::new)).toBuffer()),
                random),
            unknown);
      }
      case RANK_DEFICIENT -> {
        // Only some columns leave the span, and then the basis turns.
        int kept = 1 + random.nextInt(p);
        mixing.setBlock(0, 0, MatrixBuffer.zeros(kept - 1, kept - 1));
        Matrix partial =
            stiefel
                .backend()
                .multiply(
                    Transpose.NEITHER, stiefel.randomTangent(x, random).matrix().toBuffer(), mixing)
                .toMatrix();
        Draw moved = along(stiefel, stiefel.project(x, partial), random.nextDouble(4));
        yield random.nextBoolean()
            ? moved
            : new Draw(
                mixed(stiefel, moved.y(), stiefel.randomFrame(p, p, random).matrix().toBuffer()),
                unknown);
      }
      case NEARLY_ANTIPODAL ->
          new Draw(shaken(stiefel, mixed(stiefel, x, mixing.scale(-1)), random), unknown);
      case PCA, POD -> {
        Frame y =
            this == PCA
                ? first(stiefel, x.rows(), p, random)
                : DataFrames.modes(
                    stiefel, x.rows(), p, 1 + Math.pow(10, -random.nextDouble(0.5, 4)));
        // Half keep the signs that the SVD left.
        yield new Draw(random.nextBoolean() ? y : stiefel.align(x, y, Alignment.SIGNS), unknown);
      }
    };
  }

  /**
   * Makes the first frame complex: anew, or by a phase for each row, which keeps what is awkward.
   */
  Frame complexFirst(Stiefel stiefel, Frame real, long seed, RandomGenerator random) {
    return this == RANDOM || this == PLANTED
        ? stiefel.randomComplexFrame(real.rows(), real.columns(), random)
        : Forms.dressed(stiefel, real, seed);
  }

  /** Makes the second frame complex, and then leaves it, shakes it or gives its columns phases. */
  Draw complexDraw(Stiefel stiefel, Frame x, Draw real, long seed, RandomGenerator random) {
    if (this == PLANTED) {
      return draw(stiefel, x, random);
    }
    Frame y = complexFirst(stiefel, real.y(), seed, random);
    return switch (random.nextInt(3)) {
      case 0 -> new Draw(y, real.pathLength());
      case 1 -> new Draw(shaken(stiefel, y, random), Double.POSITIVE_INFINITY);
      default ->
          new Draw(
              Forms.turned(stiefel, y, Collections.nCopies(y.columns(), 1), false, random),
              Double.POSITIVE_INFINITY);
    };
  }

  private static Draw along(Stiefel stiefel, Tangent direction, double length) {
    return new Draw(stiefel.exp(direction.times(length / stiefel.norm(direction))), length);
  }

  private static Frame mixed(Stiefel stiefel, Frame x, MatrixBuffer mixing) {
    return stiefel.frame(
        stiefel.backend().multiply(Transpose.NEITHER, x.matrix().toBuffer(), mixing).toMatrix());
  }

  /** Leaves one frame in five as it is, and moves the rest by 1e-12 to 1. */
  private static Frame shaken(Stiefel stiefel, Frame y, RandomGenerator random) {
    return random.nextInt(5) == 0
        ? y
        : stiefel.exp(stiefel.randomTangent(y, random).times(Math.pow(10, -random.nextDouble(12))));
  }
}
