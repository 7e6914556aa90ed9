package org.stiefel4j.internal.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.Blocks;
import org.stiefel4j.internal.log.Hint;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.internal.minimize.Domain;
import org.stiefel4j.internal.minimize.Evaluator;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.internal.minimize.Minimizer;
import org.stiefel4j.internal.minimize.Starts;
import org.stiefel4j.internal.minimize.Unsettled;
import org.stiefel4j.internal.minimize.Value;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Half the squared length to a form Y·G of a target, over β, as its groups of columns turn. The
 * gradient is the diagonal blocks of Ω, and the Hessian about the identity.
 */
public final class TurnCost implements Evaluator<TurnCost.Form>, Domain {
  /** After so many steps that gain next to nothing, only a flat valley or rounding is left. */
  private static final int PATIENCE = 6;

  private final Request request;
  private final Blocks blocks;
  private final Function<MatrixBuffer, Pair> pairAt;
  private final Trace trace;
  private @Nullable Hint hint;

  /** One form, with its geodesic and the tolerance that this was found to. */
  public record Form(
      BlockRoute.Turned turned, Fidelity fidelity, double cost, MatrixBuffer gradient, double error)
      implements Value {
    @Override
    public List<Matrix> point() {
      return List.of(turned.change());
    }

    @Override
    public double gradientNorm() {
      return gradient.norm();
    }

    @Override
    public double noise(double tolerance) {
      return (1 + cost) * Math.max(error, tolerance) + 1e-12;
    }
  }

  TurnCost(Request request, Blocks blocks, Function<MatrixBuffer, Pair> pairAt, Trace trace) {
    this.request = request;
    this.blocks = blocks;
    this.pairAt = pairAt;
    this.trace = trace;
  }

  Minimizer<Form> descent(MatrixBuffer start) {
    Minimizer.Budget limits =
        new Minimizer.Budget("The turn", request.tolerance(), trace.remaining(), false, () -> {});
    return new Minimizer<>(
        this, this, limits, List.of(start.toMatrix()), Fidelity.after(Starts.ROUGH));
  }

  /** Descends as far as that pays. Wherever it stops, the geodesic at hand joins the pair. */
  public static BlockRoute.Turned finish(Minimizer<Form> descent, double tolerance, Trace trace) {
    List<Form> seen = new ArrayList<>();
    Predicate<Form> idle =
        form -> {
          trace.update(form.gradientNorm());
          seen.add(form);
          Form before = seen.size() > PATIENCE ? seen.remove(0) : null;
          return before != null
              && form.gradientNorm() > before.gradientNorm() / 2
              && before.cost - form.cost < 1e-7;
        };
    descent.inFull();
    try {
      return descent.run(tolerance, idle).turned;
    } catch (Unsettled | Unsolved e) {
      return descent.current().turned;
    }
  }

  @Override
  public List<Matrix> moved(List<Matrix> point, MatrixBuffer step) {
    Algebra algebra = request.algebra();
    MatrixBuffer turn =
        blocks.expMinusIdentity(algebra, step, algebra.bufferLike(step)).addToDiagonal(1);
    return List.of(Sharing.freeze(algebra.times(Sharing.view(point.get(0)), turn)));
  }

  @Override
  public Form at(List<Matrix> point, Fidelity fidelity) {
    Pair pair = pairAt.apply(Sharing.view(point.get(0)));
    double finer = Math.max(fidelity.tolerance() / 10, Fidelity.finest(request.tolerance()));
    Solution solution =
        new Auto().solve(request.about(pair, hint).with(finer, request.effort()), trace.fresh());
    hint = solution.hint();
    BlockRoute.Turned turned = new BlockRoute.Turned(point.get(0), pair.to(), solution);
    MatrixBuffer omega = Buffers.top(Sharing.view(solution.coordinates()));
    MatrixBuffer gradient = request.algebra().restricted(blocks.keepDiagonal(omega));
    return new Form(turned, fidelity, turned.energy() / 2 / request.beta(), gradient, finer);
  }
}
