package org.stiefel4j.conformance;

import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Backends;

class EjmlConformanceTest extends BackendConformance {
  @Override
  protected Backend backend() {
    return Backends.named("ejml");
  }
}
