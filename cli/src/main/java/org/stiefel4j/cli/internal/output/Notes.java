package org.stiefel4j.cli.internal.output;

import java.util.List;
import org.stiefel4j.Note;
import org.stiefel4j.cli.internal.Console;

/** Prints the library's notes, with the options that answer them. */
public final class Notes {
  private Notes() {}

  public static void print(Console console, List<Note> notes) {
    notes.forEach(note -> console.remark(worded(note)));
  }

  /** Returns a note's text with the command's remedy. */
  public static String worded(Note note) {
    return note.text()
        + switch (note.symptom()) {
          case FLIPPED_SIGNS ->
              " If their signs are arbitrary, as an SVD leaves them, pass --align signs.";
          case ARBITRARY_PHASES ->
              " If their phases are arbitrary, as an SVD leaves them, pass --align phases.";
          case SWAPPED_COLUMNS ->
              " If their order is arbitrary, pass --align modes; if only their span matters,"
                  + " --align basis.";
          case ROTATED_GROUPS ->
              " If each group counts only by its span, pass --align " + note.value() + ".";
          case SCATTERED -> " Try fewer columns, another --align, or 'cluster'.";
          case TORN -> " Work from 'pairwise', or within clusters.";
          case OUT_OF_RANGE -> " Extrapolation must be asked for: pass --extrapolate.";
          case OUTSIDE_HULL -> " If that is meant, pass --extrapolate.";
          case UNCLEAR_STEP ->
              " Take finer steps there, or if modes come in groups, pass their sizes to --align.";
          case WIDE -> " If its vectors are rows, pass --transpose.";
          case UNEQUAL_COUNTS -> " For every distance between them, use pairwise.";
          default -> "";
        };
  }
}
