package org.stiefel4j.bindings;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Matrices of one shape, real or complex, that another language holds. A vector is one matrix of
 * one column, and an argument that is left out is a stack of none.
 */
public final class Stack extends MatrixArray {

  private final String name;
  private final List<DoubleBuffer> pieces = new ArrayList<>();
  private double[] real = {};
  private double[] imaginary = {};
  private int start;
  private @Nullable DenseMatrix room;
  private int @Nullable [] picks;

  /** Takes the name that messages use. The sizes are doubles, as numbers are in R and MATLAB. */
  public Stack(String name, double rows, double columns, double count, boolean complex) {
    super((int) count, (int) rows, (int) columns, complex);
    this.name = name;
  }

  /**
   * Adds the next piece of the caller's own memory, which must outlive the call: doubles in the
   * machine's byte order, as {@link MatrixArray} lays them out. All pieces but the last are equally
   * long.
   */
  public void share(ByteBuffer memory) {
    pieces.add(memory.order(ByteOrder.nativeOrder()).asDoubleBuffer());
  }

  /** Takes the entries column by column instead. Either array may be longer than it need be. */
  public void hold(double[] realParts, double[] imaginaryParts) {
    real = realParts;
    imaginary = imaginaryParts;
  }

  /** Takes real entries column by column, from a place in an array on. */
  Stack holding(double[] entries, int first) {
    real = entries;
    start = first;
    return this;
  }

  /** Says which matrix each step of an operation takes, so that none is copied or checked twice. */
  public void pick(int[] indices) {
    picks = indices;
  }

  int steps() {
    return picks == null ? count() : picks.length;
  }

  /** Returns the matrix of each step, after refusing an empty stack. */
  MatrixArray inSteps() {
    if (count() == 0) {
      throw new IllegalArgumentException(name + " is empty.");
    }
    int[] own = picks;
    return own == null ? this : select(own.length, step -> own[step]);
  }

  /** Languages that lay matrices out by columns are those that count from one. */
  @Override
  public String nameOf(int index) {
    return name
        + (count() == 1 ? "" : pieces.isEmpty() ? ", matrix " + (index + 1) : "[" + index + "]");
  }

  @Override
  public void read(int first, int length, double[] into, int at) {
    if (!pieces.isEmpty()) {
      inPieces(
          first, length, (piece, skipped, done, run) -> piece.get(skipped, into, at + done, run));
      return;
    }
    int width = isComplex() ? 2 : 1;
    int rows = rows();
    int stride = width * columns();
    for (int k = 0, from = start + first * rows * columns(); k < length; k++) {
      for (int j = 0; j < stride; j += width) {
        for (int i = 0, to = at + k * rows * stride + j; i < rows; i++, from++, to += stride) {
          into[to] = real[from];
          if (width == 2) {
            into[to + 1] = imaginary[from];
          }
        }
      }
    }
  }

  /**
   * Lets every read of its one matrix use the same memory, for calls whose frames do not outlive
   * them.
   */
  void reuseRoom() {
    if (room == null && count() == 1) {
      room =
          DenseMatrix.ofParts(
              Sharing.freeze(MatrixBuffer.zeros(rows(), size() / rows())), isComplex());
    }
  }

  @Override
  public DenseMatrix get(int index) {
    DenseMatrix own = room;
    if (own == null) {
      return super.get(index);
    }
    read(0, 1, Sharing.view(own.parts()).data(), 0);
    return own;
  }

  @Override
  public void write(int first, int length, double[] from) {
    inPieces(first, length, (piece, skipped, done, run) -> piece.put(skipped, from, done, run));
  }

  private interface Transfer {
    void of(DoubleBuffer piece, int skipped, int done, int run);
  }

  private void inPieces(int first, int length, Transfer transfer) {
    int whole = pieces.get(0).capacity();
    for (int done = 0, run; done < length * size(); done += run) {
      long at = (long) first * size() + done;
      int piece = at < whole ? 0 : (int) (at / whole);
      int skipped = (int) (at - (long) piece * whole);
      run = Math.min(length * size() - done, whole - skipped);
      transfer.of(pieces.get(piece), skipped, done, run);
    }
  }

  List<DenseMatrix> all() {
    return Lists.tabulate(count(), this::get);
  }

  /** Returns the first matrix, of times, weights or the like. */
  Matrix numbers() {
    if (isComplex()) {
      throw new IllegalArgumentException(name + " must hold real numbers.");
    }
    return get(0).parts();
  }
}
