package org.stiefel4j.cli.internal.options;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Study;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.Inputs;
import picocli.CommandLine.Option;

/** How a test resamples. */
public final class ShuffleOptions {
  @Option(
      names = "--strata",
      paramLabel = "S",
      description =
          "Take the frames of each of these, such as a subject, as one unit. Effects may lie within"
              + " them, between them, or both.")
  private @Nullable String strata;

  @Option(
      names = "--permutations",
      paramLabel = "N",
      description = "The number of random replicates (default: 999).")
  private int permutations = 999;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of the replicates (default: 0).")
  private long seed;

  public @Nullable String strata() {
    return strata;
  }

  public Study study(Inputs inputs, FrameSet set) throws IOException {
    Study study = Study.independent().withShuffles(permutations, seed);
    return strata == null
        ? study
        : study.withStrata(inputs.groups(set, "--strata", strata).labels());
  }
}
