package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Anova;
import org.stiefel4j.Study;
import org.stiefel4j.bindings.Description;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.InputOptions;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.options.SetArguments;
import org.stiefel4j.cli.internal.options.ShuffleOptions;
import org.stiefel4j.cli.internal.options.SolverOptions;
import org.stiefel4j.cli.internal.output.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Test whether the means of groups of frames differ.",
    footer = {
      "",
      "The groups may differ in size and in spread. Equal spread has a p-value of its own.",
      "",
      "Examples:",
      "  stiefel anova poses.csv --shape 3x3 --groups joint",
      "  stiefel anova bases/ --sheet study.csv --groups visit --strata subject",
      "  stiefel anova bases.npy --groups a,a,a,b,b,b --align signs --json"
    })
public final class AnovaCommand implements Action {
  @Mixin private SetArguments arguments;

  @Option(
      names = "--groups",
      required = true,
      paramLabel = "G",
      description =
          "Each frame's group: a label column, a list such as a,a,b, or a file with a label a"
              + " line.")
  private String groups;

  @Option(
      names = "--adjust",
      paramLabel = "A",
      description = "Covariates to take out first, in any form that --times has.")
  private @Nullable String adjust;

  @Mixin private ShuffleOptions shuffles;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private SolverOptions solver;
  @Mixin private InputOptions input;

  @Override
  public int run(Console console) throws IOException {
    Inputs inputs = input.open(console, solver.stiefel());
    FrameSet set =
        inputs.complete(
            arguments.read(console, inputs, false),
            "--groups",
            groups,
            "--strata",
            shuffles.strata(),
            "--adjust",
            adjust);
    List<String> labels = inputs.groups(set, "--groups", groups).labels();
    Study plain = shuffles.study(inputs, set);
    Study study =
        adjust == null
            ? plain
            : plain.adjustedFor(inputs.covariates(set, "--adjust", adjust).matrix());
    Anova test = inputs.statistics("pairs", own -> own.anova(set.frames(), labels, study));
    Map<String, Long> sizes =
        labels.stream()
            .collect(
                Collectors.groupingBy(label -> label, LinkedHashMap::new, Collectors.counting()));
    Map<String, Object> facts =
        SetCommand.facts(console, set, Description.of(test).with("groups", sizes));
    if (json) {
      Json.print(console, facts);
    } else {
      console.print(labels.size() + " frames in " + sizes.size() + " groups: " + test);
    }
    return SUCCESS;
  }
}
