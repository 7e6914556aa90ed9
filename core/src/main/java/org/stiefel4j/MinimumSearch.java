package org.stiefel4j;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Minimum.Reason;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.samples.ForeignCost;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * One minimisation: it hands the caller's functions their frames, and keeps the best of the starts.
 */
final class MinimumSearch implements ForeignCost.Source {
  /** A smaller imaginary share of a gradient is rounding, as an FFT leaves it. */
  private static final double IMAGINARY = 1e-6;

  private final Minimization options;
  private final Objective.OfSeveral objective;
  private final List<Frames> factors;
  private final List<Matrix> start;
  private final long began = System.nanoTime();
  private int steps;
  private int evaluations;

  /** Ends a search in which a real frame has got a complex gradient. */
  private static final class ComplexGradient extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final int frame;

    ComplexGradient(int frame) {
      super(null, null, false, false);
      this.frame = frame;
    }
  }

  /** Runs a task, and starts it again whenever one more frame proves to be complex. */
  static <T> T over(
      Minimization options,
      Objective.OfSeveral objective,
      List<Frame> given,
      Function<MinimumSearch, T> task) {
    List<Frame> start = new ArrayList<>(given);
    while (true) {
      try {
        return task.apply(new MinimumSearch(options, objective, start));
      } catch (ComplexGradient e) {
        start.set(e.frame, start.get(e.frame).over(Field.COMPLEX));
      }
    }
  }

  private MinimumSearch(Minimization options, Objective.OfSeveral objective, List<Frame> given) {
    this.options = options;
    this.objective = objective;
    Checks.atLeast(given.size(), 1, "The number of frames");
    factors = Lists.map(given, x -> options.stiefel.over(x).frames());
    start =
        Lists.tabulate(given.size(), j -> factors.get(j).matricesOf(List.of(given.get(j))).get(0));
  }

  private <A, B> List<B> zipped(List<A> parts, BiFunction<Integer, A, B> map) {
    if (parts.size() != factors.size()) {
      throw new IllegalArgumentException(
          "There are " + factors.size() + " frames, but derivatives for " + parts.size() + ".");
    }
    return Lists.tabulate(parts.size(), j -> map.apply(j, parts.get(j)));
  }

  private List<Frame> frames(List<Matrix> point) {
    return zipped(point, (j, x) -> factors.get(j).wrap(x));
  }

  private List<MatrixBuffer> stored(List<Frame> frames, List<Partials> partials) {
    return zipped(partials, (j, own) -> own.at(frames.get(j)));
  }

  @Override
  public ForeignCost.CostAndPartials at(List<Matrix> point) {
    List<Frame> frames = frames(point);
    evaluations++;
    Objective.Evaluation found = objective.at(frames);
    List<MatrixBuffer> partials = stored(frames, found.gradients());
    for (int j = 0; j < frames.size(); j++) {
      Partials own = found.gradients().get(j);
      boolean widens = own.isComplex() && !frames.get(j).isComplex();
      if (widens && own.complexMatrix().imaginary().norm() > IMAGINARY * partials.get(j).norm()) {
        throw new ComplexGradient(j);
      }
    }
    return new ForeignCost.CostAndPartials(found.cost(), partials);
  }

  @Override
  public @Nullable UnaryOperator<List<MatrixBuffer>> hessian(List<Matrix> point) {
    return applied(options.hessian, point, Tangent::new);
  }

  @Override
  public @Nullable UnaryOperator<List<MatrixBuffer>> preconditioner(List<Matrix> point) {
    return applied(options.preconditioner, point, (x, part) -> new Partials(part, x.field()));
  }

  private <T> @Nullable UnaryOperator<List<MatrixBuffer>> applied(
      Minimization.@Nullable Product<T> product,
      List<Matrix> point,
      BiFunction<Frame, MatrixBuffer, T> wrap) {
    if (product == null) {
      return null;
    }
    List<Frame> frames = frames(point);
    BiFunction<Integer, MatrixBuffer, T> atFrame = (j, part) -> wrap.apply(frames.get(j), part);
    return parts -> stored(frames, product.at(frames, zipped(parts, atFrame)));
  }

  ForeignCost newCost() {
    return new ForeignCost(Lists.map(factors, Frames::space), start, this);
  }

  double gradientError() {
    return newCost().gradientError(start);
  }

  Minimum run() {
    List<Frame> given = frames(start);
    Determinant chosen = options.determinant;
    if (chosen != null) {
      chosen.requireSigned(given);
    }
    List<Determinant> signs = zipped(given, (j, x) -> chosen == null ? Determinant.of(x) : chosen);
    RandomGenerator random = Buffers.seeded(options.seed);
    Minimum best = descend(given, signs);
    Minimum last = best;
    if (chosen == Determinant.ANY
        && !endsAll(last)
        && given.stream().anyMatch(x -> Determinant.of(x) != Determinant.ANY)) {
      Determinant positive = Determinant.POSITIVE;
      last =
          descend(
              given, Lists.map(given, x -> positive.excludes(x) ? positive : Determinant.NEGATIVE));
      best = better(best, last);
    }
    for (int made = 1; made < options.starts && !endsAll(last); made++) {
      last =
          descend(
              zipped(given, (j, x) -> factors.get(j).random(x.rows(), x.columns(), random)), signs);
      best = better(best, last);
    }
    Minimum why = endsAll(last) ? last : best;
    double norm = best.gradientNorm();
    Reason reason = why.reason();
    return new Minimum(best.frames(), best.cost(), norm, steps, evaluations, reason, why.message());
  }

  /** Of two ends that are level to rounding, one that converged is the better. */
  private static Minimum better(Minimum best, Minimum last) {
    double margin = 1e-12 * Math.abs(best.cost()) * (best.isConverged() ? 1 : -1);
    return last.cost() < best.cost() - margin || !Double.isFinite(best.cost()) ? last : best;
  }

  private static boolean endsAll(Minimum end) {
    return end.reason() == Reason.CALLBACK || end.reason() == Reason.TIME;
  }

  private Minimum descend(List<Frame> from, List<Determinant> signs) {
    return new ConfirmedDescent(this, options)
        .from(zipped(from, (j, x) -> signs.get(j).excludes(x) ? reflected(x) : x.stored()));
  }

  private static Matrix reflected(Frame x) {
    double[] signs = Vectors.tabulate(x.columns(), j -> j + 1 < x.columns() ? 1 : -1);
    return Sharing.freeze(Buffers.scaleColumns(x.entries().copy(), signs));
  }

  boolean isOutOfTime() {
    return Duration.ofNanos(System.nanoTime() - began).compareTo(options.timeLimit) >= 0;
  }

  /** Counts a step, and tells whether the callback stops the search at the lowest point so far. */
  boolean stopsAt(ForeignCost.Visited lowest) {
    steps++;
    return options.callback.test(ended(lowest, Reason.CALLBACK, ConfirmedDescent.STOPPED));
  }

  Minimum ended(ForeignCost.Visited at, Reason reason, String message) {
    return new Minimum(
        frames(at.point()), at.reading().cost(), at.norm(), steps, evaluations, reason, message);
  }
}
