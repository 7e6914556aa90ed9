package org.stiefel4j.internal.dense;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * The buffers of one solve, kept for a later one. Touching fresh memory can cost as much as the
 * products do. There is a shelf for each core, however many threads call, and the references are
 * weak, so that they never stand in the way of other work.
 */
public final class Workspace implements AutoCloseable {
  private static final int SHELVES = Runtime.getRuntime().availableProcessors();

  /** Keeps the shelves on separate cache lines. */
  private static final int SPACING = 32;

  private static final AtomicReferenceArray<@Nullable WeakReference<Workspace>> KEPT =
      new AtomicReferenceArray<>(SHELVES * SPACING);

  private final int p;
  private final int r;
  private final List<MatrixBuffer> buffers = new ArrayList<>();
  private final WeakReference<Workspace> reference = new WeakReference<>(this);
  private int used;
  private int shelf;

  /** Frees, when it is closed, the buffers that were taken since it was opened. */
  public interface Scope extends AutoCloseable {
    @Override
    void close();
  }

  private Workspace(int p, int r) {
    this.p = p;
    this.r = r;
  }

  /** Takes a workspace for St(p + r, p) off a shelf until it is closed, or makes one. */
  public static Workspace open(int p, int r) {
    int own = (int) (Thread.currentThread().getId() % SHELVES);
    for (int i = 0; i < SHELVES; i++) {
      int shelf = (own + i) % SHELVES * SPACING;
      WeakReference<Workspace> kept = KEPT.get(shelf);
      Workspace workspace = kept == null ? null : kept.get();
      if (workspace != null
          && workspace.p == p
          && workspace.r == r
          && KEPT.compareAndSet(shelf, kept, null)) {
        workspace.shelf = shelf;
        return workspace;
      }
    }
    Workspace workspace = new Workspace(p, r);
    workspace.shelf = own * SPACING;
    return workspace;
  }

  /** Frees every buffer for reuse. */
  @Override
  public void close() {
    used = 0;
    // Two threads that share a shelf each keep a workspace, if another shelf is free.
    WeakReference<Workspace> other = KEPT.getAndSet(shelf, reference);
    Workspace displaced = other == null ? null : other.get();
    for (int i = 0; i < SHELVES && displaced != null && displaced.p == p; i++) {
      displaced = KEPT.compareAndSet(i * SPACING, null, other) ? null : displaced;
    }
  }

  Scope scope() {
    int mark = used;
    return () -> used = mark;
  }

  /** Returns a buffer with arbitrary entries. */
  MatrixBuffer take(int rows, int columns) {
    int at = used;
    while (at < buffers.size()
        && (buffers.get(at).rows() != rows || buffers.get(at).columns() != columns)) {
      at++;
    }
    if (at == buffers.size()) {
      buffers.add(MatrixBuffer.zeros(rows, columns));
    }
    Collections.swap(buffers, at, used);
    return buffers.get(used++);
  }
}
