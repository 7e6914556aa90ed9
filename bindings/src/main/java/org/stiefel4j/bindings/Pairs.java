package org.stiefel4j.bindings;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.stiefel4j.Batch;
import org.stiefel4j.Batches;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.Note;
import org.stiefel4j.linalg.Lists;

/**
 * What two stacks give, pair by pair, that is more than an array: geodesics to follow later, and a
 * pairing of columns.
 */
public record Pairs(Session session, Stack first, Stack second) {

  /** Describes each geodesic, with a vector for each number, and fits {@link Paths}. */
  public Reply connect() {
    return session.run(
        call -> {
          List<Frame> xs = call.frames(first);
          List<Frame> ys = call.frames(second);
          Batch<Geodesic> batch = call.batches().connect(xs, ys);
          List<Paths.Route> routes =
              batch.results().stream().flatMap(Optional::stream).map(Paths.Route::of).toList();
          List<Optional<Description>> each =
              Lists.map(batch.results(), one -> one.map(Description::of));
          // Where every pair failed, a frame's way to itself has the same keys.
          Supplier<Description> resting =
              () -> Description.of(call.stiefel().connect(xs.get(0), xs.get(0)));
          Description like = each.stream().flatMap(Optional::stream).findAny().orElseGet(resting);
          call.reply().failures(batch).notes(Note.onPairs(call.stiefel(), xs, ys));
          call.reply().fitting(new Paths(session, routes)).putEach(like, each);
        });
  }

  /** Fits the {@link Paths} that have the velocities in the second stack. */
  public Reply follow() {
    return session.run(
        call -> {
          int steps = Batches.steps(List.of(first.inSteps(), second.inSteps()));
          List<Frame> xs = call.frames(first);
          IntFunction<Paths.Route> route =
              i ->
                  Paths.Route.along(call.stiefel(), call.tangent(xs.get(i % xs.size()), second, i));
          call.reply().fitting(new Paths(session, call.each(steps, route)));
        });
  }

  /** Describes the pairing of the columns of two matrices, as they are. */
  public Reply match() {
    return session.run(
        call -> {
          if (first.inSteps().count() != 1 || second.inSteps().count() != 1) {
            throw new IllegalArgumentException("A match takes two frames, and no collection.");
          }
          call.reply().put(Description.of(call.stiefel().match(first.get(0), second.get(0))));
        });
  }
}
