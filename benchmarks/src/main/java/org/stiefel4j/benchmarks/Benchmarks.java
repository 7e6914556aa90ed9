package org.stiefel4j.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.stiefel4j.Metric;
import org.stiefel4j.Stiefel;

/** The entry point behind {@code benchmarks/run}. */
public final class Benchmarks {
  private static final String USAGE =
      """
      benchmarks/run [--method NAME] [--backend NAME] [--beta B] [GROUP | ROW]...
      benchmarks/run sweep [PAIRS [BACKEND [BETA]]]
      benchmarks/run backends | scaling | pairwise | spans | mass | batch FOLDER
      benchmarks/run statistics TABLE N P [mean | median | k-means | mean-shift]...
      benchmarks/run soak [SECONDS [CALLERS [virtual] [crowd]]]
      benchmarks/run jmh [OPTION...]
      benchmarks/run released ANY-OF-THESE\
      """;

  private Benchmarks() {}

  public static void main(String[] arguments)
      throws IOException, InterruptedException, ReflectiveOperationException {
    List<String> all = List.of(arguments);
    List<String> rest = all.subList(Math.min(1, all.size()), all.size());
    switch (all.isEmpty() ? "table" : all.get(0)) {
      case "table" -> SpeedTable.run(rest);
      case "backends" -> Ratios.backends();
      case "scaling" -> Ratios.scaling();
      case "pairwise" -> Ratios.pairwise();
      case "statistics" -> Jobs.statistics(rest);
      case "spans" -> Jobs.spans();
      case "mass" -> Jobs.mass();
      case "batch" -> Jobs.batch(Path.of(rest.get(0)));
      case "soak" -> Soak.main(rest.toArray(String[]::new));
      case "sweep" -> System.exit(sweep(rest) ? 0 : 1);
      case "jmh" -> org.openjdk.jmh.Main.main(rest.toArray(String[]::new));
      case "--help" -> System.out.println(USAGE);
      default -> SpeedTable.run(all);
    }
  }

  private static boolean sweep(List<String> arguments) {
    Stiefel stiefel = Stiefel.create();
    if (arguments.size() > 1) {
      stiefel = stiefel.withBackend(arguments.get(1));
    }
    if (arguments.size() > 2) {
      stiefel = stiefel.withMetric(Metric.beta(Double.parseDouble(arguments.get(2))));
    }
    int pairs = arguments.isEmpty() ? 100_000 : Integer.parseInt(arguments.get(0));
    return Sweep.run(IntStream.range(0, pairs), stiefel);
  }
}
