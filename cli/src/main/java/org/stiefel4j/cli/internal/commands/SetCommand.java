package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.bindings.Description;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.InputOptions;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.options.SetArguments;
import org.stiefel4j.cli.internal.options.SolverOptions;
import org.stiefel4j.cli.internal.output.Notes;
import org.stiefel4j.cli.internal.output.OutputOptions;
import org.stiefel4j.cli.internal.report.Pictures;
import picocli.CommandLine.Mixin;

/** A command that finds a result for a collection, and writes it. */
abstract class SetCommand implements Action {
  @Mixin SetArguments arguments;
  @Mixin OutputOptions output;
  @Mixin SolverOptions solver;
  @Mixin InputOptions input;

  /** Fails at once if the output, the picture or a further matrix could not be written. */
  Inputs open(Console console, @Nullable Path plot, @Nullable Path... others) throws IOException {
    output.requireWritable(others);
    Pictures.requireWritable(plot);
    return input.open(console, solver.stiefel()).followedBy(output);
  }

  /** Prints a result's notes, and returns its keys for JSON. */
  static Map<String, Object> facts(Console console, FrameSet set, Description result) {
    Notes.print(console, result.notes());
    return set.withSkipped(result.values());
  }

  /** Says in words what JSON would have shown. */
  void summarise(Console console, String line) {
    if (!output.isJson()) {
      console.note(line);
    }
  }
}
