package org.stiefel4j.spark;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Center;
import org.stiefel4j.Frame;
import org.stiefel4j.Rounding;
import org.stiefel4j.Stiefel;
import org.stiefel4j.internal.bridge.Bridge;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.internal.samples.Loss;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.internal.statistics.KMeans;
import org.stiefel4j.linalg.Matrix;

/**
 * The geometry of a {@link Stiefel} instance, on DataFrames.
 *
 * <p>A frame in a column is an array of its rows, each an array of numbers, or an MLlib {@code
 * Matrix}; an MLlib {@code Vector} is a frame of one column, or a row. A rounded one is taken to
 * the nearest frame, by the rule of {@link Rounding}. Each executor finds the backend by its name.
 */
public final class StiefelSpark {
  private final SentSettings settings;
  private final int blockSize;

  private final @Nullable String weightColumn;

  private StiefelSpark(SentSettings settings, int blockSize, @Nullable String weightColumn) {
    this.weightColumn = weightColumn;
    this.settings = settings;
    this.blockSize = blockSize;
  }

  /**
   * Takes the backend, metric, alignment, method, tolerance and cap of the given instance.
   *
   * @param stiefel the settings to use on every executor
   */
  public static StiefelSpark of(Stiefel stiefel) {
    return new StiefelSpark(new SentSettings(stiefel), 500, null);
  }

  /**
   * Sets the mean number of frames in a block, 500 by default; a task holds two blocks.
   *
   * @param frames at least one
   */
  public StiefelSpark withBlockSize(int frames) {
    return new StiefelSpark(settings, atLeastOne(frames, "The block size"), weightColumn);
  }

  /**
   * Names the column of weights, none of them negative, for the mean, the median and k-means.
   *
   * @param column the name of a numeric column
   */
  public StiefelSpark withWeights(String column) {
    return new StiefelSpark(settings, blockSize, requireNonNull(column));
  }

  /**
   * Registers {@code stiefel_distance(x, y)}, {@code stiefel_log(x, y)} and {@code stiefel_exp(x,
   * v)}. A null argument gives null. A bad row fails the query, except in the forms that start with
   * {@code try_}, which give null. A column of the wrong type fails it in both.
   *
   * @param session the session whose SQL gets them
   */
  public void registerFunctions(SparkSession session) {
    SqlFunction.all().forEach(function -> function.register(session, settings));
  }

  /**
   * Returns {@code (left, right, distance)} once for each two rows, in either order. The ids must
   * be distinct. The distance is null where there is no geodesic.
   *
   * @param frames a table with a column of frames
   * @param idColumn the name of a column that tells the rows apart
   * @param frameColumn the name of the column of frames
   */
  public Dataset<Row> pairwise(Dataset<Row> frames, String idColumn, String frameColumn) {
    return new BlockPairs(settings, blockSize, idColumn, frameColumn).distances(frames, null);
  }

  /**
   * Returns {@code (left, right, distance)} for each row of one table with each of another.
   *
   * @param left one table
   * @param right another, with columns of the same names
   * @param idColumn the name of a column that tells the rows apart
   * @param frameColumn the name of the column of frames
   */
  public Dataset<Row> pairwise(
      Dataset<Row> left, Dataset<Row> right, String idColumn, String frameColumn) {
    return new BlockPairs(settings, blockSize, idColumn, frameColumn).distances(left, right);
  }

  /**
   * Returns {@code (id, neighbor, distance, rank)} for the k nearest other rows; ranks start at 1.
   *
   * @param frames a table with a column of frames
   * @param idColumn the name of a column that tells the rows apart
   * @param frameColumn the name of the column of frames
   * @param k the number of neighbours of each
   */
  public Dataset<Row> nearestNeighbors(
      Dataset<Row> frames, String idColumn, String frameColumn, int k) {
    return new BlockPairs(settings, blockSize, idColumn, frameColumn)
        .neighbors(frames, atLeastOne(k, "k"));
  }

  /**
   * Returns the Fréchet mean. The frames are cached meanwhile, and each update is one pass.
   *
   * @param frames a table with a column of frames
   * @param frameColumn the name of the column of frames
   */
  public Frame mean(Dataset<Row> frames, String frameColumn) {
    try (TableSamples samples = samples(frames, frameColumn)) {
      return Bridge.of(settings.stiefel()).mean(settings.stiefel(), samples);
    }
  }

  /**
   * Returns the {@link #mean} with the evidence for it.
   *
   * @param frames a table with a column of frames
   * @param frameColumn the name of the column of frames
   */
  public Center meanWithReport(Dataset<Row> frames, String frameColumn) {
    return center(frames, frameColumn, new Loss.Squares());
  }

  /**
   * Returns the geometric median.
   *
   * @param frames a table with a column of frames
   * @param frameColumn the name of the column of frames
   */
  public Center median(Dataset<Row> frames, String frameColumn) {
    return center(frames, frameColumn, new Loss.Distances());
  }

  /**
   * Returns the best k centres from several seeded starts.
   *
   * @param frames a table with a column of frames
   * @param frameColumn the name of the column of frames
   * @param k the number of clusters
   * @param seed any number; the same one gives the same result
   */
  public Clusters kMeans(Dataset<Row> frames, String frameColumn, int k, long seed) {
    try (TableSamples samples = samples(frames, frameColumn)) {
      KMeans.Partition found =
          Bridge.of(settings.stiefel()).kMeans(settings.stiefel(), samples, k, seed);
      return new Clusters(
          settings, inAgreedForms(found, samples.some(Space.SUBSAMPLE)), samples.totalWeight());
    }
  }

  private KMeans.Partition inAgreedForms(KMeans.Partition found, List<Matrix> subsample) {
    Space space = settings.space().at(Fidelity.after(1));
    List<Matrix> centers = found.centers();
    Map<Integer, List<Matrix>> cells =
        subsample.stream()
            .collect(Collectors.groupingBy(frame -> Member.Cell.of(space, centers, frame).index()));
    return new KMeans.Partition(
        IntStream.range(0, centers.size())
            .mapToObj(
                c -> space.agreedRepresentative(centers.get(c), cells.getOrDefault(c, subsample)))
            .toList(),
        found.cost(),
        found.unproved());
  }

  private Center center(Dataset<Row> frames, String frameColumn, Loss loss) {
    try (TableSamples samples = samples(frames, frameColumn)) {
      return Bridge.of(settings.stiefel()).center(settings.stiefel(), samples, loss);
    }
  }

  private TableSamples samples(Dataset<Row> frames, String frameColumn) {
    return new TableSamples(
        settings,
        frames
            .select(
                frames.col(frameColumn),
                weightColumn == null ? functions.lit(1.0) : frames.col(weightColumn))
            .javaRDD());
  }

  /**
   * Joins two frames that are stored by rows, in a few passes. If the geodesic leaves the span of
   * the frames, as for a flipped sign, the table is first pinned by a local checkpoint.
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
