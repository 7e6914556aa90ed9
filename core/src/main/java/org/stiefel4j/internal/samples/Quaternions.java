package org.stiefel4j.internal.samples;

import java.util.List;
import org.stiefel4j.internal.auto.Spatial;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.geometry.Turn;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Frames of St(3,2) and St(3,3) as unit quaternions, in which a logarithm takes a few dozen
 * operations.
 */
public final class Quaternions {
  private Quaternions() {}

  /** Tells whether the frames are rotations of space, or all become so by one change of sign. */
  static boolean cover(Space space, List<Matrix> frames) {
    Turn turn = space.turn(frames.get(0));
    return turn != null
        && frames.stream()
            .allMatch(frame -> turn.joins(isMirrored(frames.get(0)), isMirrored(frame)));
  }

  /** Returns four numbers for each frame. */
  public static double[] of(List<Matrix> frames) {
    double[] quaternions = new double[4 * frames.size()];
    for (int i = 0; i < frames.size(); i++) {
      write(frames.get(i), quaternions, 4 * i);
    }
    return quaternions;
  }

  static boolean isMirrored(Matrix frame) {
    return frame.columns() == 3 && Spatial.determinant(Sharing.view(frame)) < 0;
  }

  /** Writes the quaternion of the rotation that has the frame's first two columns. */
  private static void write(Matrix frame, double[] into, int at) {
    double[] a = Sharing.view(frame).data();
    int p = frame.columns();
    double xz = a[p] * a[2 * p + 1] - a[2 * p] * a[p + 1];
    double yz = a[2 * p] * a[1] - a[0] * a[2 * p + 1];
    double zz = a[0] * a[p + 1] - a[p] * a[1];
    // The rows of 4qqᵀ, of which the one with the largest diagonal entry is the most accurate.
    double[] table = {
      1 + a[0] + a[p + 1] + zz,
      a[2 * p + 1] - yz,
      xz - a[2 * p],
      a[p] - a[1],
      a[2 * p + 1] - yz,
      1 + a[0] - a[p + 1] - zz,
      a[p] + a[1],
      xz + a[2 * p],
      xz - a[2 * p],
      a[p] + a[1],
      1 - a[0] + a[p + 1] - zz,
      a[2 * p + 1] + yz,
      a[p] - a[1],
      xz + a[2 * p],
      a[2 * p + 1] + yz,
      1 - a[0] - a[p + 1] + zz
    };
    int row = 0;
    for (int k = 1; k < 4; k++) {
      row = table[5 * k] > table[5 * row] ? k : row;
    }
    double scale = 0.5 / Math.sqrt(table[5 * row]);
    for (int k = 0; k < 4; k++) {
      into[at + k] = scale * table[4 * row + k];
    }
  }

  /** Returns the velocity at a frame that turns it about an axis, given in its own basis. */
  static MatrixBuffer velocity(Algebra algebra, Matrix frame, double x, double y, double z) {
    // A mirrored frame's third column is minus that of its rotation.
    double third = isMirrored(frame) ? -1 : 1;
    double[] generator = {0, -z, third * y, z, 0, -third * x, -third * y, third * x, 0};
    return algebra
        .times(Spatial.completed(Sharing.view(frame)), MatrixBuffer.wrap(3, 3, generator))
        .block(0, 0, 3, frame.columns());
  }
}
