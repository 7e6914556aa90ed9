package org.stiefel4j.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.stiefel4j.Alignment;
import org.stiefel4j.Center;
import org.stiefel4j.Frame;
import org.stiefel4j.Statistics;
import org.stiefel4j.Stiefel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Means of small real collections, against the best of many starts. */
@Command(
    name = "means",
    description =
        "Means of real bases against many starts; the status is 1 after a wrong proof or bound.")
final class MeanSweep implements Callable<Integer> {
  private static final List<String> ROWS =
      Baseline.words(
          "wine-2 wine-3 wine-5 cancer-3 cancer-4 digits-3 digits-5 classes-2 classes-3 classes-4");
  private static final int LEAST_FRAMES = 3;
  private static final int MOST_FRAMES = 20;

  /** Starts beside the collection's own frames, which are other bases of the same data. */
  private static final int OTHER_STARTS = 20;

  private static final int POOL = 600;

  @Parameters(index = "0", paramLabel = "COUNT", description = "The collections of each row.")
  private int count;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "ALIGN",
      description = "none, signs, modes or basis.")
  private List<String> alignments;

  /** A mean, with the least variance that any start led to. */
  private record MeanTrial(Center mean, double least) {
    boolean isAbove() {
      return mean.variance() > least * (1 + 1e-6);
    }

    boolean isWrong() {
      return mean.lowerBound() > least + 1e-9 || (mean.provedLeast() && isAbove());
    }
  }

  @Override
  public Integer call() throws IOException {
    System.out.printf(
        "%-6s %6s %7s %8s %6s %9s %9s %6s%n",
        "align", "means", "proved", "doubted", "above", "unwarned", "by", "wrong");
    Stiefel plain = Stiefel.create().withThreads(1);
    long wrong = 0;
    for (String alignment : alignments) {
      Statistics statistics =
          (alignment.equals("none") ? plain : plain.withAlignment(Alignment.named(alignment)))
              .statistics();
      List<MeanTrial> trials = new ArrayList<>();
      for (String row : ROWS) {
        List<Frame> pool = Baseline.realBases(row, POOL);
        trials.addAll(
            IntStream.range(0, count)
                .parallel()
                .mapToObj(seed -> trial(statistics, pool, seed))
                .toList());
      }
      wrong += count(trials, MeanTrial::isWrong);
      System.out.printf(
          Locale.ROOT,
          "%-6s %6d %7d %8d %6d %9d %8.2f%% %6d%n",
          alignment,
          trials.size(),
          count(trials, trial -> trial.mean.provedLeast()),
          count(trials, trial -> trial.mean.isInDoubt()),
          count(trials, MeanTrial::isAbove),
          count(trials, trial -> trial.isAbove() && !trial.mean.isInDoubt()),
          100
              * trials.stream()
                  .mapToDouble(trial -> trial.mean.variance() / trial.least - 1)
                  .max()
                  .orElse(0),
          count(trials, MeanTrial::isWrong));
    }
    return wrong == 0 ? 0 : 1;
  }

  private static long count(List<MeanTrial> trials, Predicate<MeanTrial> test) {
    return trials.stream().filter(test).count();
  }

  static List<Frame> drawn(List<Frame> pool, int seed) {
    List<Frame> shuffled = new ArrayList<>(pool);
    Collections.shuffle(shuffled, new Random(seed));
    return shuffled.subList(
        0, LEAST_FRAMES + seed % (MOST_FRAMES - LEAST_FRAMES + 1) + OTHER_STARTS);
  }

  private static MeanTrial trial(Statistics statistics, List<Frame> pool, int seed) {
    List<Frame> starts = drawn(pool, seed);
    List<Frame> frames = starts.subList(OTHER_STARTS, starts.size());
    Center mean = statistics.mean(frames);
    return new MeanTrial(mean, Math.min(mean.variance(), least(statistics, frames, starts)));
  }

  static double least(Statistics statistics, List<Frame> frames, List<Frame> starts) {
    return starts.stream()
        .mapToDouble(start -> statistics.withStart(start).mean(frames).variance())
        .min()
        .orElseThrow();
  }
}
