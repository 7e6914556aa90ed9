package org.stiefel4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stiefel4j.Alignment;
import org.stiefel4j.Center;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.io.ReadOptions;
import org.stiefel4j.linalg.Matrix;

class StatisticsCommandsTest {
  @TempDir Path folder;

  /** Runs a command line in which @ stands for the folder of the samples. */
  private static Run run(String line) {
    return Run.typed(line, "src/test/resources/statistics/");
  }

  private static void assertUpToSign(Matrix found, double tolerance, double... expected) {
    Matrix truth = Matrix.ofRowMajor(found.rows(), found.columns(), expected);
    assertThat(Math.min(found.minus(truth).norm(), found.plus(truth).norm())).isLessThan(tolerance);
  }

  @ParameterizedTest
  @CsvSource({
    "mean @five-lines.csv --shape 2x1 --align signs,variance,0.3983177381,1e-9",
    "mean @threes.npy --align basis,variance,0.397455,1e-6",
    "cluster @two-bundles.csv --shape 2x1 -k 2 --align signs,sumOfSquares,0.0036554090,1e-9",
    "distance @rotation-x.csv @rotation-y.csv --align signs,distance,1.7453292520,1e-9",
    "distance @rotation-x.csv @rotation-y.csv --align signs --columns"
        + " 1:2,distance,1.7453292520,1e-9",
    "distance @signs-x.npy @signs-y.npy --align signs,distance,3.317283,1e-6",
    "distance @modes-x.npy @modes-y.npy --align modes,distance,1.973402,1e-6",
    "median @median.npy --mass @median-mass.npy --align basis,variance,0.259209,1e-6",
    "median @median-whitened.npy --align basis,variance,0.259209,1e-6",
    "distance @signs-x.csv @signs-y.csv --align signs,distance,1.6012612840,1e-9",
    "mean @equator.csv --shape 3x1,variance,2.4674011003,1e-9",
    "mean @four-on-a-circle.csv --shape 2x1,variance,2.610191,1e-6",
    "'distance @mass-x.csv @mass-y.csv --mass 1,4,9',distance,0.5,1e-9"
  })
  void theValueIsRight(String line, String key, double value, double tolerance) throws IOException {
    assertThat(run(line + " --json").json().get(key).asDouble())
        .isCloseTo(value, within(tolerance));
  }

  private static double variance(String file) throws IOException {
    return run("mean @" + file + " --align basis --json").json().get("variance").asDouble();
  }

  @Test
  void theMeanOfTheWineBasesIsTheLowestKnown() throws IOException {
    assertThat(variance("mean.npy")).isLessThan(0.720185);
  }

