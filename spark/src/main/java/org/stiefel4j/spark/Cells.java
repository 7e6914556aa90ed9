package org.stiefel4j.spark;

import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Frame;
import org.stiefel4j.Rounding;
import org.stiefel4j.Stiefel;
import org.stiefel4j.linalg.Matrix;
import scala.collection.Seq;

/** Turns the values of array and MLlib columns into numbers, matrices and frames. */
final class Cells {
  private Cells() {}

  /** Tells whether a value's type, whatever it holds, is one that a frame may have. */
  static boolean hasMatrixType(@Nullable Object cell) {
    return cell == null
        || MlValues.isMatrix(cell)
        || MlValues.isVector(cell)
        || (cell instanceof Seq<?> rows && all(rows, Cells::hasRowType));
  }

  private static boolean hasRowType(Object cell) {
    return MlValues.isVector(cell)
        || (cell instanceof Seq<?> entries && all(entries, Number.class::isInstance));
  }

  private static boolean all(Seq<?> entries, Predicate<Object> test) {
    for (scala.collection.Iterator<?> each = entries.iterator(); each.hasNext(); ) {
      Object entry = each.next();
      if (entry != null && !test.test(entry)) {
        return false;
      }
    }
    return true;
  }

  static double[] vector(@Nullable Object cell) {
    if (cell != null && MlValues.isVector(cell)) {
      double[] entries = MlValues.entries(cell);
      if (!Arrays.stream(entries).allMatch(Double::isFinite)) {
        throw new IllegalArgumentException("Every entry of a vector must be a finite number.");
      }
      return entries;
    }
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
    if (cell != null && MlValues.isMatrix(cell)) {
      return MlValues.matrix(cell);
    }
    if (cell != null && MlValues.isVector(cell)) {
      return Matrix.ofRows(vector(cell)).transposed();
    }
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
    return stiefel.rounding().frame(matrix).frame();
  }

  static void requireOrthonormal(double error, String what) {
    if (!(error <= Rounding.LIMIT)) {
      throw new IllegalArgumentException(
          what
              + " are not orthonormal: an entry of XᵀX − I is "
              + error
              + ", and the limit is "
              + Rounding.LIMIT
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
