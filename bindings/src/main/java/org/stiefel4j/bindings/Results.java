package org.stiefel4j.bindings;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.stiefel4j.Batch;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.Interpolant;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Matrix;

/** Writes results one after another into the memory of another language, each row by row. */
public final class Results {
  private final DoubleBuffer out;

  /** Takes memory for doubles in the machine's own byte order. */
  public Results(ByteBuffer memory) {
    out = memory.order(ByteOrder.nativeOrder()).asDoubleBuffer();
  }

  /** Writes a matrix. */
  public void putMatrix(Matrix matrix) {
    out.put(matrix.toRowMajor());
  }

  /** Writes a frame. */
  public void putFrame(Frame frame) {
    putMatrix(frame.matrix());
  }

  /** Writes frames. */
  public void putFrames(List<Frame> frames) {
    frames.forEach(this::putFrame);
  }

  /** Writes tangents. */
  public void putTangents(List<Tangent> tangents) {
    tangents.forEach(tangent -> putMatrix(tangent.matrix()));
  }

  /** Writes the velocity of each geodesic of a batch in which none failed. */
  public void putVelocities(Batch<Geodesic> geodesics) {
    geodesics.results().forEach(one -> putMatrix(one.orElseThrow().velocity().matrix()));
  }

  /** Writes each such geodesic's frames at the given times. */
  public void putPoints(Batch<Geodesic> geodesics, double[] times) {
    for (Optional<Geodesic> one : geodesics.results()) {
      Arrays.stream(times).forEach(time -> putFrame(one.orElseThrow().at(time)));
    }
  }

  /** Writes an interpolant's frame at each row of parameters. */
  public void putInterpolated(Interpolant interpolant, Matrix parameters) {
    Arrays.stream(parameters.toRows()).forEach(point -> putFrame(interpolant.at(point)));
  }

  /** Fills the memory with a batch, which gives NaN for the pairs that failed. */
  <T> Batch<T> fill(Batch<T> batch, Function<T, double[]> numbers) {
    double[] missing = new double[out.capacity() / batch.results().size()];
    Arrays.fill(missing, Double.NaN);
    batch.results().forEach(result -> out.put(result.map(numbers).orElse(missing)));
    return batch;
  }

  /** Writes one of many results of one length in its place. Threads may do so at once. */
  void place(int index, double[] numbers) {
    out.put(index * numbers.length, numbers);
  }
}
