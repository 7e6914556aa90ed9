package org.stiefel4j.internal.samples;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.alignment.Symmetries;
import org.stiefel4j.internal.alignment.Symmetry;
import org.stiefel4j.internal.auto.Auto;
import org.stiefel4j.internal.concurrent.Gate;
import org.stiefel4j.internal.concurrent.Workers;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.geometry.Differential;
import org.stiefel4j.internal.geometry.Flow;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.log.Effort;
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
import org.stiefel4j.linalg.Parallel;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * The geometry that algorithms on many frames see: logarithm, exponential and inner product, under
 * one metric, method and symmetry. Its lengths are true ones, whatever the field; those of the
 * layers below are the embedding's.
 *
 * @param columns the number of columns that the symmetry is for, or zero if it suits any
 */
public record Space(
    Algebra algebra,
    double beta,
    Solver method,
    Symmetry symmetry,
    int columns,
    double tolerance,
    int maxIterations,
    int threads,
    Effort effort) {
  /** So many frames have a say in the form of their centre. */
  public static final int VOTERS = 256;

  /** Sums of n×n matrices are taken only up to this many rows. */
  private static final int DENSE_ROWS = 2048;

  /** The terms in a pass of closed forms below which waking a worker would cost as much. */
  private static final long BRIEF_WORK = 1 << 24;

  /** Logarithms must be more accurate than a gradient that is summed from them. */
  private static final double MARGIN = 0.1;

  /** Up to this length, the nearest frame to X + V is as good a step as the exponential. */
  private static final double SHORT_STEP = 0.3;

  private static final double FINEST = 1e-12;

  /** One of the things that a solver can be asked. */
  private interface Question<T> {
    T ask(Solver solver, Request request, Trace trace);
  }

  public static boolean isDense(int rows) {
    return rows <= DENSE_ROWS;
  }

  /** Returns the space in which to take logarithms that will be summed. */
  public Space finer() {
    return at(Fidelity.FULL);
  }

  /**
   * Returns the space for one pass. The published methods are always run as they were asked for.
   */
  public Space at(Fidelity fidelity) {
    double finest = Math.max(MARGIN * tolerance, Math.min(tolerance, FINEST));
    Fidelity used = method instanceof Auto ? fidelity : Fidelity.FULL;
    return new Space(
        algebra,
        beta,
        method,
        symmetry,
        columns,
        Math.max(finest, used.tolerance()),
        maxIterations,
        threads,
        used.effort());
  }

  /** Returns the space in which each form of a frame is a point of its own. */
  public Space unaligned() {
    return new Space(
        algebra, beta, method, Symmetries.NONE, columns, tolerance, maxIterations, threads, effort);
  }

  /** Returns a space that is the same on horizontal tangents, and may be quicker. */
  public Space ofHorizontals() {
    return hasClosedForm()
        ? new Space(
            algebra, 1, method, symmetry, columns, tolerance, maxIterations, threads, effort)
        : this;
  }

  /** Returns the space of coordinates in an orthonormal basis, which need no mass. */
  public Space inCoordinates() {
    return new Space(
        algebra.inCoordinates(),
        beta,
        method,
        symmetry,
        columns,
        tolerance,
        maxIterations,
        threads,
        effort);
  }

  public Field field() {
    return algebra.field();
  }

  /** Refuses frames whose columns the groups of the symmetry do not add up to. */
  public void requireFit(Matrix frame) {
    int given = frame.columns() / field().width();
    if (columns > 0 && given != columns) {
      throw new IllegalArgumentException(
          "The blocks add up to " + columns + " columns, but the frames have " + given + ".");
    }
  }

  /** Returns the dimension of the space of frames like this one. */
  public int dimension(Matrix like) {
    return symmetry.dimension(
        field(), like.rows() / field().width(), like.columns() / field().width());
  }

  /** Returns the distance from a centre within which frames have no other mean or median. */
  public double uniqueRadius(Matrix like) {
    return symmetry.uniqueRadius(beta, like.columns()) / field().stretch();
  }

  public boolean hasClosedForm() {
    return symmetry.ignoresBasis() && method instanceof Auto;
  }

  /** These all throw {@link Unjoined} if there is no geodesic. */
  public Solution log(Pair pair, @Nullable Hint hint, Trace trace) {
    Solution found = ask(pair, hint, trace, Solver::solve);
    return field() == Field.REAL ? found : new ComplexSolution(found);
  }

  public Solution log(Matrix x, Matrix y) {
    return log(new Pair(x, y), null, new Trace(maxIterations));
  }

  /** For a pair that has its upper rows, it may return only those. */
  public MatrixBuffer velocity(Pair pair) {
    MatrixBuffer velocity = ask(pair, null, new Trace(maxIterations), Solver::velocity);
    return velocity.rows() < pair.from().rows() ? velocity : algebra.restricted(velocity);
  }

  public double length(Pair pair) {
    return ask(pair, null, new Trace(maxIterations), Solver::length) / field().stretch();
  }

  public Measure measure(Pair pair) {
    Measure found = ask(pair, null, new Trace(maxIterations), Solver::measure);
    return new Measure(
        found.length() / field().stretch(), found.provedShortest(), found.widestAngle());
  }

  private <T> T ask(Pair pair, @Nullable Hint hint, Trace trace, Question<T> question) {
    requireFit(pair.from());
    Solver solver =
        Arrays.equals(pair.x().data(), pair.y().data())
            ? (request, unused) -> new ZeroSolution(pair)
            : symmetry.solver(method);
    Request request = new Request(algebra, beta, tolerance * field().stretch(), pair, hint, effort);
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

  public Differential differential(Matrix x, MatrixBuffer v) {
    return new Differential(algebra, beta, Sharing.view(x), v);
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
    double embedded =
        beta == 1
            ? u.dot(algebra.weighted(v))
            : Tangents.inner(algebra, beta, Sharing.view(x), u, v);
    return embedded / field().width();
  }

  public double norm(Matrix x, MatrixBuffer v) {
    return algebra.norm(
            beta == 1 ? v : Tangents.scaleRotation(algebra, Sharing.view(x), v, Math.sqrt(beta)))
        / field().stretch();
  }

  /** Returns the matrix whose plain dot product with any tangent is their inner product. */
  public MatrixBuffer lowered(Matrix x, MatrixBuffer v) {
    MatrixBuffer embedded =
        algebra.weighted(beta == 1 ? v : Tangents.scaleRotation(algebra, Sharing.view(x), v, beta));
    return field() == Field.REAL ? embedded : embedded.copy().scale(0.5);
  }

  /** Returns a lower bound on the distance that costs no logarithm. */
  public double floor(Matrix x, Matrix y) {
    return floor(algebra.overlap(Sharing.view(x), Sharing.view(y)));
  }

  /**
   * Does the same, given XᵀY. For β ≤ 1 a path's energy is β times its Euclidean energy and 1 − β
   * times that of its span, and those are at least the squared chord and Σ sin² of the principal
   * angles.
   */
  public double floor(MatrixBuffer overlaps) {
    double p = overlaps.rows() * (1 - 1e-13);
    double kept = overlaps.dot(overlaps);
    double share = Math.min(1, beta);
    double chord = 2 * (p - symmetry.greatestTrace(overlaps, kept));
    return Math.sqrt(
        Math.max(0, p - kept + share * Math.max(0, chord - (p - kept))) / field().width());
  }

  /** Returns an upper bound on the distance, from the chord if that is short. */
  public double ceiling(Matrix x, Matrix y) {
    double chord = algebra.norm(Buffers.difference(Sharing.view(x), Sharing.view(y)));
    // The manifold has reach one, so no distance exceeds the unit arc on its chord.
    return chord < 1
        ? 2 * Math.asin(chord / 2) * Math.sqrt(Math.max(1, beta) / field().width())
        : Double.POSITIVE_INFINITY;
  }

  /** Returns the form of a centre that some of its frames agree on. */
  public Matrix agreedForm(Matrix center, List<Matrix> frames) {
    return symmetry.agreedForm(algebra, center, Buffers.spreadOver(frames, VOTERS));
  }

  /** Returns a tangent scaled so that its inner products are plain ones. It may be the argument. */
  public MatrixBuffer flattened(Matrix x, MatrixBuffer v) {
    return symmetry.ignoresBasis() || beta == 1
        ? v
        : Tangents.scaleRotation(algebra, Sharing.view(x), v, Math.sqrt(beta));
  }

  /** Undoes that, for the horizontal tangent that is nearest to any matrix. */
  public MatrixBuffer unflattened(Matrix x, MatrixBuffer a) {
    MatrixBuffer along = algebra.overlap(Sharing.view(x), a);
    double kept = symmetry.ignoresBasis() ? 0 : 1 / Math.sqrt(beta);
    MatrixBuffer tangent =
        algebra.restricted(
            algebra.accumulate(
                a.copy(), -1, Sharing.view(x), Buffers.mix(1 - kept, 1, along, along)));
    return symmetry.ignoresBasis() ? tangent : horizontal(x, tangent);
  }

  /** Returns the end of a step of a descent, which need agree with exp only to second order. */
  public Matrix stepFrom(Matrix x, MatrixBuffer step) {
    MatrixBuffer polar =
        step.norm() < SHORT_STEP
            ? Orthonormal.polar(algebra, step.copy().add(1, Sharing.view(x)))
            : null;
    return polar == null || algebra.mass() != null
        ? exp(x, step)
        : Sharing.freeze(algebra.restricted(polar));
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

  /**
   * Does the same for the parts of a pass over so many frames, without waking a worker if it is
   * brief.
   */
  void forEachBriefly(Matrix like, int frames, int parts, IntConsumer task) {
    if (!hasClosedForm()
        || (long) frames * like.rows() * like.columns() * like.columns() > BRIEF_WORK) {
      forEach(like, parts, task);
      return;
    }
    Checks.notInterrupted();
    Parallel.inRanges(
        parts,
        parts,
        threads,
        (part, from, to) -> {
          try (var unused = Parallel.keepToCaller()) {
            task.accept(part);
          }
        });
  }
}
