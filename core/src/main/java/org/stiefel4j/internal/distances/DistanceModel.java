package org.stiefel4j.internal.distances;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Passes;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Linear models of a table of distances, tested by shuffles (McArdle and Anderson 2001). With
 * covariates, it is their residuals that are shuffled (Freedman and Lane 1983).
 */
public final class DistanceModel {
  /** A column with less than this share of it outside the others adds nothing. */
  private static final double DEPENDENT = 1e-7;

  private final Space space;
  private final Algebra algebra;
  private final int wanted;
  private final long seed;

  /** The samples in an order that the caller's plays no part in. */
  private final int[] order;

  /** Gower's table: the inner products that the distances would have in a flat space. */
  private final MatrixBuffer gram;

  private final int[] strata;

  /**
   * A term's pseudo-F ratio, its share of all the squares, and how often shuffles reach that ratio.
   *
   * @param wholeStrata whether the strata were the samples, since the term varies only between them
   */
  public record Effect(
      double statistic,
      double rSquared,
      double pValue,
      double spreadPValue,
      int shuffles,
      boolean wholeStrata) {}

  private DistanceModel(
      Space space, int[] order, MatrixBuffer gram, int[] strata, int wanted, long seed) {
    this.space = space;
    algebra = space.algebra().inCoordinates().overReals();
    this.order = order;
    this.gram = Partitions.bothCentred(gram, new int[order.length]);
    this.strata = strata;
    this.wanted = wanted;
    this.seed = seed;
  }

