package org.stiefel4j.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.linalg.Matrix;

/** What the library does to the threads and the heap of a program that holds it. */
@Tag("extended")
class HostTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  /** What a program that asks for core and the netlib backend gets. */
  private static final Pattern MODULES =
      Pattern.compile("(/|stiefel4j-)(api|core|backend-netlib)[/-]|ludovic|openblas|arpack");

  /** Returns both streams, so that anything the library prints fails an exact comparison. */
  private static String host(List<String> options, String... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(options);
    command.add(Host.class.getName());
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().keySet().removeIf(key -> key.matches("JAVA_TOOL_OPTIONS|.*_NUM_THREADS"));
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void smallMatricesLeaveTheThreadsOfOpenBlasAsleep() throws Exception {
    assertThat(host(List.of("-cp", CLASS_PATH), "small")).isEqualTo("bundled OpenBLAS: 0 woken");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aLargeFactorisationWakesThem() throws Exception {
    assertThat(host(List.of("-XX:ActiveProcessorCount=2", "-cp", CLASS_PATH), "factorisation"))
        .matches("bundled OpenBLAS: [1-9][0-9]* woken");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theyStayAsleepOnTheModulePath() throws Exception {
    Map<Boolean, String> paths =
        Stream.of(CLASS_PATH.split(File.pathSeparator))
            .collect(
                Collectors.partitioningBy(
                    MODULES.asPredicate(), Collectors.joining(File.pathSeparator)));
    List<String> options =
        List.of(
            "--module-path=" + paths.get(true),
            "--add-modules=org.stiefel4j.core",
            "--class-path=" + paths.get(false));
    assertThat(host(options, "small")).isEqualTo("bundled OpenBLAS: 0 woken");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theyStayAsleepIfTheJvmHasOneProcessor() throws Exception {
    assertThat(host(List.of("-XX:ActiveProcessorCount=1", "-cp", CLASS_PATH), "large"))
        .isEqualTo("bundled OpenBLAS: 0 woken");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aRedeployFindsTheBundledLibraryAgain() throws Exception {
    assertThat(host(List.of("-cp", CLASS_PATH), "redeploy"))
        .isEqualTo("[bundled OpenBLAS: 0 woken, bundled OpenBLAS: 0 woken, no property]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"netlib", "ejml", "ojalgo"})
  void aLimitOfOneStartsNoThread(String backend) throws Exception {
    assertThat(host(List.of("-XX:ActiveProcessorCount=4", "-cp", CLASS_PATH), "alone", backend))
        .isEqualTo("[]");
  }

  @Test
  void theBuffersOfAnEarlierSolveMakeWayForAFile(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("tall.npy");
    MatrixFiles.write(file, Matrix.identity(2_600_000, 4));
    assertThat(
            host(List.of("-Xmx112m", "-XX:+UseG1GC", "-cp", CLASS_PATH), "read", file.toString()))
        .isEqualTo("2600000");
  }
}
