package org.stiefel4j.bindings;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Batches;
import org.stiefel4j.Correction;
import org.stiefel4j.Frame;
import org.stiefel4j.Mass;
import org.stiefel4j.Metric;
import org.stiefel4j.Note;
import org.stiefel4j.Partials;
import org.stiefel4j.Progress;
import org.stiefel4j.Rounding;
import org.stiefel4j.Statistics;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.Parallel;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * One running operation, which turns stacks into frames and tangents and notes what it corrects.
 */
record Call(
    Stiefel stiefel, @Nullable Mass mass, Progress progress, boolean countsFromOne, Reply reply) {
  private static final int MOST_PARTS = 64;

  /** How far from orthonormal an SVD in single precision may leave its vectors. */
  private static final double SINGLE_SOLVERS = 1e-4;

  /** A failure with, as its message, the name of the matrix that it is about. */
  static final class Named extends RuntimeException {
    private static final long serialVersionUID = 1;

    Named(String name, RuntimeException cause) {
      super(name, cause);
    }
  }

  static int whole(double value, String name) {
    if (value != Math.rint(value) || Math.abs(value) > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(name + " must be a whole number; got " + value + ".");
    }
    return (int) value;
  }

  /** An empty seed is a new one each time. */
  static long seed(String text) {
    try {
      return text.isEmpty()
          ? new SplittableRandom().nextLong()
          : new BigDecimal(text).longValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new IllegalArgumentException(
          "The seed must be a whole number of up to 63 bits; got " + text + ".", e);
    }
  }

  /** Returns the number of steps over stacks that each have as many, or one. */
  static int steps(Stack... stacks) {
    return Stream.of(stacks).mapToInt(Stack::steps).reduce(Batches::pairCount).orElseThrow();
  }

  static Matrix table(List<double[]> rows) {
    return Matrix.ofRows(rows.toArray(double[][]::new));
  }

  /** Tells whether a correction is more than the single precision of its numbers explains. */
  static boolean isNotable(Correction made, Matrix parts) {
    return made.orthonormalityError() > SINGLE_SOLVERS
        || Arrays.stream(Sharing.view(parts).data()).anyMatch(entry -> (float) entry != entry);
  }

  Statistics statistics() {
    return stiefel.statistics().withProgress(progress);
  }

  Batches batches() {
    return stiefel.batches().withProgress(progress);
  }

  /** Returns the frame of each step. */
  List<Frame> frames(Stack stack) {
    return frames(List.of(stack)).get(0);
  }

  /** Checks several stacks in one pass, so that even a single pair uses two cores. */
  List<List<Frame>> frames(List<Stack> stacks) {
    int[] starts = new int[stacks.size() + 1];
    for (int s = 0; s < stacks.size(); s++) {
      stacks.get(s).requireSome();
      starts[s + 1] = starts[s] + stacks.get(s).count();
    }
    Rounding rounding = stiefel.rounding();
    List<Queue<Correction>> notable =
        Stream.<Queue<Correction>>generate(ConcurrentLinkedQueue::new)
            .limit(stacks.size())
            .toList();
    IntFunction<Frame> check =
        at -> {
          int found = Arrays.binarySearch(starts, at);
          int s = found >= 0 ? found : -found - 2;
          Correction made = taking(stacks.get(s), at - starts[s], rounding::frame);
          if (made.isCoarse() && isNotable(made, stacks.get(s).parts(at - starts[s]))) {
            notable.get(s).add(made);
          }
          return made.frame();
        };
    List<Frame> all = each(starts[stacks.size()], check);
    List<List<Frame>> frames = new ArrayList<>();
    for (int s = 0; s < stacks.size(); s++) {
      Stack stack = stacks.get(s);
      reply.notes(Note.onCorrections(stack.name(), List.copyOf(notable.get(s)), stack.count()));
      frames.add(stack.inSteps(all.subList(starts[s], starts[s + 1])));
    }
    return frames;
  }

  /** Returns a frame with the span of each step's columns. */
  List<Frame> spans(Stack stack) {
    stack.requireSome();
    return stack.inSteps(each(stack.count(), i -> taking(stack, i, stiefel::span)));
  }

  Tangent tangent(Frame base, Stack stack, int step) {
    return taking(stack, stack.indexAt(step), v -> stiefel.rounding().tangent(base, v));
  }

  Tangent projected(Frame base, Stack stack, int step) {
    return taking(stack, stack.indexAt(step), a -> stiefel.project(base, a));
  }

  Partials partials(Stack stack, int step) {
    return taking(stack, stack.indexAt(step), Partials::of);
  }

  <T> T taking(Stack stack, int index, Function<DenseMatrix, T> use) {
    try {
      return use.apply(stack.get(index));
    } catch (IllegalArgumentException e) {
      throw new Named(
          stack.name()
              + (stack.count() == 1
                  ? ""
                  : countsFromOne ? ", matrix " + (index + 1) : "[" + index + "]"),
          e);
    }
  }

  /** Multiplies the part of a tangent that lies in its frame's span. */
  Tangent withSpinScaled(Tangent v, double factor) {
    Stiefel scaling = stiefel.withMetric(Metric.beta(1 / factor));
    return v.isComplex()
        ? scaling.gradient(v.base(), v.complexMatrix())
        : scaling.gradient(v.base(), v.matrix());
  }

  /** Runs a task for each index on all cores, and throws the failure of the first that has one. */
  <T> List<T> each(int count, IntFunction<T> task) {
    List<@Nullable T> results = new ArrayList<>(Collections.nCopies(count, null));
    AtomicLong done = new AtomicLong();
    int parts = Math.min(MOST_PARTS, count);
    try (var unused = Parallel.limit(stiefel.threads())) {
      Parallel.forEach(
          parts,
          part -> {
            int from = (int) ((long) part * count / parts);
            int to = (int) ((part + 1L) * count / parts);
            for (int i = from; i < to; i++) {
              if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The thread was interrupted.");
              }
              results.set(i, task.apply(i));
            }
            progress.update(done.addAndGet(to - from), count);
          });
    }
    return results.stream().map(result -> requireNonNull(result)).toList();
  }
}
