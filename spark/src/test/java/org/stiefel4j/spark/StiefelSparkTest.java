package org.stiefel4j.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.Metric;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Matrix;

class StiefelSparkTest {
  private static final Stiefel STIEFEL = Stiefel.create();
  private static final StiefelSpark ON_SPARK = StiefelSpark.of(STIEFEL).withBlockSize(7);
  private static final DataType VECTOR = DataTypes.createArrayType(DataTypes.DoubleType);
  private static final Frame CENTER = STIEFEL.randomFrame(8, 3, 0);
  private static final List<Frame> FRAMES =
      IntStream.range(0, 30).mapToObj(seed -> near(CENTER, 0.6, seed + 1)).toList();
  private static SparkSession session;

  @BeforeAll
  static void start(@TempDir Path warehouse) {
    session =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", false)
            .config("spark.log.level", "OFF")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.sql.warehouse.dir", warehouse.toString())
            .config("spark.sql.shuffle.partitions", 3)
            .getOrCreate();
    ON_SPARK.registerFunctions(session);
  }

  @AfterAll
  static void stop() {
    session.stop();
  }

  private static Frame near(Frame x, double distance, long seed) {
    return STIEFEL.exp(STIEFEL.randomTangent(x, seed).times(distance));
  }

  private static Dataset<Row> table(List<Frame> frames) {
    List<Row> rows =
        IntStream.range(0, frames.size())
            .mapToObj(i -> RowFactory.create(i, frames.get(i).matrix().toRows()))
            .toList();
    return session
        .createDataFrame(
            rows,
            new StructType()
                .add("id", DataTypes.IntegerType)
                .add("frame", DataTypes.createArrayType(VECTOR)))
        .repartition(3);
  }

  private static Dataset<Row> byRows(Matrix x, Matrix y) {
    double[][] first = x.toRows();
    double[][] second = y.toRows();
    List<Row> rows =
        IntStream.range(0, x.rows())
            .mapToObj(i -> RowFactory.create(i, first[i], second[i]))
            .toList();
    return session
        .createDataFrame(
            rows,
            new StructType().add("i", DataTypes.IntegerType).add("x", VECTOR).add("y", VECTOR))
        .repartition(3);
  }

