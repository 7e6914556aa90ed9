package org.stiefel4j.internal.regression;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.geometry.Ray;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.log.Hint;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Unjoined;
import org.stiefel4j.internal.samples.Fidelity;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** The logarithms of the samples at a model's predictions, each started from the sample's last. */
final class Residuals {
  /** A fixed limit, so that the order of summation does not depend on the threads. */
  private static final int MOST_PARTS = 8;

  private static final int SAMPLES_IN_A_PART = 6;

  private final Space space;
  private final Design design;
  private final List<Matrix> frames;
  private final @Nullable Hint[] hints;

  /**
   * What one pass finds.
   *
   * @param cost half the weighted mean of the squared distances
   * @param downhill minus its gradient, in the base and then in each direction
   */
  record Misfit(
      GeodesicModel model,
      Fidelity fidelity,
      double cost,
      List<MatrixBuffer> downhill,
      double[] distances,
      long unproved) {}

  Residuals(Space space, Design design, List<Matrix> frames) {
    this.space = space;
    this.design = design;
    this.frames = frames;
    hints = new Hint[design.count()];
  }

  Solution log(Space pass, Matrix from, int sample) {
    int place = design.places()[sample];
    try {
      Solution log =
          pass.log(
              new Pair(from, frames.get(place)), hints[sample], new Trace(space.maxIterations()));
      hints[sample] = log.hint();
      return log;
    } catch (Unjoined e) {
      throw e.about("Frame " + (place + 1) + " cannot be joined to the fit");
    }
  }

  /** Runs a task on each part of the samples, and adds up the m + 1 matrices that each gives. */
  List<MatrixBuffer> sumOver(Matrix like, BiConsumer<int[], List<MatrixBuffer>> task) {
    int parts = Math.max(1, Math.min(MOST_PARTS, design.count() / SAMPLES_IN_A_PART));
    List<List<MatrixBuffer>> sums =
        Stream.generate(
                () ->
                    Stream.generate(() -> MatrixBuffer.zeros(like.rows(), like.columns()))
                        .limit(design.covariates() + 1L)
                        .toList())
            .limit(parts)
            .toList();
    space.forEach(
        like,
        parts,
        part ->
            task.accept(
                IntStream.iterate(part, i -> i < design.count(), i -> i + parts).toArray(),
                sums.get(part)));
    for (List<MatrixBuffer> more : sums.subList(1, parts)) {
      IntStream.range(0, more.size()).forEach(j -> sums.get(0).get(j).add(1, more.get(j)));
    }
    return sums.get(0);
  }

  Misfit of(GeodesicModel model, Fidelity fidelity) {
    Space pass = space.at(fidelity);
    Matrix x = model.base();
    double[] distances = new double[design.count()];
    LongAdder unproved = new LongAdder();
    // With one covariate, every prediction lies on one geodesic.
    Ray shared = design.covariates() == 1 ? ray(x, model.directions().get(0)) : null;
    List<MatrixBuffer> sums =
        sumOver(
            x,
            (samples, own) -> {
              for (int from = 0; from < samples.length; ) {
                Ray ray =
                    shared != null ? shared : ray(x, model.velocity(design.rows(), samples[from]));
                Ray.Pull pull = ray.pull(x.rows());
                int first = samples[from];
                for (int end = shared != null ? samples.length : from + 1; from < end; from++) {
                  int i = samples[from];
                  Ray.Stop stop = ray.stopAt(shared != null ? design.rows().get(i, 1) : 1);
                  Solution log = log(pass, Sharing.freeze(ray.frameAt(stop)), i);
                  distances[i] = log.length();
                  unproved.add(fidelity.isFull() && !log.provedShortest() ? 1 : 0);
                  pull.add(stop, design.weights()[i], log.velocity());
                }
                own.get(0).add(1, pull.inBase());
                MatrixBuffer inVelocity = pull.inVelocity();
                for (int j = 1; j < own.size(); j++) {
                  own.get(j).add(shared != null ? 1 : design.rows().get(first, j), inVelocity);
                }
              }
            });
    double cost =
        IntStream.range(0, distances.length)
            .mapToDouble(i -> design.weights()[i] * distances[i] * distances[i] / 2)
            .sum();
    List<MatrixBuffer> downhill =
        IntStream.range(0, sums.size())
            .mapToObj(j -> raised(x, sums.get(j), j == 0 ? 0.5 : 1))
            .toList();
    return new Misfit(model, fidelity, cost, downhill, distances, unproved.sum());
  }

  private Ray ray(Matrix x, MatrixBuffer v) {
    return new Ray(space.algebra(), space.beta(), Sharing.view(x), v);
  }

  /** Turns a gradient in the plain inner product into a horizontal one under the metric. */
  private MatrixBuffer raised(Matrix x, MatrixBuffer plain, double spinShare) {
    return space.horizontal(
        x,
        Tangents.scaleRotation(
            space.algebra(), Sharing.view(x), space.project(x, plain), spinShare / space.beta()));
  }
}
