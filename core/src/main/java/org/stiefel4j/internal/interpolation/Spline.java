package org.stiefel4j.internal.interpolation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.geometry.Span;
import org.stiefel4j.internal.samples.Segment;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Cubic Bézier pieces, by De Casteljau's construction on geodesics, that share their velocities. A
 * piece is prepared when it is first needed.
 */
public final class Spline extends CubicCurve {
  /**
   * The control points span at most four times their columns, which are worth taking in place of
   * more rows than this.
   */
  private static final int TALL = 8;

  private final List<Polygon> controls;

  /** The three sides of a piece's control polygon, in orthonormal coordinates if it has a basis. */
  private record Polygon(Space space, List<Segment> sides, @Nullable MatrixBuffer basis) {
    MatrixBuffer lifted(MatrixBuffer a) {
      return basis == null ? a : space.algebra().restricted(space.algebra().times(basis, a));
    }

    Matrix at(double fraction) {
      Matrix middle = sides.get(1).at(fraction);
      Matrix first = between(sides.get(0).at(fraction), middle, fraction);
      return between(first, between(middle, sides.get(2).at(fraction), fraction), fraction);
    }

    MatrixBuffer rateAt(double fraction) {
      List<Moving> points =
          Lists.map(sides, side -> new Moving(side.at(fraction), side.velocityAt(fraction)));
      Moving first = between(points.get(0), points.get(1), fraction);
      return between(first, between(points.get(1), points.get(2), fraction), fraction).rate;
    }

    private Matrix between(Matrix from, Matrix to, double fraction) {
      return Segment.between(space, from, to).at(fraction);
    }

    /** The point moves along its geodesic, and with each of the geodesic's two ends. */
    private Moving between(Moving from, Moving to, double fraction) {
      Segment way = Segment.between(space, from.frame, to.frame);
      MatrixBuffer drawn =
          space.manifold(from.frame).jacobiField(way, from.rate, to.rate, fraction);
      if (drawn == null) {
        throw new IllegalArgumentException(
            "The spline has no velocity there, since its samples are too far apart.");
      }
      return new Moving(way.at(fraction), drawn.add(1, way.velocityAt(fraction)));
    }
  }

  /** A frame with its derivative in the fraction. */
  private record Moving(Matrix frame, MatrixBuffer rate) {}

  public Spline(GeodesicPath path) {
    super(path, Lazy.list(path.pieces().size() + 1, sample -> parabolicVelocity(path, sample)));
    controls = Lazy.list(path.pieces().size(), this::controlPolygon);
  }

  private Polygon controlPolygon(int piece) {
    double third = path.duration(piece) / 3;
    Matrix start = path.sample(piece);
    List<Matrix> given =
        List.of(start, along(piece, third), along(piece + 1, -third), path.sample(piece + 1));
    boolean tall = start.rows() >= TALL * start.columns();
    MatrixBuffer basis = tall ? Span.basisOf(space.algebra(), given) : null;
    Space own = basis == null ? space : space.inCoordinates();
    List<Matrix> points =
        basis == null
            ? given
            : Lists.map(
                given,
                x ->
                    Orthonormal.computed(
                        own.algebra(), space.algebra().overlap(basis, Sharing.view(x))));
    return new Polygon(
        own, Lists.tabulate(3, i -> Segment.between(own, points.get(i), points.get(i + 1))), basis);
  }

  /** Returns the velocity at a sample of the parabola through it and its neighbours. */
  private static MatrixBuffer parabolicVelocity(GeodesicPath path, int sample) {
    int count = path.pieces().size();
    if (sample > 0 && sample < count) {
      double share =
          path.duration(sample - 1) / (path.duration(sample - 1) + path.duration(sample));
      return leaving(path, sample).scale(share).add(1 - share, arriving(path, sample - 1));
    }
    MatrixBuffer secant = sample == 0 ? leaving(path, 0) : arriving(path, count - 1);
    if (count == 1) {
      return secant;
    }
    // A parabola's mean velocity over a piece is the mean of those at its ends.
    Space space = path.space();
    int inner = sample == 0 ? 1 : count - 1;
    Segment outer = path.pieces().get(sample == 0 ? 0 : inner);
    MatrixBuffer way = sample == 0 ? outer.endVelocity().scale(-1) : outer.velocity;

    MatrixBuffer velocity = parabolicVelocity(path, inner);
    MatrixBuffer carried = space.transport(path.sample(inner), way, velocity, null);
    return secant.scale(2).add(-1, space.project(path.sample(sample), carried));
  }

  private static MatrixBuffer leaving(GeodesicPath path, int piece) {
    return path.pieces().get(piece).velocity.copy().scale(1 / path.duration(piece));
  }

  private static MatrixBuffer arriving(GeodesicPath path, int piece) {
    return path.pieces().get(piece).endVelocity().scale(1 / path.duration(piece));
  }

  @Override
  Matrix inside(int piece, double fraction) {
    Polygon own = controls.get(piece);
    return own.basis == null
        ? own.at(fraction)
        : Orthonormal.computed(space.algebra(), own.lifted(Sharing.view(own.at(fraction))));
  }

  @Override
  MatrixBuffer rateInside(int piece, double fraction) {
    return controls.get(piece).lifted(controls.get(piece).rateAt(fraction));
  }
}
