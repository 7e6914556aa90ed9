package org.stiefel4j.spark;

import java.io.Serializable;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Frame;
import org.stiefel4j.GeodesicException;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Matrix;

/** The SQL functions, each in a strict and a {@code try_} form. */
final class SqlFunctions {
  private static final DataType MATRIX =
      DataTypes.createArrayType(DataTypes.createArrayType(DataTypes.DoubleType, false), false);

  private interface Body extends Serializable {
    Object apply(Stiefel stiefel, Frame x, Matrix second);
  }

  private SqlFunctions() {}

  static void register(SparkSession session, Settings settings) {
    register(
        session,
        settings,
        "stiefel_distance",
        DataTypes.DoubleType,
        (stiefel, x, y) -> stiefel.distance(x, Cells.frame(stiefel, y)));
    register(
        session,
        settings,
        "stiefel_log",
        MATRIX,
        (stiefel, x, y) -> stiefel.log(x, Cells.frame(stiefel, y)).matrix().toRows());
    register(
        session,
        settings,
        "stiefel_exp",
        MATRIX,
        (stiefel, x, v) -> stiefel.exp(tangent(stiefel, x, v)).matrix().toRows());
  }

  private static void register(
      SparkSession session, Settings settings, String name, DataType type, Body body) {
    session
        .udf()
        .register(
            name,
            (UDF2<Object, Object, Object>)
                (first, second) -> call(settings, name, body, first, second, false),
            type);
    session
        .udf()
        .register(
            "try_" + name,
            (UDF2<Object, Object, Object>)
                (first, second) -> call(settings, name, body, first, second, true),
            type);
  }

  private static @Nullable Object call(
      Settings settings,
      String name,
      Body body,
      @Nullable Object first,
      @Nullable Object second,
      boolean lenient) {
    // Outside the try, so that a missing backend or a wrong column is never taken for a bad row.
    Stiefel stiefel = settings.stiefel();
    if (!Cells.hasMatrixType(first) || !Cells.hasMatrixType(second)) {
      throw new IllegalArgumentException(
          (lenient ? "try_" : "")
              + name
              + ": the "
              + (Cells.hasMatrixType(first) ? "second" : "first")
              + " argument has the wrong type. A frame is an array of rows, and a row is an array"
              + " of numbers; or it is an MLlib Matrix or Vector.");
    }
    try {
      return first == null || second == null
          ? null
          : body.apply(stiefel, Cells.frame(stiefel, first), Cells.matrix(second));
    } catch (IllegalArgumentException | GeodesicException e) {
      if (lenient) {
        return null;
      }
      throw new IllegalArgumentException(
          name + ": " + e.getMessage() + " To get null for such rows, use try_" + name + ".", e);
    }
  }

  /**
   * Forgives as much rounding as a frame may have, and leaves anything more to the strict check.
   */
  private static Tangent tangent(Stiefel stiefel, Frame x, Matrix v) {
    Tangent projected = stiefel.project(x, v);
    return projected.matrix().minus(v).norm() <= Cells.NEARLY_ORTHONORMAL * v.norm()
        ? projected
        : stiefel.tangent(x, v);
  }
}
