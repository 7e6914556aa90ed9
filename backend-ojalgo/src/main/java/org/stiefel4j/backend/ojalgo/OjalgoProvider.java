package org.stiefel4j.backend.ojalgo;

import java.util.ServiceLoader;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.BackendProvider;

/** Offers the ojAlgo backend to {@link ServiceLoader}. */
public final class OjalgoProvider implements BackendProvider {
  @Override
  public String name() {
    return "ojalgo";
  }

  @Override
  public int priority() {
    return 20;
  }

  @Override
  public Backend create() {
    return OjalgoBackend.INSTANCE;
  }
}
