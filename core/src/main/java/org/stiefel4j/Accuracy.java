package org.stiefel4j;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.CountingBackend;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.precise.DoubleDouble;
import org.stiefel4j.internal.precise.Reference;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.LinearAlgebraException;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Qr;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.Transpose;

/** Compares the accuracy of backends, on their kernels and on a pair of frames. */
public final class Accuracy {
  /** Past the order at which the libraries turn to blocked and threaded code. */
  private static final int ORDER = 96;

  private Accuracy() {}

  /**
   * Returns the relative error of the kernels {@code exponential}, {@code sylvester}, {@code qr},
   * {@code eigen}, {@code product}, {@code svd} and {@code solve}, on matrices of order 96 with
   * planted answers. A kernel that fails has NaN.
   *
   * @param backend the kernels to use
   */
  public static Map<String, Double> kernelErrors(Backend backend) {
    MatrixBuffer q = MatrixBuffer.zeros(ORDER, ORDER);
    MatrixBuffer generator = MatrixBuffer.zeros(ORDER, ORDER);
    MatrixBuffer rotation = MatrixBuffer.zeros(ORDER, ORDER);
    MatrixBuffer spectrum = MatrixBuffer.zeros(ORDER, ORDER);
    for (int i = 0; i < ORDER; i++) {
      // The sine transform is orthogonal and needs no backend.
      for (int j = 0; j < ORDER; j++) {
        q.set(
            i,
            j,
            Math.sqrt(2.0 / (ORDER + 1))
                * Math.sin(Math.PI * ((i + 1) * (j + 1) % (2 * ORDER + 2)) / (ORDER + 1)));
      }
      double angle = (i % 2 == 0 ? -3.0 : 3.0) * (i | 1) / ORDER;
      generator.set(i, i ^ 1, angle);
      rotation.set(i, i ^ 1, Math.sin(angle));
      rotation.set(i, i, Math.cos(angle));
      spectrum.set(i, i, 1 + i);
    }
    UnaryOperator<MatrixBuffer> mixed = a -> times(times(q, a), q);
    MatrixBuffer dense = Buffers.gaussian(ORDER, ORDER, Buffers.seeded(1));
    MatrixBuffer shifted = dense.copy().addToDiagonal(30);
    Map<String, Double> errors = new LinkedHashMap<>();
    errors.put(
        "exponential",
        error(() -> backend.exponential().of(mixed.apply(generator)), mixed.apply(rotation)));
    errors.put(
        "sylvester",
        error(
            () ->
                backend
                    .sylvester()
                    .solve(shifted, shifted, times(shifted, q).add(1, times(q, shifted))),
            q));
    errors.put(
        "qr",
        error(
            () -> {
              Qr qr = backend.qr(dense);
              return times(qr.q(), times(qr.q().transposed(), times(qr.q(), qr.r())));
            },
            dense));
    errors.put(
        "eigen",
        error(
            () -> {
              MatrixBuffer vectors = backend.symmetricEigen(mixed.apply(spectrum)).vectors();
              return times(times(vectors, spectrum), vectors.transposed());
            },
            mixed.apply(spectrum)));
    errors.put(
        "product", error(() -> backend.multiply(Transpose.NEITHER, dense, q), times(dense, q)));
    errors.put(
        "svd",
        error(
            () -> {
              Svd svd = backend.svd(dense);
              return times(Buffers.scaleColumns(svd.u(), svd.values()), svd.v().transposed());
            },
            dense));
    errors.put("solve", error(() -> backend.solve(shifted, times(shifted, q)), q));
    return Collections.unmodifiableMap(errors);
  }

