package org.stiefel4j.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/**
 * A benchmark pair, with a velocity that joins it.
 *
 * @param planted true if that velocity is the only right one; else any no longer is right too
 */
record Problem(Frame x, Frame y, Matrix velocity, boolean planted) {
  /** Draws a pair at a distance of so many half turns. */
  static Problem drawn(int n, int p, double halfTurns) {
    Stiefel stiefel = Stiefel.create();
    Frame x = stiefel.randomFrame(n, p, 31L * n + p);
    Tangent v = stiefel.randomTangent(x, p).times(halfTurns * Math.PI);
    return new Problem(x, stiefel.exp(v), v.matrix(), true);
  }

  static Problem read(Path folder, boolean planted) throws IOException {
    Stiefel stiefel = Stiefel.create();
    return new Problem(
        stiefel.frame(MatrixFiles.read(folder.resolve("x.npy"))),
        stiefel.frame(MatrixFiles.read(folder.resolve("y.npy"))),
        MatrixFiles.read(folder.resolve("v.npy")),
        planted);
  }

  /** Returns the time of XᵀY and of XA + YB, without which no logarithm is found. */
  double productSeconds(Backend backend) {
    MatrixBuffer first = x.matrix().toBuffer();
    MatrixBuffer second = y.matrix().toBuffer();
    MatrixBuffer small = MatrixBuffer.zeros(x.columns(), x.columns());
    MatrixBuffer sum = first.copy();
    return Timing.best(
        () -> {
          backend.multiply(Transpose.LEFT, 1, first, second, 0, small);
          backend.multiply(Transpose.NEITHER, 1, first, small, 0, sum);
          backend.multiply(Transpose.NEITHER, 1, second, small, 1, sum);
          return sum;
        });
  }

  /** Returns the best time of a warm logarithm, having checked that it is right. */
  double seconds(Stiefel stiefel) {
    Tangent found = stiefel.log(x, y);
    double miss = stiefel.exp(found).matrix().minus(y.matrix()).norm();
    double excess = stiefel.norm(found) - stiefel.norm(stiefel.project(x, velocity));
    double error = planted ? found.matrix().minus(velocity).norm() : miss;
    if (!(error <= (planted ? 1e-8 : stiefel.tolerance()) && excess <= 1e-7)) {
      throw new IllegalStateException(
          stiefel + " is wrong by " + error + ", and too long by " + excess + ".");
    }
    return Timing.best(() -> stiefel.log(x, y));
  }
}
