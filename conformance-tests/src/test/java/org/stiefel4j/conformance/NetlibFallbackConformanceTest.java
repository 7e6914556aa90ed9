package org.stiefel4j.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Backends;

@Tag("java-fallback")
@Tag("extended")
class NetlibFallbackConformanceTest extends BackendConformance {
  @Override
  protected Backend backend() {
    return Backends.named("netlib");
  }

  @Test
  void saysWhyItRunsInJava() {
    assertThat(backend().isNative()).isFalse();
    assertThat(backend().description()).contains("allowNative is false");
  }
}
