package org.stiefel4j.backend.netlib;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.ThreadLimit;
import org.stiefel4j.linalg.ThreadLimits;

/** Decides, for each call into the library, who supplies the threads. */
final class Threading {
  /** OpenBLAS keeps a product of up to this many terms on the caller's thread. */
  static final long SERIAL_WORK = 1 << 18;

  /**
   * From this m·n², a factorisation gains more from the library's threads than their spinning
   * costs.
   */
  private static final double THREADED_WORK = 4e8;

  private final Bindings bindings;
  private final @Nullable OpenBlasThreads bundled;
  private final ThreadLimits limits = new ThreadLimits();

  Threading(Bindings bindings) {
    this.bindings = bindings;
    bundled = bindings.isBundled() ? new OpenBlasThreads(bindings.lapack()) : null;
  }

  ThreadLimit limit() {
    return limits.open();
  }

  /** Tells whether the library leaves threads to us: it has none, or can be held to one. */
  boolean isOurs() {
    return !bindings.isNative() || (bundled != null && bundled.isHeld());
  }

  /** Returns the threads that a product may be shared among. */
  int available() {
    return Math.min(
        limits.threads(), bindings.isBundled() ? OpenBlasThreads.USUAL : Integer.MAX_VALUE);
  }

  /** Prepares the library for a factorisation of an m×n matrix, given m·n². */
  ThreadLimit forFactorisation(double work) {
    return bundled != null && work >= THREADED_WORK && available() > 1 ? bundled.raise() : () -> {};
  }
}
