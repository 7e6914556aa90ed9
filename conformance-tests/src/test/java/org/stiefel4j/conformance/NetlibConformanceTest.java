package org.stiefel4j.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Backends;

class NetlibConformanceTest extends BackendConformance {
  @Override
  protected Backend backend() {
    return Backends.named("netlib");
  }

  @Test
  void runsOnTheBundledOpenBlas() {
    assertThat(backend().isNative()).as(backend().description()).isTrue();
    assertThat(backend().description()).isEqualTo("bundled OpenBLAS");
  }
}
