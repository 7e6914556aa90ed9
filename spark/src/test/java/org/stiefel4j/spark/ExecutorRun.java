package org.stiefel4j.spark;

import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.Stiefel;
import org.stiefel4j.linalg.Backends;
import org.stiefel4j.linalg.Matrix;

/**
 * What {@code spark/run-on-executors} submits: large jobs from and to Parquet, with known answers.
 */
public final class ExecutorRun {
  private static final int P = 10;
  private static final DataType VECTOR = DataTypes.createArrayType(DataTypes.DoubleType);

  private ExecutorRun() {}

  public static void main(String[] arguments) {
    SparkSession session = SparkSession.builder().getOrCreate();
    System.out.println(
        "driver heap "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MiB; executors (process, heap MiB, backend): "
            + new TreeSet<>(
                session
                    .range(0, 64, 1, 64)
                    .javaRDD()
                    .map(
                        i ->
                            ProcessHandle.current().pid()
                                + " "
                                + (Runtime.getRuntime().maxMemory() >> 20)
                                + " "
                                + Backends.preferred().description())
                    .collect()));
    for (long n : List.of(100_000L, 2_500_000L, 10_000_000L)) {
      tall(session, arguments[0] + "/tall" + n, n);
    }
    for (int count : List.of(1000, 2000, 4000)) {
      collection(session, arguments[0] + "/set" + count, count);
    }
    session.stop();
  }

  /** Embeds a small far pair in 2p cosine waves, which are orthonormal, so its answer is known. */
  private static void tall(SparkSession session, String folder, long n) {
    Stiefel stiefel = Stiefel.create();
    Geodesic truth =
        stiefel.connect(stiefel.frame(Matrix.identity(2 * P, P)), stiefel.randomFrame(2 * P, P, 1));
    double[][] start = truth.start().matrix().toRows();
    double[][] end = truth.end().matrix().toRows();
    double[][] velocity = truth.velocity().matrix().toRows();
    session
        .createDataFrame(
            session
                .range(0, n, 1, 32)
                .javaRDD()
                .map(i -> RowFactory.create(i, embedded(i, n, start), embedded(i, n, end))),
            new StructType().add("i", DataTypes.LongType).add("x", VECTOR).add("y", VECTOR))
        .write()
        .parquet(folder);
    long began = System.nanoTime();
    TallGeodesic geodesic =
        StiefelSpark.of(stiefel).connect(session.read().parquet(folder), "i", "x", "y");
    double solved = (System.nanoTime() - began) / 1e9;
    geodesic.withVelocity("v").select("i", "v").write().parquet(folder + "-log");
    double written = (System.nanoTime() - began) / 1e9 - solved;
    double error =
        Math.sqrt(
            session
                .read()
                .parquet(folder + "-log")
                .javaRDD()
                .map(
                    row ->
                        Math.pow(
                            Matrix.ofRows(Cells.vector(row.get(1)))
                                .minus(Matrix.ofRows(embedded(row.getLong(0), n, velocity)))
                                .norm(),
                            2))
                .reduce(Double::sum));
    System.out.printf(
        "St(%d,%d), %d MB a frame: distance %.1f s, log %.1f s more; errors %.1e and %.1e%n",
        n,
        P,
        8 * n * P / 1_000_000,
        solved,
        written,
        Math.abs(geodesic.length() - truth.length()),
        error);
    if (!(error < 1e-9)) {
      throw new AssertionError("The velocity is wrong by " + error);
    }
  }

  private static double[] embedded(long i, long n, double[][] small) {
    double[] waves =
        IntStream.rangeClosed(1, 2 * P)
            .mapToDouble(j -> Math.sqrt(2.0 / n) * Math.cos(Math.PI * (i + 0.5) * j / n))
            .toArray();
    return RowMap.addProduct(new double[P], 1, waves, small);
  }

  private static Frame member(long id) {
    Stiefel stiefel = Stiefel.create();
    return stiefel.exp(stiefel.randomTangent(stiefel.randomFrame(50, 3, 0), id).times(0.3));
  }

  private static void collection(SparkSession session, String folder, int count) {
    session
        .createDataFrame(
            session
                .range(0, count, 1, 4)
                .javaRDD()
                .map(id -> RowFactory.create(id, member(id).matrix().toRows())),
            new StructType()
                .add("id", DataTypes.LongType)
                .add("frame", DataTypes.createArrayType(VECTOR)))
        .write()
        .parquet(folder);
    Dataset<Row> frames = session.read().parquet(folder);
    StiefelSpark onSpark = StiefelSpark.of(Stiefel.create());
    long began = System.nanoTime();
    onSpark.nearestNeighbors(frames, "id", "frame", 5).write().parquet(folder + "-neighbors");
    double searched = (System.nanoTime() - began) / 1e9;
    Frame mean = onSpark.mean(frames, "frame");
    double averaged = (System.nanoTime() - began) / 1e9 - searched;
    onSpark.registerFunctions(session);
    double gap =
        session
            .read()
            .parquet(folder + "-neighbors")
            .join(frames, "id")
            .join(frames.toDF("neighbor", "other"), "neighbor")
            .agg(functions.expr("max(abs(distance - stiefel_distance(frame, other)))"))
            .first()
            .getDouble(0);
    double error =
        mean.matrix()
            .minus(
                Stiefel.create()
                    .statistics()
                    .mean(IntStream.range(0, count).mapToObj(ExecutorRun::member).toList())
                    .frame()
                    .matrix())
            .norm();
    System.out.printf(
        "%d frames on St(50,3): neighbours %.1f s, mean %.1f s; errors %.1e and %.1e%n",
        count, searched, averaged, gap, error);
    if (!(gap < 1e-9 && error < 1e-9)) {
      throw new AssertionError("Spark and core disagree.");
    }
  }
}
