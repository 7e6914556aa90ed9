package org.stiefel4j.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.stiefel4j.Alignment;
import org.stiefel4j.Frame;
import org.stiefel4j.Statistics;
import org.stiefel4j.Stiefel;
import org.stiefel4j.linalg.Matrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Whole jobs on real collections: each row of {@code jobs.py}, and straight after it ours. */
@Command(
    name = "jobs",
    description = "Means, k-means, distances and neighbours against the NumPy baseline.")
final class JobTable implements Callable<Integer> {
  private static final List<String> ROWS =
      Baseline.words(
          "mean-signs-bootstrap mean-signs-subsamples mean-signs-classes mean-signs-pod"
              + " mean-signs-patches kmeans-signs-classes pairwise-signs-subsamples"
              + " pairwise-signs-patches mean-basis-bootstrap mean-basis-classes mean-basis-pod"
              + " mean-basis-patches kmeans-basis-classes pairwise-basis-pod"
              + " neighbors-basis-library");

  /** The rows and then the counts of {@code tall_jobs.py}. */
  private static final List<String> TALL =
      Baseline.words("100-60 256-20 576-15 576-60 576-200 625-60 625-200 1600-60 4900-15 4900-60");

  private static final int CLUSTERS = 5;
  private static final int NEIGHBORS = 5;

  @Parameters(
      paramLabel = "ROW",
      description =
          "Rows of jobs.py (default: all) or of tall_jobs.py, or tall for a range of those.")
  private List<String> rows = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    System.out.printf(
        "%-26s %16s %11s %11s %9s %12s %6s%n",
        "row", "k, n, p", "cost", "NumPy's", "ms", "NumPy's ms", "ratio");
    Map<String, DoubleSummaryStatistics> logarithms = new LinkedHashMap<>();
    for (String row : chosen()) {
      JsonNode facts =
          Baseline.python(
              row.startsWith("tall") ? "tall_jobs.py" : "jobs.py", Baseline.ROWS.toString(), row);
      List<Frame> frames = Baseline.frames(Baseline.ROWS.resolve(row).resolve("frames.npy"));
      String alignment = facts.path("align").asText();
      Statistics statistics =
          Stiefel.create()
              .statistics()
              .withAlignment(Alignment.valueOf(alignment.toUpperCase(Locale.ROOT)));
      if (row.startsWith("neighbors") && !hasNeighbors()) {
        continue;
      }
      double seconds = Timing.best(() -> cost(facts.path("job").asText(), statistics, frames));
      double ratio = facts.path("seconds").asDouble() / seconds;
      System.out.printf(
          Locale.ROOT,
          "%-26s %16s %11.6f %11.6f %9.1f %12.1f %6.1f%n",
          row,
          facts.path("shape"),
          cost(facts.path("job").asText(), statistics, frames),
          facts.path("cost").asDouble(),
          1e3 * seconds,
          1e3 * facts.path("seconds").asDouble(),
          ratio);
      logarithms
          .computeIfAbsent(alignment, key -> new DoubleSummaryStatistics())
          .accept(Math.log(ratio));
    }
    logarithms.forEach(
        (alignment, all) ->
            System.out.printf(
                Locale.ROOT,
                "%s: geometric mean %.1f, least %.1f%n",
                alignment,
                Math.exp(all.getAverage()),
                Math.exp(all.getMin())));
    return 0;
  }

  private List<String> chosen() {
    return rows.equals(List.of("tall"))
        ? Stream.of("tall-basis-", "tall-signs-")
            .flatMap(kind -> TALL.stream().map(kind::concat))
            .toList()
        : rows.isEmpty() ? ROWS : rows;
  }

  private static boolean hasNeighbors() {
    return Arrays.stream(Statistics.class.getMethods())
        .anyMatch(method -> method.getName().equals("nearestNeighbors"));
  }

  /** Runs a job, and returns what it minimises. */
  static double cost(String job, Statistics statistics, List<Frame> frames) {
    double count = frames.size();
    return switch (job) {
      case "mean" -> statistics.mean(frames).variance();
      case "kmeans" -> statistics.kMeans(frames, CLUSTERS, 0).sumOfSquares();
      case "pairwise" -> sum(statistics.pairwise(frames).matrix()) / (count * (count - 1));
      default ->
          sum(statistics.nearestNeighbors(frames, NEIGHBORS).distances()) / (count * NEIGHBORS);
    };
  }

  private static double sum(Matrix matrix) {
    return Arrays.stream(matrix.toRowMajor()).sum();
  }
}
