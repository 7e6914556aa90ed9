package org.stiefel4j.cli.internal.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.Conventions;
import org.stiefel4j.io.MatrixFiles;

/** A label for each frame that was kept, with the name of what the labels say. */
public record Groups(String name, List<String> labels) {
  private static final Set<String> MISSING =
      Set.of("", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "<NA>", "NaT", "NULL", "null", "?");

  public Groups {
    labels = labels.stream().map(Conventions::label).toList();
  }

  /** Returns the combinations of several columns' labels, which are missing if any part is. */
  static Groups crossed(List<Groups> columns) {
    IntFunction<String> label =
        i ->
            columns.stream().anyMatch(one -> one.isMissing(i))
                ? ""
                : columns.stream().map(one -> one.labels.get(i)).collect(Collectors.joining(", "));
    return columns.size() == 1
        ? columns.get(0)
        : new Groups(
            columns.stream().map(Groups::name).collect(Collectors.joining(", ")),
            IntStream.range(0, columns.get(0).labels.size()).mapToObj(label).toList());
  }

  boolean isMissing(int index) {
    return MISSING.contains(labels.get(index));
  }

  /** Takes a file without names, or a list such as a,a,b. */
  static Groups of(Sources sources, FrameSet set, String option, String argument)
      throws IOException {
    if (Sources.isRepeatable(argument)) {
      Groups read = read(sources, option, argument, set.given());
      return new Groups(read.name, set.oneEach(read.labels, option));
    }
    if (!argument.contains(",")) {
      throw new IllegalArgumentException(
          option
              + " names no label column and no file: got '"
              + argument
              + "', and the columns are "
              + set.labels().names()
              + ". A list is written as a,a,b.");
    }
    return new Groups(
        "group",
        set.oneEach(Stream.of(argument.split(",", -1)).map(String::strip).toList(), option));
  }

  public static Groups ofColumn(FrameSet set, int column) {
    return new Groups(
        set.labels().names().get(column),
        set.labelRows().stream().map(row -> row.get(column)).toList());
  }

  private static Groups read(Sources sources, String option, String argument, int count)
      throws IOException {
    String file = Sources.fileOf(argument);
    if (file.toLowerCase(Locale.ROOT)
        .matches(".*\\.(npy|npz|mat|mtx|h5|hdf5|rds|rdata|json|xlsx)")) {
      return new Groups(
          "group",
          Arrays.stream(sources.list(option, argument).toRowMajor())
              .mapToObj(Values::word)
              .toList());
    }
    List<List<String>> rows = MatrixFiles.readWords(Path.of(file));
    if (rows.size() == 1) {
      return new Groups("group", rows.get(0));
    }
    if (rows.size() > count + 1) {
      throw new IllegalArgumentException(
          option
              + " has "
              + rows.size()
              + " lines, but needs one for each of the "
              + count
              + " frames, and at most a header. Remove any title or notes, or add a column that"
              + " names the frames.");
    }
    List<String> header = rows.size() == count + 1 ? rows.get(0) : List.of();
    int column =
        columnOf(
            header,
            rows,
            argument.substring(Math.min(argument.length(), file.length() + 1)),
            option);
    return new Groups(
        column < header.size() ? header.get(column) : "group",
        rows.stream()
            .skip(header.isEmpty() ? 0 : 1)
            .map(row -> column < row.size() ? row.get(column) : "")
            .toList());
  }

  /**
   * The labels are in the column that was named, or the only one beside an index, or in cluster.
   */
  private static int columnOf(
      List<String> header, List<List<String>> rows, String name, String option) {
    int width = rows.stream().mapToInt(List::size).max().orElse(1);
    int named = header.indexOf(name.isEmpty() ? "cluster" : name);
    if (named >= 0) {
      return named;
    }
    if (name.isEmpty()
        && (width == 1 || (width == 2 && !header.isEmpty() && header.get(0).isEmpty()))) {
      return width - 1;
    }
    throw new IllegalArgumentException(
        option
            + " needs one label a line, or FILE:NAME for a column under a header; the header is "
            + header
            + ".");
  }

  /** Returns the labels as numbers, if all are numbers and they measure more than they sort. */
  public Optional<double[]> measurements(int mostCategories) {
    List<Double> numbers = labels.stream().map(Values::number).flatMap(Optional::stream).toList();
    boolean measured =
        numbers.size() == labels.size()
            && (Set.copyOf(numbers).size() > mostCategories
                || numbers.stream().anyMatch(value -> value != Math.rint(value)));
    return measured
        ? Optional.of(numbers.stream().mapToDouble(value -> value).toArray())
        : Optional.empty();
  }
}
