package org.stiefel4j.internal.samples;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.minimize.Domain;
import org.stiefel4j.internal.minimize.Evaluator;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.internal.minimize.Value;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * A caller's function of one or more frames, each in a space of its own. Its gradients stay partial
 * derivatives, which a step meets by the plain dot product, so no mass is ever inverted; the metric
 * is the preconditioner unless the caller has one.
 */
public final class ForeignCost implements Domain, Evaluator<ForeignCost.Visited> {
  /** The entries that the remembered steps may hold together, so that their sums stay brief. */
  private static final int REMEMBERED = 60_000;

  private static final int MOST_GROWTH = 20;
  private static final int CHECKED_DIRECTIONS = 3;

  /** A random move has this length along each direction, up to the second in all. */
  private static final double MOVE = 0.01;

  private static final double LONGEST_MOVE = 0.07;

  private final List<Space> spaces;
  private final FrameDomain parts;
  private final Source source;

  /** What makes the start's gradient one. */
  private double scale;

  private boolean single = true;
  private int evaluations;

  /** How fast the gradient changed along a random move, which sets the size of its rounding. */
  private double curvature;

  /** A cost with its partial derivatives in each frame. */
  public record CostAndPartials(double cost, List<MatrixBuffer> partials) {}

  /** What the caller supplies. The last two return null if there is no such function. */
  public interface Source {
    CostAndPartials at(List<Matrix> point);

    @Nullable UnaryOperator<List<MatrixBuffer>> hessian(List<Matrix> point);

    @Nullable UnaryOperator<List<MatrixBuffer>> preconditioner(List<Matrix> point);
  }

  /** A point with its reading, and the norm of the gradient in the caller's units. */
  public record Visited(
      ForeignCost owner,
      List<Matrix> point,
      CostAndPartials reading,
      MatrixBuffer gradient,
      double norm)
      implements Value {
    @Override
    public Fidelity fidelity() {
      return Fidelity.FULL;
    }

    @Override
    public double cost() {
      return owner.scale * reading.cost;
    }

    @Override
    public double gradientNorm() {
      return owner.scale * norm;
    }

    /** Returns the root mean square length of a column, which is one unless there is a mass. */
    public double columnLength() {
      return longest() / Math.sqrt(point.stream().mapToInt(Matrix::columns).sum());
    }

    /** Returns the norm, in the caller's units, below which a gradient is only rounding. */
    public double gradientRounding() {
      return (owner.isSingle() ? 2e-7 : 4e-15) * (normOf(reading.partials) + owner.curvature);
    }

    /** Returns the error of the cost in the caller's units. */
    public double costRounding() {
      return (owner.isSingle() ? 2e-7 : 1e-14) * Math.abs(reading.cost)
          + gradientRounding() * columnLength();
    }

    @Override
    public double noise(double tolerance) {
      return owner.scale * costRounding();
    }

    @Override
    public double longest() {
      return normOf(Lists.map(point, Sharing::view));
    }

    @Override
    public boolean isForeign() {
      return true;
    }

    @Override
    public @Nullable UnaryOperator<MatrixBuffer> hessian() {
      UnaryOperator<List<MatrixBuffer>> plain = owner.source.hessian(point);
      return plain == null ? null : v -> owner.hessian(this, plain, v);
    }

    @Override
    public UnaryOperator<MatrixBuffer> preconditioner() {
      return force -> owner.precondition(point, force);
    }
  }

  public ForeignCost(List<Space> spaces, List<Matrix> like, Source source) {
    this.spaces = spaces;
    parts = new FrameDomain(spaces.get(0), like);
    this.source = source;
  }

  /** Tells whether every cost so far has been a number in single precision. */
  public boolean isSingle() {
    return single && evaluations > 2;
  }

  private static double normOf(List<MatrixBuffer> parts) {
    return parts.stream().mapToDouble(MatrixBuffer::norm).reduce(0, Math::hypot);
  }

  private <T> List<T> each(IntFunction<T> map) {
    return Lists.tabulate(spaces.size(), map);
  }

