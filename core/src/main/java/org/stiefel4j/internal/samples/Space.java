package org.stiefel4j.internal.samples;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.alignment.Symmetry;
import org.stiefel4j.internal.concurrent.Gate;
import org.stiefel4j.internal.concurrent.Workers;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.geometry.Differential;
import org.stiefel4j.internal.geometry.Flow;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.geometry.Span;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.geometry.Transport;
import org.stiefel4j.internal.geometry.Velocities;
import org.stiefel4j.internal.log.Hint;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.internal.log.ZeroSolution;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.internal.tile.Tiles;
import org.stiefel4j.linalg.LinearAlgebraException;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * The geometry that algorithms on many frames see: logarithm, exponential and inner product, under
 * one metric, method and symmetry. Its lengths are true ones, whatever the field; those of the
 * layers below are the embedding's.
 *
 * @param blocked the number of columns that the symmetry is for, or zero if it suits any
 */
public record Space(
    Algebra algebra, double beta, Symmetry symmetry, int blocked, Execution execution) {
  /** So many frames have a say in the representative of their centre. */
  public static final int SUBSAMPLE = 256;

  /** Up to this length, the nearest frame to X + V is as good a step as the exponential. */
  private static final double SHORT_STEP = 0.3;

  /** One of the things that a solver can be asked. */
  private interface Query<T> {
    T ask(Solver solver, Request request, Trace trace);
  }

  public Field field() {
    return algebra.field();
  }

  public double tolerance() {
    return execution.tolerance();
  }

  /** Returns the space in which to take logarithms that will be summed. */
  public Space finer() {
    return at(Fidelity.FULL);
  }

  /** Returns the space for one pass. */
  public Space at(Fidelity fidelity) {
    return new Space(algebra, beta, symmetry, blocked, execution.at(fidelity));
  }

  /** Returns the space in which each representative of a frame is a point of its own. */
  public Space unaligned() {
    return new Space(algebra, beta, Symmetry.none(), blocked, execution);
  }

  Space withBeta(double other) {
    return new Space(algebra, other, symmetry, blocked, execution);
  }

  /** Returns the manifold of frames like this one. */
  public Manifold manifold(Matrix like) {
    return manifold(like.rows(), like.columns());
  }

  /** Returns the manifold of frames whose real form has this shape. */
  public Manifold manifold(int rows, int columns) {
    return Manifold.of(this, rows, columns);
  }

  /** Returns the space of coordinates in an orthonormal basis, which need no mass. */
  public Space inCoordinates() {
    return new Space(algebra.inCoordinates(), beta, symmetry, blocked, execution);
  }

  /** Refuses a number of columns that the groups of the symmetry do not add up to. */
  public void requireFit(int given) {
    if (blocked > 0 && given != blocked) {
      throw Checks.refusal(
          "The blocks add up to %s columns, but the frames have %s.", blocked, given);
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

  /** Returns a bound on the distance between frames like this one. */
  public double diameter(Matrix like) {
    double any =
        symmetry.diameter(beta, like.rows() / field().width(), like.columns() / field().width());
    // Up to three real rows, a rotation by at most π takes any frame to any other.
    return like.rows() <= 3 && field() == Field.REAL
        ? Math.min(any, Math.PI * Math.sqrt(Math.max(1, 2 * beta)))
        : any;
  }

  /** These all throw {@link Unsolved} if there is no geodesic. */
  public Solution log(Pair pair, @Nullable Hint hint, Trace trace) {
    Solution found = ask(pair, hint, trace, Solver::solve);
    return field() == Field.REAL ? found : new ComplexSolution(found);
  }

  public Solution log(Pair pair, @Nullable Hint hint) {
    return log(pair, hint, trace());
  }

  public Trace trace() {
    return new Trace(execution.maxIterations());
  }

  public Solution log(Matrix x, Matrix y) {
    return log(new Pair(x, y), null);
  }

  /** For a pair that has its upper rows, it may return only those. */
  public MatrixBuffer velocity(Pair pair) {
    MatrixBuffer velocity = ask(pair, null, trace(), Solver::velocity);
    return velocity.rows() < pair.from().rows() ? velocity : algebra.restricted(velocity);
  }

  public double length(Pair pair) {
    return measure(pair, false).length();
  }

  public Measure measure(Pair pair) {
    return measure(pair, true);
  }

  private Measure measure(Pair pair, boolean proof) {
    Measure found =
        ask(pair, null, trace(), (solver, request, trace) -> solver.measure(request, trace, proof));
    return new Measure(
        found.length() / field().stretch(), found.provedShortest(), found.widestAngle());
  }

  private <T> T ask(Pair pair, @Nullable Hint hint, Trace trace, Query<T> question) {
    requireFit(pair.from());
    Solver solver =
        pair.rests()
            ? (own, unused) -> new ZeroSolution(pair)
            : symmetry.solver(execution.method());
    Request request =
        new Request(algebra, beta, tolerance() * field().stretch(), pair, hint, execution.effort());
    try {
      return solve(pair.from(), () -> question.ask(solver, request, trace));
    } catch (Unsolved | LinearAlgebraException e) {
      Unsolved failure = e instanceof Unsolved own ? own : new Unsolved((LinearAlgebraException) e);
      throw failure.during(
          new Unsolved.Attempt(request, trace, () -> symmetry.lowerBound(request)));
    }
  }

  /** Runs a solve on frames like the given one, when there is a core for it. */
  public <T> T solve(Matrix like, Supplier<T> work) {
    return Gate.solve(like.rows(), like.columns(), workers().threads(), work);
  }

  /** Runs work that needs no search, which neither waits for solves nor can be cancelled. */
  public <T> T formula(Matrix like, Supplier<T> work) {
    return Gate.formula(like.rows(), like.columns(), workers().threads(), work);
  }

  public Differential differential(Matrix x, MatrixBuffer v) {
    return new Differential(algebra, beta, Sharing.view(x), v);
  }

  public Matrix exp(Matrix x, MatrixBuffer v) {
    return formula(x, () -> manifold(x).geodesic(x, v).apply(1));
  }

  public MatrixBuffer project(Matrix x, MatrixBuffer a) {
    return Tangents.project(algebra, Sharing.view(x), a);
  }

  /** Returns the nearest tangent that does more than change the representative of its frame. */
  public MatrixBuffer tangent(Matrix x, MatrixBuffer a) {
    return symmetry.tangent(algebra, Sharing.view(x), a);
  }

  /**
   * Is the transpose of {@link #tangent}: it keeps of partial derivatives what such tangents see.
   */
  public MatrixBuffer cotangent(Matrix x, MatrixBuffer partials) {
    MatrixBuffer own = Sharing.view(x);
    return symmetry.horizontal(
        algebra, partials, algebra.weighted(own), algebra.cross(own, partials));
  }

  /** Draws a tangent of norm one, uniformly under the metric unless there is a mass. */
  public MatrixBuffer randomTangent(Matrix x, RandomGenerator random) {
    MatrixBuffer draw = project(x, algebra.gaussian(x.rows(), x.columns(), random));
    return unflattened(x, draw.scale(field().stretch() / algebra.norm(draw)));
  }

  /** Multiplies the part of a tangent that lies in its frame's span. It may return the argument. */
  public MatrixBuffer withSkewPart(Matrix x, MatrixBuffer v, double factor) {
    return factor == 1 ? v : Tangents.scaleRotation(algebra, Sharing.view(x), v, factor);
  }

  /** Returns the symmetry's projection of coordinates along a geodesic, if it has one. */
  public @Nullable UnaryOperator<MatrixBuffer> horizontalAlong(
      Matrix x, MatrixBuffer v, double slack) {
    requireFit(x);
    return symmetry.horizontalAlong(algebra, Sharing.view(x), v, slack);
  }

  public double inner(Matrix x, MatrixBuffer u, MatrixBuffer v) {
    Velocities first = Velocities.of(algebra, Sharing.view(x), u);
    return first.inner(beta, Velocities.of(first.x(), first.x().tiles().repeat(v)))[0]
        / field().width();
  }

  public double norm(Matrix x, MatrixBuffer v) {
    return algebra.norm(flattened(x, v)) / field().stretch();
  }

  /** Returns the matrix whose plain dot product with any tangent is their inner product. */
  public MatrixBuffer lowered(Matrix x, MatrixBuffer v) {
    return field() == Field.REAL ? partials(x, v) : partials(x, v).copy().scale(0.5);
  }

  /**
   * Returns the partial derivatives of a function that has this gradient. It may be the argument.
   */
  public MatrixBuffer partials(Matrix x, MatrixBuffer gradient) {
    return algebra.weighted(withSkewPart(x, gradient, beta));
  }

  /** Returns a lower bound on the distance that costs no logarithm. */
  public double lowerBound(Matrix x, Matrix y) {
    return lowerBound(algebra.overlap(Sharing.view(x), Sharing.view(y)));
  }

  /**
   * Returns a lower bound on the distance, given XᵀY. For β ≤ 1 a path's energy is β times its
   * Euclidean energy and 1 − β times that of its span, and those are at least the squared chord and
   * Σ sin² of the principal angles.
   */
  public double lowerBound(MatrixBuffer overlaps) {
    // An ill conditioned mass takes digits from the overlaps.
    double p = overlaps.rows() * (1 - (algebra.mass() == null ? 1e-13 : 1e-6));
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

  /**
   * A geodesic's own bound is for the point reached, and the target lies one short arc from that.
   */
  public double lowerBound(Solution found, double residual) {
    return Math.max(0, found.lowerBound() - Math.PI / 2 * Math.sqrt(Math.max(1, beta)) * residual);
  }

  /** Returns the G for which Y·G is the representative of Y that is nearest to X. */
  public MatrixBuffer change(Matrix x, Matrix y) {
    return symmetry.nearestChange(algebra, algebra.overlap(Sharing.view(x), Sharing.view(y)));
  }

  /** Returns the representative of a centre that some of its frames agree on. */
  public Matrix agreedRepresentative(Matrix center, List<Matrix> frames) {
    return symmetry.agreedRepresentative(algebra, center, Subsample.of(frames));
  }

  /** Returns a tangent scaled so that its inner products are plain ones. It may be the argument. */
  public MatrixBuffer flattened(Matrix x, MatrixBuffer v) {
    return withSkewPart(x, v, Math.sqrt(beta));
  }

  /** Undoes that. */
  public MatrixBuffer unflattened(Matrix x, MatrixBuffer v) {
    return withSkewPart(x, v, 1 / Math.sqrt(beta));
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

  /** Runs a task on each tile of some frames in their real form, on all cores. */
  public void inTiles(MatrixArray frames, Tiles.Task task) {
    Tiles.forEach(
        workers(), frames, capacity -> Tiles.ofRealForms(algebra, capacity), done -> {}, task);
  }

  /** Runs tasks on frames like the given one, on all cores. */
  public void forEach(Matrix like, int count, IntConsumer task) {
    workers().forEach(workOf(like), count, task);
  }

  public Workers workers() {
    return execution.workers();
  }

  private static long workOf(Matrix like) {
    return (long) like.rows() * like.columns() * like.columns();
  }

  /**
   * Runs a task on all cores for runs of so many indices, and tells the progress how many indices
   * are done.
   */
  public void inRuns(Matrix like, int count, int length, LongConsumer progress, Workers.Run task) {
    workers().inRuns(workOf(like), count, length, progress, task);
  }

  /** Runs tasks on all cores, and returns what each gave. */
  public <T> List<T> map(Matrix like, int count, LongConsumer progress, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    inRuns(like, count, 1, progress, (i, end) -> results.set(i, task.apply(i)));
    return results;
  }

  public <T> List<T> map(Matrix like, int count, IntFunction<T> task) {
    return map(like, count, done -> {}, task);
  }

  /** Refuses frames whose columns the groups of the symmetry do not add up to. */
  public void requireFit(Matrix frame) {
    requireFit(frame.columns() / field().width());
  }

  /** Sums so many parts on all cores, in an order that does not depend on the threads. */
  public <T> T sum(Matrix like, int parts, IntFunction<T> part, BinaryOperator<T> add) {
    return map(like, parts, part).stream().reduce(add).orElseThrow();
  }

  /** Returns the change that takes y, and what goes with it, to its representative nearest to x. */
  public UnaryOperator<MatrixBuffer> toRepresentativeOf(Matrix x, Matrix y) {
    MatrixBuffer change = change(x, y);
    return a -> algebra.times(a, change);
  }

  /**
   * Carries a tangent to the end of a geodesic, within a projection of its coordinates if there is
   * one.
   */
  public MatrixBuffer transport(
      Matrix x, MatrixBuffer v, MatrixBuffer w, @Nullable UnaryOperator<MatrixBuffer> horizontal) {
    Flow.requireReach(algebra.norm(v) * Math.max(1, beta), 1);
    return new Transport(algebra, beta, new Span(algebra, Sharing.view(x), v), horizontal).carry(w);
  }

  /** Returns the representative of y that is nearest to x in the Frobenius norm. */
  public Matrix nearest(Matrix x, Matrix y) {
    return symmetry.nearest(algebra, x, y);
  }

  public Matrix standard(Matrix x) {
    return symmetry.standardRepresentative(algebra, x);
  }
}
