package org.stiefel4j;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.distances.NearestFrames;
import org.stiefel4j.internal.distances.SketchTree;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;

/**
 * Frames that are kept between queries for their exact nearest neighbours; get it from {@link
 * Statistics#index}. Any number of threads may query and add at once.
 */
public final class FrameIndex {
  private final ReadWriteLock lock = new ReentrantReadWriteLock();
  private final Stiefel stiefel;
  private final List<Matrix> frames;
  private @Nullable SketchTree tree;

  FrameIndex(Stiefel stiefel, List<Matrix> frames) {
    this.stiefel = stiefel;
    this.frames = new ArrayList<>(frames);
    tree = SketchTree.of(stiefel.space(), frames);
  }

  /**
   * Adds a frame, and returns its index.
   *
   * @param frame of the same shape as the others, and real if they are
   */
  public int add(Frame frame) {
    lock.writeLock().lock();
    try {
      if (frame.isComplex() && stiefel.frames().field() == Field.REAL) {
        throw new IllegalArgumentException("The index holds real frames, and this one is complex.");
      }
      Matrix own = stiefel.frames().matrixOf(frame);
      stiefel.frames().sameShape(frames.get(0), own);
      frames.add(own);
      if (tree == null || !tree.add(own)) {
        tree = SketchTree.of(stiefel.space(), frames);
      }
      return frames.size() - 1;
    } finally {
      lock.writeLock().unlock();
    }
  }

  /** Returns the number of frames. */
  public int size() {
    lock.readLock().lock();
    try {
      return frames.size();
    } finally {
      lock.readLock().unlock();
    }
  }

  /**
   * Returns the k frames that are nearest to one, as a single row.
   *
   * @param query a frame of the same shape
   * @param k from one to the number of frames
   */
  public Neighbors nearest(Frame query, int k) {
    return nearest(List.of(query), k);
  }

  /**
   * Returns a row of the k nearest frames for each query, on all cores.
   *
   * @param queries frames of the same shape
   * @param k from one to the number of frames
   */
  public Neighbors nearest(List<Frame> queries, int k) {
    lock.readLock().lock();
    try {
      if (stiefel.over(queries).frames().field() != stiefel.frames().field()) {
        return stiefel.statistics().nearestNeighbors(queries, Lists.map(frames, stiefel::wrap), k);
      }
      List<Matrix> own = stiefel.frames().matricesOf(queries);
      stiefel.frames().sameShape(own.get(0), frames.get(0));
      Checks.between(k, 1, frames.size(), "The number of neighbours");
      NearestFrames search = new NearestFrames(stiefel.space(), own, frames, false, k);
      return new Neighbors(stiefel.solving(() -> search.run(tree, done -> {})));
    } finally {
      lock.readLock().unlock();
    }
  }

  @Override
  public String toString() {
    return "FrameIndex of " + size() + " frames";
  }
}
