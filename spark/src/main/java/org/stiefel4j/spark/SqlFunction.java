package org.stiefel4j.spark;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Frame;
import org.stiefel4j.GeodesicException;
import org.stiefel4j.Stiefel;
import org.stiefel4j.linalg.Matrix;

/**
 * A SQL function of two matrices.
 *
 * @param lenient whether a bad row gives null, as in the forms that start with {@code try_}
 */
record SqlFunction(String base, DataType type, SqlFunction.Body body, boolean lenient)
    implements Serializable {
  private static final DataType MATRIX =
      DataTypes.createArrayType(DataTypes.createArrayType(DataTypes.DoubleType, false), false);

  interface Body extends Serializable {
    Object apply(Stiefel stiefel, Frame x, Matrix second);
  }

  static List<SqlFunction> all() {
    return Stream.of(false, true)
        .flatMap(
            lenient ->
                Stream.of(
                    new SqlFunction(
                        "stiefel_distance",
                        DataTypes.DoubleType,
                        (stiefel, x, y) -> stiefel.distance(x, Cells.frame(stiefel, y)),
                        lenient),
                    new SqlFunction(
                        "stiefel_log",
                        MATRIX,
                        (stiefel, x, y) ->
                            stiefel.log(x, Cells.frame(stiefel, y)).matrix().toRows(),
                        lenient),
                    new SqlFunction(
                        "stiefel_exp",
                        MATRIX,
                        (stiefel, x, v) ->
                            stiefel.exp(stiefel.rounding().tangent(x, v)).matrix().toRows(),
                        lenient)))
        .toList();
  }

  String name() {
    return (lenient ? "try_" : "") + base;
  }

  void register(SparkSession session, SentSettings settings) {
    UDF2<Object, Object, @Nullable Object> call = (first, second) -> call(settings, first, second);
    session.udf().register(name(), call, type);
  }

  @Nullable Object call(SentSettings settings, @Nullable Object first, @Nullable Object second) {
    // Outside the try, so that a missing backend or a wrong column is never taken for a bad row.
    Stiefel stiefel = settings.stiefel();
    if (!Cells.hasMatrixType(first) || !Cells.hasMatrixType(second)) {
      throw new IllegalArgumentException(
          name()
              + ": the "
              + (Cells.hasMatrixType(first) ? "second" : "first")
              + " argument has the wrong type. A frame is an array of rows, and a row is an array"
              + " of numbers; or it is an MLlib Matrix or Vector. Spark takes no complex frames.");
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
          base + ": " + e.getMessage() + " To get null for such rows, use try_" + base + ".", e);
    }
  }
}
