package org.stiefel4j.io.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Entries;
import org.stiefel4j.io.internal.model.Extent;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.NaturalOrder;
import org.stiefel4j.io.internal.model.Node;
import org.stiefel4j.io.internal.model.Nodes;
import org.stiefel4j.io.internal.model.Part;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.linalg.internal.Sharing;

/** NumPy's zip archives of arrays, and SciPy's of one sparse matrix. */
public final class NpzFormat {
  private static final String SUFFIX = ".npy";

  private final ZipFile zip;
  private final long size;
  private double expanded;

  private NpzFormat(ZipFile zip, long size) {
    this.zip = zip;
    this.size = size;
  }

  public static Contents read(ZipFile zip, long size, Hints hints) throws IOException {
    NpzFormat format = new NpzFormat(zip, size);
    List<Node.Child> arrays =
        zip.stream()
            .map(ZipEntry::getName)
            .filter(name -> name.endsWith(SUFFIX))
            .map(name -> name.substring(0, name.length() - SUFFIX.length()))
            .sorted(NaturalOrder::compare)
            .map(name -> new Node.Child(name, Node.Leaf.array(() -> format.array(name, hints))))
            .toList();
    if (arrays.isEmpty()) {
      throw new Unreadable(
          "is a zip archive with no .npy array in it. Unpack it, and name the folder or its"
              + " files.");
    }
    if (hints.variable == null && Stream.of("format", "shape", "data").allMatch(format::has)) {
      return format.sparse(hints).shaped(hints);
    }
    return Nodes.read(Node.Group.of(arrays, true), hints);
  }

  private boolean has(String name) {
    return zip.getEntry(name + SUFFIX) != null;
  }

  private Contents array(String name, Hints hints) throws IOException {
    ZipEntry entry = zip.getEntry(name + SUFFIX);
    if (entry == null) {
      throw new Unreadable(
          "holds a sparse matrix in a form that cannot be read. Save a.tocsr() instead.");
    }
    expanded += (double) entry.getSize();
    Limits.requireExpansion(expanded, size);
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      Contents contents = NpyFormat.read(Channels.newChannel(in), entry.getSize(), hints);
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException("its checksum is wrong");
      }
      return contents;
    }
  }

  private double[] numbers(String name) throws IOException {
    return numbers(name, Part.WHOLE);
  }

  private double[] numbers(String name, Part part) throws IOException {
    Hints hints = new Hints();
    hints.part = part;
    return Sharing.view(array(name, hints).single()).data();
  }

  private Contents sparse(Hints hints) throws IOException {
    String kind;
    try (InputStream in = zip.getInputStream(zip.getEntry("format" + SUFFIX))) {
      kind = new String(in.readNBytes(1024), ISO_8859_1).replace("\0", "");
    }
    double[] shape = Arrays.copyOf(numbers("shape"), 2);
    Extent extent = new Extent(1, (long) shape[0], (long) shape[1]);
    if (kind.endsWith("csr") || kind.endsWith("csc")) {
      return Entries.compressed(
          extent,
          numbers("indptr"),
          numbers("indices"),
          numbers("data", hints.part),
          kind.endsWith("csr"),
          hints);
    }
    double[] rows = numbers("row");
    double[] columns = numbers("col");
    double[] values = numbers("data", hints.part);
    if (rows.length != values.length || columns.length != values.length) {
      throw Entries.damaged();
    }
    Entries entries = new Entries(extent, values.length, hints);
    for (int k = 0; k < values.length; k++) {
      entries.add((long) rows[k], (long) columns[k], values[k], 0);
    }
    return entries.contents();
  }
}
