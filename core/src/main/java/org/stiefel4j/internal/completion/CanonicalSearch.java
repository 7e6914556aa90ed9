package org.stiefel4j.internal.completion;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.completion.CompletionDescent.LocalMinimum;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.Reduction;
import org.stiefel4j.internal.geometry.SkewSchur;
import org.stiefel4j.internal.iterative.ConjugateGradients.Step;
import org.stiefel4j.internal.log.Bounds;
import org.stiefel4j.internal.log.Completion;
import org.stiefel4j.internal.log.Convexity;
import org.stiefel4j.internal.log.Effort;
import org.stiefel4j.internal.log.ReducedPair;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.internal.log.Verdict;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Descends from a first completion, and again from others only where a shorter one may exist. */
public final class CanonicalSearch {
  private static final long SEED = 1;

  /** Updates for a restart; one that needs more is unlikely to end any shorter. */
  private static final int RESTART_UPDATES = 100;

  /** Random starts to try when no descent has ended at all. */
  private static final int RESCUES = 4;

  /** Rounds of restarts, each of which must have found a shorter geodesic for the next to run. */
  private static final int ROUNDS = 4;

  /** A step is homeward if it leaves this share of the way and expects about the whole fall. */
  private static final double HOMEWARD_SHARE = 0.45;

  private static final double HOMEWARD_FALL = 1.1;

  /** A descent is taken to fall by at most this many times what its next step expects. */
  private static final double SURPRISE = 3;

  /** A start is shaken by so many tolerances, which shows, up to a size that costs no step. */
  private static final double SHAKE = 1e3;

  private static final double LARGEST_SHAKE = 1e-3;

  private final Algebra algebra;
  private final Reduction reduction;
  private final ReducedPair pair;
  private final RequestedOutputs wanted;
  private final int rounds;
  private final Trace trace;
  private final CompletionDescent descent;

  /**
   * The shortest geodesic so far.
   *
   * @param target the form of the target that it reaches
   * @param rest the last columns of its completion, if they were asked for
   */
  public record Found(Matrix velocity, Matrix target, Verdict verdict, @Nullable Matrix rest) {}

  public CanonicalSearch(
      Algebra algebra,
      ReducedPair pair,
      Reduction reduction,
      Completion start,
      RequestedOutputs wanted,
      Effort effort,
      Trace trace) {
    rounds = effort == Effort.FULL ? ROUNDS : 0;
    this.algebra = algebra;
    this.reduction = reduction;
    this.pair = pair;
    this.wanted = wanted;
    this.trace = trace;
    descent = new CompletionDescent(algebra, pair, start, trace);
    if (effort == Effort.FULL) {
      shake(start);
    }
  }

  /**
   * A pair may have a symmetry: complex frames that are real, or modes that are even or odd. A
   * descent would keep it, and could end at a saddle. From just beside, it meets the way down.
   */
  private void shake(Completion start) {
    int free = pair.target().rows() - start.first();
    double size = Math.min(LARGEST_SHAKE, SHAKE * pair.tolerance());
    try (var unused = algebra.scope()) {
      RandomGenerator random = new SplittableRandom(SEED);
      MatrixBuffer turn = algebra.buffer(free, free);
      Arrays.setAll(turn.data(), i -> random.nextDouble() - 0.5);
      start.turn(start, start.allowed(Buffers.mix(size, 0, turn, turn)));
    }
  }

  public Found run() {
    return from(first());
  }

  /** Gives up as soon as the descent looks set to end above this squared length. */
  public Found runBelow(double ceiling) {
    if (ceiling == Double.POSITIVE_INFINITY) {
      return run();
    }
    LocalMinimum minimum =
        descent.run(
            Math.min(RESTART_UPDATES, trace.remaining()),
            (at, step) -> staysAbove(ceiling, at, step));
    if (minimum == null) {
      throw new Unsolved("it led to no shorter geodesic");
    }
    return from(minimum);
  }

