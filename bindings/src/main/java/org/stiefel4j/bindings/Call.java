package org.stiefel4j.bindings;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Batches;
import org.stiefel4j.Frame;
import org.stiefel4j.FrameArray;
import org.stiefel4j.InputException;
import org.stiefel4j.Note;
import org.stiefel4j.Progress;
import org.stiefel4j.Statistics;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.Parallel;

/**
 * One running operation, which turns stacks into frames and tangents and notes what it corrects.
 */
record Call(Stiefel stiefel, Progress progress, Reply reply) {
  private static final int MOST_PARTS = 64;

  /** A failure with, as its message, the name of the matrix that it is about. */
  static final class Named extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  static int whole(double value, String name) {
    if (value != Math.rint(value) || Math.abs(value) > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(name + " must be a whole number; got " + value + ".");
    }
    return (int) value;
  }

  static int count(double value, String things) {
    return whole(value, "The number of " + things);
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

  static Matrix table(List<double[]> rows) {
    return Matrix.ofRows(rows.toArray(double[][]::new));
  }

  Statistics statistics() {
    return stiefel.statistics().withProgress(progress);
  }

  Batches batches() {
    return stiefel.batches().withProgress(progress);
  }

  /** Returns the frame of each step. */
  List<Frame> frames(Stack stack) {
    MatrixArray steps = stack.inSteps();
    FrameArray frames = stiefel.rounding().frames(stack);
    reply.notes(Note.on(frames));
    return steps.count() == frames.size()
        ? frames
        : Lists.tabulate(steps.count(), i -> frames.get(steps.placeOf(i)));
  }

  /** Takes the matrix of a step, or the one that serves them all. */
  Tangent tangent(Frame base, Stack stack, int step) {
    MatrixArray steps = stack.inSteps();
    try {
      return stiefel.rounding().tangent(base, steps.get(step % steps.count()));
    } catch (IllegalArgumentException e) {
      throw InputException.naming(steps.nameOf(step % steps.count()), e);
    }
  }

  /** Runs a task for each index on all cores, and throws the failure of the first that has one. */
  <T> List<T> each(int count, IntFunction<T> task) {
    List<@Nullable T> results = new ArrayList<>(Collections.nCopies(count, null));
    AtomicLong done = new AtomicLong();
    int length = 1 + count / MOST_PARTS;
    IntConsumer run =
        part -> {
          int end = Math.min(count, (part + 1) * length);
          for (int i = part * length; i < end; i++) {
            if (Thread.currentThread().isInterrupted()) {
              throw new CancellationException("The thread was interrupted.");
            }
            results.set(i, task.apply(i));
          }
          progress.update(done.addAndGet(end - part * length), count);
        };
    Parallel.forEach((count + length - 1) / length, run);
    return Lists.map(results, result -> requireNonNull(result));
  }

  /** Returns the frames, after noting what looks wrong between neighbours in the stack. */
  List<Frame> collection(Stack stack) {
    List<Frame> frames = frames(stack);
    reply.notes(Note.onNeighbors(stiefel, frames));
    return frames;
  }

  /** Returns the frames, after noting what looks wrong between neighbours in the parameters. */
  List<Frame> samples(Stack stack, Stack times) {
    List<Frame> frames = frames(stack);
    reply.notes(Note.onNeighbors(stiefel, frames, times.numbers()));
    return frames;
  }
}
