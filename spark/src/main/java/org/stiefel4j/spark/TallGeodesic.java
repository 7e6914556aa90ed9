package org.stiefel4j.spark;

import java.util.List;
import java.util.Optional;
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
  /** Beyond this, the noise in the basis, or a last bit of a row, would show in the velocity. */
  private static final double MOST_AMPLIFICATION = 100;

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
      SentSettings settings, Dataset<Row> rows, String index, String x, String y) {
    // A table may be numbered differently each time it is read. That matters only if the velocity
    // depends on the noise that the index seeds, and then the rows are pinned: Spark cannot
    // recompute a local checkpoint, so a lost one fails the query.
    return attempt(settings, rows, index, x, y)
        .filter(geodesic -> geodesic.amplification() <= MOST_AMPLIFICATION)
        .or(() -> attempt(settings, rows.localCheckpoint(), index, x, y))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "No basis for the frames settled. Check that the indices are distinct."));
  }

  private static Optional<TallGeodesic> attempt(
      SentSettings settings, Dataset<Row> rows, String index, String x, String y) {
    Column[] inputs = {rows.col(index).cast(DataTypes.LongType), rows.col(x), rows.col(y)};
    return TallReduction.of(settings, rows.select(inputs).javaRDD())
        .map(reduction -> new TallGeodesic(rows, inputs, reduction, settings.stiefel()));
  }

  /** Returns how much larger a change in the normal part of Y comes out in the velocity. */
  private double amplification() {
    int p = reduced.start().columns();
    MatrixBuffer image = reduced.velocity().matrix().toBuffer().block(p, 0, p, p);
    List<RowMap.Stage> stages = reduction.basis().stages();
    for (int i = stages.size() - 1; i >= 0; i--) {
      image =
          backend.multiply(
              Transpose.NEITHER, Matrix.ofRows(stages.get(i).mixing()).toBuffer(), image);
    }
    return image.norm() / Math.sqrt(p);
  }

  /** Returns the length, which is the distance if the report says it is proved shortest. */
  public double length() {
    return reduced.length();
  }

  /** Returns the evidence for the geodesic. */
  public Report report() {
    return reduced.report();
  }

  /**
   * Returns the table with one more column, the rows of the logarithm. No row moves.
   *
   * @param column the name of the new column
   */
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
