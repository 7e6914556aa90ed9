package org.stiefel4j.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.internal.PaperPairs;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.linalg.Matrix;

/** A benchmark pair, with the velocity that joins it. */
record Problem(Frame x, Frame y, Matrix velocity) {
  /** The sizes n and p and the length in half turns; all but tall are from the paper's tables. */
  private record Size(String row, int n, int p, double halfTurns) {}

  private static final List<Size> SIZES =
      List.of(
          new Size("tiny", 10, 2, 0.5),
          new Size("hard", 12, 3, 0.85),
          new Size("small", 120, 30, 1),
          new Size("thin", 10_240, 2, 0.5),
          new Size("p20", 1000, 20, 0.5),
          new Size("p80", 1000, 80, 0.5),
          new Size("p320", 1000, 320, 0.5),
          new Size("p500", 1500, 500, 0.5),
          new Size("wide", 1500, 1000, 0.5),
          new Size("far", 2000, 500, 5),
          new Size("tall", 100_000, 50, 0.5));

  static List<String> rows() {
    return SIZES.stream().map(Size::row).toList();
  }

  static Problem drawn(String row) {
    Size size =
        SIZES.stream()
            .filter(candidate -> candidate.row().equals(row))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "There is no row " + row + ". Choose from " + rows() + "."));
    return drawn(size.n(), size.p(), size.halfTurns());
  }

  static Problem drawn(int n, int p, double halfTurns) {
    Stiefel stiefel = Stiefel.create();
    Tangent v =
        PaperPairs.velocity(stiefel, n, p, halfTurns * Math.PI, new SplittableRandom(31L * n + p));
    return new Problem(v.base(), stiefel.exp(v), v.matrix());
  }

  static Problem read(Path folder) throws IOException {
    Stiefel stiefel = Stiefel.create();
    return new Problem(
        stiefel.frame(MatrixFiles.read(folder.resolve("x.npy"))),
        stiefel.frame(MatrixFiles.read(folder.resolve("y.npy"))),
        MatrixFiles.read(folder.resolve("v.npy")));
  }

  /** Returns the best time of a warm logarithm, having checked that it is right. */
  double seconds(Stiefel stiefel) {
    double error = stiefel.log(x, y).matrix().minus(velocity).norm();
    if (!(error <= 1e-8)) {
      throw new IllegalStateException(
          "The velocity is wrong by " + error + " with " + stiefel + ".");
    }
    return Timing.best(() -> stiefel.log(x, y));
  }
}
