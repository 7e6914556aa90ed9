package org.stiefel4j.io.internal.model;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;

/** Rotations that a file holds as quaternions or as poses. */
public final class RotationTables {
  private RotationTables() {}

  /** Takes poses, or quaternions with their parts in the given order, such as xyzw. */
  public static Contents rotations(Contents stored, String form) {
    return stored.holding(Lists.map(stored.matrices, one -> rotation(one, form)));
  }

  /** The result is as far from orthonormal as the quaternion is from unit length, so that shows. */
  private static DenseMatrix rotation(DenseMatrix stored, String form) {
    if (!(stored instanceof Matrix real)) {
      throw new Unreadable("holds complex numbers, which --rotations does not take.");
    }
    if (form.equals("pose")) {
      return Views.picked(List.of(real), 3, 3, (i, j) -> 4L * i + j);
    }
    double[] parts = real.toRowMajor();
    double w = parts[form.indexOf('w')];
    double x = parts[form.indexOf('x')];
    double y = parts[form.indexOf('y')];
    double z = parts[form.indexOf('z')];
    return Matrix.ofRows(
        new double[] {w * w + x * x - y * y - z * z, 2 * (x * y - w * z), 2 * (x * z + w * y)},
        new double[] {2 * (x * y + w * z), w * w - x * x + y * y - z * z, 2 * (y * z - w * x)},
        new double[] {2 * (x * z - w * y), 2 * (y * z + w * x), w * w - x * x - y * y + z * z});
  }

  /** Tells whether four numbers are 0, 0, 0, 1, as the last row of a 4×4 pose is. */
  public static boolean endsPose(IntToDoubleFunction row) {
    return IntStream.range(0, 4)
        .allMatch(j -> Math.abs(row.applyAsDouble(j) - (j == 3 ? 1 : 0)) < 1e-6);
  }
}
