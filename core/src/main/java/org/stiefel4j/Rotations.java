package org.stiefel4j;

import java.util.Arrays;
import org.stiefel4j.internal.dense.Angles;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.Quaternions;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Rotations of space as 3×3 frames, from and to unit quaternions and rotation vectors. A frame's
 * columns are the images of the axes, and the canonical distance between two is the angle from one
 * to the other.
 */
public final class Rotations {
  private Rotations() {}

  /**
   * Returns the rotation of the quaternion w + xi + yj + zk, in Hamilton's convention. It is
   * normalised, so it may be in single precision.
   *
   * @param w the scalar part
   * @param x the first coordinate of the vector part
   * @param y the second
   * @param z the third
   * @throws IllegalArgumentException if its length is further from one than rounding explains
   */
  public static Frame ofQuaternion(double w, double x, double y, double z) {
    double square = w * w + x * x + y * y + z * z;
    if (!(Math.abs(square - 1) <= Rounding.LIMIT)) {
      throw new IllegalArgumentException(
          "A rotation's quaternion has length one; got " + Checks.figure(Math.sqrt(square)) + ".");
    }
    return new Frame(Quaternions.frame(new double[] {w, x, y, z}, 3, false), null);
  }

  /**
   * Returns the rotation about a vector by its length in radians, by the right-hand rule.
   *
   * @param x the vector's first coordinate
   * @param y the second
   * @param z the third
   */
  public static Frame ofRotationVector(double x, double y, double z) {
    double half = Checks.finite(Math.sqrt(x * x + y * y + z * z), "The angle") / 2;
    double factor = Angles.sinc(half) / 2;
    return ofQuaternion(Math.cos(half), factor * x, factor * y, factor * z);
  }

  /**
   * Returns w, x, y and z of the unit quaternion whose w is not negative.
   *
   * @param rotation a real 3×3 frame of determinant one, or its first two columns
   */
  public static double[] toQuaternion(Frame rotation) {
    double[] entries = Sharing.view(rotation.dense().parts()).data();
    if (rotation.isComplex()
        || rotation.mass() != null
        || rotation.rows() != 3
        || rotation.columns() < 2) {
      throw new IllegalArgumentException(
          "A rotation is a real frame of 3×3 or 3×2, with no mass; got " + rotation.space() + ".");
    }
    if (Quaternions.isMirrored(entries)) {
      throw new IllegalArgumentException("The frame is a reflection, and so has no quaternion.");
    }
    double[] quaternion = new double[4];
    Quaternions.write(entries, quaternion, 0);
    return Vectors.scale(quaternion, quaternion[0] < 0 ? -1 : 1);
  }

  /**
   * Returns the axis times the angle, which is at most π.
   *
   * @param rotation a real 3×3 frame of determinant one, or its first two columns
   */
  public static double[] toRotationVector(Frame rotation) {
    double[] quaternion = toQuaternion(rotation);
    MatrixBuffer axis = Buffers.row(Arrays.copyOfRange(quaternion, 1, 4));
    return axis.scale(2 / Angles.sinc(Math.atan2(axis.norm(), quaternion[0]))).data();
  }
}
