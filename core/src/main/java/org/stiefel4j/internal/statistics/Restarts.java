package org.stiefel4j.internal.statistics;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Unjoined;
import org.stiefel4j.internal.samples.Fidelity;
import org.stiefel4j.internal.samples.Kernel;
import org.stiefel4j.internal.samples.Samples;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Looks for a lower centre than the first that was found, by rough descents from the frames and
 * from beside the best. Its numbers are tuned on resampled principal axes, and prove nothing.
 */
final class Restarts {
  /** The gradient at which rough descents are compared. */
  static final double ROUGH = 0.02;

  /** Below the rough gradient, the cost can still fall by this many times its square. */
  private static final double FALL_LEFT = 10;

  /** A descent that comes this near to the best, and is no lower, will end there. */
  private static final double SAME = 0.15;

  /** Its gradient must then aim there with this cosine, and be at least this share of the way. */
  private static final double LEAST_AIM = 0.7;

  private static final double LEAST_CURVATURE = 0.2;

  /**
   * A rough best is known only to so many times its gradient, and never to less than the second.
   */
  private static final double BLUR = 3;

  private static final double LEAST_BLUR = 1e-6;

  /** Two descents are refined no further than this gradient to tell them apart. */
  private static final double FINEST = ROUGH / 50;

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

  /** A hop goes up to this share of the way towards a frame, and away from another. */
  private static final double HOP = 1;

  /** So many frames may seed chordal means, of which this many are tried for each start. */
  private static final int SEEDS = 32;

  private static final int TRIALS_PER_START = 3;

  private final Samples samples;
  private final Space space;
  private final Kernel kernel;
  private final Runnable onUpdate;
  private CenterDescent best;
  private int starts = 1;
  private int agreeing = 1;

  Restarts(Samples samples, Kernel kernel, CenterDescent first, Runnable onUpdate) {
    this.samples = samples;
    this.kernel = kernel;
    this.onUpdate = onUpdate;
    space = samples.space().ofHorizontals();
    best = first;
  }

  CenterDescent best() {
    return best;
  }

  int starts() {
    return starts;
  }

  int agreeing() {
    return agreeing;
  }

  /**
   * Starts from frame after frame until enough agree, and hops from the best with the work left.
   */
  Restarts fromFrames() {
    int budget = budget();
    List<Matrix> frames = samples.leading(Math.max(budget, SEEDS));
    for (Matrix start : queue(frames, budget)) {
      if (starts >= (samples.hasCheapPasses() ? budget : Math.max(LEAST_STARTS, budget / 2))
          || (agreeing == starts && starts >= UNANIMOUS)) {
        break;
      }
      starts++;
      switch (attempt(start, Fidelity.after(1))) {
        case LOWER -> agreeing = 1;
        case SAME -> agreeing++;
        case HIGHER -> {}
      }
    }
    RandomGenerator random = Buffers.seeded(1);
    for (int hop = starts; hop < budget && agreeing < starts; hop++) {
      agreeing = attempt(hop(frames, random), Fidelity.after(1)) == Ending.LOWER ? 1 : agreeing;
    }
    return this;
  }

  private int budget() {
    if (samples.hasCheapPasses()) {
      return samples.count() <= FEW_ROTATIONS ? FEW_ROTATIONS + 1 : LEAST_STARTS + 1;
    }
    int p = best.current().frame().columns();
    double work = samples.isExact() ? CLOSED_FORM_WORK : WORK;
    return (int)
        Math.max(
            LEAST_STARTS,
            Math.min(
                MOST_STARTS, work / Math.pow((double) samples.count(), 2) / Math.pow(p + 4, 3)));
  }

  /** Returns a start beside the best, away from one frame and towards another. */
  private Matrix hop(List<Matrix> frames, RandomGenerator random) {
    Matrix from = best.current().frame();
    MatrixBuffer way = MatrixBuffer.zeros(from.rows(), from.columns());
    for (int sign = -1; sign <= 1; sign += 2) {
      Pair pair = new Pair(from, frames.get(random.nextInt(frames.size())));
      way.add(sign * HOP * random.nextDouble(), space.at(Fidelity.after(1)).velocity(pair));
    }
    return space.exp(from, space.project(from, way));
  }

  /** Returns the best few chordal means that differ, and then the frames themselves. */
  private List<Matrix> queue(List<Matrix> frames, int budget) {
    List<Matrix> queue = new ArrayList<>();
    if (space.symmetry().flipsColumns() && !samples.isExact() && !samples.hasCheapPasses()) {
      ChordalMean.best(samples, frames, Math.min(MOST_STARTS, TRIALS_PER_START * budget)).stream()
          .limit(Math.max(LEAST_STARTS - 1, budget / 5))
          .forEach(mean -> queue.add(mean.frame()));
    }
    for (int i = frames.size() - 1; i >= 0; i--) {
      queue.add(frames.get(i));
    }
    return queue;
  }

  /** Pushes the best off a saddle, with the frames' forms held so that it cannot wander. */
  Restarts offSaddle() {
    Matrix standard = best.current().frame();
    MatrixBuffer direction =
        space.horizontal(
            standard,
            space.project(
                standard,
                space.algebra().gaussian(standard.rows(), standard.columns(), Buffers.seeded(1))));
    double size = space.norm(standard, direction);
    if (size > 1e-8) {
      attempt(space.exp(standard, direction.scale(NUDGE / size)), Fidelity.after(NUDGE));
    }
    return this;
  }

  private enum Ending {
    LOWER,
    SAME,
    HIGHER
  }

  private Ending attempt(Matrix start, Fidelity first) {
    try {
      CenterDescent rival = new CenterDescent(samples, kernel, start, first, onUpdate);
      // The two are refined together until their costs tell them apart.
      for (double goal = ROUGH; ; goal /= 10) {
        CenterDescent.Point known = best.current();
        CenterDescent.Point found = rival.run(goal, point -> isReturning(point, known)).current();
        if (isReturning(found, known)) {
          return Ending.SAME;
        }
        if (lowestLikelyCost(found) > known.cost() || goal < FINEST) {
          return adoptIfLower(rival);
        }
        if (lowestLikelyCost(known) > found.cost()) {
          return adoptIfLower(rival);
        }
        best.run(goal / 10, point -> false);
      }
    } catch (Unsettled | Unjoined e) {
      // A further start is only a chance of something better.
      return Ending.HIGHER;
    }
  }

  private Ending adoptIfLower(CenterDescent rival) {
    if (rival.current().cost() >= best.current().cost() * (1 - 1e-9)) {
      return Ending.HIGHER;
    }
    best = rival;
    return Ending.LOWER;
  }

  private double lowestLikelyCost(CenterDescent.Point point) {
    return point.cost() - FALL_LEFT * point.gradientNorm() * point.gradientNorm();
  }

  /**
   * Tells whether a point is near the best, and is drawn towards it about as a parabola would be.
   */
  private boolean isReturning(CenterDescent.Point point, CenterDescent.Point known) {
    if (space.floor(point.frame(), known.frame()) >= SAME) {
      return false;
    }
    MatrixBuffer way =
        space.at(Fidelity.after(SAME)).velocity(new Pair(point.frame(), known.frame()));
    double distance = space.norm(point.frame(), way);
    double blur = BLUR * known.gradientNorm() + LEAST_BLUR;
    boolean drawn =
        space.inner(point.frame(), way, point.downhill())
                > LEAST_AIM * distance * point.gradientNorm()
            && point.gradientNorm() > LEAST_CURVATURE * distance;
    return distance < SAME && (distance < blur + point.gradientNorm() || drawn);
  }
}
