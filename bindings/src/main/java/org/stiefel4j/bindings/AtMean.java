package org.stiefel4j.bindings;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.Batch;
import org.stiefel4j.Conventions;
import org.stiefel4j.Frame;
import org.stiefel4j.Note;
import org.stiefel4j.Partials;
import org.stiefel4j.Pullbacks;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Lists;

/** The work at the mean of a collection that needs more than one frame at a time. */
public record AtMean(Session session, Stack mean) {

  /** Turns partial derivatives in the mean into those in its {@code frames} and {@code weights}. */
  public Reply meanPullback(Stack frames, Stack weights, Stack partials) {
    return session.run(
        call -> {
          Frame at = call.frames(mean).get(0);
          double[] shares = weights.numbers().toRowMajor();
          Partials given = Partials.of(partials.get(0));
          Pullbacks.OfMean found =
              call.stiefel().pullbacks().ofMean(at, call.frames(frames), shares, given);
          call.reply().put("frames", found.frames()).put("weights", found.weights().toRowMajor());
        });
  }

  /** Gives the {@code scores} of frames, along directions at the mean. */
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
    Stream<Tangent> terms =
        IntStream.range(0, scores.length).mapToObj(j -> axes.get(j).times(scores[j]));
    return terms.reduce(Tangent::plus).orElseThrow();
  }

  private List<Tangent> axes(Call call, Stack directions) {
    Frame base = call.frames(mean).get(0);
    return call.each(directions.count(), j -> call.tangent(base, directions, j));
  }

  private static List<Tangent> logarithms(Call call, Frame base, Stack frames) {
    List<Frame> ys = call.frames(frames);
    Batch<Tangent> logs = call.batches().log(List.of(base), ys);
    call.reply().notes(Note.onPairs(call.stiefel(), List.of(base), ys));
    call.reply().notes(Note.onUnprovedLogarithms(logs.unprovedPairs()));
    if (!logs.failures().isEmpty()) {
      throw logs.failures().get(0).cause();
    }
    return Lists.map(logs.results(), Optional::orElseThrow);
  }
}
