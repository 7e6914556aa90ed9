package org.stiefel4j;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.distances.Pairwise;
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
  private volatile @Nullable GeodesicException anyFailure;

  /** Takes the same list twice to find each pair once. */
  DistanceMatrix(
      Stiefel stiefel, Space space, List<Matrix> rows, List<Matrix> columns, Progress progress) {
    Collection<Failure> failed = new ConcurrentLinkedQueue<>();
    Pairwise.OnFailure listener =
        (row, column, cause) -> {
          String reason = String.valueOf(new Failures(stiefel).of(cause).getMessage());
          failed.add(new Failure(row, column, reason.intern()));
          cause.about("Frames " + (row + 1) + " and " + (column + 1));
          anyFailure = anyFailure == null ? new Failures(stiefel).of(cause) : anyFailure;
        };
    Pairwise pairwise = new Pairwise(space, rows, columns, listener);
    matrix = pairwise.compute(progress::update);
    unproved = pairwise.unproved();
    Comparator<Failure> byRows = Comparator.comparingInt(Failure::row);
    failures = failed.stream().sorted(byRows.thenComparingInt(Failure::column)).toList();
  }

  void requireComplete() {
    GeodesicException any = anyFailure;
    if (any != null) {
      throw any;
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
