package org.stiefel4j.io.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Entries;
import org.stiefel4j.io.internal.model.Extent;
import org.stiefel4j.io.internal.model.Filling;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.Node;
import org.stiefel4j.io.internal.model.StoredAxes;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.linalg.Lists;

/**
 * One variable of a v6 or v7 file, with all that is nested in it.
 *
 * @param stored its size in the file
 */
record MatArray(Binary in, boolean compressed, long stored, Hints hints) {
  static final int MATRIX = 14;

  private static final int CELL = 1;
  private static final int STRUCT = 2;
  private static final int CHARACTERS = 4;
  private static final int SPARSE = 5;
  private static final int LAST_NUMERIC = 15;
  private static final int OPAQUE = 17;
  static final int COMPLEX_FLAG = 0x800;
  private static final int LOGICAL_FLAG = 0x200;
  private static final int LONGEST_NAMES = 1 << 20;

  /** The heap that one part's place in the tree takes. */
  private static final int NODE_BYTES = 300;

  /** The NumPy code of each type of number, by its number in a tag. */
  private static final List<String> TYPES =
      List.of("", "i1", "u1", "i2", "u2", "i4", "u4", "f4", "", "f8", "", "", "i8", "u8");

  private record Head(int flags, long[] axes, String name) {
    int kind() {
      return flags & 0xff;
    }

    boolean isNumeric() {
      return kind() >= SPARSE && kind() <= LAST_NUMERIC;
    }
  }

  /** A tagged field, which ends at the given position. */
  private record Subelement(int type, long bytes, long end) {
    String code() {
      if (type < 0 || type >= TYPES.size() || TYPES.get(type).isEmpty()) {
        throw damaged();
      }
      return TYPES.get(type);
    }

    long count() {
      return bytes / (code().charAt(1) - '0');
    }
  }

  /** Returns the name, and a node of the right kind that reads the variable when it is needed. */
  Node.Child describe(Node.Reading<Node> whole) throws IOException {
    Head head = head();
    Node node = other(head);
    if (head.isNumeric()) {
      node = Node.Leaf.array(() -> ((Node.Leaf) whole.get()).reading().get());
    } else if (head.kind() == CELL || head.kind() == STRUCT) {
      node = new Node.Group(() -> ((Node.Group) whole.get()).children().get(), head.kind() == CELL);
    }
    return new Node.Child(head.name(), node);
  }

  Node readWhole() throws IOException {
    Limits.requireExpansion((double) in.left(), stored);
    Node node = body(head(), 0);
    if (compressed && !in.endsHere()) {
      throw damaged();
    }
    return node;
  }

  private static Node other(Head head) {
    return new Node.Other(
        head.kind() == CHARACTERS ? "a string" : "a table, string or other object");
  }

  private Head head() throws IOException {
    double[] flags = numbers(2);
    if (flags.length != 2) {
      throw damaged();
    }
    int first = (int) (long) flags[0];
    double[] sizes = (first & 0xff) == OPAQUE ? new double[0] : numbers(64);
    return new Head(first, Extent.axes(sizes), text());
  }

  private Node body(Head head, int depth) throws IOException {
    Limits.requireDepth(depth, Limits.DEEPEST);
    if (head.kind() == CELL) {
      return Node.Group.ofElements(parts(Extent.product(head.axes()), depth));
    }
    if (head.kind() == STRUCT) {
      return struct(head, depth);
    }
    if (!head.isNumeric()) {
      return other(head);
    }
    try {
      Contents contents = array(head);
      return Node.Leaf.array(() -> contents);
    } catch (Unreadable e) {
      // A field that cannot be a matrix matters only if it is the one that is asked for.
      return Node.Leaf.failing(e);
    }
  }