  @Test
  void sqlFunctionsAgreeWithCore() {
    table(FRAMES.subList(0, 4)).createOrReplaceTempView("frames");
    List<Row> rows =
        session
            .sql(
                "select a.id, b.id, stiefel_distance(a.frame, b.frame), stiefel_log(a.frame,"
                    + " b.frame), stiefel_exp(a.frame, stiefel_log(a.frame, b.frame)) from frames a"
                    + " cross join frames b")
            .collectAsList();
    assertThat(rows)
        .hasSize(16)
        .allSatisfy(
            row -> {
              Geodesic truth =
                  STIEFEL.connect(FRAMES.get(row.getInt(0)), FRAMES.get(row.getInt(1)));
              assertThat(row.getDouble(2)).isCloseTo(truth.length(), within(1e-9));
              assertThat(Cells.matrix(row.get(3)).minus(truth.velocity().matrix()).norm())
                  .isLessThan(1e-9);
              assertThat(Cells.matrix(row.get(4)).minus(truth.end().matrix()).norm())
                  .isLessThan(1e-9);
            });
    assertThat(
            session
                .sql(
                    "select stiefel_distance(array(array(1), array(0)), array(array(0.6F),"
                        + " array(0.8F)))")
                .first()
                .getDouble(0))
        .isCloseTo(Math.acos(0.6), within(1e-7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "array(array(2));not orthonormal",
        "array(array(-1));opposite determinants",
        "array(array(1), array(0));shapes differ",
        "array(array(cast(null as double)));finite number",
        "array(1);array of rows"
      })
  void aBadRowIsAClearErrorOrNull(String bad, String cause) {
    String call = "stiefel_distance(array(array(1)), " + bad + ")";
    assertThatThrownBy(() -> session.sql("select " + call).first())
        .hasMessageContaining(cause)
        .hasMessageContaining("try_stiefel_distance");
    assertThat(session.sql("select try_" + call).first().isNullAt(0)).isTrue();
  }

  @Test
  void blockedDistancesCoverEachPairOnce() {
    List<Row> within = ON_SPARK.pairwise(table(FRAMES), "id", "frame").collectAsList();
    List<Row> between =
        ON_SPARK
            .pairwise(table(FRAMES.subList(0, 9)), table(FRAMES), "id", "frame")
            .collectAsList();
    assertThat(within)
        .extracting(row -> Set.of(row.getInt(0), row.getInt(1)))
        .hasSize(30 * 29 / 2)
        .doesNotHaveDuplicates();
    assertThat(between)
        .extracting(row -> List.of(row.getInt(0), row.getInt(1)))
        .hasSize(9 * 30)
        .doesNotHaveDuplicates();
    Stream.concat(within.stream(), between.stream())
        .forEach(
            row ->
                assertThat(row.getDouble(2))
                    .isCloseTo(
                        STIEFEL.distance(FRAMES.get(row.getInt(0)), FRAMES.get(row.getInt(1))),
                        within(1e-9)));
  }

  @Test
  void aBlockMayArriveTwiceInDifferentOrders() {
    List<BlockPairs.Entry> entries =
        IntStream.range(0, 3)
            .mapToObj(i -> new BlockPairs.Entry(i, FRAMES.get(i).matrix().toRows()))
            .toList();
    BlockPairs.Block shuffled =
        new BlockPairs.Block(0, List.of(entries.get(2), entries.get(0), entries.get(1)));
    assertThat(BlockPairs.Tile.of(STIEFEL, new BlockPairs.Block(0, entries), shuffled, true).rows())
        .toIterable()
        .hasSize(3)
        .allSatisfy(
            row ->
                assertThat(row.getDouble(2))
                    .isCloseTo(
                        STIEFEL.distance(FRAMES.get(row.getInt(0)), FRAMES.get(row.getInt(1))),
                        within(1e-9)));
  }

  @Test
  void aPairWithNoGeodesicIsNull() {
    List<Frame> apart =
        List.of(
            STIEFEL.frame(Matrix.identity(1, 1)), STIEFEL.frame(Matrix.identity(1, 1).times(-1)));
    assertThat(ON_SPARK.pairwise(table(apart), "id", "frame").collectAsList())
        .singleElement()
        .matches(row -> row.isNullAt(2));
  }

  @Test
  void neighborsAreTheNearest() {
    double[][] distances = STIEFEL.statistics().pairwise(FRAMES).matrix().toRows();
    assertThat(ON_SPARK.nearestNeighbors(table(FRAMES), "id", "frame", 4).collectAsList())
        .hasSize(120)
        .allSatisfy(
            row -> {
              double[] own = distances[row.getInt(0)];
              assertThat(row.getDouble(2))
                  .isCloseTo(own[row.getInt(1)], within(1e-9))
                  .isCloseTo(Arrays.stream(own).sorted().toArray()[row.getInt(3)], within(1e-9));
            });
  }

  @Test
  void theMeanAgreesWithCore() {
    assertThat(
            ON_SPARK
                .mean(table(FRAMES), "frame")
                .matrix()
                .minus(STIEFEL.statistics().mean(FRAMES).frame().matrix())
                .norm())
        .isLessThan(1e-9);
  }

  @ParameterizedTest
  @CsvSource({
    "false,1,0.5",
    "false,1e-9,0.5",
    "false,0,0.5",
    "false,1,1",
    "true,0.8,0.5",
    "true,1e-7,0.5",
    "true,0,0.5"
  })
  void tallFramesAgreeWithCore(boolean flipped, double noise, double beta) {
    Stiefel stiefel = STIEFEL.withMetric(Metric.beta(beta));
    Frame x =
        noise == 0 ? stiefel.frame(Matrix.identity(2500, 4)) : stiefel.randomFrame(2500, 4, 1);
    double[][] rows = x.matrix().toRows();
    Stream.of(rows).forEach(row -> row[1] *= flipped ? -1 : 1);
    Frame y = near(stiefel.frame(Matrix.ofRows(rows)), noise, 2);
    TallGeodesic tall =
        StiefelSpark.of(stiefel).connect(byRows(x.matrix(), y.matrix()), "i", "x", "y");
    assertThat(tall.length())
        .isCloseTo(stiefel.distance(x, y), within(flipped || noise == 1 ? 1e-9 : 1e-14));
    tall.withVelocity("v")
        .collectAsList()
        .forEach(row -> rows[row.getInt(0)] = Cells.vector(row.get(3)));
    Tangent v = stiefel.tangent(x, Matrix.ofRows(rows));
    assertThat(stiefel.exp(v).matrix().minus(y.matrix()).norm()).isLessThan(1e-9);
    assertThat(stiefel.norm(v)).isCloseTo(tall.length(), within(1e-9));
  }

  @Test
  void tallFramesAreChecked() {
    assertThatThrownBy(
            () ->
                ON_SPARK.connect(byRows(CENTER.matrix(), CENTER.matrix().times(2)), "i", "x", "y"))
        .hasMessageContaining("columns of Y are not orthonormal");
  }
}
