package org.stiefel4j.internal.minimize;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Every minimum that some descents lead to. Each descends only until it is near one that is known.
 */
public final class Minima<V extends Value> {
  private final BiPredicate<V, V> returns;
  private final ToDoubleFunction<V> key;
  private final double reach;
  private final List<V> found = new ArrayList<>();
  private final NavigableMap<Double, List<Integer>> byKey = new TreeMap<>();

  /**
   * Takes a key that differs by at most the reach between a point and the minimum it returns to.
   */
  public Minima(BiPredicate<V, V> returns, ToDoubleFunction<V> key, double reach) {
    this.returns = returns;
    this.key = key;
    this.reach = reach;
  }

  public List<V> all() {
    return found;
  }

  public void clear() {
    found.clear();
    byKey.clear();
  }

  /** Returns the index of the minimum that a descent leads to, and finishes it if it is new. */
  public int follow(Minimizer<V> descent, double tolerance) {
    int known = indexOf(descent.run(tolerance, value -> indexOf(value) >= 0));
    known = known >= 0 ? known : indexOf(descent.finish());
    if (known >= 0) {
      return known;
    }
    byKey
        .computeIfAbsent(key.applyAsDouble(descent.current()), unused -> new ArrayList<>())
        .add(found.size());
    found.add(descent.current());
    return found.size() - 1;
  }

  private int indexOf(V value) {
    double own = key.applyAsDouble(value);
    Collection<List<Integer>> near = byKey.subMap(own - reach, true, own + reach, true).values();
    Stream<Integer> earliestFirst = near.stream().flatMap(List::stream).sorted();
    return earliestFirst.filter(i -> returns.test(value, found.get(i))).findFirst().orElse(-1);
  }
}
