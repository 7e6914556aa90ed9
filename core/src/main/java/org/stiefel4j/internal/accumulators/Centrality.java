package org.stiefel4j.internal.accumulators;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Passes;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * How much a frame overlaps all the others: Σ wₖ‖YᵀYₖ‖², column by column where columns keep their
 * places. It is the same in any coordinates, in any order and for every representative of the
 * frames, so it gives them an order that depends on none of these.
 */
public final class Centrality implements Accumulator<Centrality> {
  private static final long serialVersionUID = 1;

  /** The most numbers that its sums may hold. */
  private static final long MOST_ENTRIES = 1 << 22;

  private final OuterSum[] scatters;

  /** The sum of the frames themselves, if their signs mean something. */
  private final double[] sum;

  private Centrality(int n, int p, int groups, boolean flips) {
    scatters = Stream.generate(OuterSum::new).limit(groups).toArray(OuterSum[]::new);
    sum = new double[flips ? 0 : n * p];
  }

  /**
   * Takes whether signs are arbitrary, and places too. It returns nothing if the sums would be too
   * large, or the same for all frames.
   */
  public static Optional<Accumulator.Maker<Centrality>> maker(
      Algebra algebra, Matrix like, boolean flips, boolean moves) {
    int n = like.rows();
    int p = like.columns();
    // Columns that overlap in sum alone are told apart well enough, unless they fill the space.
    boolean apart = !moves && n <= 2 * p && (long) n * n * p <= MOST_ENTRIES;
    int groups = apart ? p / algebra.field().width() : 1;
    return algebra.isDense(n) && (n > p || !moves)
        ? Optional.of(() -> new Centrality(n, p, groups, flips))
        : Optional.empty();
  }

  /** Returns a number from 0 to 1 that looks unrelated to the given one. */
  public static double scrambled(double value) {
    return 1009 * value - Math.floor(1009 * value);
  }

  @Override
  public void add(
      Algebra algebra, MatrixBuffer center, double weight, Matrix frame, Supplier<Solution> log) {
    MatrixBuffer y = Sharing.view(frame);
    int width = y.columns() / scatters.length;
    for (int group = 0; group < scatters.length; group++) {
      scatters[group].add(algebra, Math.sqrt(weight), y, group * width, (group + 1) * width);
    }
    if (sum.length > 0) {
      MatrixBuffer.wrap(y.rows(), y.columns(), sum).add(weight, y);
    }
  }

  @Override
  public Centrality merge(Algebra algebra, Centrality other) {
    for (int group = 0; group < scatters.length; group++) {
      scatters[group].merge(algebra, other.scatters[group]);
    }
    Vectors.sumOf(sum, other.sum);
    return this;
  }

  /** Returns Σ wₖ·YₖYₖᵀ. */
  public MatrixBuffer scatter(Algebra algebra) {
    Stream<MatrixBuffer> totals = Stream.of(scatters).map(one -> one.total(algebra));
    return totals.reduce((all, more) -> all.copy().add(1, more)).orElseThrow();
  }

  /** Finishes the sums, after which threads may share them. */
  public Centrality settled(Algebra algebra) {
    Arrays.stream(scatters).forEach(one -> one.total(algebra));
    return this;
  }

  /** Returns a number from 0 to 1 for each of some frames, which looks random. */
  public double[] keysOf(Algebra algebra, List<Matrix> frames) {
    double[] overlaps = Vectors.of(frames, y -> Vectors.dot(sum, Sharing.view(y).data()));
    int n = frames.get(0).rows();
    int width = frames.get(0).columns() / scatters.length;
    // The columns lie in rows, so that one wide product serves all the frames.
    MatrixBuffer columns = MatrixBuffer.zeros(frames.size() * width, n);
    for (int group = 0; group < scatters.length; group++) {
      for (int k = 0; k < overlaps.length; k++) {
        MatrixBuffer own = Buffers.columns(Sharing.view(frames.get(k)), group * width, width);
        columns.setBlock(k * width, 0, own.transposed());
      }
      double[] images = algebra.times(columns, scatters[group].total(algebra)).data();
      int size = width * n;
      Arrays.setAll(
          overlaps,
          k -> overlaps[k] + Passes.dot(columns.data(), images, k * size, (k + 1) * size));
    }
    return Vectors.map(overlaps, Centrality::scrambled);
  }
}
