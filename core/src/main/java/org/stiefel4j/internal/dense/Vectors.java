package org.stiefel4j.internal.dense;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.stiefel4j.linalg.internal.Passes;

/** Arrays of numbers and of indices. */
public final class Vectors {
  private Vectors() {}

  /** Returns a function's values at 0, 1, … up to the length. */
  public static double[] tabulate(int length, IntToDoubleFunction value) {
    double[] numbers = new double[length];
    Arrays.setAll(numbers, value);
    return numbers;
  }

  public static double[] filled(int length, double value) {
    double[] numbers = new double[length];
    Arrays.fill(numbers, value);
    return numbers;
  }

  public static double[] map(double[] numbers, DoubleUnaryOperator function) {
    return tabulate(numbers.length, i -> function.applyAsDouble(numbers[i]));
  }

  public static <T> double[] of(Collection<T> items, ToDoubleFunction<T> number) {
    return items.stream().mapToDouble(number).toArray();
  }

  public static double[] at(double[] numbers, int[] places) {
    return tabulate(places.length, i -> numbers[places[i]]);
  }

  /** Multiplies the numbers in place. */
  public static double[] scale(double[] numbers, double factor) {
    return Buffers.row(numbers).scale(factor).data();
  }

  /** Returns a compensated sum, whose error does not grow with the number of terms. */
  public static double sum(double[] terms) {
    return Arrays.stream(terms).sum();
  }

  public static double sum(int count, IntToDoubleFunction term) {
    return sum(tabulate(count, term));
  }

  /** Adds one sum to another, in place, where an empty array stands for zeros. */
  public static double[] sumOf(double[] sum, double[] term) {
    for (int i = 0; i < Math.min(sum.length, term.length); i++) {
      sum[i] += term[i];
    }
    return sum.length == 0 ? term.clone() : sum;
  }

  public static double dot(double[] a, double[] b) {
    return Passes.dot(a, b, 0, a.length);
  }

  public static double squaredGap(double[] a, double[] b) {
    return Passes.squaredGap(a, 0, b, 0, a.length);
  }

  /** Returns a function's whole values at 0, 1, … up to the length. */
  public static int[] indices(int length, IntUnaryOperator value) {
    int[] indices = new int[length];
    Arrays.setAll(indices, value);
    return indices;
  }

  /** Returns the indices below the count that pass a test. */
  public static int[] where(int count, IntPredicate test) {
    return IntStream.range(0, count).filter(test).toArray();
  }

  /** Returns the first index below the count at which a key is least. */
  public static int argmin(int count, IntToDoubleFunction key) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      double own = key.applyAsDouble(i);
      best = own < least ? i : best;
      least = own < least ? own : least;
    }
    return best;
  }

  /** Returns the first index whose entry is the largest in size, rounding aside. */
  public static int peak(double[] entries) {
    double largest = (1 - 1e-6) * Buffers.row(entries).maxAbs();
    return IntStream.range(0, entries.length)
        .filter(i -> !(Math.abs(entries[i]) < largest))
        .findFirst()
        .orElse(0);
  }

  /**
   * Returns the place of the best number, where a later one must clearly beat the best before it.
   */
  public static int firstBest(double[] numbers, BiPredicate<Double, Double> beats) {
    return IntStream.range(0, numbers.length)
        .reduce(0, (i, j) -> beats.test(numbers[j], numbers[i]) ? j : i);
  }

  public static int[] sorted(int[] indices, Comparator<Integer> order) {
    return Arrays.stream(indices).boxed().sorted(order).mapToInt(i -> i).toArray();
  }
}
