package org.stiefel4j.internal.concurrent;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Views;
import org.stiefel4j.linalg.Lists;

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

  /** Returns a list whose elements are each found when first asked for, and then kept. */
  public static <T> List<T> list(int size, IntFunction<T> element) {
    List<Lazy<T>> all = Lists.tabulate(size, i -> new Lazy<>(() -> element.apply(i)));
    return Views.of(size, i -> all.get(i).get());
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
