package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.experiments.PaperTable;
import org.stiefel4j.cli.internal.experiments.Reproduction;
import org.stiefel4j.cli.internal.options.BackendOption;
import org.stiefel4j.cli.internal.report.ReportOptions;
import org.stiefel4j.cli.internal.report.Section;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Run the tables and the timing figure of Sutti's paper.",
    footer = {
      "",
      "Examples:",
      "  stiefel reproduce 4 5",
      "  stiefel reproduce --full --report paper.html"
    })
public final class ReproduceCommand implements Action {
  @Parameters(
      paramLabel = "TABLE",
      description = "1 to 6, or figure, which plots tables 4 and 5 (default: all).")
  private List<String> tables = new ArrayList<>();

  @Option(
      names = "--full",
      description =
          "Run the paper's sizes and numbers of pairs. That takes about 50 minutes of processor"
              + " time, and each table is printed as it ends.")
  private boolean full;

  @Option(names = "--seed", paramLabel = "S", description = "The seed of the pairs (default: 0).")
  private long seed;

  @Mixin private ReportOptions report;
  @Mixin private BackendOption backend;

  @Override
  public int run(Console console) throws IOException {
    List<PaperTable> chosen = PaperTable.chosen(tables);
    report.requireWritable();
    Reproduction reproduction = new Reproduction(backend.stiefel(), chosen, full, seed);
    report.printEarly(console, Section.wrapped(reproduction.summary()), full);
    report.finish(
        console,
        console.withProgress(
            "reproduce",
            progress ->
                reproduction.run(
                    progress, table -> report.printEarly(console, "\n" + table.asText(), full))));
    if (tables.contains("figure") && !report.hasPage()) {
      console.remark("these are the figure's data. To see it drawn, pass --report FILE.html.");
    }
    return SUCCESS;
  }
}
