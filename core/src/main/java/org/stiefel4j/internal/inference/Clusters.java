package org.stiefel4j.internal.inference;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Samples that may be correlated within a cluster, such as a subject, and are independent between
 * clusters. The samples are put in an order in which each cluster's follow each other.
 *
 * @param order the caller's place of each sample
 * @param starts where each cluster begins in that order, and then the number of samples
 */
record Clusters(int[] order, int[] starts) {
  /** Takes each sample's cluster, and keys to sort by, so that the caller's order plays no part. */
  static Clusters of(int[] labels, double[] keys) {
    Collection<List<Integer>> members =
        IntStream.range(0, labels.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> (float) keys[i]))
            .collect(Collectors.groupingBy(i -> labels[i], LinkedHashMap::new, Collectors.toList()))
            .values();
    int[] starts =
        IntStream.concat(IntStream.of(0), members.stream().mapToInt(List::size)).toArray();
    Arrays.parallelPrefix(starts, Integer::sum);
    return new Clusters(members.stream().flatMap(List::stream).mapToInt(i -> i).toArray(), starts);
  }

  int count() {
    return starts.length - 1;
  }

  int size(int cluster) {
    return starts[cluster + 1] - starts[cluster];
  }

  /** Returns rows that are in the caller's order in this one. */
  MatrixBuffer sorted(MatrixBuffer table) {
    return Buffers.at(table, order);
  }

  MatrixBuffer rowsOf(int cluster, MatrixBuffer table) {
    return table.block(starts[cluster], 0, size(cluster), table.columns());
  }

  /** Returns each row less a share, which depends on the cluster's size, of its cluster's mean. */
  MatrixBuffer lessMeans(MatrixBuffer table, IntToDoubleFunction share) {
    MatrixBuffer rest = table.copy();
    int width = table.columns();
    for (int g = 0; g < count(); g++) {
      double factor = share.applyAsDouble(size(g)) / size(g);
      for (int j = 0; j < width; j++) {
        double sum = 0;
        for (int i = starts[g]; i < starts[g + 1]; i++) {
          sum += table.data()[i * width + j];
        }
        for (int i = starts[g]; i < starts[g + 1]; i++) {
          rest.data()[i * width + j] -= factor * sum;
        }
      }
    }
    return rest;
  }

  /** Gives each sample its cluster's number. It may return the argument. */
  double[] spread(double[] numbers) {
    double[] each = count() == order.length ? numbers : new double[order.length];
    for (int g = 0; g < count() && count() < order.length; g++) {
      Arrays.fill(each, starts[g], starts[g + 1], numbers[g]);
    }
    return each;
  }

  /** Returns A_g·A_gᵀ·A_g for the columns A_g of each cluster, in each term A of so many rows. */
  MatrixBuffer leveraged(MatrixBuffer terms, int width) {
    int length = order.length;
    double[] a = terms.data();
    double[] b = new double[a.length];
    for (int row = 0; row < a.length; row += length) {
      for (int k = 0, other = row - row % (width * length); k < width; k++, other += length) {
        for (int i = 0; count() == length && i < length; i++) {
          b[row + i] += a[row + i] * a[other + i] * a[other + i];
        }
        for (int g = 0; count() < length && g < count(); g++) {
          double overlap = 0;
          for (int i = starts[g]; i < starts[g + 1]; i++) {
            overlap += a[row + i] * a[other + i];
          }
          for (int i = starts[g]; i < starts[g + 1]; i++) {
            b[row + i] += overlap * a[other + i];
          }
        }
      }
    }
    return MatrixBuffer.wrap(terms.rows(), length, b);
  }

  /** Returns the matrix that has a symmetric block for each cluster. */
  Diagonal blocks(IntFunction<MatrixBuffer> block) {
    List<MatrixBuffer> blocks = Lists.tabulate(count(), block);
    DoubleStream entries = blocks.stream().flatMapToDouble(own -> Arrays.stream(own.data()));
    return new Diagonal(starts, blocks, entries.toArray());
  }

  /** A symmetric block diagonal matrix, with the entries of one block after another. */
  record Diagonal(int[] starts, List<MatrixBuffer> blocks, double[] entries) {
    /** Returns some rows times this matrix. */
    MatrixBuffer after(MatrixBuffer rows) {
      if (entries.length == rows.columns()) {
        return Buffers.scaleColumns(rows.copy(), entries);
      }
      double[] from = rows.data();
      double[] to = new double[from.length];
      for (int row = 0; row < from.length; row += rows.columns()) {
        for (int g = 0, at = 0; g + 1 < starts.length; g++) {
          for (int i = row + starts[g]; i < row + starts[g + 1]; i++) {
            for (int other = row + starts[g]; other < row + starts[g + 1]; other++) {
              to[i] += entries[at++] * from[other];
            }
          }
        }
      }
      return MatrixBuffer.wrap(rows.rows(), rows.columns(), to);
    }
  }
}
