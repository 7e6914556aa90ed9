package org.stiefel4j.internal.samples;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.geometry.Blocks;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Small frames as points of a flat space, whose distances are lower bounds on theirs, and equal to
 * first order unless columns may change places or β is above one. As in {@link Space#lowerBound},
 * one part is the projector on the span, and the other the entries or the projectors of the groups.
 */
public final class Sketch {
  /** A bound is lowered by this much, which covers its rounding and a measured length's. */
  public static final double SLACK = 1e-9;

  /** With more coordinates, a tree prunes too little to beat large products. */
  private static final int MOST_COORDINATES = 128;

  /** Fewer frames are as quickly compared each with each. */
  private static final int LEAST_FRAMES = 500;

  private final int width;
  private final int rows;
  private final int columns;
  private final @Nullable Blocks groups;
  private final double share;
  private final int size;

  private Sketch(Space space, Matrix like) {
    width = space.field().width();
    rows = like.rows() / width;
    columns = like.columns();
    groups = space.symmetry().spans(space.field(), columns);
    share = groups != null && groups.count() == 1 ? 1 : Math.min(1, space.beta());
    long projector = width == 1 ? rows * (rows + 1L) / 2 : (long) rows * rows;
    long own = groups == null ? (long) rows * columns : groups.count() * projector;
    size = (int) Math.min(Integer.MAX_VALUE, own + (share < 1 ? projector : 0));
  }

  /** Returns null unless the frames are many and small, and need no mass. */
  public static @Nullable Sketch of(Space space, List<Matrix> frames) {
    space.requireFit(frames.get(0));
    Sketch sketch = new Sketch(space, frames.get(0));
    boolean small =
        sketch.size <= Math.min(MOST_COORDINATES, Integer.MAX_VALUE / 2 / frames.size());
    return small && frames.size() >= LEAST_FRAMES && space.algebra().mass() == null ? sketch : null;
  }

  /** Returns a row for each frame. */
  public MatrixBuffer of(List<Matrix> frames) {
    MatrixBuffer table = MatrixBuffer.zeros(frames.size(), size);
    for (int i = 0; i < frames.size(); i++) {
      System.arraycopy(of(frames.get(i)), 0, table.data(), i * size, size);
    }
    return table;
  }

  public double[] of(Matrix frame) {
    double[] entries = Sharing.view(frame).data();
    double[] point = new double[size];
    int at = share < 1 ? project(entries, 0, columns, Math.sqrt(1 - share), point, 0) : 0;
    for (int b = 0; groups != null && b < groups.count(); b++) {
      int from = groups.start(b);
      at = project(entries, from, from + groups.size(b), Math.sqrt(share), point, at);
    }
    for (int k = 0; groups == null && k < rows * columns; k++) {
      point[at + k] = Math.sqrt(share) * entries[k / columns * width * columns + k % columns];
    }
    return point;
  }

  /** Writes a triangle of the projector on some columns over √2, and returns where it ended. */
  private int project(
      double[] entries, int from, int to, double factor, double[] point, int first) {
    int at = first;
    for (int i = 0; i < width * rows; i += width) {
      // Both of a complex row's real rows, which give the real and the imaginary part.
      for (int k = 0; k <= i; k++) {
        double sum = 0;
        for (int j = from; j < to; j++) {
          sum += entries[i * columns + j] * entries[k * columns + j];
        }
        point[at++] = factor * sum * (k == i ? Math.sqrt(0.5) : 1);
      }
    }
    return at;
  }
}
