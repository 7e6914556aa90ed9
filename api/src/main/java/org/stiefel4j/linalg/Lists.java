package org.stiefel4j.linalg;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Unmodifiable lists made in one step. A stream for each would cost a short call more than its
 * work, and would nest too deeply to read.
 */
public final class Lists {
  private Lists() {}

  /** Returns a function's values at 0, 1, … up to the count. */
  public static <T> List<T> tabulate(int count, IntFunction<? extends T> element) {
    List<T> all = new ArrayList<>(Math.max(0, count));
    for (int i = 0; i < count; i++) {
      all.add(element.apply(i));
    }
    return Collections.unmodifiableList(all);
  }

  /** Returns 0, 1, … up to the count. */
  public static List<Integer> indices(int count) {
    return tabulate(count, i -> i);
  }

  /** Returns the indices below the count that pass a test. */
  public static List<Integer> where(int count, IntPredicate test) {
    return IntStream.range(0, count).filter(test).boxed().toList();
  }

  /** Returns a function's value for each item. */
  public static <T, R> List<R> map(Collection<T> items, Function<? super T, ? extends R> change) {
    Iterator<T> each = items.iterator();
    return tabulate(items.size(), i -> change.apply(each.next()));
  }

  /** Returns a function's value for each index. */
  public static <R> List<R> map(int[] indices, IntFunction<? extends R> element) {
    return tabulate(indices.length, i -> element.apply(indices[i]));
  }

  /** Returns the items that pass a test. */
  public static <T> List<T> filter(Collection<T> items, Predicate<? super T> test) {
    List<T> kept = new ArrayList<>(items);
    kept.removeIf(test.negate());
    return Collections.unmodifiableList(kept);
  }

  /** Returns the items of one list, and then those of another. */
  public static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
    int size = first.size();
    return tabulate(size + second.size(), i -> i < size ? first.get(i) : second.get(i - size));
  }
}