  private List<Node> parts(double count, int depth) throws IOException {
    in.require(8 * count);
    Limits.requireHeap(NODE_BYTES * count);
    List<Node> parts = new ArrayList<>();
    while (parts.size() < count) {
      Subelement field = field();
      if (field.type() != MATRIX) {
        throw damaged();
      }
      parts.add(field.bytes() == 0 ? new Node.Other("an empty array") : body(head(), depth + 1));
      in.skip(field.end() - in.position());
    }
    return parts;
  }

  /** In an array of structs, a field is the list of its values. */
  private Node struct(Head head, int depth) throws IOException {
    double[] length = numbers(1);
    String names = text();
    int width = length.length == 1 ? (int) length[0] : 0;
    int count = width <= 0 ? 0 : names.length() / width;
    List<Node> parts = parts(count * Extent.product(head.axes()), depth);
    List<Node.Child> fields = new ArrayList<>();
    for (int f = 0; f < count; f++) {
      int field = f;
      List<Node> values = Lists.tabulate(parts.size() / count, k -> parts.get(k * count + field));
      String name = names.substring(f * width, (f + 1) * width).split("\0", -1)[0];
      fields.add(
          new Node.Child(name, values.size() == 1 ? values.get(0) : Node.Group.ofElements(values)));
    }
    return Node.Group.of(fields, false);
  }

  private Contents array(Head head) throws IOException {
    int parts = (head.flags() & COMPLEX_FLAG) != 0 ? 2 : 1;
    StoredAxes axes = new StoredAxes(head.axes(), false, hints);
    Extent extent = axes.extent();
    if (head.kind() == SPARSE) {
      return sparse(extent, parts, (head.flags() & LOGICAL_FLAG) != 0);
    }
    Filling filling = null;
    for (int part = 0; part < parts; part++) {
      Subelement field = field();
      if ((double) field.count() != extent.entries()) {
        throw new Unreadable(
            "is truncated or damaged: it declares %s in %s.",
            extent, Limits.size((double) field.bytes()));
      }
      filling =
          (filling == null ? new Filling(extent, parts) : filling)
              .fill(part, true, in.stream(field.code(), extent.entries()));
      in.skip(field.end() - in.position());
    }
    return axes.contents(requireNonNull(filling).contents(), true);
  }

  private Contents sparse(Extent extent, int parts, boolean logical) throws IOException {
    double[] rows = numbers(Integer.MAX_VALUE);
    double[] starts = numbers(Integer.MAX_VALUE);
    List<double[]> values = new ArrayList<>();
    while (values.size() < parts) {
      Subelement field = field();
      // MATLAB tags the values of a logical array as doubles, but stores a byte for each.
      boolean bytes = logical && field.count() < rows.length;
      values.add(numbers(bytes ? new Subelement(2, field.bytes(), field.end()) : field));
    }
    return Entries.compressed(extent, starts, rows, values, false, hints);
  }

  /** Up to four bytes may share the tag's own word. */
  private Subelement field() throws IOException {
    int word = in.integer();
    int packed = word >>> 16;
    long bytes = packed > 0 ? packed : Integer.toUnsignedLong(in.integer());
    if (packed > 4) {
      throw damaged();
    }
    in.require((double) bytes);
    long padded = packed > 0 ? 4 : (bytes + 7) / 8 * 8;
    return new Subelement(word & 0xffff, bytes, in.position() + Math.min(in.left(), padded));
  }

  private double[] numbers(int most) throws IOException {
    Subelement field = field();
    if (field.count() > most) {
      throw damaged();
    }
    return numbers(field);
  }

  private double[] numbers(Subelement field) throws IOException {
    double[] numbers = in.numbers(field.code(), (double) field.count());
    in.skip(field.end() - in.position());
    return numbers;
  }

  private String text() throws IOException {
    Subelement field = field();
    if (field.bytes() > LONGEST_NAMES) {
      throw damaged();
    }
    String text = ISO_8859_1.decode(in.take((int) field.bytes())).toString();
    in.skip(field.end() - in.position());
    return text;
  }

  static Unreadable damaged() {
    return new Unreadable("is a damaged MAT file: a variable does not match its header.");
  }
}
