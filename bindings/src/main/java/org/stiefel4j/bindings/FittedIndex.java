package org.stiefel4j.bindings;

import org.stiefel4j.FrameIndex;

/** Frames that are kept between queries for their nearest neighbours. */
public final class FittedIndex {
  private final Session session;
  private final FrameIndex index;

  FittedIndex(Session session, FrameIndex index) {
    this.session = session;
    this.index = index;
  }

  /** Describes the k nearest to each query. */
  public Reply nearest(Stack queries, double k) {
    return session.run(
        call ->
            call.reply()
                .put(
                    Description.of(
                        index.nearest(
                            call.frames(queries), Call.whole(k, "The number of neighbours")))));
  }
}
