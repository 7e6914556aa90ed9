package org.stiefel4j.io;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipException;
import org.stiefel4j.io.internal.Formats;
import org.stiefel4j.io.internal.OutputFormat;
import org.stiefel4j.io.internal.format.CsvOutput;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Members;
import org.stiefel4j.io.internal.model.Part;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.SparseMatrix;

/**
 * Reads and writes matrices and collections of them.
 *
 * <p>Input is recognised by its contents: NumPy, MATLAB, Octave, R, HDF5, Excel, MatrixMarket, JSON
 * or delimited text, plain or compressed. What cannot be read gets a {@link MatrixFormatException},
 * and a failure of the file system an {@link IOException}. Output goes by extension: {@code .csv},
 * {@code .npy}, {@code .mat} or {@code .mtx}. Finite numbers read back bit for bit, and an existing
 * file is replaced only once the new one is complete.
 */
public final class MatrixFiles {
  private MatrixFiles() {}

  /** Reads a file that holds one matrix. */
  public static Matrix read(Path file) throws IOException {
    return read(file, ReadOptions.defaults());
  }

  /** Reads a file that holds one matrix. */
  public static Matrix read(Path file, ReadOptions options) throws IOException {
    return explaining(file.toString(), () -> Formats.read(file, options.hints()).single());
  }

  /** Reads one matrix from the rest of a stream, which messages call by the given name. */
  public static Matrix read(InputStream in, String name, ReadOptions options) throws IOException {
    return explaining(
        name, () -> Formats.withCopy(in, copy -> Formats.read(copy, options.hints())).single());
  }

  /**
   * Reads a matrix that is stored as a sparse one without making it dense; else returns nothing.
   */
  public static Optional<SparseMatrix> readSparse(Path file, ReadOptions options)
      throws IOException {
    Hints hints = options.with(copy -> copy.keepsSparse = true).hints();
    return Optional.ofNullable(
        explaining(file.toString(), () -> Formats.read(file, hints)).sparse());
  }

