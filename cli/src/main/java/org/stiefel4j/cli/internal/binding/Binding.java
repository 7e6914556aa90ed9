package org.stiefel4j.cli.internal.binding;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stiefel4j.Batch;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.Interpolant;
import org.stiefel4j.Report;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Matrix;

/** Runs whole batches for another language, and writes the results into its memory. */
public final class Binding {
  /** What is left to know of a batch once its numbers are written. */
  public record Outcome(List<Batch.Failure> failures, long unproved, List<Geodesic> geodesics) {
    public boolean hasFailures() {
      return !failures.isEmpty();
    }
  }

  private Binding() {}

  /** Takes two indices for each pair, one into each stack. A pair that fails gets NaN. */
  public static Outcome run(
      Stiefel stiefel,
      String operation,
      Stack first,
      Stack second,
      ByteBuffer pairs,
      ByteBuffer memory) {
    IntBuffer indices = pairs.order(ByteOrder.nativeOrder()).asIntBuffer();
    int count = indices.capacity() / 2;
    DoubleBuffer out = doubles(memory);
    int split = first.count();
    Frame[] frames = new Frame[split + (operation.equals("exp") ? 0 : second.count())];
    Stack.inParallel(
        stiefel,
        frames.length,
        i -> frames[i] = i < split ? first.frame(stiefel, i) : second.frame(stiefel, i - split));
    List<Frame> xs = IntStream.range(0, count).mapToObj(i -> frames[indices.get(2 * i)]).toList();
    if (operation.equals("exp")) {
      Tangent[] velocities = new Tangent[count];
      Stack.inParallel(
          stiefel,
          count,
          i -> velocities[i] = second.tangent(stiefel, xs.get(i), indices.get(2 * i + 1)));
      return written(stiefel.batches().exp(List.of(velocities)), out);
    }
    List<Frame> ys =
        IntStream.range(0, count).mapToObj(i -> frames[split + indices.get(2 * i + 1)]).toList();
    return switch (operation) {
      case "distance" -> written(stiefel.batches().distance(xs, ys), out);
      case "log" -> written(stiefel.batches().log(xs, ys), out);
      case "connect" -> written(stiefel.batches().connect(xs, ys), out);
      default -> {
        int each = out.capacity() / count;
        Stack.inParallel(
            stiefel, count, i -> out.put(i * each, stiefel.principalAngles(xs.get(i), ys.get(i))));
        yield new Outcome(List.of(), 0, List.of());
      }
    };
  }

  private static Outcome written(Batch<?> batch, DoubleBuffer out) {
    int each = out.capacity() / batch.results().size();
    List<Geodesic> geodesics = new ArrayList<>();
    for (Optional<?> result : batch.results()) {
      result.ifPresentOrElse(
          value -> put(value, out),
          () -> IntStream.range(0, each).forEach(i -> out.put(Double.NaN)));
      if (result.orElse(null) instanceof Geodesic geodesic) {
        geodesics.add(geodesic);
      }
    }
    return new Outcome(batch.failures(), batch.unprovedPairs(), geodesics);
  }

  /** Writes a matrix, a frame or a tangent, or a list of them. */
  public static void write(Object value, ByteBuffer memory) {
    put(value, doubles(memory));
  }

  public static void writeVelocities(Outcome outcome, ByteBuffer memory) {
    write(outcome.geodesics.stream().map(Geodesic::velocity).toList(), memory);
  }

  public static void writePoints(Outcome outcome, double[] times, ByteBuffer memory) {
    DoubleBuffer out = doubles(memory);
    outcome.geodesics.forEach(
        geodesic -> Arrays.stream(times).forEach(time -> put(geodesic.at(time), out)));
  }

  /** Takes points of so many parameters each, one after another. */
  public static List<Frame> at(Interpolant interpolant, double[] points, int dimension) {
    return IntStream.range(0, points.length / dimension)
        .mapToObj(
            i -> interpolant.at(Arrays.copyOfRange(points, i * dimension, (i + 1) * dimension)))
        .toList();
  }

  private static void put(Object value, DoubleBuffer out) {
    if (value instanceof Double number) {
      out.put(number);
    } else if (value instanceof List<?> list) {
      list.forEach(item -> put(item, out));
    } else if (value instanceof Geodesic geodesic) {
      Report report = geodesic.report();
      out.put(
          new double[] {
            geodesic.length(),
            report.lowerBound(),
            report.provedShortest() ? 1 : 0,
            report.residual(),
            report.iterations()
          });
    } else {
      out.put(
          (value instanceof Frame frame
                  ? frame.matrix()
                  : value instanceof Tangent tangent ? tangent.matrix() : (Matrix) value)
              .toRowMajor());
    }
  }

  private static DoubleBuffer doubles(ByteBuffer memory) {
    return memory.order(ByteOrder.nativeOrder()).asDoubleBuffer();
  }
}
