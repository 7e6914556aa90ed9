package org.stiefel4j;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Checks;

/**
 * The options of a search for a least value over frames; get it from {@link Stiefel#minimization}.
 * It runs Riemannian L-BFGS, or a trust region if it has Hessian products. All the caller's
 * functions run on the caller's thread. Each {@code with} method returns a copy.
 */
public final class Minimization {
  final Stiefel stiefel;
  @Nullable Product<Tangent> hessian;
  @Nullable Product<Partials> preconditioner;
  Predicate<Minimum> callback = progress -> false;
  double gradientTolerance = 1e-6;
  int maxSteps = 10_000;
  Duration timeLimit = ChronoUnit.FOREVER.getDuration();
  int starts = 1;
  long seed;

  /** Null keeps the determinant of each start. */
  @Nullable Determinant determinant;

  /**
   * A linear map at a point.
   *
   * @param <T> what it is applied to, with one part for each frame
   */
  @FunctionalInterface
  public interface Product<T> {
    /**
     * Returns the image, with one part for each frame.
     *
     * @param frames the point
     * @param parts what to apply it to
     */
    List<Partials> at(List<Frame> frames, List<T> parts);
  }

  Minimization(Stiefel stiefel) {
    this.stiefel = stiefel;
  }

  private Minimization with(Consumer<Minimization> change) {
    Minimization copy = new Minimization(stiefel);
    copy.hessian = hessian;
    copy.preconditioner = preconditioner;
    copy.callback = callback;
    copy.gradientTolerance = gradientTolerance;
    copy.maxSteps = maxSteps;
    copy.timeLimit = timeLimit;
    copy.starts = starts;
    copy.seed = seed;
    copy.determinant = determinant;
    change.accept(copy);
    return copy;
  }

  /**
   * Turns to the trust region.
   *
   * @param product the Euclidean Hessian times some tangents
   */
  public Minimization withHessian(Product<Tangent> product) {
    return with(copy -> copy.hessian = requireNonNull(product));
  }

  /**
   * Speeds up an ill conditioned problem.
   *
   * @param product a symmetric positive estimate of the Hessian's inverse, up to a factor
   */
  public Minimization withPreconditioner(Product<Partials> product) {
    return with(copy -> copy.preconditioner = requireNonNull(product));
  }

  /**
   * Reports each step.
   *
   * @param stops hears of the point so far, and returns true to stop there
   */
  public Minimization withCallback(Predicate<Minimum> stops) {
    return with(copy -> copy.callback = requireNonNull(stops));
  }

  /**
   * Says when the gradient is small enough.
   *
   * @param share the share of the start's gradient or, if that is less, of the cost's size; 1e-6 by
   *     default
   */
  public Minimization withGradientTolerance(double share) {
    return with(
        copy -> copy.gradientTolerance = Checks.positive(share, "The gradient's tolerance"));
  }

  /**
   * Limits the steps.
   *
   * @param steps the most from each start, 10,000 by default
   */
  public Minimization withMaxSteps(int steps) {
    return with(copy -> copy.maxSteps = Checks.atLeast(steps, 0, "The cap on steps"));
  }

  /**
   * Limits the time, which is looked at between evaluations.
   *
   * @param limit the most for all the starts together
   */
  public Minimization withTimeLimit(Duration limit) {
    return with(copy -> copy.timeLimit = requireNonNull(limit));
  }

  /**
   * Also descends from random frames, and keeps the lowest end.
   *
   * @param count the number of starts, with the given one
   * @param from any number; the same one gives the same starts
   */
  public Minimization withStarts(int count, long from) {
    Checks.atLeast(count, 1, "The number of starts");
    return with(
        copy -> {
          copy.starts = count;
          copy.seed = from;
        });
  }

  /**
   * Chooses between rotations and reflections. Without this, a real square frame keeps the
   * determinant of its start, in every further start too.
   *
   * @param sign the determinant of every real square frame; {@link Determinant#ANY} searches both
   */
  public Minimization withDeterminant(Determinant sign) {
    return with(copy -> copy.determinant = requireNonNull(sign));
  }

  /**
   * Minimises a function of one frame.
   *
   * @param objective gives the cost and its Euclidean gradient
   * @param start the frame to descend from
   */
  public Minimum run(Objective objective, Frame start) {
    return run(frames -> objective.at(frames.get(0)), List.of(start));
  }

  /**
   * Minimises a function of several frames, of any shapes. A real frame whose gradient turns out to
   * be complex is sought among complex frames.
   *
   * @param objective gives the cost and its Euclidean gradient in each
   * @param start the frames to descend from
   * @throws IllegalArgumentException if the cost depends on a basis or phases that are arbitrary
   */
  public Minimum run(Objective.OfSeveral objective, List<Frame> start) {
    return MinimumSearch.over(this, objective, start, MinimumSearch::run);
  }

  /**
   * Returns the relative error of a gradient against differences along a few tangents. A right one
   * is below about 1e-6.
   *
   * @param objective gives the cost and its Euclidean gradient
   * @param x a frame at which the gradient is not small
   */
  public double checkGradient(Objective objective, Frame x) {
    return checkGradient(frames -> objective.at(frames.get(0)), List.of(x));
  }

  /**
   * Returns the relative error of the gradients in several frames, against differences.
   *
   * @param objective gives the cost and its Euclidean gradient in each
   * @param frames a point at which the gradient is not small
   */
  public double checkGradient(Objective.OfSeveral objective, List<Frame> frames) {
    return MinimumSearch.over(this, objective, frames, MinimumSearch::gradientError);
  }
}
