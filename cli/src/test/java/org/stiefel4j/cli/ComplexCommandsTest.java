package org.stiefel4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stiefel4j.io.MatrixFiles;

class ComplexCommandsTest {
  private static final String FILES = "../io/src/test/resources/complex/";
  private static final String Z = FILES + "z.npy";

  @TempDir Path folder;

  @Test
  void jsonAndCsvCarryAVelocityBitForBit() throws IOException {
    Path npy = folder.resolve("v.npy");
    Run.of("log", Z, FILES + "set.npz:b", "-o", npy).succeeded();
    for (Run run :
        List.of(
            Run.of("log", Z, FILES + "set.npz:b", "--json"),
            Run.of("log", Z, FILES + "set.npz:b"))) {
      assertThat(MatrixFiles.readComplex(Files.writeString(folder.resolve("v"), run.succeeded())))
          .isEqualTo(MatrixFiles.readComplex(npy));
      assertThat(
              Run.piped(
                      Run.piped(run.out(), "exp", Z, "-").succeeded(),
                      "distance",
                      "-",
                      FILES + "set.npz:b")
                  .number())
          .isLessThan(1e-9);
    }
  }

  @Test
  void everyCommandOnACollectionKeepsItComplex() throws IOException {
    Path set = folder.resolve("set.mat");
    Files.writeString(
        folder.resolve("path.json"),
        Run.of("geodesic", Z, FILES + "set.npz:b", "--steps", 4, "--align", "phases", "--json")
            .succeeded());
    Run.of("align", Z, folder.resolve("path.json"), "-o", set).succeeded();
    assertThat(Run.of("mean", set, "--align", "phases", "--json").json().get("frame").get("im"))
        .hasSize(4);
    assertThat(Run.of("cluster", set, "-k", 2, "--json").json().get("centers").get("re"))
        .hasSize(2);
    assertThat(
            Run.of(
                    "pca",
                    set,
                    "--align",
                    "phases",
                    "--reconstruct",
                    folder.resolve("back.npy"),
                    "--json")
                .json()
                .get("explainedVarianceRatio")
                .get(0)
                .asDouble())
        .isCloseTo(1, within(1e-9));
    assertThat(
            Run.of("distance", set, folder.resolve("back.npy"), "--align", "phases")
                .matrix()
                .norm())
        .isLessThan(1e-8);
    assertThat(Run.of("interpolate", set, "--times", "0,1,2,3,4", "--at", 0.5).succeeded())
        .contains("j,");
    assertThat(Run.of("random", "--shape", "3x2", "--complex").succeeded()).contains("j,");
  }

  @Test
  void aRealFileMeetsAComplexOneAndWhatIsRealOnlySaysSo() {
    assertThat(
            Run.of("distance", Run.X, Run.FILES + "refuse-complex.npy", "--align", "phases")
                .number())
        .isLessThan(1.25);
    Run.of("distance", Z, FILES + "set.npz:b", "--method", "ssaf").failed(2, "ssaf", "real frames");
    Run.of("mean", FILES + "set.npy", "--mass", Z).failed(2, "complex");
  }

  @Test
  void theNotesNamePhasesAndBlocks() {
    assertThat(Run.piped("0.6j\n0.8j\n", "distance", "-", write("0.6\n0.8\n")).err())
        .contains("--align phases");
    Path x = write("1,0,0\n0,1,0\n0,0,1\n" + "0,0,0\n".repeat(7));
    String y = "0.8,-0.6,0\n0.6,0.8,0\n0,0,1\n" + "0,0,0\n".repeat(7);
    assertThat(Run.piped(y, "distance", x, "-").err()).contains("--align 2,1.");
    Run aligned = Run.piped(y, "distance", x, "-", "--align", "2,1");
    assertThat(aligned.number()).isLessThan(1e-14);
    assertThat(aligned.err()).isEmpty();
    Run.piped(y, "distance", x, "-", "--align", "2,2").failed(2, "add up to 4");
    Run.piped(y, "distance", x, "-", "--align", "2;1").failed(2, "--align", "2;1");
  }

  private Path write(String text) {
    try {
      return Files.writeString(folder.resolve("x.csv"), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
