package org.stiefel4j.io;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.ZipException;
import org.stiefel4j.io.internal.Formats;
import org.stiefel4j.io.internal.OutputFormat;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.Node;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.io.internal.text.CsvOutput;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;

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
    return explaining(
        file.toString(), () -> real(Formats.read(file, options.hints())).single().parts());
  }

  /** Reads one matrix from the rest of a stream, which messages call by the given name. */
  public static Matrix read(InputStream in, String name, ReadOptions options) throws IOException {
    return explaining(name, () -> real(Formats.read(in, options.hints())).single().parts());
  }

  /**
   * Reads a k×n×p NumPy array, an n×p×k MATLAB or R array, a cell, list, archive or folder of
   * matrices, a table of a given shape, or one matrix.
   */
  public static MatrixSet readSet(Path file, ReadOptions options) throws IOException {
    return explaining(file.toString(), () -> set(Formats.read(file, options.hints()), options));
  }

  /** Reads a set from the rest of a stream, which messages call by the given name. */
  public static MatrixSet readSet(InputStream in, String name, ReadOptions options)
      throws IOException {
    return explaining(name, () -> set(Formats.read(in, options.hints()), options));
  }

  /** Reads a file that holds one complex matrix, or a real one. */
  public static ComplexMatrix readComplex(Path file) throws IOException {
    return readComplex(file, ReadOptions.defaults());
  }

  /** Reads a file that holds one complex matrix, or a real one. */
  public static ComplexMatrix readComplex(Path file, ReadOptions options) throws IOException {
    Hints hints = options.allowingComplex().hints();
    return explaining(file.toString(), () -> Formats.read(file, hints).single().toComplex());
  }

  /**
   * Reads the cells of a table or an array as text. The options' variable may also name columns.
   */
  public static Sheet.Reading readSheet(Path file, ReadOptions options) throws IOException {
    Hints hints = options.with(copy -> copy.ofWords = true).hints();
    return explaining(file.toString(), () -> sheet(Formats.read(file, hints), hints));
  }

  /** Reads a sheet from the rest of a stream, which messages call by the given name. */
  public static Sheet.Reading readSheet(InputStream in, String name, ReadOptions options)
      throws IOException {
    Hints hints = options.with(copy -> copy.ofWords = true).hints();
    return explaining(name, () -> sheet(Formats.read(in, hints), hints));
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
    AtomicFiles.write(file, out -> format.write(out, matrix));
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
    OutputFormat.CSV.write(out, matrix);
  }

  /** Writes UTF-8, and leaves the stream open. */
  public static void writeCsv(OutputStream out, MatrixSet set) throws IOException {
    OutputFormat.CSV.write(out, set);
  }

  /** Writes UTF-8, and leaves the stream open. */
  public static void writeCsv(OutputStream out, Table table) throws IOException {
    CsvOutput.write(out, table.values(), table.headings(), table.labels());
  }

  private static Sheet.Reading sheet(Contents contents, Hints hints) {
    if (contents.sheet == null) {
      throw new Unreadable("is no table.");
    }
    Optional<String> columns = Optional.ofNullable(contents.isChosen ? null : hints.variable);
    return new Sheet.Reading(contents.sheet, columns, contents.notes);
  }

  private static MatrixSet set(Contents contents, ReadOptions options) {
    return MatrixSet.read(options.hints().allowsComplex ? contents : real(contents));
  }

  private static Contents real(Contents contents) {
    if (contents.matrices.stream().anyMatch(DenseMatrix::isComplex)) {
      throw new Unreadable(
          "holds complex numbers, where real ones are needed. Complex frames are read by"
              + " MatrixFiles.readComplex.");
    }
    return contents;
  }

  static <T> T explaining(String name, Node.Reading<T> reading) throws IOException {
    try {
      try {
        return reading.get();
      } catch (UncheckedIOException e) {
        throw requireNonNull(e.getCause());
      }
    } catch (OutOfMemoryError e) {
      // The heap's free space can be enough in all, but not in one piece.
      throw new MatrixFormatException(
          name + " needs more memory than the Java heap has. " + Limits.ADVICE, e);
    } catch (Unreadable e) {
      throw new MatrixFormatException(name + " " + e.getMessage(), e);
    } catch (EOFException | ZipException e) {
      String cause = e.getMessage() == null ? "" : ": " + e.getMessage();
      throw new MatrixFormatException(name + " is truncated or damaged" + cause + ".", e);
    }
  }
}
