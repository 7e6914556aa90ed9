package org.stiefel4j.bindings;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.stiefel4j.Batch;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.Gradient;
import org.stiefel4j.Match;
import org.stiefel4j.Note;
import org.stiefel4j.Retraction;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Matrix;

/**
 * Operations on two stacks, pair by pair, or one frame against each. Where a pair may fail, its
 * result is NaN and the rest are kept.
 */
public final class Pairs {
  private final Session session;
  private final Stack first;
  private final Stack second;

  private interface Operation {
    void on(Call call, List<Frame> xs, List<Frame> ys);
  }

  private interface Giving {
    Object of(Call call, List<Frame> xs, List<Frame> ys);
  }

  /** Takes the options and the two stacks. */
  public Pairs(Session session, Stack first, Stack second) {
    this.session = session;
    this.first = first;
    this.second = second;
  }

  private Reply run(Operation operation) {
    return session.run(
        call -> {
          Call.steps(first, second);
          List<List<Frame>> both = call.frames(List.of(first, second));
          operation.on(call, both.get(0), both.get(1));
        });
  }

  private Reply give(String name, Giving operation) {
    return run((call, xs, ys) -> call.reply().put(name, operation.of(call, xs, ys)));
  }

  /** Gives {@code distances}. */
  public Reply distance() {
    return give(
        "distances",
        (call, xs, ys) ->
            numbers(judged(call, call.batches().distance(xs, ys), xs, ys), one -> one));
  }

  private static <T> double[] numbers(Batch<T> batch, Function<T, Double> number) {
    return batch.results().stream()
        .mapToDouble(one -> one.map(number).orElse(Double.NaN))
        .toArray();
  }

  /** Gives {@code velocities}. */
  public Reply log() {
    return run(
        (call, xs, ys) ->
            put(call, "velocities", judged(call, call.batches().log(xs, ys), xs, ys), this::parts));
  }

  /** Describes each geodesic, with a vector for each number, and fits {@link Paths}. */
  public Reply connect() {
    return run(
        (call, xs, ys) -> {
          Batch<Geodesic> batch = withFailures(call, call.batches().connect(xs, ys));
          List<Paths.Route> routes =
              batch.results().stream().flatMap(Optional::stream).map(Paths.Route::of).toList();
          List<Optional<Description>> each =
              batch.results().stream().map(one -> one.map(Description::of)).toList();
          // Where every pair failed, a frame's way to itself has the same keys.
          Description like =
              each.stream()
                  .flatMap(Optional::stream)
                  .findAny()
                  .orElseGet(() -> Description.of(call.stiefel().connect(xs.get(0), xs.get(0))));
          call.reply()
              .notes(Note.onPairs(call.stiefel(), xs, ys))
              .fitting(new Paths(session, routes))
              .putEach(like, each);
        });
  }

  /** Gives {@code frames}, for the velocities in the second stack. */
  public Reply exp() {
    return session.run(
        call ->
            put(
                call,
                "frames",
                withFailures(call, call.batches().exp(velocities(call))),
                this::parts));
  }

  /** Fits the {@link Paths} that have the velocities in the second stack. */
  public Reply follow() {
    return session.run(
        call ->
            call.reply()
                .fitting(
                    new Paths(
                        session,
                        velocities(call).stream()
                            .map(v -> Paths.Route.along(call.stiefel(), v))
                            .toList())));
  }

  private List<Tangent> velocities(Call call) {
    int steps = Call.steps(first, second);
    List<Frame> xs = call.frames(first);
    return call.each(steps, i -> call.tangent(xs.get(i % xs.size()), second, i));
  }

  /**
   * Gives a row of {@code angles} for each pair, of any independent columns. The ranks may differ.
   */
  public Reply angles() {
    return session.give(
        "angles",
        call ->
            Call.table(
                complete(call.batches().principalAngles(call.spans(first), call.spans(second)))));
  }

  /**
   * Gives the {@code frames} of the second stack, each in its form that is nearest to the first.
   */
  public Reply align() {
    return give("frames", (call, xs, ys) -> complete(call.batches().align(xs, ys)));
  }

  /** Gives the {@code changes} that take them there. */
  public Reply change() {
    return give("changes", (call, xs, ys) -> complete(call.batches().change(xs, ys)));
  }

  /** Describes the pairing of the columns of two matrices, as they are. */
  public Reply match() {
    return session.run(
        call -> {
          first.requireSome();
          second.requireSome();
          if (first.steps() != 1 || second.steps() != 1) {
            throw new IllegalArgumentException("A match takes two frames, and no collection.");
          }
          Match found = call.stiefel().match(first.get(0), second.get(0));
          call.reply().put(Description.of(found));
        });
  }

  /** Gives the {@code velocities} that a retraction takes from the first frames to the second. */
  public Reply inverseRetract(String retraction) {
    return give(
        "velocities",
        (call, xs, ys) -> {
          Retraction chosen = Retraction.named(retraction);
          return call.each(
              Call.steps(first, second),
              i ->
                  call.stiefel()
                      .inverseRetract(xs.get(i % xs.size()), ys.get(i % ys.size()), chosen));
        });
  }

  /** Gives {@code x} and {@code y}: the partial derivatives of the squared distance in each. */
  public Reply distanceGradient() {
    return run(
        (call, xs, ys) -> {
          Function<Tangent, Matrix> partials =
              log -> {
                Gradient own = call.stiefel().partials(log.times(-2));
                return isComplex() ? own.complexMatrix().interleaved() : own.matrix();
              };
          put(call, "x", judged(call, call.batches().log(xs, ys), xs, ys), partials);
          put(call, "y", withFailures(call, call.batches().log(ys, xs)), partials);
        });
  }

  private boolean isComplex() {
    return first.isComplex() || second.isComplex();
  }

  private Matrix parts(Object value) {
    return Reply.parts(value, isComplex());
  }

  private <T> void put(Call call, String name, Batch<T> batch, Function<T, Matrix> parts) {
    Supplier<Matrix> missing = () -> first.missing(isComplex());
    call.reply()
        .stack(
            name,
            isComplex(),
            batch.results().stream().map(one -> one.map(parts).orElseGet(missing)).toList());
  }

  private static <T> Batch<T> judged(Call call, Batch<T> batch, List<Frame> xs, List<Frame> ys) {
    call.reply().notes(Note.onPairs(call.stiefel(), xs, ys)).notes(Note.on(batch));
    return withFailures(call, batch);
  }

  private static <T> Batch<T> withFailures(Call call, Batch<T> batch) {
    for (Batch.Failure one : batch.failures()) {
      call.reply().line("failure", one.index(), String.valueOf(one.cause().getMessage()));
    }
    return batch;
  }

  /** Returns every result, or throws the first failure. */
  static <T> List<T> complete(Batch<T> batch) {
    if (!batch.failures().isEmpty()) {
      throw batch.failures().get(0).cause();
    }
    return batch.results().stream().map(Optional::orElseThrow).toList();
  }
}
