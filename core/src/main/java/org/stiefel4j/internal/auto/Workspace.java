package org.stiefel4j.internal.auto;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * The p×p buffers of one solve, kept for the thread's next one. Touching fresh memory can cost as
 * much as the products do. The reference is soft, so the collector may take them back.
 */
final class Workspace implements AutoCloseable {
  private static final ThreadLocal<@Nullable SoftReference<Workspace>> KEPT = new ThreadLocal<>();

  private final int p;
  private final List<MatrixBuffer> buffers = new ArrayList<>();
  private final SoftReference<Workspace> reference = new SoftReference<>(this);
  private int used;

  private Workspace(int p) {
    this.p = p;
  }

  /**
   * Takes this thread's workspace away until it is closed, since a fork-join worker that waits
   * inside one solve may start another.
   */
  static Workspace open(int p) {
    SoftReference<Workspace> kept = KEPT.get();
    Workspace workspace = kept == null ? null : kept.get();
    KEPT.set(null);
    return workspace != null && workspace.p == p ? workspace : new Workspace(p);
  }

  /** Frees every buffer for reuse. */
  @Override
  public void close() {
    used = 0;
    KEPT.set(reference);
  }

  /** Returns a buffer with arbitrary entries. */
  MatrixBuffer take() {
    if (used == buffers.size()) {
      buffers.add(MatrixBuffer.zeros(p, p));
    }
    return buffers.get(used++);
  }
}
