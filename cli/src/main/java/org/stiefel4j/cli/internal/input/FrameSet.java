package org.stiefel4j.cli.internal.input;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.stiefel4j.Frame;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.io.Labels;
import org.stiefel4j.linalg.Lists;

/**
 * A collection as the user gave it.
 *
 * @param frames none if it is a table of observations, whose rows then stand for them
 * @param names what messages call each frame
 * @param labels the table's label columns, else the file names, else none
 * @param hasOwnLabels whether the labels came from a table
 * @param places each frame's place among those given, from zero
 * @param given how many were given, with those that were left out
 * @param emptyRows for each empty row of their table, how many frames come before it
 */
public record FrameSet(
    List<Frame> frames,
    List<String> names,
    Labels labels,
    boolean hasOwnLabels,
    List<Integer> places,
    int given,
    List<Integer> emptyRows) {
  private static final int MOST_SHOWN = 12;

  /** Returns each frame's labels in one string, or else its number. */
  public List<String> shortNames() {
    return labels.names().isEmpty()
        ? Lists.map(places, place -> Integer.toString(place + 1))
        : Lists.map(labels.rows(), row -> String.join(" ", row));
  }

  /** Says in which order an option's entries met the frames, if their names decided it. */
  public void noteOrder(Console console, String option) {
    if (places.size() > 1 && String.join(",", labels.names()).matches("file|name")) {
      List<String> all = shortNames();
      if (all.size() > MOST_SHOWN) {
        all = Lists.concat(all.subList(0, MOST_SHOWN - 1), List.of("…", all.get(all.size() - 1)));
      }
      console.remark(option + " follows the frames in the order " + String.join(", ", all) + ".");
    }
  }

  public List<List<String>> labelRows() {
    return Lists.tabulate(places.size(), labels::row);
  }

  /** Returns the labels, or the frames' numbers if a gap would otherwise go unseen. */
  public Labels rowLabels() {
    boolean hasGaps = labels.names().isEmpty() && given > places.size();
    return hasGaps ? Labels.ofColumn("frame", shortNames()) : labels;
  }

  /**
   * Takes an entry for each frame that was given, and returns those of the frames that were kept.
   */
  public <T> List<T> oneEach(List<T> entries, String option) {
    int count = entries.size();
    if (count != given) {
      String left = given > places.size() ? ", with those that are left out," : "";
      String way = " Remove any title or notes, or add a column that names the frames.";
      throw new BadInput(
          "There are %s frames%s but %s entries in %s.%s",
          given, left, count, option, count > given + 1 ? way : "");
    }
    return Lists.map(places, entries::get);
  }

  /** Returns where some of the frames were among those given; −1 stays as it is. */
  public List<Integer> placesOf(int[] indices) {
    return Lists.map(indices, i -> i < 0 ? i : places.get(i));
  }

  /** Returns where among {@link #frames} the one given at a place is, or a negative number. */
  public int indexOf(int place) {
    return given == 1 ? 0 : Collections.binarySearch(places, place);
  }

  /** Returns the facts for JSON, with the places of the frames that were left out, if any were. */
  public Map<String, Object> withSkipped(Map<String, Object> facts) {
    if (given > places.size()) {
      facts.put("skipped", Lists.where(given, place -> indexOf(place) < 0));
    }
    return facts;
  }

  /** Leaves out the frames at some indices. */
  FrameSet without(Set<Integer> indices) {
    List<Integer> kept = Lists.where(places.size(), i -> !indices.contains(i));
    List<Frame> own = frames.isEmpty() ? frames : Lists.map(kept, frames::get);
    Labels rows = Labels.of(labels.names(), Lists.map(kept, labels::row));
    List<Integer> at = Lists.map(kept, places::get);
    return new FrameSet(own, Lists.map(kept, names::get), rows, hasOwnLabels, at, given, emptyRows);
  }

  /** Returns a row's labels as they follow a name in a message. */
  static String inBrackets(List<String> row) {
    return row.isEmpty() ? "" : " (" + String.join(", ", row) + ")";
  }
}
