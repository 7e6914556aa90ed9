package org.stiefel4j.io.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** MatrixMarket files, dense or by coordinates. */
final class MatrixMarketFormat {
  private static final Pattern BANNER =
      Pattern.compile(
          "%%matrixmarket\\s+matrix\\s+(array|coordinate)\\s+(real|double|integer|unsigned-integer|pattern|complex)\\s+(general|symmetric|skew-symmetric|hermitian)");

  private MatrixMarketFormat() {}

  static boolean matches(List<String> lines) {
    return banner(lines).startsWith("%%matrixmarket");
  }

  private static String banner(List<String> lines) {
    return lines.stream()
        .filter(line -> !line.isBlank())
        .findFirst()
        .orElse("")
        .strip()
        .toLowerCase(Locale.ROOT);
  }

  static Contents read(List<String> lines) {
    Matcher banner = BANNER.matcher(banner(lines));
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
    Tokens tokens = new Tokens(lines, 0, lines.size());
    Extent extent = new Extent(1, tokens.count(), tokens.count());
    if (mirror != 0 && extent.rows() != extent.columns()) {
      throw new Unreadable("is marked " + banner.group(3) + ", but is " + extent + ".");
    }
    return Contents.of(
        List.of(
            banner.group(1).equals("array")
                ? dense(tokens, extent, mirror)
                : sparse(tokens, extent, mirror, banner.group(2).equals("pattern"))));
  }

  private static MatrixBuffer dense(Tokens tokens, Extent extent, int mirror) {
    tokens.requireExactly(
        mirror == 0
            ? extent.entries()
            : (extent.entries() + (double) (mirror * extent.rows())) / 2);
    if (mirror == 0) {
      return extent.fillByColumns(tokens::number).get(0);
    }
    MatrixBuffer matrix = extent.allocate().get(0);
    for (int j = 0; j < matrix.columns(); j++) {
      for (int i = mirror > 0 ? j : j + 1; i < matrix.rows(); i++) {
        add(matrix, i, j, tokens.number(), mirror);
      }
    }
    return matrix;
  }

  private static MatrixBuffer sparse(Tokens tokens, Extent extent, int mirror, boolean pattern) {
    long entries = tokens.count();
    tokens.requireExactly((pattern ? 2.0 : 3.0) * (double) entries);
    MatrixBuffer matrix = tokens.denseFor(extent);
    for (long k = 0; k < entries; k++) {
      add(
          matrix,
          tokens.index(extent.rows()),
          tokens.index(extent.columns()),
          pattern ? 1 : tokens.number(),
          mirror);
    }
    return matrix;
  }

  private static void add(MatrixBuffer matrix, int i, int j, double value, int mirror) {
    matrix.set(i, j, matrix.get(i, j) + value);
    if (mirror != 0 && i != j) {
      matrix.set(j, i, matrix.get(j, i) + mirror * value);
    }
  }

  static void write(OutputStream out, Matrix matrix) throws IOException {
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
