package org.stiefel4j.backend.netlib;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.stiefel4j.linalg.ThreadLimit;

/**
 * Bounds the callers that are inside the library at once: OpenBLAS crashes beyond its table of
 * buffers. Each thread tries a place of its own first, since one shared counter would slow the
 * smallest products.
 */
final class NativeRoom {
  /** More than the cores, so that long factorisations leave room for a short product. */
  private static final int PLACES = Math.min(48, Runtime.getRuntime().availableProcessors() + 8);

  /** Keeps the places on separate cache lines. */
  private static final int SPACING = 32;

  private static final long RETRY_NANOS = 50_000;
  private static final AtomicIntegerArray TAKEN = new AtomicIntegerArray(PLACES * SPACING);

  /** When the room is full, one waiter looks for a place and the others sleep. */
  private static final Lock QUEUE = new ReentrantLock();

  private NativeRoom() {}

  /** Waits for a place, even if interrupted. A caller that has one must not ask for another. */
  static ThreadLimit enter() {
    int free = take();
    int place = free >= 0 ? free : await();
    return () -> TAKEN.setRelease(place, 0);
  }

  private static int take() {
    int own = (int) (Thread.currentThread().getId() % PLACES);
    for (int i = 0; i < PLACES; i++) {
      int place = (own + i) % PLACES * SPACING;
      if (TAKEN.get(place) == 0 && TAKEN.compareAndSet(place, 0, 1)) {
        return place;
      }
    }
    return -1;
  }

  private static int await() {
    QUEUE.lock();
    try {
      int place = take();
      for (; place < 0; place = take()) {
        LockSupport.parkNanos(RETRY_NANOS);
      }
      return place;
    } finally {
      QUEUE.unlock();
    }
  }
}
