package org.stiefel4j.io.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The lines of a text file, and whether its encoding was a guess. */
record Text(List<String> lines, boolean guessed) {
  private static final Map<String, String> MARKS = new LinkedHashMap<>();

  static {
    // UTF-32's mark starts with UTF-16's, so it goes first.
    MARKS.put("\377\376\0\0", "UTF-32LE");
    MARKS.put("\0\0\376\377", "UTF-32BE");
    MARKS.put("\377\376", "UTF-16LE");
    MARKS.put("\376\377", "UTF-16BE");
    MARKS.put("\357\273\277", "UTF-8");
  }

  static Text decode(byte[] bytes, @Nullable Charset chosen) {
    Charset known = marked(bytes);
    if (known == null) {
      known = chosen != null ? chosen : unmarkedUtf16(bytes);
    }
    try {
      return of(
          (known == null ? UTF_8 : known).newDecoder().decode(ByteBuffer.wrap(bytes)).toString(),
          false);
    } catch (CharacterCodingException e) {
      if (known != null) {
        throw new Unreadable(
            "is not valid " + known + " text. Check --encoding, or save it again as UTF-8.", e);
      }
      // Digits are the same in every legacy code page, so the guess can affect only labels.
      return of(new String(bytes, Charset.forName("windows-1252")), true);
    }
  }

  private static Text of(String text, boolean guessed) {
    if (text.indexOf('\0') >= 0) {
      throw new Unreadable(
          "is in a binary format that cannot be read. Save it as CSV, .npy, or .mat with -v7.");
    }
    // Joined files carry marks in the middle, and DOS ended a file with Ctrl-Z.
    return new Text(
        text.replace("\ufeff", "").replace("\032", "").replace('\u00a0', ' ').lines().toList(),
        guessed);
  }

  private static @Nullable Charset marked(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(4, bytes.length), ISO_8859_1);
    for (Map.Entry<String, String> mark : MARKS.entrySet()) {
      if (start.startsWith(mark.getKey())) {
        return Charset.forName(mark.getValue());
      }
    }
    return null;
  }

  /** Digits in UTF-16 leave a zero in every other byte. */
  private static @Nullable Charset unmarkedUtf16(byte[] bytes) {
    int[] zeros = new int[2];
    int sample = Math.min(bytes.length, 4096);
    for (int i = 0; i < sample; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (4 * Math.abs(zeros[0] - zeros[1]) <= sample) {
      return null;
    }
    return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }
}
