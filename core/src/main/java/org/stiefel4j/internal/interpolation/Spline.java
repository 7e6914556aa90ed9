package org.stiefel4j.internal.interpolation;

import java.util.ArrayList;
import java.util.List;
import org.stiefel4j.internal.geometry.Transport;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Cubic Bézier pieces, by De Casteljau's construction on geodesics, that share their velocities.
 */
public final class Spline extends CubicCurve {
  /** The three sides of each piece's control polygon. */
  private final List<List<GeodesicPath.Piece>> controls = new ArrayList<>();

  public Spline(GeodesicPath path) {
    super(path, parabolicVelocities(path));
    for (int i = 0; i < path.pieces().size(); i++) {
      Matrix second = along(i, path.duration(i) / 3);
      Matrix third = along(i + 1, -path.duration(i) / 3);
      controls.add(
          List.of(
              GeodesicPath.Piece.between(space, path.sample(i), second),
              GeodesicPath.Piece.between(space, second, third),
              GeodesicPath.Piece.between(space, third, path.sample(i + 1))));
    }
  }

  /** Returns, at each sample, the velocity of the parabola through it and its neighbours. */
  private static List<MatrixBuffer> parabolicVelocities(GeodesicPath path) {
    int count = path.pieces().size();
    if (count == 1) {
      return List.of(leaving(path, 0), arriving(path, 0));
    }
    List<MatrixBuffer> velocities = new ArrayList<>();
    for (int i = 1; i < count; i++) {
      double share = path.duration(i - 1) / (path.duration(i - 1) + path.duration(i));
      velocities.add(leaving(path, i).scale(share).add(1 - share, arriving(path, i - 1)));
    }
    // A parabola's mean velocity over a piece is the mean of those at its ends.
    MatrixBuffer last =
        carried(
            path,
            count - 1,
            count,
            path.pieces().get(count - 1).velocity(),
            velocities.get(count - 2));
    MatrixBuffer first =
        carried(path, 1, 0, path.pieces().get(0).endVelocity().scale(-1), velocities.get(0));
    velocities.add(arriving(path, count - 1).scale(2).add(-1, last));
    velocities.add(0, leaving(path, 0).scale(2).add(-1, first));
    return velocities;
  }

  private static MatrixBuffer carried(
      GeodesicPath path, int from, int to, MatrixBuffer way, MatrixBuffer tangent) {
    Space space = path.space();
    return space.project(
        path.sample(to),
        Transport.along(
            space.algebra(), space.beta(), Sharing.view(path.sample(from)), way, tangent, null));
  }

  private static MatrixBuffer leaving(GeodesicPath path, int piece) {
    return path.pieces().get(piece).velocity().copy().scale(1 / path.duration(piece));
  }

  private static MatrixBuffer arriving(GeodesicPath path, int piece) {
    return path.pieces().get(piece).endVelocity().scale(1 / path.duration(piece));
  }

  @Override
  Matrix inside(int piece, double fraction) {
    List<Matrix> points =
        new ArrayList<>(controls.get(piece).stream().map(side -> side.at(fraction)).toList());
    for (int count = 2; count > 0; count--) {
      for (int i = 0; i < count; i++) {
        points.set(
            i,
            space.exp(
                points.get(i),
                space.velocity(new Pair(points.get(i), points.get(i + 1))).scale(fraction)));
      }
    }
    return points.get(0);
  }

  /** A frame with its derivative in the fraction. */
  private record Moving(Matrix frame, MatrixBuffer rate) {}

  @Override
  MatrixBuffer rateInside(int piece, double fraction) {
    List<Moving> points =
        new ArrayList<>(
            controls.get(piece).stream()
                .map(side -> new Moving(side.at(fraction), side.flow().velocityAt(fraction)))
                .toList());
    for (int count = 2; count > 0; count--) {
      for (int i = 0; i < count; i++) {
        points.set(i, between(points.get(i), points.get(i + 1), fraction));
      }
    }
    return points.get(0).rate;
  }

  /** The point moves along its geodesic, and with each of the geodesic's two ends. */
  private Moving between(Moving from, Moving to, double fraction) {
    GeodesicPath.Piece way = GeodesicPath.Piece.between(space, from.frame, to.frame);
    MatrixBuffer rate =
        way.flow()
            .velocityAt(fraction)
            .add(1, drawnBy(to.rate, from.frame, way.velocity(), fraction))
            .add(1, drawnBy(from.rate, to.frame, way.endVelocity().scale(-1), 1 - fraction));
    return new Moving(way.at(fraction), rate);
  }

  /** Returns how a point of a geodesic from a fixed frame moves when its other end does. */
  private MatrixBuffer drawnBy(MatrixBuffer move, Matrix fixed, MatrixBuffer way, double fraction) {
    MatrixBuffer change = space.differential(fixed, way).ofLog(move);
    if (change == null) {
      throw new IllegalArgumentException(
          "The spline has no velocity there, since its samples are too far apart.");
    }
    return space.differential(fixed, way.copy().scale(fraction)).ofExp(change.scale(fraction));
  }
}
