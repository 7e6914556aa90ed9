package org.stiefel4j.io.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Entries;
import org.stiefel4j.io.internal.model.Extent;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.io.internal.text.Rows;
import org.stiefel4j.io.internal.text.Text;
import org.stiefel4j.io.internal.text.Tokens;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** MatrixMarket files, dense or by coordinates. */
public final class MatrixMarketFormat {
  private static final Pattern BANNER =
      Pattern.compile(
          "[%#]*\\s*matrix["
              + " _-]?market\\s+matrix\\s+(array|coordinate)\\s+(real|double|integer|unsigned-integer|pattern|complex)\\s+(general|symmetric|skew-symmetric|hermitian)");

  /**
   * A banner that has lost or gained a character still announces sizes and indices, not a table.
   */
  private static final Pattern NEAR_BANNER =
      Pattern.compile(
          "%%matrixmarket.*|[%#]*\\s*\\S*\\s?\\S*\\s+matrix\\s+(array|coordinate)\\s+(real|double|integer|pattern|complex)\\b.*|[%#]*\\s*matrix["
              + " _-]?market\\s+matrix\\b.*");

  private MatrixMarketFormat() {}

  /** Returns the banner among the first lines, which only comments may come before, or null. */
  public static @Nullable String banner(List<String> start) {
    for (String line : start) {
      String plain = line.strip().toLowerCase(Locale.ROOT);
      if (NEAR_BANNER.matcher(plain).matches()) {
        return plain;
      }
      if (!Rows.isComment(line)) {
        break;
      }
    }
    return null;
  }

  public static Contents read(Text text, String line, Hints hints) {
    Matcher banner = BANNER.matcher(line);
    if (!banner.matches()) {
      throw new Unreadable("has a MatrixMarket banner that does not describe a matrix.");
    }
    if (banner.group(2).equals("complex")) {
      throw Unreadable.complex();
    }
    int mirror =
        switch (banner.group(3)) {
          case "general" -> 0;
          case "skew-symmetric" -> -1;
          default -> 1;
        };
    text.after(0);
    while (!requireNonNull(text.take()).strip().toLowerCase(Locale.ROOT).startsWith(line)) {
      // Only comments lie before the banner.
    }
    Tokens tokens = new Tokens(text, text.position(), Integer.MAX_VALUE, hints);
    Extent extent = new Extent(1, tokens.count(), tokens.count());
    if (mirror != 0 && extent.rows() != extent.columns()) {
      throw new Unreadable("is marked " + banner.group(3) + ", but is " + extent + ".");
    }
    Contents contents =
        banner.group(1).equals("array")
            ? Contents.of(List.of(dense(tokens, extent, mirror)))
            : sparse(tokens, extent, mirror, banner.group(2).equals("pattern"), hints);
    tokens.requireEnd();
    return contents;
  }

  private static MatrixBuffer dense(Tokens tokens, Extent extent, int mirror) {
    tokens.expect(
        mirror == 0
            ? extent.entries()
            : (extent.entries() + (double) (mirror * extent.rows())) / 2);
    if (mirror == 0) {
      return extent.fillByColumns(tokens::number).get(0);
    }
    MatrixBuffer matrix = extent.allocate().get(0);
    for (int j = 0; j < matrix.columns(); j++) {
      for (int i = mirror > 0 ? j : j + 1; i < matrix.rows(); i++) {
        matrix.set(i, j, tokens.number());
        matrix.set(j, i, mirror * matrix.get(i, j));
      }
    }
    return matrix;
  }

  private static Contents sparse(
      Tokens tokens, Extent extent, int mirror, boolean pattern, Hints hints) {
    long count = tokens.count();
    tokens.expect((pattern ? 2.0 : 3.0) * (double) count);
    Entries entries = new Entries(extent, (mirror == 0 ? 1 : 2) * count, hints);
    for (long k = 0; k < count; k++) {
      entries.add(
          tokens.index(extent.rows()),
          tokens.index(extent.columns()),
          pattern ? 1 : tokens.number(),
          mirror);
    }
    return entries.contents();
  }

  public static void write(OutputStream out, Matrix matrix) throws IOException {
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    writer.write(
        "%%MatrixMarket matrix array real general\n"
            + matrix.rows()
            + " "
            + matrix.columns()
            + "\n");
    for (int j = 0; j < matrix.columns(); j++) {
      for (int i = 0; i < matrix.rows(); i++) {
        writer.append(Numbers.format(matrix.get(i, j))).append('\n');
      }
    }
    writer.flush();
  }
}
