package org.stiefel4j;

import java.util.Arrays;
import java.util.List;

/** Frames split into clusters, which are numbered from zero in order of their first member. */
public final class Clustering {
  private final List<Frame> centers;
  private final int[] assignments;
  private final double[] distances;

  Clustering(List<Frame> centers, int[] assignments, double[] distances) {
    List<Integer> order = Arrays.stream(assignments).distinct().boxed().toList();
    this.centers = order.stream().map(centers::get).toList();
    this.assignments = Arrays.stream(assignments).map(order::indexOf).toArray();
    this.distances = distances;
  }

  /** Returns each cluster's mean or mode. */
  public List<Frame> centers() {
    return centers;
  }

  /** Returns each frame's cluster. */
  public int[] assignments() {
    return assignments.clone();
  }

  /** Returns each frame's distance to the centre of its cluster. */
  public double[] distances() {
    return distances.clone();
  }

  /** Returns the sum of those distances squared, which k-means minimises. */
  public double sumOfSquares() {
    return Arrays.stream(distances).map(distance -> distance * distance).sum();
  }
}
