package org.stiefel4j.spark;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.internal.bridge.Bridge;
import org.stiefel4j.internal.statistics.KMeans;
import org.stiefel4j.linalg.Matrix;

/** The centres that k-means found for a table. */
public final class Clusters {
  private final SentSettings settings;
  private final KMeans.Partition result;
  private final double totalWeight;

  Clusters(SentSettings settings, KMeans.Partition result, double totalWeight) {
    this.settings = settings;
    this.result = result;
    this.totalWeight = totalWeight;
  }

  /** Returns the centres. */
  public List<Frame> centers() {
    return result.centers().stream().map(settings.stiefel()::frame).toList();
  }

  /** Returns the weighted sum of the squared distances from the frames to their centres. */
  public double sumOfSquares() {
    return result.cost() * totalWeight;
  }

  /** Returns the number of frames whose geodesic from their centre is not proved shortest. */
  public long unprovedLogarithms() {
    return result.unproved();
  }

  /**
   * Returns any table with one more column: the index of each frame's nearest centre, or null for
   * null.
   *
   * @param frames a table with a column of frames
   * @param frameColumn the name of the column of frames
   * @param column the name of the new column
   */
  public Dataset<Row> withCluster(Dataset<Row> frames, String frameColumn, String column) {
    double[][][] centers = result.centers().stream().map(Matrix::toRows).toArray(double[][][]::new);
    SentSettings sent = settings;
    UDF1<Object, @Nullable Integer> nearest =
        cell -> cell == null ? null : nearest(sent, centers, cell);
    return frames.withColumn(
        column, functions.udf(nearest, DataTypes.IntegerType).apply(frames.col(frameColumn)));
  }

  private static int nearest(SentSettings settings, double[][][] centers, Object cell) {
    Stiefel stiefel = settings.stiefel();
    Matrix frame = Cells.frame(stiefel, cell).matrix();
    return Bridge.of(stiefel)
        .solving(
            stiefel,
            () ->
                Member.Cell.of(
                        settings.space(),
                        Arrays.stream(centers).map(Matrix::ofRows).toList(),
                        frame)
                    .index());
  }
}
