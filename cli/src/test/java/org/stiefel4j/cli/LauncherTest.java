package org.stiefel4j.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The clone's launcher on a system without flock, such as macOS, with a stand-in for Maven. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path clone;

  @BeforeEach
  void layOut() throws Exception {
    Files.copy(Path.of("../stiefel"), clone.resolve("stiefel"));
    write("cli/src/dist/bin/stiefel", "echo ran\n");
    write("bin/mvn", "#!/bin/sh\necho built >>builds; sleep 0.5; : >cli/target/stiefel.jar\n");
    shell(
        "for tool in bash cat dirname find ln mkdir readlink rm sleep touch; do printf"
            + " '#!/bin/sh\\n"
            + "exec %s \"$@\"' $(type -P $tool) >bin/$tool; done; chmod +x stiefel bin/*");
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(clone.resolve(name).getParent());
    Files.writeString(clone.resolve(name), text);
  }

  private List<String> shell(String script) throws Exception {
    Process process =
        new ProcessBuilder("bash", "-c", script)
            .directory(clone.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output.lines().toList();
  }

  @Test
  void bothEndsOfAPipeShareOneBuild() throws Exception {
    assertThat(shell("PATH=$PWD/bin; ./stiefel & ./stiefel; wait; cat builds"))
        .containsExactly("ran", "ran", "built");
  }

  @Test
  void theLockOfADeadBuilderIsTakenOverAndReleased() throws Exception {
    assertThat(
            shell(
                "PATH=$PWD/bin; mkdir -p cli/target; ln -s $(bash -c 'echo $$') cli/target/builder;"
                    + " ./stiefel; cat builds; find cli/target -type l"))
        .containsExactly("ran", "built");
  }
}
