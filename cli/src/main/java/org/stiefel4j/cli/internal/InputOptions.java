package org.stiefel4j.cli.internal;

import java.nio.charset.Charset;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Stiefel;
import org.stiefel4j.io.ReadOptions;
import picocli.CommandLine.Option;

/** How files are read, and how far their contents may be from frames. */
public final class InputOptions {
  @Option(
      names = "--transpose",
      description = "Take the vectors from the rows of each wide or square matrix.")
  private boolean transpose;

  @Option(
      names = "--orthonormalize",
      description = "Take the nearest frame, however far the input is from one.")
  private boolean orthonormalize;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "The cell separator of text, or tab or space (default: detected).")
  private @Nullable String delimiter;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of text, such as cp1251 (default: detected).")
  private @Nullable String encoding;

  @Option(
      names = "--skip-lines",
      paramLabel = "N",
      description = "Skip N lines of text and read the rest as data (default: detected).")
  private @Nullable Integer skipLines;

  @Option(
      names = "--label-columns",
      paramLabel = "N",
      description = "The columns of row names in a text matrix (default: detected).")
  private @Nullable Integer labelColumns;

  public Inputs open(Console console, Stiefel stiefel) {
    return new Inputs(
        new Sources(console, readOptions()),
        new FrameCheck(console, stiefel, transpose, orthonormalize));
  }

  private ReadOptions readOptions() {
    ReadOptions options = ReadOptions.defaults();
    if (delimiter != null) {
      String character =
          Map.of("tab", "\t", "\\t", "\t", "space", " ").getOrDefault(delimiter, delimiter);
      if (character.length() != 1) {
        throw new IllegalArgumentException(
            "--delimiter takes one character, tab or space; got '" + delimiter + "'.");
      }
      options = options.withDelimiter(character.charAt(0));
    }
    if (encoding != null) {
      try {
        options = options.withEncoding(Charset.forName(encoding));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "--encoding does not know '"
                + encoding
                + "'. Try a name such as UTF-8, cp1252 or Shift_JIS.",
            e);
      }
    }
    options = skipLines == null ? options : options.withSkippedLines(skipLines);
    return labelColumns == null ? options : options.withLabelColumns(labelColumns);
  }
}
