package org.stiefel4j.internal.statistics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.internal.minimize.Minimizer;
import org.stiefel4j.internal.minimize.Starts;
import org.stiefel4j.internal.samples.Loss;
import org.stiefel4j.internal.samples.Samples;
import org.stiefel4j.internal.samples.SearchPlan;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.internal.statistics.CenterCost.Point;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Looks for a lower centre than the first that was found, by rough descents from the frames and
 * from beside the best. Its numbers are tuned on resampled principal axes, and prove nothing.
 */
final class Restarts {
  /** A descent that comes this near to the best, and is no lower, will end there. */
  private static final double SAME = 0.15;

  /** Its gradient must then aim there with this cosine, and be at least this share of the way. */
  private static final double LEAST_AIM = 0.7;

  private static final double LEAST_CURVATURE = 0.2;

  /** The search ends when this many starts have all led to one centre. */
  private static final int UNANIMOUS = 10;

  /** Frames with a symmetry keep every descent on a saddle, unless it is pushed by this much. */
  private static final double NUDGE = 0.1;

  private final Samples samples;
  private final Space space;
  private final Loss loss;
  private final Runnable onUpdate;
  private final Starts<Point> starts;

  Restarts(Samples samples, Loss loss, Minimizer<Point> first, Runnable onUpdate) {
    this.samples = samples;
    this.loss = loss;
    this.onUpdate = onUpdate;
    space = samples.manifold().ofHorizontals();
    // The pull of many scattered frames cancels, to about one over the root of their number.
    double flatness = Math.min(1, Math.sqrt((double) SearchPlan.FEW_FRAMES / samples.count()));
    starts = new Starts<>(this::isReturning, flatness * Starts.ROUGH);
    starts.add(() -> first);
  }

  private Matrix best() {
    return starts.best().current().frame();
  }

  private Supplier<Minimizer<Point>> from(Matrix start, double likely) {
    return () -> CenterCost.descent(samples, loss, start, Fidelity.after(likely), onUpdate);
  }

  /**
   * Starts from frame after frame until enough agree, and hops from the best with the work left.
   */
  Restarts fromFrames() {
    SearchPlan plan = samples.manifold().plan();
    int columns = best().columns();
    int budget = plan.budget(samples.count(), columns);
    List<Matrix> frames = samples.leading(Math.max(budget, SearchPlan.SEEDS));
    List<Matrix> queue = new ArrayList<>(frames);
    Collections.reverse(queue);
    queue.addAll(0, plan.restarts(samples, frames, budget));
    for (Matrix start : queue) {
      int made = starts.votes().starts();
      if (made >= plan.starts(samples.count(), columns, starts.votes().areInDoubt())
          || (starts.votes().areUnanimous() && made >= UNANIMOUS)) {
        break;
      }
      starts.add(from(start, 1));
    }
    RandomGenerator random = Buffers.seeded(1);
    for (int hop = starts.votes().starts(); hop < budget && !starts.votes().areUnanimous(); hop++) {
      starts.probe(from(hop(frames, random), 1));
    }
    return this;
  }

  /** Returns a start beside the best, away from one frame and towards another. */
  private Matrix hop(List<Matrix> frames, RandomGenerator random) {
    Matrix from = best();
    MatrixBuffer way = Buffers.shaped(from);
    for (int sign = -1; sign <= 1; sign += 2) {
      Pair pair = new Pair(from, frames.get(random.nextInt(frames.size())));
      way.add(sign * random.nextDouble(), space.at(Fidelity.after(1)).velocity(pair));
    }
    return space.exp(from, space.project(from, way));
  }

  /**
   * Pushes the best off a saddle, with the frames' representatives held so that it cannot wander.
   */
  Starts<Point> offSaddle() {
    Matrix from = best();
    MatrixBuffer direction =
        space.tangent(
            from, space.algebra().gaussian(from.rows(), from.columns(), Buffers.seeded(1)));
    double size = space.norm(from, direction);
    return size > 1e-8
        ? starts.probe(from(space.exp(from, direction.scale(NUDGE / size)), NUDGE))
        : starts;
  }

  /**
   * Tells whether a point is near the best, and is drawn towards it about as a parabola would be.
   */
  private boolean isReturning(Point point, Point known) {
    if (space.lowerBound(point.frame(), known.frame()) >= SAME) {
      return false;
    }
    MatrixBuffer way =
        space.at(Fidelity.after(SAME)).velocity(new Pair(point.frame(), known.frame()));
    double distance = space.norm(point.frame(), way);
    // A rough best is itself known only to a few times its gradient norm.
    double blur = 3 * known.gradientNorm() + 1e-6;
    boolean drawn =
        -space.inner(point.frame(), way, space.unflattened(point.frame(), point.gradient()))
                > LEAST_AIM * distance * point.gradientNorm()
            && point.gradientNorm() > LEAST_CURVATURE * distance;
    return distance < SAME && (distance < blur + point.gradientNorm() || drawn);
  }
}
