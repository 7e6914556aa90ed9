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
import org.apache.spark.TaskContext;
import org.apache.spark.ml.linalg.Matrices;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF0;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.Alignment;
import org.stiefel4j.Center;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.Metric;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Matrix;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class StiefelSparkTest {
  private static final Stiefel STIEFEL = Stiefel.create();
  private static final StiefelSpark ON_SPARK = StiefelSpark.of(STIEFEL).withBlockSize(7);
  private static final DataType VECTOR = DataTypes.createArrayType(DataTypes.DoubleType);
  private static final Frame CENTER = STIEFEL.randomFrame(8, 3, 0);
  private static final List<Frame> FRAMES =
      IntStream.range(0, 30).mapToObj(seed -> near(CENTER, 0.6, seed + 1)).toList();
  private static SparkSession session;

  String serializer() {
    return "JavaSerializer";
  }

  @BeforeAll
  void start(@TempDir Path warehouse) {
    session = LocalSpark.start(serializer(), warehouse);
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
        "array(array(cast(null as double)));finite number"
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
    List<BlockPairs.Placed> entries =
        IntStream.range(0, 3)
            .mapToObj(i -> new BlockPairs.Placed(i, FRAMES.get(i).matrix().toRows()))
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

  @Test
  void theMeanSettlesWhereNegativeCurvatureMakesFullStepsOvershoot() {
    Stiefel stiefel = STIEFEL.withMetric(Metric.beta(30)).withTolerance(1e-3).withMaxIterations(60);
    Frame center = stiefel.randomFrame(4, 2, 0);
    List<Frame> frames =
        IntStream.rangeClosed(1, 4)
            .mapToObj(seed -> stiefel.exp(stiefel.randomTangent(center, seed).times(0.8)))
            .toList();
    Frame mean = StiefelSpark.of(stiefel).mean(table(frames).coalesce(1), "frame");
    Tangent pull =
        frames.stream().map(y -> stiefel.log(mean, y)).reduce(Tangent::plus).orElseThrow();
    assertThat(stiefel.norm(pull) / 4).isLessThan(2e-3);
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

  @ParameterizedTest
  @ValueSource(strings = {"signs", "basis", "modes", "2,1"})
  void neighborsAndTallFramesFollowTheAlignment(String alignment) {
    Stiefel aligned = STIEFEL.withAlignmentNamed(alignment);
    Frame x = FRAMES.get(0);
    Frame y = STIEFEL.frame(FRAMES.get(1).matrix().times(-1));
    double distance = aligned.distance(x, y);
    assertThat(distance).isLessThan(1.2);
    StiefelSpark onSpark = StiefelSpark.of(aligned);
    assertThat(
            onSpark.nearestNeighbors(table(List.of(x, y)), "id", "frame", 1).first().getDouble(2))
        .isCloseTo(distance, within(1e-9));
    TallGeodesic tall = onSpark.connect(byRows(x.matrix(), y.matrix()), "i", "x", "y");
    double[][] rows = new double[x.rows()][];
    tall.withVelocity("v")
        .collectAsList()
        .forEach(row -> rows[row.getInt(0)] = Cells.vector(row.get(3)));
    assertThat(tall.length()).isCloseTo(distance, within(1e-9));
    assertThat(Matrix.ofRows(rows).minus(aligned.log(x, y).matrix()).norm()).isLessThan(1e-9);
  }

  @Test
  void tallFramesAreChecked() {
    assertThatThrownBy(
            () ->
                ON_SPARK.connect(byRows(CENTER.matrix(), CENTER.matrix().times(2)), "i", "x", "y"))
        .hasMessageContaining("columns of Y are not orthonormal");
  }

  @ParameterizedTest
  @ValueSource(strings = {"array(1)", "'text'", "array(array('1'))", "2"})
  void aColumnOfTheWrongTypeFailsEvenWithTry(String wrong) {
    assertThatThrownBy(
            () ->
                session.sql("select try_stiefel_distance(array(array(5)), " + wrong + ")").first())
        .hasMessageContaining("wrong type");
  }

  @Test
  void theFunctionsAreRegisteredByConfiguration() {
    SparkSession fresh = session.newSession();
    fresh.conf().set("spark.stiefel4j.align", "signs");
    assertThat(
            fresh
                .sql(
                    "select stiefel_distance(array(array(1), array(0)), array(array(-0.6D),"
                        + " array(0.8D)))")
                .first()
                .getDouble(0))
        .isCloseTo(Math.acos(0.6), within(1e-10));
  }

  @Test
  void mllibColumnsAreFrames() {
    Matrix x = FRAMES.get(0).matrix();
    Row row =
        RowFactory.create(
            Matrices.dense(8, 3, x.transposed().toRowMajor()),
            FRAMES.get(1).matrix().toRows(),
            Vectors.dense(0.6, 0.8),
            Vectors.sparse(2, new int[] {0}, new double[] {1}));
    StructType schema =
        new StructType()
            .add("x", SQLDataTypes.MatrixType())
            .add("y", DataTypes.createArrayType(VECTOR))
            .add("u", SQLDataTypes.VectorType())
            .add("v", SQLDataTypes.VectorType());
    Row result =
        session
            .createDataFrame(List.of(row), schema)
            .selectExpr("stiefel_distance(x, y)", "stiefel_distance(u, v)")
            .first();
    assertThat(result.getDouble(0))
        .isCloseTo(STIEFEL.distance(FRAMES.get(0), FRAMES.get(1)), within(1e-10));
    assertThat(result.getDouble(1)).isCloseTo(Math.acos(0.6), within(1e-10));
  }

  @Test
  void aTableTooLargeForTheDriverHasTheSameStatistics() {
    Stiefel aligned = STIEFEL.withAlignment(Alignment.BASIS).withTolerance(1e-4);
    List<Frame> frames = IntStream.range(0, 210).mapToObj(i -> near(FRAMES.get(0), 1, i)).toList();
    Dataset<Row> table = table(frames).coalesce(1);
    Center mean = StiefelSpark.of(aligned).meanWithReport(table, "frame");
    assertThat(mean.isScattered()).isTrue();
    assertThat(mean.provedLeast()).isTrue();
    assertThat(mean.lowerBound())
        .isCloseTo(aligned.statistics().mean(frames).variance(), within(1e-3));
    assertThat(
            aligned.distance(
                StiefelSpark.of(aligned).median(table, "frame").frame(),
                aligned.statistics().median(frames).frame()))
        .isLessThan(1e-3);
    assertThat(StiefelSpark.of(aligned).kMeans(table, "frame", 1, 1).sumOfSquares())
        .isCloseTo(210 * mean.variance(), within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"signs", "1,2"})
  void weightedAlignedStatisticsAgreeWithCore(String alignment) {
    Stiefel aligned = STIEFEL.withAlignmentNamed(alignment).withTolerance(1e-7);
    List<Frame> frames =
        IntStream.range(0, 12)
            .mapToObj(
                i ->
                    STIEFEL.frame(
                        near(FRAMES.get(i % 2), 0.1, i).matrix().times(i % 3 == 0 ? -1 : 1)))
            .toList();
    Dataset<Row> table = table(frames).withColumn("w", functions.col("id")).coalesce(2);
    double[] weights = IntStream.range(0, 12).asDoubleStream().toArray();
    StiefelSpark weighted = StiefelSpark.of(aligned).withWeights("w");
    assertThat(weighted.meanWithReport(table, "frame").variance())
        .isCloseTo(aligned.statistics().mean(frames, weights).variance(), within(1e-9));
    assertThat(
            aligned.distance(
                weighted.median(table, "frame").frame(),
                aligned.statistics().median(frames, weights).frame()))
        .isLessThan(1e-5);
    Clusters clusters = StiefelSpark.of(aligned).kMeans(table, "frame", 2, 1);
    assertThat(clusters.sumOfSquares())
        .isCloseTo(aligned.statistics().kMeans(frames, 2, 1).sumOfSquares(), within(1e-8));
    assertThat(
            clusters.withCluster(table, "frame", "c").selectExpr("id % 2", "c").distinct().count())
        .isEqualTo(2);
  }

  @Test
  void anIndexThatChangesWithEachReadingAndRetryStillGivesTheRightVelocity() {
    Frame x = STIEFEL.randomFrame(40, 3, 1);
    double[][] flipped = x.matrix().toRows();
    Arrays.stream(flipped).forEach(row -> row[1] = -row[1]);
    UDF0<Long> erratic =
        () -> {
          if (TaskContext.get().attemptNumber() == 0 && TaskContext.getPartitionId() == 1) {
            throw new IllegalStateException("A planted failure, which Spark retries.");
          }
          return System.nanoTime();
        };
    Dataset<Row> rows =
        byRows(x.matrix(), Matrix.ofRows(flipped))
            .withColumn(
                "key", functions.udf(erratic, DataTypes.LongType).asNondeterministic().apply());
    double[][] velocity = new double[40][];
    ON_SPARK
        .connect(rows, "key", "x", "y")
        .withVelocity("v")
        .select("i", "v")
        .collectAsList()
        .forEach(row -> velocity[row.getInt(0)] = Cells.vector(row.get(1)));
    assertThat(
            STIEFEL
                .exp(STIEFEL.tangent(x, Matrix.ofRows(velocity)))
                .matrix()
                .minus(Matrix.ofRows(flipped))
                .norm())
        .isLessThan(1e-9);
  }
}
