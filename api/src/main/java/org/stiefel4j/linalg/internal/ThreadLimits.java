package org.stiefel4j.linalg.internal;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.stiefel4j.linalg.ThreadLimit;

/** Counts a backend's open thread limits; closing one twice counts once. */
public final class ThreadLimits {
  private final Consumer<Boolean> listener;
  private final AtomicInteger count = new AtomicInteger();

  /**
   * Takes a listener that hears true when the first limit opens, and false when the last closes.
   */
  public ThreadLimits(Consumer<Boolean> listener) {
    this.listener = listener;
  }

  public boolean isLimited() {
    return count.get() > 0;
  }

  public synchronized ThreadLimit open() {
    if (count.getAndIncrement() == 0) {
      listener.accept(true);
    }
    AtomicBoolean open = new AtomicBoolean(true);
    return () -> {
      if (open.getAndSet(false)) {
        close();
      }
    };
  }

  private synchronized void close() {
    if (count.decrementAndGet() == 0) {
      listener.accept(false);
    }
  }
}
