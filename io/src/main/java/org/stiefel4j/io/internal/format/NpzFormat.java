package org.stiefel4j.io.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.DoubleAdder;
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
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.io.internal.model.Views;
import org.stiefel4j.io.internal.table.Shapes;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;

/** NumPy's zip archives of arrays, and SciPy's of one sparse matrix. */
public record NpzFormat(ZipFile zip, long size, DoubleAdder expanded) {
  private static final String SUFFIX = ".npy";

  public static Contents read(ZipFile zip, long size, Hints hints) throws IOException {
    NpzFormat format = new NpzFormat(zip, size, new DoubleAdder());
    List<Node.Child> arrays = new ArrayList<>();
    for (ZipEntry entry : zip.stream().filter(one -> one.getName().endsWith(SUFFIX)).toList()) {
      String name = entry.getName().substring(0, entry.getName().length() - SUFFIX.length());
      arrays.add(new Node.Child(name, Node.Leaf.array(() -> format.array(name, hints))));
    }
    arrays.sort((a, b) -> NaturalOrder.compare(a.name(), b.name()));
    if (arrays.isEmpty()) {
      throw new Unreadable(
          "is a zip archive with no .npy array in it. Unpack it, and name the folder or its"
              + " files.");
    }
    if (hints.variable == null && Stream.of("format", "shape", "data").allMatch(format::has)) {
      return Shapes.applied(format.sparse(hints), hints);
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
    expanded.add((double) entry.getSize());
    Limits.requireExpansion(expanded.sum(), size);
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      Contents contents = NpyFormat.read(Channels.newChannel(in), entry.getSize(), hints);
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException("its checksum is wrong");
      }
      return contents;
    }
  }

  private double[] numbers(String name) throws IOException {
    return Views.numbers(array(name, new Hints()).single());
  }

  private Contents sparse(Hints hints) throws IOException {
    String kind;
    try (InputStream in = zip.getInputStream(zip.getEntry("format" + SUFFIX))) {
      kind = new String(in.readNBytes(1024), ISO_8859_1).replace("\0", "");
    }
    double[] shape = Arrays.copyOf(numbers("shape"), 2);
    Extent extent = new Extent(1, (long) shape[0], (long) shape[1]);
    DenseMatrix data = array("data", new Hints()).single();
    List<DenseMatrix> planes =
        data instanceof ComplexMatrix z ? List.of(z.real(), z.imaginary()) : List.of(data);
    List<double[]> parts = Lists.map(planes, Views::numbers);
    if (kind.endsWith("csr") || kind.endsWith("csc")) {
      double[] starts = numbers("indptr");
      return Entries.compressed(
          extent, starts, numbers("indices"), parts, kind.endsWith("csr"), hints);
    }
    double[] rows = numbers("row");
    double[] columns = numbers("col");
    if (rows.length != parts.get(0).length || columns.length != rows.length) {
      throw Entries.damaged();
    }
    Entries entries = new Entries(extent, rows.length, parts.size(), Entries.Mirror.GENERAL, hints);
    double[] all = Views.numbers(data);
    for (int k = 0, size = parts.size(); k < rows.length; k++) {
      entries.add(
          (long) rows[k], (long) columns[k], Arrays.copyOfRange(all, k * size, (k + 1) * size));
    }
    return entries.contents();
  }
}
