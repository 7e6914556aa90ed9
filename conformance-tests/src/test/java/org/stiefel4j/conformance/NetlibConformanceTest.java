package org.stiefel4j.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Backends;

class NetlibConformanceTest extends BackendConformance {
  @Override
  protected Backend backend() {
    return Backends.named("netlib");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theThreadLimitReachesTheLibraryThatDoesTheWork() throws IOException {
    backend().limitThreads().close();
    List<String> mapped = Files.readAllLines(Path.of("/proc/self/maps"));
    assertThat(mapped).anyMatch(line -> line.contains("libjniopenblas"));
    assertThat(
            mapped.stream()
                .filter(line -> line.contains("/libopenblas"))
                .map(line -> line.substring(line.indexOf('/')))
                .distinct())
        .hasSize(1);
  }

  @Test
  void runsOnTheBundledOpenBlas() {
    assertThat(backend().isNative()).as(backend().description()).isTrue();
    assertThat(backend().description()).isEqualTo("bundled OpenBLAS");
  }
}
