package org.stiefel4j.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.LogMethod;
import org.stiefel4j.Stiefel;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/** The headline table: each row's time, in p×p products and against a baseline if one is given. */
final class SpeedTable {
  private SpeedTable() {}

  static void run(List<String> arguments) throws IOException {
    Map<String, String> options = new HashMap<>();
    List<String> rows = new ArrayList<>();
    for (Iterator<String> each = arguments.iterator(); each.hasNext(); ) {
      String argument = each.next();
      if (List.of("--data", "--baseline", "--method", "--backend").contains(argument)
          && each.hasNext()) {
        options.put(argument, each.next());
      } else {
        rows.add(argument);
      }
    }
    Stiefel stiefel =
        Stiefel.create()
            .withBackend(options.getOrDefault("--backend", "netlib"))
            .withMethod(LogMethod.named(options.getOrDefault("--method", "auto")));
    Map<String, Double> baseline =
        baseline(
            options.get("--baseline"),
            stiefel.method().equals(LogMethod.ssaf()) ? "ssaf" : "seconds");
    String data = options.get("--data");
    System.out.printf(
        "%s%n%-6s %7s %5s %8s %11s %9s %12s %7s%n",
        stiefel, "row", "n", "p", "updates", "ms", "products", "baseline ms", "ratio");
    List<Double> ratios = new ArrayList<>();
    for (String row : rows.isEmpty() ? Problem.rows() : rows) {
      Problem problem = data == null ? Problem.drawn(row) : Problem.read(Path.of(data, row));
      int p = problem.x().columns();
      double seconds = problem.seconds(stiefel);
      MatrixBuffer square = stiefel.randomFrame(p, p, 1).matrix().toBuffer();
      double unit = Timing.product(stiefel.backend(), Transpose.NEITHER, square, square.copy());
      System.out.printf(
          Locale.ROOT,
          "%-6s %7d %5d %8d %11.4f %9.0f",
          row,
          problem.x().rows(),
          p,
          stiefel.connect(problem.x(), problem.y()).report().iterations(),
          1e3 * seconds,
          seconds / unit);
      Double theirs = baseline.get(row);
      if (theirs != null) {
        ratios.add(theirs / seconds);
        System.out.printf(Locale.ROOT, " %12.2f %7.1f", 1e3 * theirs, theirs / seconds);
      }
      System.out.println();
    }
    ratios.stream()
        .mapToDouble(Math::log)
        .average()
        .ifPresent(
            mean ->
                System.out.printf(
                    Locale.ROOT, "geometric mean of the ratios: %.1f%n", Math.exp(mean)));
  }

  /** Reads JSON lines, each with a row's name and its time in seconds under the key. */
  private static Map<String, Double> baseline(@Nullable String file, String key)
      throws IOException {
    Map<String, Double> seconds = new HashMap<>();
    for (String line : file == null ? List.<String>of() : Files.readAllLines(Path.of(file))) {
      JsonNode node = new ObjectMapper().readTree(line);
      if (node.hasNonNull(key)) {
        seconds.put(node.path("row").asText(), node.path(key).asDouble());
      }
    }
    return seconds;
  }
}
