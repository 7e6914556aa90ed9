package org.stiefel4j.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.io.MatrixFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Complex logarithms against the NumPy baseline, and what phases and blocks add to a solve. */
@Command(
    name = "complex",
    description = "Complex pairs against the NumPy baseline, and pairs up to phases or blocks.")
final class ComplexTable implements Callable<Integer> {
  private static final List<String> ROWS =
      Baseline.words("channel2 channel8 waves10 near80 random50");
  private static final List<String> REAL_ROWS =
      Baseline.words("small p80 pca10 pca50 pod10 pod40 random10");

  /** The real rows have a random50 too. */
  private static final Path FOLDER = Baseline.ROWS.resolve("complex");

  @Parameters(
      paramLabel = "ROW",
      description = "Rows of complex_rows.py or of the speed table (default: 12 of them).")
  private List<String> names = new ArrayList<>();

  private final Stiefel stiefel = Stiefel.create();

  @Override
  public Integer call() throws IOException {
    System.out.printf(
        "%-9s %5s %3s %13s %9s %12s %6s %7s %7s%n",
        "row", "n", "p", "length", "ms", "baseline ms", "ratio", "phases", "blocks");
    DoubleSummaryStatistics logarithms = new DoubleSummaryStatistics();
    for (String row :
        names.isEmpty() ? Stream.concat(ROWS.stream(), REAL_ROWS.stream()).toList() : names) {
      if (ROWS.contains(row)) {
        logarithms.accept(Math.log(complexRow(row)));
      } else {
        Problem pair = Baseline.problem(row);
        System.out.printf(
            Locale.ROOT,
            "%-9s %5d %3d %51s %7.1f%n",
            row,
            pair.x().rows(),
            pair.x().columns(),
            "",
            costOfChoosing(pair.x(), pair.y(), 2));
      }
    }
    System.out.printf(
        Locale.ROOT, "complex: geometric mean %.1f%n", Math.exp(logarithms.getAverage()));
    return 0;
  }

  private double complexRow(String row) throws IOException {
    JsonNode facts = Baseline.python("complex_rows.py", FOLDER.toString(), row);
    Frame x = stiefel.frame(MatrixFiles.readComplex(FOLDER.resolve(row).resolve("x.npy")));
    Frame y = stiefel.frame(MatrixFiles.readComplex(FOLDER.resolve(row).resolve("y.npy")));
    Tangent v = stiefel.log(x, y);
    if (!(Forms.miss(stiefel, v, y) <= stiefel.tolerance()
        && stiefel.norm(v) <= facts.path("length").asDouble() + 1e-7)) {
      throw new IllegalStateException("The row " + row + " is wrong or too long.");
    }
    double seconds = Timing.best(() -> stiefel.log(x, y).complexMatrix());
    double theirs = facts.path("seconds").asDouble();
    System.out.printf(
        Locale.ROOT,
        "%-9s %5d %3d %13.10f %9.4f %12.2f %6.1f %7.1f %7.1f%n",
        row,
        x.rows(),
        x.columns(),
        stiefel.norm(v),
        1e3 * seconds,
        1e3 * theirs,
        theirs / seconds,
        costOfChoosing(x, y, 1),
        costOfChoosing(x, y, 2));
    return theirs / seconds;
  }

  /** Turns y's groups at random, and returns the time up to them over that of the form it finds. */
  private double costOfChoosing(Frame x, Frame y, int size) {
    int[] sizes =
        IntStream.range(0, (x.columns() + size - 1) / size)
            .map(b -> Math.min(size, x.columns() - b * size))
            .toArray();
    Stiefel aligned = stiefel.withBlocks(sizes);
    Frame turned = Forms.turned(stiefel, y, aligned.blocks(), true, new SplittableRandom(1));
    Frame chosen = aligned.connect(x, turned).end();
    double[] seconds =
        Timing.inTurn(List.of(() -> aligned.log(x, turned), () -> stiefel.log(x, chosen)));
    return seconds[0] / seconds[1];
  }
}
