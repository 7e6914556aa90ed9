package org.stiefel4j.internal.statistics;

import java.util.ArrayList;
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
import org.stiefel4j.internal.samples.Space;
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

  private static final int LEAST_STARTS = 4;

  /** Rotations have few minima: of up to this many each is a start, and of more only a few are. */
  private static final int FEW_ROTATIONS = 12;

  private static final int MOST_STARTS = 100;

  /**
   * The starts and hops together number this over k²(p + 4)³. Few frames get the most, since each
   * kink in their cost is deep; closed forms get fewer, since their costs have fewer minima.
   */
  private static final double WORK = 3e7;

  private static final double CLOSED_FORM_WORK = 1e7;

  /** Frames with a symmetry keep every descent on a saddle, unless it is pushed by this much. */
  private static final double NUDGE = 0.1;

  /** So many frames may seed chordal means, of which this many are tried for each start. */
  private static final int SEEDS = 32;

  private static final int TRIALS_PER_START = 3;

  private final Samples samples;
  private final Space space;
  private final Loss loss;
  private final Runnable onUpdate;
  private final Starts<CenterCost.Point> starts;

  Restarts(Samples samples, Loss loss, Minimizer<CenterCost.Point> first, Runnable onUpdate) {
    this.samples = samples;
    this.loss = loss;
    this.onUpdate = onUpdate;
    space = samples.space().ofHorizontals();
    // The pull of many scattered frames cancels, to about one over the root of their number.
    double flatness = Math.min(1, Math.sqrt((double) CenterSearch.FEW_FRAMES / samples.count()));
    starts = new Starts<>(this::isReturning, flatness * Starts.ROUGH);
    starts.add(() -> first);
  }

  private Matrix best() {
    return starts.best().current().frame();
  }

  private Supplier<Minimizer<CenterCost.Point>> from(Matrix start, double likely) {
    return () -> CenterCost.descent(samples, loss, start, Fidelity.after(likely), onUpdate);
  }

  /**
   * Starts from frame after frame until enough agree, and hops from the best with the work left.
   */
  Restarts fromFrames() {
    int budget = budget();
    List<Matrix> frames = samples.leading(Math.max(budget, SEEDS));
    for (Matrix start : queue(frames, budget)) {
      int made = starts.votes().starts();
      int share = samples.hasCheapPasses() ? budget : Math.max(LEAST_STARTS, budget / 2);
      if (made >= (starts.votes().areInDoubt() ? Math.max(share, startsInDoubt()) : share)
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

  private int budget() {
    if (samples.hasCheapPasses()) {
      return samples.count() <= FEW_ROTATIONS ? FEW_ROTATIONS + 1 : LEAST_STARTS + 1;
    }
    int p = best().columns();
    double work = samples.isExact() ? CLOSED_FORM_WORK : WORK;
    return (int)
        Math.max(
            LEAST_STARTS,
            Math.min(
                MOST_STARTS, work / Math.pow((double) samples.count(), 2) / Math.pow(p + 4, 3)));
  }

  /** Many closed forms get few starts, and so they get more while those disagree. */
  private int startsInDoubt() {
    return samples.isExact() && samples.count() > CenterSearch.FEW_FRAMES
        ? (int)
            Math.min(SEEDS, CLOSED_FORM_WORK / samples.count() / Math.pow(best().columns() + 4, 3))
        : 0;
  }

  /** Returns a start beside the best, away from one frame and towards another. */
  private Matrix hop(List<Matrix> frames, RandomGenerator random) {
    Matrix from = best();
    MatrixBuffer way = MatrixBuffer.zeros(from.rows(), from.columns());
    for (int sign = -1; sign <= 1; sign += 2) {
      Pair pair = new Pair(from, frames.get(random.nextInt(frames.size())));
      way.add(sign * random.nextDouble(), space.at(Fidelity.after(1)).velocity(pair));
    }
    return space.exp(from, space.project(from, way));
  }

  /** Returns the best few chordal means that differ, and then the frames themselves. */
  private List<Matrix> queue(List<Matrix> frames, int budget) {
    List<Matrix> queue = new ArrayList<>();
    if (!samples.isExact()) {
      space
          .symmetry()
          .restarts(samples.enough(), frames, Math.min(MOST_STARTS, TRIALS_PER_START * budget))
          .stream()
          .limit(Math.max(LEAST_STARTS - 1, budget / 5))
          .forEach(queue::add);
    }
    for (int i = frames.size() - 1; i >= 0; i--) {
      queue.add(frames.get(i));
    }
    return queue;
  }

  /** Pushes the best off a saddle, with the frames' forms held so that it cannot wander. */
  Starts<CenterCost.Point> offSaddle() {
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
  private boolean isReturning(CenterCost.Point point, CenterCost.Point known) {
    if (space.floor(point.frame(), known.frame()) >= SAME) {
      return false;
    }
    MatrixBuffer way =
        space.at(Fidelity.after(SAME)).velocity(new Pair(point.frame(), known.frame()));
    double distance = space.norm(point.frame(), way);
    // A rough best is itself known only to a few times its slope.
    double blur = 3 * known.slope() + 1e-6;
    boolean drawn =
        -space.inner(point.frame(), way, space.unflattened(point.frame(), point.gradient()))
                > LEAST_AIM * distance * point.slope()
            && point.slope() > LEAST_CURVATURE * distance;
    return distance < SAME && (distance < blur + point.slope() || drawn);
  }
}
