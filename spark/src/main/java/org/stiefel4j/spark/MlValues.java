package org.stiefel4j.spark;

import java.util.regex.Pattern;
import org.stiefel4j.linalg.Matrix;
import scala.collection.Seq;

/**
 * MLlib's matrices and vectors, of both its packages. They are known by name, so MLlib need not be
 * present.
 */
final class MlValues {
  private static final Pattern MATRIX =
      Pattern.compile("org\\.apache\\.spark\\.ml(lib)?\\.linalg\\.(Dense|Sparse)Matrix");
  private static final Pattern VECTOR =
      Pattern.compile("org\\.apache\\.spark\\.ml(lib)?\\.linalg\\.(Dense|Sparse)Vector");

  private MlValues() {}

  static boolean isMatrix(Object cell) {
    return !(cell instanceof Seq<?>) && MATRIX.matcher(cell.getClass().getName()).matches();
  }

  static boolean isVector(Object cell) {
    return !(cell instanceof Seq<?>) && VECTOR.matcher(cell.getClass().getName()).matches();
  }

  static double[] entries(Object cell) {
    return (double[]) call(cell, "toArray");
  }

  static Matrix matrix(Object cell) {
    return Matrix.ofColumnMajor(
        (Integer) call(cell, "numRows"), (Integer) call(cell, "numCols"), entries(cell));
  }

  private static Object call(Object cell, String method) {
    try {
      return cell.getClass().getMethod(method).invoke(cell);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "This version of MLlib's " + cell.getClass().getName() + " has no usable " + method + ".",
          e);
    }
  }
}
