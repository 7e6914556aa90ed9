package org.stiefel4j.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.io.ReadOptions;

/** The NumPy baseline, which draws each row's pair and times the published methods on it. */
final class Baseline {
  static final Map<String, List<String>> GROUPS = new LinkedHashMap<>();

  static {
    GROUPS.put("planted", words("tiny hard small thin p20 p80 p320 p500 wide far tall"));
    GROUPS.put("data", words("pca10 pca50 pca200 raw10 raw50 pod10 pod40 random10 random50"));
    GROUPS.put("euclidean", words("e-tiny e-small e-p80 e-p320"));
    GROUPS.put("flipped", words("flipped-20 flipped-40 flipped-70"));
    GROUPS.put(
        "more",
        words(
            "digits-3 digits-8 digits-20 digits-40 photos-5 photos-15 photos-30 photos-100 pca-3"
                + " pca-20 pca-100 raw-3 raw-20 raw-100 pod-5 pod-20 pod-70 random-3 random-25"
                + " random-100 pca-500"));
  }

  private static final Path HOME = Path.of(System.getProperty("benchmarks.home", "benchmarks"));
  static final Path ROWS = HOME.resolve("target/rows");

  /** One row: its pair, and the baseline's JSON line. */
  record TimedPair(Problem problem, JsonNode facts) {}

  private Baseline() {}

  static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  /** Runs the baseline on a row of its own, or on one that {@code more_rows.py} defines. */
  static TimedPair run(String row) throws IOException {
    boolean own = !row.matches("[a-z]+-[0-9]+");
    JsonNode facts = python(own ? "baseline.py" : "more_rows.py", ROWS.toString(), row);
    if (!facts.has("seconds")) {
      throw new IOException("The baseline gave no time for the row " + row + ".");
    }
    return new TimedPair(
        Problem.read(
            ROWS.resolve(row), own && !GROUPS.getOrDefault("data", List.of()).contains(row)),
        facts);
  }

  /** Runs one of the scripts beside this project, and returns what it prints, as JSON. */
  static JsonNode python(String script, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getenv().getOrDefault("PYTHON", "/usr/bin/python3"),
                "-B",
                HOME.resolve(script).toString()));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    byte[] output = process.getInputStream().readAllBytes();
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException("This failed: " + String.join(" ", command));
    }
    return new ObjectMapper().readTree(output);
  }

  /** Returns the bases that {@code real_bases.py} draws for a name such as wine-4. */
  static List<Frame> realBases(String name, int count) throws IOException {
    Path file = Files.createDirectories(ROWS).resolve(name + "-" + count + ".npy");
    if (!Files.exists(file)) {
      String[] parts = name.split("-", -1);
      python(
          "real_bases.py",
          file.toString(),
          parts[0],
          parts[parts.length - 1],
          Integer.toString(count));
    }
    return frames(file);
  }

  static List<Frame> frames(Path file) throws IOException {
    return MatrixFiles.readSet(file, ReadOptions.defaults()).matrices().stream()
        .map(Stiefel.create()::frame)
        .toList();
  }

  /** Returns a row's pair, which is drawn only if it has not been before. */
  static Problem problem(String row) throws IOException {
    return Files.exists(ROWS.resolve(row).resolve("v.npy"))
        ? Problem.read(ROWS.resolve(row), false)
        : run(row).problem();
  }
}
