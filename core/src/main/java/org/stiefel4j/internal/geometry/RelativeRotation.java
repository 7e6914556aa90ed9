package org.stiefel4j.internal.geometry;

import org.stiefel4j.internal.dense.Angles;

/**
 * The turn of space from one orientation to the nearest form of another, as a unit quaternion. One
 * object is set to pair after pair. Flipping two signs of a frame is a half turn about its third
 * axis, which only reorders the quaternion.
 */
public final class RelativeRotation {
  public double w;
  public double x;
  public double y;
  public double z;
  private static final double WIDEST_ANGLE = 3.1415;

  private final boolean anySigns;
  private final double[] both = new double[8];
  private double gain;

  public RelativeRotation(boolean anySigns) {
    this.anySigns = anySigns;
  }

  /** Tells whether every geodesic between real frames of this shape is a rotation of space. */
  public static boolean covers(int rows, int columns, double beta) {
    return rows == 3 && (columns == 3 || (columns == 2 && beta == 0.5));
  }

  /** Tells whether some form of a frame can be reached from another, given which are mirrored. */
  public boolean joins(boolean first, boolean second) {
    return anySigns || first == second;
  }

  /** Takes two quaternions by their places in arrays, and returns the cosine of half the angle. */
  public double set(double[] a, int c, double[] q, int at) {
    w = dot(a, c, q, at);
    x = a[c] * q[at + 1] - a[c + 1] * q[at] - a[c + 2] * q[at + 3] + a[c + 3] * q[at + 2];
    y = a[c] * q[at + 2] - a[c + 2] * q[at] - a[c + 3] * q[at + 1] + a[c + 1] * q[at + 3];
    z = a[c] * q[at + 3] - a[c + 3] * q[at] - a[c + 1] * q[at + 2] + a[c + 2] * q[at + 1];
    if (anySigns && Math.max(Math.abs(y), Math.abs(z)) > Math.max(Math.abs(w), Math.abs(x))) {
      become(-y, -z, w, x);
    }
    if (anySigns && Math.abs(x) > Math.abs(w)) {
      become(-x, w, z, -y);
    }
    return Math.abs(w);
  }

  /**
   * Takes the entries of two frames, row by row, and returns the angle between them. It is NaN if
   * no rotation joins them, or if it is so near to a half turn that the direction is in doubt.
   */
  public double between(double[] from, double[] to) {
    Quaternions.write(from, both, 0);
    Quaternions.write(to, both, 4);
    set(both, 0, both, 4);
    double sine = sine();
    double angle = angle(sine);
    gain = Math.copySign(angle / (sine + Double.MIN_NORMAL), w);
    return angle <= WIDEST_ANGLE && joins(Quaternions.isMirrored(from), Quaternions.isMirrored(to))
        ? angle
        : Double.NaN;
  }

  /** Writes the logarithm of the frames that {@link #between} last took. */
  public void velocity(double[] from, double[] into) {
    Quaternions.velocity(from, gain * x, gain * y, gain * z, into);
  }

  /** Returns the cosine of half the angle, and may leave the turn as it was. */
  public double cosine(double[] a, int c, double[] q, int at) {
    return anySigns ? set(a, c, q, at) : Math.abs(dot(a, c, q, at));
  }

  private static double dot(double[] a, int c, double[] q, int at) {
    return a[c] * q[at] + a[c + 1] * q[at + 1] + a[c + 2] * q[at + 2] + a[c + 3] * q[at + 3];
  }

  private void become(double newW, double newX, double newY, double newZ) {
    w = newW;
    x = newX;
    y = newY;
    z = newZ;
  }

  public double sine() {
    return Math.sqrt(x * x + y * y + z * z);
  }

  public double angle(double sine) {
    return 2 * Angles.atan2(sine, Math.abs(w));
  }
}
