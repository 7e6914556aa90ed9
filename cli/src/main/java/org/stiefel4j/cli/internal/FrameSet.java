package org.stiefel4j.cli.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.stiefel4j.Frame;
import org.stiefel4j.io.Labels;

/**
 * A collection as the user gave it.
 *
 * @param names what messages call each frame
 * @param labels the table's label columns, else the file names, else none
 * @param hasOwnLabels whether the labels came from a table
 */
public record FrameSet(
    List<Frame> frames, List<String> names, Labels labels, boolean hasOwnLabels) {
  /** Returns each frame's labels in one string, or else its number. */
  public List<String> shortNames() {
    return IntStream.range(0, frames.size())
        .mapToObj(
            i ->
                labels.names().isEmpty()
                    ? Integer.toString(i + 1)
                    : String.join(" ", labels.row(i)))
        .toList();
  }

  public List<List<String>> labelRows() {
    return IntStream.range(0, frames.size()).mapToObj(labels::row).toList();
  }
}
