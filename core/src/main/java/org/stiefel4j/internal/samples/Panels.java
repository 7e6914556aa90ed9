package org.stiefel4j.internal.samples;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Frames side by side as one matrix A, less a part X·M along a reference. Products of two are taken
 * slab by slab, so the rows are read once and A is never formed.
 *
 * @param along the coefficients M, one p×p block for each frame, if there is a reference
 */
public record Panels(
    List<Matrix> frames, @Nullable Matrix reference, @Nullable MatrixBuffer along) {
  /** Columns in a panel of frames: wide enough for a product to run at full speed. */
  public static final int WIDTH = 256;

  /** The entries of a slab that stays in the cache, and the fewest rows that a product repays. */
  private static final int SLAB = 1 << 16;

  private static final int LEAST_HEIGHT = 256;

  /** A fixed limit, so that the order of summation does not depend on the threads. */
  private static final int MOST_PARTS = 8;

  private static final int PART_ENTRIES = 1 << 21;

  /**
   * Hears of the overlaps of one of these frames with one of the others, in a buffer that is
   * reused.
   */
  public interface Meeting {
    void of(int own, int other, MatrixBuffer overlaps);
  }

  public Panels(List<Matrix> frames) {
    this(frames, null, null);
  }

  private int width() {
    return frames.size() * frames.get(0).columns();
  }

  /** Meets each of some other frames, a panel of them at a time. */
  public void meet(Space space, List<Matrix> others, Meeting meeting) {
    MatrixBuffer block = MatrixBuffer.zeros(frames.get(0).columns(), others.get(0).columns());
    int side = Math.max(1, WIDTH / block.columns());
    for (int first = 0; first < others.size(); first += side) {
      List<Matrix> some = others.subList(first, Math.min(others.size(), first + side));
      MatrixBuffer tile = overlaps(space, new Panels(some));
      for (int i = 0; i < frames.size(); i++) {
        for (int j = 0; j < some.size(); j++) {
          meeting.of(
              i, first + j, Buffers.copyBlock(tile, i * block.rows(), j * block.columns(), block));
        }
      }
    }
  }

  /** Returns AᵀB, in the space's inner product. */
  @SuppressWarnings("ReferenceEquality")
  public MatrixBuffer overlaps(Space space, Panels other) {
    Algebra algebra = space.algebra();
    // The odd rows of a complex frame follow from the even ones, unless a mass needs them.
    int step = algebra.mass() == null ? space.field().width() : 1;
    int n = frames.get(0).rows() / step;
    // A mass mixes all the rows.
    int cached = Math.max(LEAST_HEIGHT, SLAB / Math.max(width(), other.width()));
    int height = algebra.mass() != null ? n : Math.min(n, cached);
    int slabs = (n + height - 1) / height;
    long fitting = PART_ENTRIES / ((long) width() * other.width());
    int parts = (int) Math.max(1, Math.min(Math.min(slabs, MOST_PARTS), fitting));
    IntFunction<MatrixBuffer> sumPart =
        part -> {
          MatrixBuffer left = MatrixBuffer.zeros(height, width());
          MatrixBuffer right = other == this ? left : MatrixBuffer.zeros(height, other.width());
          MatrixBuffer term = MatrixBuffer.zeros(width(), other.width());
          MatrixBuffer own = slabs == 1 ? term : MatrixBuffer.zeros(width(), other.width());
          for (int slab = part; slab < slabs; slab += parts) {
            Checks.notInterrupted();
            read(algebra, slab * height, step, left);
            if (other != this) {
              other.read(algebra, slab * height, step, right);
            }
            algebra.multiply(Transpose.LEFT, step, left, algebra.weighted(right), 0, term);
            if (slabs > 1) {
              own.add(1, term);
            }
          }
          return own;
        };
    MatrixBuffer sum = space.sum(frames.get(0), parts, sumPart, (all, more) -> all.add(1, more));
    return step == 1 ? sum : algebra.restricted(sum);
  }

  /**
   * Fills a slab with every row or every other, from one of those on, and with zeros beyond the
   * last.
   */
  private void read(Algebra algebra, int top, int step, MatrixBuffer slab) {
    int p = frames.get(0).columns();
    int rows = Math.min(slab.rows(), frames.get(0).rows() / step - top);
    copyRows(frames, top, step, rows, slab);
    Arrays.fill(slab.data(), rows * slab.columns(), slab.data().length, 0);
    if (reference != null && along != null) {
      MatrixBuffer x =
          copyRows(List.of(reference), top, step, rows, MatrixBuffer.zeros(slab.rows(), p));
      algebra.accumulate(slab, -1, x, along);
    }
  }

  /** Writes row after row, since columns of a wide slab would compete for a few cache lines. */
  private static MatrixBuffer copyRows(
      List<Matrix> frames, int top, int step, int rows, MatrixBuffer into) {
    int p = frames.get(0).columns();
    double[][] from =
        frames.stream().map(frame -> Sharing.view(frame).data()).toArray(double[][]::new);
    double[] to = into.data();
    for (int i = 0, at = 0; i < rows; i++) {
      for (int k = 0; k < from.length; k++, at += p) {
        if (p == 1) {
          to[at] = from[k][top + i];
        } else {
          System.arraycopy(from[k], (top + i) * step * p, to, at, p);
        }
      }
    }
    return into;
  }
}
