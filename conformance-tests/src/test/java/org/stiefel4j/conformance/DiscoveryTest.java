package org.stiefel4j.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stiefel4j.linalg.BackendProvider;
import org.stiefel4j.linalg.Backends;

class DiscoveryTest {
  @TempDir Path folder;

  private static List<String> classPathWithout(String... parts) {
    return new ArrayList<>(
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> Stream.of(parts).noneMatch(entry::contains))
            .toList());
  }

  /** Returns both streams, so that anything the library prints fails an exact comparison. */
  private static String probe(List<String> classPath, String... options) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                String.join(File.pathSeparator, classPath)));
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(List.of(options));
    command.add(Probe.class.getName());
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    // A user's own library has its dependencies on the linker's path.
    Stream.of(options)
        .filter(option -> option.contains("nativeLibPath="))
        .map(option -> new File(option.split("=", 2)[1]).getParent())
        .forEach(beside -> builder.environment().put("LD_LIBRARY_PATH", beside));
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  @Test
  void withNoBackendTheMessageNamesTheDependency() throws Exception {
    assertThat(probe(classPathWithout("backend-")))
        .startsWith("refused")
        .contains("org.stiefel4j:stiefel4j-backend-netlib");
  }

  @ParameterizedTest
  @CsvSource({
    "ejml,ojalgo,netlib,pure Java",
    "ojalgo,ejml,netlib,pure Java",
    "netlib,ejml,ojalgo,bundled OpenBLAS"
  })
  void eachWorksAloneAndPrintsNothing(String kept, String other, String third, String description)
      throws Exception {
    assertThat(probe(classPathWithout("backend-" + other, "backend-" + third)))
        .isEqualTo(kept + " 1.0000 " + description + " []");
  }

  @Test
  void priorityDecidesAndClassPathOrderDoesNot() throws Exception {
    List<String> classPath = classPathWithout();
    assertThat(probe(classPath)).startsWith("netlib 1.0000");
    Collections.reverse(classPath);
    assertThat(probe(classPath)).startsWith("netlib 1.0000");
  }

  @Test
  void thePropertyWinsOrFailsLoudly() throws Exception {
    assertThat(probe(classPathWithout(), "-Dstiefel4j.backend=ejml")).startsWith("ejml 1.0000");
    assertThat(probe(classPathWithout("backend-ejml"), "-Dstiefel4j.backend=ejml"))
        .startsWith("refused")
        .contains("stiefel4j-backend-ejml", "netlib, ojalgo");
  }

  @Test
  void brokenProvidersHideNoOther() throws Exception {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.write(
        services.resolve(BackendProvider.class.getName()),
        List.of("no.such.Provider", "java.lang.String", Probe.Broken.class.getName()));
    List<String> classPath = classPathWithout("backend-netlib", "ojalgo-57");
    classPath.add(0, folder.toString());
    assertThat(probe(classPath))
        .startsWith("ejml 1.0000")
        .contains("no.such.Provider", "no such library", "ojalgo failed to load");
  }

  @Test
  void aUsersBlasIsRespectedAndItsFailureExplained() throws Exception {
    String missing = folder.resolve("libmissing.so").toString();
    assertThat(probe(classPathWithout(), "-Ddev.ludovic.netlib.blas.nativeLibPath=" + missing))
        .contains("netlib 1.0000 Java fallback: " + missing + " could not be loaded");
    // Loading the backend here unpacks a library that can stand in for the user's own.
    Backends.named("netlib");
    Path mapped = Path.of("/proc/self/maps");
    assumeTrue(Files.exists(mapped));
    String working =
        Files.readAllLines(mapped).stream()
            .filter(line -> line.contains("/s4jopenblas"))
            .map(line -> line.substring(line.indexOf('/')))
            .findFirst()
            .orElseThrow();
    assertThat(probe(classPathWithout(), "-Ddev.ludovic.netlib.blas.nativeLibPath=" + working))
        .isEqualTo("netlib 1.0000 " + working + " []");
  }

  @Test
  @Tag("extended")
  void aLargeProblemSurvivesAnOrdinaryThreadsStack() throws Exception {
    assertThat(probe(classPathWithout(), "-Dn=1500")).startsWith("netlib 1.0000 bundled OpenBLAS");
  }

  @Test
  void aBlasThatAnotherLibraryChoseIsNotCalledOurs() throws Exception {
    assertThat(probe(classPathWithout(), "-Dpreloaded=true"))
        .contains("netlib 1.0000", "another library")
        .doesNotContain("bundled");
  }
}
