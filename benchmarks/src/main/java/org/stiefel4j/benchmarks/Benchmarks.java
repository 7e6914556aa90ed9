package org.stiefel4j.benchmarks;

import java.io.IOException;
import java.util.List;
import org.stiefel4j.Stiefel;

/** The entry point behind {@code benchmarks/run}. */
public final class Benchmarks {
  private static final String USAGE =
      """
      benchmarks/run [table] [--data DIR] [--baseline FILE] [--method NAME] [--backend NAME] [ROW...]
      benchmarks/run backends | scaling | pairwise | euclidean | sweep [PAIRS [BACKEND]] | jmh [OPTION...]\
      """;

  private Benchmarks() {}

  public static void main(String[] arguments) throws IOException {
    List<String> all = List.of(arguments);
    List<String> rest = all.subList(Math.min(1, all.size()), all.size());
    switch (all.isEmpty() ? "table" : all.get(0)) {
      case "table" -> SpeedTable.run(rest);
      case "backends" -> Ratios.backends();
      case "scaling" -> Ratios.scaling();
      case "pairwise" -> Ratios.pairwise();
      case "euclidean" -> Sweep.euclidean();
      case "sweep" ->
          System.exit(
              Sweep.canonical(
                      rest.isEmpty() ? 100_000 : Integer.parseInt(rest.get(0)),
                      rest.size() > 1
                          ? Stiefel.create().withBackend(rest.get(1))
                          : Stiefel.create())
                  ? 0
                  : 1);
      case "jmh" -> org.openjdk.jmh.Main.main(rest.toArray(String[]::new));
      case "--help" -> System.out.println(USAGE);
      default -> SpeedTable.run(all);
    }
  }
}
