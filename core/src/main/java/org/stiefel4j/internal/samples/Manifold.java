package org.stiefel4j.internal.samples;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.alignment.Symmetry;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.geometry.Blocks;
import org.stiefel4j.internal.geometry.Flow;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.geometry.RelativeRotation;
import org.stiefel4j.internal.geometry.Velocities;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.internal.minimize.Minimizer;
import org.stiefel4j.internal.tile.Tile;
import org.stiefel4j.internal.tile.Tiles;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * The geometry of frames of one shape in a space. This class is the general case, whose logarithms
 * take a search. {@link Spans}, {@link Sphere} and {@link RotationGroup} replace what they have a
 * closed form for.
 */
public class Manifold {
  /**
   * Where less than this share of a squared norm is left by a projection, what is left is mostly
   * rounding.
   */
  private static final double CANCELLED = 1e-6;

  /**
   * The entries of the frames in one panel of a table, each of which is copied into another
   * representative.
   */
  private static final long COPIED_ENTRIES =
      Math.min(
          1 << 24,
          Runtime.getRuntime().maxMemory() / 128 / Runtime.getRuntime().availableProcessors());

  final Space space;
  private final SearchPlan plan;

  Manifold(Space space, SearchPlan plan) {
    this.space = space;
    this.plan = plan;
  }

  /** Makes the one choice among the manifolds. The shape is that of the frames' real form. */
  static Manifold of(Space space, int rows, int columns) {
    Symmetry symmetry = space.symmetry();
    Field field = space.field();
    if (!space.execution().isAuto()) {
      return general(space);
    }
    if (columns == 1) {
      return new Sphere(space, symmetry.spans(field, 1) != null);
    }
    Blocks turning = symmetry.turning(field, columns);
    if (turning != null && turning.count() == 1) {
      return new Spans(space, SearchPlan.OF_SPANS);
    }
    boolean spatial =
        RelativeRotation.covers(rows, columns, space.beta()) && symmetry.turn() != null;
    return spatial && space.algebra().mass() == null ? new RotationGroup(space) : general(space);
  }

  static Manifold general(Space space) {
    return new Manifold(space, SearchPlan.GENERAL);
  }

  public Space space() {
    return space;
  }

  /** Returns how to search for a centre, which depends on what a pass over the frames costs. */
  public SearchPlan plan() {
    return plan;
  }

  /**
   * Returns the manifold for frames that are not held in this process, and so not in any quicker
   * form.
   */
  Manifold ofRemoteFrames() {
    return this;
  }

  ListedSamples samples(List<Matrix> frames, int[] places, double[] weights) {
    return new FrameSamples(this, frames, places, weights);
  }

  /** Returns a space that is the same on horizontal tangents, and may be quicker. */
  public Space ofHorizontals() {
    return space;
  }

  /** Tells whether the distances from a stationary point alone prove that it is the mean. */
  public boolean provesMean(LogSum sums) {
    return false;
  }

  /** Returns the error in a cost that changes so fast with distances up to the farthest. */
  public double noise(double passTolerance, double cost, double sensitivity, double farthest) {
    double error = Math.max(space.finer().tolerance(), passTolerance);
    return Math.abs(cost) * Math.min(1e-11, space.tolerance())
        + Math.max(Math.min(1e-13, error), error - 1e-11) * sensitivity;
  }

  public Minimizer.Budget limits(String subject, Runnable onUpdate) {
    boolean exact = plan.fidelity(Fidelity.after(1)).isFull() || !space.execution().isAuto();
    return new Minimizer.Budget(
        subject, space.tolerance(), space.execution().maxIterations(), exact, onUpdate);
  }

  /**
   * Overwrites matrices with the nearest tangents that do more than change the representative of
   * their frames.
   */
  public Tile project(Tile x, Tile a) {
    Tiles tiles = x.tiles();
    double[] squares = a.squares();
    tiles.require(i -> squares[i] < 1e200 && (squares[i] > 1e-200 || squares[i] == 0));
    Tile vertical = space.symmetry().vertical(x.overlap(a));
    double[] removed = vertical.squares();
    a.accumulate(-1, x, vertical);
    double[] excess = tiles.each(i -> removed[i] - (1 - CANCELLED) * tiles.width() * squares[i]);
    return tiles.largest(excess) > 0
        ? a.accumulate(-1, x, space.symmetry().vertical(x.overlap(a)))
        : a;
  }

