package org.stiefel4j.backend.ojalgo;

import org.stiefel4j.linalg.MatrixBuffer;

/** One reusable buffer for each thread, so that repeated products allocate no arrays. */
final class Scratch {
  static final Scratch LEFT = new Scratch();
  static final Scratch RIGHT = new Scratch();
  static final Scratch PRODUCT = new Scratch();

  /** Larger buffers are not kept: they would pin memory, and their product dwarfs an allocation. */
  private static final int LARGEST_KEPT = 1 << 18;

  @SuppressWarnings("ThreadLocalUsage") // There are three instances, all static.
  private final ThreadLocal<MatrixBuffer> kept = new ThreadLocal<>();

  private Scratch() {}

  MatrixBuffer take(int rows, int columns) {
    MatrixBuffer buffer = kept.get();
    if (buffer == null || buffer.rows() != rows || buffer.columns() != columns) {
      buffer = MatrixBuffer.zeros(rows, columns);
      if (buffer.data().length <= LARGEST_KEPT) {
        kept.set(buffer);
      }
    }
    return buffer;
  }
}
