package org.stiefel4j.internal.auto;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.Checks;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Shot;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.linalg.MatrixBuffer;

/** Damped Newton steps on the endpoint under any metric, solved by GMRES without a Jacobian. */
final class NewtonKrylov {
  private static final int MOST_DIRECTIONS = 80;
  private static final int HALVINGS = 4;

  /**
   * Slopes below the first are taken for zero in a Newton step, and below the second in a restoring
   * one.
   */
  private static final double FLAT = 1e-12;

  private static final double GENTLE = 0.02;

  private static final int RESTORING_STEPS = 8;
  private static final int SLIDE_RETREATS = 2;
  private static final double LONGEST_SLIDE = 0.7;

  private NewtonKrylov() {}

  /**
   * Returns the velocity with a miss below the goal, or null if the given updates do not reach it.
   */
  static @Nullable MatrixBuffer solve(
      Pair pair, double beta, MatrixBuffer start, double goal, int updates, Trace trace) {
    Shot shot = new Shot(pair, beta, start);
    for (int made = 0; shot.residual() > goal; made++) {
      if (made == updates) {
        return null;
      }
      double accuracy = Math.max(0.1 * goal / shot.residual(), Math.min(0.03, shot.residual()));
      Shot next = damped(pair, beta, shot, gmres(shot, accuracy, FLAT));
      if (next == null) {
        return null;
      }
      trace.update(shot.residual(), next.velocity());
      shot = next;
    }
    return shot.velocity();
  }

  /**
   * Does the same where the geodesics nearly form a family, as they do near flipped signs. The miss
   * is then tiny all along a curved valley, which any useful step leaves, so each is followed by
   * steps back down to the floor.
   */
  static @Nullable MatrixBuffer slide(
      Pair pair, MatrixBuffer start, double goal, int updates, Trace trace) {
    Shot shot = restored(pair, new Shot(pair, pair.beta(), start));
    for (int made = 0; shot.residual() > goal; made++) {
      MatrixBuffer step = gmres(shot, 0.01, FLAT);
      if (made == updates || !(step.norm() > 0)) {
        return null;
      }
      step.scale(Math.min(1, LONGEST_SLIDE / step.norm()));
      Shot next = restored(pair, new Shot(pair, pair.beta(), shot.velocity().copy().add(1, step)));
      for (int i = 0; i < SLIDE_RETREATS && next.residual() > shot.residual(); i++) {
        next =
            restored(
                pair, new Shot(pair, pair.beta(), shot.velocity().copy().add(1, step.scale(0.4))));
      }
      trace.update(shot.residual(), next.velocity());
      shot = next;
    }
    return shot.velocity();
  }

  private static Shot restored(Pair pair, Shot start) {
    Shot shot = start;
    for (int i = 0; i < RESTORING_STEPS && shot.miss().norm() > 0; i++) {
      Shot next = new Shot(pair, pair.beta(), gmres(shot, 0.01, GENTLE).add(1, shot.velocity()));
      if (!(next.residual() < 0.999 * shot.residual())) {
        break;
      }
      shot = next;
    }
    return shot;
  }

  private static @Nullable Shot damped(Pair pair, double beta, Shot shot, MatrixBuffer step) {
    double size = step.norm();
    if (!(size > 0 && Double.isFinite(size))) {
      return null;
    }
    step.scale(Math.min(1, Math.max(1, shot.residual()) / size));
    for (int i = 0; i <= HALVINGS; i++) {
      Shot trial = new Shot(pair, beta, shot.velocity().copy().add(1, step));
      if (trial.residual() < 0.99 * shot.residual()) {
        return trial;
      }
      step.scale(0.5);
    }
    return null;
  }

  /** Minimises ‖J·step − miss‖ over a growing Krylov space, keeping the images orthonormal. */
  private static MatrixBuffer gmres(Shot shot, double accuracy, double leastSlope) {
    MatrixBuffer rest = shot.miss().copy();
    MatrixBuffer step = MatrixBuffer.zeros(rest.rows(), rest.columns());
    double goal = accuracy * rest.norm();
    List<MatrixBuffer> directions = new ArrayList<>();
    List<MatrixBuffer> images = new ArrayList<>();
    MatrixBuffer direction = rest.copy().scale(1 / rest.norm());
    while (images.size() < MOST_DIRECTIONS && rest.norm() > goal) {
      Checks.notInterrupted();
      MatrixBuffer image = shot.jacobian(direction);
      for (int i = 0; i < images.size(); i++) {
        double overlap = image.dot(images.get(i));
        image.add(-overlap, images.get(i));
        direction.add(-overlap, directions.get(i));
      }
      double size = image.norm();
      if (!(size > leastSlope * direction.norm())) {
        break;
      }
      images.add(image.scale(1 / size));
      directions.add(direction.scale(1 / size));
      double weight = rest.dot(image);
      double before = rest.norm();
      rest.add(-weight, image);
      step.add(weight, direction);
      // Both span the same space; the remainder is better conditioned unless it has not moved.
      direction =
          Math.abs(weight) > 0.3 * before ? rest.copy().scale(1 / rest.norm()) : image.copy();
    }
    return step;
  }
}
