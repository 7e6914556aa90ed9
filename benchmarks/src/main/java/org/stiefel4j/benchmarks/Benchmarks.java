package org.stiefel4j.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The entry point behind {@code benchmarks/run}; with no command it prints the speed table. */
@Command(
    name = "benchmarks/run",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {
      SpeedTable.class,
      AlignedTable.class,
      ComplexTable.class,
      JobTable.class,
      Sweep.class,
      ChoiceSweep.class,
      MeanSweep.class,
      Inference.class,
      Studies.class,
      Soak.class
    },
    footer = {
      "'breadth', 'others', 'hosts', 'calls', 'crowds', 'minimize', 'backward', 'kriging', 'axes'"
          + " and 'local' measure the packages."
    })
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] arguments) throws IOException {
    List<String> words = new ArrayList<>(List.of(arguments));
    if (words.indexOf("jmh") == 0) {
      org.openjdk.jmh.Main.main(words.subList(1, words.size()).toArray(String[]::new));
      return;
    }
    CommandLine parser = new CommandLine(new Benchmarks());
    if (words.isEmpty()
        || !(parser.getSubcommands().containsKey(words.get(0)) || words.contains("--help"))) {
      words.add(0, "table");
    }
    System.exit(parser.execute(words.toArray(String[]::new)));
  }

  @Command(description = "Pairs, tall frames and statistics on each backend.")
  void backends() throws IOException {
    Ratios.backends();
  }

  @Command(description = "A tall logarithm against its three products.")
  void scaling() {
    Ratios.scaling();
  }

  @Command(description = "Single calls on small frames, under JMH, against Commons Math and EJML.")
  void small() throws RunnerException {
    SmallCalls.print();
  }

  @Command(description = "pairwise against a loop over distance.")
  void pairwise() {
    Ratios.pairwise();
  }

  @Command(description = "Distances between spans against NumPy's batched SVD.")
  void spans() throws IOException {
    Jobs.spans();
  }

  @Command(description = "A regression against the mean of the same frames.")
  void regress() {
    Inference.regression();
  }

  @Command(description = "A logarithm under a sparse mass against a plain one.")
  void mass() {
    Jobs.mass();
  }

  @Command(description = "Write 10,000 near pairs, and time their arithmetic.")
  void batch(@Parameters(paramLabel = "FOLDER") Path folder) throws IOException {
    Jobs.batch(folder);
  }

  @Command(description = "Statistics of a table with one frame a row.")
  void statistics(
      @Parameters(paramLabel = "TABLE") Path table,
      @Parameters(paramLabel = "N") int n,
      @Parameters(paramLabel = "P") int p,
      @Parameters(
              paramLabel = "JOB",
              arity = "1..*",
              description = "mean, median, k-means or mean-shift.")
          List<String> jobs)
      throws IOException {
    Jobs.statistics(table, n, p, jobs);
  }
}
