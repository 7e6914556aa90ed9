package org.stiefel4j.internal.minimize;

import static java.util.Objects.requireNonNull;

import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.log.Unsolved;

/**
 * A search over starts. Each descends only until it is seen to return to a minimum that is known,
 * or until its cost tells it from the best.
 */
public final class Starts<V extends Value> {
  /** The gradient norm at which descents are first compared. */
  public static final double ROUGH = 0.02;

  /** Below that gradient norm, a cost can still fall by this share of it. */
  private static final double FALL_LEFT = 0.2;

  /** A minimum is trusted if all the starts led to it, or this many and this share of them. */
  private static final int TRUSTED = 3;

  private static final double TRUSTED_SHARE = 0.1;

  /** Tells whether a descent that is at the first point will end at the second. */
  private final BiPredicate<V, V> returns;

  private final double rough;
  private @Nullable Minimizer<V> best;
  private @Nullable RuntimeException failure;
  private Votes votes = new Votes(0, 0);

  /** How many starts were tried, and how many of them led to the best minimum. */
  public record Votes(int starts, int agreeing) {
    public static final Votes ONE = new Votes(1, 1);

    public boolean areUnanimous() {
      return agreeing == starts;
    }

    public boolean areInDoubt() {
      return !areUnanimous() && !areEnough();
    }

    public boolean areEnough() {
      return agreeing >= TRUSTED && agreeing >= TRUSTED_SHARE * starts;
    }
  }

  public Starts(BiPredicate<V, V> returns) {
    this(returns, ROUGH);
  }

  /** Takes a smaller slope for a cost that is nearly flat. */
  public Starts(BiPredicate<V, V> returns, double rough) {
    this.rough = rough;
    this.returns = returns;
  }

  /** Returns the lowest descent, or throws the last failure if there is none. */
  public Minimizer<V> best() {
    if (best == null) {
      throw requireNonNull(failure);
    }
    return best;
  }

  public Votes votes() {
    return votes;
  }

  /** Tries a start that owes nothing to the best, and so has a vote. */
  public Starts<V> add(Supplier<Minimizer<V>> start) {
    int order = race(start);
    votes = new Votes(votes.starts + 1, order < 0 ? 1 : votes.agreeing + (order == 0 ? 1 : 0));
    return this;
  }

  /** Counts a start that ended in a failure before it could be raced. */
  public void addFailure(RuntimeException cause) {
    failure = cause;
    votes = new Votes(votes.starts + 1, votes.agreeing);
  }

  /** Tries a start beside the best, whose return says little. */
  public Starts<V> probe(Supplier<Minimizer<V>> start) {
    votes = race(start) < 0 ? new Votes(votes.starts, 1) : votes;
    return this;
  }

  /** Returns a number below zero if the start leads lower, zero if to the best, and else above. */
  private int race(Supplier<Minimizer<V>> start) {
    try {
      Minimizer<V> rival = start.get();
      Minimizer<V> holder = best;
      if (holder == null) {
        rival.run(rough);
        best = rival;
        return -1;
      }
      // The two are refined together, by up to two digits, until their costs tell them apart.
      for (double goal = rough; ; goal /= 10) {
        V known = holder.current();
        V found = rival.run(goal, value -> returns.test(value, known));
        if (returns.test(found, known)) {
          return 0;
        }
        if (lowestLikely(found) > known.cost()
            || lowestLikely(known) > found.cost()
            || goal < rough / 50) {
          boolean lower = found.cost() < known.cost() - 1e-9 * Math.abs(known.cost());
          best = lower ? rival : holder;
          return lower ? -1 : 1;
        }
        holder.run(goal / 10);
      }
    } catch (Unsettled | Unsolved e) {
      // A further start is only a chance of something better.
      failure = e;
      return 1;
    }
  }

  private double lowestLikely(V value) {
    return value.cost() - FALL_LEFT / rough * value.gradientNorm() * value.gradientNorm();
  }
}
