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
import org.stiefel4j.io.internal.model.Filling;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.io.internal.text.Rows;
import org.stiefel4j.io.internal.text.Text;
import org.stiefel4j.io.internal.text.Tokens;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;

/** MatrixMarket files, dense or by coordinates. */
public final class MatrixMarketFormat {
  private static final String START = "[%#]*\\s*matrix[ _-]?market\\s+matrix";
  private static final String KIND =
      "\\s+(array|coordinate)\\s+(real|double|(?:unsigned-)?integer|pattern|complex)";
  private static final Pattern BANNER =
      Pattern.compile(START + KIND + "\\s+(general|symmetric|skew-symmetric|hermitian)");

  /** A banner with a character more or less still announces sizes and indices, not a table. */
  private static final Pattern NEAR_BANNER =
      Pattern.compile(
          "%%matrixmarket.*|([%#]*\\s*\\S*\\s?\\S*\\s+matrix" + KIND + "|" + START + ")\\b.*");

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
    int words = banner.group(2).equals("complex") ? 2 : banner.group(2).equals("pattern") ? 0 : 1;
    Entries.Mirror mirror =
        Entries.Mirror.valueOf(banner.group(3).toUpperCase(Locale.ROOT).replace('-', '_'));
    text.after(0);
    while (!requireNonNull(text.take()).strip().toLowerCase(Locale.ROOT).startsWith(line)) {
      // Only comments lie before the banner.
    }
    Tokens tokens = new Tokens(text, text.position(), Integer.MAX_VALUE, hints);
    Extent extent = new Extent(1, tokens.count(), tokens.count());
    if (mirror != Entries.Mirror.GENERAL && extent.rows() != extent.columns()) {
      throw new Unreadable("is marked " + banner.group(3) + ", but is " + extent + ".");
    }
    Contents contents =
        banner.group(1).equals("array")
            ? dense(tokens, extent, mirror, Math.max(1, words))
            : sparse(tokens, extent, mirror, words, hints);
    tokens.requireEnd();
    return contents;
  }

  private static Contents dense(Tokens tokens, Extent extent, Entries.Mirror mirror, int words) {
    if (mirror == Entries.Mirror.GENERAL) {
      tokens.expect(words * extent.entries());
      return new Filling(extent, words).fill(true, () -> tokens.entry(words == 2)).contents();
    }
    int below = mirror == Entries.Mirror.SKEW_SYMMETRIC ? 1 : 0;
    double count = (extent.entries() + (1.0 - 2 * below) * (double) extent.rows()) / 2;
    tokens.expect(words * count);
    Entries entries = new Entries(extent, (long) count, words, mirror, new Hints());
    for (int j = 0; j < extent.columns(); j++) {
      for (int i = j + below; i < extent.rows(); i++) {
        entries.add(i, j, tokens.entry(words == 2));
      }
    }
    return entries.contents();
  }

  private static Contents sparse(
      Tokens tokens, Extent extent, Entries.Mirror mirror, int words, Hints hints) {
    long count = tokens.count();
    tokens.expect((2.0 + words) * (double) count);
    Entries entries = new Entries(extent, count, Math.max(1, words), mirror, hints);
    for (long k = 0; k < count; k++) {
      entries.add(
          tokens.index(extent.rows()),
          tokens.index(extent.columns()),
          words == 0 ? new double[] {1} : tokens.entry(words == 2));
    }
    return entries.contents();
  }

  public static void write(OutputStream out, DenseMatrix dense) throws IOException {
    boolean complex = dense.isComplex();
    Matrix matrix = dense.parts();
    int parts = complex ? 2 : 1;
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    writer.write("%%MatrixMarket matrix array " + (complex ? "complex" : "real") + " general\n");
    writer.write(matrix.rows() + " " + dense.columns() + "\n");
    for (int j = 0; j < matrix.columns(); j += parts) {
      for (int i = 0; i < matrix.rows(); i++) {
        writer.append(Numbers.format(matrix.get(i, j)));
        writer.append(complex ? " " + Numbers.format(matrix.get(i, j + 1)) : "").append('\n');
      }
    }
    writer.flush();
  }
}
