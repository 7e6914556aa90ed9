package org.stiefel4j.backend.netlib;

import java.util.ServiceLoader;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.BackendProvider;

/** Offers the netlib backend to {@link ServiceLoader}. */
public final class NetlibProvider implements BackendProvider {
  @Override
  public String name() {
    return "netlib";
  }

  @Override
  public int priority() {
    return 30;
  }

  @Override
  public Backend create() {
    return NetlibBackend.INSTANCE;
  }
}
