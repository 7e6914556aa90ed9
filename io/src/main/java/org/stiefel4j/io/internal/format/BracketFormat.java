package org.stiefel4j.io.internal.format;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stiefel4j.io.internal.model.ComplexText;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.NestedArray;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.io.internal.text.Text;

/** An array as NumPy prints it, or as a bare list in JSON. */
public final class BracketFormat {
  private static final Pattern START =
      Pattern.compile(
          "\\s*((np\\.)?array\\(|tensor\\()?\\[\\s*(\\[.*|[-+.0-9][-+.0-9eEj,\\s]*(\\]\\)?)?|)");
  private static final Pattern TOKEN = Pattern.compile("[\\[\\]]|[^\\[\\],\\s]+");

  private BracketFormat() {}

  public static boolean matches(List<String> start) {
    // A title may stand in brackets too, but then rows of bare numbers follow it.
    return !start.isEmpty()
        && START.matcher(start.get(0)).matches()
        && !(start.size() > 1 && start.get(0).matches("\\s*\\[[^\\[]*\\]\\s*"));
  }

  public static Contents read(Text text, Hints hints) {
    NestedArray array = new NestedArray();
    boolean started = false;
    for (text.after(0); text.peek() != null; ) {
      for (Matcher token = TOKEN.matcher(ComplexText.closedUp(requireNonNull(text.take())));
          token.find(); ) {
        String word = token.group();
        started |= word.equals("[");
        if (word.equals("...")) {
          throw new Unreadable(
              "was printed with its middle left out. Save it with np.save(FILE, a).");
        }
        boolean fits =
            !started
                || (array.isClosed()
                    ? !word.equals("[") && !Numbers.isNumber(word)
                    : word.equals("[")
                        ? array.open()
                        : word.equals("]")
                            ? array.close()
                            : array.add(
                                Numbers.require(
                                    word, text.position(), hints.keepsGaps, hints.part)));
        if (!fits) {
          throw new Unreadable(
              "is not one block of up to three axes: see line " + text.position() + ".");
        }
      }
    }
    if (!array.isClosed()) {
      throw new Unreadable("is truncated: a bracket is never closed.");
    }
    return array.contents();
  }
}
