package org.stiefel4j.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The NumPy baseline, which draws each row's pair and times the published methods on it. */
final class Baseline {
  static final Map<String, List<String>> GROUPS = new LinkedHashMap<>();

  static {
    GROUPS.put("planted", words("tiny hard small thin p20 p80 p320 p500 wide far tall"));
    GROUPS.put("data", words("pca10 pca50 pca200 raw10 raw50 pod10 pod40 random10 random50"));
    GROUPS.put("euclidean", words("e-tiny e-small e-p80 e-p320"));
    GROUPS.put(
        "more",
        words(
            "digits-3 digits-8 digits-20 digits-40 photos-5 photos-15 photos-30 photos-100 pca-3"
                + " pca-20 pca-100 raw-3 raw-20 raw-100 pod-5 pod-20 pod-70 random-3 random-25"
                + " random-100 pca-500"));
  }

  private static final Path HOME = Path.of(System.getProperty("benchmarks.home", "benchmarks"));
  private static final Path ROWS = HOME.resolve("target/rows");

  /** One row: its pair, and the baseline's JSON line. */
  record TimedPair(Problem problem, JsonNode facts) {}

  private Baseline() {}

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  /** Runs the baseline on a row of its own, or on one that {@code more_rows.py} defines. */
  static TimedPair run(String row) throws IOException {
    boolean own = !row.matches("[a-z]+-[0-9]+");
    String python = System.getenv().getOrDefault("PYTHON", "/usr/bin/python3");
    String script = HOME.resolve(own ? "baseline.py" : "more_rows.py").toString();
    Process process =
        new ProcessBuilder(python, "-B", script, ROWS.toString(), row)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    JsonNode facts = new ObjectMapper().readTree(process.getInputStream().readAllBytes());
    if (!facts.has("seconds")) {
      throw new IOException("The baseline gave no time for the row " + row + ".");
    }
    return new TimedPair(
        Problem.read(
            ROWS.resolve(row), own && !GROUPS.getOrDefault("data", List.of()).contains(row)),
        facts);
  }

  /** Returns a row's pair, which is drawn only if it has not been before. */
  static Problem problem(String row) throws IOException {
    return Files.exists(ROWS.resolve(row).resolve("v.npy"))
        ? Problem.read(ROWS.resolve(row), false)
        : run(row).problem();
  }
}
