package org.stiefel4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.samples.ListedSamples;
import org.stiefel4j.linalg.Matrix;

/** Frames split into clusters, which are numbered from zero in order of their first member. */
public final class Clustering {
  private final Stiefel stiefel;
  private final List<Frame> centers;
  private final int[] assignments;
  private final double[] distances;

  private final double sumOfSquares;
  private final long unproved;

  Clustering(
      Stiefel stiefel,
      List<Matrix> frames,
      double[] weights,
      List<Matrix> found,
      ListedSamples.Nearest members,
      long unproved) {
    Map<Integer, List<Matrix>> own = new LinkedHashMap<>();
    int[] cells = members.cells();
    for (int i = 0; i < cells.length; i++) {
      own.computeIfAbsent(cells[i], cell -> new ArrayList<>()).add(frames.get(i));
    }
    int[] numbers = new int[found.size()];
    List<Frame> ordered = new ArrayList<>();
    own.forEach(
        (cell, some) -> {
          numbers[cell] = ordered.size();
          ordered.add(stiefel.wrap(stiefel.space().agreedRepresentative(found.get(cell), some)));
        });
    assignments = Vectors.indices(cells.length, i -> numbers[cells[i]]);
    this.stiefel = stiefel;
    centers = List.copyOf(ordered);
    distances = members.distances();
    sumOfSquares = Vectors.sum(weights.length, i -> weights[i] * distances[i] * distances[i]);
    this.unproved = unproved;
  }

  /** Returns each cluster's mean or mode. */
  public List<Frame> centers() {
    return centers;
  }

  /** Returns each frame's cluster. */
  public int[] assignments() {
    return assignments.clone();
  }

  /**
   * Returns the nearest centre to each of any frames, or −1 if none can be joined to it. After mean
   * shift, a frame's own cluster is the one that it climbs to, which may be another.
   *
   * @param frames any frames of the shape of those that were clustered
   */
  public int[] predict(List<Frame> frames) {
    int[][] nearest = stiefel.statistics().nearestNeighbors(frames, centers, 1).indices();
    return Arrays.stream(nearest).mapToInt(row -> row[0]).toArray();
  }

  /** Returns each frame's distance to the centre of its cluster. */
  public double[] distances() {
    return distances.clone();
  }

  /** Returns the sum of those distances squared, each times its weight, which k-means minimises. */
  public double sumOfSquares() {
    return sumOfSquares;
  }

  /** Returns the number of frames whose geodesic from their centre is not proved shortest. */
  public long unprovedLogarithms() {
    return unproved;
  }

  @Override
  public String toString() {
    String text = "%d clusters of %d frames, sum of squares %.3g";
    return Checks.worded(text, centers.size(), assignments.length, sumOfSquares);
  }
}
