package org.stiefel4j;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.IntFunction;
import org.stiefel4j.internal.dense.Views;
import org.stiefel4j.linalg.Lists;

/**
 * The results of one operation on many pairs. A pair that fails does not lose the rest.
 *
 * @param <T> the result for one pair
 */
public final class Batch<T> {
  /**
   * A pair with no result.
   *
   * @param index its place in the batch, from zero
   * @param cause what the operation on that pair alone would have thrown
   */
  public record Failure(int index, RuntimeException cause) {}

  private final List<Optional<T>> results;
  private final List<Failure> failures;
  private final long unproved;

  final List<Note> notes;

  Batch(
      int steps,
      IntFunction<T> result,
      NavigableMap<Integer, RuntimeException> failed,
      long unproved,
      List<Note> notes) {
    results =
        Views.of(
            steps, i -> failed.containsKey(i) ? Optional.empty() : Optional.of(result.apply(i)));
    failures = Lists.map(failed.entrySet(), one -> new Failure(one.getKey(), one.getValue()));
    this.unproved = unproved;
    this.notes = notes;
  }

  /** Returns each pair's result, which is empty for the {@link #failures} and no others. */
  public List<Optional<T>> results() {
    return results;
  }

  /** Returns the pairs with no result, in order. */
  public List<Failure> failures() {
    return failures;
  }

  /** Returns the number of pairs whose geodesic is not proved shortest. */
  public long unprovedPairs() {
    return unproved;
  }

  @Override
  public String toString() {
    return results.size() + " pairs, " + failures.size() + " failed, " + unproved + " unproved";
  }
}
