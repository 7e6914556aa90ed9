package org.stiefel4j.internal.auto;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Angles;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.geometry.PrincipalAngles;
import org.stiefel4j.linalg.Matrix;

/**
 * {@link Grassmann}'s formula for one or two columns, in scalars. It holds one pair at a time, and
 * leaves to that class those whose cosines have lost digits.
 */
public final class NarrowSpans {
  /** Beyond so many rows, products in a library are quicker. */
  private static final int MOST_ROWS = 32;

  private final boolean complex;
  private final boolean two;
  private final int stride;
  private final int next;

  /** M = XᴴY row by row, and then F, with real and imaginary parts in turn. */
  private final double[] m = new double[8];

  private final double[] f = new double[8];

  /** The pair that it holds, which costs nothing to ask for again. */
  private double[] lastX = {};

  private double[] lastY = {};
  private double distance;
  private double tilt;
  private double mixReal;
  private double mixImaginary;
  private double gap;
  private double middle;
  private double narrow;
  private double wide;

  public NarrowSpans(Field field, int columns) {
    complex = field == Field.COMPLEX;
    two = columns == 2 * field.width();
    stride = columns * field.width();
    next = two ? field.width() : 0;
  }

  public static boolean cover(Algebra algebra, Matrix like) {
    int width = algebra.field().width();
    boolean small = like.columns() <= 2 * width && like.rows() <= MOST_ROWS * width;
    return small && algebra.mayLoop() && algebra.mass() == null;
  }

  /** Takes the entries of two frames, and returns their distance, or NaN to decline them. */
  @SuppressWarnings("ReferenceEquality")
  public double measure(double[] x, double[] y) {
    if (x != lastX || y != lastY) {
      lastX = x;
      lastY = y;
      distance = measured(x, y);
    }
    return distance;
  }

  private double measured(double[] x, double[] y) {
    for (int e = 0; e < (two ? 4 : 1); e++) {
      int i = (e >> 1) * next;
      int j = (e & 1) * next;
      double real = 0;
      double imaginary = 0;
      for (int row = 0; row < x.length; row += stride) {
        real += x[row + i] * y[row + j];
        if (complex) {
          real += x[row + i + 1] * y[row + j + 1];
          imaginary += x[row + i] * y[row + j + 1] - x[row + i + 1] * y[row + j];
        }
      }
      m[2 * e] = real;
      m[2 * e + 1] = imaginary;
    }
    // MᴴM is middle·I + [tilt mix; mix* −tilt]. A missing column counts as one that stays.
    double first = m[0] * m[0] + m[1] * m[1] + m[4] * m[4] + m[5] * m[5];
    double second = two ? m[2] * m[2] + m[3] * m[3] + m[6] * m[6] + m[7] * m[7] : 1;
    mixReal = m[0] * m[2] + m[1] * m[3] + m[4] * m[6] + m[5] * m[7];
    mixImaginary = m[0] * m[3] - m[1] * m[2] + m[4] * m[7] - m[5] * m[6];
    middle = (first + second) / 2;
    tilt = (first - second) / 2;
    gap = Math.sqrt(tilt * tilt + mixReal * mixReal + mixImaginary * mixImaginary);
    if (middle - gap < PrincipalAngles.STEEP) {
      return Double.NaN;
    }
    narrow = angle(middle + gap);
    wide = angle(middle - gap);
    double energy = narrow * narrow + wide * wide;
    return energy < PrincipalAngles.CLOSE ? Double.NaN : Math.sqrt(energy);
  }

  private static double angle(double square) {
    return square >= 1 ? 0 : Angles.atan2(Math.sqrt(1 - square), Math.sqrt(square));
  }

  private static double gain(double angle, double square) {
    return angle == 0 ? 1 : angle / Math.sqrt(square * (1 - square));
  }

  /**
   * Adds a multiple of Y·F for the last pair, which is its velocity up to form. A complex one goes
   * twice into the upper rows, which the caller's projection shares out.
   */
  public void addTo(double[] sum, double weight, double[] y) {
    double high = gain(narrow, middle + gap);
    double low = gain(wide, middle - gap);
    double scale = complex ? weight : weight / 2;
    double level = scale * (high + low);
    double slope = gap == 0 ? 0 : scale * (high - low) / gap;
    double real = slope * mixReal;
    double imaginary = slope * mixImaginary;
    for (int j = 0; j < 2; j++) {
      int at = 4 * j;
      double top = level + slope * tilt;
      double bottom = level - slope * tilt;
      f[2 * j] = top * m[at] + real * m[at + 2] + imaginary * m[at + 3];
      f[2 * j + 1] = -top * m[at + 1] + imaginary * m[at + 2] - real * m[at + 3];
      f[4 + 2 * j] = bottom * m[at + 2] + real * m[at] - imaginary * m[at + 1];
      f[5 + 2 * j] = -bottom * m[at + 3] - imaginary * m[at] - real * m[at + 1];
    }
    for (int j = 0; j < (two ? 2 : 1); j++) {
      for (int row = 0, to = j * next; row < y.length; row += stride, to += stride) {
        sum[to] += y[row] * f[2 * j] + y[row + next] * f[4 + 2 * j];
        if (complex) {
          sum[to] -= y[row + 1] * f[2 * j + 1] + y[row + next + 1] * f[5 + 2 * j];
          sum[to + 1] += y[row] * f[2 * j + 1] + y[row + 1] * f[2 * j];
          sum[to + 1] += y[row + next] * f[5 + 2 * j] + y[row + next + 1] * f[4 + 2 * j];
        }
      }
    }
  }
}