  /** Returns the ends of the geodesics with these velocities. */
  public Tile exp(Velocities v) {
    return new Flow(space.beta(), v).pointsAt(1);
  }

  /** Returns the point at each time of the geodesic with one velocity. */
  public DoubleFunction<Matrix> geodesic(Matrix x, MatrixBuffer v) {
    Flow flow = new Flow(space.algebra(), space.beta(), Sharing.view(x), v);
    return time -> Orthonormal.computed(space.algebra(), flow.pointAt(time));
  }

  /** Returns the velocity at each time of the geodesic with one velocity. */
  public DoubleFunction<MatrixBuffer> velocities(Matrix x, MatrixBuffer v) {
    return new Flow(space.algebra(), space.beta(), Sharing.view(x), v)::velocityAt;
  }

  /**
   * Returns how a point of a geodesic moves when its two ends do: the Jacobi field with those
   * values at the ends. It is null if they are conjugate.
   */
  public @Nullable MatrixBuffer jacobiField(
      Segment way, MatrixBuffer atStart, MatrixBuffer atEnd, double time) {
    MatrixBuffer first = drawnBy(atEnd, way.start, way.velocity, time);
    MatrixBuffer second = drawnBy(atStart, way.end, way.endVelocity().scale(-1), 1 - time);
    return first == null || second == null ? null : first.add(1, second);
  }

  private @Nullable MatrixBuffer drawnBy(
      MatrixBuffer move, Matrix fixed, MatrixBuffer way, double time) {
    MatrixBuffer change = space.differential(fixed, way).ofLog(move, null);
    return change == null
        ? null
        : space.differential(fixed, way.copy().scale(time)).ofExp(change.scale(time));
  }

  /** Returns the formula for logarithms, or nothing if each takes a search. */
  public Optional<BinaryOperator<Tile>> logarithms() {
    return Optional.empty();
  }

  /**
   * Returns the formula for the partial derivatives of the squared distance in both frames, if
   * logarithms have one.
   */
  public Optional<BiFunction<Tile, Tile, List<Tile>>> distanceGradients() {
    return logarithms()
        .map(
            log ->
                (x, y) ->
                    List.of(
                        Velocities.of(x, log.apply(x, y)).scaled(space.beta()).scale(-2),
                        Velocities.of(y, log.apply(y, x)).scaled(space.beta()).scale(-2)));
  }

  /** Returns the formula for distances, or nothing if each takes a search. */
  public Optional<BiFunction<Tile, Tile, double[]>> distances() {
    return Optional.empty();
  }

  /**
   * Returns the formula that carries tangents along directions, or nothing if each takes an
   * integration.
   */
  public Optional<BiFunction<Velocities, Velocities, Tile>> transport() {
    return Optional.empty();
  }

  /** The gradients of ½·Σ wᵢ·d(exp_X(Σ tᵢⱼ·Vⱼ), Yᵢ)², for some frames Yᵢ. */
  public interface RegressionGradients {
    /**
     * Returns the gradient in X, which takes the directions along as it turns, and then those in
     * each Vⱼ. It returns nothing if the model cannot be joined to the frames.
     *
     * @param model X and then the directions
     * @param distances receives each frame's distance from the model
     */
    Optional<List<MatrixBuffer>> at(List<Matrix> model, double[] distances);
  }

  /** Takes a row of the tᵢⱼ for each frame. Without a formula, the result always gives nothing. */
  public RegressionGradients regressionGradients(
      MatrixBuffer covariates, List<Matrix> frames, double[] weights) {
    return (model, distances) -> Optional.empty();
  }

  /**
   * Returns the distances from some frames to others, with NaN for each pair that is left to the
   * solver. Where the two lists are one, only those above the diagonal are needed.
   */
  public Optional<MatrixBuffer> table(List<Matrix> xs, List<Matrix> ys) {
    return Optional.empty();
  }

  /** Returns how many frames like this one a table can take on each side at once. */
  public long mostInTable(Matrix like) {
    return COPIED_ENTRIES / like.rows() / like.columns();
  }
}
