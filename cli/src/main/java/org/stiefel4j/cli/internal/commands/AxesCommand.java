package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.AxesComparison;
import org.stiefel4j.Frame;
import org.stiefel4j.Observations;
import org.stiefel4j.PrincipalAxes;
import org.stiefel4j.Study;
import org.stiefel4j.bindings.Description;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.InputOptions;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.input.Sources;
import org.stiefel4j.cli.internal.options.SolverOptions;
import org.stiefel4j.cli.internal.output.OutputOptions;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Find the principal axes of a table of observations, or compare those of its groups.",
    footer = {
      "",
      "Every column of numbers is a variable, except those that --groups and --strata name.",
      "The axes count up to their signs, unless --align says otherwise.",
      "",
      "Examples:",
      "  stiefel axes table.csv -p 2 --scale",
      "  stiefel axes table.csv -p 2 --groups species --strata subject --json"
    })
public final class AxesCommand implements Action {
  private static final int MOST_NAMED = 12;

  @Parameters(
      paramLabel = "TABLE",
      description = "A row for each observation, and a column for each variable.")
  private String file;

  @Option(
      names = {"-p", "--count"},
      paramLabel = "P",
      description = "The number of axes (default: 2).")
  private int count = 2;

  @Option(
      names = "--groups",
      paramLabel = "G",
      description =
          "Test whether these groups have the same axes: a column, a list such as a,a,b, or a"
              + " file.")
  private @Nullable String groups;

  @Option(
      names = "--strata",
      paramLabel = "S",
      description = "Take the rows of each of these, such as a subject, as one unit.")
  private @Nullable String strata;

  @Option(names = "--scale", description = "Scale each variable to unit variance.")
  private boolean scale;

  @Option(
      names = "--level",
      paramLabel = "LEVEL",
      description = "The chance that a radius holds the truth (default: 0.95).")
  private double level = 0.95;

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "The number of random replicates (default: 999).")
  private int replicates = 999;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of the replicates (default: 0).")
  private long seed;

  @Mixin private OutputOptions output;
  @Mixin private SolverOptions solver;
  @Mixin private InputOptions input;

  @Override
  public int run(Console console) throws IOException {
    output.requireWritable();
    Inputs inputs = input.open(console, solver.stiefel());
    MatrixSet table = inputs.rows(file, groups, strata);
    FrameSet rows =
        inputs.complete(present(console, table), "--groups", groups, "--strata", strata);
    Matrix parts =
        Matrix.ofRows(
            rows.places().stream()
                .map(i -> table.dense().get(i).parts().toRowMajor())
                .toArray(double[][]::new));
    Study study = Study.independent().withShuffles(replicates, seed);
    Observations plain =
        inputs
            .stiefel()
            .statistics()
            .observations(DenseMatrix.ofParts(parts, table.isComplex()))
            .withStudy(
                strata == null
                    ? study
                    : study.withStrata(inputs.groups(rows, "--strata", strata).labels()));
    Observations all = scale ? plain.scaled() : plain;
    List<String> lines =
        new ArrayList<>(
            List.of(
                all
                    + (table.headings().isEmpty()
                        ? ""
                        : ": "
                            + Console.plain(
                                table.headings().stream()
                                    .limit(MOST_NAMED)
                                    .collect(Collectors.joining(", ")))
                            + (table.headings().size() > MOST_NAMED ? ", …" : ""))));
    if (groups == null) {
      PrincipalAxes axes = all.principalAxes(count, level);
      output.write(
          console,
          SetCommand.facts(
              console,
              rows,
              Description.of(axes).without("frame").with("variables", table.headings())),
          "frame",
          axes.frame().dense());
      lines.add(axes.toString());
    } else {
      AxesComparison test =
          all.compareAxes(inputs.groups(rows, "--groups", groups).labels(), count, level);
      output.write(
          console,
          SetCommand.facts(
              console,
              rows,
              Description.of(test)
                  .without("frames")
                  .with("groups", test.groups())
                  .with("variables", table.headings())),
          "frames",
          MatrixSet.of(
              Lists.map(test.frames(), Frame::dense), Labels.ofColumn("group", test.groups())));
      IntStream.range(0, test.groups().size())
          .forEach(g -> lines.add(test.groups().get(g) + ": " + test.axes().get(g)));
      lines.add(test.toString());
    }
    lines.stream().filter(line -> !output.isJson()).forEach(console::note);
    return SUCCESS;
  }

  /** A row with a gap comes this far only under --skip-invalid, or from an array. */
  private FrameSet present(Console console, MatrixSet table) {
    List<DenseMatrix> all = table.dense();
    if (all.get(0).rows() > 1) {
      throw new IllegalArgumentException(
          Sources.nameOf(file)
              + " holds a collection of matrices, where one table of observations is needed.");
    }
    List<Integer> places =
        Lists.where(
            all.size(), i -> !(input.skipsInvalid() && Double.isNaN(all.get(i).parts().norm())));
    if (places.size() < all.size()) {
      console.remark(
          "left out %s of %s rows, which have gaps.", all.size() - places.size(), all.size());
    }
    return new FrameSet(
        List.of(),
        Lists.map(places, i -> "row " + (i + 1)),
        Labels.of(table.labels().names(), Lists.map(places, table.labels()::row)),
        true,
        places,
        all.size(),
        table.emptyRows());
  }
}
