package com.example.backend;

import org.stiefel4j.conformance.BackendConformance;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Backends;

class HipparchusBackendTest extends BackendConformance {
  @Override
  protected Backend backend() {
    return Backends.named("hipparchus");
  }
}
