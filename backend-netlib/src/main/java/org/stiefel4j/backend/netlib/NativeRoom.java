package org.stiefel4j.backend.netlib;

import java.util.concurrent.Semaphore;
import org.stiefel4j.linalg.ThreadLimit;

/**
 * Bounds the callers that are inside the library at once: OpenBLAS crashes beyond its table of
 * buffers.
 */
final class NativeRoom {
  private static final Semaphore PLACES =
      new Semaphore(Math.min(48, Math.max(8, Runtime.getRuntime().availableProcessors())));

  private NativeRoom() {}

  /** Waits for a place, even if interrupted. A caller that has one must not ask for another. */
  static ThreadLimit enter() {
    PLACES.acquireUninterruptibly();
    return PLACES::release;
  }
}