  /** Takes each sample's stratum, and how many shuffles to draw. */
  public static DistanceModel of(
      Space space, Matrix distances, int[] strata, int wanted, long seed) {
    int count = strata.length;
    double[] entries = Sharing.view(distances).data();
    double[] keys = new double[count];
    Arrays.setAll(keys, i -> (float) Passes.dot(entries, entries, i * count, (i + 1) * count));
    int[] order =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> keys[i]))
            .mapToInt(i -> i)
            .toArray();
    // Distances that are all within the solver's error are no differences.
    double scale =
        Sharing.view(distances).maxAbs() <= 10 * Math.min(1e-10, space.tolerance()) ? 0 : -0.5;
    MatrixBuffer gram = MatrixBuffer.zeros(count, count);
    Arrays.setAll(
        gram.data(),
        at -> scale * Math.pow(distances.get(order[at / count], order[at % count]), 2));
    return new DistanceModel(space, order, gram, Partitions.at(strata, order), wanted, seed);
  }

  /** Tests groups, given other columns, of which there may be none. */
  public Effect ofGroups(int[] given, MatrixBuffer others) {
    int[] groups = Partitions.at(given, order);
    return test(null, groups, Partitions.rowsAt(others, order));
  }

  /** Tests some columns together, given the others. */
  public Effect ofTerm(MatrixBuffer term, MatrixBuffer others) {
    return test(
        Partitions.rowsAt(term, order), new int[order.length], Partitions.rowsAt(others, order));
  }

  private Effect test(@Nullable MatrixBuffer term, int[] groups, MatrixBuffer others) {
    List<int[]> units = Partitions.members(strata);
    boolean between =
        units.size() > 1
            && units.stream()
                .allMatch(unit -> Arrays.stream(unit).allMatch(i -> groups[i] == groups[unit[0]]))
            && (term == null || Partitions.centred(term, strata).maxAbs() <= 1e-12 * term.maxAbs());
    if (between) {
      int[] heads = units.stream().mapToInt(unit -> unit[0]).toArray();
      MatrixBuffer means = Partitions.means(Partitions.means(gram, units).transposed(), units);
      Effect found =
          new DistanceModel(space, heads, means, new int[heads.length], wanted, seed)
              .test(
                  term == null ? null : Partitions.rowsAt(term, heads),
                  Partitions.at(groups, heads),
                  Partitions.means(others, units));
      return new Effect(
          found.statistic, found.rSquared, found.pValue, found.spreadPValue, found.shuffles, true);
    }
    Shuffles shuffles = new Shuffles(space, strata, wanted, seed);
    int[] given = IntStream.range(0, groups.length).toArray();
    boolean plain = term == null && others.columns() == 0;
    MatrixBuffer columns = plain ? others : term == null ? Partitions.indicators(groups) : term;
    Split shown = plain ? byGroups(groups) : byColumns(columns, others, new int[groups.length]);
    if (shown.freedom == 0 || shown.freedomLeft <= 0) {
      throw new IllegalArgumentException(
          shown.freedom == 0
              ? "What is tested follows from the other covariates, so it cannot be told from them."
              : "The test has too few frames, or whole strata, for its groups and covariates.");
    }
    // The strata's own effects would otherwise bias the covariates' slopes.
    Split tested = plain || units.size() == 1 ? shown : byColumns(columns, others, strata);
    double[] squares = shown.squares.apply(given);
    double total = Buffers.trace(gram);
    return new Effect(
        squares[0] <= 0
            ? 0
            : squares[0] / shown.freedom / (Math.max(0, squares[1]) / shown.freedomLeft),
        total == 0 ? 0 : Math.max(0, squares[0]) / total,
        shuffles.pValue(tested.share(given), tested::share),
        term == null ? spreadPValue(groups, others, shuffles) : Double.NaN,
        shuffles.count(),
        false);
  }

  /**
   * Gives the squares that a shuffled term explains, and those left, with their degrees of freedom.
   */
  private record Split(Function<int[], double[]> squares, int freedom, int freedomLeft) {
    /** It rises with the ratio, and stays finite. */
    double share(int[] shuffle) {
      double[] both = squares.apply(shuffle);
      return both[0] / (both[0] + both[1]);
    }
  }

  private Split byGroups(int[] groups) {
    int[] sizes = Partitions.sizes(groups);
    double total = Buffers.trace(gram);
    return new Split(
        shuffle -> {
          int[] labels = Partitions.at(groups, shuffle);
          double[] sums = sumsInGroups(gram, labels);
          double between =
              IntStream.range(0, labels.length).mapToDouble(i -> sums[i] / sizes[labels[i]]).sum();
          return new double[] {between, total - between};
        },
        sizes.length - 1,
        groups.length - sizes.length);
  }

  /** Returns the sum of each row over the columns of its own group. */
  private static double[] sumsInGroups(MatrixBuffer table, int[] labels) {
    double[] sums = new double[labels.length];
    double[] entries = table.data();
    for (int[] members : Partitions.members(labels)) {
      for (int i : members) {
        double sum = 0;
        for (int j : members) {
          sum += entries[i * labels.length + j];
        }
        sums[i] = sum;
      }
    }
    return sums;
  }

  private Split byColumns(MatrixBuffer term, MatrixBuffer others, int[] levels) {
    MatrixBuffer known = extended(MatrixBuffer.zeros(levels.length, 0), others, levels);
    MatrixBuffer all = extended(known, term, levels);
    MatrixBuffer rest = residual(Partitions.bothCentred(gram, levels), known);
    double total = Buffers.trace(rest);
    return new Split(
        shuffle -> {
          MatrixBuffer moved = Partitions.rowsAt(all, shuffle);
          MatrixBuffer parts = algebra.cross(moved, algebra.times(rest, moved));
          double explained =
              IntStream.range(known.columns(), all.columns())
                  .mapToDouble(j -> parts.get(j, j))
                  .sum();
          return new double[] {explained, total - Buffers.trace(parts)};
        },
        all.columns() - known.columns(),
        levels.length - Partitions.members(levels).size() - all.columns());
  }

  /** Adds to orthonormal columns what some others have beyond them and beyond the levels' means. */
  private MatrixBuffer extended(MatrixBuffer start, MatrixBuffer more, int[] levels) {
    MatrixBuffer basis = start;
    for (int j = 0; j < more.columns(); j++) {
      MatrixBuffer given = more.block(0, j, more.rows(), 1);
      double least =
          DEPENDENT * Partitions.centred(given, new int[levels.length]).norm()
              + 1e-14 * given.norm();
      MatrixBuffer column = Partitions.centred(given, levels);
      for (int pass = 0; pass < 2 && basis.columns() > 0; pass++) {
        algebra.accumulate(column, -1, basis, algebra.cross(basis, column));
      }
      if (column.norm() > least) {
        basis =
            MatrixBuffer.zeros(basis.rows(), basis.columns() + 1)
                .setBlock(0, 0, basis)
                .setBlock(0, basis.columns(), column.scale(1 / column.norm()));
      }
    }
    return basis;
  }

  private MatrixBuffer residual(MatrixBuffer table, MatrixBuffer basis) {
    if (basis.columns() == 0) {
      return table;
    }
    MatrixBuffer half =
        algebra.accumulate(table.copy(), -1, basis, algebra.cross(basis, table)).transposed();
    return algebra.accumulate(half.copy(), -1, basis, algebra.cross(basis, half));
  }

  /**
   * Tests each sample's distance from its group's centroid (Anderson 2006). The centroids are found
   * again after each shuffle, since in many dimensions they tie their members' distances together.
   */
  private double spreadPValue(int[] groups, MatrixBuffer others, Shuffles shuffles) {
    int[] sizes = Partitions.sizes(groups);
    MatrixBuffer rest =
        residual(
            Partitions.bothCentred(gram, groups),
            extended(MatrixBuffer.zeros(groups.length, 0), others, groups));
    double[] scales =
        Arrays.stream(groups)
            .mapToDouble(g -> sizes[g] > 1 ? Math.sqrt(sizes[g] / (sizes[g] - 1.0)) : 0)
            .toArray();
    MatrixBuffer scaled =
        Buffers.scaleColumns(Buffers.scaleColumns(rest.transposed(), scales).transposed(), scales);
    if (Buffers.trace(rest) <= 1e-12 * Buffers.trace(gram)) {
      return 1;
    }
    return shuffles.pValue(
        spread(rest, groups, sizes),
        shuffle -> spread(scaled, Partitions.at(groups, shuffle), sizes));
  }

  /** Returns the share of the squares of those distances that lies between the groups. */
  private static double spread(MatrixBuffer table, int[] labels, int[] sizes) {
    double[] rows = sumsInGroups(table, labels);
    double[] blocks = new double[sizes.length];
    IntStream.range(0, labels.length).forEach(i -> blocks[labels[i]] += rows[i]);
    double[] sums = new double[sizes.length];
    double squares = 0;
    int count = 0;
    for (int i = 0; i < labels.length; i++) {
      double size = sizes[labels[i]];
      if (size > 1) {
        double square =
            Math.abs(table.get(i, i) - (2 * rows[i] - blocks[labels[i]] / size) / size)
                * size
                / (size - 1);
        sums[labels[i]] += Math.sqrt(square);
        squares += square;
        count++;
      }
    }
    double level = Math.pow(Arrays.stream(sums).sum(), 2) / count;
    double between =
        IntStream.range(0, sizes.length).mapToDouble(g -> sums[g] * sums[g] / sizes[g]).sum()
            - level;
    return squares - level > 1e-12 * squares ? between / (squares - level) : 0;
  }
}
