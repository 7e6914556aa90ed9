package org.stiefel4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputFilesTest {
  @TempDir Path folder;

  /** Runs a command line in which @ stands for the folder of the samples. */
  private static Run run(String line) {
    return Run.typed(line, "../io/src/test/resources/faults/");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "oct-shadow.txt:U",
        "one-percent.mtx",
        "struct.mat:rom.U",
        "v4.mat",
        "y-v73.mat",
        "y.h5",
        "y.rds",
        "y.xlsx",
        "y.csv.gz",
        "out.json",
        "numpy-print.txt",
        "remark-column.csv",
        "withtext.mat",
        "cell.mat:C{2}",
        "components-wavelengths.csv --transpose"
      })
  void aFrameIsRead(String argument) {
    assertThat(run("distance " + Run.X + " @" + argument).number()).isCloseTo(1.25, within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cell.mat",
        "oct-cell.txt",
        "many.npz",
        "both.RData",
        "table.rda --shape 6x2",
        "stack-npk.npy",
        "colmajor.csv --shape 6x2",
        "trailing-number.csv --shape 6x2",
        "trailing-number.csv --shape 6x2 --columns x1_1:x6_2",
        "loadings-nm.csv @loadings-nm-x.csv"
      })
  void aCollectionIsRead(String argument) throws IOException {
    assertThat(run("pairwise @" + argument + " --json").json().at("/distances/0/1").asDouble())
        .isCloseTo(1.25, within(1e-9));
  }

  @Test
  void anOptionIsAppliedToEveryFile() {
    run("distance " + Run.X + " @components-wavelengths.csv --transpose --skip-lines 1")
        .failed(2, "x.csv");
  }

  @Test
  void aGuessIsNoted() {
    assertThat(run("pairwise @colmajor.csv --shape 6x2").err()).contains("column by column");
    assertThat(run("distance " + Run.X + " @logical-sparse.mat").number())
        .isCloseTo(2.0542558426, within(1e-9));
  }

  @Test
  void aFirstRowIsDataUnlessThereIsEvidence() throws IOException {
    run("mean @first-row-empty.csv --shape 3x1").failed(2, "line 2");
    run("mean @first-row-typo.csv --shape 3x1").failed(2, "line 2");
    assertThat(run("mean @first-row-0-1.csv --shape 2x1 --json").json().get("count").asInt())
        .isEqualTo(3);
  }

  @Test
  void aListHasNoIndex() throws IOException {
    String typed =
        Files.readString(Path.of("../io/src/test/resources/faults/times.csv"))
            .strip()
            .replace(",", ":")
            .replaceAll("\\s+", ",");
    assertThat(
            run("interpolate @samples.csv --shape 2x1 --times @times.csv --at @at.csv").succeeded())
        .isEqualTo(
            run("interpolate @samples.csv --shape 2x1 --times " + typed + " --at 1:0.4,2:0.6,3:0.8")
                .succeeded());
  }

  @Test
  void invalidRowsAreLeftOutWithTheirWeights() throws IOException {
    Run mean = run("mean @missing-rows.csv --shape 2x1 --skip-invalid");
    assertThat(mean.matrix().toRowMajor())
        .containsExactly(new double[] {0.948683, 0.316228}, within(1e-6));
    assertThat(mean.err()).contains("(q)", "(s)");
    assertThat(
            run("mean @missing-rows.csv --shape 2x1 --skip-invalid --weights 0,5,1,5")
                .matrix()
                .toRowMajor())
        .containsExactly(new double[] {0.8, 0.6}, within(1e-9));
    assertThat(
            run("pairwise @missing-rows.csv --shape 2x1 --skip-invalid --json").json().get("rows"))
        .extracting(JsonNode::asText)
        .containsExactly("p", "r");
    run("mean @missing-rows.csv --shape 2x1").failed(2, "--skip-invalid");
  }

  @Test
  void aFolderIsACollectionInNaturalOrder() throws IOException {
    Files.copy(Path.of(Run.X), folder.resolve("run10.csv"));
    Files.copy(Path.of(Run.Y), folder.resolve("run9.csv"));
    assertThat(Run.of("pairwise", folder, "--json").json().get("rows").get(0).asText())
        .startsWith("run9");
  }

  @Test
  void whatCannotFitIsRefusedAtOnce() {
    run("random --shape 30x20 --count 2000000000").failed(2, "--count", "heap");
  }

  @Test
  void aLimitIsCheckedBeforeTheMemoryIsTaken(@TempDir Path scratch) {
    ThreadMXBean meter = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = meter.getCurrentThreadAllocatedBytes();
    Path mat = scratch.resolve("frames.mat");
    Run.of("random", "--shape", "140000000x1", "--complex", "-o", mat).failed(2, "2 GB");
    Run.of("random", "--shape", "300000000x2", "--complex").failed(2, "300000000×2", "2²⁹");
    Run.of("geodesic", Run.THREES_A, Run.THREES_B, "--steps", "1000000", "-o", mat)
        .failed(2, "2 GB");
    assertThat(meter.getCurrentThreadAllocatedBytes() - before).isLessThan(200_000_000);
  }
}
