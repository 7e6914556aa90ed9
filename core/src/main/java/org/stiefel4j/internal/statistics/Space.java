package org.stiefel4j.internal.statistics;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.alignment.Symmetries;
import org.stiefel4j.internal.alignment.Symmetry;
import org.stiefel4j.internal.auto.Auto;
import org.stiefel4j.internal.concurrent.Gate;
import org.stiefel4j.internal.concurrent.Workers;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.geometry.Flow;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.log.Hint;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Unjoined;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.internal.log.ZeroSolution;
import org.stiefel4j.linalg.LinearAlgebraException;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * The geometry that algorithms on many frames see: logarithm, exponential and inner product, under
 * one metric, method and symmetry.
 */
public record Space(
    Algebra algebra,
    double beta,
    Solver method,
    Symmetry symmetry,
    double tolerance,
    int maxIterations,
    int threads) {

  /** Logarithms must be more accurate than a gradient that is summed from them. */
  private static final double MARGIN = 0.1;

  private static final double FINEST = 1e-12;

  /** One of the things that a solver can be asked. */
  private interface Question<T> {
    T ask(Solver solver, Request request, Trace trace);
  }

  /** Returns the space in which to take logarithms that will be summed. */
  public Space finer() {
    double finer = Math.max(MARGIN * tolerance, Math.min(tolerance, FINEST));
    return new Space(algebra, beta, method, symmetry, finer, maxIterations, threads);
  }

  /** Returns the space in which each form of a frame is a point of its own. */
  public Space unaligned() {
    return new Space(algebra, beta, method, Symmetries.NONE, tolerance, maxIterations, threads);
  }

  /** These all throw {@link Unjoined} if there is no geodesic. */
  public Solution log(Pair pair, @Nullable Hint hint, Trace trace) {
    return ask(pair, hint, trace, Solver::solve);
  }

  public Solution log(Matrix x, Matrix y) {
    return log(new Pair(x, y), null, new Trace(maxIterations));
  }

  public MatrixBuffer velocity(Pair pair) {
    return ask(pair, null, new Trace(maxIterations), Solver::velocity);
  }

  public double length(Pair pair) {
    return ask(pair, null, new Trace(maxIterations), Solver::length);
  }

  public Measure measure(Pair pair) {
    return ask(pair, null, new Trace(maxIterations), Solver::measure);
  }

  private <T> T ask(Pair pair, @Nullable Hint hint, Trace trace, Question<T> question) {
    Solver solver =
        Arrays.equals(pair.x().data(), pair.y().data())
            ? (request, unused) -> new ZeroSolution(pair)
            : symmetry.solver(method);
    Request request = new Request(algebra, beta, tolerance, pair, hint);
    try {
      return solve(pair.from(), () -> question.ask(solver, request, trace));
    } catch (Unsolved e) {
      throw new Unjoined(request, trace, symmetry.flipsColumns(), e, null);
    } catch (LinearAlgebraException e) {
      throw new Unjoined(
          request,
          trace,
          symmetry.flipsColumns(),
          new Unsolved("a kernel had no answer (" + e.getMessage() + ")"),
          e);
    }
  }

  /** Runs a solve on frames like the given one, when there is a core for it. */
  public <T> T solve(Matrix like, Supplier<T> work) {
    return Gate.solve(like, threads, work);
  }

  /** Runs work that needs no search, which neither waits for solves nor can be cancelled. */
  public <T> T formula(Matrix like, Supplier<T> work) {
    return Gate.formula(like, threads, work);
  }

  public Flow flow(Matrix x, MatrixBuffer v) {
    return new Flow(algebra, beta, Sharing.view(x), v);
  }

  public Matrix exp(Matrix x, MatrixBuffer v) {
    return formula(x, () -> Orthonormal.computed(algebra, flow(x, v).pointAt(1)));
  }

  public MatrixBuffer project(Matrix x, MatrixBuffer a) {
    return Tangents.project(algebra, Sharing.view(x), a);
  }

  /** Removes the part of a tangent that only changes the form of its frame. */
  public MatrixBuffer horizontal(Matrix x, MatrixBuffer v) {
    return symmetry.horizontal(algebra, Sharing.view(x), v);
  }

  public double inner(Matrix x, MatrixBuffer u, MatrixBuffer v) {
    return Tangents.inner(algebra, beta, Sharing.view(x), u, v);
  }

  public double norm(Matrix x, MatrixBuffer v) {
    return algebra.norm(Tangents.scaleRotation(algebra, Sharing.view(x), v, Math.sqrt(beta)));
  }

  /** Returns the matrix whose plain dot product with any tangent is their inner product. */
  public MatrixBuffer lowered(Matrix x, MatrixBuffer v) {
    return algebra.weighted(
        beta == 1 ? v : Tangents.scaleRotation(algebra, Sharing.view(x), v, beta));
  }

  /** Returns a lower bound on the distance that costs no logarithm. */
  public double floor(Matrix x, Matrix y) {
    return symmetry.floor(algebra, beta, Sharing.view(x), Sharing.view(y));
  }

  /** Tells whether every geodesic between frames like this one is a rotation of 3-space. */
  public boolean isSpatial(Matrix like) {
    return method instanceof Auto
        && algebra.mass() == null
        && like.rows() == 3
        && (like.columns() == 3 || (like.columns() == 2 && beta == 0.5))
        && !symmetry.movesColumns();
  }

  /** Runs tasks on frames like the given one, on all cores. */
  public void forEach(Matrix like, int count, IntConsumer task) {
    Workers.run(
        algebra.backend(),
        threads,
        (long) like.rows() * like.columns() * like.columns(),
        count,
        task);
  }
}
