package org.stiefel4j.io.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Entries;
import org.stiefel4j.io.internal.model.Extent;
import org.stiefel4j.io.internal.model.Filling;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.Node;

/**
 * MATLAB's v4 files, which have no signature: each variable is five integers, a name and its
 * numbers.
 */
public final class Mat4Format {
  private static final List<String> TYPES = List.of("f8", "f4", "i4", "i2", "u2", "u1");
  private static final int LONGEST_NAME = 4096;

  private Mat4Format() {}

  /** Returns the byte order in which the file starts like one of these, or null. */
  public static @Nullable ByteOrder orderOf(byte[] head) {
    for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      if (head.length > 20 && isHeader(ByteBuffer.wrap(head).order(order))) {
        return order;
      }
    }
    return null;
  }

  private static boolean isHeader(ByteBuffer header) {
    int type = header.getInt(0) - (header.order() == ByteOrder.BIG_ENDIAN ? 1000 : 0);
    boolean isKnown = type >= 0 && type / 10 < TYPES.size() && type % 10 <= 2;
    boolean isShape =
        header.getInt(4) >= 0 && header.getInt(8) >= 0 && header.getInt(12) >>> 1 == 0;
    return isKnown && isShape && header.getInt(16) > 0 && header.getInt(16) <= LONGEST_NAME;
  }

  public static Contents read(Path file, ByteOrder order, Hints hints) throws IOException {
    List<Node.Child> variables = new ArrayList<>();
    try (InputStream stream = Files.newInputStream(file)) {
      Binary in = new Binary(stream, Files.size(file), order);
      while (in.left() > 0) {
        ByteBuffer header = in.take(20);
        if (!isHeader(header)) {
          throw MatArray.damaged();
        }
        String name = ISO_8859_1.decode(in.take(header.getInt(16))).toString().split("\0", -1)[0];
        long start = in.position();
        int width = (1 + header.getInt(12)) * (code(header).charAt(1) - '0');
        double bytes = (double) width * header.getInt(4) * header.getInt(8);
        in.require(bytes);
        in.skip((long) bytes);
        Limits.requireHeap(1000);
        Node array = Node.Leaf.array(() -> array(file, start, header, hints));
        boolean isText = header.getInt(0) % 10 == 1;
        variables.add(new Node.Child(name, isText ? new Node.Other("a string") : array));
      }
    }
    return Nodes.read(Node.Group.of(variables, false), hints);
  }

  private static String code(ByteBuffer header) {
    return TYPES.get(header.getInt(0) % 1000 / 10);
  }

  private static Contents array(Path file, long start, ByteBuffer header, Hints hints)
      throws IOException {
    boolean sparse = header.getInt(0) % 10 == 2;
    if (sparse && (header.getInt(12) != 0 || (header.getInt(8) != 3 && header.getInt(8) != 4))) {
      throw MatArray.damaged();
    }
    try (InputStream stream = Files.newInputStream(file)) {
      Binary in = new Binary(stream, Files.size(file), header.order());
      in.skip(start);
      Extent extent = new Extent(1, header.getInt(4), header.getInt(8));
      Filling filling = new Filling(extent, 1 + header.getInt(12));
      for (int part = 0; part <= header.getInt(12); part++) {
        filling.fill(part, true, in.stream(code(header), extent.entries()));
      }
      Contents stored = filling.contents();
      return sparse ? triplets(stored.single().parts().toRows(), hints) : stored;
    }
  }

  /** A sparse matrix is its places and parts, and a last row that gives its shape. */
  private static Contents triplets(double[][] rows, Hints hints) {
    double[] last = rows[rows.length - 1];
    Extent extent = new Extent(1, (long) last[0], (long) last[1]);
    Entries entries =
        new Entries(extent, rows.length, last.length - 2, Entries.Mirror.GENERAL, hints);
    for (double[] row : Arrays.copyOf(rows, rows.length - 1)) {
      entries.add((long) row[0] - 1, (long) row[1] - 1, Arrays.copyOfRange(row, 2, row.length));
    }
    return entries.contents();
  }
}
