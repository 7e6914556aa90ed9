package org.stiefel4j.io.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.AtomicFiles;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.internal.format.BracketFormat;
import org.stiefel4j.io.internal.format.JsonFormat;
import org.stiefel4j.io.internal.format.Mat4Format;
import org.stiefel4j.io.internal.format.MatFormat;
import org.stiefel4j.io.internal.format.MatrixMarketFormat;
import org.stiefel4j.io.internal.format.Nodes;
import org.stiefel4j.io.internal.format.NpyFormat;
import org.stiefel4j.io.internal.format.NpzFormat;
import org.stiefel4j.io.internal.format.OctaveFormat;
import org.stiefel4j.io.internal.format.RFormat;
import org.stiefel4j.io.internal.format.TableFormat;
import org.stiefel4j.io.internal.format.XlsxFormat;
import org.stiefel4j.io.internal.hdf5.Hdf5Format;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.GridModes;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.Members;
import org.stiefel4j.io.internal.model.NaturalOrder;
import org.stiefel4j.io.internal.model.Node;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.io.internal.model.Views;
import org.stiefel4j.io.internal.text.Text;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;

/** Recognises a file by its first bytes, and hands it to its parser. */
public final class Formats {
  private static final int HEAD = 4096;
  private static final String HDF5 = "\u0089HDF\r\n";
  private static final int START_LINES = 12;

  private Formats() {}

