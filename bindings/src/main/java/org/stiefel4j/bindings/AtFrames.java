package org.stiefel4j.bindings;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.stiefel4j.Batch;
import org.stiefel4j.Batches;
import org.stiefel4j.Conventions;
import org.stiefel4j.Determinant;
import org.stiefel4j.Frame;
import org.stiefel4j.Note;
import org.stiefel4j.Partials;
import org.stiefel4j.Pullbacks;
import org.stiefel4j.Retraction;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;

/** The geometry at each frame of a stack. Every further stack has as many matrices, or one. */
public final class AtFrames {
  private final Session session;
  private final Stack bases;

  private interface AtStep<T> {
    T at(Call call, Frame x, int step);
  }

  /** Takes the options and the frames. */
  public AtFrames(Session session, Stack bases) {
    this.session = session;
    this.bases = bases;
  }

  private <T> List<T> each(Call call, AtStep<T> task, Stack... others) {
    int steps = Batches.pairCount(bases.steps(), Call.steps(others));
    List<Frame> xs = call.frames(bases);
    return call.each(steps, i -> task.at(call, xs.get(i % xs.size()), i));
  }

  private Reply tangents(AtStep<Tangent> task, Stack... others) {
    return session.give("velocities", call -> each(call, task, others));
  }

  private Reply frames(AtStep<Frame> task, Stack... others) {
    return session.give("frames", call -> each(call, task, others));
  }

  private Reply numbers(AtStep<Double> task, Stack... others) {
    return session.give(
        "values", call -> each(call, task, others).stream().mapToDouble(value -> value).toArray());
  }

  /** Gives the {@code frames} that are nearest to the stack's matrices, however far those are. */
  public Reply nearestFrame(String determinant) {
    return session.give(
        "frames",
        call -> {
          Stiefel own = call.stiefel();
          Determinant sign = Determinant.named(determinant);
          if (bases.isComplex() && sign != Determinant.ANY) {
            throw new IllegalArgumentException(
                "A determinant can be chosen only for real square frames, and these are complex.");
          }
          return call.each(
              bases.count(), i -> call.taking(bases, i, a -> own.nearestFrame(a, sign)));
        });
  }

  /** Gives the nearest tangents, as {@code velocities}. */
  public Reply project(Stack matrices) {
    return tangents((call, x, i) -> call.projected(x, matrices, i), matrices);
  }

  /** Gives the gradients under the metric, as {@code velocities}, from those among all matrices. */
  public Reply gradient(Stack plain) {
    return tangents(
        (call, x, i) -> call.taking(plain, plain.indexAt(i), g -> call.stiefel().gradient(x, g)),
        plain);
  }

  /** Gives the inner products, as {@code values}. */
  public Reply inner(Stack u, Stack v) {
    return numbers(
        (call, x, i) -> call.stiefel().inner(call.tangent(x, u, i), call.tangent(x, v, i)), u, v);
  }

  /** Gives the norms, as {@code values}. */
  public Reply norm(Stack v) {
    return numbers((call, x, i) -> call.stiefel().norm(call.tangent(x, v, i)), v);
  }

  /** Gives the tangents after parallel transport along the directions, as {@code velocities}. */
  public Reply transport(Stack v, Stack direction) {
    return tangents(
        (call, x, i) ->
            call.stiefel().transport(call.tangent(x, v, i), call.tangent(x, direction, i)),
        v,
        direction);
  }

  /** Gives the retracted {@code frames}. */
  public Reply retract(Stack v, String retraction) {
    return frames(
        (call, x, i) -> call.stiefel().retract(call.tangent(x, v, i), Retraction.named(retraction)),
        v);
  }

  /** Gives the derivatives of exp(v) as v changes, as {@code velocities}. */
  public Reply expDerivative(Stack v, Stack change) {
    return tangents(
        (call, x, i) ->
            call.stiefel().expDerivative(call.tangent(x, v, i), call.tangent(x, change, i)),
        v,
        change);
  }

  /**
   * Gives the derivatives of the logarithms of the targets as those move, as {@code velocities}.
   */
  public Reply logDerivative(Stack targets, Stack move) {
    return session.give(
        "velocities",
        given -> {
          List<Frame> ys = given.frames(targets);
          AtStep<Tangent> derivative =
              (call, x, i) -> {
                Frame y = ys.get(i % ys.size());
                return call.stiefel()
                    .logDerivative(call.stiefel().log(x, y), call.tangent(y, move, i));
              };
          return each(given, derivative, targets, move);
        });
  }

