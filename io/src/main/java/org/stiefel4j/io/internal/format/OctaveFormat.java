package org.stiefel4j.io.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Entries;
import org.stiefel4j.io.internal.model.Extent;
import org.stiefel4j.io.internal.model.Filling;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.Node;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.io.internal.text.Rows;
import org.stiefel4j.io.internal.text.Text;
import org.stiefel4j.io.internal.text.Tokens;

/** The text that Octave's {@code save} writes by default. */
public record OctaveFormat(Text text, Hints hints) {
  private static final Pattern KEY =
      Pattern.compile("[#%] (name|type|rows|columns|ndims|nnz|length|elements): *(.*)");

  /** The heap that one variable's place in the tree takes. */
  private static final int NODE_BYTES = 600;

  public static boolean matches(List<String> start) {
    for (int i = 0; i + 1 < start.size() && Rows.isComment(start.get(i)); i++) {
      // The sizes that follow tell it from a comment that happens to use the same words.
      if (start.get(i).startsWith(" name: ", 1) && start.get(i + 1).startsWith(" type: ", 1)) {
        return start.get(0).contains("Octave")
            || (i + 2 < start.size() && KEY.matcher(start.get(i + 2)).matches());
      }
    }
    return false;
  }

  public static Contents read(Text text, Hints hints) throws IOException {
    List<Node.Child> all = new OctaveFormat(text.after(0), hints).variables(Long.MAX_VALUE, 0);
    return Nodes.read(Node.Group.of(all, false), hints);
  }

  private List<Node.Child> variables(long count, int depth) {
    Limits.requireDepth(depth, Limits.DEEPEST);
    List<Node.Child> variables = new ArrayList<>();
    while (variables.size() < count && text.peek() != null) {
      String line = requireNonNull(text.take());
      if (line.startsWith(" name: ", 1)) {
        String name = line.substring("# name: ".length()).strip();
        Limits.requireHeap(NODE_BYTES);
        variables.add(new Node.Child(name.equals("<cell-element>") ? "" : name, variable(depth)));
      }
    }
    if (depth > 0 && variables.size() < count) {
      throw new Unreadable(
          "is truncated: a cell or struct declares %s parts, but %s follow.",
          count, variables.size());
    }
    return variables;
  }

  /** Passes over one variable, noting its keys and its lines. */
  private Node variable(int depth) {
    int first = text.position();
    Map<String, String> keys = new HashMap<>();
    String sizes = "";
    while (text.peek() != null && !requireNonNull(text.peek()).startsWith(" name: ", 1)) {
      String line = requireNonNull(text.take());
      Matcher key = line.startsWith("#") || line.startsWith("%") ? KEY.matcher(line.strip()) : null;
      if (key != null && key.matches()) {
        keys.put(key.group(1), key.group(2));
        if (key.group(1).equals("length") && keys.getOrDefault("type", "").endsWith("string")) {
          skipCharacters(Numbers.count(key.group(2)));
        }
      } else if (sizes.isEmpty() && keys.containsKey("ndims")) {
        sizes = line;
      }
    }
    int last = text.position();
    String type =
        keys.getOrDefault("type", "").replaceAll("(global|float|complex|bool|u?int[0-9]+) ", "");
    if (type.equals("cell")) {
      List<String> axes = keys.containsKey("ndims") ? Rows.words(sizes) : shapeIn(keys);
      double count = Extent.product(axes.stream().mapToLong(Numbers::count).toArray());
      return Node.Group.of(variables((long) count, depth + 1), true);
    }
    if (keys.containsKey("length") && !type.endsWith("string")) {
      List<Node.Child> fields = variables(Numbers.count(keys.get("length")), depth + 1);
      return type.endsWith("struct")
          ? Node.Group.of(fields, false)
          : new Node.Other("a " + Unreadable.excerpt(type));
    }
    return type.endsWith("scalar") || type.endsWith("matrix")
        ? Node.Leaf.array(() -> numbers(type, keys, new Tokens(text, first, last, hints)))
        : new Node.Other("a variable of type '" + Unreadable.excerpt(type) + "'");
  }

  private static List<String> shapeIn(Map<String, String> keys) {
    return List.of(keys.getOrDefault("rows", ""), keys.getOrDefault("columns", ""));
  }

  /** A string may hold lines that look like keys. */
  private void skipCharacters(long count) {
    for (long left = count; left > 0 && text.peek() != null; ) {
      left -= requireNonNull(text.take()).getBytes(UTF_8).length + 1;
    }
  }

  private Contents numbers(String type, Map<String, String> keys, Tokens tokens) {
    if (!List.of("scalar", "matrix", "diagonal matrix", "sparse matrix").contains(type)) {
      throw new Unreadable(
          "holds a variable of type '%s', not a numeric array. Save it as a full matrix.",
          Unreadable.excerpt(type));
    }
    int parts = keys.getOrDefault("type", "").contains("complex") ? 2 : 1;
    boolean byColumns = type.equals("scalar") || keys.containsKey("ndims");
    long rank = Math.min(4, Numbers.count(keys.getOrDefault("ndims", "0")));
    LongStream axes =
        byColumns
            ? LongStream.generate(tokens::count).limit(rank)
            : shapeIn(keys).stream().mapToLong(Numbers::count);
    Extent extent = Extent.countLast(axes.toArray());
    Contents contents;
    if (type.contains(" ")) {
      contents = sparse(extent, keys, parts, type.startsWith("diagonal"), tokens);
    } else {
      tokens.expect(extent.entries());
      contents = new Filling(extent, parts).fill(byColumns, () -> tokens.entry(false)).contents();
    }
    tokens.requireEnd();
    return contents;
  }

  private Contents sparse(
      Extent extent, Map<String, String> keys, int parts, boolean diagonal, Tokens tokens) {
    long shorter = Math.min(extent.rows(), extent.columns());
    long count = diagonal ? shorter : Numbers.count(keys.getOrDefault("nnz", ""));
    tokens.expect((diagonal ? 1.0 : 3.0) * (double) count);
    Entries entries = new Entries(extent, count, parts, Entries.Mirror.GENERAL, hints);
    for (long k = 0; k < count; k++) {
      long row = diagonal ? k : tokens.index(extent.rows());
      entries.add(row, diagonal ? k : tokens.index(extent.columns()), tokens.entry(false));
    }
    return entries.contents();
  }
}
