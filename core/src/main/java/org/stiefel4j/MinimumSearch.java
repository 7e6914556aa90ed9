package org.stiefel4j;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Minimum.Reason;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.internal.minimize.Minimizer;
import org.stiefel4j.internal.minimize.Unsettled;
import org.stiefel4j.internal.samples.ForeignCost;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * One minimisation: it hands the caller's functions their frames, and says why each descent ended.
 */
final class MinimumSearch implements ForeignCost.Source {
  /** So many evaluations without a lower cost or a smaller gradient are a stall. */
  private static final int PATIENCE = 40;

  /** A gradient whose check gives more than this is wrong. */
  private static final double WRONG = 1e-2;

  private final Minimization options;
  private final Objective.OfSeveral objective;
  private final List<Frames> factors;
  private final List<Matrix> start;
  private final long began = System.nanoTime();
  private int steps;
  private int evaluations;

  MinimumSearch(Minimization options, Objective.OfSeveral objective, List<Frame> given) {
    this.options = options;
    this.objective = objective;
    Checks.between(given.size(), 1, Integer.MAX_VALUE, "The number of frames");
    factors = given.stream().map(x -> options.stiefel.over(x).frames()).toList();
    start =
        IntStream.range(0, given.size())
            .mapToObj(j -> factors.get(j).matricesOf(List.of(given.get(j))).get(0))
            .toList();
  }

  private <A, B> List<B> zipped(List<A> parts, BiFunction<Integer, A, B> map) {
    if (parts.size() != factors.size()) {
      throw new IllegalArgumentException(
          "There are " + factors.size() + " frames, but derivatives for " + parts.size() + ".");
    }
    List<B> all = new ArrayList<>();
    parts.forEach(part -> all.add(map.apply(all.size(), part)));
    return Collections.unmodifiableList(all);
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
    return new ForeignCost.CostAndPartials(found.cost(), stored(frames, found.gradients()));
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
    return parts ->
        stored(
            frames,
            product.at(frames, zipped(parts, (j, part) -> wrap.apply(frames.get(j), part))));
  }

  private ForeignCost newCost() {
    return new ForeignCost(factors.stream().map(Frames::space).toList(), start, this);
  }

  double gradientError() {
    return newCost().gradientError(start);
  }

  Minimum run() {
    RandomGenerator random = Buffers.seeded(options.seed);
    Minimum best = descend(start);
    Minimum last = best;
    for (int made = 1; made < options.starts && !endsAll(last); made++) {
      last =
          descend(
              zipped(
                  frames(start),
                  (j, x) -> factors.get(j).random(x.rows(), x.columns(), random).stored()));
      // Of two ends that are level to rounding, one that converged is the better.
      double margin = 1e-12 * Math.abs(best.cost()) * (best.isConverged() ? 1 : -1);
      best = last.cost() < best.cost() - margin || !Double.isFinite(best.cost()) ? last : best;
    }
    Minimum why = endsAll(last) ? last : best;
    return new Minimum(
        best.frames(),
        best.cost(),
        best.gradientNorm(),
        steps,
        evaluations,
        why.reason(),
        why.message());
  }

  private static boolean endsAll(Minimum end) {
    return end.reason() == Reason.CALLBACK || end.reason() == Reason.TIME;
  }

  private Minimum descend(List<Matrix> from) {
    ForeignCost cost = newCost();
    Minimizer.Budget budget =
        new Minimizer.Budget(
            "The cost", options.gradientTolerance, Integer.MAX_VALUE, true, () -> {});
    Minimizer<ForeignCost.Visited> descent =
        new Minimizer<>(cost, cost, budget, from, Fidelity.FULL);
    ForeignCost.Visited here = descent.run(Double.POSITIVE_INFINITY, first -> true);
    ForeignCost.Visited last = here;
    double lowest = here.cost();
    double flattest = here.slope();
    for (int taken = 0, idle = 0; Double.isFinite(here.norm()); ) {
      if (here.slope() <= options.gradientTolerance || here.norm() <= 1e-14 * here.size()) {
        return ended(here, Reason.CONVERGED, "The gradient fell below its tolerance.");
      }
      if (taken == options.maxSteps) {
        return ended(here, Reason.STEPS, "The cap of " + taken + " steps was reached.");
      }
      if (Duration.ofNanos(System.nanoTime() - began).compareTo(options.timeLimit) >= 0) {
        return ended(here, Reason.TIME, "The time limit was reached.");
      }
      Minimizer.Question next = idle++ < PATIENCE ? asked(descent) : null;
      if (next == null) {
        return stalled(cost, here, last);
      }
      last = cost.at(next.point(), next.fidelity());
      descent.tell(last);
      if (!descent.current().point().equals(here.point())) {
        here = descent.current();
        idle =
            here.cost() < lowest - 10 * here.noise(0) || here.slope() < 0.99 * flattest ? 0 : idle;
        lowest = Math.min(lowest, here.cost());
        flattest = Math.min(flattest, here.slope());
        taken++;
        steps++;
        Minimum sofar = ended(here, Reason.CALLBACK, "The callback stopped it.");
        if (options.callback.test(sofar)) {
          return sofar;
        }
      }
    }
    return ended(here, Reason.NOT_FINITE, "The cost or its gradient is not finite at the start.");
  }

  private Minimizer.@Nullable Question asked(Minimizer<ForeignCost.Visited> descent) {
    try {
      return descent.ask(options.gradientTolerance);
    } catch (Unsettled e) {
      return null;
    }
  }

  private Minimum stalled(ForeignCost cost, ForeignCost.Visited here, ForeignCost.Visited last) {
    double error = cost.gradientError(here.point());
    if (Double.isNaN(error) || !Double.isFinite(last.norm())) {
      return ended(
          here,
          Reason.NOT_FINITE,
          "The cost or its gradient is not finite just beyond this point.");
    }
    // Differences of a cost in single precision say little near a minimum.
    boolean wrong = error > WRONG && (cost.precision() < 1e-10 || here.slope() > WRONG);
    String check =
        "No step lowers the cost. Checked against differences, the gradient has a relative error of"
            + " "
            + Checks.figure(error);
    return wrong
        ? ended(
            here,
            Reason.WRONG_GRADIENT,
            check + ", so it is probably wrong, or the cost is not smooth.")
        : ended(
            here,
            Reason.STALLED,
            check
                + ", so rounding in the cost is the likely cause; the gradient is "
                + Checks.figure(here.slope())
                + " of the start's.");
  }

  private Minimum ended(ForeignCost.Visited at, Reason reason, String message) {
    return new Minimum(
        frames(at.point()), at.reading().cost(), at.norm(), steps, evaluations, reason, message);
  }
}
