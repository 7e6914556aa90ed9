package org.stiefel4j.internal.geometry;

import java.util.List;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Frames of St(3,2) and St(3,3) as unit quaternions, in which a logarithm takes a few dozen
 * operations.
 */
public final class Quaternions {
  private Quaternions() {}

  /** Returns four numbers for each frame. */
  public static double[] of(List<Matrix> frames) {
    double[] quaternions = new double[4 * frames.size()];
    for (int i = 0; i < frames.size(); i++) {
      write(Sharing.view(frames.get(i)).data(), quaternions, 4 * i);
    }
    return quaternions;
  }

  /**
   * Tells whether the entries of a frame, row by row, have a third column that is minus that of
   * their rotation.
   */
  public static boolean isMirrored(double[] a) {
    return a.length == 9
        && (a[3] * a[7] - a[6] * a[4]) * a[2]
                + (a[6] * a[1] - a[0] * a[7]) * a[5]
                + (a[0] * a[4] - a[3] * a[1]) * a[8]
            < 0;
  }

  /**
   * Writes the quaternion of the rotation that has the first two columns of a frame, whose entries
   * come row by row.
   */
  public static void write(double[] a, double[] into, int at) {
    int p = a.length / 3;
    double xz = a[p] * a[2 * p + 1] - a[2 * p] * a[p + 1];
    double yz = a[2 * p] * a[1] - a[0] * a[2 * p + 1];
    double zz = a[0] * a[p + 1] - a[p] * a[1];
    double ww = 1 + a[0] + a[p + 1] + zz;
    double xx = 1 + a[0] - a[p + 1] - zz;
    double yy = 1 - a[0] + a[p + 1] - zz;
    // Of the rows of 4qqᵀ, one with a diagonal entry of one or more is accurate.
    if (ww >= 1) {
      writeRow(ww, ww, a[2 * p + 1] - yz, xz - a[2 * p], a[p] - a[1], into, at);
    } else if (xx >= 1) {
      writeRow(xx, a[2 * p + 1] - yz, xx, a[p] + a[1], xz + a[2 * p], into, at);
    } else if (yy >= 1) {
      writeRow(yy, xz - a[2 * p], a[p] + a[1], yy, a[2 * p + 1] + yz, into, at);
    } else {
      double last = 4 - ww - xx - yy;
      writeRow(last, a[p] - a[1], xz + a[2 * p], a[2 * p + 1] + yz, last, into, at);
    }
  }

  private static void writeRow(
      double diagonal, double w, double x, double y, double z, double[] into, int at) {
    double scale = 0.5 / Math.sqrt(diagonal);
    into[at] = scale * w;
    into[at + 1] = scale * x;
    into[at + 2] = scale * y;
    into[at + 3] = scale * z;
  }

  /**
   * Writes the velocity at a frame that turns it about an axis, which is given in the basis of its
   * own rotation.
   */
  public static void velocity(double[] a, double x, double y, double z, double[] into) {
    int p = a.length / 3;
    double sign = isMirrored(a) ? -1 : 1;
    for (int i = 0; i < 3; i++) {
      double third = third(a, i);
      into[i * p] = z * a[i * p + 1] - y * third;
      into[i * p + 1] = x * third - z * a[i * p];
      if (p == 3) {
        into[i * p + 2] = sign * (y * a[i * p] - x * a[i * p + 1]);
      }
    }
  }

  /** Returns, in a new buffer, the velocity of a frame that turns about an axis. */
  public static MatrixBuffer velocity(Matrix frame, double x, double y, double z) {
    MatrixBuffer velocity = MatrixBuffer.zeros(3, frame.columns());
    velocity(Sharing.view(frame).data(), x, y, z, velocity.data());
    return velocity;
  }

  /**
   * Returns the axis that a velocity turns a frame about, in the basis of the frame's own rotation.
   */
  public static double[] axis(double[] a, double[] velocity) {
    int p = a.length / 3;
    double[] axis = new double[3];
    for (int i = 0; i < 3; i++) {
      double third = third(a, i);
      axis[0] += third * velocity[i * p + 1];
      axis[1] -= third * velocity[i * p];
      axis[2] += a[i * p + 1] * velocity[i * p];
    }
    return axis;
  }

  /** Returns an entry of the cross product of a frame's first two columns. */
  static double third(double[] a, int row) {
    int p = a.length / 3;
    int next = row == 2 ? 0 : (row + 1) * p;
    int last = row == 0 ? 2 * p : (row - 1) * p;
    return a[next] * a[last + 1] - a[last] * a[next + 1];
  }

  public static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }

  /** Returns Hamilton's product of a quaternion and w + xi + yj + zk. */
  public static double[] times(double[] q, double w, double x, double y, double z) {
    return new double[] {
      q[0] * w - q[1] * x - q[2] * y - q[3] * z,
      q[0] * x + q[1] * w + q[2] * z - q[3] * y,
      q[0] * y - q[1] * z + q[2] * w + q[3] * x,
      q[0] * z + q[1] * y - q[2] * x + q[3] * w
    };
  }

  /**
   * Returns two or three columns of the rotation of a quaternion of any length, with the third
   * reversed if it is mirrored.
   */
  public static Matrix frame(double[] q, int columns, boolean mirrored) {
    double w = q[0];
    double x = q[1];
    double y = q[2];
    double z = q[3];
    double s = 2 / (w * w + x * x + y * y + z * z);
    double sign = mirrored ? -1 : 1;
    MatrixBuffer whole =
        MatrixBuffer.wrap(
            3,
            3,
            new double[] {
              1 - s * (y * y + z * z),
              s * (x * y - w * z),
              sign * s * (x * z + w * y),
              s * (x * y + w * z),
              1 - s * (x * x + z * z),
              sign * s * (y * z - w * x),
              s * (x * z - w * y),
              s * (y * z + w * x),
              sign * (1 - s * (x * x + y * y))
            });
    return Sharing.freeze(columns == 3 ? whole : whole.block(0, 0, 3, columns));
  }
}