  /**
   * Reads a k×n×p NumPy array, an n×p×k MATLAB or R array, a cell, list, archive or folder of
   * matrices, a table of a given shape, or one matrix.
   */
  public static MatrixSet readSet(Path file, ReadOptions options) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
      try (InputStream pipe = Files.newInputStream(file)) {
        return readSet(pipe, file.toString(), options);
      }
    }
    return explaining(
        file.toString(), () -> inParts(options.hints(), hints -> Formats.read(file, hints)));
  }

  /** Reads a set from the rest of a stream, which messages call by the given name. */
  public static MatrixSet readSet(InputStream in, String name, ReadOptions options)
      throws IOException {
    return explaining(
        name,
        () ->
            Formats.withCopy(
                in, copy -> inParts(options.hints(), hints -> Formats.read(copy, hints))));
  }

  /** Reads a file that holds one complex matrix, or a real one. */
  public static ComplexMatrix readComplex(Path file) throws IOException {
    return readComplex(file, ReadOptions.defaults());
  }

  /** Reads a file that holds one complex matrix, or a real one. */
  public static ComplexMatrix readComplex(Path file, ReadOptions options) throws IOException {
    MatrixSet set = readSet(file, options.allowingComplex());
    return explaining(file.toString(), set::single);
  }

  /**
   * Reads the cells of a text file or a workbook line by line, header and all, without looking for
   * numbers.
   */
  public static List<List<String>> readWords(Path file) throws IOException {
    return explaining(file.toString(), () -> Formats.words(file, null));
  }

  /** Reads the words of one sheet of a workbook. */
  public static List<List<String>> readWords(Path file, String sheet) throws IOException {
    return explaining(file.toString(), () -> Formats.words(file, sheet));
  }

  /** Reads one matrix from each file, labelled by its path. */
  public static MatrixSet readSet(List<Path> files, ReadOptions options) throws IOException {
    return inParts(options.hints(), hints -> joined(files, hints));
  }

  private static Contents joined(List<Path> files, Hints hints) throws IOException {
    List<Optional<Contents>> parts = new ArrayList<>();
    List<Matrix> matrices = new ArrayList<>();
    for (Path file : files) {
      Contents part =
          explaining(file.toString(), hints.allowsComplex, () -> Formats.read(file, hints));
      matrices.add(explaining(file.toString(), part::single));
      parts.add(Optional.of(part));
    }
    List<String> names = files.stream().map(Path::toString).toList();
    Labels labels =
        MatrixSet.of(matrices, Labels.of(List.of("file"), names.stream().map(List::of).toList()))
            .labels();
    return Members.joined(parts, names, labels, hints);
  }

  /**
   * Fails now if matrices could not be written to a file later.
   *
   * @throws IllegalArgumentException if its extension names no format
   */
  public static void requireWritable(Path file) throws IOException {
    OutputFormat.of(file);
    AtomicFiles.requireWritable(file);
  }

  /**
   * Fails now if a file's format could not hold a result later.
   *
   * @param file the file, whose extension names the format
   * @param count the number of matrices
   * @param numbers the entries of each, of which a complex one counts as two
   * @throws IllegalArgumentException if they are too many
   */
  public static void requireRoom(Path file, long count, long numbers) {
    OutputFormat.of(file).requireRoom(count, numbers);
  }

  /** Tells whether the format that a file's extension names keeps labels, as only CSV does. */
  public static boolean keepsLabels(Path file) {
    return OutputFormat.of(file) == OutputFormat.CSV;
  }

  /** Writes one matrix; in CSV a complex entry is written as in 0.6-0.8j. */
  public static void write(Path file, DenseMatrix matrix) throws IOException {
    OutputFormat format = OutputFormat.of(file);
    AtomicFiles.write(file, out -> format.write(out, matrix.parts(), matrix.isComplex()));
  }

  /**
   * Writes k×n×p to {@code .npy}, n×p×k to {@code .mat}, else one matrix a row; CSV keeps labels.
   */
  public static void write(Path file, MatrixSet set) throws IOException {
    OutputFormat format = OutputFormat.of(file);
    AtomicFiles.write(file, out -> format.write(out, set));
  }

  /**
   * Puts matrices back on a grid, with NaN where a cell is missing. One is modes × axes in {@code
   * .npy}, axes × modes in {@code .mat}, and else a row for each mode. Several add an axis, as any
   * set does.
   */
  public static void write(Path file, MatrixSet set, GridCells cells) throws IOException {
    OutputFormat format = OutputFormat.of(file);
    MatrixSet spread = cells.spread(set);
    AtomicFiles.write(file, out -> format.writeOnGrid(out, spread, cells.axes()));
  }

  /** Writes a table; formats other than CSV keep only its numbers. */
  public static void write(Path file, Table table) throws IOException {
    if (keepsLabels(file)) {
      AtomicFiles.write(file, out -> writeCsv(out, table));
    } else {
      write(file, table.values());
    }
  }

  /** Writes UTF-8, and leaves the stream open. */
  public static void writeCsv(OutputStream out, DenseMatrix matrix) throws IOException {
    OutputFormat.CSV.write(out, matrix.parts(), matrix.isComplex());
  }

  /** Writes UTF-8, and leaves the stream open. */
  public static void writeCsv(OutputStream out, MatrixSet set) throws IOException {
    OutputFormat.CSV.write(out, set);
  }

  /** Writes UTF-8, and leaves the stream open. */
  public static void writeCsv(OutputStream out, Table table) throws IOException {
    CsvOutput.write(out, table.values(), false, table.headings(), table.labels());
  }

  private interface Pass {
    Contents with(Hints hints) throws IOException;
  }

  private static MatrixSet inParts(Hints hints, Pass pass) throws IOException {
    try {
      return MatrixSet.read(pass.with(hints), null);
    } catch (Part.ComplexFound e) {
      if (!hints.allowsComplex) {
        throw e;
      }
    }
    Hints real = hints.copy();
    real.part = Part.REAL;
    Hints imaginary = hints.copy();
    imaginary.part = Part.IMAGINARY;
    return MatrixSet.read(pass.with(real), pass.with(imaginary));
  }

  private interface Parsing<T> {
    T get() throws IOException;
  }

  private static <T> T explaining(String name, Parsing<T> reading) throws IOException {
    return explaining(name, false, reading);
  }

  private static <T> T explaining(String name, boolean passesComplex, Parsing<T> reading)
      throws IOException {
    try {
      try {
        return reading.get();
      } catch (UncheckedIOException e) {
        throw requireNonNull(e.getCause());
      }
    } catch (Part.ComplexFound e) {
      if (passesComplex) {
        throw e;
      }
      throw new MatrixFormatException(
          name
              + " holds complex numbers, where real ones are needed. Complex frames are read by"
              + " MatrixFiles.readComplex.",
          e);
    } catch (Unreadable e) {
      throw new MatrixFormatException(name + " " + e.getMessage(), e);
    } catch (EOFException | ZipException e) {
      throw new MatrixFormatException(
          name
              + " is truncated or damaged"
              + (e.getMessage() == null ? "." : ": " + e.getMessage() + "."),
          e);
    }
  }
}
