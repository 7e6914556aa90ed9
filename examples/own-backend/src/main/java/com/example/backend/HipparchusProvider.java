package com.example.backend;

import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.BackendProvider;

/** Listed in META-INF/services, so that stiefel4j finds the backend by its name. */
public final class HipparchusProvider implements BackendProvider {
  @Override
  public String name() {
    return "hipparchus";
  }

  @Override
  public int priority() {
    return 5;
  }

  @Override
  public Backend create() {
    return new HipparchusBackend();
  }
}
