package org.stiefel4j.cli.internal.output;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Conventions;
import org.stiefel4j.Frame;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.io.GridCells;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.io.Table;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import picocli.CommandLine.Option;

/** Where a command's matrices go, and in which form. */
public final class OutputOptions {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to a .csv, .npy, .mat or .mtx file (default: CSV on standard output).")
  private @Nullable Path file;

  @Option(
      names = "--json",
      description = "Print one JSON object; it holds the matrices too, unless they go to -o.")
  private boolean json;

  private @Nullable GridCells cells;

  /** Puts frames and tangents back on the grid that the input came on; null stops that. */
  public void useGrid(@Nullable GridCells grid) {
    cells = grid;
  }

  /** Writes frames or tangents to a further file. */
  public void writeTo(Path other, MatrixSet set) throws IOException {
    if (cells == null) {
      MatrixFiles.write(other, set);
    } else {
      MatrixFiles.write(other, set, cells);
    }
  }

  private void writeOnGrid(
      Console console, Map<String, Object> facts, String key, MatrixSet set, boolean single)
      throws IOException {
    GridCells grid = requireNonNull(cells);
    if (file != null) {
      writeTo(file, set);
      printJson(console, facts, key, set);
    } else if (json) {
      printJson(console, facts, key, Json.onGrid(grid.spread(set), grid.axes(), single));
    } else if (single) {
      writePlain(console, grid.spread(set).dense().get(0));
    } else {
      MatrixFiles.writeCsv(console.out(), grid.spread(set));
    }
  }

  private void writePlain(Console console, DenseMatrix matrix) throws IOException {
    if (file != null) {
      MatrixFiles.write(file, matrix);
    } else if (!json) {
      MatrixFiles.writeCsv(console.out(), matrix);
    }
  }

  /** Fails now if the result, or a further matrix file, could not be written later. */
  public void requireWritable(@Nullable Path... others) throws IOException {
    for (Path path :
        Stream.concat(Stream.ofNullable(file), Arrays.stream(others).filter(Objects::nonNull))
            .toList()) {
      MatrixFiles.requireWritable(path);
    }
  }

  /** Fails now if the output's format could not hold so many matrices of so many numbers. */
  public void requireRoom(long count, long numbers) {
    if (file != null) {
      MatrixFiles.requireRoom(file, count, numbers);
    }
  }

  /** Fails now if the output or the heap could not hold so many frames. */
  public void requireRoom(long count, int rows, int columns, boolean complex, String option) {
    try {
      Conventions.requireRoom(count, rows, columns, complex);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          option
              + " asks for too much. "
              + e.getMessage()
              + (e.getCause() == null ? "" : " Raise it, as in STIEFEL_OPTS=-Xmx16g."),
          e);
    }
    requireRoom(count, (complex ? 2L : 1L) * rows * columns);
  }

  public boolean isJson() {
    return json;
  }

  public boolean isCsv() {
    return file == null ? !json : MatrixFiles.keepsLabels(file);
  }

  /** Tells whether the output is a format that holds only numbers. */
  public boolean dropsLabels() {
    return file != null && !MatrixFiles.keepsLabels(file);
  }

  /** Each of these takes the facts for JSON, and the key under which the result joins them. */
  public void write(Console console, Map<String, Object> facts, String key, Matrix matrix)
      throws IOException {
    writePlain(console, matrix);
    printJson(console, facts, key, matrix);
  }

  public void write(Console console, Map<String, Object> facts, String key, DenseMatrix result)
      throws IOException {
    if (cells != null) {
      writeOnGrid(console, facts, key, MatrixSet.of(List.of(result), Labels.none()), true);
    } else {
      writePlain(console, result);
      printJson(console, facts, key, result);
    }
  }

  public void write(Console console, Map<String, Object> facts, String key, List<Frame> frames)
      throws IOException {
    write(console, facts, key, MatrixSet.of(Lists.map(frames, Frame::dense)));
  }

  public void write(Console console, Map<String, Object> facts, String key, MatrixSet set)
      throws IOException {
    if (cells != null) {
      writeOnGrid(console, facts, key, set, false);
      return;
    }
    if (file != null) {
      MatrixFiles.write(file, set);
    } else if (!json) {
      MatrixFiles.writeCsv(console.out(), set);
    }
    printJson(console, facts, key, set);
  }

  /** One result is a matrix, except in JSON; several are a collection. */
  public void writeOneOrMany(
      Console console, Map<String, Object> facts, String key, List<DenseMatrix> results)
      throws IOException {
    if (results.size() == 1 && !json) {
      write(console, facts, key, results.get(0));
    } else {
      write(console, facts, key, MatrixSet.of(results, Labels.none()));
    }
  }

  public void write(Console console, Map<String, Object> facts, String key, Table table)
      throws IOException {
    if (file != null) {
      MatrixFiles.write(file, table);
    } else if (!json) {
      MatrixFiles.writeCsv(console.out(), table);
    }
    printJson(console, facts, key, table.values());
  }

  private void printJson(Console console, Map<String, Object> facts, String key, Object result)
      throws IOException {
    if (json) {
      Map<String, Object> object = new LinkedHashMap<>(facts);
      object.putIfAbsent(file == null ? key : "output", file == null ? result : file.toString());
      Json.print(console, object);
    }
  }
}
