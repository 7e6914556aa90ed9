package org.stiefel4j.internal.regression;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.dense.Views;
import org.stiefel4j.internal.geometry.Ray;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.log.Hint;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.internal.minimize.Domain;
import org.stiefel4j.internal.minimize.Evaluator;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.internal.minimize.Minimizer;
import org.stiefel4j.internal.minimize.Value;
import org.stiefel4j.internal.samples.FrameDomain;
import org.stiefel4j.internal.samples.Manifold;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Half the weighted mean of the squared distances from the samples to a model. A point is the base
 * and then the directions, which belong to a design's own covariates, so that in a flat space the
 * Hessian would be the identity. Each logarithm starts from the sample's last.
 */
final class ModelCost implements Evaluator<ModelCost.Misfit>, Domain {
  /** A fixed limit, so that the order of summation does not depend on the threads. */
  private static final int MOST_PARTS = 8;

  private static final int SAMPLES_IN_A_PART = 6;

  /** Up to this shift of its base, a start is as good without the exponential's derivative. */
  private static final double SHORT_SHIFT = 0.2;

  private final Space space;
  private final Design design;
  private final List<Matrix> frames;
  private final IntUnaryOperator places;
  private final FrameDomain parts;
  private final @Nullable Hint[] hints;
  private final Manifold.RegressionGradients formula;
  private double reach;

  /** What one pass finds. */
  record Misfit(
      Space space,
      List<Matrix> point,
      Fidelity fidelity,
      double cost,
      MatrixBuffer gradient,
      double gradientNorm,
      double[] distances,
      long unproved)
      implements Value {
    @Override
    public double noise(double tolerance) {
      double typical = Math.sqrt(cost);
      Manifold manifold = space.manifold(point.get(0));
      return manifold.noise(tolerance, cost, typical + tolerance, typical + Math.sqrt(tolerance));
    }
  }

  ModelCost(Space space, Design design, List<Matrix> frames, IntUnaryOperator places) {
    this.places = places;
    this.space = space;
    this.design = design;
    this.frames = frames;
    parts = new FrameDomain(space, Collections.nCopies(design.covariates() + 1, frames.get(0)));
    hints = new Hint[design.count()];
    List<Matrix> used = Views.of(design.count(), i -> frames.get(design.places()[i]));
    formula =
        space.manifold(frames.get(0)).regressionGradients(design.rows(), used, design.weights());
  }

  Minimizer<Misfit> descent(GeodesicModel start, Runnable onUpdate) {
    Minimizer.Budget limits = space.manifold(frames.get(0)).limits("The regression", onUpdate);
    List<Matrix> point = design.pointOf(start.about(space, design.origin()));
    return new Minimizer<>(this, this, limits, point, Fidelity.after(0.1));
  }

  /** Returns least squares in the tangent space at a frame. */
  GeodesicModel flatFit(Matrix base) {
    double[] distances = new double[design.count()];
    List<Matrix> point = new ArrayList<>(List.of(base));
    point.addAll(Collections.nCopies(design.covariates(), base.times(0)));
    // With no directions, the gradients are minus the weighted sums of the logarithms.
    List<MatrixBuffer> gradients =
        formula.at(point, distances).orElseGet(() -> flatGradients(base, distances));
    double faint = Buffers.row(design.weights()).maxAbs() / 100;
    for (int i = 0; i < distances.length; i++) {
      reach = Math.max(reach, design.weights()[i] > faint ? distances[i] : 0);
    }
    IntStream.range(1, point.size())
        .forEach(j -> point.set(j, Sharing.freeze(gradients.get(j).scale(-1))));
    MatrixBuffer shift = gradients.get(0).scale(-1);
    if (shift.norm() > SHORT_SHIFT || space.algebra().mass() != null) {
      return design.modelOf(point).shifted(space, shift, design.origin());
    }
    List<MatrixBuffer> step =
        new ArrayList<>(Collections.nCopies(point.size(), Sharing.view(base.times(0))));
    step.set(0, space.flattened(base, shift));
    return design.modelOf(moved(point, FrameDomain.joined(step)));
  }

  private List<MatrixBuffer> flatGradients(Matrix base, double[] distances) {
    Space pass = space.at(Fidelity.after(0.1));
    return Lists.map(
        sumOver(
            (samples, own) -> {
              for (int i : samples) {
                Solution found = log(pass, base, i);
                distances[i] = found.length();
                MatrixBuffer log = found.velocity();
                for (int j = 0; j < own.size(); j++) {
                  own.get(j)
                      .add(-design.weights()[i] * (j == 0 ? 1 : design.rows().get(i, j - 1)), log);
                }
              }
            }),
        sum -> space.tangent(base, sum));
  }

  /** Returns the distance from that frame to the farthest sample that has a say. */
  double reach() {
    return reach;
  }

