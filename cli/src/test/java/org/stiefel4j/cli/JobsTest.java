package org.stiefel4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Batches, masses and interpolation, on great circles, where the answers are angles. */
class JobsTest {
  @TempDir Path folder;

  private Path circle(String name, double... angles) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        Arrays.stream(angles)
            .mapToObj(angle -> Math.cos(angle) + "," + Math.sin(angle) + "\n")
            .collect(Collectors.joining()));
  }

  private static double[] numbers(String lines) {
    return lines.lines().mapToDouble(Double::parseDouble).toArray();
  }

  @Test
  void collectionsGoPairByPairOrOneAgainstEach() throws IOException {
    Path a = circle("a.csv", 0.1, 0.2, 0.3);
    Path b = circle("b.csv", 0.2, 0.5, 3.3);
    Path one = circle("one.csv", 0.4);
    assertThat(numbers(Run.of("distance", a, b, "--shape", "2x1").succeeded()))
        .containsExactly(new double[] {0.1, 0.3, 3}, within(1e-9));
    assertThat(numbers(Run.of("distance", one, a, "--shape", "2x1").succeeded()))
        .containsExactly(new double[] {0.3, 0.2, 0.1}, within(1e-9));
    Run.of("log", a, b, "--shape", "2x1", "-o", folder.resolve("v.npy")).succeeded();
    assertThat(
            Run.of("exp", a, folder.resolve("v.npy"), "--shape", "2x1", "--json")
                .json()
                .at("/frames/2/1/0")
                .asDouble())
        .isCloseTo(Math.sin(3.3), within(1e-9));
    assertThat(
            Run.of("align", a, b, "--shape", "2x1", "--json").json().at("/frames/2/1/0").asDouble())
        .isCloseTo(-Math.sin(3.3), within(1e-15));
    Run.of("distance", a, circle("two.csv", 1, 2), "--shape", "2x1")
        .failed(2, "3 and 2", "pairwise");
    Run.of("geodesic", a, b, "--shape", "2x1").failed(2, "collection");
  }

  @Test
  void aPairThatFailsIsNamedAndKeepsItsLine() throws IOException {
    Path turns =
        Files.writeString(
            folder.resolve("turns.csv"),
            "left,0,-1,1,0\nmirror,1,0,0,-1\nlost,NA,NA,NA,NA\nsame,1,0,0,1\n");
    Run run = Run.piped("1,0,0,1\n", "distance", "-", turns, "--shape", "2x2", "--skip-invalid");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out().lines())
        .satisfiesExactly(
            line -> assertThat(Double.parseDouble(line)).isCloseTo(Math.PI / 2, within(1e-12)),
            line -> assertThat(line).isEqualTo("NaN"),
            line -> assertThat(line).isEqualTo("NaN"),
            line -> assertThat(line).isEqualTo("0.0"));
    assertThat(run.err()).contains("pair 2 (mirror)", "opposite determinants", "(lost)");
  }

  @Test
  void anglesTakeUnequalRanks() throws IOException {
    Path plane = Files.writeString(folder.resolve("plane.csv"), "1,0\n0,1\n0,0\n");
    assertThat(numbers(Run.piped("0.6\n0\n0.8\n", "angles", plane, "-").succeeded()))
        .containsExactly(new double[] {Math.acos(0.6)}, within(1e-15));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1\n4\n9\n",
        "1 0 0\n0 4 0\n0 0 9\n",
        "%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n1 1 1\n2 2 4\n3 3 9\n"
      })
  void aMassIsWeightsOrAMatrix(String text) throws IOException {
    String samples = "src/test/resources/statistics/mass-";
    assertThat(
            Run.of(
                    "distance",
                    samples + "x.csv",
                    samples + "y.csv",
                    "--mass",
                    Files.writeString(folder.resolve("b.txt"), text))
                .number())
        .isCloseTo(0.5, within(1e-9));
    Run.of("distance", Run.X, Run.Y, "--mass", folder.resolve("b.txt")).failed(2, "3×3", "6 rows");
  }

  @Test
  void hermiteAndCrossValidationFollowACubicAngle() throws IOException {
    double[] times = {0, 0.3, 0.7, 1};
    Path frames = circle("frames.csv", Arrays.stream(times).map(t -> t * t * t).toArray());
    Path velocities =
        Files.writeString(
            folder.resolve("v.csv"),
            Arrays.stream(times)
                .mapToObj(
                    t ->
                        -3 * t * t * Math.sin(t * t * t)
                            + ","
                            + 3 * t * t * Math.cos(t * t * t)
                            + "\n")
                .collect(Collectors.joining()));
    List<Object> common =
        List.of("interpolate", frames, "--shape", "2x1", "--times", "0,0.3,0.7,1");
    Function<List<Object>, Run> with =
        more -> Run.of(Stream.concat(common.stream(), more.stream()).toArray());
    assertThat(
            with.apply(List.of("--scheme", "hermite", "--velocities", velocities, "--at", 0.5))
                .matrix()
                .get(1, 0))
        .isCloseTo(Math.sin(0.125), within(1e-9));
    JsonNode result =
        with.apply(List.of("--cross-validate", "--json", "--plot", folder.resolve("errors.svg")))
            .json();
    assertThat(result.at("/errors/0").asDouble()).isCloseTo(0.343 * 3 / 7 - 0.027, within(1e-9));
    assertThat(result.at("/nearest/1").asDouble()).isCloseTo(1 - 0.343, within(1e-9));
    assertThat(folder.resolve("errors.svg")).content().contains("<svg", "<ellipse");
    with.apply(List.of("--scheme", "hermite", "--at", 0.5)).failed(2, "--velocities");
    with.apply(List.of()).failed(2, "--at");
  }

  @Test
  void theComparisonOfOnePairFitsATerminal() {
    String table = Run.of("compare", Run.X, Run.Y, "--method", "auto").succeeded();
    assertThat(table.lines()).allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(80));
    assertThat(table.lines().filter(line -> line.startsWith("method")))
        .singleElement()
        .asString()
        .contains("residual", "error");
  }
}
