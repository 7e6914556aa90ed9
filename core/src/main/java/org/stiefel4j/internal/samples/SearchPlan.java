package org.stiefel4j.internal.samples;

import java.util.List;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.linalg.Matrix;

/**
 * How much to spend on each stage of the search for a centre. This class is the plan for frames
 * whose logarithms take a search.
 */
public class SearchPlan {
  public static final int LEAST_STARTS = 4;

  /** Ranking more frames than this is worth trying to do without. */
  public static final int FEW_FRAMES = 100;

  /** So many frames may seed chordal means. */
  public static final int SEEDS = 32;

  private static final int MOST_STARTS = 100;
  private static final int TRIALS_PER_START = 3;

  /**
   * The starts and hops together number this over k²(p + 4)³. Few frames get the most, since each
   * kink in their cost is deep.
   */
  private static final double WORK = 3e7;

  static final SearchPlan GENERAL = new SearchPlan();
  static final SearchPlan OF_SPANS = new OfSpans();
  static final SearchPlan OF_ROTATIONS = new OfRotations();

  private SearchPlan() {}

  /** Returns the fidelity that a pass will have, given the one that would do. */
  public Fidelity fidelity(Fidelity enough) {
    return enough;
  }

  /** Returns a start for a centre, from passes that need no logarithm. */
  public Matrix start(Samples samples, Matrix seed) {
    return samples.space().symmetry().start(samples, seed, 20);
  }

  /** Returns a start for a first descent, which is kept only if its end is certain. */
  public Matrix firstStart(Samples samples, Matrix seed) {
    return start(samples, seed);
  }

  /**
   * Returns the updates after which a descent that is still rough is unlikely to end in a proof.
   */
  public int easyUpdates() {
    return 3;
  }

  /**
   * Tells whether to try a proof before further starts. It takes n×n sums, which are far smaller in
   * coordinates if those shrink the frames.
   */
  public boolean provesFirst(boolean shrinks) {
    return !shrinks;
  }

  /** Returns the number of starts and hops together. */
  public int budget(long count, int columns) {
    return budget(WORK, count, columns);
  }

  private static int budget(double work, long count, int columns) {
    return (int)
        Math.max(
            LEAST_STARTS,
            Math.min(MOST_STARTS, work / Math.pow((double) count, 2) / Math.pow(columns + 4, 3)));
  }

  /** Returns the number of starts that come before the hops. */
  public int starts(long count, int columns, boolean inDoubt) {
    return Math.max(LEAST_STARTS, budget(count, columns) / 2);
  }

  /** Returns chordal means that differ, to start from before the frames themselves. */
  public List<Matrix> restarts(Samples samples, List<Matrix> seeds, int budget) {
    return samples
        .space()
        .symmetry()
        .restarts(samples.enough(), seeds, Math.min(MOST_STARTS, TRIALS_PER_START * budget))
        .stream()
        .limit(Math.max(LEAST_STARTS - 1, budget / 5))
        .toList();
  }

  /**
   * A closed form is exact at no further cost, so a descent is as cheap as any other way to a
   * start.
   */
  private abstract static class OfClosedForms extends SearchPlan {
    @Override
    public Fidelity fidelity(Fidelity enough) {
      return Fidelity.FULL;
    }

    @Override
    public Matrix firstStart(Samples samples, Matrix seed) {
      return seed;
    }

    @Override
    public int easyUpdates() {
      return Integer.MAX_VALUE;
    }

    @Override
    public List<Matrix> restarts(Samples samples, List<Matrix> seeds, int budget) {
      return List.of();
    }
  }

  private static final class OfSpans extends OfClosedForms {
    /** Costs of spans have fewer minima than those of frames. */
    private static final double SPAN_WORK = 1e7;

    @Override
    public boolean provesFirst(boolean shrinks) {
      return true;
    }

    @Override
    public int budget(long count, int columns) {
      return SearchPlan.budget(SPAN_WORK, count, columns);
    }

    /** Many spans get few starts, and so they get more while those disagree. */
    @Override
    public int starts(long count, int columns, boolean inDoubt) {
      int more =
          inDoubt && count > FEW_FRAMES
              ? (int) Math.min(SEEDS, SPAN_WORK / count / Math.pow(columns + 4, 3))
              : 0;
      return Math.max(more, super.starts(count, columns, inDoubt));
    }
  }

  /** A pass over quaternions costs far less than a proof or a chordal mean does. */
  private static final class OfRotations extends OfClosedForms {
    /**
     * Rotations have few minima: of up to this many each is a start, and of more only a few are.
     */
    private static final int FEW_ROTATIONS = 12;

    @Override
    public Matrix start(Samples samples, Matrix seed) {
      return samples.space().symmetry().start(samples, seed, 1);
    }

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
  }
}
