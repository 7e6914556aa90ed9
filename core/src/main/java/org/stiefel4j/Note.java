package org.stiefel4j;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.stiefel4j.internal.alignment.Resemblance;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.geometry.Partners;
import org.stiefel4j.internal.interpolation.Sites;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;

/**
 * Something that a user should know about frames or a result, in words that suit any language. The
 * command, Python, R and MATLAB all give these notes, and add their own remedy.
 *
 * @param text whole sentences; those of a doubt start in lower case, to follow a prefix
 * @param value what the remedy needs, such as the blocks {@code 2,2,1}, or nothing
 * @param symptom the kind of note
 */
public record Note(Symptom symptom, String text, String value) implements Serializable {
  /**
   * Two modes that mix by 38°, of the 45° at which nothing tells them apart, leave this clarity.
   */
  private static final double CLEAR = 0.25;

  /**
   * Compares each frame of one list with the one at its place in the other, or with the only one.
   *
   * @param stiefel the settings that are in use
   * @param xs the first frame of each pair, or one for all
   * @param ys the second frame of each pair, or one for all
   */
  public static List<Note> onPairs(Stiefel stiefel, List<Frame> xs, List<Frame> ys) {
    Frames frames = stiefel.over(xs).over(ys).frames();
    Resemblance resemblance = frames.resemblance(xs, ys);
    List<Note> notes = new ArrayList<>();
    if (resemblance.lacksSigns()) {
      notes.add(
          frames.field() == Field.COMPLEX
              ? new Note(Symptom.ARBITRARY_PHASES, "some columns differ mostly in phase.", "")
              : new Note(Symptom.FLIPPED_SIGNS, "some columns look sign-flipped.", ""));
    }
    String swapped = "some columns look swapped, as when modes cross.";
    notes.addAll(when(resemblance.lacksModes(), Symptom.SWAPPED_COLUMNS, swapped));
    List<Integer> blocks = resemblance.missingBlocks();
    if (!blocks.isEmpty()) {
      String text = "some columns look like rotations of each other, in groups.";
      String sizes = blocks.stream().map(String::valueOf).collect(Collectors.joining(","));
      notes.add(new Note(Symptom.ROTATED_GROUPS, text, sizes));
    }
    return List.copyOf(notes);
  }

  /**
   * Compares each frame with the next, and so also serves samples that drift far in all.
   *
   * @param stiefel the settings that are in use
   * @param frames frames of one shape
   */
  public static List<Note> onNeighbors(Stiefel stiefel, List<Frame> frames) {
    return frames.size() < 2
        ? List.of()
        : onPairs(stiefel, frames.subList(0, frames.size() - 1), frames.subList(1, frames.size()));
  }

  /**
   * Compares each frame with the next in the order of their parameters, which have a row for each
   * frame.
   *
   * @param stiefel the settings that are in use
   * @param frames frames of one shape
   * @param parameters a row for each frame
   */
  public static List<Note> onNeighbors(Stiefel stiefel, List<Frame> frames, Matrix parameters) {
    return parameters.rows() != frames.size()
        ? List.of()
        : onNeighbors(stiefel, Lists.map(Sites.sorted(List.of(parameters.toRows())), frames::get));
  }

  /**
   * Gives the bounds on the distance, unless the geodesic is proved shortest.
   *
   * @param geodesic a result of {@link Stiefel#connect}
   */
  public static List<Note> on(Geodesic geodesic) {
    return geodesic.report().provedShortest()
        ? List.of()
        : onBounds(geodesic.report().lowerBound(), geodesic.length());
  }

  static List<Note> onBounds(double least, double length) {
    String range = Checks.worded("the distance is between %.6g and %.6g.", least, length);
    return when(true, Symptom.UNPROVED, "this geodesic is not proved shortest; " + range);
  }

  /**
   * Says how many geodesics of a batch are not proved shortest; of a single one, its bounds.
   *
   * @param batch a result of {@link Batches}
   */
  public static List<Note> on(Batch<?> batch) {
    return batch.notes;
  }

  /**
   * Tells of frames that were further from orthonormal than their precision explains.
   *
   * @param frames the frames that were taken
   */
  public static List<Note> on(FrameArray frames) {
    return frames.notes;
  }

  /**
   * Says whether a centre is in doubt, and what it rests on that is not proved.
   *
   * @param center a mean or a median
   */
  public static List<Note> on(Center center) {
    String doubt = center.isInDoubt() ? ", and " + center.doubt() : "";
    int agreeing = center.agreeingStarts();
    long unproved = center.unprovedLogarithms();
    return onSearch(center.isInDoubt(), "centre", agreeing, center.starts(), doubt, unproved);
  }

  /**
   * Tells of a regression that is in doubt, or that rests on unproved logarithms.
   *
   * @param fit a result of {@code regress}
   */
  public static List<Note> on(Regression fit) {
    return onSearch(
        fit.isInDoubt(), "fit", fit.agreeingStarts(), fit.starts(), ".", fit.unprovedLogarithms());
  }

