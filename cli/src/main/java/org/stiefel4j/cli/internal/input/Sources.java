package org.stiefel4j.cli.internal.input;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Mass;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.io.GridCells;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.io.ReadOptions;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.SparseMatrix;

/** Reads what an argument names: FILE, FILE:NAME, a folder, or - for standard input. */
public final class Sources {
  private final Console console;
  private boolean inputTaken;

  /** The names of the rows of the mass, which every frame then follows. */
  List<String> massRows = List.of();

  Sources(Console console) {
    this.console = console;
  }

  public static String nameOf(String argument) {
    return argument.equals("-") ? "standard input" : argument;
  }

  /** Tells whether reading it again gives the same, which a pipe does not. */
  static boolean isRepeatable(String argument) {
    File file = new File(fileOf(argument));
    return file.isFile() || file.isDirectory();
  }

  /** A file's own name may hold a colon, so the whole argument is tried first. */
  static String fileOf(String argument) {
    int colon = argument.lastIndexOf(':');
    return colon > 0
            && !new File(argument).exists()
            && (argument.startsWith("-:") || new File(argument.substring(0, colon)).exists())
        ? argument.substring(0, colon)
        : argument;
  }

  private static ReadOptions withVariable(ReadOptions options, String argument) {
    int end = fileOf(argument).length();
    return end == argument.length() ? options : options.withVariable(argument.substring(end + 1));
  }

  MatrixSet read(String argument, ReadOptions options) throws IOException {
    String file = fileOf(argument);
    if (!file.equals("-")) {
      return MatrixFiles.readSet(Path.of(file), withVariable(options, argument));
    }
    if (inputTaken) {
      throw new IllegalArgumentException("Standard input can stand for only one file.");
    }
    inputTaken = true;
    return MatrixFiles.readSet(console.in(), nameOf(file), withVariable(options, argument));
  }

  /** Reads times, weights or parameters. Numbers are never taken for the name of a file. */
  Matrix list(String option, String argument) throws IOException {
    return table(option, argument).matrices().get(0);
  }

  /** Reads a table of numbers, and keeps its headings. */
  MatrixSet table(String option, String argument) throws IOException {
    Optional<Matrix> typed = Values.points(argument);
    if (typed.isPresent()) {
      return MatrixSet.of(List.of(typed.get()));
    }
    if (!fileOf(argument).equals("-") && !new File(fileOf(argument)).exists()) {
      throw new IllegalArgumentException(
          option
              + " takes numbers such as 0,0.5,1, points of one length such as 0:10,1:20, or a file"
              + " that exists; got '"
              + argument
              + "'.");
    }
    MatrixSet set = read(argument, ReadOptions.defaults().asList().allowingComplex());
    if (set.isComplex()) {
      throw new IllegalArgumentException(
          option + " takes real numbers, but " + nameOf(argument) + " holds complex ones.");
    }
    if (set.matrices().size() > 1) {
      throw new IllegalArgumentException(
          option
              + " takes one matrix, but "
              + nameOf(argument)
              + " holds "
              + set.matrices().size()
              + ".");
    }
    set.notes().forEach(note -> console.note("note: " + note));
    return set;
  }

  Mass mass(String argument, @Nullable GridCells cells) throws IOException {
    Optional<SparseMatrix> sparse =
        Values.points(argument).isEmpty() && new File(fileOf(argument)).isFile()
            ? MatrixFiles.readSparse(
                Path.of(fileOf(argument)), withVariable(ReadOptions.defaults().asList(), argument))
            : Optional.empty();
    if (sparse.isPresent() && sparse.get().rows() > 1 && sparse.get().columns() > 1) {
      return Mass.of(sparse.get());
    }
    MatrixSet table = table("--mass", argument);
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
}
