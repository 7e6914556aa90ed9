package org.stiefel4j;

import java.util.Arrays;
import org.stiefel4j.internal.distances.NearestFrames;
import org.stiefel4j.linalg.Matrix;

/**
 * Each query's nearest frames, nearest first, and of equally near ones the earlier. Where too few
 * frames can be joined to a query, as among rotations and reflections, its row ends in −1 and NaN.
 */
public final class Neighbors {
  private final NearestFrames found;

  Neighbors(NearestFrames found) {
    this.found = found;
  }

  /** Returns a row for each query, with the places of its neighbours, counted from zero. */
  public int[][] indices() {
    return Arrays.stream(found.indices()).map(int[]::clone).toArray(int[][]::new);
  }

  /** Returns the distances to those neighbours. */
  public Matrix distances() {
    return found.distances();
  }

  /** Returns the number of those distances whose geodesic is not proved shortest. */
  public long unprovedPairs() {
    return found.unproved();
  }

  @Override
  public String toString() {
    return distances().columns() + " neighbours of each of " + distances().rows() + " frames";
  }
}
