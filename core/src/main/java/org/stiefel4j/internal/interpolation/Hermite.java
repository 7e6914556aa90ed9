package org.stiefel4j.internal.interpolation;

import java.util.ArrayList;
import java.util.List;
import org.stiefel4j.internal.alignment.Symmetry;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.samples.Segment;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Zimmermann's Hermite interpolation (arXiv:1908.05875): on each piece, a cubic in the tangent
 * space at its start, to which the derivative of the logarithm carries the velocity at its end.
 */
public final class Hermite extends CubicCurve {
  private final List<MatrixBuffer> arrivals = new ArrayList<>();

  /** Takes the frames and their derivatives in the caller's order and representative. */
  public Hermite(
      GeodesicPath path, Symmetry symmetry, List<Matrix> frames, List<Matrix> derivatives) {
    super(path, aligned(path, symmetry, frames, derivatives));
    for (int i = 0; i < path.pieces().size(); i++) {
      Segment piece = path.pieces().get(i);
      MatrixBuffer arrival =
          space.differential(piece.start, piece.velocity).ofLog(velocities.get(i + 1), null);
      if (arrival == null) {
        throw Checks.refusal(
            "Frames %s and %s are so far apart that the logarithm has no derivative there. Add a"
                + " sample between them, or align them if their signs are arbitrary.",
            path.placeOf(i) + 1, path.placeOf(i + 1) + 1);
      }
      arrivals.add(arrival);
    }
  }

  /**
   * Each derivative changes representative as its frame did; up to basis, its turn within the span
   * means nothing.
   */
  private static List<MatrixBuffer> aligned(
      GeodesicPath path, Symmetry symmetry, List<Matrix> frames, List<Matrix> derivatives) {
    Algebra algebra = path.space().algebra();
    List<MatrixBuffer> velocities = new ArrayList<>();
    for (int i = 0; i <= path.pieces().size(); i++) {
      MatrixBuffer sample = Sharing.view(path.sample(i));
      MatrixBuffer change = algebra.overlap(Sharing.view(frames.get(path.placeOf(i))), sample);
      MatrixBuffer velocity = algebra.times(Sharing.view(derivatives.get(path.placeOf(i))), change);
      velocities.add(symmetry.tangent(algebra, sample, velocity));
    }
    return velocities;
  }

  @Override
  Matrix inside(int piece, double s) {
    return space.exp(path.sample(piece), cubic(piece, s));
  }

  @Override
  MatrixBuffer rateInside(int piece, double s) {
    return space
        .differential(path.sample(piece), cubic(piece, s))
        .ofExp(blend(piece, 6 * s * (1 - s), (1 - s) * (1 - 3 * s), s * (3 * s - 2)));
  }

  private MatrixBuffer cubic(int piece, double s) {
    return blend(piece, s * s * (3 - 2 * s), s * (1 - s) * (1 - s), s * s * (s - 1));
  }

  private MatrixBuffer blend(int piece, double ofWay, double ofLeaving, double ofArriving) {
    double duration = path.duration(piece);
    MatrixBuffer sum = path.pieces().get(piece).velocity.copy().scale(ofWay);
    sum.add(duration * ofLeaving, velocities.get(piece));
    return sum.add(duration * ofArriving, arrivals.get(piece));
  }
}
