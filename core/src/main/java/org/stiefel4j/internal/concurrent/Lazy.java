package org.stiefel4j.internal.concurrent;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value that is found when it is first asked for. Two threads may both find it, since a lock
 * could deadlock with the wait for a core.
 */
public final class Lazy<T> implements Supplier<T> {
  private final Supplier<T> finder;
  private volatile @Nullable T value;

  public Lazy(Supplier<T> finder) {
    this.finder = finder;
  }

  /** Finds the value now, if it is not known yet. */
  public void find() {
    value = get();
  }

  @Override
  public T get() {
    T known = value;
    if (known == null) {
      known = finder.get();
      value = known;
    }
    return known;
  }
}
