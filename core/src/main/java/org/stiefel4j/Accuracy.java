package org.stiefel4j;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.LongAdder;
import org.stiefel4j.internal.dense.CountingBackend;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.precise.DoubleDouble;
import org.stiefel4j.internal.precise.KernelErrors;
import org.stiefel4j.internal.precise.Reference;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Compares the accuracy of backends, on their kernels and on a pair of frames. */
public final class Accuracy {
  private Accuracy() {}

  /**
   * Returns the largest relative error in any output of each kernel, on matrices of several orders
   * with planted answers. The keys are {@code exponential}, {@code skew}, {@code sylvester}, {@code
   * qr}, {@code eigen}, {@code product}, {@code svd}, {@code solve}, {@code schur}, {@code
   * hermitian} and {@code cholesky}. A kernel that throws, or returns something that is no answer,
   * has NaN.
   *
   * @param backend the kernels to use
   */
  public static Map<String, Double> kernelErrors(Backend backend) {
    return KernelErrors.of(backend);
  }

  /**
   * Returns the keys of {@link #kernelErrors} for which a backend has no routine of its own, and so
   * uses the shared portable one.
   *
   * @param backend the kernels to use
   */
  public static List<String> portableKernels(Backend backend) {
    return KernelErrors.portable(backend);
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
      } catch (CancellationException e) {
        throw e;
      } catch (RuntimeException e) {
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
    DoubleDouble from = reference.nearestFrame(DoubleDouble.of(pair.x()));
    DoubleDouble to = reference.nearestFrame(DoubleDouble.of(pair.y()));
    return reference.error(found, reference.log(from, to, found));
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
}
