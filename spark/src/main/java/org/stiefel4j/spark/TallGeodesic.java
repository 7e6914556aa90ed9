package org.stiefel4j.spark;

import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF3;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.stiefel4j.Geodesic;
import org.stiefel4j.Report;
import org.stiefel4j.Stiefel;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/** A geodesic between frames that are stored by rows. The driver holds only p-sized matrices. */
public final class TallGeodesic {
  private final Dataset<Row> rows;
  private final Column[] inputs;
  private final TallReduction reduction;
  private final Geodesic reduced;
  private final Backend backend;

  private TallGeodesic(
      Dataset<Row> rows, Column[] inputs, TallReduction reduction, Stiefel stiefel) {
    this.rows = rows;
    this.inputs = inputs;
    this.reduction = reduction;
    Matrix target = reduction.target();
    reduced =
        stiefel.connect(
            stiefel.frame(Matrix.identity(target.rows(), target.columns())),
            stiefel.nearestFrame(target));
    backend = stiefel.backend();
  }

  static TallGeodesic solve(
      Settings settings, Dataset<Row> rows, String index, String x, String y) {
    Column[] inputs = {rows.col(index).cast(DataTypes.LongType), rows.col(x), rows.col(y)};
    return new TallGeodesic(
        rows,
        inputs,
        TallReduction.of(settings, rows.select(inputs).javaRDD()),
        settings.stiefel());
  }

  /** Returns the length, which is the distance if the report says it is proved shortest. */
  public double length() {
    return reduced.length();
  }

  public Report report() {
    return reduced.report();
  }

  /** Returns the table with one more column, the rows of the logarithm. No row moves. */
  public Dataset<Row> withVelocity(String column) {
    MatrixBuffer velocity = reduced.velocity().matrix().toBuffer();
    int p = velocity.columns();
    double[][] alongX =
        backend
            .multiply(
                Transpose.NEITHER, reduction.correction().toBuffer(), velocity.block(0, 0, p, p))
            .toMatrix()
            .toRows();
    double[][] alongQ = velocity.block(p, 0, p, p).toMatrix().toRows();
    RowMap basis = reduction.basis();
    UDF3<Long, Object, Object, double[]> lift =
        (index, first, second) -> {
          double[] x = Cells.vector(first);
          return RowMap.addProduct(
              RowMap.addProduct(new double[p], 1, x, alongX),
              1,
              basis.apply(index, x, Cells.vector(second)),
              alongQ);
        };
    return rows.withColumn(
        column,
        functions.udf(lift, DataTypes.createArrayType(DataTypes.DoubleType, false)).apply(inputs));
  }
}
