package org.stiefel4j.internal.alignment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.alignment.RivalRepresentatives.Rated;
import org.stiefel4j.internal.auto.BlockRoute;
import org.stiefel4j.internal.auto.BlockRoute.Turned;
import org.stiefel4j.internal.auto.TurnCost;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Determinants;
import org.stiefel4j.internal.geometry.Blocks;
import org.stiefel4j.internal.log.Effort;
import org.stiefel4j.internal.log.Hint;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.internal.minimize.Starts;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Descends over the turns of the groups from the nearest representative of the target, and then
 * from the representatives that no turn leads to, or only over a ridge: reflections, half turns and
 * other orders.
 */
final class BlockSearch {
  /** A geodesic to this tolerance has the length to tell most rivals by. */
  private static final double ROUGH = 1e-3;

  /** A rival must be shorter by this much, so that ties go to the first representative. */
  private static final double SHORTER = 1e-9;

  /** Two changes this near lie in one valley. */
  private static final double SAME = 0.7;

  /** Forms whose scores differ by less than this are told apart only by their geodesics. */
  private static final double TOO_CLOSE = 0.45;

  /** The most such rivals that are solved. */
  private static final int RIVALS = 4;

  /** Under another metric, so many of the best canonical representatives are followed up. */
  private static final int FINALISTS = 4;

  /** Beyond so many real columns some rival is always close, and its gain is lost in the length. */
  private static final int UNRIVALLED = 32;

  private final Request request;
  private final Algebra algebra;
  private final BlockSymmetry symmetry;
  private final Blocks blocks;
  private final MatrixBuffer overlaps;
  private final BlockRoute route;
  private final BlockBound bound;
  private final MatrixBuffer nearest;
  private final double slack;

  /** Where each canonical descent has ended. */
  private final List<Turned> minima = new ArrayList<>();

  private record FormHint(Matrix change) implements Hint {}

  BlockSearch(Request request, BlockSymmetry symmetry) {
    this.request = request;
    this.symmetry = symmetry;
    algebra = request.algebra().inCoordinates();
    Pair pair = request.pair();
    blocks = symmetry.blocks(pair.p());
    overlaps = pair.overlaps(request.algebra());
    route = new BlockRoute(request, blocks, overlaps);
    bound = new BlockBound(request, symmetry, overlaps);
    slack = PermutationSearch.slack(request);
    nearest = symmetry.nearestChange(algebra, overlaps);
  }

  private boolean isReachable(MatrixBuffer change) {
    return request.pair().r() > 0 || !Determinants.isNegative(algebra.times(overlaps, change));
  }

  private List<Rated> rankedAround(MatrixBuffer change) {
    return new RivalRepresentatives(algebra, symmetry, overlaps, request.pair().r() == 0, slack)
        .around(change);
  }

  /** Returns the distance if shooting proves it, which takes no n-sized product beyond XᵀY. */
  @Nullable Measure measureIfNear(Trace trace) {
    Measure near = isReachable(nearest) ? route.measure(nearest, trace) : null;
    return near != null && bound.settles(near.widestAngle(), near.length()) ? near : null;
  }

  Solution run(Trace trace) {
    Turned shot = isReachable(nearest) ? route.shoot(nearest, trace) : null;
    if (shot != null && bound.settles(shot.solution().widestAngle(), shot.solution().length())) {
      return solution(shot, () -> Double.POSITIVE_INFINITY);
    }
    boolean canonical = request.beta() == 0.5;
    double tolerance = canonical ? request.tolerance() : ROUGH;
    MatrixBuffer hinted =
        request.hint() instanceof FormHint hint ? Sharing.view(hint.change) : null;
    MatrixBuffer earlier = hinted != null && isReachable(hinted) ? hinted : null;
    List<Rated> ranked =
        earlier != null && request.effort() == Effort.HOLD
            ? List.of(new Rated(0, earlier))
            : rankedAround(nearest);
    MatrixBuffer start = ranked.get(0).change();
    // A shot this wide may have hit a saddle, which only a descent leaves.
    Turned best =
        canonical && request.effort() != Effort.FULL && shot != null && isSame(start, shot)
            ? shot
            : route.descendCanonically(start, tolerance, Double.POSITIVE_INFINITY, trace);
    minima.add(best);
    if (earlier != null) {
      best = screened(best, earlier, tolerance, trace);
    }
    if (request.effort() == Effort.FULL) {
      best = improved(best, ranked, tolerance, trace);
    }
    Turned found = canonical ? best : underOwnMetric(shot, earlier, trace);
    return solution(found, () -> bound.lowerBound(found.solution()));
  }

  private static Solution solution(Turned found, DoubleSupplier lowerBound) {
    return new AlignedSolution(
        found.solution(), found.end(), lowerBound, new FormHint(found.change()));
  }

  private static boolean isSame(MatrixBuffer change, Turned other) {
    return Buffers.difference(change, Sharing.view(other.change())).norm() < SAME;
  }

  /** Tries the representatives that rank nearly as well as the first. */
  private Turned improved(Turned first, List<Rated> ranked, double tolerance, Trace trace) {
    Turned best = first;
    int most = overlaps.rows() > UNRIVALLED ? 0 : request.beta() == 0.5 ? RIVALS : 2 * RIVALS;
    for (Rated rival : ranked.subList(1, Math.min(ranked.size(), 1 + most))) {
      if (rival.score() - ranked.get(0).score() < TOO_CLOSE + slack) {
        best = screened(best, rival.change(), tolerance, trace);
      }
    }
    return best;
  }

  /** Descends from a rival for as long as it may turn out the shorter. */
  private Turned screened(Turned best, MatrixBuffer start, double tolerance, Trace trace) {
    if (minima.stream().anyMatch(known -> isSame(start, known))) {
      return best;
    }
    try {
      Trace own = trace.fresh();
      Turned rival = route.descendCanonically(start, tolerance, best.energy() + slack, own);
      minima.add(rival);
      if (rival.solution().length() >= best.solution().length() - Math.max(SHORTER, tolerance)) {
        return best;
      }
      trace.adopt(own);
      return rival;
    } catch (Unsolved e) {
      // A rival is only a chance of something shorter, and no proof rests on it.
      return best;
    }
  }

  /** Follows up the best canonical representatives, and the one that a nearby pair ended with. */
  private Turned underOwnMetric(
      @Nullable Turned shot, @Nullable MatrixBuffer earlier, Trace trace) {
    minima.sort(Comparator.comparingDouble(Turned::energy));
    List<MatrixBuffer> starts = new ArrayList<>();
    if (earlier != null && (request.effort() != Effort.QUICK || isSame(earlier, minima.get(0)))) {
      starts.add(earlier);
    }
    minima.stream()
        .limit(request.effort() == Effort.FULL ? FINALISTS : 1)
        .forEach(one -> starts.add(Sharing.view(one.change())));
    Starts<TurnCost.Form> search =
        new Starts<>(
            (found, known) -> isSame(Sharing.view(found.turned().change()), known.turned()));
    starts.stream()
        .filter(start -> shot == null || !isSame(start, shot))
        .forEach(start -> search.add(() -> route.descent(start, trace.fresh())));
    // Shooting's geodesic is finished already, so a rough one must beat it clearly.
    return shot != null
            && (search.votes().agreeing() == 0
                || search.best().current().turned().solution().length()
                    > shot.solution().length() - ROUGH)
        ? shot
        : TurnCost.finish(search.best(), request.tolerance(), trace);
  }
}
