package org.stiefel4j.internal.alignment;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.accumulators.Accumulator;
import org.stiefel4j.internal.accumulators.Centrality;
import org.stiefel4j.internal.accumulators.FrameBound;
import org.stiefel4j.internal.accumulators.SpanBound;
import org.stiefel4j.internal.accumulators.Summands;
import org.stiefel4j.internal.accumulators.VarianceBound;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.geometry.Blocks;
import org.stiefel4j.internal.geometry.Factors;
import org.stiefel4j.internal.geometry.RelativeRotation;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.internal.tile.Tile;
import org.stiefel4j.internal.tile.Tiles;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * What is arbitrary in a frame: a group of p×p matrices G, for which X and X·G are two
 * representatives of one point. It does the work that depends on the group, or hands out the object
 * that does, so that no code elsewhere asks which one it is.
 */
public abstract class Symmetry implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * The shares of a direction that may turn its frame's representative by rounding, and do so by
   * intent.
   */
  private static final double ROUNDED_TURN = 1e-4;

  private static final double MEANT_TURN = 1e-3;

  /** Whether a column with the other sign is the same point, and may stand in another's place. */
  final boolean flips;

  final boolean moves;

  Symmetry(boolean flips, boolean moves) {
    this.flips = flips;
    this.moves = moves;
  }

  public static Symmetry none() {
    return Symmetries.NONE;
  }

  /**
   * Returns a frame with each column in its standard sign or phase, whatever the symmetry in use.
   */
  public static Matrix withStandardSigns(Algebra algebra, Matrix frame) {
    return Symmetries.SIGNS.over(algebra.field()).standardRepresentative(algebra, frame);
  }

  /**
   * Returns the solver that finds the shortest geodesic over all the representatives of the target.
   */
  public abstract Solver solver(Solver method);

  /** Returns the G for which Y·G is nearest to X in the Frobenius norm, given XᵀY. */
  public abstract MatrixBuffer nearestChange(Algebra algebra, MatrixBuffer overlaps);

  /** Returns the G of {@link #nearestChange} for each of a tile of overlaps. */
  public Tile nearestChanges(Tile overlaps) {
    return flips && !moves
        ? Factors.phases(overlaps)
        : overlaps.map(m -> nearestChange(overlaps.tiles().algebra(), m));
  }

  /** Returns the representative of each Y that is nearest to its X. It may overwrite Y. */
  public Tile nearest(Tile x, Tile y) {
    return y.times(nearestChanges(x.overlap(y)));
  }

  /** Returns the representative of Y that is nearest to the reference in the Frobenius norm. */
  public Matrix nearest(Algebra algebra, Matrix reference, Matrix y) {
    MatrixBuffer overlaps = algebra.overlap(Sharing.view(reference), Sharing.view(y));
    return Sharing.freeze(algebra.times(Sharing.view(y), nearestChange(algebra, overlaps)));
  }

  /** Returns the one representative of a frame that all its representatives share. */
  public abstract Matrix standardRepresentative(Algebra algebra, Matrix frame);

  /**
   * Returns the tangent at X nearest to a matrix, less the part that only changes X's
   * representative.
   */
  public MatrixBuffer tangent(Algebra algebra, MatrixBuffer x, MatrixBuffer a) {
    return horizontal(algebra, a, x, algebra.overlap(x, a));
  }

  /** Returns A with only the horizontal skew part left of its part X·M along a frame. */
  public MatrixBuffer horizontal(Algebra algebra, MatrixBuffer a, MatrixBuffer x, MatrixBuffer m) {
    Tile given = Tiles.of(algebra, a);
    Tiles tiles = given.tiles();
    return algebra.restricted(
        given.copy().accumulate(-1, tiles.repeat(x), vertical(tiles.repeat(m))).get(0));
  }

  /**
   * Returns the part of XᵀA that no horizontal tangent has: its symmetric part, and what turns a
   * group.
   */
  public Tile vertical(Tile m) {
    Blocks turning = turning(m.tiles().algebra().field(), m.columns());
    Tile part = m.sym();
    for (int b = 0; turning != null && b < turning.count(); b++) {
      int at = turning.start(b);
      part.setBlock(at, at, m.block(at, at, turning.size(b), turning.size(b)));
    }
    return part;
  }

  /**
   * Refuses the partial derivatives of a function that changes with the representative of its
   * frame.
   */
  public void requireInvariant(Algebra algebra, Matrix x, MatrixBuffer partials, String subject) {
    Blocks turning = turning(algebra.field(), x.columns());
    if (turning != null
        && turning.keepDiagonal(Buffers.skew(algebra.cross(Sharing.view(x), partials))).norm()
            > MEANT_TURN * partials.norm() * x.norm() / Math.sqrt(x.columns())) {
      throw Checks.refusal(
          "%s changes with the basis or the phases of a frame, which the alignment calls"
              + " arbitrary.",
          subject);
    }
  }

  /**
   * Returns the projection of coordinates [Ω; K] on those that turn no group, if any may turn. A
   * geodesic that changes the representative of its frame is no logarithm under the symmetry, so
   * along it every direction counts.
   */
  public @Nullable UnaryOperator<MatrixBuffer> horizontalAlong(
      Algebra algebra, MatrixBuffer x, MatrixBuffer v, double slack) {
    Blocks turning = turning(algebra.field(), x.columns());
    if (turning == null) {
      return null;
    }
    double turn = turning.keepDiagonal(algebra.overlap(x, v)).norm();
    double length = algebra.norm(v);
    if (turn <= Math.max(slack, ROUNDED_TURN * length)) {
      return c -> turning.clearDiagonal(c.copy());
    }
    // The two answers differ, so input between them can have neither.
    if (turn < MEANT_TURN * length) {
      throw Checks.refusal(
          "The direction changes the form of its frame by %s of its length, which is too much for"
              + " rounding and too little to be meant. Project it first.",
          Checks.figure(turn / length));
    }
    return null;
  }

  /** Returns the groups, among so many real columns, that may turn continuously, if any may. */
  public @Nullable Blocks turning(Field field, int columns) {
    return null;
  }

  /**
   * Returns the groups of columns that may turn or, if none may, each column as a group of its own.
   */
  public Blocks groups(Field field, int columns) {
    Blocks turning = turning(field, columns);
    return turning != null
        ? turning
        : Blocks.of(Collections.nCopies(columns / field.width(), 1), field);
  }

  /**
   * Returns the groups of columns whose spans all representatives share, or null if there is one
   * representative.
   */
  public @Nullable Blocks spans(Field field, int columns) {
    Blocks turning = moves ? new Blocks(new int[] {0, columns}) : turning(field, columns);
    return turning != null || !flips ? turning : groups(field, columns);
  }

  /** Returns the dimension of the horizontal tangents of n×p frames over a field. */
  public int dimension(Field field, int n, int p) {
    Blocks turning = turning(field, field.width() * p);
    int vertical = 0;
    for (int b = 0; turning != null && b < turning.count(); b++) {
      vertical += field.turnDimension(turning.size(b) / field.width());
    }
    return field.width() * (n - p) * p + field.turnDimension(p) - vertical;
  }

  /** Returns the same symmetry of frames over a field. */
  public Symmetry over(Field field) {
    return this;
  }

  /**
   * Returns a new turn between orientations in space, if quaternions can tell their
   * representatives.
   */
  public @Nullable RelativeRotation turn() {
    return moves ? null : new RelativeRotation(flips);
  }

  /** Returns a lower bound on the distance of a pair that could not be joined. */
  public double lowerBound(Request request) {
    return request.span().grassmannDistance();
  }

  /** Returns a start for a centre, from up to so many passes that need no logarithm. */
  public Matrix start(Summands frames, Matrix seed, int rounds) {
    return ChordalMean.from(this, frames, seed, rounds).frame();
  }

  /** Returns different starts for a centre, best first, from so many trials among some seeds. */
  public List<Matrix> restarts(Summands frames, List<Matrix> seeds, int trials) {
    return ChordalMean.best(this, frames, seeds, trials);
  }

  /** Returns the sums that rank frames like this one, unless they would be too large or alike. */
  public Optional<Accumulator.Maker<Centrality>> ranking(Algebra algebra, Matrix like) {
    return Centrality.maker(algebra, like, flips, moves);
  }

  /** Returns the bounds on a variance under a metric, the tightest first. */
  public List<Accumulator.Maker<VarianceBound>> varianceBounds(
      Algebra algebra, double beta, Matrix like) {
    boolean dense = algebra.isDense(like.rows());
    int p = like.columns();
    Accumulator.Maker<VarianceBound> spans = () -> new SpanBound(dense);
    return dense && beta == 0.5 && !moves && FrameBound.fits(like, flips)
        ? List.of(() -> new FrameBound(p, flips), spans)
        : List.of(spans);
  }

  /**
   * Returns a lower bound on the mean squared chord from any frame to these, in their best
   * representatives.
   */
  public double leastChord(Summands frames, Matrix like) {
    return 0;
  }

  /**
   * Returns the representative of a centre that its frames agree on; its standard representative
   * settles the rest.
   */
  public abstract Matrix agreedRepresentative(Algebra algebra, Matrix center, List<Matrix> frames);

  /**
   * Returns a number that is the same for all the representatives of a row vector, and else looks
   * random.
   */
  abstract double invariantOf(double[] row, RandomGenerator random);

  /**
   * Returns a number from 0 to 1 that is the same for all the representatives of a frame, rounding
   * aside, and otherwise looks random. Unlike their overlaps, it depends on the coordinates.
   */
  public double key(Matrix frame) {
    double[] entries = Sharing.view(frame).data();
    int p = frame.columns();
    double[] probes = new double[p];
    SplittableRandom random = new SplittableRandom(1);
    for (int row = 0; row < entries.length; row += p) {
      double weight = random.nextDouble() - 0.5;
      for (int j = 0; j < p; j++) {
        probes[j] += weight * entries[row + j];
      }
    }
    return Centrality.scrambled(invariantOf(probes, random));
  }

  /**
   * Returns a value that no representative's trace XᵀY·G exceeds, given XᵀY and its squared norm.
   */
  public abstract double greatestTrace(MatrixBuffer overlaps, double squaredNorm);

  /**
   * Returns the widest angle that a column can make with another frame's, in its nearest
   * representative.
   */
  public double widestAngle() {
    return flips ? Math.PI / 2 : Math.PI;
  }

  /** Returns a bound on the distance between any two n×p frames that can be joined. */
  public double diameter(double beta, int n, int p) {
    // A path is at most π/2 times as long as its chord, and a chord is at most 2 or √2 a column.
    double column = p == 1 ? widestAngle() : Math.PI * Math.sin(widestAngle() / 2);
    return column * Math.sqrt(p * Math.max(1, beta));
  }

  /**
   * Returns Afsari's radius: frames within it of a centre have no other mean or median. It is half
   * the lesser of the injectivity radius and π/√curvature, and a symmetry shortens the former to
   * half the distance between two representatives of a frame.
   */
  public abstract double uniqueRadius(double beta, int p);
}
