package org.stiefel4j.cli.internal.input;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.stiefel4j.Frame;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.io.Labels;
import org.stiefel4j.linalg.internal.Lists;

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
    return Lists.tabulate(
        places.size(),
        i ->
            labels.names().isEmpty()
                ? Integer.toString(places.get(i) + 1)
                : String.join(" ", labels.row(i)));
  }

  /** Says in which order an option's entries met the frames, if their names decided it. */
  public void noteOrder(Console console, String option) {
    if (places.size() > 1
        && (labels.names().equals(List.of("file")) || labels.names().equals(List.of("name")))) {
      List<String> all = shortNames();
      String shown =
          all.size() <= MOST_SHOWN
              ? String.join(", ", all)
              : String.join(", ", all.subList(0, MOST_SHOWN - 1))
                  + ", …, "
                  + all.get(all.size() - 1);
      console.remark(option + " follows the frames in the order " + shown + ".");
    }
  }

  public List<List<String>> labelRows() {
    return Lists.tabulate(places.size(), labels::row);
  }

  /** Returns the labels, or the frames' numbers if a gap would otherwise go unseen. */
  public Labels rowLabels() {
    return labels.names().isEmpty() && given > places.size()
        ? Labels.of(List.of("frame"), Lists.map(shortNames(), List::of))
        : labels;
  }

  /**
   * Takes an entry for each frame that was given, and returns those of the frames that were kept.
   */
  public <T> List<T> oneEach(List<T> entries, String option) {
    if (entries.size() != given) {
      throw new BadInput(
          "There are %s frames%s but %s entries in %s.%s",
          given,
          given > places.size() ? ", with those that are left out," : "",
          entries.size(),
          option,
          entries.size() > given + 1
              ? " Remove any title or notes, or add a column that names the frames."
              : "");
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
    return new FrameSet(
        frames.isEmpty() ? frames : Lists.map(kept, frames::get),
        Lists.map(kept, names::get),
        labels.names().isEmpty() ? labels : Labels.of(labels.names(), Lists.map(kept, labels::row)),
        hasOwnLabels,
        Lists.map(kept, places::get),
        given,
        emptyRows);
  }
}