  private Found from(LocalMinimum first) {
    LocalMinimum minimum = first;
    for (int round = 0; ; round++) {
      if (rounds == 0) {
        return found(minimum, Verdict.OPEN);
      }
      SkewSchur planes = minimum.last().planes(NewtonModel.PAIRING);
      RestartHeuristic heuristic = new RestartHeuristic(planes, pair.p());
      boolean doubtful = round < rounds && pair.r() > 0 && heuristic.mayExist();
      if (!doubtful && !wanted.proof()) {
        return found(minimum, Verdict.OPEN);
      }
      Convexity convexity = new Convexity(algebra, planes, pair.p());
      Found best = found(minimum, wanted.proof() ? verdict(minimum, convexity) : Verdict.OPEN);
      LocalMinimum shorter =
          doubtful && best.verdict() != Verdict.SHORTEST
              ? shorter(minimum, heuristic.restarts(algebra, convexity.slopes()))
              : null;
      if (shorter == null) {
        return best;
      }
      minimum = shorter;
    }
  }

  private @Nullable LocalMinimum shorter(
      LocalMinimum best, List<RestartHeuristic.Restart> restarts) {
    MatrixBuffer rest = best.last().rest();
    double energy = best.length() * best.length();
    for (RestartHeuristic.Restart restart : restarts) {
      MatrixBuffer turn = ofCompletion(restart.turn());
      descent.position().setRest(rest).turn(descent.position(), turn);
      if (descent.position().energy() > energy + restart.hopeless()) {
        continue;
      }
      // A restart is dropped once it settles above the best, or is on its way back to it.
      BiPredicate<Completion, Step> veto =
          (at, step) -> staysAbove(energy, at, step) || isHomeward(rest, energy, at, step);
      LocalMinimum found = descent.run(Math.min(RESTART_UPDATES, trace.remaining()), veto);
      if (found != null && found.length() < best.length() - 1e-9) {
        return found;
      }
    }
    return null;
  }

  private static boolean staysAbove(double ceiling, Completion at, Step step) {
    return !step.reachedEdge() && at.energy() - SURPRISE * step.expectedFall() > ceiling;
  }

  /** Tells whether a Newton step leads back to the minimum with these free columns and energy. */
  private boolean isHomeward(MatrixBuffer home, double energy, Completion at, Step step) {
    if (step.reachedEdge() || step.expectedFall() > HOMEWARD_FALL * (at.energy() - energy)) {
      return false;
    }
    MatrixBuffer away = at.rest().add(-1, home);
    double before = away.norm();
    return algebra.accumulate(away, 1, at.rest(), step.move()).norm() < HOMEWARD_SHARE * before;
  }

  /** Returns a turn of the completion alone, as an allowed turn of all the free columns. */
  private MatrixBuffer ofCompletion(MatrixBuffer turn) {
    int before = pair.p() - descent.position().first();
    int order = before + pair.r();
    return descent
        .position()
        .allowed(MatrixBuffer.zeros(order, order).setBlock(before, before, turn));
  }

  private LocalMinimum first() {
    LocalMinimum first = descent.run(trace.remaining() / 2 + 1, (at, step) -> false);
    RandomGenerator random = Buffers.seeded(SEED);
    for (int rescue = 0; first == null && rescue < RESCUES && trace.remaining() > 0; rescue++) {
      int free = pair.target().rows() - descent.position().first();
      MatrixBuffer turn =
          Buffers.skew(Buffers.gaussian(free, free, random)).scale(4 / Math.sqrt(free));
      descent.position().turn(descent.position(), descent.position().allowed(turn));
      first = descent.run(trace.remaining(), (at, step) -> false);
    }
    if (first == null) {
      throw new Unsolved(trace.remaining() == 0 ? Unsolved.CAP : Unsolved.ROUNDING);
    }
    return first;
  }

  private Verdict verdict(LocalMinimum minimum, Convexity convexity) {
    double length = minimum.length();
    if (Bounds.isWithinInjectivityRadius(0.5, pair.tolerance(), length)
        || convexity.proves(minimum.distance())
        || Bounds.meets(length, Bounds.forPair(0.5, reduction))) {
      return Verdict.SHORTEST;
    }
    return convexity.proves(0) ? Verdict.OPEN : Verdict.UNPROVED;
  }

  private Found found(LocalMinimum minimum, Verdict verdict) {
    Matrix rest = null;
    if (wanted.hint()) {
      MatrixBuffer last = minimum.last().rest();
      rest =
          algebra.accumulate(algebra.copy(last), 1, last, Sharing.view(minimum.turn())).toMatrix();
    }
    return new Found(minimum.velocity(), minimum.target(), verdict, rest);
  }
}
