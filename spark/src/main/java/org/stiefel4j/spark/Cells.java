package org.stiefel4j.spark;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.linalg.Matrix;
import scala.collection.Seq;

/** Turns the values of array columns into numbers, matrices and frames. */
final class Cells {
  /** Admits frames stored in single precision. */
  static final double NEARLY_ORTHONORMAL = 1e-5;

  private Cells() {}

  static double[] vector(@Nullable Object cell) {
    Seq<?> entries = array(cell);
    double[] vector = new double[entries.length()];
    scala.collection.Iterator<?> each = entries.iterator();
    for (int i = 0; i < vector.length; i++) {
      Object entry = each.next();
      if (!(entry instanceof Number number) || !Double.isFinite(number.doubleValue())) {
        throw new IllegalArgumentException(
            "An entry is " + entry + ", but every entry must be a finite number.");
      }
      vector[i] = number.doubleValue();
    }
    return vector;
  }

  static Matrix matrix(@Nullable Object cell) {
    Seq<?> entries = array(cell);
    double[][] rows = new double[entries.length()][];
    scala.collection.Iterator<?> each = entries.iterator();
    Arrays.setAll(rows, i -> vector(each.next()));
    return Matrix.ofRows(rows);
  }

  static Frame frame(Stiefel stiefel, @Nullable Object cell) {
    return frame(stiefel, matrix(cell));
  }

  static Frame frame(Stiefel stiefel, Matrix matrix) {
    requireOrthonormal(stiefel.orthonormalityError(matrix), "The columns");
    return stiefel.nearestFrame(matrix);
  }

  static void requireOrthonormal(double error, String what) {
    if (!(error <= NEARLY_ORTHONORMAL)) {
      throw new IllegalArgumentException(
          what
              + " are not orthonormal: an entry of XᵀX − I is "
              + error
              + ", and the limit is "
              + NEARLY_ORTHONORMAL
              + ".");
    }
  }

  private static Seq<?> array(@Nullable Object cell) {
    if (cell instanceof Seq<?> entries) {
      return entries;
    }
    throw new IllegalArgumentException(
        "Found "
            + cell
            + " where an array belongs. A frame is an array of rows, and a row is an array of"
            + " numbers.");
  }
}
