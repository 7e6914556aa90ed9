package org.stiefel4j.internal.iterative;

import java.util.ArrayList;
import java.util.List;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;

/** The shortest tree through some points, by Prim's algorithm. */
public final class SpanningTree {
  /** An edge, whose first point was reached before it. */
  public record Link(int from, int to) {}

  private SpanningTree() {}

  /** Grows it from the first of some places in a list of points. Ties go to the earlier place. */
  public static List<Link> through(List<Integer> places, List<double[]> points) {
    double[] gaps = Vectors.filled(places.size(), Double.POSITIVE_INFINITY);
    int[] parents = new int[gaps.length];
    boolean[] joined = new boolean[gaps.length];
    List<Link> links = new ArrayList<>();
    for (int last = 0; links.size() + 1 < gaps.length; ) {
      Checks.notInterrupted();
      joined[last] = true;
      double[] newest = points.get(places.get(last));
      int next = -1;
      for (int i = 0; i < gaps.length; i++) {
        double gap = Vectors.squaredGap(newest, points.get(places.get(i)));
        parents[i] = gap < gaps[i] ? last : parents[i];
        gaps[i] = Math.min(gap, gaps[i]);
        next = !joined[i] && (next < 0 || gaps[i] < gaps[next]) ? i : next;
      }
      links.add(new Link(places.get(parents[next]), places.get(next)));
      last = next;
    }
    return links;
  }
}
