package org.stiefel4j.internal.auto;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * The p×p buffers of one solve, kept for the thread's next one. Touching fresh memory can cost as
 * much as the products do. The reference is soft, so the collector may take them back.
 */
final class Workspace {
  private static final ThreadLocal<SoftReference<Workspace>> KEPT = new ThreadLocal<>();

  private final int p;
  private final List<MatrixBuffer> buffers = new ArrayList<>();
  private int used;

  private Workspace(int p) {
    this.p = p;
  }

  /** Returns this thread's workspace. Every buffer taken from it before is then free for reuse. */
  static Workspace open(int p) {
    SoftReference<Workspace> reference = KEPT.get();
    Workspace workspace = reference == null ? null : reference.get();
    if (workspace == null || workspace.p != p) {
      workspace = new Workspace(p);
      KEPT.set(new SoftReference<>(workspace));
    }
    workspace.used = 0;
    return workspace;
  }

  /** Returns a buffer with arbitrary entries. */
  MatrixBuffer take() {
    if (used == buffers.size()) {
      buffers.add(MatrixBuffer.zeros(p, p));
    }
    return buffers.get(used++);
  }
}