  /**
   * Finds log(x, y) on each backend {@link #onTrial}, with the other settings of the given
   * instance, and returns for each backend's name the largest Frobenius distance from its velocity
   * to another's. One that finds no geodesic has NaN.
   *
   * @param settings the metric, alignment, tolerance and so on
   * @param backends the kernels to try, each once
   * @param x the frame to start from
   * @param y the frame to reach, of the same shape
   */
  public static Map<String, Double> disagreement(
      Stiefel settings, List<Backend> backends, Frame x, Frame y) {
    Map<String, Matrix> velocities = new HashMap<>();
    Map<String, Double> gaps = new LinkedHashMap<>();
    for (Backend backend : backends) {
      try {
        velocities.put(
            backend.name(), settings.withBackend(onTrial(backend)).log(x, y).dense().parts());
        gaps.put(backend.name(), 0.0);
      } catch (GeodesicException e) {
        gaps.put(backend.name(), Double.NaN);
      }
    }
    velocities.forEach((name, own) -> gaps.put(name, largestGap(own, velocities.values())));
    return Collections.unmodifiableMap(gaps);
  }

  /**
   * Returns the same backend, which then also gets the kernels that are so small that they would
   * otherwise run in this library's own loops.
   *
   * @param backend the kernels to test
   */
  public static Backend onTrial(Backend backend) {
    return new CountingBackend(backend, new LongAdder(), true).backend();
  }

  /**
   * Returns the Frobenius distance of a logarithm from the true one nearby, which is found to 30
   * digits for the frames nearest to the given ones. It is NaN if they are conjugate.
   *
   * @param settings the metric, alignment and mass
   * @param log a velocity at the first frame
   * @param y the frame that it was aimed at
   * @throws IllegalArgumentException if the mass is an operator
   */
  public static double error(Stiefel settings, Tangent log, Frame y) {
    Frames frames = settings.over(log.base(), y).frames();
    Pair pair = frames.pair(log.base(), y);
    MatrixBuffer found = log.over(frames.field()).entries();
    Reference reference = frames.reference();
    return reference.error(
        found,
        reference.log(
            reference.nearestFrame(DoubleDouble.of(pair.x())),
            reference.nearestFrame(DoubleDouble.of(pair.y())),
            found));
  }

  /**
   * One point of a sweep. Errors are relative, in the Frobenius norm.
   *
   * @param backend its name
   * @param operation {@code exp}, {@code log}, {@code nearest}, {@code angles} or {@code mean}
   * @param hardship what the parameter measures: {@code distance}, {@code cut-locus} (the way left
   *     to it), {@code columns}, {@code repeated-angles} (their gap) or {@code mass} (its
   *     condition)
   * @param parameter the value of that
   * @param error the error against a reference, or NaN if there was no result
   * @param conditioning how far the reference moves when the input changes in its last bit
   */
  public record Measurement(
      String backend,
      String operation,
      String hardship,
      double parameter,
      double error,
      double conditioning) {}

  /**
   * Runs each backend {@link #onTrial}, down to rounding, through problems that get harder.
   *
   * @param metric the metric of every problem
   * @param backends the kernels to try, each once
   * @param progress what hears how many problems are done
   */
  public static List<Measurement> sweep(Metric metric, List<Backend> backends, Progress progress) {
    return new AccuracySweep(metric, backends).run(progress);
  }

  static double largestGap(Matrix own, Collection<Matrix> all) {
    return all.stream().mapToDouble(other -> own.minus(other).norm()).max().orElse(0);
  }

  private static double error(Supplier<MatrixBuffer> kernel, MatrixBuffer truth) {
    try {
      return Buffers.difference(kernel.get(), truth).norm() / truth.norm();
    } catch (LinearAlgebraException e) {
      return Double.NaN;
    }
  }

  private static MatrixBuffer times(MatrixBuffer a, MatrixBuffer b) {
    MatrixBuffer c = MatrixBuffer.zeros(ORDER, ORDER);
    Arrays.setAll(
        c.data(),
        at ->
            IntStream.range(0, ORDER)
                .mapToDouble(k -> a.get(at / ORDER, k) * b.get(k, at % ORDER))
                .sum());
    return c;
  }
}
