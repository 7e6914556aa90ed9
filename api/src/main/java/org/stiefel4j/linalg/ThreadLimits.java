package org.stiefel4j.linalg;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** Counts a backend's open {@link ThreadLimit}s; closing one twice counts once. */
public final class ThreadLimits {
  private final AtomicInteger count = new AtomicInteger();

  /** Starts with no limit open. */
  public ThreadLimits() {}

  /** Returns how many threads a kernel may use now: one, if a limit is open on it or its caller. */
  public int threads() {
    return count.get() > 0 ? 1 : Parallel.threads();
  }

  /** Opens a limit, for {@link Backend#limitThreads} to return. */
  public ThreadLimit open() {
    count.incrementAndGet();
    AtomicBoolean open = new AtomicBoolean(true);
    return () -> {
      if (open.getAndSet(false)) {
        count.decrementAndGet();
      }
    };
  }
}
