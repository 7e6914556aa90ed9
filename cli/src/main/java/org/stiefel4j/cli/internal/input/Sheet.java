package org.stiefel4j.cli.internal.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Conventions;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.io.ReadOptions;

/** A table of words under a header, whose rows describe frames. */
record Sheet(String source, List<String> header, List<List<String>> rows) {
  private static final Pattern OF_NUMBERS =
      Pattern.compile("(?i).*\\.(npy|npz|mat|mtx|h5|hdf5|nc|rds|rdata|rda|json|gz)");

  /** Takes the sheet of a workbook or the variable of a file, if one is named. */
  static Sheet read(String file, @Nullable String part) throws IOException {
    if (holdsNumbers(file)) {
      ReadOptions options = ReadOptions.defaults().asList();
      return of(
          file,
          MatrixFiles.readSet(Path.of(file), part == null ? options : options.withVariable(part)));
    }
    List<List<String>> words =
        part == null
            ? MatrixFiles.readWords(Path.of(file))
            : MatrixFiles.readWords(Path.of(file), part);
    return of(file, words);
  }

  static boolean holdsNumbers(String file) {
    return OF_NUMBERS.matcher(file).matches();
  }

  private static Sheet of(String file, MatrixSet table) {
    double[][] numbers = table.matrices().get(0).toRows();
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < numbers.length; i++) {
      Stream<String> cells = Arrays.stream(numbers[i]).mapToObj(Values::word);
      rows.add(
          Stream.concat(table.rowNames().stream().skip(i).limit(1).map(Conventions::label), cells)
              .toList());
    }
    return new Sheet(
        file,
        Stream.concat(table.rowNames().stream().limit(1).map(name -> ""), table.headings().stream())
            .toList(),
        rows);
  }

  /** Titles, notes and empty rows have fewer cells than the table has. */
  private static Sheet of(String file, List<List<String>> words) {
    List<List<String>> lines =
        words.stream()
            .map(row -> row.stream().map(Conventions::label).toList())
            .filter(row -> filled(row) > 0)
            .toList();
    long usual =
        lines.isEmpty()
            ? 0
            : lines.stream().mapToLong(Sheet::filled).sorted().toArray()[lines.size() / 2];
    List<List<String>> table = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      List<String> row = lines.get(i);
      // An index has no heading, so its header has one cell less.
      boolean heads = row.size() == usual && row.get(0).isEmpty() && filled(row) == usual - 1;
      if (filled(row) >= Math.min(usual, 2)
          || (table.isEmpty() ? heads : usual == 2 && i + 1 < lines.size())) {
        table.add(row);
      }
    }
    int width = table.stream().mapToInt(List::size).max().orElse(0);
    if (table.size() > 1 && table.get(0).size() == width - 1 && table.get(1).size() == width) {
      // R writes no cell above its row names.
      table.set(0, Stream.concat(Stream.of(""), table.get(0).stream()).toList());
    }
    table.replaceAll(
        row -> Stream.concat(row.stream(), Stream.generate(() -> "")).limit(width).toList());
    return new Sheet(
        file, table.isEmpty() ? List.of() : table.get(0), table.stream().skip(1).toList());
  }

  private static long filled(List<String> row) {
    return row.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** Returns the same with its one column cut at blanks, if that is how it is separated. */
  Sheet splitAtBlanks() {
    long split = rows.stream().filter(row -> row.get(0).contains(" ")).count();
    return header.size() != 1 || 2 * split <= rows.size()
        ? this
        : of(
            source,
            Stream.concat(Stream.of(header), rows.stream())
                .map(row -> List.of(row.get(0).split(" +", -1)))
                .toList());
  }

  /** Returns the same with its first row as data. */
  Sheet headless() {
    return new Sheet(
        source,
        Collections.nCopies(header.size(), ""),
        Stream.concat(Stream.of(header), rows.stream()).toList());
  }

  /** Returns the places of a column, or of several between commas, or none unless all are here. */
  static List<Integer> columnsIn(List<String> header, String names) {
    String whole = Conventions.label(names);
    List<Integer> places =
        placeOf(header, whole) >= 0
            ? List.of(placeOf(header, whole))
            : Stream.of(whole.split(",", -1)).map(name -> placeOf(header, name.strip())).toList();
    return places.contains(-1) ? List.of() : places;
  }

  /** Returns a column's place, or −1. Letter case counts only where it tells two columns apart. */
  static int placeOf(List<String> header, String name) {
    int[] alike =
        IntStream.range(0, header.size())
            .filter(j -> header.get(j).equalsIgnoreCase(name))
            .toArray();
    return name.isEmpty() ? -1 : alike.length == 1 ? alike[0] : header.indexOf(name);
  }

  Groups column(int column, List<Integer> places) {
    return new Groups(
        header.get(column), places.stream().map(i -> rows.get(i).get(column)).toList());
  }
}
