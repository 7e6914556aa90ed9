package org.stiefel4j.bindings;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.stiefel4j.Batch;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.Mass;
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

  /** Gives {@code distances}. */
  public Reply distance() {
    return run(
        (call, xs, ys) -> {
          Batch<Double> batch = judged(call, call.batches().distance(xs, ys), xs, ys);
          call.reply()
              .vector(
                  "distances",
                  "real",
                  batch.results().stream().mapToDouble(one -> one.orElse(Double.NaN)));
        });
  }

  /** Gives {@code velocities}. */
  public Reply log() {
    return run(
        (call, xs, ys) ->
            put(
                call,
                "velocities",
                judged(call, call.batches().log(xs, ys), xs, ys),
                xs,
                v -> Reply.parts(v, isComplex())));
  }

  /** Gives each geodesic's report, and fits {@link Paths}. */
  public Reply connect() {
    return run(
        (call, xs, ys) -> {
          Batch<Geodesic> batch = withFailures(call, call.batches().connect(xs, ys));
          Function<ToDoubleFunction<Geodesic>, DoubleStream> each =
              fact ->
                  batch.results().stream()
                      .mapToDouble(one -> one.map(fact::applyAsDouble).orElse(Double.NaN));
          call.reply()
              .notes(Note.onPairs(call.stiefel(), xs, ys))
              .vector("length", "real", each.apply(Geodesic::length))
              .vector("lowerBound", "real", each.apply(one -> one.report().lowerBound()))
              .vector(
                  "provedShortest",
                  "flag",
                  each.apply(one -> one.report().provedShortest() ? 1 : 0))
              .vector("residual", "real", each.apply(one -> one.report().residual()))
              .vector(
                  "iterations",
                  batch.failures().isEmpty() ? "count" : "real",
                  each.apply(one -> one.report().iterations()))
              .fitting(
                  new Paths(
                      session,
                      batch.results().stream()
                          .flatMap(Optional::stream)
                          .map(Paths.Route::of)
                          .toList()));
        });
  }

  /** Gives {@code frames}, for the velocities in the second stack. */
  public Reply exp() {
    return session.run(
        call -> {
          List<Tangent> velocities = velocities(call);
          put(
              call,
              "frames",
              withFailures(call, call.batches().exp(velocities)),
              List.of(velocities.get(0).base()),
              y -> Reply.parts(y, isComplex()));
        });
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

  /** Gives a row of {@code angles} for each pair. The ranks may differ. */
  public Reply angles() {
    return run(
        (call, xs, ys) ->
            call.reply()
                .table(
                    "angles",
                    "real",
                    Matrix.ofRows(
                        complete(call.batches().principalAngles(xs, ys))
                            .toArray(double[][]::new))));
  }

  /**
   * Gives the {@code frames} of the second stack, each in its form that is nearest to the first.
   */
  public Reply align() {
    return run(
        (call, xs, ys) -> call.reply().frames("frames", complete(call.batches().align(xs, ys))));
  }

  /** Gives {@code mac}, {@code order}, {@code signs} and {@code phases}, for one pair. */
  public Reply match() {
    return run(
        (call, xs, ys) -> {
          if (xs.size() > 1 || ys.size() > 1) {
            throw new IllegalArgumentException("A match takes two frames, and no collection.");
          }
          Match match = call.stiefel().match(xs.get(0), ys.get(0));
          call.reply()
              .table("mac", "real", match.mac())
              .indices("order", match.order())
              .vector("signs", "count", Arrays.stream(match.signs()).asDoubleStream())
              .numbers("phases", match.phases());
        });
  }

  /** Gives the {@code velocities} that a retraction takes from the first frames to the second. */
  public Reply inverseRetract(String retraction) {
    return run(
        (call, xs, ys) ->
            call.reply()
                .tangents(
                    "velocities",
                    call.each(
                        Call.steps(first, second),
                        i ->
                            call.stiefel()
                                .inverseRetract(
                                    xs.get(i % xs.size()),
                                    ys.get(i % ys.size()),
                                    Retraction.named(retraction)))));
  }

  /** Gives {@code x} and {@code y}: the partial derivatives of the squared distance in each. */
  public Reply distanceGradient() {
    return run(
        (call, xs, ys) -> {
          put(
              call,
              "x",
              judged(call, call.batches().log(xs, ys), xs, ys),
              xs,
              v -> partials(call, v));
          put(
              call,
              "y",
              withFailures(call, call.batches().log(ys, xs)),
              xs,
              v -> partials(call, v));
        });
  }

  /** The gradient under the metric is −2·log, and the metric weighs its part in the span by β. */
  private Matrix partials(Call call, Tangent log) {
    Matrix lowered =
        Reply.parts(call.withSpinScaled(log, call.stiefel().metric().beta()), isComplex())
            .times(-2);
    Mass mass = call.mass();
    return mass == null ? lowered : mass.times(call.stiefel().backend(), lowered);
  }

  private boolean isComplex() {
    return first.isComplex() || second.isComplex();
  }

  private <T> void put(
      Call call, String name, Batch<T> batch, List<Frame> like, Function<T, Matrix> parts) {
    int rows = like.get(0).rows();
    int columns = like.get(0).columns() * (isComplex() ? 2 : 1);
    Matrix missing =
        Matrix.identity(batch.failures().isEmpty() ? 0 : rows, columns).times(Double.NaN);
    call.reply()
        .stack(
            name,
            isComplex(),
            batch.results().stream().map(one -> one.map(parts).orElse(missing)).toList());
  }

  private static <T> Batch<T> judged(Call call, Batch<T> batch, List<Frame> xs, List<Frame> ys) {
    boolean single = batch.results().size() == 1 && batch.unprovedPairs() == 1;
    call.reply()
        .notes(Note.onPairs(call.stiefel(), xs, ys))
        .notes(
            single
                ? Note.on(call.stiefel().connect(xs.get(0), ys.get(0)))
                : Note.onUnprovedPairs(batch.unprovedPairs()));
    return withFailures(call, batch);
  }

  private static <T> Batch<T> withFailures(Call call, Batch<T> batch) {
    batch
        .failures()
        .forEach(
            failure ->
                call.reply()
                    .line(
                        "failure", failure.index(), String.valueOf(failure.cause().getMessage())));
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
