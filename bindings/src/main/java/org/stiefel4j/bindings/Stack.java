package org.stiefel4j.bindings;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Conventions;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Matrices of one shape, real or complex, that another language holds. A vector is one matrix of
 * one column, and an argument that is left out is a stack of none.
 */
public final class Stack {
  private final String name;
  private final int rows;
  private final int columns;
  private final int count;
  private final boolean complex;

  /** Each piece of shared memory, by the number of doubles before it. */
  private final NavigableMap<Long, DoubleBuffer> pieces = new TreeMap<>();

  private long shared;
  private double[] real = {};
  private double[] imaginary = {};
  private int @Nullable [] picks;

  /** Takes the name that messages use. The sizes are doubles, as numbers are in R and MATLAB. */
  public Stack(String name, double rows, double columns, double count, boolean complex) {
    this.name = name;
    this.rows = (int) rows;
    this.columns = (int) columns;
    this.count = (int) count;
    this.complex = complex;
  }

  /**
   * Adds the next piece of the caller's own memory, which must outlive the call: doubles in the
   * machine's byte order, row by row, with real and imaginary parts in turn.
   */
  public void share(ByteBuffer memory) {
    pieces.put(shared, memory.order(ByteOrder.nativeOrder()).asDoubleBuffer());
    shared += memory.capacity() / Double.BYTES;
  }

  /** Takes the entries column by column instead. Either array may be longer than it need be. */
  public void hold(double[] realParts, double[] imaginaryParts) {
    real = realParts;
    imaginary = imaginaryParts;
  }

  /** Says which matrix each step of an operation takes, so that none is copied or checked twice. */
  public void pick(int[] indices) {
    picks = indices;
  }

  String name() {
    return name;
  }

  boolean isComplex() {
    return complex;
  }

  int count() {
    return count;
  }

  int steps() {
    return picks == null ? count : picks.length;
  }

  /** Returns the matrix that a step takes; one alone serves them all. */
  int indexAt(int step) {
    return picks == null ? step % count : picks[step % picks.length];
  }

  /** Takes a value for each matrix, and returns one for each step. */
  <T> List<T> inSteps(List<T> values) {
    return picks == null ? values : Arrays.stream(picks).mapToObj(values::get).toList();
  }

  /** Refuses an empty stack and, before any is copied, matrices that Java could not hold. */
  void requireSome() {
    if (count == 0) {
      throw new IllegalArgumentException(name + " is empty.");
    }
    Conventions.requireRoom(count, rows, columns, complex);
  }

  /** Returns one matrix; if it is complex, with its parts interleaved. */
  Matrix parts(int index) {
    int width = complex ? 2 : 1;
    MatrixBuffer parts = MatrixBuffer.zeros(rows, width * columns);
    double[] into = parts.data();
    if (pieces.isEmpty()) {
      for (int j = 0, at = index * rows * columns; j < columns; j++) {
        for (int i = 0; i < rows; i++, at++) {
          into[width * (i * columns + j)] = real[at];
          if (complex) {
            into[2 * (i * columns + j) + 1] = imaginary[at];
          }
        }
      }
    }
    for (int done = 0; done < into.length && !pieces.isEmpty(); ) {
      long from = (long) index * into.length + done;
      Map.Entry<Long, DoubleBuffer> piece = requireNonNull(pieces.floorEntry(from));
      int skipped = (int) (from - piece.getKey());
      int taken = Math.min(into.length - done, piece.getValue().capacity() - skipped);
      piece.getValue().get(skipped, into, done, Math.max(1, taken));
      done += taken;
    }
    return Sharing.freeze(parts);
  }

  /** Returns the parts of a matrix of NaN in this shape. */
  Matrix missing(boolean asComplex) {
    return Matrix.identity(rows, columns * (asComplex ? 2 : 1)).times(Double.NaN);
  }

  DenseMatrix get(int index) {
    return DenseMatrix.ofParts(parts(index), complex);
  }

  List<DenseMatrix> all() {
    return IntStream.range(0, count).mapToObj(this::get).toList();
  }

  /** Returns the first matrix, of times, weights or the like. */
  Matrix numbers() {
    if (complex) {
      throw new IllegalArgumentException(name + " must hold real numbers.");
    }
    return parts(0);
  }
}
