package org.stiefel4j.bindings;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.stiefel4j.Correction;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.Parallel;

/** Matrices of one shape that lie, row by row, in the memory of another language. */
public final class Stack {

  private static final int MOST_PARTS = 64;

  private final String name;
  private final DoubleBuffer entries;
  private final int rows;
  private final int columns;
  private final DoubleAccumulator worstError = new DoubleAccumulator(Math::max, 0);

  /** Takes the name that messages use, and doubles in the machine's own byte order. */
  public Stack(String name, ByteBuffer memory, int rows, int columns) {
    this.name = name;
    this.rows = rows;
    this.columns = columns;
    entries = memory.order(ByteOrder.nativeOrder()).asDoubleBuffer();
  }

  int count() {
    return entries.capacity() / rows / columns;
  }

  /** Returns how far from orthonormal the worst frame so far was, or zero if none was coarse. */
  public double worstError() {
    return worstError.get();
  }

  /** Takes each matrix as a frame. */
  public List<Frame> frames(Stiefel stiefel) {
    Frame[] frames = new Frame[count()];
    inParallel(stiefel, frames.length, i -> frames[i] = frame(stiefel, i));
    return List.of(frames);
  }

  /** Takes each matrix as a tangent at the frame in its place. */
  public List<Tangent> tangents(Stiefel stiefel, List<Frame> bases) {
    if (bases.size() != count()) {
      throw new IllegalArgumentException(
          "There are " + bases.size() + " frames but " + count() + " " + name + ".");
    }
    return IntStream.range(0, count()).mapToObj(i -> tangent(stiefel, bases.get(i), i)).toList();
  }

  Frame frame(Stiefel stiefel, int index) {
    Correction correction = naming(index, stiefel.rounding()::frame);
    if (correction.isCoarse()) {
      worstError.accumulate(correction.orthonormalityError());
    }
    return correction.frame();
  }

  Tangent tangent(Stiefel stiefel, Frame base, int index) {
    return naming(index, matrix -> stiefel.rounding().tangent(base, matrix));
  }

  private <T> T naming(int index, Function<Matrix, T> check) {
    double[] numbers = new double[rows * columns];
    entries.get(index * numbers.length, numbers);
    try {
      return check.apply(Matrix.ofRowMajor(rows, columns, numbers));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          (count() == 1 ? name : name + "[" + index + "]") + ": " + e.getMessage(), e);
    }
  }

  /** Runs a task for each index, and throws the failure of the first that has one. */
  static void inParallel(Stiefel stiefel, int count, IntConsumer task) {
    NavigableMap<Integer, RuntimeException> failures =
        Collections.synchronizedNavigableMap(new TreeMap<>());
    Parallel.inRanges(
        count,
        stiefel.threads() == 1 ? 1 : Math.min(MOST_PARTS, count),
        (part, from, to) -> {
          try (var unused = count > 1 ? Parallel.keepToCaller() : null) {
            IntStream.range(from, to).forEach(task);
          } catch (RuntimeException e) {
            failures.put(part, e);
          }
        });
    if (!failures.isEmpty()) {
      throw failures.firstEntry().getValue();
    }
  }
}