  private CostAndPartials read(List<Matrix> point) {
    Checks.notInterrupted();
    evaluations++;
    CostAndPartials reading = source.at(point);
    single &= (float) reading.cost == reading.cost || Double.isNaN(reading.cost);
    return reading;
  }

  @Override
  public Visited at(List<Matrix> point, Fidelity fidelity) {
    CostAndPartials reading = read(point);
    List<MatrixBuffer> kept =
        each(j -> spaces.get(j).cotangent(point.get(j), reading.partials.get(j)));
    double norm = Double.isFinite(reading.cost) ? 0 : Double.NaN;
    for (int j = 0; j < kept.size(); j++) {
      norm = Math.hypot(norm, kept.get(j).norm() / spaces.get(j).field().stretch());
    }
    if (scale == 0) {
      scale = norm > Double.MIN_NORMAL ? 1 / norm : 1;
    }
    return new Visited(this, point, reading, scaled(kept), norm);
  }

  /**
   * Starts a small random move away from a point that another cost has visited.
   *
   * @param share the share of the usual length
   */
  public Visited beside(Visited from, double share, RandomGenerator random) {
    List<Matrix> point = from.point;
    double dimension = Vectors.sum(point.size(), j -> spaces.get(j).dimension(point.get(j)));
    double length = share * Math.min(LONGEST_MOVE, MOVE * Math.sqrt(dimension));
    List<MatrixBuffer> way = randomWay(point, random);
    IntFunction<MatrixBuffer> move =
        j -> spaces.get(j).tangent(point.get(j), way.get(j)).scale(length);
    Visited moved = at(each(j -> spaces.get(j).exp(point.get(j), move.apply(j))), Fidelity.FULL);
    curvature = length == 0 ? 0 : Math.max(0, moved.norm - from.norm) / length;
    return moved;
  }

  /**
   * Refuses a cost that changes with the representative of a frame. It looks beside the start,
   * since at the start itself the gradient may be symmetric by chance, or nothing but rounding.
   */
  public void requireInvariant(Visited start, RandomGenerator random) {
    IntPredicate hasTurns =
        j -> spaces.get(j).dimension(start.point.get(j)) < unalignedDimension(j, start.point);
    if (IntStream.range(0, spaces.size()).anyMatch(hasTurns)) {
      Visited moved = beside(start, 1, random);
      for (int j = 0; j < spaces.size(); j++) {
        Space own = spaces.get(j);
        MatrixBuffer partials = moved.reading.partials.get(j);
        own.symmetry().requireInvariant(own.algebra(), moved.point.get(j), partials, "The cost");
      }
    }
  }

  /** Draws a tangent of norm one at each frame that can move. */
  private List<MatrixBuffer> randomWay(List<Matrix> point, RandomGenerator random) {
    IntFunction<MatrixBuffer> draw = j -> spaces.get(j).randomTangent(point.get(j), random);
    return each(
        j -> unalignedDimension(j, point) == 0 ? Buffers.shaped(point.get(j)) : draw.apply(j));
  }

  private int unalignedDimension(int frame, List<Matrix> point) {
    return spaces.get(frame).unaligned().dimension(point.get(frame));
  }

  /** A complex entry is stored twice, and so counts half. */
  private MatrixBuffer scaled(List<MatrixBuffer> partials) {
    return FrameDomain.joined(each(j -> partials.get(j).scale(scale / width(j))));
  }

  private MatrixBuffer hessian(
      Visited at, UnaryOperator<List<MatrixBuffer>> plain, MatrixBuffer direction) {
    List<MatrixBuffer> moves = parts.each(direction, (j, own) -> own.copy());
    List<MatrixBuffer> images = plain.apply(moves);
    IntFunction<MatrixBuffer> bent =
        j -> {
          Algebra algebra = spaces.get(j).algebra();
          MatrixBuffer x = Sharing.view(at.point.get(j));
          MatrixBuffer bend = Buffers.sym(algebra.cross(x, at.reading.partials.get(j)));
          return algebra.accumulate(images.get(j).copy(), -1, algebra.weighted(moves.get(j)), bend);
        };
    return scaled(each(j -> spaces.get(j).cotangent(at.point.get(j), bent.apply(j))));
  }

