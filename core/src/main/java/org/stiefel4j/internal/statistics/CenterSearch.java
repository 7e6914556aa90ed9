package org.stiefel4j.internal.statistics;

import java.util.Collections;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.samples.Coordinates;
import org.stiefel4j.internal.samples.Fidelity;
import org.stiefel4j.internal.samples.Kernel;
import org.stiefel4j.internal.samples.Samples;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;

/** Finds a mean or a median, from further starts unless the first leads to one that is proved. */
public final class CenterSearch {
  /** A descent that is rough after this many updates is likely to end in a proof. */
  private static final int EASY_UPDATES = 3;

  /** Ranking more frames than this, or taller ones, is worth trying to do without. */
  private static final int FEW_FRAMES = 100;

  private static final int FEW_ROWS = 256;

  private static final int SOFT_ROUNDS = 20;

  private final Samples samples;
  private final Space space;
  private final Kernel kernel;
  private final LongConsumer progress;
  private final AtomicInteger updates;

  /**
   * A centre with its evidence.
   *
   * @param agreeing the number of starts that led to it
   */
  public record CenterFit(
      Matrix frame,
      double gradientNorm,
      double variance,
      int updates,
      int starts,
      int agreeing,
      boolean scattered,
      long unproved,
      MeanProof proof) {}

  private record Best(CenterDescent.Point point, int starts, int agreeing, MeanProof proof) {}

  public CenterSearch(Samples samples, Kernel kernel, LongConsumer progress) {
    this(samples, kernel, progress, new AtomicInteger());
  }

  private CenterSearch(
      Samples samples, Kernel kernel, LongConsumer progress, AtomicInteger updates) {
    this.samples = samples;
    this.kernel = kernel;
    this.progress = progress;
    this.updates = updates;
    space = samples.space();
  }

  /**
   * Searches from starts of its own, and returns the centre in the form that the frames agree on.
   */
  public CenterFit run() {
    Best best = search();
    return fit(space.agreedForm(best.point.frame(), samples.some(Space.VOTERS)), best);
  }

  /** Descends from the caller's start alone, and off it if it leads to a saddle. */
  public CenterFit runFrom(Matrix start) {
    // A start that cannot be joined to the frames must fail in the general method's words.
    space.length(new Pair(start, samples.some(1).get(0)));
    CenterDescent descent = descent(start, Fidelity.after(1));
    if (descent.finish().isScattered(space)) {
      descent = new Restarts(samples, kernel, descent, this::count).offSaddle().best();
    }
    Best best = best(descent.finish(), 1, 1);
    return fit(space.symmetry().nearest(space.algebra(), start, best.point.frame()), best);
  }

  private Best search() {
    Matrix any = samples.some(1).get(0);
    if (samples.count() <= 2) {
      // Every mean of two frames lies on a shortest geodesic between them.
      Matrix first = space.symmetry().standardForm(space.algebra(), firstOfTwo());
      Matrix start =
          samples.count() == 1
              ? first
              : space.exp(first, samples.pull(first, Kernel.MEAN, Fidelity.FULL).sum(space, first));
      return best(descent(start, Fidelity.FULL).finish(), 1, 1);
    }
    Best found = inCoordinates(samples.coordinates(false));
    if (found == null && (samples.count() > FEW_FRAMES || any.rows() > FEW_ROWS)) {
      // A centre that is certain is the same from every start.
      found = ifCertain(descent(aligned(any), Fidelity.after(1)));
    }
    found = found != null ? found : inCoordinates(samples.coordinates(true));
    return found != null ? found : fromLeadingFrames();
  }

  private Matrix firstOfTwo() {
    return Collections.min(samples.some(2), Comparator.comparingDouble(space.symmetry()::key));
  }

  private Best fromLeadingFrames() {
    Matrix seed = samples.leading(1).get(0);
    CenterDescent first =
        descent(
            space.hasClosedForm() ? ChordalMean.ofSpans(samples, seed) : aligned(seed),
            Fidelity.after(1));
    Best certain = ifCertain(first);
    if (certain != null) {
      return certain;
    }
    if (!first.run(Restarts.ROUGH, point -> false).current().isScattered(space)
        && !first.finish().isScattered(space)) {
      return best(first.current(), 1, 1);
    }
    Restarts restarts = new Restarts(samples, kernel, first, this::count).fromFrames().offSaddle();
    return best(restarts.best().finish(), restarts.starts(), restarts.agreeing());
  }

  /** Finishes a descent if it is easy, and returns its end if no other centre can be lower. */
  private @Nullable Best ifCertain(CenterDescent descent) {
    CenterDescent.Point rough =
        descent
            .run(Restarts.ROUGH, point -> !samples.isExact() && descent.updates() >= EASY_UPDATES)
            .current();
    boolean provable = !kernel.median() && !samples.hasCheapPasses();
    if (rough.isScattered(space) && (!provable || rough.gradientNorm() > Restarts.ROUGH)) {
      return null;
    }
    Best found = best(descent.finish(), 1, 1);
    return !found.point.isScattered(space) || (provable && found.proof.isLeast()) ? found : null;
  }

  /** Searches in few rows, and takes the last steps on the frames themselves. */
  private @Nullable Best inCoordinates(@Nullable Coordinates coordinates) {
    if (coordinates == null) {
      return null;
    }
    Best found = new CenterSearch(coordinates.samples(), kernel, progress, updates).search();
    Matrix start = coordinates.lift(found.point.frame());
    if (start == null) {
      return null;
    }
    // With an ill conditioned mass, steps on the frames themselves could only add rounding.
    CenterDescent.Point end =
        coordinates.areComplete()
            ? found.point.movedTo(start)
            : descent(start, Fidelity.FULL).finish();
    return new Best(end, found.starts, found.agreeing, found.proof);
  }

  private Best best(CenterDescent.Point point, int starts, int agreeing) {
    return new Best(point, starts, agreeing, new MeanProof(samples, point, !kernel.median()));
  }

  private CenterFit fit(Matrix frame, Best best) {
    CenterDescent.Point point = best.point;
    return new CenterFit(
        frame,
        point.gradientNorm(),
        point.pull().squares,
        updates.get(),
        best.starts,
        best.agreeing,
        point.isScattered(space),
        point.pull().unproved,
        best.proof);
  }

  private CenterDescent descent(Matrix start, Fidelity first) {
    return new CenterDescent(samples, kernel, start, first, this::count);
  }

  private void count() {
    progress.accept(updates.incrementAndGet());
  }

  private Matrix aligned(Matrix seed) {
    return ChordalMean.from(samples, seed, SOFT_ROUNDS).frame();
  }
}
