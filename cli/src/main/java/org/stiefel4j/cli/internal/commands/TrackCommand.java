package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import org.stiefel4j.Frame;
import org.stiefel4j.Track;
import org.stiefel4j.bindings.Description;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.linalg.Lists;
import picocli.CommandLine.Command;

@Command(
    description = "Follow modes through a sweep, across crossings.",
    footer = {
      "",
      "Aligns each frame to the one before, by order and signs unless --align says",
      "otherwise. With --json, changes holds what each was multiplied by, and clarity",
      "how clear its match was, from 0 to 1.",
      "",
      "Example:",
      "  stiefel track modes.npy -o tracked.npy --json"
    })
public final class TrackCommand extends SetCommand {
  @Override
  public int run(Console console) throws IOException {
    Inputs inputs = open(console, null);
    FrameSet set = arguments.readQuietly(inputs);
    inputs.noteUnusedOptions();
    set.noteOrder(console, "the sweep");
    Track track = inputs.stiefel().statistics().track(set.frames());
    output.write(
        console,
        facts(console, set, Description.of(track).without("frames")),
        "frames",
        MatrixSet.of(Lists.map(track.frames(), Frame::dense), set.rowLabels()));
    summarise(console, track.toString());
    return SUCCESS;
  }
}
