package org.stiefel4j.internal.geometry;

import org.stiefel4j.internal.dense.Angles;

/**
 * The turn of space from one orientation to the nearest form of another, as a unit quaternion. One
 * object is set to pair after pair. Flipping two signs of a frame is a half turn about its third
 * axis, which only reorders the quaternion.
 */
public final class Turn {
  public double w;
  public double x;
  public double y;
  public double z;
  private final boolean anySigns;

  public Turn(boolean anySigns) {
    this.anySigns = anySigns;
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

  /** Returns the same cosine, and may leave the turn as it was. */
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
