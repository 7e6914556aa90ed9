package org.stiefel4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverwritesTest {
  @TempDir Path folder;

  private Run run(String line) {
    return Run.typed(line, folder + "/");
  }

  @BeforeEach
  void writeInputs() throws IOException {
    Files.copy(Path.of(Run.FILES, "two-variables.mat"), folder.resolve("model.mat"));
    Files.createDirectory(folder.resolve("set"));
    Files.writeString(folder.resolve("set/a.csv"), "0.6\n0.8\n");
    Files.writeString(folder.resolve("b.csv"), "0.8\n0.6\n");
    Files.writeString(folder.resolve("w.csv"), "file,w\na.csv,1\nb.csv,1\n");
    Files.writeString(folder.resolve("m.csv"), "1\n1\n");
    Files.createSymbolicLink(folder.resolve("set/b.csv"), folder.resolve("b.csv"));
    Files.createSymbolicLink(folder.resolve("soft.mat"), folder.resolve("model.mat"));
    Files.createSymbolicLink(folder.resolve("alias"), folder.resolve("set"));
    Files.createLink(folder.resolve("hard.mat"), folder.resolve("model.mat"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "mean @model.mat:X -o @model.mat; would be lost",
        "mean @model.mat:X -o @soft.mat; would be lost",
        "mean @soft.mat:X -o @set/../model.mat; would be lost",
        "log @model.mat:X @model.mat:Y -o @hard.mat; would be lost",
        "mean @set --sheet @w.csv --weights w -o @w.csv; would be lost",
        "mean @set --weights @w.csv:w -o @w.csv; would be lost",
        "mean @set --mass @m.csv -o @m.csv; would be lost",
        "mean @set -o @set/mean.csv; would land in",
        "mean @set -o @alias/mean.csv; would land in",
        "mean @set -o @b.csv; would land in",
        "pairwise @b.csv --against @set --plot @set/map.png; would land in",
        "pca @set --components 1 -o @out.csv --directions @set/../out.csv; its own file"
      })
  void nothingIsWritten(String line, String cause) throws IOException {
    Map<Path, Long> before = sizes();
    run(line).failed(2, cause);
    assertThat(sizes()).isEqualTo(before);
  }

  private Map<Path, Long> sizes() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.collect(Collectors.toMap(file -> file, file -> file.toFile().length()));
    }
  }

  @Test
  void anEarlierResultMayBeReplaced() {
    run("mean @set -o @mean.csv").succeeded();
    run("median @set -o @mean.csv").succeeded();
  }
}