  private MatrixBuffer precondition(List<Matrix> point, MatrixBuffer force) {
    UnaryOperator<List<MatrixBuffer>> own = source.preconditioner(point);
    List<MatrixBuffer> whole = parts.each(force, (j, part) -> part.copy().scale(width(j)));
    if (own == null && spaces.get(0).algebra().mass() == null) {
      // The step is projected afterwards, so what is off the tangent space need not be cut here.
      double factor = 1 / spaces.get(0).beta();
      return FrameDomain.joined(
          each(j -> spaces.get(j).withSkewPart(point.get(j), whole.get(j), factor)));
    }
    List<MatrixBuffer> kept = each(j -> spaces.get(j).cotangent(point.get(j), whole.get(j)));
    List<MatrixBuffer> steps = own == null ? kept : own.apply(kept);
    return FrameDomain.joined(each(j -> spaces.get(j).tangent(point.get(j), steps.get(j))));
  }

  @Override
  public List<Matrix> moved(List<Matrix> point, MatrixBuffer step) {
    return parts.each(step, (j, own) -> spaces.get(j).stepFrom(point.get(j), own));
  }

  @Override
  public MatrixBuffer tangent(List<Matrix> point, MatrixBuffer step) {
    return FrameDomain.joined(
        parts.each(step, (j, own) -> spaces.get(j).tangent(point.get(j), own)));
  }

  @Override
  public MatrixBuffer carried(List<Matrix> point, MatrixBuffer change) {
    return FrameDomain.joined(
        parts.each(change, (j, own) -> spaces.get(j).cotangent(point.get(j), own)));
  }

  @Override
  public int memory() {
    long entries = parts.like().stream().mapToLong(one -> (long) one.rows() * one.columns()).sum();
    // A descent that takes long is ill conditioned, and only a longer memory cures that.
    double growth = Math.min(MOST_GROWTH, Math.max(1, Math.pow(evaluations / 150.0, 2)));
    return (int) Math.max(10, growth * Math.min(40, REMEMBERED / (double) entries));
  }

  /**
   * Returns the relative error of the gradient against central differences along a few tangents, at
   * the step length that suits it best.
   */
  public double gradientError(List<Matrix> point) {
    CostAndPartials here = read(point);
    RandomGenerator random = Buffers.seeded(0);
    double gaps = 0;
    double sizes = 0;
    for (int direction = 0; direction < CHECKED_DIRECTIONS; direction++) {
      List<MatrixBuffer> way = randomWay(point, random);
      List<MatrixBuffer> partials = here.partials;
      double claimed = Vectors.sum(way.size(), j -> way.get(j).dot(partials.get(j)) / width(j));
      double gap = Double.NaN;
      double seen = 0;
      for (double h : new double[] {1e-2, 1e-4, 1e-6}) {
        double gradientNorm = (costAlong(point, way, h) - costAlong(point, way, -h)) / (2 * h);
        if (Double.isFinite(gradientNorm) && !(Math.abs(gradientNorm - claimed) >= gap)) {
          gap = Math.abs(gradientNorm - claimed);
          seen = gradientNorm;
        }
      }
      gaps = Math.hypot(gaps, gap);
      // Near a minimum both slopes vanish, and their rounding is that of the partial derivatives.
      double floor = 1e-5 * here.partials.stream().mapToDouble(MatrixBuffer::norm).sum();
      sizes = Math.hypot(sizes, Math.max(floor, Math.max(Math.abs(seen), Math.abs(claimed))));
    }
    return gaps == 0 ? 0 : gaps / sizes;
  }

  private double costAlong(List<Matrix> point, List<MatrixBuffer> way, double h) {
    return read(each(j -> spaces.get(j).exp(point.get(j), way.get(j).copy().scale(h)))).cost;
  }

  private int width(int frame) {
    return spaces.get(frame).field().width();
  }
}
