package org.stiefel4j;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.MatrixArray;

/**
 * Frames of one shape in one block of memory; get it from {@link Rounding#frames}. It is a list
 * that cannot be changed, and it makes a {@link Frame} only on request.
 */
public final class FrameArray extends AbstractList<Frame> implements RandomAccess {
  private final MatrixArray matrices;
  private final @Nullable Mass mass;

  /** The note on the frames that were corrected. */
  final List<Note> notes;

  FrameArray(MatrixArray matrices, @Nullable Mass mass, List<Note> notes) {
    this.matrices = matrices;
    this.mass = mass;
    this.notes = notes;
  }

  FrameArray(MatrixArray matrices, @Nullable Mass mass) {
    this(matrices, mass, List.of());
  }

  /** Returns a view of the entries, which cannot be written. */
  public MatrixArray matrices() {
    return new MatrixArray(size(), matrices.rows(), matrices.columns(), matrices.isComplex()) {
      @Override
      public DenseMatrix get(int index) {
        return matrices.get(index);
      }

      @Override
      public void read(int first, int length, double[] into, int at) {
        matrices.read(first, length, into, at);
      }
    };
  }

  @Override
  public Frame get(int index) {
    return new Frame(matrices.get(index), mass);
  }

  @Override
  public FrameArray subList(int from, int to) {
    Objects.checkFromToIndex(from, to, size());
    return new FrameArray(matrices.select(to - from, i -> from + i), mass);
  }

  @Override
  public int size() {
    return matrices.count();
  }

  @Override
  public String toString() {
    return "FrameArray of " + matrices;
  }
}
