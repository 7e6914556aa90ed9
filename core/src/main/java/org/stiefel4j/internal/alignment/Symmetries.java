package org.stiefel4j.internal.alignment;

import java.util.List;
import org.stiefel4j.internal.auto.Auto;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.internal.log.Trace;

/** The symmetries that settings can name. */
public final class Symmetries {
  public static final Symmetry NONE = new NoSymmetry();
  public static final Symmetry SIGNS = new ColumnSymmetry(false);
  public static final Symmetry MODES = new ColumnSymmetry(true);
  public static final Symmetry BASIS = new BasisSymmetry();

  private Symmetries() {}

  /** Returns the symmetry of groups of these sizes, which for the two extremes has its own name. */
  public static Symmetry ofBlocks(List<Integer> sizes) {
    if (sizes.stream().allMatch(size -> size == 1)) {
      return SIGNS;
    }
    return sizes.size() == 1 ? BASIS : new BlockSymmetry(sizes, Field.REAL, false);
  }

  /**
   * Returns a search's own solver, or one that lets it choose the representative and a method join
   * that.
   */
  static Solver choosingBy(Solver search, Solver method) {
    return method instanceof Auto
        ? search
        : (request, trace) -> followUp(search, method, request, trace);
  }

  private static Solution followUp(Solver search, Solver method, Request request, Trace trace) {
    Solution best = search.solve(request, new Trace(Math.max(trace.remaining(), 2000)));
    Pair pair = new Pair(request.pair().from(), best.endFor(request.pair().to()));
    double lowerBound =
        best.provedShortest() ? best.length() + 100 * request.tolerance() : best.lowerBound();
    Solution own = best.length() == 0 ? best : method.solve(request.about(pair, null), trace);
    return new AlignedSolution(own, pair.to(), () -> lowerBound, null);
  }
}
