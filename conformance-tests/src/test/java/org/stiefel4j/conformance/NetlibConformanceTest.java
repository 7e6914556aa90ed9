package org.stiefel4j.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
  void noLibraryIsLoadedUnderANameThatAHostMayAskFor() throws IOException {
    backend().limitThreads().close();
    assertThat(Files.readAllLines(Path.of("/proc/self/maps")))
        .anyMatch(line -> line.endsWith("/s4jopenblas.so.0"))
        .noneMatch(line -> line.matches(".*/lib(openblas|gfortran|quadmath).*"));
  }

  @Test
  void runsOnTheBundledOpenBlas() {
    assertThat(backend().isNative()).as(backend().description()).isTrue();
    assertThat(backend().description()).isEqualTo("bundled OpenBLAS");
  }
}
