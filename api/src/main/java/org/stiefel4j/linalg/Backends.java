package org.stiefel4j.linalg;

import java.util.List;

/** Finds the backends on the class path or the module path. */
public final class Backends {
  /** The system property that names the default backend. */
  public static final String PROPERTY = "stiefel4j.backend";

  private Backends() {}

  /**
   * Returns the backend named by {@link #PROPERTY}, else the usable one of highest priority.
   *
   * @throws IllegalStateException if there is none, or the named one is absent
   */
  public static Backend preferred() {
    String chosen = System.getProperty(PROPERTY, "").strip();
    if (chosen.isEmpty()) {
      return new Discovery().best();
    }
    try {
      return named(chosen);
    } catch (IllegalArgumentException e) {
      throw new IllegalStateException(
          "The property " + PROPERTY + " cannot be met. " + e.getMessage(), e);
    }
  }

  /**
   * Returns the backend of that name.
   *
   * @throws IllegalArgumentException if it is absent or fails to load
   */
  public static Backend named(String name) {
    return new Discovery().named(name);
  }

  /** Returns every usable backend, highest priority first. */
  public static List<Backend> available() {
    return new Discovery().usable();
  }

  /** Returns one message for each provider that is present but fails to load. */
  public static List<String> failures() {
    Discovery discovery = new Discovery();
    discovery.usable();
    return discovery.failures();
  }
}
