package org.stiefel4j;

import java.util.List;
import java.util.Optional;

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

  /** The note on the bounds of a batch of one pair. */
  final List<Note> bounds;

  Batch(List<Optional<T>> results, List<Failure> failures, long unproved, List<Note> bounds) {
    this.bounds = bounds;
    this.results = results;
    this.failures = failures;
    this.unproved = unproved;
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
