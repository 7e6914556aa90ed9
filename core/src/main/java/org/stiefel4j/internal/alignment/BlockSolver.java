package org.stiefel4j.internal.alignment;

import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.internal.log.Trace;

/** Finds the shortest geodesic over the turns and reflections of groups of Y's columns. */
record BlockSolver(BlockSymmetry symmetry) implements Solver {
  @Override
  public Solution solve(Request request, Trace trace) {
    return new BlockSearch(request, symmetry).run(trace);
  }

  @Override
  public Measure measure(Request request, Trace trace, boolean proof) {
    BlockSearch search = new BlockSearch(request, symmetry);
    Measure near = search.measureIfNear(trace);
    return near == null ? Measure.of(search.run(trace), proof) : near;
  }
}