  @ParameterizedTest
  @CsvSource({"@wrapping.npy --align modes", "@long-steps.npy"})
  void framesOnAGeodesicAreFittedExactly(String input) throws IOException {
    Path times =
        Files.write(
            folder.resolve("t.csv"), IntStream.range(0, 20).mapToObj(Integer::toString).toList());
    assertThat(
            run("regress " + input + " --json --times " + times).json().get("rSquared").asDouble())
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void theOrderOfManyScatteredFramesDoesNotChooseTheMinimum() throws IOException {
    Stiefel stiefel = Stiefel.create().withAlignment(Alignment.BASIS);
    List<Frame> frames =
        new ArrayList<>(
            MatrixFiles.readSet(
                    Path.of("src/test/resources/statistics/scattered.npy"), ReadOptions.defaults())
                .matrices()
                .stream()
                .map(stiefel::frame)
                .toList());
    Center first = stiefel.statistics().mean(frames);
    Collections.reverse(frames);
    assertThat(first.variance()).isLessThan(1.648010);
    assertThat(
            stiefel.statistics().mean(frames).frame().matrix().minus(first.frame().matrix()).norm())
        .isLessThan(1e-12);
  }

  @Test
  void theOrderOfTheVariablesDoesNotChooseTheMinimum() throws IOException {
    assertThat(variance("rows-a.npy"))
        .isLessThan(0.7772215)
        .isCloseTo(variance("rows-b.npy"), within(1e-12));
  }

  private Matrix centre(String line) throws IOException {
    Path file = folder.resolve("centre.npy");
    run(line + " -o " + file).succeeded();
    return MatrixFiles.read(file);
  }

  @ParameterizedTest
  @CsvSource({"mean", "median"})
  void theCentreOfRotationsIsARotation(String command) throws IOException {
    Matrix m = centre(command + " @rotations.npy --align signs");
    double determinant =
        IntStream.range(0, 3)
            .mapToDouble(
                j ->
                    m.get(0, j)
                        * (m.get(1, (j + 1) % 3) * m.get(2, (j + 2) % 3)
                            - m.get(1, (j + 2) % 3) * m.get(2, (j + 1) % 3)))
            .sum();
    assertThat(determinant).isCloseTo(1, within(1e-12));
  }

  @Test
  void theModesKeepTheOrderThatAllTheFramesShare() throws IOException {
    Matrix mean = centre("mean @loadings.npy --align modes");
    Matrix first =
        MatrixFiles.readSet(
                Path.of("src/test/resources/statistics/loadings.npy"), ReadOptions.defaults())
            .matrices()
            .get(0);
    for (int j = 0; j < mean.columns(); j++) {
      int column = j;
      assertThat(
              Math.abs(
                  IntStream.range(0, mean.rows())
                      .mapToDouble(i -> mean.get(i, column) * first.get(i, column))
                      .sum()))
          .isGreaterThan(0.8);
    }
  }

  @Test
  void eachLeftOutAttitudeHasTheErrorOfAFitWithoutIt() throws IOException {
    JsonNode report =
        run("interpolate @quaternions.npy --times @quaternion-times.csv --align signs --scheme"
                + " spline --cross-validate --json")
            .json();
    Stiefel stiefel = Stiefel.create().withAlignment(Alignment.SIGNS);
    Path samples = Path.of("src/test/resources/statistics");
    List<Frame> frames =
        MatrixFiles.readSet(samples.resolve("quaternions.npy"), ReadOptions.defaults())
            .matrices()
            .stream()
            .map(stiefel::nearestFrame)
            .toList();
    double[] times = MatrixFiles.read(samples.resolve("quaternion-times.csv")).toRowMajor();
    for (int out : new int[] {1, frames.size() / 2, frames.size() - 2}) {
      int[] kept = IntStream.range(0, frames.size()).filter(i -> i != out).toArray();
      Frame guess =
          stiefel
              .statistics()
              .spline(
                  IntStream.of(kept).mapToDouble(i -> times[i]).toArray(),
                  IntStream.of(kept).mapToObj(frames::get).toList())
              .at(times[out]);
      assertThat(report.get("errors").get(out - 1).asDouble())
          .isCloseTo(stiefel.distance(guess, frames.get(out)), within(1e-9));
    }
  }

  @Test
  void aProvedMeanHasNoNoteAlthoughItIsScattered() throws IOException {
    Run run = run("mean @threes.npy --align basis --json");
    JsonNode report = run.json();
    assertThat(report.get("scattered").asBoolean()).isTrue();
    assertThat(report.get("provedLeast").asBoolean()).isTrue();
    assertThat(report.get("lowerBound").asDouble()).isCloseTo(0.397455, within(1e-6));
    assertThat(run.err()).doesNotContain("scattered");
  }

  @Test
  void neighboursAreListedNearestFirst() throws IOException {
    Path circle =
        Files.writeString(
            folder.resolve("circle.csv"), "name,x,y\neast,1,0\nnear,0.8,0.6\nnorth,0,1\n");
    JsonNode report = run("neighbors " + circle + " --shape 2x1 -k 2 --json").json();
    assertThat(report.get("indices").toString()).isEqualTo("[[1,2],[0,2],[1,0]]");
    assertThat(report.get("distances").get(2).get(1).asDouble())
        .isCloseTo(Math.PI / 2, within(1e-12));
    assertThat(
            run("neighbors " + circle + " --shape 2x1 -k 1 --against " + circle)
                .succeeded()
                .lines()
                .toList()
                .get(3))
        .startsWith("north,north,0");
    assertThat(run("neighbors " + circle + " --shape 2x1 -k 3").err())
        .contains("The number of neighbours");
  }

  @Test
  void anIndefiniteMassIsRefusedHoweverSlightly() {
    run("distance @indefinite-x.npy @indefinite-y.npy --mass @indefinite.mtx")
        .failed(2, "not positive definite");
  }

  @Test
  void aLumpedMassMayHaveZeros() throws IOException {
    assertThat(
            run("angles @lumped-modes-a.csv @lumped-modes-b.csv --mass @lumped-mass.csv")
                .matrix()
                .toRowMajor())
        .containsExactly(new double[] {0, 0.0705843102}, within(1e-9));
  }

  @Test
  void theMeanOfTheDigitsIsTheSameInEveryOrder() throws IOException {
    List<Matrix> digits =
        new ArrayList<>(
            MatrixFiles.readSet(Path.of("../examples/digits.npy"), ReadOptions.defaults())
                .matrices());
    List<Matrix> means = new ArrayList<>();
    for (int roll = 0; roll < 3; roll++) {
      Collections.rotate(digits, 3);
      MatrixFiles.write(folder.resolve("rolled.npy"), MatrixSet.of(digits));
      assertThat(
              Run.of("mean", folder.resolve("rolled.npy"), "--align", "basis", "--json")
                  .json()
                  .get("variance")
                  .asDouble())
          .isLessThanOrEqualTo(3.868);
      means.add(Run.of("mean", folder.resolve("rolled.npy"), "--align", "basis").matrix());
    }
    assertThat(means)
        .allSatisfy(mean -> assertThat(mean.minus(means.get(0)).norm()).isLessThan(1e-8));
  }

  @Test
  void centresAreWhereTheyBelong() throws IOException {
    assertUpToSign(
        run("mean @five-lines.csv --shape 2x1 --align signs --weights 0,1,1,1,1").matrix(),
        1e-9,
        0,
        1);
    assertUpToSign(
        run("median @two-close-pairs.csv --shape 3x1").matrix(),
        1e-7,
        0.9586989369,
        0.2844198809,
        0.0012960302);
    assertThat(run("mean @four-on-a-circle.csv --shape 2x1").err()).contains("scattered");
    Path south = Files.writeString(folder.resolve("south.csv"), "0.6,0,-0.8\n");
    assertThat(run("mean @equator.csv --shape 3x1 --start " + south).matrix().get(2, 0))
        .isCloseTo(-1, within(1e-9));
  }

  @Test
  void clustersAreTheClasses() throws IOException {
    assertThat(
            run("cluster @two-bundles.csv --shape 2x1 --bandwidth 0.2 --align signs --json")
                .json()
                .get("centers"))
        .hasSize(2);
    assertThat(
            run("cluster @digit-classes.npy -k 4 --align signs --json").json().get("assignments"))
        .extracting(JsonNode::asInt)
        .containsExactlyElementsOf(IntStream.range(0, 32).mapToObj(i -> i / 8).toList());
  }

  @Test
  void radialFunctionsDoNotFoldATurn() throws IOException {
    assertUpToSign(
        run("interpolate @turning-line.csv --shape 2x1 --times 0,20,40,60,80,100,120 --at 90"
                + " --scheme rbf --align signs")
            .matrix(),
        1e-6,
        0,
        1);
    Run turn =
        run(
            "interpolate @full-turn.csv --shape 2x1 --times 0,50,100,150,200,250,300,350,400,450"
                + " --at 225 --scheme rbf");
    turn.failed(2, "wrap around");
  }

  @Test
  void arbitrarySignsAndOrderGetANote() throws IOException {
    String crossed = "interpolate @crossed-modes.csv --shape 3x2 --times 0,1 --at 0.5 --align ";
    assertThat(run(crossed + "signs").err()).contains("--align modes");
    assertUpToSign(run(crossed + "modes").matrix(), 1e-9, 1, 0, 0, Math.cos(0.1), 0, Math.sin(0.1));
    assertThat(run("interpolate @svd-signs.npy --times 0,1,2,3,4,5 --at 0.5").err())
        .contains("--align signs");
    run("distance @mass-x.csv @mass-y.csv").failed(2, "--mass");
  }
}
