package org.stiefel4j;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.distances.Pairwise;
import org.stiefel4j.internal.log.Unjoined;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;

/** The distances between two sets of frames, or within one. */
public final class DistanceMatrix {
  /**
   * A pair with no distance.
   *
   * @param row the index of its first frame
   * @param column the index of its second frame
   * @param reason the message that {@link Stiefel#distance} would throw
   */
  public record Failure(int row, int column, String reason) {}

  private final Matrix matrix;
  private final List<Failure> failures;
  private final long unproved;
  private final @Nullable GeodesicException anyFailure;

  /** Takes the same list twice to find each pair once. */
  static DistanceMatrix of(
      Stiefel stiefel, Space space, List<Matrix> rows, List<Matrix> columns, Progress progress) {
    Collection<Failure> failures = new ConcurrentLinkedQueue<>();
    AtomicReference<@Nullable GeodesicException> anyFailure = new AtomicReference<>();
    Pairwise.Listener listener =
        new Pairwise.Listener() {
          @Override
          public void progress(long done, long total) {
            progress.update(done, total);
          }

          @Override
          public void failure(int row, int column, Unjoined cause) {
            String reason = String.valueOf(new Failures(stiefel).of(cause).getMessage());
            if (anyFailure.get() == null) {
              anyFailure.set(
                  new Failures(stiefel)
                      .of(cause.about("Frames " + (row + 1) + " and " + (column + 1))));
            }
            failures.add(new Failure(row, column, reason.intern()));
          }
        };
    Pairwise pairwise = new Pairwise(space, rows, columns, listener);
    return new DistanceMatrix(
        pairwise.compute(),
        failures.stream()
            .sorted(Comparator.comparingInt(Failure::row).thenComparingInt(Failure::column))
            .toList(),
        pairwise.unproved(),
        anyFailure.get());
  }

  private DistanceMatrix(
      Matrix matrix,
      List<Failure> failures,
      long unproved,
      @Nullable GeodesicException anyFailure) {
    this.anyFailure = anyFailure;
    this.matrix = matrix;
    this.failures = failures;
    this.unproved = unproved;
  }

  void requireComplete() {
    if (anyFailure != null) {
      throw anyFailure;
    }
  }

  /** Returns every distance. The entries of {@link #failures}, and no others, are NaN. */
  public Matrix matrix() {
    return matrix;
  }

  /** Returns the pairs with no distance, in order; within one set, each pair once. */
  public List<Failure> failures() {
    return failures;
  }

  /** Returns the number of pairs whose geodesic is not proved shortest. */
  public long unprovedPairs() {
    return unproved;
  }

  @Override
  public String toString() {
    return "%s×%s distances, %s failed, %s unproved"
        .formatted(matrix.rows(), matrix.columns(), failures.size(), unproved);
  }
}
