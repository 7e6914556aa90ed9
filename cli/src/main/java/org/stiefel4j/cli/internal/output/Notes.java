package org.stiefel4j.cli.internal.output;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stiefel4j.Alignment;
import org.stiefel4j.Center;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.cli.internal.Console;

/** Words the library's doubts about frames and results, with the options that answer them. */
public final class Notes {
  private static final Map<Alignment, String> SYMPTOMS =
      Map.of(
          Alignment.SIGNS,
          "note: some columns look sign-flipped. If their signs are arbitrary, as an SVD leaves"
              + " them, pass --align signs.",
          Alignment.MODES,
          "note: some columns look swapped, as when modes cross. If their order is arbitrary, pass"
              + " --align modes; if only their span matters, --align basis.");

  private static final String PHASES =
      "note: some columns differ mostly in phase. If their phases are arbitrary, as an SVD leaves"
          + " them, pass --align phases.";

  private Notes() {}

  /** Compares each frame of one list with the one at its place in the other. */
  public static void onAlignment(Console console, Stiefel stiefel, List<Frame> xs, List<Frame> ys) {
    boolean complex = Stream.concat(xs.stream(), ys.stream()).anyMatch(Frame::isComplex);
    List<Integer> blocks = stiefel.batches().missingBlocks(xs, ys);
    for (Alignment missing : stiefel.batches().missingAlignments(xs, ys)) {
      console.note(
          complex && missing == Alignment.SIGNS ? PHASES : requireNonNull(SYMPTOMS.get(missing)));
    }
    if (!blocks.isEmpty()) {
      console.note(
          "note: some columns look like rotations of each other, in groups. If each group counts"
              + " only by its span, pass --align "
              + blocks.stream().map(String::valueOf).collect(Collectors.joining(","))
              + ".");
    }
  }

  /** Compares each frame with the next, and so also serves samples that drift far in all. */
  public static void onNeighbours(Console console, Stiefel stiefel, List<Frame> frames) {
    onAlignment(
        console, stiefel, frames.subList(0, frames.size() - 1), frames.subList(1, frames.size()));
  }

  /** Says what a statistic rests on that is not proved. */
  public static void onUnproved(Console console, long logarithms) {
    if (logarithms > 0) {
      console.note("note: " + logarithms + " of the logarithms are not proved shortest.");
    }
  }

  public static void onCenter(Console console, Center center) {
    if (center.isInDoubt()) {
      console.note(
          String.format(
              Locale.ROOT,
              "note: the frames are too scattered for this centre to be sure: %d of %d starts led"
                  + " to it, and its variance is %.4g where the least may be as low as %.4g. Try"
                  + " fewer columns, another --align, or 'cluster'.",
              center.agreeingStarts(),
              center.starts(),
              center.variance(),
              center.lowerBound()));
    }
    onUnproved(console, center.unprovedLogarithms());
  }
}
