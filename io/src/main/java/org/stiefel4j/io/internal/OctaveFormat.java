package org.stiefel4j.io.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.stiefel4j.linalg.MatrixBuffer;

/** The text that Octave's {@code save} writes by default. */
final class OctaveFormat {
  private static final Pattern KEY =
      Pattern.compile("[#%] (name|type|rows|columns|ndims|nnz): *(.*)");

  private OctaveFormat() {}

  static boolean matches(List<String> lines) {
    for (int i = 1;
        i < lines.size() && (lines.get(i - 1).isBlank() || Rows.isComment(lines.get(i - 1)));
        i++) {
      // The sizes that follow tell it from a comment that happens to use the same words.
      if (startsVariable(lines, i - 1)) {
        return lines.get(0).contains("Octave")
            || (i + 1 < lines.size() && KEY.matcher(lines.get(i + 1)).matches());
      }
    }
    return false;
  }

  private static boolean startsVariable(List<String> lines, int at) {
    return lines.get(at).startsWith(" name: ", 1)
        && at + 1 < lines.size()
        && lines.get(at + 1).startsWith(" type: ", 1);
  }

  static Contents read(List<String> lines, Hints hints) {
    List<Integer> starts =
        IntStream.range(0, lines.size()).filter(at -> startsVariable(lines, at)).boxed().toList();
    int chosen =
        hints.choose(
            starts.stream()
                .map(at -> lines.get(at).substring("# name: ".length()).strip())
                .toList());
    int end = chosen + 1 < starts.size() ? starts.get(chosen + 1) : lines.size();
    Map<String, String> keys = new HashMap<>();
    for (String line : lines.subList(starts.get(chosen), end)) {
      Matcher key = KEY.matcher(line.strip());
      if (key.matches()) {
        keys.put(key.group(1), key.group(2));
      }
    }
    return Contents.of(variable(keys, new Tokens(lines, starts.get(chosen), end)));
  }

  private static List<MatrixBuffer> variable(Map<String, String> keys, Tokens tokens) {
    String type = keys.getOrDefault("type", "").replaceAll("(global|float|bool|u?int[0-9]+) ", "");
    if (type.contains("complex")) {
      throw Unreadable.complex();
    }
    if (type.equals("scalar") || (type.equals("matrix") && keys.containsKey("ndims"))) {
      long[] axes = new long[(int) Math.min(4, Numbers.count(keys.getOrDefault("ndims", "0")))];
      Arrays.setAll(axes, i -> tokens.count());
      Extent extent = Extent.countLast(axes);
      tokens.requireExactly(extent.entries());
      return extent.fillByColumns(tokens::number);
    }
    if (!List.of("matrix", "diagonal matrix", "sparse matrix").contains(type)) {
      throw new Unreadable(
          "holds a variable of type '"
              + Unreadable.excerpt(type)
              + "', not a numeric array. Save it as a full matrix.");
    }
    Extent extent =
        new Extent(
            1,
            Numbers.count(keys.getOrDefault("rows", "")),
            Numbers.count(keys.getOrDefault("columns", "")));
    if (type.equals("matrix")) {
      tokens.requireExactly(extent.entries());
      List<MatrixBuffer> matrix = extent.allocate();
      Arrays.setAll(matrix.get(0).data(), i -> tokens.number());
      return matrix;
    }
    boolean diagonal = type.startsWith("diagonal");
    long entries =
        diagonal
            ? Math.min(extent.rows(), extent.columns())
            : Numbers.count(keys.getOrDefault("nnz", ""));
    tokens.requireExactly((diagonal ? 1.0 : 3.0) * (double) entries);
    MatrixBuffer matrix = tokens.denseFor(extent);
    for (int k = 0; k < (int) entries; k++) {
      matrix.set(
          diagonal ? k : tokens.index(extent.rows()),
          diagonal ? k : tokens.index(extent.columns()),
          tokens.number());
    }
    return List.of(matrix);
  }
}
