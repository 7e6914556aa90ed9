package org.stiefel4j.bindings;

import java.util.List;
import java.util.stream.IntStream;
import org.stiefel4j.Batch;
import org.stiefel4j.Batches;
import org.stiefel4j.Conventions;
import org.stiefel4j.Frame;
import org.stiefel4j.Note;
import org.stiefel4j.Retraction;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Matrix;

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
    return session.run(call -> call.reply().tangents("velocities", each(call, task, others)));
  }

  private Reply frames(AtStep<Frame> task, Stack... others) {
    return session.run(call -> call.reply().frames("frames", each(call, task, others)));
  }

  private Reply numbers(AtStep<Double> task, Stack... others) {
    return session.run(
        call ->
            call.reply()
                .vector(
                    "values",
                    "real",
                    each(call, task, others).stream().mapToDouble(value -> value)));
  }

  /** Gives the {@code frames} that are nearest to the stack's matrices, however far those are. */
  public Reply nearestFrame() {
    return session.run(
        call ->
            call.reply()
                .frames(
                    "frames",
                    call.each(
                        bases.count(),
                        i ->
                            call.taking(
                                bases,
                                i,
                                call.stiefel()::nearestFrame,
                                call.stiefel()::nearestFrame))));
  }

  /** Gives the nearest tangents, as {@code velocities}. */
  public Reply project(Stack matrices) {
    return tangents(
        (call, x, i) ->
            call.taking(
                matrices,
                matrices.indexAt(i),
                a -> call.stiefel().project(x, a),
                a -> call.stiefel().project(x, a)),
        matrices);
  }

  /** Gives the gradients under the metric, as {@code velocities}, from those among all matrices. */
  public Reply gradient(Stack plain) {
    return tangents(
        (call, x, i) ->
            call.taking(
                plain,
                plain.indexAt(i),
                g -> call.stiefel().gradient(x, g),
                g -> call.stiefel().gradient(x, g)),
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
    return session.run(
        given -> {
          List<Frame> ys = given.frames(targets);
          given
              .reply()
              .tangents(
                  "velocities",
                  each(
                      given,
                      (call, x, i) ->
                          call.stiefel()
                              .logDerivative(
                                  call.stiefel().log(x, ys.get(i % ys.size())),
                                  call.tangent(ys.get(i % ys.size()), move, i)),
                      targets,
                      move));
        });
  }

  /** Gives the {@code scores} of frames, along directions at the one frame of this stack. */
  public Reply scores(Stack directions, Stack frames) {
    return session.run(
        call -> {
          List<Tangent> axes = axes(call, directions);
          List<Tangent> logs = logarithms(call, axes.get(0).base(), frames);
          call.reply()
              .table(
                  "scores",
                  "real",
                  Matrix.ofRows(
                      call.each(
                              logs.size(),
                              i ->
                                  axes.stream()
                                      .mapToDouble(axis -> call.stiefel().inner(axis, logs.get(i)))
                                      .toArray())
                          .toArray(double[][]::new)));
        });
  }

  /** Gives the {@code frames} that each row of leading scores leads to. */
  public Reply fromScores(Stack directions, Stack scores) {
    return session.run(
        call -> {
          List<Tangent> axes = axes(call, directions);
          double[][] rows = scores.numbers().toRows();
          Conventions.between(rows[0].length, 1, axes.size(), "The number of scores");
          call.reply()
              .frames(
                  "frames",
                  call.each(
                      rows.length,
                      i ->
                          call.stiefel()
                              .exp(
                                  IntStream.range(0, rows[i].length)
                                      .mapToObj(j -> axes.get(j).times(rows[i][j]))
                                      .reduce(Tangent::plus)
                                      .orElseThrow())));
        });
  }

  /** Gives the frames' logarithms as {@code velocities} whose plain dot product is the metric. */
  public Reply flatten(Stack frames) {
    return session.run(
        call -> {
          double factor = flattening(call);
          List<Tangent> logs = logarithms(call, call.frames(bases).get(0), frames);
          call.reply()
              .tangents(
                  "velocities",
                  call.each(logs.size(), i -> call.withSpinScaled(logs.get(i), factor)));
        });
  }

  /** Undoes that, for the tangents that are nearest to any matrices, and gives {@code frames}. */
  public Reply unflatten(Stack flat) {
    return frames(
        (call, x, i) ->
            call.stiefel()
                .exp(
                    call.withSpinScaled(
                        call.taking(
                            flat,
                            flat.indexAt(i),
                            a -> call.stiefel().project(x, a),
                            a -> call.stiefel().project(x, a)),
                        1 / flattening(call))),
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
