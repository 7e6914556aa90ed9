package org.stiefel4j.backend.ejml;

import java.util.ServiceLoader;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.BackendProvider;

/** Offers the EJML backend to {@link ServiceLoader}. */
public final class EjmlProvider implements BackendProvider {
  @Override
  public String name() {
    return "ejml";
  }

  @Override
  public int priority() {
    return 10;
  }

  @Override
  public Backend create() {
    return EjmlBackend.INSTANCE;
  }
}
