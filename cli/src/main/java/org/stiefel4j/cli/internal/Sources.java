package org.stiefel4j.cli.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.io.ReadOptions;
import org.stiefel4j.linalg.Matrix;

/** Reads what an argument names: FILE, FILE:NAME, or - for standard input. */
final class Sources {
  private final Console console;
  private final ReadOptions options;
  private boolean inputTaken;

  Sources(Console console, ReadOptions options) {
    this.console = console;
    this.options = options;
  }

  static String nameOf(String argument) {
    return argument.equals("-") ? "standard input" : argument;
  }

  Matrix matrix(String argument) throws IOException {
    MatrixSet set = set(argument, null);
    if (set.matrices().size() > 1) {
      throw new IllegalArgumentException(
          nameOf(argument)
              + " holds a collection of "
              + set.matrices().size()
              + " matrices, where one is needed. For their distances, use pairwise.");
    }
    return set.matrices().get(0);
  }

  MatrixSet set(String argument, @Nullable Shape shape) throws IOException {
    ReadOptions chosen = shape == null ? options : options.withShape(shape.rows(), shape.columns());
    String file = argument;
    int colon = argument.lastIndexOf(':');
    // A file's own name may hold a colon, so the whole argument is tried first.
    if (colon > 0
        && !new File(argument).exists()
        && (argument.startsWith("-:") || new File(argument.substring(0, colon)).isFile())) {
      file = argument.substring(0, colon);
      chosen = chosen.withVariable(argument.substring(colon + 1));
    }
    if (file.equals("-") && inputTaken) {
      throw new IllegalArgumentException("Standard input can stand for only one file.");
    }
    inputTaken |= file.equals("-");
    MatrixSet set =
        file.equals("-")
            ? MatrixFiles.readSet(console.in(), nameOf(file), chosen)
            : MatrixFiles.readSet(Path.of(file), chosen);
    set.notes().forEach(note -> console.note("note: " + note));
    return set;
  }
}
