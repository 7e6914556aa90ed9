package org.stiefel4j.io.internal.text;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.Node;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.linalg.Lists;

/**
 * A text file, as lines that can be read more than once without being held. Lines count from one.
 */
public final class Text implements Closeable {
  private static final int CHUNK = 1 << 14;

  /** A line is held as characters, in pieces and as the places of its cells. */
  private static final int LINE_COPIES = 4;

  private final Path file;
  final long size;
  public final String encoding;
  private @Nullable BufferedReader reader;
  private @Nullable String upcoming;
  private int position;
  private boolean hasMarks;

  public Text(Path file, @Nullable Charset chosen) throws IOException {
    this.file = file;
    size = Files.size(file);
    String name = chosen != null ? chosen.name() : UniversalDetector.detectCharset(file);
    encoding = requireNonNullElse(name, "UTF-8");
    if (!Charset.isSupported(encoding)) {
      throw undecodable();
    }
  }

  /** Refuses what is no text, or a line too long to hold, before all of it has been read. */
  private final class Guarded extends FilterReader {
    private long length;

    Guarded(Reader characters) {
      super(characters);
    }

    @Override
    public int read(char[] chunk, int from, int most) throws IOException {
      int read = super.read(chunk, from, most);
      for (int i = from; i < from + read; i++) {
        length++;
        if (chunk[i] < ' ' || chunk[i] > '~') {
          notice(chunk[i]);
        }
      }
      Limits.requireHeap(length > CHUNK ? (double) LINE_COPIES * (double) length : 0);
      return read;
    }

    private void notice(char c) {
      if (c == 0) {
        throw new Unreadable(
            "is in a binary format that cannot be read. Save it as CSV, .npy, or .mat with -v7."
                + " If it is text, pass --encoding, such as UTF-16LE.");
      }
      length = c == '\n' || c == '\r' ? 0 : length;
      hasMarks |= c == '\032' || c > '~';
    }
  }

  private Unreadable undecodable() {
    return new Unreadable(
        "is not valid %s text. Pass --encoding with the right one, such as cp1252, or save it again"
            + " as UTF-8.",
        encoding);
  }

  /** Returns the number of the line that was last taken. */
  public int position() {
    return position;
  }

  /** Goes to just after a line, which is quick if it lies ahead. */
  public Text after(int line) {
    if (reader == null || line < position) {
      reader = Node.unchecked(this::reopened);
      position = -1;
      take();
    }
    while (position < line && upcoming != null) {
      take();
    }
    return this;
  }

  private BufferedReader reopened() throws IOException {
    close();
    Reader characters = Files.newBufferedReader(file, Charset.forName(encoding));
    return new BufferedReader(new Guarded(characters), CHUNK);
  }

  /** Returns the next line without taking it, or null at the end. */
  public @Nullable String peek() {
    return upcoming;
  }

  public @Nullable String take() {
    String taken = upcoming;
    try {
      upcoming = requireNonNull(reader).readLine();
      if (hasMarks && upcoming != null) {
        // Joined files carry marks in the middle, and DOS ended a file with Ctrl-Z.
        upcoming = upcoming.replace("\ufeff", "").replace("\032", "").replace('\u00a0', ' ');
      }
    } catch (CharacterCodingException e) {
      throw undecodable();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    position++;
    return taken;
  }

  /** Returns the first few lines that are not blank, cut short. */
  public List<String> start(int count) throws IOException {
    try (Reader start = characters()) {
      CharBuffer head = CharBuffer.allocate(CHUNK);
      start.read(head);
      Stream<String> lines = head.flip().toString().replace("\ufeff", "").lines();
      List<String> filled = lines.filter(line -> !line.isBlank()).limit(count).toList();
      return Lists.map(filled, line -> line.substring(0, Math.min(line.length(), 200)));
    }
  }

  @Override
  public void close() throws IOException {
    if (reader != null) {
      reader.close();
    }
  }

  /** Returns the characters, for a format whose lines may be too long to hold. */
  public Reader characters() throws IOException {
    return new InputStreamReader(Files.newInputStream(file), encoding);
  }
}