  /**
   * Says what is odd about a test's labels, and how many of its geodesics are not proved shortest.
   *
   * @param test a result of {@code anova}
   */
  public static List<Note> on(Anova test) {
    return Lists.concat(test.notes, onUnprovedPairs(test.unprovedPairs()));
  }

  /**
   * Says what is in doubt about the mean, and whether the scores tear close frames apart.
   *
   * @param pca a result of {@code pca}
   */
  public static List<Note> on(TangentPca pca) {
    String text =
        "the frames reach around the mean, so that close ones can have distant scores, as frames %s"
            + " and %s do, counted from 1.";
    List<Integer> torn = Lists.map(pca.components.torn(), place -> place + 1);
    return torn.isEmpty()
        ? on(pca.center())
        : Lists.concat(on(pca.center()), when(true, Symptom.TORN, text.formatted(torn.toArray())));
  }

  /**
   * Says which points lie within each parameter's range but outside the samples' convex hull,
   * unless extrapolation was asked for.
   *
   * @param curve an interpolant
   * @param points the parameters at which it is used
   */
  public static List<Note> on(Interpolant curve, List<double[]> points) {
    List<String> outside = points.stream().filter(curve::strays).map(Arrays::toString).toList();
    String text = "the point %s %s outside the samples' convex hull, so this is an extrapolation.";
    String verb = outside.size() == 1 ? "lies" : "and " + (outside.size() - 1) + " more lie";
    return outside.isEmpty()
        ? List.of()
        : when(true, Symptom.OUTSIDE_HULL, text.formatted(outside.get(0), verb));
  }

  /**
   * Says how many columns are unmatched although the second frame had some left.
   *
   * @param match a result of {@link Stiefel#match}
   */
  public static List<Note> on(Match match) {
    long lost =
        Math.min(match.mac().rows(), match.mac().columns())
            - Arrays.stream(match.order()).filter(partner -> partner >= 0).count();
    String text = "%s of the columns would pair with a MAC below %s, and are marked as unmatched.";
    return when(lost > 0, Symptom.UNMATCHED, text.formatted(lost, Partners.UNRELATED));
  }

  /**
   * Says how many steps of a sweep have no clear match.
   *
   * @param track a result of {@code track}
   */
  public static List<Note> on(Track track) {
    double[] clarity = track.clarity;
    int unclear = 0;
    int first = 0;
    for (int i = clarity.length - 1; i >= 0; i--) {
      if (clarity[i] < CLEAR) {
        unclear++;
        first = i + 1;
      }
    }
    String text = "%s of the steps have no clear match, the first into frame %s, counted from 1.";
    return when(unclear > 0, Symptom.UNCLEAR_STEP, text.formatted(unclear, first));
  }

  /**
   * Says which principal axes cannot be told apart, unless the alignment allows for that.
   *
   * @param axes a result of {@link Observations#principalAxes}
   */
  public static List<Note> on(PrincipalAxes axes) {
    return axes.notesOn("");
  }

  private static List<Note> onSearch(
      boolean inDoubt, String result, int agreeing, int starts, String ending, long unproved) {
    String template =
        "the frames are too scattered for this %s to be sure: %s of %s starts led to it%s";
    String text = template.formatted(result, agreeing, starts, ending);
    return Lists.concat(when(inDoubt, Symptom.SCATTERED, text), onUnprovedLogarithms(unproved));
  }

  /**
   * Takes the number of pairs whose geodesic is not proved shortest.
   *
   * @param count that number, which may be zero
   */
  public static List<Note> onUnprovedPairs(long count) {
    String text = " of the geodesics are not proved shortest; their lengths are upper bounds.";
    return when(count != 0, Symptom.UNPROVED, count + text);
  }

  /**
   * Takes the number of logarithms behind a statistic that are not proved shortest.
   *
   * @param count that number, which may be zero
   */
  public static List<Note> onUnprovedLogarithms(long count) {
    return when(
        count != 0, Symptom.UNPROVED, count + " of the logarithms are not proved shortest.");
  }

  /**
   * Words the corrections that were made to some of so many frames; one frame goes by its name.
   *
   * @param name what the user calls the input
   * @param made one for each frame that was corrected
   * @param count the number of frames in the input
   */
  public static List<Note> onCorrections(String name, List<Correction> made, int count) {
    if (made.isEmpty()) {
      return List.of();
    }
    double error = made.stream().mapToDouble(Correction::orthonormalityError).max().orElseThrow();
    double change = made.stream().mapToDouble(Correction::distance).max().orElseThrow();
    String subject = count == 1 ? name + " is" : made.size() + " of the " + count + " frames are";
    String size = (count == 1 ? "" : "at most ") + Checks.figure(change);
    String text = "%s orthonormal only to %s; using the nearest frame, a correction of %s.";
    return when(true, Symptom.CORRECTED, text.formatted(subject, Checks.figure(error), size));
  }

  static List<Note> when(boolean seen, Symptom symptom, String text) {
    return seen ? List.of(new Note(symptom, text, "")) : List.of();
  }
}
