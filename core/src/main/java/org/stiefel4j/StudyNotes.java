package org.stiefel4j;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What a reader of a test should know about its labels. */
final class StudyNotes {

  private StudyNotes() {}

  static List<Note> onLabels(List<?> labels) {
    Map<String, String> seen = new HashMap<>();
    List<Note> notes = new ArrayList<>();
    for (Object label : labels) {
      if (label instanceof String given) {
        String text = Conventions.label(given);
        String folded = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        String other = seen.putIfAbsent(folded.replaceFirst("\\.$", ""), text);
        if (other != null && !other.equals(text)) {
          String twins =
              "labels '" + other + "' and '" + text + "' differ only in case, width or a full stop";
          if (!isCode(other) && !isCode(text)) {
            throw new IllegalArgumentException(
                "The " + twins + ". Spell them alike if they are one, and else more differently.");
          }
          notes.add(new Note(Symptom.SIMILAR_LABELS, "the " + twins + ", and count as two.", ""));
        }
      }
    }
    return notes.stream().limit(1).toList();
  }

  /** Case may carry meaning in a code, such as the genotypes aa, Aa and AaBb, but not in a word. */
  private static boolean isCode(String label) {
    return label.matches("(?iu)\\p{L}{1,2}|((\\p{L})\\2)+");
  }
}
