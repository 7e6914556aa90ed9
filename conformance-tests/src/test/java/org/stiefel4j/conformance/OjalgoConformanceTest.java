package org.stiefel4j.conformance;

import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Backends;

class OjalgoConformanceTest extends BackendConformance {
  @Override
  protected Backend backend() {
    return Backends.named("ojalgo");
  }
}
