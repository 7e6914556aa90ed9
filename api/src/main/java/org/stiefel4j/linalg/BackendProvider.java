package org.stiefel4j.linalg;

/**
 * The service through which {@link Backends} finds a backend.
 *
 * <p>Only {@link #create} should touch the library, so that a provider is cheap to list and can be
 * named even when its library is missing.
 */
public interface BackendProvider {
  /** Returns the name of the backend, in lower case. */
  String name();

  /** Returns the rank; the highest usable one is the default. EJML has 10, ojAlgo 20, netlib 30. */
  int priority();

  /** Returns the backend, or throws if it cannot run here. */
  Backend create();
}
