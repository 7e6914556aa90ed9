package org.stiefel4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.Stiefel;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.linalg.Matrix;

class PairCommandsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"ejml", "ojalgo", "netlib"})
  void theDigitFramesWithAndWithoutAlignment(String backend) throws IOException {
    Run aligned =
        Run.of("distance", Run.THREES_A, Run.THREES_B, "--align", "signs", "--backend", backend);
    assertThat(aligned.number()).isCloseTo(1.4353235513318836, within(1e-10));
    assertThat(aligned.err()).isEmpty();
    Run plain = Run.of("distance", Run.THREES_A, Run.THREES_B, "--json", "--backend", backend);
    assertThat(plain.json().fieldNames())
        .toIterable()
        .containsExactly(
            "distance",
            "lowerBound",
            "provedShortest",
            "residual",
            "iterations",
            "method",
            "backend");
    assertThat(plain.json().get("distance").asDouble()).isCloseTo(4.453907085990726, within(1e-9));
    assertThat(plain.json().get("backend").asText()).isEqualTo(backend);
    assertThat(plain.err()).hasLineCount(2).contains("--align signs", "not proved shortest");
  }

  @ParameterizedTest
  @CsvSource({
    "y.npz,1e-10,false",
    "y-r.csv,1e-10,false",
    "two-variables.mat:Y,1e-10,false",
    "y-float32.npy,1e-7,true",
    "y-four-decimals.txt,1e-4,true"
  })
  void roundedFramesAreCorrectedWithANote(String name, double kept, boolean noted) {
    Run run = Run.of("distance", Run.X, Run.FILES + name);
    assertThat(run.number()).isCloseTo(1.25, within(kept));
    assertThat(run.err().contains("nearest frame")).isEqualTo(noted);
  }

  @ParameterizedTest
  @CsvSource({
    "refuse-nan.csv,NaN",
    "refuse-pickled.npy,pickled",
    "refuse-scaled.csv,--orthonormalize",
    "refuse-transposed.npy,--transpose",
    "refuse-truncated.npy,truncated",
    "absent.csv,does not exist",
    "y.csv:Z,no named variables"
  })
  void badFilesExitWithTheirCause(String name, String cause) {
    Run.of("distance", Run.X, Run.FILES + name).failed(2, name.replace(":Z", ""), cause);
  }

  @Test
  void theOfferedOptionsWork() {
    assertThat(
            Run.of("distance", Run.X, Run.FILES + "refuse-transposed.npy", "--transpose").number())
        .isCloseTo(1.25, within(1e-10));
    assertThat(
            Run.of("distance", Run.X, Run.FILES + "refuse-scaled.csv", "--orthonormalize").number())
        .isCloseTo(1.25, within(1e-10));
  }

  @Test
  void badUsageIsOneMessage() {
    Run.of("distance", Run.X, Run.THREES_A).failed(2, "6×2", "64×5");
    Run.of("distance", Run.X).failed(2, "'Y'", "stiefel distance --help");
    Run.of("distanse").failed(2, "Did you mean distance?");
    Run.of("distance", Run.X, Run.Y, "--method", "bryner").failed(2, "euclidean");
    Run.of("distance", Run.X, Run.Y, "--metric", "-1").failed(2, "positive");
    Run.of("distance", Run.X, Run.Y, "--backend", "mkl").failed(2, "mkl", "netlib");
    Run.of("log", Run.X, Run.Y, "-o", folder.resolve("v.xlsx")).failed(2, ".npy");
    Run.of("log", Run.X, Run.Y, "-o", folder.resolve("no/v.npy"))
        .failed(2, "folder does not exist");
    Run.of("random", "--shape", "2x3").failed(2, "2×3");
    Run.of("exp", Run.X, Run.Y).failed(2, "not tangent");
  }

  @Test
  void noGeodesicIsStatusThreeAndKeepsTheOldOutput() throws IOException {
    Path identity = Files.writeString(folder.resolve("identity.csv"), "1,0\n0,1\n");
    Run.piped("1,0\n0,-1\n", "distance", identity, "-").failed(3, "opposite determinants");
    Run.of(
            "log",
            Run.THREES_A,
            Run.THREES_B,
            "--method",
            "ssaf",
            "--max-iterations",
            50,
            "-o",
            identity)
        .failed(3, "ssaf", "residual");
    assertThat(identity).hasContent("1,0\n0,1\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"canonical", "euclidean", "0.3"})
  void expUndoesLogThroughAPipe(String metric) throws IOException {
    Matrix end =
        Run.piped(
                Run.of("log", Run.X, Run.Y, "--metric", metric).succeeded(),
                "exp",
                Run.X,
                "-",
                "--metric",
                metric)
            .matrix();
    assertThat(end.minus(MatrixFiles.read(Path.of(Run.Y))).norm()).isLessThan(1e-10);
  }

  @Test
  void aGeodesicsFramesAreEquallySpaced() throws IOException {
    Matrix distances =
        Run.piped(
                Run.of("geodesic", Run.X, Run.Y, "--steps", 5).succeeded(),
                "pairwise",
                "-",
                "--shape",
                "6x2")
            .matrix();
    assertThat(distances.toRows()[0])
        .containsExactly(new double[] {0, 0.25, 0.5, 0.75, 1, 1.25}, within(1e-9));
  }

  @Test
  void alignWritesTheFrameThatDistanceWouldUse() {
    assertThat(
            Run.piped(
                    Run.of("align", Run.THREES_A, Run.THREES_B).succeeded(),
                    "distance",
                    Run.THREES_A,
                    "-")
                .number())
        .isCloseTo(1.4353235513318836, within(1e-10));
  }

  @Test
  void randomFollowsItsSeed() throws IOException {
    assertThat(Run.of("random", "--shape", "5x2", "--seed", 3).matrix())
        .isEqualTo(Stiefel.create().randomFrame(5, 2, 3).matrix());
    assertThat(Run.of("random", "--shape", "5x2", "--count", 4).succeeded().lines())
        .hasSize(4)
        .doesNotHaveDuplicates();
  }

  @Test
  void backendsSaysWhichIsNative() throws IOException {
    assertThat(Run.of("backends", "--json").json())
        .extracting(
            backend -> backend.get("name").asText() + " " + backend.get("native").booleanValue())
        .containsExactly("netlib true", "ojalgo false", "ejml false");
  }

  @Test
  void everyCommandsHelpShowsAnExample() {
    List<String> commands =
        Pattern.compile("(?m)^  ([a-z]+)  ")
            .matcher(Run.of("--help").succeeded())
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(commands)
        .hasSize(23)
        .allSatisfy(
            command ->
                assertThat(Run.of(command, "--help").succeeded())
                    .doesNotContainPattern(" \\.\\R")
                    .containsPattern("Examples?:\\s+.*stiefel " + command));
  }
}
