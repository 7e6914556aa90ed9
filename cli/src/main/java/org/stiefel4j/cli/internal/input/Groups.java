package org.stiefel4j.cli.internal.input;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.stiefel4j.Conventions;
import org.stiefel4j.io.Sheet;
import org.stiefel4j.linalg.Lists;

/** A label for each frame that was kept, with the name of what the labels say. */
public record Groups(String name, List<String> labels) {
  private static final Set<String> MISSING =
      Set.of("", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "<NA>", "NaT", "NULL", "null", "?");

  public Groups {
    labels = Lists.map(labels, Conventions::label);
  }

  /** Returns the combinations of several columns' labels, which are missing if any part is. */
  static Groups crossed(List<Groups> columns) {
    IntFunction<String> joined =
        i -> String.join(", ", Lists.map(columns, one -> one.labels.get(i)));
    IntFunction<String> label =
        i -> columns.stream().anyMatch(one -> one.isMissing(i)) ? "" : joined.apply(i);
    String name = String.join(", ", Lists.map(columns, Groups::name));
    return columns.size() == 1
        ? columns.get(0)
        : new Groups(name, Lists.tabulate(columns.get(0).labels.size(), label));
  }

  boolean isMissing(int index) {
    return MISSING.contains(labels.get(index));
  }

  /** Takes some columns of some rows of a sheet, where −1 stands for an empty row. */
  static List<Groups> of(Sheet sheet, List<Integer> columns, List<Integer> rows) {
    IntFunction<List<String>> cells =
        j -> Lists.map(rows, i -> i < 0 ? "" : sheet.rows().get(i).get(j));
    return Lists.map(columns, j -> new Groups(sheet.header().get(j), cells.apply(j)));
  }

  public static Groups ofColumn(FrameSet set, int column) {
    return new Groups(
        set.labels().names().get(column), Lists.map(set.labelRows(), row -> row.get(column)));
  }

  /** Returns the labels as numbers, if all are numbers and they measure more than they sort. */
  public Optional<double[]> measurements(int mostCategories) {
    List<Double> numbers = labels.stream().map(Values::number).flatMap(Optional::stream).toList();
    double[] all = numbers.stream().mapToDouble(value -> value).toArray();
    boolean isFine = numbers.stream().anyMatch(value -> value != Math.rint(value));
    boolean measured = isFine || Set.copyOf(numbers).size() > mostCategories;
    return measured && all.length == labels.size() ? Optional.of(all) : Optional.empty();
  }
}
