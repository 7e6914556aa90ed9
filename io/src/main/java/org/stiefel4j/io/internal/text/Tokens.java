package org.stiefel4j.io.internal.text;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.io.internal.model.Unreadable;

/** The blank-separated words of some lines, for formats that declare their sizes. */
public final class Tokens {
  private final Text text;
  private final int lastLine;
  private final Hints hints;
  private String line = "";
  private int at;
  private double expected = -1;
  private long taken;

  /** Reads the lines after one, up to and with another. */
  public Tokens(Text text, int after, int lastLine, Hints hints) {
    this.hints = hints;
    this.text = text.after(after);
    this.lastLine = lastLine;
  }

  /** Says how many numbers are to follow, and refuses at once more than the file could hold. */
  public void expect(double count) {
    expected = count;
    taken = 0;
    if (count > (double) text.size) {
      requireEnd();
    }
  }

  /** Checks that exactly the expected numbers were there. */
  public void requireEnd() {
    while (next() != null) {
      taken++;
    }
    if ((double) taken != expected) {
      throw miscount();
    }
  }

  private Unreadable miscount() {
    if (expected < 0) {
      return new Unreadable("is truncated: it ends inside its header.");
    }
    String fault = expected > (double) taken ? "is truncated" : "has too many values";
    return new Unreadable(
        "%s: its header calls for %s numbers, but %s follow.", fault, (long) expected, taken);
  }

  public long count() {
    return Numbers.count(take());
  }

  /** Returns the parts of an entry that is written as one word, or as two real numbers. */
  public double[] entry(boolean isPair) {
    double[] first = Numbers.require(take(), text.position(), hints.keepsGaps);
    return isPair ? new double[] {first[0], entry(false)[0]} : first;
  }

  /** Reads an index that starts at one, and returns it from zero. */
  public long index(long size) {
    long index = count();
    if (index < 1 || index > size) {
      throw new Unreadable(
          "has the index %s on line %s, outside 1 to %s.", index, text.position(), size);
    }
    return index - 1;
  }

  private String take() {
    String word = next();
    if (word == null) {
      throw miscount();
    }
    taken++;
    return word;
  }

  private @Nullable String next() {
    while (true) {
      while (at < line.length() && line.charAt(at) <= ' ') {
        at++;
      }
      int start = at;
      while (at < line.length() && line.charAt(at) > ' ') {
        at++;
      }
      if (at > start) {
        return line.substring(start, at);
      }
      String following = text.position() < lastLine ? text.take() : null;
      if (following == null) {
        return null;
      }
      line = Rows.isComment(following) ? "" : following;
      at = 0;
    }
  }
}
