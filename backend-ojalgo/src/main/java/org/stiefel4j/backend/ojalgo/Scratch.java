package org.stiefel4j.backend.ojalgo;

import java.lang.ref.WeakReference;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * One reusable buffer for each thread, so that repeated products allocate no arrays. It is held
 * weakly, or every idle thread would keep one.
 */
final class Scratch {
  static final Scratch LEFT = new Scratch();
  static final Scratch RIGHT = new Scratch();
  static final Scratch PRODUCT = new Scratch();

  /** Larger buffers are not kept: they would pin memory, and their product dwarfs an allocation. */
  private static final int LARGEST_KEPT = 1 << 18;

  @SuppressWarnings("ThreadLocalUsage") // There are three instances, all static.
  private final ThreadLocal<WeakReference<MatrixBuffer>> kept = new ThreadLocal<>();

  private Scratch() {}

  MatrixBuffer take(int rows, int columns) {
    WeakReference<MatrixBuffer> last = kept.get();
    MatrixBuffer buffer = last == null ? null : last.get();
    if (buffer == null || buffer.rows() != rows || buffer.columns() != columns) {
      buffer = MatrixBuffer.zeros(rows, columns);
      if (buffer.data().length <= LARGEST_KEPT) {
        kept.set(new WeakReference<>(buffer));
      }
    }
    return buffer;
  }
}
