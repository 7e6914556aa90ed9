package org.stiefel4j.io.internal.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Extent;
import org.stiefel4j.io.internal.model.Filling;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Node;
import org.stiefel4j.io.internal.model.StoredAxes;

/** R's {@code .rds} and {@code .RData} files: matrices, arrays, lists and data frames. */
public record RFormat(Hints hints) {
  public static boolean matches(String magic) {
    return magic.startsWith("X\n\0\0\0") || magic.matches("(?s)RDX[23]\nX\n.*");
  }

  public static Contents read(Path file, boolean workspace, Hints hints) throws IOException {
    RValue top;
    try (InputStream stream = Files.newInputStream(file)) {
      Binary in = new Binary(stream, Files.size(file), ByteOrder.BIG_ENDIAN);
      in.skip(workspace ? 7 : 2);
      top = new RStream(in).value(0);
    }
    RFormat format = new RFormat(hints);
    return Nodes.read(
        workspace
            ? Node.Group.of(format.children(top.strings, top.items), false)
            : format.node(top),
        hints);
  }

  private List<Node.Child> children(List<String> names, List<RValue> items) {
    return IntStream.range(0, items.size())
        .mapToObj(i -> new Node.Child(i < names.size() ? names.get(i) : "", node(items.get(i))))
        // A workspace keeps the state of the random numbers beside the user's variables.
        .filter(child -> !child.name().equals(".Random.seed"))
        .toList();
  }

  private Node node(RValue value) {
    if (value.type == RStream.LIST && value.is("data.frame")) {
      boolean withDates = hints.ofWords || !hints.isList;
      return new Node.Leaf(
          () -> TableFormat.readCells(new DataFrame(value, withDates).grid(), hints), true);
    }
    if (value.type == RStream.LIST) {
      return new Node.Group(() -> children(value.attribute("names").strings, value.items), true);
    }
    if (value.type == RStream.COMPLEX || (value.isNumeric() && !value.is("factor"))) {
      return Node.Leaf.array(() -> array(value, value.type == RStream.COMPLEX ? 2 : 1));
    }
    if (RMatrix.matches(value)) {
      return Node.Leaf.array(() -> RMatrix.read(value, hints));
    }
    return new Node.Other(
        value.type == RStream.STRINGS ? "text" : "a function, factor or other object");
  }

  private Contents array(RValue value, int parts) {
    int count = value.numbers.length / parts;
    long[] axes = Extent.axes(value.attribute("dim").numbers);
    StoredAxes stored = new StoredAxes(axes.length == 0 ? new long[] {count} : axes, false, hints);
    Extent extent = stored.extent();
    if (extent.entries() != count) {
      throw RStream.damaged();
    }
    Filling filling = new Filling(extent, parts);
    IntStream.range(0, parts)
        .forEach(part -> filling.fill(part, true, i -> value.numbers[parts * i + part]));
    Contents contents = stored.contents(filling.contents(), true);
    List<RValue> names = value.attribute("dimnames").items;
    if (names.size() >= 2 && names.get(0).strings.size() == extent.rows()) {
      contents.rowNames = names.get(0).strings;
    }
    if (names.size() == 3 && names.get(2).strings.size() == extent.count()) {
      contents.labels = Labels.ofColumn("label", names.get(2).strings);
    }
    return contents;
  }
}
