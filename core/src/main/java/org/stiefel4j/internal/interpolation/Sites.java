package org.stiefel4j.internal.interpolation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;

/** The parameters of the samples, which are known by their places in the caller's list. */
public final class Sites {
  private final double[][] points;
  private final Box box;
  private final List<Integer> order;
  private final int[] ranks;

  /** Takes a row for each sample. */
  public Sites(Matrix parameters) {
    points = parameters.toRows();
    for (int i = 0; i < points.length && parameters.columns() == 1; i++) {
      Checks.finite(points[i][0], "A time");
    }
    box = Box.around(parameters);
    order = sorted(List.of(points));
    ranks = new int[points.length];
    for (int rank = 0; rank < ranks.length; rank++) {
      ranks[order.get(rank)] = rank;
    }
  }

  /** Returns the places of some points, in their order. */
  public static List<Integer> sorted(List<double[]> points) {
    return IntStream.range(0, points.size())
        .boxed()
        .sorted(Comparator.comparing(points::get, Arrays::compare))
        .toList();
  }

  public double[] point(int place) {
    return points[place];
  }

  public Box box() {
    return box;
  }

  /** Returns all the places, in the order of their parameters. */
  public List<Integer> inOrder() {
    return order;
  }

  /** Returns up to so many places on each side of one, in that order, without the one itself. */
  public List<Integer> around(int place, int reach) {
    int rank = ranks[place];
    List<Integer> others = new ArrayList<>(order.subList(Math.max(0, rank - reach), rank));
    others.addAll(order.subList(rank + 1, Math.min(ranks.length, rank + 1 + reach)));
    return others;
  }

  /** Tells whether other samples lie on both sides of this one, in every parameter. */
  public boolean isInner(int place) {
    double[] point = points[place];
    return IntStream.range(0, point.length)
        .allMatch(j -> box.least()[j] < point[j] && point[j] < box.most()[j]);
  }

  /** Tells whether a point lies within the convex hull of the samples at some places. */
  public boolean surround(List<Integer> places, double[] point) {
    return box.excess(point).isEmpty()
        && (point.length == 1
            || Hull.holds(
                Lists.map(places, place -> box.toUnit(points[place])), box.toUnit(point)));
  }

  /**
   * Returns each parameter's usual step: that of a grid's levels, or where the samples are
   * scattered, of a grid with as many.
   */
  double[] spacings() {
    IntFunction<Stream<Double>> values = j -> Stream.of(points).map(point -> point[j]).distinct();
    double[] levels = Vectors.tabulate(points[0].length, j -> (double) values.apply(j).count());
    double[] fewestFirst = Arrays.stream(levels).sorted().toArray();
    double left = points.length;
    double most = 0;
    for (int j = 0; j < levels.length; j++) {
      most = Math.max(2, Math.min(fewestFirst[j], Math.pow(left, 1.0 / (levels.length - j))));
      left /= most;
    }
    double cap = most;
    Arrays.setAll(levels, j -> (box.most()[j] - box.least()[j]) / (Math.min(levels[j], cap) - 1));
    return levels;
  }

  /** Returns the nearest of some others, with each parameter measured against its range. */
  public int nearest(int place, List<Integer> others) {
    Comparator<Integer> byGap =
        Comparator.comparingDouble(i -> box.squaredGap(points[place], points[i]));
    return Collections.min(others, byGap.thenComparing(other -> other));
  }

  /**
   * Returns some sites in units of the ranges, unless no scheme over several parameters can take
   * them.
   */
  List<double[]> determining(Algebra algebra, List<Integer> places) {
    List<double[]> sites = Lists.map(places, place -> box.toUnit(points[place]));
    if (sites.stream().map(Matrix::ofRows).distinct().count() < sites.size()
        || !Polyharmonic.determine(algebra, sites, 1, Polyharmonic.DETERMINED)) {
      throw new IllegalArgumentException(
          "The samples do not determine an interpolant: their parameters must be distinct, and must"
              + " not all lie on one line or plane.");
    }
    return sites;
  }
}
