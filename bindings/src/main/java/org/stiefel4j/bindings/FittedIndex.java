package org.stiefel4j.bindings;

import java.util.function.Function;
import org.stiefel4j.FrameIndex;
import org.stiefel4j.Neighbors;

/** Frames that are kept between queries for their nearest neighbours. */
public record FittedIndex(Session session, FrameIndex index) {

  /** Describes the k nearest to each query. */
  public Reply nearest(Stack queries, double k) {
    Function<Call, Neighbors> search =
        call -> index.nearest(call.frames(queries), Call.count(k, "neighbours"));
    return session.describe(search.andThen(Description::of));
  }
}
