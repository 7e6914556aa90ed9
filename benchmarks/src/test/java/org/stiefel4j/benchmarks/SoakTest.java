package org.stiefel4j.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A short soak in a JVM of its own, since a fault may kill it. */
@Tag("extended")
class SoakTest {
  @ParameterizedTest
  @ValueSource(strings = {"-Xmx256m 3 200 --crowd", "-Xmx2g 2 800 --crowd", "-Xmx256m 3 64"})
  void manyCallersGetRightAnswers(String settings) throws Exception {
    soak(System.getProperty("java.home"), settings);
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "NEWER_JAVA_HOME", matches = ".+")
  void manyVirtualCallersGetRightAnswers() throws Exception {
    soak(System.getenv("NEWER_JAVA_HOME"), "-Xmx256m 2 1000 --crowd --virtual");
  }

  private static void soak(String javaHome, String settings) throws Exception {
    List<String> words = List.of(settings.split(" "));
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(javaHome, "bin", "java").toString(),
                words.get(0),
                "-cp",
                System.getProperty("java.class.path"),
                Benchmarks.class.getName(),
                "soak"));
    command.addAll(words.subList(1, words.size()));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    assertThat(output).contains(" 0 faults").doesNotContain("OpenBLAS");
  }
}
