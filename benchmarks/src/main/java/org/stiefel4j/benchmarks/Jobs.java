package org.stiefel4j.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.stiefel4j.Alignment;
import org.stiefel4j.Frame;
import org.stiefel4j.Mass;
import org.stiefel4j.Statistics;
import org.stiefel4j.Stiefel;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.io.ReadOptions;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SparseMatrix;

/**
 * Whole jobs on many frames. The statistics use only what the released build has, so that it can
 * run them too.
 */
final class Jobs {
  private Jobs() {}

  static void statistics(Path table, int n, int p, List<String> names) throws IOException {
    Stiefel stiefel = Stiefel.create();
    List<Frame> frames =
        MatrixFiles.readSet(table, ReadOptions.defaults().withShape(n, p)).matrices().stream()
            .map(stiefel::nearestFrame)
            .toList();
    Statistics statistics = stiefel.statistics();
    for (String name : names) {
      Supplier<Object> job =
          switch (name) {
            case "mean" -> () -> statistics.mean(frames).variance();
            case "median" -> () -> statistics.median(frames).variance();
            case "k-means" -> () -> statistics.kMeans(frames, 4, 0).sumOfSquares();
            case "mean-shift" -> () -> statistics.meanShift(frames, 0.3).centers().size();
            default ->
                throw new IllegalArgumentException(
                    "Choose mean, median, k-means or mean-shift; got " + name + ".");
          };
      double seconds = Timing.best(job);
      System.out.printf(Locale.ROOT, "%-10s %10.1f ms  %s%n", name, 1e3 * seconds, Timing.sink);
    }
  }

  /** Compares distances between spans with NumPy's batched SVD, for 200 frames on St(1000,10). */
  static void spans() throws IOException {
    Stiefel stiefel = Stiefel.create();
    Frame center = stiefel.randomFrame(1000, 10, 0);
    List<Frame> frames =
        IntStream.rangeClosed(1, 200)
            .mapToObj(seed -> stiefel.exp(stiefel.randomTangent(center, seed)))
            .toList();
    double ours =
        Timing.best(() -> stiefel.statistics().withAlignment(Alignment.BASIS).pairwise(frames));
    Path file = Files.createTempFile("spans", ".npy");
    try {
      MatrixFiles.write(file, MatrixSet.of(frames.stream().map(Frame::matrix).toList()));
      double theirs = Baseline.python("spans.py", file.toString()).asDouble();
      System.out.printf(
          Locale.ROOT,
          "ours %.1f ms, NumPy %.1f ms, ratio %.1f%n",
          1e3 * ours,
          1e3 * theirs,
          theirs / ours);
    } finally {
      Files.delete(file);
    }
  }

  /** Compares a logarithm under a tridiagonal mass with a plain one and a product with the mass. */
  static void mass() {
    System.out.printf("%8s %12s %9s %11s%n", "n", "weighted ms", "plain ms", "product ms");
    for (int n : List.of(20_000, 200_000, 2_000_000)) {
      int[] rows = IntStream.range(1, 3 * n - 1).map(at -> at / 3).toArray();
      int[] columns = IntStream.range(1, 3 * n - 1).map(at -> at / 3 + at % 3 - 1).toArray();
      SparseMatrix b =
          SparseMatrix.ofEntries(
              n,
              n,
              rows,
              columns,
              IntStream.range(1, 3 * n - 1)
                  .mapToDouble(at -> (at % 3 == 1 ? 4.0 : 1.0) / 6 / n)
                  .toArray());
      MatrixBuffer x = Stiefel.create().randomFrame(n, 10, 1).matrix().toBuffer();
      System.out.printf(
          Locale.ROOT,
          "%8d %12.1f %9.1f %11.1f%n",
          n,
          1e3 * log(Stiefel.create().withMass(Mass.of(b)), n),
          1e3 * log(Stiefel.create(), n),
          1e3 * Timing.best(() -> b.times(x)));
    }
  }

  private static double log(Stiefel stiefel, int n) {
    Frame x = stiefel.randomFrame(n, 10, 1);
    Frame y = stiefel.exp(stiefel.randomTangent(x, 2).times(1.5));
    return Timing.best(() -> stiefel.log(x, y));
  }

  /**
   * Writes 10,000 near pairs on St(64,5) into a folder, for the command, and times their
   * arithmetic.
   */
  static void batch(Path folder) throws IOException {
    Stiefel stiefel = Stiefel.create();
    List<Frame> xs =
        IntStream.range(0, 10_000).mapToObj(seed -> stiefel.randomFrame(64, 5, seed)).toList();
    List<Frame> ys =
        IntStream.range(0, xs.size())
            .mapToObj(i -> stiefel.exp(stiefel.randomTangent(xs.get(i), i)))
            .toList();
    List<Matrix> first = xs.stream().map(Frame::matrix).toList();
    List<Matrix> second = ys.stream().map(Frame::matrix).toList();
    MatrixFiles.write(folder.resolve("xs.npy"), MatrixSet.of(first));
    MatrixFiles.write(folder.resolve("ys.npy"), MatrixSet.of(second));
    System.out.printf(
        Locale.ROOT,
        "frames %.1f ms, matrices %.1f ms%n",
        1e3 * Timing.best(() -> stiefel.batches().distance(xs, ys)),
        1e3
            * Timing.best(
                () ->
                    stiefel
                        .batches()
                        .distance(
                            first.stream().map(stiefel::frame).toList(),
                            second.stream().map(stiefel::frame).toList())));
  }
}
