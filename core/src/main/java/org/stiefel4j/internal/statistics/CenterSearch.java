package org.stiefel4j.internal.statistics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Pivots;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Unjoined;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Finds a mean or a median, from several starts if the frames are too scattered for one to be sure.
 */
public final class CenterSearch {
  /** Of this many frames or fewer, each is a start; of more, a few are. */
  private static final int FEW_FRAMES = 12;

  private static final int STARTS = 5;

  /** A start is moved by this much, since frames with a symmetry would keep it on a saddle. */
  private static final double NUDGE = 0.1;

  /** A descent that comes this near to a known centre, and is no lower, will end there. */
  private static final double SAME = 0.02;

  /** The cost can fall by a few times the squared gradient, if that is this small. */
  private static final double SETTLING = 1e-2;

  private final Space space;
  private final Samples samples;
  private final Kernel kernel;
  private final LongConsumer progress;
  private int updates;

  /**
   * A centre with its evidence.
   *
   * @param scattered whether the frames are too far from it for it to be the only one for certain
   */
  public record CenterFit(
      Matrix frame,
      double gradientNorm,
      double variance,
      int updates,
      int starts,
      boolean scattered,
      long unproved) {}

  public CenterSearch(Space space, Samples samples, Kernel kernel, LongConsumer progress) {
    this.space = space;
    this.samples = samples;
    this.kernel = kernel;
    this.progress = progress;
  }

  /** Searches from starts of its own, and returns the centre in its standard form. */
  public CenterFit run() {
    CenterDescent.Point best = descent(start()).run(space.tolerance(), point -> false).current();
    int starts = 1;
    // Every mean of two frames lies on a shortest geodesic between them, as the start does.
    if (isScattered(best) && samples.count() > 2) {
      List<Matrix> others = new ArrayList<>(List.of(best.frame()));
      others.addAll(samples.leading(samples.count() <= FEW_FRAMES ? FEW_FRAMES : STARTS));
      for (Matrix other : others) {
        best = better(best, nudged(other, starts++));
      }
    }
    return result(space.symmetry().standardForm(space.algebra(), best.frame()), best, starts);
  }

  /** Descends from the caller's start alone, and off it if it leads to a saddle. */
  public CenterFit runFrom(Matrix start) {
    // A start that cannot be joined to the frames must fail in the general method's words.
    space.length(new Pair(start, samples.leading(1).get(0)));
    CenterDescent.Point best = descent(start).run(space.tolerance(), point -> false).current();
    best = isScattered(best) ? better(best, nudged(best.frame(), 1)) : best;
    return result(space.symmetry().nearest(space.algebra(), start, best.frame()), best, 1);
  }

  private CenterFit result(Matrix frame, CenterDescent.Point best, int starts) {
    return new CenterFit(
        frame,
        best.gradientNorm(),
        best.pull().squares,
        updates,
        starts,
        isScattered(best),
        best.pull().unproved);
  }

  private boolean isScattered(CenterDescent.Point point) {
    return point.pull().farthest
        >= space.symmetry().uniqueRadius(space.beta(), point.frame().columns());
  }

  private CenterDescent descent(Matrix start) {
    return new CenterDescent(space, samples, kernel, start, () -> progress.accept(++updates));
  }

  private CenterDescent.Point better(CenterDescent.Point best, Matrix start) {
    double lower = best.cost() * (1 - 1e-9);
    try {
      CenterDescent.Point found =
          descent(start)
              .run(space.tolerance(), point -> point.cost() >= lower && isHopeless(point, best))
              .current();
      return found.cost() < lower ? found : best;
    } catch (Unsettled | Unjoined e) {
      // A further start is only a chance of something better.
      return best;
    }
  }

  private boolean isHopeless(CenterDescent.Point point, CenterDescent.Point best) {
    double slope = point.gradientNorm();
    return (slope < SETTLING && point.cost() - 30 * slope * slope > best.cost())
        || (space.floor(point.frame(), best.frame()) < SAME
            && space.length(new Pair(point.frame(), best.frame())) < SAME);
  }

  private Matrix nudged(Matrix frame, long seed) {
    Matrix standard = space.symmetry().standardForm(space.algebra(), frame);
    MatrixBuffer direction =
        space.project(
            standard, Buffers.gaussian(frame.rows(), frame.columns(), Buffers.seeded(seed)));
    return space.exp(standard, direction.scale(NUDGE / space.norm(standard, direction)));
  }

  /**
   * Returns the projected arithmetic mean, if there is one in the frames' component; else a frame.
   */
  private Matrix start() {
    List<Matrix> leading = samples.leading(2);
    Matrix first = space.symmetry().standardForm(space.algebra(), leading.get(0));
    if (samples.count() == 2) {
      return space.exp(first, samples.pull(first, Kernel.MEAN).sum(first));
    }
    if (samples.count() == 1 || space.symmetry().flipsColumns()) {
      return first;
    }
    Algebra algebra = space.algebra();
    MatrixBuffer sum = samples.sum();
    MatrixBuffer polar = algebra.norm(sum) < 1e-9 ? null : Orthonormal.polar(algebra, sum);
    return polar == null
            || (first.rows() == first.columns()
                && Pivots.reverses(algebra.overlap(Sharing.view(first), polar)))
        ? first
        : Orthonormal.computed(algebra, polar);
  }
}