  public static Contents read(Path file, Hints hints) throws IOException {
    if (Files.isDirectory(file)) {
      return folder(file, hints);
    }
    if (Files.isRegularFile(file)) {
      return GridModes.asMatrix(read(file, hints, true), hints);
    }
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, hints);
    }
  }

  private static Contents read(Path file, Hints hints, boolean mayUnpack) throws IOException {
    byte[] head;
    try (InputStream in = Files.newInputStream(file)) {
      head = in.readNBytes(HEAD);
    }
    Contents binary = binary(file, head, hints);
    if (binary != null) {
      return binary.notUsing(hints.given("--encoding"));
    }
    Compression compression = Compression.of(new String(head, ISO_8859_1));
    if (compression != null) {
      if (!mayUnpack) {
        throw new Unreadable("is compressed twice. Unpack it once first.");
      }
      return throughCopy(out -> compression.unpack(file, out), hints, false);
    }
    String magic = new String(head, 0, Math.min(head.length, 32), ISO_8859_1);
    // Ordinary tables skip the patterns, which take a while to compile.
    if (magic.isEmpty() || "-0123456789".indexOf(magic.charAt(0)) < 0 || magic.indexOf('\0') >= 0) {
      Foreign.refuseIfKnown(magic);
    }
    return text(file, head, hints);
  }

  private static @Nullable Contents binary(Path file, byte[] head, Hints hints) throws IOException {
    String magic = new String(head, ISO_8859_1);
    if (magic.startsWith(NpyFormat.MAGIC)) {
      try (FileChannel channel = FileChannel.open(file)) {
        return Nodes.array(() -> NpyFormat.read(channel, channel.size(), hints), hints);
      }
    }
    if (magic.startsWith("PK\3\4") || magic.startsWith("PK\5\6")) {
      return archive(file, hints);
    }
    if (magic.startsWith("MATLAB 7.3 MAT")
        || IntStream.of(0, 512, 1024, 2048).anyMatch(at -> magic.startsWith(HDF5, at))) {
      return Library.HDF5.serving(() -> Hdf5Format.read(file, magic.startsWith("MATLAB"), hints));
    }
    if (magic.startsWith("\0\1IM", MatFormat.HEADER - 4)
        || magic.startsWith("\1\0MI", MatFormat.HEADER - 4)) {
      boolean little = head[MatFormat.HEADER - 2] == 'I';
      return MatFormat.read(file, little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN, hints);
    }
    if (RFormat.matches(magic)) {
      return RFormat.read(file, magic.startsWith("RDX"), hints);
    }
    ByteOrder order = Mat4Format.orderOf(head);
    return order == null ? null : Mat4Format.read(file, order, hints);
  }

  /** Copies the stream to a temporary file, since few formats can be read in one pass. */
  public static Contents read(InputStream in, Hints hints) throws IOException {
    double heap = (double) Runtime.getRuntime().maxMemory();
    // Text may be several times the size of its numbers.
    DoubleConsumer check = total -> Limits.requireHeap(total / 4 > heap ? total / 4 : 0);
    return GridModes.asMatrix(
        throughCopy(out -> Limits.copy(in::read, out, check), hints, true), hints);
  }

  private static Contents throughCopy(AtomicFiles.Content content, Hints hints, boolean mayUnpack)
      throws IOException {
    Path copy = TemporaryFiles.createPrivate();
    try (OutputStream out = TemporaryFiles.open(copy)) {
      content.writeTo(out);
      return read(copy, hints, mayUnpack);
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  private static Contents archive(Path file, Hints hints) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      if (zip.getEntry("xl/workbook.xml") != null) {
        requireModestWorkbook(zip, Files.size(file));
        return XlsxFormat.read(zip, hints);
      }
      if (zip.stream().anyMatch(entry -> entry.getName().endsWith("/data.pkl"))) {
        throw Foreign.refusal(Foreign.PYTORCH);
      }
      if (zip.getEntry("content.xml") != null) {
        throw Foreign.refusal("an OpenDocument spreadsheet. Save it as .xlsx or CSV");
      }
      return NpzFormat.read(zip, Files.size(file), hints);
    } catch (IllegalArgumentException e) {
      // This is how ZipFile reports a name that is not valid UTF-8.
      throw new Unreadable("is a damaged zip archive.", e);
    }
  }

  /**
   * Measures the parts, since an archive may misstate their sizes. Its shared text is held whole.
   */
  private static void requireModestWorkbook(ZipFile zip, long size) throws IOException {
    double total = 0;
    for (ZipEntry entry : zip.stream().toList()) {
      double before = total;
      try (InputStream in = zip.getInputStream(entry)) {
        DoubleConsumer check = own -> Limits.requireExpansion(before + own, size);
        total += Limits.copy(in::read, OutputStream.nullOutputStream(), check);
      }
      Limits.requireHeap(entry.getName().endsWith("sharedStrings.xml") ? 4 * (total - before) : 0);
    }
  }

  /** Reads one matrix from each file that is not hidden, in the natural order of their names. */
  private static Contents folder(Path folder, Hints hints) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(folder)) {
      files =
          all.filter(file -> Files.isRegularFile(file) && !nameOf(file).startsWith("."))
              .sorted((a, b) -> NaturalOrder.compare(nameOf(a), nameOf(b)))
              .toList();
    }
    if (files.isEmpty()) {
      throw new Unreadable("is a folder with no files in it.");
    }
    List<Optional<Contents>> parts = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    DenseMatrix like = null;
    for (Path file : files) {
      try {
        Contents part = read(file, hints);
        like = like == null ? part.single() : like;
        if (!Views.sameShape(part.single(), like)) {
          throw new Unreadable("differs in shape from the files before it.");
        }
        parts.add(Optional.of(part));
      } catch (Unreadable | EOFException | ZipException e) {
        String cause = e instanceof Unreadable ? e.getMessage() : "is truncated or damaged.";
        String fault = nameOf(file) + " " + cause;
        if (!hints.keepsGaps || (like == null && parts.size() == files.size() - 1)) {
          throw new Unreadable("is a folder whose file " + fault, e);
        }
        notes.add(fault);
        parts.add(Optional.empty());
      }
    }
    List<String> names = Lists.map(files, Formats::nameOf);
    return Members.joined(parts, names, Labels.ofColumn("file", names), hints).noting(notes);
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }

  private static Contents text(Path file, byte[] head, Hints hints) throws IOException {
    if (Files.size(file) > Limits.LARGEST_ARRAY) {
      throw new Unreadable(
          "is %s of text, past the limit of 2 GB. Save it as .npy.",
          Limits.size((double) Files.size(file)));
    }
    String first = new String(head, ISO_8859_1).replaceFirst("^\u00ef\u00bb\u00bf", "");
    // Only a table starts with a number, and the other formats' patterns take a while to compile.
    boolean isMarked = !first.isEmpty() && "-0123456789".indexOf(first.charAt(0)) < 0;
    if (isMarked
        && JsonFormat.matches(first.replace("\0", "").replaceFirst("^[\u00fe\u00ff]{2}", ""))) {
      return JsonFormat.read(file, hints).notUsing(hints.given("--encoding"));
    }
    try (Text text = new Text(file, hints.encoding);
        Reader characters = text.characters()) {
      List<String> start = isMarked ? text.start(START_LINES) : List.of();
      if (isMarked && OctaveFormat.matches(start)) {
        return OctaveFormat.read(text, hints);
      }
      String banner = isMarked ? MatrixMarketFormat.banner(start) : null;
      if (banner != null) {
        return Nodes.array(() -> MatrixMarketFormat.read(text, banner, hints), hints);
      }
      return isMarked && BracketFormat.matches(start)
          ? Nodes.array(() -> BracketFormat.read(characters, hints), hints)
          : Nodes.read(new Node.Leaf(() -> TableFormat.read(text, hints), true), hints);
    }
  }
}
