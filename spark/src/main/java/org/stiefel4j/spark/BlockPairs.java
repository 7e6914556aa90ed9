package org.stiefel4j.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Frame;
import org.stiefel4j.Neighbors;
import org.stiefel4j.Statistics;
import org.stiefel4j.Stiefel;
import org.stiefel4j.linalg.Matrix;
import scala.Tuple2;

/** Distances between blocks of frames, each pair of blocks on one executor. */
record BlockPairs(SentSettings settings, int blockSize, String idColumn, String frameColumn)
    implements Serializable {
  // What is shuffled cannot be a record, which Spark's Kryo does not take.
  static final class Placed implements Serializable {
    private static final long serialVersionUID = 1;

    final Object id;
    final double[][] rows;

    Placed(Object id, double[][] rows) {
      this.id = id;
      this.rows = rows;
    }
  }

  record Block(long number, List<Placed> entries) {
    Object id(int index) {
      return entries.get(index).id;
    }

    List<Frame> frames(Stiefel stiefel) {
      return entries.stream().map(entry -> stiefel.frame(Matrix.ofRows(entry.rows))).toList();
    }
  }

  private static final class Neighbor implements Serializable {
    private static final long serialVersionUID = 1;

    final Object id;
    final double distance;

    Neighbor(Object id, double distance) {
      this.id = id;
      this.distance = distance;
    }
  }

  /** Two blocks, or one with itself. */
  record Tile(Stiefel stiefel, Block left, Block right, boolean diagonal) {
    static Tile of(Stiefel stiefel, Block left, Block right, boolean oneSet) {
      // Two reads of one block may come in different orders, so a diagonal tile uses only one.
      boolean diagonal = oneSet && left.number() == right.number();
      return new Tile(stiefel, left, diagonal ? left : right, diagonal);
    }

    Iterator<Row> rows() {
      Statistics statistics = stiefel.statistics();
      Matrix distances =
          (diagonal
                  ? statistics.pairwise(left.frames(stiefel))
                  : statistics.pairwise(left.frames(stiefel), right.frames(stiefel)))
              .matrix();
      return IntStream.range(0, distances.rows())
          .boxed()
          .flatMap(
              i ->
                  IntStream.range(diagonal ? i + 1 : 0, distances.columns())
                      .mapToObj(
                          j ->
                              RowFactory.create(
                                  left.id(i),
                                  right.id(j),
                                  Double.isNaN(distances.get(i, j)) ? null : distances.get(i, j))))
          .iterator();
    }

    Iterator<Tuple2<Object, List<Neighbor>>> nearestOfBoth(int k) {
      return Stream.concat(
              nearestIn(right, left, k), diagonal ? Stream.empty() : nearestIn(left, right, k))
          .iterator();
    }

    private Stream<Tuple2<Object, List<Neighbor>>> nearestIn(Block library, Block queries, int k) {
      int wanted = Math.min(k, library.entries().size() - (diagonal ? 1 : 0));
      if (wanted == 0) {
        return Stream.empty();
      }
      Statistics statistics = stiefel.statistics();
      Neighbors found =
          diagonal
              ? statistics.nearestNeighbors(library.frames(stiefel), wanted)
              : statistics.nearestNeighbors(
                  queries.frames(stiefel), library.frames(stiefel), wanted);
      int[][] indices = found.indices();
      return IntStream.range(0, indices.length)
          .mapToObj(
              i ->
                  new Tuple2<>(
                      queries.id(i),
                      nearest(
                          k,
                          IntStream.range(0, wanted)
                              .filter(rank -> indices[i][rank] >= 0)
                              .mapToObj(
                                  rank ->
                                      new Neighbor(
                                          library.id(indices[i][rank]),
                                          found.distances().get(i, rank))))));
    }
  }

  Dataset<Row> distances(Dataset<Row> left, @Nullable Dataset<Row> right) {
    StructType schema =
        new StructType()
            .add("left", idType(left))
            .add("right", idType(right == null ? left : right))
            .add("distance", DataTypes.DoubleType);
    return left.sparkSession().createDataFrame(tiles(left, right).flatMap(Tile::rows), schema);
  }

  Dataset<Row> neighbors(Dataset<Row> frames, int k) {
    JavaRDD<Row> rows =
        tiles(frames, null)
            .flatMapToPair(tile -> tile.nearestOfBoth(k))
            .reduceByKey(
                (some, more) -> nearest(k, Stream.concat(some.stream(), more.stream())),
                frames.javaRDD().getNumPartitions() + 1)
            .flatMap(
                found ->
                    IntStream.range(0, found._2().size())
                        .mapToObj(
                            i ->
                                RowFactory.create(
                                    found._1(),
                                    found._2().get(i).id,
                                    found._2().get(i).distance,
                                    i + 1))
                        .iterator());
    return frames
        .sparkSession()
        .createDataFrame(
            rows,
            new StructType()
                .add("id", idType(frames))
                .add("neighbor", idType(frames))
                .add("distance", DataTypes.DoubleType)
                .add("rank", DataTypes.IntegerType));
  }

  /** Breaks ties by id, so that the answer does not depend on the order of tasks. */
  private static List<Neighbor> nearest(int k, Stream<Neighbor> candidates) {
    return candidates
        .sorted(
            Comparator.<Neighbor>comparingDouble(neighbor -> neighbor.distance)
                .thenComparing(neighbor -> neighbor.id.toString()))
        .limit(k)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private DataType idType(Dataset<Row> frames) {
    return frames.select(idColumn).schema().fields()[0].dataType();
  }

  /** Tiles are used within the task that makes them, and never serialised. */
  private JavaRDD<Tile> tiles(Dataset<Row> left, @Nullable Dataset<Row> right) {
    boolean oneSet = right == null;
    JavaRDD<Block> blocks = blocks(left);
    return blocks
        .cartesian(right == null ? blocks : blocks(right))
        .filter(pair -> !oneSet || owns(pair._1().number(), pair._2().number()))
        .map(pair -> Tile.of(settings.stiefel(), pair._1(), pair._2(), oneSet));
  }

  /** Picks one of the two orders of each pair of blocks, evenly over the tasks. */
  private static boolean owns(long first, long second) {
    return first == second || (first < second) == ((first + second) % 2 == 0);
  }

  /** Groups by a hash of the id, so that a block is the same when Spark has to recompute it. */
  private JavaRDD<Block> blocks(Dataset<Row> frames) {
    long count = Math.max(1, (frames.count() + blockSize - 1) / blockSize);
    // Each two partitions make a task, so this gives about four tasks for each block.
    int partitions = (int) Math.min(count, 2 * (long) Math.ceil(Math.sqrt((double) count)));
    return frames
        .select(
            functions.pmod(functions.xxhash64(frames.col(idColumn)), functions.lit(count)),
            frames.col(idColumn),
            frames.col(frameColumn))
        .javaRDD()
        .mapToPair(row -> new Tuple2<>(row.getLong(0), entry(row.get(1), row.get(2))))
        .groupByKey(partitions)
        .map(
            group -> {
              List<Placed> entries = new ArrayList<>();
              Set<Object> ids = new HashSet<>();
              for (Placed entry : group._2()) {
                if (!ids.add(entry.id)) {
                  throw new IllegalArgumentException(
                      "The id " + entry.id + " occurs twice in " + idColumn + ".");
                }
                entries.add(entry);
              }
              // Ties then go the same way within a block as between blocks.
              entries.sort(Comparator.comparing(entry -> entry.id.toString()));
              return new Block(group._1(), entries);
            });
  }

  private Placed entry(@Nullable Object id, @Nullable Object frame) {
    if (id == null || id instanceof byte[]) {
      throw new IllegalArgumentException("The ids in " + idColumn + " cannot be null or binary.");
    }
    Stiefel stiefel = settings.stiefel();
    try {
      return new Placed(id, Cells.frame(stiefel, frame).matrix().toRows());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("The frame with id " + id + ": " + e.getMessage(), e);
    }
  }
}