  /**
   * Turns partial derivatives in the exponentials into those in {@code first} and {@code second}.
   */
  public Reply expPullback(Stack v, Stack partials) {
    return session.run(
        given ->
            putBoth(
                given,
                each(
                    given,
                    (call, x, i) ->
                        call.stiefel()
                            .pullbacks()
                            .ofExp(call.tangent(x, v, i), call.partials(partials, i)),
                    v,
                    partials)));
  }

  /** Does the same for the logarithms that were found of the targets. */
  public Reply logPullback(Stack targets, Stack logs, Stack partials) {
    return session.run(
        given -> {
          List<Frame> ys = given.frames(targets);
          AtStep<List<Partials>> pull =
              (call, x, i) ->
                  call.stiefel()
                      .pullbacks()
                      .ofLog(
                          call.tangent(x, logs, i),
                          ys.get(i % ys.size()),
                          call.partials(partials, i));
          putBoth(given, each(given, pull, targets, logs, partials));
        });
  }

  private static void putBoth(Call call, List<List<Partials>> pairs) {
    call.reply()
        .put("first", pairs.stream().map(both -> both.get(0)).toList())
        .put("second", pairs.stream().map(both -> both.get(1)).toList());
  }

  /** Does the same for the one mean of this stack, and gives {@code frames} and {@code weights}. */
  public Reply meanPullback(Stack frames, Stack weights, Stack partials) {
    return session.run(
        call -> {
          Pullbacks.OfMean found =
              call.stiefel()
                  .pullbacks()
                  .ofMean(
                      call.frames(bases).get(0),
                      call.frames(frames),
                      weights.numbers().toRowMajor(),
                      call.partials(partials, 0));
          call.reply().put("frames", found.frames()).put("weights", found.weights().toRowMajor());
        });
  }

  /** Gives the {@code scores} of frames, along directions at the one frame of this stack. */
  public Reply scores(Stack directions, Stack frames) {
    return session.give(
        "scores",
        call -> {
          List<Tangent> axes = axes(call, directions);
          List<Tangent> logs = logarithms(call, axes.get(0).base(), frames);
          IntFunction<double[]> row =
              i -> axes.stream().mapToDouble(v -> call.stiefel().inner(v, logs.get(i))).toArray();
          return Call.table(call.each(logs.size(), row));
        });
  }

  /** Gives the {@code frames} that each row of leading scores leads to. */
  public Reply fromScores(Stack directions, Stack scores) {
    return session.give(
        "frames",
        call -> {
          List<Tangent> axes = axes(call, directions);
          double[][] rows = scores.numbers().toRows();
          Conventions.between(rows[0].length, 1, axes.size(), "The number of scores");
          return call.each(rows.length, i -> call.stiefel().exp(combined(axes, rows[i])));
        });
  }

  private static Tangent combined(List<Tangent> axes, double[] scores) {
    return IntStream.range(0, scores.length)
        .mapToObj(j -> axes.get(j).times(scores[j]))
        .reduce(Tangent::plus)
        .orElseThrow();
  }

  /** Gives the frames' logarithms as {@code velocities} whose plain dot product is the metric. */
  public Reply flatten(Stack frames) {
    return session.give(
        "velocities",
        call -> {
          double factor = flattening(call);
          List<Tangent> logs = logarithms(call, call.frames(bases).get(0), frames);
          return call.each(logs.size(), i -> call.withSpinScaled(logs.get(i), factor));
        });
  }

  /** Undoes that, for the tangents that are nearest to any matrices, and gives {@code frames}. */
  public Reply unflatten(Stack flat) {
    return frames(
        (call, x, i) ->
            call.stiefel()
                .exp(call.withSpinScaled(call.projected(x, flat, i), 1 / flattening(call))),
        flat);
  }

  private static double flattening(Call call) {
    if (call.mass() != null) {
      throw new IllegalArgumentException(
          "Plain coordinates of the tangent space take no mass. Use the scores of a PCA.");
    }
    return Math.sqrt(call.stiefel().metric().beta());
  }

  private List<Tangent> axes(Call call, Stack directions) {
    Frame base = call.frames(bases).get(0);
    return call.each(directions.count(), j -> call.tangent(base, directions, j));
  }

  private static List<Tangent> logarithms(Call call, Frame base, Stack frames) {
    List<Frame> ys = call.frames(frames);
    Batch<Tangent> logs = call.batches().log(List.of(base), ys);
    call.reply()
        .notes(Note.onPairs(call.stiefel(), List.of(base), ys))
        .notes(Note.onUnprovedLogarithms(logs.unprovedPairs()));
    return Pairs.complete(logs);
  }
}
