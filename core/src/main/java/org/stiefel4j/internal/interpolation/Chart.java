package org.stiefel4j.internal.interpolation;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.iterative.SpanningTree;
import org.stiefel4j.internal.iterative.SpanningTree.Link;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.samples.ListedSamples;
import org.stiefel4j.internal.samples.Loss;
import org.stiefel4j.internal.samples.Samples;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.internal.samples.TangentRows;
import org.stiefel4j.internal.statistics.CenterSearch;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * The logarithms of all the samples at their mean, checked not to tear neighbours apart.
 *
 * @param space where the base and the logarithms are taken as they are
 */
record Chart(Space space, Matrix base, List<MatrixBuffer> logs, long unproved) {
  /** The straight way between two neighbours may be this many times their distance. */
  private static final double DETOUR = 1.5;

  /** The samples fit in no one chart. */
  static final class Torn extends RuntimeException {
    private static final long serialVersionUID = 1;

    Torn(int place, int other) {
      super(
          "The samples wrap around too far for one tangent space: the neighbours "
              + (place + 1)
              + " and "
              + (other + 1)
              + " lie on opposite sides of it.");
    }

    IllegalArgumentException withRemedy(String remedy) {
      return new IllegalArgumentException(getMessage() + " " + remedy, this);
    }
  }

  /**
   * Tries the chart that aligns every sample to the mean, then one that aligns each to a neighbour.
   */
  static Chart of(
      Space space,
      List<double[]> sites,
      List<Integer> places,
      List<Matrix> frames,
      LongConsumer progress) {
    List<Integer> order = Sites.sorted(sites);
    int root = order.get(0);
    List<Link> tree = SpanningTree.through(order, sites);
    Chart chart = atMean(space, frames, root, progress);
    Link torn = chart.torn(space, tree, frames);
    if (torn != null) {
      List<Matrix> aligned = aligned(space, tree, frames);
      chart = atMean(space.unaligned(), aligned, root, progress);
      torn = chart.torn(space.unaligned(), tree, aligned);
    }
    if (torn != null) {
      throw new Torn(places.get(torn.from()), places.get(torn.to()));
    }
    return chart;
  }

  /** Returns the earliest frame as it is, and each other in the form that follows a neighbour's. */
  static List<Matrix> chained(Space space, List<double[]> sites, List<Matrix> frames) {
    return aligned(space, SpanningTree.through(Sites.sorted(sites), sites), frames);
  }

  private static List<Matrix> aligned(Space space, List<Link> tree, List<Matrix> frames) {
    List<Matrix> aligned = new ArrayList<>(frames);
    for (Link link : tree) {
      Matrix own = frames.get(link.to());
      aligned.set(link.to(), space.log(aligned.get(link.from()), own).endFor(own));
    }
    return aligned;
  }

  private static Chart atMean(Space space, List<Matrix> frames, int root, LongConsumer progress) {
    Samples samples = ListedSamples.of(space, frames);
    Matrix mean = new CenterSearch(samples, new Loss.Squares(), progress).run().frame();
    Matrix base = space.log(frames.get(root), mean).endFor(mean);
    LongAdder unproved = new LongAdder();
    IntFunction<MatrixBuffer> velocity =
        i -> {
          Solution log = space.finer().log(base, frames.get(i));
          unproved.add(log.provedShortest() ? 0 : 1);
          return log.velocity();
        };
    return new Chart(
        space.unaligned(), base, space.map(base, frames.size(), velocity), unproved.sum());
  }

  private @Nullable Link torn(Space measured, List<Link> tree, List<Matrix> frames) {
    for (Link link : tree) {
      Matrix from = frames.get(link.from());
      Matrix to = frames.get(link.to());
      Matrix between =
          space.exp(base, logs.get(link.from()).copy().add(1, logs.get(link.to())).scale(0.5));
      double direct = measured.length(new Pair(from, to));
      double straight =
          space.norm(base, Buffers.difference(logs.get(link.from()), logs.get(link.to())));
      double around =
          measured.length(new Pair(from, between)) + measured.length(new Pair(between, to));
      // A tear of a whole period has its midpoint in place again, so the length is checked too.
      if (around > DETOUR * direct + 1e-6 || straight > 2 * DETOUR * direct + Math.PI / 2) {
        return link;
      }
    }
    return null;
  }

  /** Returns the frame at a weighted sum of the logarithms. */
  Matrix at(double[] weights) {
    return space.exp(base, sum(weights));
  }

  /** Returns how that frame moves as the weights change at these rates. */
  MatrixBuffer rate(double[] weights, double[] rates) {
    return space.differential(base, sum(weights)).ofExp(sum(rates));
  }

  private MatrixBuffer sum(double[] weights) {
    MatrixBuffer sum = Buffers.shaped(base);
    for (int i = 0; i < logs.size(); i++) {
      sum.add(weights[i], logs.get(i));
    }
    return sum;
  }

  /** Returns the inner products of the logarithms. */
  MatrixBuffer gram() {
    TangentRows rows = TangentRows.of(space, base, logs.size(), logs::get);
    return space.algebra().outer(rows.flat(), rows.weighted()).scale(1.0 / space.field().width());
  }
}
