package org.stiefel4j.internal.iterative;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Passes;

/** A k-d tree over the rows of a table, which finds those near a point. Threads may share it. */
public final class PointTree {
  private static final int LEAF = 16;

  private final int width;
  private final int[] order;

  /** The rows in that order. */
  private final double[] points;

  /** Node i has the children 2i and 2i + 1, and the least and then the most of each coordinate. */
  private final double[][] boxes;

  /** A row, with its distance from the point that was asked about. */
  public record Hit(int index, double distance) {
    /** Ties go to the earlier row. */
    public static final Comparator<Hit> NEARER =
        (a, b) ->
            a.distance != b.distance ? Double.compare(a.distance, b.distance) : a.index - b.index;
  }

  /** Hears of a row within the squared radius, and returns the one to go on with. */
  private interface Finder {
    double found(int index, double square);
  }

  public PointTree(MatrixBuffer table) {
    width = table.columns();
    order = Vectors.indices(table.rows(), i -> i);
    points = table.data().clone();
    boxes = new double[4 * Integer.highestOneBit(1 + order.length / LEAF)][];
    build(1, 0, order.length);
  }

  private void build(int node, int from, int to) {
    double[] box = Vectors.tabulate(2 * width, j -> points[from * width + j % width]);
    for (int at = from * width; at < to * width; at += width) {
      for (int j = 0; j < width; j++) {
        box[j] = points[at + j] < box[j] ? points[at + j] : box[j];
        box[width + j] = points[at + j] > box[width + j] ? points[at + j] : box[width + j];
      }
    }
    boxes[node] = box;
    if (to - from > LEAF) {
      int widest = 0;
      for (int j = 1; j < width; j++) {
        widest = box[width + j] - box[j] > box[width + widest] - box[widest] ? j : widest;
      }
      int middle = (from + to) >>> 1;
      select(from, to - 1, middle, widest);
      build(2 * node, from, middle);
      build(2 * node + 1, middle, to);
    }
  }

  /** Hoare's selection, which leaves no row before the wanted place above any after it. */
  private void select(int first, int last, int wanted, int axis) {
    double[] spare = new double[width];
    for (int low = first, high = last; low < high; ) {
      double pivot = points[wanted * width + axis];
      int i = low;
      int j = high;
      while (i <= j) {
        while (points[i * width + axis] < pivot) {
          i++;
        }
        while (points[j * width + axis] > pivot) {
          j--;
        }
        if (i <= j) {
          System.arraycopy(points, i * width, spare, 0, width);
          System.arraycopy(points, j * width, points, i * width, width);
          System.arraycopy(spare, 0, points, j * width, width);
          int index = order[i];
          order[i++] = order[j];
          order[j--] = index;
        }
      }
      low = j < wanted ? i : low;
      high = wanted < i ? j : high;
    }
  }

  /** Returns the rows' indices, with near ones together. It must not be written. */
  public int[] order() {
    return order;
  }

  /** Returns the rows within a radius, in no useful order. */
  public List<Hit> within(double[] point, double radius) {
    List<Hit> hits = new ArrayList<>();
    double limit = radius * radius * (1 + 1e-15);
    Finder finder =
        (index, square) -> {
          hits.add(new Hit(index, Math.sqrt(square)));
          return limit;
        };
    visit(1, 0, order.length, point, limit, finder);
    return hits;
  }

  /** Returns so many of the nearest rows, nearest first. */
  public List<Hit> nearest(double[] point, int count) {
    PriorityQueue<Hit> kept = new PriorityQueue<>(Hit.NEARER.reversed());
    Finder finder =
        (index, square) -> {
          kept.add(new Hit(index, Math.sqrt(square)));
          if (kept.size() > count) {
            kept.remove();
          }
          double farthest =
              kept.size() < count ? Double.POSITIVE_INFINITY : kept.element().distance;
          return farthest * farthest;
        };
    visit(1, 0, order.length, point, Double.POSITIVE_INFINITY, finder);
    List<Hit> hits = new ArrayList<>(kept);
    hits.sort(Hit.NEARER);
    return hits;
  }

  private double visit(int node, int from, int to, double[] point, double given, Finder finder) {
    double limit = given;
    if (to - from <= LEAF) {
      for (int i = from; i < to; i++) {
        double square = Passes.squaredGap(point, 0, points, i * width, width);
        limit = square <= limit ? finder.found(order[i], square) : limit;
      }
      return limit;
    }
    int middle = (from + to) >>> 1;
    double left = gapTo(boxes[2 * node], point);
    double right = gapTo(boxes[2 * node + 1], point);
    if (right < left && right <= limit) {
      limit = visit(2 * node + 1, middle, to, point, limit, finder);
    }
    if (left <= limit) {
      limit = visit(2 * node, from, middle, point, limit, finder);
    }
    return right >= left && right <= limit
        ? visit(2 * node + 1, middle, to, point, limit, finder)
        : limit;
  }

  private double gapTo(double[] box, double[] point) {
    double square = 0;
    for (int j = 0; j < width; j++) {
      double below = box[j] - point[j];
      double above = point[j] - box[width + j];
      // Twice the positive parts, without a branch that could not be predicted.
      double gap = (below + Math.abs(below)) + (above + Math.abs(above));
      square += gap * gap;
    }
    return square / 4;
  }
}
