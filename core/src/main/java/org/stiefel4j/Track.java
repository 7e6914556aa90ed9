package org.stiefel4j;

import java.util.Arrays;
import java.util.List;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.interpolation.Tracking;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.MatrixArray;

/** Modes followed through a sweep; get it from {@link Statistics#track}. */
public final class Track {
  private final List<Frame> frames;
  private final List<Frame> changes;
  final double[] clarity;

  Track(Frames own, Tracking sweep) {
    frames = new FrameArray(dense(own, sweep.frames()), own.mass());
    changes = new FrameArray(dense(own, sweep.changes()), null);
    clarity = sweep.clarity();
  }

  private static MatrixArray dense(Frames own, MatrixArray stored) {
    Field field = own.field();
    return field == Field.REAL
        ? stored
        : MatrixArray.of(Lists.tabulate(stored.count(), i -> field.dense(stored.get(i).parts())));
  }

  /** Returns the first frame as it is, and each other aligned to the one before it. */
  public List<Frame> frames() {
    return frames;
  }

  /**
   * Returns the p×p matrix that each given frame was multiplied by, as {@link Stiefel#change} does.
   */
  public List<Frame> changes() {
    return changes;
  }

  /**
   * Returns how clear each frame's match to the one before was, from 0 to 1. It is the least lead,
   * over the columns, of the squared cosine with the partner over that with any other column.
   * Columns that may turn together count as one. The first frame has 1.
   */
  public double[] clarity() {
    return clarity.clone();
  }

  @Override
  public String toString() {
    double least = Arrays.stream(clarity).min().orElseThrow();
    return Checks.worded("%d frames tracked; the least clarity is %.3g.", frames.size(), least);
  }
}
