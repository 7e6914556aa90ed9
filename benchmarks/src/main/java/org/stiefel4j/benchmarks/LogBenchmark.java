package org.stiefel4j.benchmarks;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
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
import org.stiefel4j.LogMethod;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;

/** The logarithm under JMH, for mean times and for its profilers. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class LogBenchmark {
  @Param({"tiny", "small", "p80", "p320"})
  public String row;

  @Param("netlib")
  public String backend;

  @Param("auto")
  public String method;

  private Stiefel stiefel;
  private Problem problem;

  @Setup
  public void draw() throws IOException {
    stiefel = Stiefel.create().withBackend(backend).withMethod(LogMethod.named(method));
    problem = Baseline.problem(row);
  }

  @Benchmark
  public Tangent log() {
    return stiefel.log(problem.x(), problem.y());
  }

  @Benchmark
  public double distance() {
    return stiefel.distance(problem.x(), problem.y());
  }
}
