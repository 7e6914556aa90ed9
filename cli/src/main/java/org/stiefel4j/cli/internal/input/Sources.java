package org.stiefel4j.cli.internal.input;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Mass;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.io.GridCells;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.io.ReadOptions;
import org.stiefel4j.io.Sheet;
import org.stiefel4j.linalg.Matrix;

/** Reads what an argument names: FILE, FILE:NAME, a folder, or - for standard input. */
public final class Sources {
  private final Console console;
  final ReadOptions plain;

  /** The sets that were read before their turn. */
  final Map<String, MatrixSet> ahead = new HashMap<>();

  private final Map<String, Sheet.Reading> sheets = new HashMap<>();
  private boolean inputTaken;

  /** The names of the rows of the mass, which every frame then follows. */
  List<String> massRows = List.of();

  /** Takes the options for the files that hold no frames. */
  Sources(Console console, ReadOptions plain) {
    this.console = console;
    this.plain = plain;
  }

  public static String nameOf(String argument) {
    return argument.equals("-") ? "standard input" : argument;
  }

  static boolean exists(String argument) {
    return fileOf(argument).equals("-") || new File(fileOf(argument)).exists();
  }

  /** A file's own name may hold a colon, so the whole argument is tried first. */
  static String fileOf(String argument) {
    int colon = argument.lastIndexOf(':');
    String file =
        colon > 0 && !new File(argument).exists() ? argument.substring(0, colon) : argument;
    return argument.startsWith("-:") || new File(file).exists() ? file : argument;
  }

  private static ReadOptions withVariable(ReadOptions options, String argument) {
    int end = fileOf(argument).length();
    return end == argument.length() ? options : options.withVariable(argument.substring(end + 1));
  }

  MatrixSet read(String argument, ReadOptions options) throws IOException {
    String file = fileOf(argument);
    ReadOptions own = withVariable(options, argument);
    return ahead.containsKey(argument)
        ? ahead.remove(argument)
        : file.equals("-")
            ? MatrixFiles.readSet(input(), nameOf(file), own)
            : MatrixFiles.readSet(Path.of(file), own);
  }

  /** Reads a sheet once, however many options use it. */
  Sheet.Reading sheet(String argument) throws IOException {
    Sheet.Reading read = sheets.get(argument);
    if (read == null) {
      String file = fileOf(argument);
      ReadOptions own = withVariable(plain, argument);
      read =
          file.equals("-")
              ? MatrixFiles.readSheet(input(), nameOf(file), own)
              : MatrixFiles.readSheet(Path.of(file), own);
      read.notes().forEach(note -> console.remark(nameOf(file) + ": " + note));
      sheets.put(argument, read);
    }
    return read;
  }

  private InputStream input() {
    if (inputTaken) {
      throw new IllegalArgumentException("Standard input can stand for only one file.");
    }
    inputTaken = true;
    return console.in();
  }

  /** Numbers are never taken for the name of a file. */
  Mass mass(String argument, @Nullable GridCells cells) throws IOException {
    Optional<MatrixSet> typed = Values.points(argument).map(Sources::numbers);
    ReadOptions reading = plain.asList().allowingComplex().keepingSparse();
    MatrixSet table = typed.isPresent() ? typed.get() : read(argument, reading);
    if (table.sparse().isPresent()) {
      return Mass.of(table.sparse().get());
    }
    if (table.isComplex() || table.dense().size() > 1) {
      throw new BadInput(
          "--mass takes one real matrix, but %s holds %s.",
          nameOf(argument), table.isComplex() ? "complex numbers" : table.dense().size());
    }
    table.notes().forEach(console::remark);
    massRows = table.rowNames();
    Matrix dense = table.matrices().get(0);
    if (cells != null) {
      List<Integer> axes = cells.axes();
      boolean flat =
          Math.min(dense.rows(), dense.columns()) == 1
              && dense.rows() * dense.columns() == axes.stream().reduce(1, Math::multiplyExact);
      if (flat || axes.equals(List.of(dense.rows(), dense.columns()))) {
        double[] all = dense.toRowMajor();
        return Mass.ofWeights(cells.kept(Matrix.ofRowMajor(all.length, 1, all)).toRowMajor());
      }
    }
    return dense.rows() == 1 || dense.columns() == 1
        ? Mass.ofWeights(dense.toRowMajor())
        : Mass.of(dense);
  }

  private static MatrixSet numbers(List<List<String>> rows) {
    double[] all = rows.stream().flatMap(List::stream).mapToDouble(Sheet::number).toArray();
    return MatrixSet.of(List.of(Matrix.ofRowMajor(rows.size(), rows.get(0).size(), all)));
  }
}