  /** The directions are taken along by the rotation δXᵀ − Xδᵀ − XΩXᵀ that moves X by δ. */
  @Override
  public List<Matrix> moved(List<Matrix> point, MatrixBuffer step) {
    Algebra algebra = space.algebra();
    MatrixBuffer x = Sharing.view(point.get(0));
    List<MatrixBuffer> steps = parts.each(step, (j, own) -> space.unflattened(point.get(0), own));
    MatrixBuffer shift = steps.get(0);
    MatrixBuffer normal = Tangents.scaleRotation(algebra, x, shift, 0);
    List<Matrix> next = new ArrayList<>(List.of(space.stepFrom(point.get(0), shift)));
    for (int j = 1; j < point.size(); j++) {
      MatrixBuffer v = point.get(j).toBuffer().add(1, steps.get(j));
      MatrixBuffer along = algebra.overlap(x, v);
      algebra.accumulate(algebra.accumulate(v, -1, x, algebra.overlap(normal, v)), 1, shift, along);
      next.add(Sharing.freeze(space.tangent(next.get(0), v)));
    }
    return next;
  }

  @Override
  public double inner(MatrixBuffer a, MatrixBuffer b) {
    return parts.inner(a, b);
  }

  @Override
  public Misfit at(List<Matrix> point, Fidelity fidelity) {
    double[] distances = new double[design.count()];
    LongAdder unproved = new LongAdder();
    Optional<List<MatrixBuffer>> known = formula.at(point, distances);
    List<MatrixBuffer> gradients =
        known.orElseGet(() -> gradients(point, fidelity, distances, unproved));
    double cost =
        Vectors.sum(distances.length, i -> design.weights()[i] * distances[i] * distances[i] / 2);
    MatrixBuffer gradient =
        FrameDomain.joined(Lists.map(gradients, own -> space.flattened(point.get(0), own)));
    double norm = Math.sqrt(Math.max(0, inner(gradient, gradient)));
    return new Misfit(space, point, fidelity, cost, gradient, norm, distances, unproved.sum());
  }

  private List<MatrixBuffer> gradients(
      List<Matrix> point, Fidelity fidelity, double[] distances, LongAdder unproved) {
    Space pass = space.at(fidelity);
    Matrix x = point.get(0);
    List<Matrix> directions = point.subList(1, point.size());
    // With one covariate, every prediction lies on one geodesic.
    Ray shared = directions.size() == 1 ? ray(x, Sharing.view(directions.get(0))) : null;
    List<MatrixBuffer> sums =
        sumOver(
            (samples, own) -> {
              for (int from = 0; from < samples.length; ) {
                double[] row = design.row(samples[from]);
                Ray ray = shared != null ? shared : ray(x, GeodesicModel.combined(row, directions));
                Ray.Pull pull = ray.pull(x.rows());
                for (int end = shared != null ? samples.length : from + 1; from < end; from++) {
                  int i = samples[from];
                  Ray.Stop stop = ray.stopAt(shared != null ? design.rows().get(i, 0) : 1);
                  Solution log = log(pass, Sharing.freeze(ray.frameAt(stop)), i);
                  distances[i] = log.length();
                  unproved.add(fidelity.isFull() && !log.provedShortest() ? 1 : 0);
                  pull.add(stop, -design.weights()[i], log.velocity());
                }
                own.get(0).add(1, pull.inBase());
                MatrixBuffer inVelocity = pull.inVelocity();
                for (int j = 1; j < own.size(); j++) {
                  own.get(j).add(shared != null ? 1 : row[j - 1], inVelocity);
                }
              }
            });
    // These are gradients in the plain inner product, and the base's has its skew part twice.
    return Lists.tabulate(
        sums.size(),
        j ->
            space.withSkewPart(
                x, space.tangent(x, sums.get(j)), (j == 0 ? 0.5 : 1) / space.beta()));
  }

  private Ray ray(Matrix x, MatrixBuffer v) {
    return new Ray(space.algebra(), space.beta(), Sharing.view(x), v);
  }

  private Solution log(Space pass, Matrix from, int sample) {
    int place = design.places()[sample];
    try {
      Solution log = pass.log(new Pair(from, frames.get(place)), hints[sample]);
      hints[sample] = log.hint();
      return log;
    } catch (Unsolved e) {
      throw e.about("Frame " + (places.applyAsInt(place) + 1) + " cannot be joined to the fit");
    }
  }

  /** Runs a task on each part of the samples, and adds up the m + 1 matrices that each gives. */
  private List<MatrixBuffer> sumOver(BiConsumer<int[], List<MatrixBuffer>> task) {
    int count = Math.max(1, Math.min(MOST_PARTS, design.count() / SAMPLES_IN_A_PART));
    IntFunction<List<MatrixBuffer>> sumPart =
        part -> {
          List<MatrixBuffer> own = Lists.map(parts.like(), Buffers::shaped);
          task.accept(
              IntStream.iterate(part, i -> i < design.count(), i -> i + count).toArray(), own);
          return own;
        };
    BinaryOperator<List<MatrixBuffer>> add =
        (all, more) -> Lists.tabulate(all.size(), j -> all.get(j).add(1, more.get(j)));
    return space.sum(frames.get(0), count, sumPart, add);
  }
}
