package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.util.List;
import org.stiefel4j.Batch;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.InputOptions;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.input.Pairing;
import org.stiefel4j.cli.internal.options.MetricOptions;
import org.stiefel4j.cli.internal.output.Json;
import org.stiefel4j.cli.internal.output.OutputOptions;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = "Follow the velocity V from X for unit time.",
    footer = {
      "",
      "Collections go pair by pair, or one against each.",
      "",
      "Examples:",
      "  stiefel exp x.npy v.npy -o y.npy",
      "  stiefel log x.csv y.csv | stiefel exp x.csv -"
    })
public final class ExpCommand implements Action {
  @Parameters(
      index = "0",
      paramLabel = "X",
      description = "The frame: FILE, FILE:NAME, or - for standard input.")
  private String base;

  @Parameters(index = "1", paramLabel = "V", description = "A tangent at X.")
  private String velocity;

  @Mixin private OutputOptions output;
  @Mixin private MetricOptions metric;
  @Mixin private InputOptions input;

  @Override
  public int run(Console console) throws IOException {
    output.requireWritable();
    Inputs inputs = input.open(console, metric.stiefel()).followedBy(output);
    Stiefel stiefel = inputs.stiefel();
    FrameSet bases = inputs.set(List.of(base));
    List<DenseMatrix> given = inputs.matrices(velocity);
    inputs.requireSameEmptyRows(base, velocity);
    inputs.noteUnusedOptions();
    Pairing pairs = Pairing.of(bases, given);
    List<Tangent> velocities =
        inputs.tangents(
            pairs.xs(),
            Lists.map(pairs.places(), place -> given.get(place % given.size())),
            velocity);
    if (pairs.count() == 1) {
      Tangent v = velocities.get(0);
      output.write(
          console, Json.object("length", stiefel.norm(v)), "frame", stiefel.exp(v).dense());
      return SUCCESS;
    }
    Batch<Frame> batch = inputs.batch(own -> own.exp(velocities));
    output.write(console, pairs.describe(batch), "frames", pairs.matrices(batch, Frame::dense));
    if (pairs.places().size() < pairs.count()) {
      console.remark(
          "%s of the results are NaN, for a frame or a velocity that is missing.",
          pairs.count() - pairs.places().size());
    }
    return pairs.explain(console, batch);
  }
}
