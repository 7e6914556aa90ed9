package org.stiefel4j.io.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.Unreadable;

/**
 * A text file, as lines that can be read more than once without being held. Lines count from one.
 */
public final class Text implements Closeable {
  private static final Map<String, String> MARKS = new LinkedHashMap<>();

  static {
    // UTF-32's mark starts with UTF-16's, so it goes first.
    MARKS.put("\377\376\0\0", "UTF-32LE");
    MARKS.put("\0\0\376\377", "UTF-32BE");
    MARKS.put("\377\376", "UTF-16LE");
    MARKS.put("\376\377", "UTF-16BE");
    MARKS.put("\357\273\277", "UTF-8");
  }

  private static final int CHUNK = 1 << 14;

  /** A line is held as characters, in pieces and as the places of its cells. */
  private static final int LINE_COPIES = 5;

  private final Path file;
  private final long size;
  private Charset charset;
  private boolean guessed;

  private @Nullable BufferedReader reader;
  private @Nullable String upcoming;
  private int position;

  /** Settles the encoding, by decoding the whole file once. */
  public Text(Path file, byte[] head, @Nullable Charset chosen) throws IOException {
    this.file = file;
    size = Files.size(file);
    Charset known = marked(head);
    if (known == null) {
      known = chosen != null ? chosen : unmarkedUtf16(head);
    }
    charset = known == null ? UTF_8 : known;
    try {
      survey(new InputStreamReader(Files.newInputStream(file), charset.newDecoder()));
    } catch (CharacterCodingException e) {
      if (known != null) {
        throw new Unreadable(
            "is not valid " + known + " text. Check --encoding, or save it again as UTF-8.", e);
      }
      // Digits are the same in every legacy code page, so the guess can affect only labels.
      charset = Charset.forName("windows-1252");
      guessed = true;
      survey(new InputStreamReader(Files.newInputStream(file), charset));
    }
  }

  private void survey(Reader characters) throws IOException {
    long longest = 0;

    try (characters) {
      char[] chunk = new char[CHUNK];
      long length = 0;

      for (int read = characters.read(chunk); read >= 0; read = characters.read(chunk)) {
        for (int i = 0; i < read; i++) {
          if (chunk[i] == 0) {
            throw new Unreadable(
                "is in a binary format that cannot be read. Save it as CSV, .npy, or .mat with"
                    + " -v7.");
          }
          length = chunk[i] == '\n' || chunk[i] == '\r' ? 0 : length + 1;
          longest = Math.max(longest, length);
        }
      }
    }
    Limits.requireHeap((double) LINE_COPIES * (double) longest);
  }

  public boolean isGuessed() {
    return guessed;
  }

  long size() {
    return size;
  }

  /** Returns the number of the line that was last taken. */
  public int position() {
    return position;
  }

  /** Goes to just after a line, which is quick if it lies ahead. */
  public Text after(int line) {
    try {
      if (reader == null || line < position) {
        close();
        reader =
            new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset), CHUNK);
        position = -1;
        take();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    while (position < line && upcoming != null) {
      take();
    }
    return this;
  }

  /** Returns the next line without taking it, or null at the end. */
  public @Nullable String peek() {
    return upcoming;
  }

  public @Nullable String take() {
    String taken = upcoming;
    try {
      String line = requireNonNull(reader).readLine();
      // Joined files carry marks in the middle, and DOS ended a file with Ctrl-Z.
      upcoming =
          line == null
              ? null
              : line.replace("\ufeff", "").replace("\032", "").replace('\u00a0', ' ');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    position++;
    return taken;
  }

  /** Returns the first few lines that are not blank, cut short. */
  public List<String> start(int count) {
    List<String> start = new ArrayList<>();
    for (after(0); start.size() < count && upcoming != null; take()) {
      if (!upcoming.isBlank()) {
        start.add(upcoming.substring(0, Math.min(upcoming.length(), 200)));
      }
    }
    return start;
  }

  @Override
  public void close() throws IOException {
    if (reader != null) {
      reader.close();
    }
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
    for (int i = 0; i < bytes.length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (4 * Math.abs(zeros[0] - zeros[1]) <= bytes.length) {
      return null;
    }
    return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }
}
