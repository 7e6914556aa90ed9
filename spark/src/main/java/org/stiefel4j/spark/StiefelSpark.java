package org.stiefel4j.spark;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;

/**
 * The geometry of a {@link Stiefel} instance, on DataFrames.
 *
 * <p>A frame in a column is an array of its rows, each an array of numbers. It must be orthonormal
 * to 1e-5, which admits single precision, and is then taken to the nearest frame. Each executor
 * finds the backend by its name.
 */
public final class StiefelSpark {
  private final Settings settings;
  private final int blockSize;

  private StiefelSpark(Settings settings, int blockSize) {
    this.settings = settings;
    this.blockSize = blockSize;
  }

  /** Takes the backend, metric, method, tolerance and cap of the given instance. */
  public static StiefelSpark of(Stiefel stiefel) {
    return new StiefelSpark(new Settings(stiefel), 500);
  }

  /** Sets the mean number of frames in a block, 500 by default; a task holds two blocks. */
  public StiefelSpark withBlockSize(int frames) {
    return new StiefelSpark(settings, atLeastOne(frames, "The block size"));
  }

  /**
   * Registers {@code stiefel_distance(x, y)}, {@code stiefel_log(x, y)} and {@code stiefel_exp(x,
   * v)}. A null argument gives null. A bad row fails the query, except in the forms that start with
   * {@code try_}, which give null.
   */
  public void registerFunctions(SparkSession session) {
    SqlFunctions.register(session, settings);
  }

  /**
   * Returns {@code (left, right, distance)} once for each two rows, in either order. The ids must
   * be distinct. The distance is null where there is no geodesic.
   */
  public Dataset<Row> pairwise(Dataset<Row> frames, String idColumn, String frameColumn) {
    return new BlockPairs(settings, blockSize, idColumn, frameColumn).distances(frames, null);
  }

  /** Returns {@code (left, right, distance)} for each row of one table with each of another. */
  public Dataset<Row> pairwise(
      Dataset<Row> left, Dataset<Row> right, String idColumn, String frameColumn) {
    return new BlockPairs(settings, blockSize, idColumn, frameColumn).distances(left, right);
  }

  /**
   * Returns {@code (id, neighbor, distance, rank)} for the k nearest other rows; ranks start at 1.
   */
  public Dataset<Row> nearestNeighbors(
      Dataset<Row> frames, String idColumn, String frameColumn, int k) {
    return new BlockPairs(settings, blockSize, idColumn, frameColumn)
        .neighbors(frames, atLeastOne(k, "k"));
  }

  /**
   * Returns the Fréchet mean. Each update is one pass, so cache the table if it is costly to read.
   */
  public Frame mean(Dataset<Row> frames, String frameColumn) {
    return DistributedMean.of(settings, frames.select(frameColumn).javaRDD());
  }

  /**
   * Joins two frames that are stored by rows, in one to four passes.
   *
   * @param rows one row for each row of the frames, of which there are at least 2p, in any order
   * @param indexColumn a distinct integer for each row
   * @param xColumn the row of the first frame, an array of p numbers
   * @param yColumn the same row of the second
   */
  public TallGeodesic connect(
      Dataset<Row> rows, String indexColumn, String xColumn, String yColumn) {
    return TallGeodesic.solve(settings, rows, indexColumn, xColumn, yColumn);
  }

  private static int atLeastOne(int value, String name) {
    if (value < 1) {
      throw new IllegalArgumentException(name + " must be at least 1; got " + value + ".");
    }
    return value;
  }
}
