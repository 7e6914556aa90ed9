package org.stiefel4j.linalg.internal;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Moves entries between {@link Matrix} and {@link MatrixBuffer} without a copy. */
public final class Sharing {
  private static @Nullable Function<MatrixBuffer, Matrix> freezer;
  private static @Nullable Function<Matrix, MatrixBuffer> viewer;

  private Sharing() {}

  /** Called once, by the initialiser of {@link Matrix}. */
  public static void register(
      Function<MatrixBuffer, Matrix> freeze, Function<Matrix, MatrixBuffer> view) {
    freezer = freeze;
    viewer = view;
  }

  /** Returns a matrix over the buffer, which must never be written again. */
  public static Matrix freeze(MatrixBuffer buffer) {
    return Registered.FREEZER.apply(buffer);
  }

  /** Returns the matrix's own storage, which must not be written. */
  public static MatrixBuffer view(Matrix matrix) {
    return Registered.VIEWER.apply(matrix);
  }

  private static final class Registered {
    static {
      Matrix.identity(0, 0);
    }

    static final Function<MatrixBuffer, Matrix> FREEZER = requireNonNull(freezer);
    static final Function<Matrix, MatrixBuffer> VIEWER = requireNonNull(viewer);
  }
}
