package org.stiefel4j.io.internal.format;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import org.stiefel4j.io.internal.model.ComplexText;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.NestedArray;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.io.internal.model.Unreadable;

/** An array as NumPy prints it, or as a bare list in JSON. */
public final class BracketFormat {
  private static final Pattern START =
      Pattern.compile(
          "\\s*((np\\.)?array\\(|tensor\\()?\\[\\s*(\\[.*|[-+.0-9][-+.0-9eEj,\\s]*(\\]\\)?)?|)");

  private BracketFormat() {}

  /** Takes the first lines that are not blank. */
  public static boolean matches(List<String> start) {
    // A title may stand in brackets too, but then rows of bare numbers follow it.
    return !start.isEmpty()
        && START.matcher(start.get(0)).matches()
        && !(start.size() > 1 && start.get(0).matches("\\s*\\[[^\\[]*\\]\\s*"));
  }

  /** The whole array may be one line, so it is read from one bracket to the next. */
  public static Contents read(Reader text, Hints hints) throws IOException {
    NestedArray array = new NestedArray();
    StringBuilder between = new StringBuilder();
    char[] chunk = new char[1 << 14];
    int line = 1;
    boolean started = false;
    for (int read = text.read(chunk); read >= 0; read = text.read(chunk)) {
      Limits.requireHeap(4.0 * between.length());
      for (int i = 0; i < read; i++) {
        char c = chunk[i];
        if (c != '[' && c != ']' && c != '\n' && c != ',') {
          between.append(c);
          continue;
        }
        boolean fits = !started || add(array, between.toString(), line, hints);
        started |= c == '[';
        if (!fits
            || (c == '[' && (array.isClosed() || !array.open()))
            || (c == ']' && !array.close())) {
          throw new Unreadable("is not one block of up to three axes: see line " + line + ".");
        }
        between.setLength(0);
        line += c == '\n' ? 1 : 0;
      }
    }
    if (!array.isClosed() || !add(array, between.toString(), line, hints)) {
      throw new Unreadable("is truncated: a bracket is never closed.");
    }
    return array.contents();
  }

  private static boolean add(NestedArray array, String words, int line, Hints hints) {
    for (StringTokenizer each = new StringTokenizer(ComplexText.closedUp(words));
        each.hasMoreTokens(); ) {
      String word = each.nextToken();
      if (word.equals("...")) {
        throw new Unreadable(
            "was printed with its middle left out. Save it with np.save(FILE, a).");
      }
      if (array.isClosed()
          ? Numbers.isNumber(word)
          : !array.add(Numbers.require(word, line, hints.keepsGaps || hints.onGrid))) {
        return false;
      }
    }
    return true;
  }
}
