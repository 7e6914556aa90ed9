package org.stiefel4j.internal.statistics;

import java.util.Collections;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.internal.minimize.Minimizer;
import org.stiefel4j.internal.minimize.Starts;
import org.stiefel4j.internal.samples.Coordinates;
import org.stiefel4j.internal.samples.LogSum;
import org.stiefel4j.internal.samples.Loss;
import org.stiefel4j.internal.samples.Samples;
import org.stiefel4j.internal.samples.SearchPlan;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.internal.statistics.CenterCost.Point;
import org.stiefel4j.linalg.Matrix;

/** Finds a mean or a median, from further starts unless the first leads to one that is proved. */
public final class CenterSearch {
  /** Ranking taller frames than this is worth trying to do without. */
  private static final int FEW_ROWS = 256;

  private final Samples samples;
  private final Space space;
  private final SearchPlan plan;
  private final Loss loss;
  private final LongConsumer progress;
  private final AtomicInteger updates;

  /** The last centre that was finished, whose proof serves any other of the same variance. */
  private @Nullable Fit known;

  /**
   * A centre with its evidence. The sums and the gradient norm may be those of other coordinates.
   */
  public record Fit(
      Matrix frame,
      double gradientNorm,
      LogSum sums,
      boolean scattered,
      int updates,
      Starts.Votes votes,
      MeanProof proof) {
    private Fit at(Matrix other) {
      return new Fit(other, gradientNorm, sums, scattered, updates, votes, proof);
    }
  }

  public CenterSearch(Samples samples, Loss loss, LongConsumer progress) {
    this(samples, loss, progress, new AtomicInteger());
  }

  private CenterSearch(Samples samples, Loss loss, LongConsumer progress, AtomicInteger updates) {
    this.samples = samples;
    this.loss = loss;
    this.progress = progress;
    this.updates = updates;
    space = samples.space();
    plan = samples.manifold().plan();
  }

  /** Returns the mean alone. */
  public static Matrix meanOf(Samples samples) {
    return new CenterSearch(samples, new Loss.Squares(), done -> {}).run().frame();
  }

  /**
   * Searches from starts of its own, and returns the centre in the form that the frames agree on.
   */
  public Fit run() {
    Fit best = search();
    return best.at(space.agreedRepresentative(best.frame, samples.subsample()));
  }

  /** Descends from the caller's start alone, and off it if it leads to a saddle. */
  public Fit runFrom(Matrix start) {
    // A start that cannot be joined to the frames must fail in the general method's words.
    space.length(new Pair(start, samples.some(1).get(0)));
    Minimizer<Point> descent = descent(start, Fidelity.after(1));
    if (descent.finish().isScattered()) {
      descent = new Restarts(samples, loss, descent, this::count).offSaddle().best();
    }
    Fit best = finished(descent, Starts.Votes.ONE);
    return best.at(space.nearest(start, best.frame));
  }

  private Fit search() {
    Matrix any = samples.some(1).get(0);
    if (samples.count() <= 2) {
      // Every mean of two frames lies on a shortest geodesic between them.
      Matrix first = space.standard(firstOfTwo());
      Matrix start = samples.count() == 1 ? first : samples.stepToMean(first, Fidelity.FULL);
      return finished(descent(start, Fidelity.FULL), Starts.Votes.ONE);
    }
    Fit found = inCoordinates(samples.coordinates(false));
    if (found == null && (samples.count() > SearchPlan.FEW_FRAMES || any.rows() > FEW_ROWS)) {
      // A centre that is certain is the same from every start.
      Matrix start = plan.firstStart(samples, any);
      found =
          ifCertain(descent(start, Fidelity.after(1)), Coordinates.shrink(samples.count(), any));
    }
    found = found != null ? found : inCoordinates(samples.coordinates(true));
    if (found != null) {
      return found;
    }
    // A long descent over kinks magnifies rounding, so even the order of the sums must be fixed.
    Samples sorted = samples.count() > SearchPlan.FEW_FRAMES ? samples.inOwnOrder() : samples;
    CenterSearch further = new CenterSearch(sorted, loss, progress, updates);
    further.known = known;
    return further.fromLeadingFrames();
  }

  private Matrix firstOfTwo() {
    return Collections.min(samples.some(2), Comparator.comparingDouble(space.symmetry()::key));
  }

  private Fit fromLeadingFrames() {
    Minimizer<Point> first =
        descent(plan.start(samples, samples.leading(1).get(0)), Fidelity.after(1));
    Fit certain = ifCertain(first, false);
    if (certain != null) {
      return certain;
    }
    if (!first.run(Starts.ROUGH).isScattered() && !first.finish().isScattered()) {
      return finished(first, Starts.Votes.ONE);
    }
    Starts<Point> starts = new Restarts(samples, loss, first, this::count).fromFrames().offSaddle();
    return finished(starts.best(), starts.votes());
  }

  /** Finishes a descent if it is easy, and returns its end if no other centre can be lower. */
  private @Nullable Fit ifCertain(Minimizer<Point> descent, boolean shrinks) {
    Point rough = descent.run(Starts.ROUGH, point -> descent.updates() >= plan.easyUpdates());
    boolean provable = loss.equals(new Loss.Squares()) && plan.provesFirst(shrinks);
    if (rough.isScattered() && (!provable || rough.gradientNorm() > Starts.ROUGH)) {
      return null;
    }
    Fit found = finished(descent, Starts.Votes.ONE);
    return !found.scattered || (provable && found.proof.isLeast()) ? found : null;
  }

  /** Searches in few rows, and takes the last steps on the frames themselves. */
  private @Nullable Fit inCoordinates(@Nullable Coordinates coordinates) {
    if (coordinates == null) {
      return null;
    }
    Fit found = new CenterSearch(coordinates.samples(), loss, progress, updates).search();
    Matrix start = coordinates.lift(found.frame);
    // With an ill conditioned mass, steps on the frames themselves could only add rounding.
    if (start == null || coordinates.areComplete()) {
      return start == null ? null : found.at(start);
    }
    return fit(descent(start, Fidelity.FULL).finish(), found.votes, found.proof);
  }

  private Fit finished(Minimizer<Point> descent, Starts.Votes votes) {
    Point end = descent.finish();
    MeanProof proof =
        known != null && known.proof.serves(end) ? known.proof : new MeanProof(samples, end);
    known = fit(end, votes, proof);
    return known;
  }

  private Fit fit(Point end, Starts.Votes votes, MeanProof proof) {
    int steps = updates.get();
    return new Fit(
        end.frame(), end.gradientNorm(), end.logSum(), end.isScattered(), steps, votes, proof);
  }

  private Minimizer<Point> descent(Matrix start, Fidelity first) {
    return CenterCost.descent(samples, loss, start, first, this::count);
  }

  private void count() {
    progress.accept(updates.incrementAndGet());
  }
}
