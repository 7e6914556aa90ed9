package org.stiefel4j.internal.geometry;

import static java.util.Objects.requireNonNull;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Angles;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/**
 * The geodesic exp(tV) at many times, from one decomposition, with the adjoint of its derivatives.
 * Its generator is A = [2βΩ −Kᵀ; K 0], and its twist R = exp((1 − 2β)tΩ).
 */
public final class Ray {
  private final Algebra algebra;
  private final double beta;
  final Span span;
  private final int p;
  private final double speed;
  final SkewSchur planes;
  private final MatrixBuffer upper;
  final @Nullable SkewSchur twist;

  public Ray(Algebra algebra, double beta, MatrixBuffer x, MatrixBuffer v) {
    this.algebra = algebra;
    this.beta = beta;
    p = x.columns();
    span = new Span(algebra, x, v);
    MatrixBuffer velocity = Tangents.projectCoordinates(span.coordinates().copy());
    speed = velocity.norm() * Math.max(1, beta);
    planes = SkewSchur.of(algebra, Tangents.generator(beta, velocity));
    upper = algebra.rows(planes.basis(), 0, p);
    twist = twistOf(algebra, beta, velocity);
  }

  /** The canonical metric has none. */
  static @Nullable SkewSchur twistOf(Algebra algebra, double beta, MatrixBuffer velocity) {
    return beta == 0.5 ? null : SkewSchur.of(algebra, Buffers.top(velocity).scale(1 - 2 * beta));
  }

  /** One point of the geodesic, by its coordinates and its twist. */
  public record Stop(double time, MatrixBuffer coordinates, @Nullable MatrixBuffer twist) {}

  public Stop stopAt(double time) {
    Flow.requireReach(speed, time);
    MatrixBuffer plain = planes.flow(algebra, time, p);
    MatrixBuffer turn = twistAt(time);
    return new Stop(
        time, algebra.restricted(turn == null ? plain : algebra.times(plain, turn)), turn);
  }

  public MatrixBuffer frameAt(Stop stop) {
    return span.lift(stop.coordinates);
  }

  /** Returns the twist R, which the canonical metric lacks. */
  @Nullable MatrixBuffer twistAt(double time) {
    return twist == null ? null : twist.flow(algebra, time, p);
  }

  /** Returns tΦR, by which a change of velocity outside the span is multiplied, given R. */
  MatrixBuffer outward(double t, @Nullable MatrixBuffer turn) {
    DoubleUnaryOperator even = angle -> t * Angles.sinc(t * angle);
    DoubleUnaryOperator odd = angle -> t * Math.sin(t * angle / 2) * Angles.sinc(t * angle / 2);
    MatrixBuffer phi = algebra.outer(planes.times(algebra, upper, even, odd), upper);
    return turn == null ? phi : algebra.times(phi, turn);
  }

  /** Returns sums that are still zero. */
  public Pull pull(int rows) {
    return new Pull(rows);
  }

  /**
   * The gradients of Σ w·⟨r, exp(tV)⟩, under the metric, for tangents r at points of the geodesic.
   * One is in V. The other is in X, which takes V along by the rotation that moves it.
   */
  public final class Pull {
    /** The sums of r times p×p factors, and the coordinates that are still to be added to them. */
    private final MatrixBuffer ofVelocity;

    private final MatrixBuffer ofBase;
    private final MatrixBuffer velocityInside;
    private final MatrixBuffer baseInside;

    /** The gradients in the generator and in the twist's, each in its own planes. */
    private final MatrixBuffer ofGenerator;

    private final MatrixBuffer ofTwist;

    private Pull(int rows) {
      int order = planes.basis().rows();
      ofVelocity = MatrixBuffer.zeros(rows, p);
      ofBase = MatrixBuffer.zeros(rows, p);
      velocityInside = MatrixBuffer.zeros(order, p);
      baseInside = MatrixBuffer.zeros(order, p);
      ofGenerator = MatrixBuffer.zeros(order, order);
      ofTwist = MatrixBuffer.zeros(p, p);
    }

    public void add(Stop stop, double weight, MatrixBuffer r) {
      double t = stop.time;
      MatrixBuffer end = stop.coordinates;
      MatrixBuffer inside = span.coordinatesOf(r);
      MatrixBuffer extra = algebra.times(end, algebra.cross(end, inside)).scale(beta - 1);
      MatrixBuffer lowered = inside.copy().add(1, extra);
      MatrixBuffer outward = outward(t, stop.twist);
      algebra.multiply(Transpose.RIGHT, weight, r, outward, 1, ofVelocity);
      algebra.multiply(Transpose.RIGHT, -weight, inside, outward, 1, velocityInside);
      algebra.multiply(Transpose.RIGHT, weight, r, Buffers.top(end), 1, ofBase);
      algebra.multiply(Transpose.RIGHT, weight, extra, Buffers.top(end), 1, baseInside);
      algebra.multiply(Transpose.RIGHT, -weight, end, Buffers.top(lowered), 1, baseInside);
      MatrixBuffer untwisted = stop.twist == null ? lowered : algebra.outer(lowered, stop.twist);
      ofGenerator.add(weight * t, fromHalfWay(planes, t, untwisted, upper));
      if (twist != null) {
        MatrixBuffer seen = algebra.times(requireNonNull(stop.twist), algebra.cross(end, lowered));
        ofTwist.add(weight * t, fromHalfWay(twist, t, seen, twist.basis()));
      }
    }

    /** Applies the adjoint of exp's derivative at tA to C·[I 0], given the basis's first rows. */
    private MatrixBuffer fromHalfWay(
        SkewSchur of, double t, MatrixBuffer c, MatrixBuffer firstRows) {
      DoubleUnaryOperator cosine = angle -> Math.cos(t * angle / 2);
      MatrixBuffer left =
          of.times(algebra, algebra.cross(c, of.basis()), cosine, angle -> Math.sin(t * angle / 2));
      MatrixBuffer right = of.times(algebra, firstRows, cosine, angle -> -Math.sin(t * angle / 2));
      MatrixBuffer middle = algebra.cross(left, right);
      SkewSchur scaled = new SkewSchur(of.basis(), Vectors.map(of.angles(), angle -> t * angle));
      return Commutator.sinc(algebra, scaled).apply(Buffers.mix(1, 0, middle, middle), 0);
    }

    /**
     * Returns the gradient in V, as the matrix whose plain inner product with a change gives it.
     */
    public MatrixBuffer inVelocity() {
      MatrixBuffer columns = algebra.times(planes.basis(), algebra.outer(ofGenerator, upper));
      MatrixBuffer skewPart = Buffers.top(columns).scale(2 * beta);
      if (twist != null) {
        skewPart.add(1 - 2 * beta, algebra.fromBasis(twist.basis(), ofTwist));
      }
      return span.lift(columns.scale(2).setBlock(0, 0, skewPart).add(1, velocityInside))
          .add(1, ofVelocity);
    }

    /** Returns the partial derivatives in X, in which the part in its span counts twice. */
    public MatrixBuffer inBase() {
      return span.lift(baseInside).add(1, ofBase);
    }
  }
}
