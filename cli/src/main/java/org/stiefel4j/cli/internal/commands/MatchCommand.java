package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Match;
import org.stiefel4j.Note;
import org.stiefel4j.bindings.Description;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.InputOptions;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.options.BackendOption;
import org.stiefel4j.cli.internal.options.PairArguments;
import org.stiefel4j.cli.internal.output.Notes;
import org.stiefel4j.cli.internal.output.OutputOptions;
import org.stiefel4j.cli.internal.report.HeatMap;
import org.stiefel4j.cli.internal.report.Pictures;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.Table;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.MatrixBuffer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Find which column of Y each column of X has become.",
    footer = {
      "",
      "Each row holds a column of X, its partner in Y and their sign, and then",
      "its squared cosine with each column of Y (the MAC). Complex columns also",
      "get their phase. The columns are taken as they are, and the ranks may differ.",
      "One whose partner would have a MAC below 0.05 gets none.",
      "Columns are counted from 1; in --json, from 0.",
      "",
      "Example:",
      "  stiefel match measured.csv model.csv --plot mac.png"
    })
public final class MatchCommand implements Action {
  @Mixin private PairArguments pair;

  @Option(names = "--plot", paramLabel = "FILE", description = "Draw the table, as .png or .svg.")
  private @Nullable Path plot;

  @Mixin private OutputOptions output;
  @Mixin private BackendOption backend;
  @Mixin private InputOptions input;

  @Override
  public int run(Console console) throws IOException {
    output.requireWritable();
    Pictures.requireWritable(plot);
    Inputs inputs = input.open(console, backend.stiefel());
    List<DenseMatrix> both = pair.readColumns(inputs);
    boolean complex = both.stream().anyMatch(DenseMatrix::isComplex);
    Match match = inputs.stiefel().match(both.get(0), both.get(1));
    Notes.print(console, Note.on(match));
    MatrixBuffer values = match.mac().toBuffer();
    List<String> headings =
        new ArrayList<>(IntStream.rangeClosed(1, values.columns()).mapToObj(j -> "y" + j).toList());
    // The sign says little of a complex pair. Its phase goes last, so that no other column moves.
    if (complex && output.isCsv()) {
      values =
          MatrixBuffer.zeros(values.rows(), values.columns() + 1)
              .setBlock(0, 0, values)
              .setBlock(0, values.columns(), MatrixBuffer.wrap(values.rows(), 1, match.phases()));
      headings.add("phase");
    }
    int[] order = match.order();
    int[] signs = match.signs();
    List<List<String>> pairing =
        Lists.tabulate(
            order.length,
            j ->
                List.of(
                    Integer.toString(j + 1),
                    order[j] < 0 ? "" : Integer.toString(order[j] + 1),
                    Integer.toString(signs[j])));
    output.write(
        console,
        Description.of(match).without("mac").values(),
        "mac",
        Table.of(
            values.toMatrix(), headings, Labels.of(List.of("column", "partner", "sign"), pairing)));
    if (plot != null) {
      Pictures.write(plot, HeatMap.of(match));
    }
    return SUCCESS;
  }
}
