package org.stiefel4j.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.stiefel4j.Frame;
import org.stiefel4j.Rotations;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;

/** Single calls on small frames, beside what a Java program would use instead. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
// The first touch of a growing heap would otherwise be timed in place of the calls.
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 2, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 2, time = 150, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class SmallCalls {
  @Param({
    "exp 3x3",
    "log 3x3",
    "distance 3x3",
    "slerp 3x3",
    "exp 3x1",
    "distance 3x1",
    "span 16x4",
    "project 16x4"
  })
  public String row;

  private List<Supplier<Object>> calls;

  @Setup
  public void draw() {
    Stiefel stiefel = Stiefel.create();
    String[] words = row.split("[ ]|(?<=\\d)x", -1);
    int p = Integer.parseInt(words[2]);
    Frame x =
        p == 3
            ? Rotations.ofRotationVector(0.3, -1, 0.5)
            : stiefel.randomFrame(Integer.parseInt(words[1]), p, 1);
    Tangent v = stiefel.randomTangent(x, 2);
    Frame y = stiefel.exp(v);
    Supplier<Object> ours =
        switch (words[0]) {
          case "exp" -> () -> stiefel.exp(v);
          case "log" -> () -> stiefel.log(x, y);
          case "distance" -> () -> stiefel.distance(x, y);
          case "slerp" -> () -> stiefel.connect(x, y).at(0.3);
          case "span" -> () -> stiefel.grassmannDistance(x, y);
          default -> () -> stiefel.project(x, y.matrix());
        };
    calls =
        List.of(
            ours,
            p == 3
                ? ofRotations(words[0], x, y)
                : p == 1 ? ofVectors(words[0], v, y) : ofMatrices(words[0], x, y));
  }

  private static Supplier<Object> ofRotations(String job, Frame x, Frame y) {
    Rotation from = new Rotation(x.matrix().toRows(), 1e-10);
    Rotation to = new Rotation(y.matrix().toRows(), 1e-10);
    Supplier<Vector3D> log =
        () -> {
          Rotation turn = from.applyInverseTo(to);
          return turn.getAxis(RotationConvention.VECTOR_OPERATOR).scalarMultiply(turn.getAngle());
        };
    Function<Vector3D, Object> exp =
        w -> from.applyTo(new Rotation(w, w.getNorm(), RotationConvention.VECTOR_OPERATOR));
    Vector3D known = log.get();
    return switch (job) {
      case "exp" -> () -> exp.apply(known);
      case "log" -> log::get;
      case "distance" -> () -> Rotation.distance(from, to);
      default -> () -> exp.apply(log.get().scalarMultiply(0.3));
    };
  }

  private static Supplier<Object> ofVectors(String job, Tangent v, Frame y) {
    Vector3D from = new Vector3D(v.base().matrix().toRowMajor());
    Vector3D way = new Vector3D(v.matrix().toRowMajor());
    Vector3D to = new Vector3D(y.matrix().toRowMajor());
    if (job.equals("distance")) {
      return () -> Vector3D.angle(from, to);
    }
    return () -> {
      double angle = way.getNorm();
      return new Vector3D(Math.cos(angle), from, Math.sin(angle) / angle, way);
    };
  }

  private static Supplier<Object> ofMatrices(String job, Frame x, Frame y) {
    DMatrixRMaj from = new DMatrixRMaj(x.matrix().toRows());
    DMatrixRMaj to = new DMatrixRMaj(y.matrix().toRows());
    return () -> {
      DMatrixRMaj overlaps = CommonOps_DDRM.multTransA(from, to, null);
      if (job.equals("span")) {
        double sum = 0;
        for (double cosine : SingularOps_DDRM.singularValues(overlaps)) {
          sum += Math.pow(Math.acos(Math.min(1, cosine)), 2);
        }
        return Math.sqrt(sum);
      }
      CommonOps_DDRM.addEquals(overlaps, CommonOps_DDRM.transpose(overlaps, null));
      DMatrixRMaj tangent = to.copy();
      CommonOps_DDRM.multAdd(-0.5, from, overlaps, tangent);
      return tangent;
    };
  }

  @Benchmark
  public Object ours() {
    return calls.get(0).get();
  }

  @Benchmark
  public Object peer() {
    return calls.get(1).get();
  }

  static void print() throws RunnerException {
    Map<String, List<Double>> times = new LinkedHashMap<>();
    new Runner(
            new OptionsBuilder()
                .include(SmallCalls.class.getName())
                .verbosity(VerboseMode.SILENT)
                .build())
        .run()
        .forEach(
            one ->
                times
                    .computeIfAbsent(one.getParams().getParam("row"), row -> new ArrayList<>())
                    .add(one.getPrimaryResult().getScore()));
    System.out.println("| Java | ns | Times the peer's |\n|---|---|---|");
    times.forEach(
        (row, both) ->
            System.out.printf(
                Locale.ROOT,
                "| %s | %.0f | %.1f |%n",
                row,
                both.get(0),
                both.get(0) / both.get(1)));
  }
}
