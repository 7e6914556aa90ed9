package org.stiefel4j.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.stiefel4j.Alignment;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.Stiefel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** What the search over signs or modes costs, on pairs of resampled real bases. */
@Command(
    name = "aligned",
    description = "Aligned logarithms against one solve of the choice that each returns.")
final class AlignedTable implements Callable<Integer> {
  private static final List<String> ROWS =
      Baseline.words(
          "digits-5 digits-8 digits-12 digits-24 classes-5 classes-10 patches-24 patches-50"
              + " patches-100 patches-200");

  /** A row has this many columns in all its pairs together, but at least two pairs. */
  private static final int COLUMNS = 300;

  @Parameters(paramLabel = "KIND-P", description = "Such as wine-9 (default: ten rows).")
  private List<String> rows = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    Stiefel plain = Stiefel.create();
    System.out.printf(
        "%-12s %-6s %12s %10s %13s %6s%n",
        "row", "align", "mean length", "ms", "one solve ms", "ratio");
    for (String row : rows.isEmpty() ? ROWS : rows) {
      int pairs = Math.max(2, COLUMNS / Integer.parseInt(row.replaceAll(".*-", "")));
      List<Frame> frames = Baseline.realBases(row, pairs + 1);
      for (Alignment alignment : List.of(Alignment.SIGNS, Alignment.MODES)) {
        Stiefel aligned = plain.withAlignment(alignment);
        List<Geodesic> found =
            IntStream.range(0, pairs)
                .mapToObj(i -> aligned.connect(frames.get(i), frames.get(i + 1)))
                .toList();
        Supplier<Object> searches =
            () ->
                IntStream.range(0, pairs)
                    .mapToObj(i -> aligned.log(frames.get(i), frames.get(i + 1)))
                    .toList();
        Supplier<Object> solves =
            () ->
                found.stream()
                    .map(geodesic -> plain.log(geodesic.start(), geodesic.end()))
                    .toList();
        double[] seconds = Timing.inTurn(List.of(searches, solves));
        System.out.printf(
            Locale.ROOT,
            "%-12s %-6s %12.6f %10.3f %13.3f %6.1f%n",
            row,
            alignment.name().toLowerCase(Locale.ROOT),
            found.stream().mapToDouble(Geodesic::length).sum() / pairs,
            1e3 * seconds[0] / pairs,
            1e3 * seconds[1] / pairs,
            seconds[0] / seconds[1]);
      }
    }
    return 0;
  }
}
