package org.stiefel4j.internal.samples;

import java.util.List;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.linalg.Matrix;

/**
 * How much to spend on each stage of the search for a centre, which depends on what a pass costs.
 */
public enum SearchPlan {
  /** Each logarithm takes a search, so passes are rough, and starts come from chordal means. */
  GENERAL(3e7, 20) {
    @Override
    public Fidelity fidelity(Fidelity enough) {
      return enough;
    }

    @Override
    public Matrix firstStart(Samples samples, Matrix seed) {
      return start(samples, seed);
    }

    @Override
    public int easyUpdates() {
      return 3;
    }

    @Override
    public boolean provesFirst(boolean shrinks) {
      return !shrinks;
    }

    @Override
    public int starts(long count, int columns, boolean inDoubt) {
      return Math.max(LEAST_STARTS, budget(count, columns) / 2);
    }

    @Override
    public List<Matrix> restarts(Samples samples, List<Matrix> seeds, int budget) {
      int trials = Math.min(MOST_STARTS, TRIALS_PER_START * budget);
      List<Matrix> means = samples.space().symmetry().restarts(samples.enough(), seeds, trials);
      return means.subList(0, Math.min(means.size(), Math.max(LEAST_STARTS - 1, budget / 5)));
    }
  },

  /** Passes are exact and cheap, and the costs of spans have fewer minima than those of frames. */
  OF_SPANS(1e7, 20) {
    @Override
    public boolean provesFirst(boolean shrinks) {
      return true;
    }

    /** Many spans get few starts, and so they get more while those disagree. */
    @Override
    public int starts(long count, int columns, boolean inDoubt) {
      int usual = Math.max(LEAST_STARTS, budget(count, columns) / 2);
      int more = (int) Math.min(SEEDS, work / count / Math.pow(columns + 4, 3));
      return inDoubt && count > FEW_FRAMES ? Math.max(usual, more) : usual;
    }
  },

  /** A pass over quaternions costs far less than a proof or a chordal mean does. */
  OF_ROTATIONS(0, 1) {
    @Override
    public boolean provesFirst(boolean shrinks) {
      return false;
    }

    @Override
    public int budget(long count, int columns) {
      return 1 + (count <= FEW_ROTATIONS ? FEW_ROTATIONS : LEAST_STARTS);
    }

    @Override
    public int starts(long count, int columns, boolean inDoubt) {
      return budget(count, columns);
    }
  };

  public static final int LEAST_STARTS = 4;

  /** Ranking more frames than this is worth trying to do without. */
  public static final int FEW_FRAMES = 100;

  /** So many frames may seed chordal means. */
  public static final int SEEDS = 32;

  private static final int MOST_STARTS = 100;
  private static final int TRIALS_PER_START = 3;

  /** Rotations have few minima: of up to this many each is a start, and of more only a few are. */
  private static final int FEW_ROTATIONS = 12;

  /**
   * The starts and hops together number this over k²(p + 4)³. Few frames get the most, since each
   * kink in their cost is deep.
   */
  final double work;

  private final int chordalRounds;

  SearchPlan(double work, int chordalRounds) {
    this.work = work;
    this.chordalRounds = chordalRounds;
  }

  /** Returns the fidelity that a pass will have, given the one that would do. */
  public Fidelity fidelity(Fidelity enough) {
    return Fidelity.FULL;
  }

  /** Returns a start for a centre, from passes that need no logarithm. */
  public Matrix start(Samples samples, Matrix seed) {
    return samples.space().symmetry().start(samples, seed, chordalRounds);
  }

  /** Returns a start for a first descent, which is kept only if its end is certain. */
  public Matrix firstStart(Samples samples, Matrix seed) {
    return seed;
  }

  /**
   * Returns the updates after which a descent that is still rough is unlikely to end in a proof.
   */
  public int easyUpdates() {
    return Integer.MAX_VALUE;
  }

  /**
   * Tells whether to try a proof before further starts. It takes n×n sums, which are far smaller in
   * coordinates if those shrink the frames.
   */
  public abstract boolean provesFirst(boolean shrinks);

  /** Returns the number of starts and hops together. */
  public int budget(long count, int columns) {
    double affordable = work / Math.pow((double) count, 2) / Math.pow(columns + 4, 3);
    return (int) Math.max(LEAST_STARTS, Math.min(MOST_STARTS, affordable));
  }

  /** Returns the number of starts that come before the hops. */
  public abstract int starts(long count, int columns, boolean inDoubt);

  /** Returns chordal means that differ, to start from before the frames themselves. */
  public List<Matrix> restarts(Samples samples, List<Matrix> seeds, int budget) {
    return List.of();
  }
}
