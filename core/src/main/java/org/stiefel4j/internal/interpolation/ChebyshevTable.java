package org.stiefel4j.internal.interpolation;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Evaluates a smooth matrix function of time at many times. Where a piece is asked for often
 * enough, the function is sampled at Chebyshev's points until their series has converged, and all
 * the values are then one product.
 *
 * @param continuous whether the function is continuous across its knots
 * @param values receives the value at each time
 */
public record ChebyshevTable(
    Space space,
    DoubleFunction<MatrixBuffer> function,
    boolean continuous,
    double[] times,
    MatrixArray values) {
  private static final int LEAST_DEGREE = 8;
  private static final int MOST_DEGREE = 64;

  /** The series has converged when its last two terms are below this share of the largest value. */
  private static final double ROUNDING = 2e-14;

  /** The numbers that one product gives. */
  private static final int RUN = 1 << 14;

  /**
   * Fills the array, given the ascending knots between which the function is smooth. Tells whether
   * some series stopped at the solver's tolerance, short of rounding.
   */
  public boolean fill(double[] knots) {
    // Piece 0 has the times at knots and beyond them, which take the function's own values.
    int[] pieces = new int[times.length];
    int[] starts = new int[knots.length + 2];
    for (int i = 0, piece = 1; i < times.length; i++) {
      if (piece == 0 || !(times[i] > knots[piece - 1] && times[i] < knots[piece])) {
        int found = Arrays.binarySearch(knots, times[i]);
        piece = found >= 0 || -found - 1 == knots.length ? 0 : -found - 1;
      }
      pieces[i] = piece;
      starts[piece + 2]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] order = new int[times.length];
    for (int i = 0; i < times.length; i++) {
      order[starts[pieces[i] + 1]++] = i;
    }
    directly(Arrays.copyOf(order, starts[1]));
    IntFunction<int[]> own =
        piece -> Arrays.copyOfRange(order, starts[piece + 1], starts[piece + 2]);
    boolean[] rough = new boolean[knots.length - 1];
    forEach(rough.length, k -> rough[k] = fill(knots[k], knots[k + 1], own.apply(k)));
    return IntStream.range(0, rough.length).anyMatch(k -> rough[k]);
  }

  private void forEach(int count, IntConsumer task) {
    space.workers().forEach((long) values.size() * values.columns(), count, task);
  }

  private void directly(int[] places) {
    forEach(
        places.length, k -> values.write(places[k], 1, function.apply(times[places[k]]).data()));
  }

  private boolean fill(double from, double to, int[] places) {
    MatrixBuffer samples = null;
    for (int degree = LEAST_DEGREE;
        degree <= MOST_DEGREE && 3 * degree < 2 * places.length;
        degree *= 2) {
      samples = sampled(from, to, degree, samples);
      MatrixBuffer terms = space.algebra().times(transform(degree), samples);
      double tail = terms.block(degree - 1, 0, 2, terms.columns()).maxAbs();
      // Values from a search are smooth only to its tolerance, which more points cannot mend.
      double noise = Math.min(1e-10, space.tolerance()) / 10;
      if (tail <= Math.max(ROUNDING, noise) * samples.maxAbs()) {
        sum(terms, from, to, places);
        return tail > ROUNDING * samples.maxAbs();
      }
    }
    directly(places);
    return false;
  }

  /** Returns a row for each point cos(jπ/degree). Those of half the degree are among them. */
  private MatrixBuffer sampled(double from, double to, int degree, @Nullable MatrixBuffer known) {
    MatrixBuffer samples = MatrixBuffer.zeros(degree + 1, values.size());
    forEach(
        degree + 1,
        j -> {
          double end = continuous ? to : Math.nextDown(to);
          double share = (1 + Math.cos(j * Math.PI / degree)) / 2;
          double time = j == 0 ? end : Math.min(end, from + (to - from) * share);
          double[] row =
              known != null && j % 2 == 0
                  ? Buffers.rowOf(known, j / 2)
                  : function.apply(time).data();
          samples.setBlock(j, 0, Buffers.row(row));
        });
    return samples;
  }

  /** Returns the cosine transform that takes those rows to the terms of the series. */
  private static MatrixBuffer transform(int degree) {
    IntToDoubleFunction half = j -> j % degree == 0 ? 0.5 : 1;
    Buffers.Entries cosine = (k, j) -> Math.cos(j * k % (2 * degree) * Math.PI / degree);
    Buffers.Entries weight = (k, j) -> 2 * half.applyAsDouble(j) * half.applyAsDouble(k) / degree;
    return Buffers.tabulate(degree + 1, degree + 1, (k, j) -> weight.at(k, j) * cosine.at(k, j));
  }

  private void sum(MatrixBuffer terms, double from, double to, int[] places) {
    int width = terms.rows();
    int length = Math.max(LEAST_DEGREE, RUN / (values.size() + width));
    forEach(
        (places.length + length - 1) / length,
        run -> {
          int first = run * length;
          int count = Math.min(length, places.length - first);
          double[] basis = new double[count * width];
          for (int i = 0, at = 0; i < count; i++, at += width) {
            basis[at] = 1;
            basis[at + 1] = 2 * (times[places[first + i]] - from) / (to - from) - 1;
          }
          for (int k = 2; k < width; k++) {
            for (int at = 0; at < basis.length; at += width) {
              basis[at + k] = 2 * basis[at + 1] * basis[at + k - 1] - basis[at + k - 2];
            }
          }
          double[] found =
              space.algebra().times(MatrixBuffer.wrap(count, width, basis), terms).data();
          if (places[first + count - 1] - places[first] == count - 1) {
            values.write(places[first], count, found);
          } else {
            for (int i = 0, size = values.size(); i < count; i++) {
              values.write(
                  places[first + i], 1, Arrays.copyOfRange(found, i * size, (i + 1) * size));
            }
          }
        });
  }
}
