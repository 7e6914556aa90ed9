package org.stiefel4j.cli.internal.input;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.stiefel4j.bindings.Words;
import org.stiefel4j.linalg.Matrix;

/** Lists as they are typed on the command line. */
final class Values {
  private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?");

  private Values() {}

  /** Reads points written as 1,2,3 or, with several coordinates, as 1:10,2:20. */
  static Optional<Matrix> points(String text) {
    try {
      return Optional.of(
          Matrix.ofRows(
              Arrays.stream(text.strip().split("\\s*,\\s*|\\s+", -1))
                  .map(
                      point ->
                          Arrays.stream(point.split(":", -1))
                              .mapToDouble(Values::decimal)
                              .toArray())
                  .toArray(double[][]::new)));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** Reads a label as a finite number, with a decimal point or comma. */
  static Optional<Double> number(String label) {
    try {
      return Optional.of(decimal(label.replace(',', '.'))).filter(Double::isFinite);
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  /** Returns a column's cells with dates in ISO form, once its commas are known to be decimal. */
  static List<String> settled(Groups column) {
    List<String> cells = column.labels();
    Optional<String> grouped = cells.stream().filter(GROUPED.asMatchPredicate()).findFirst();
    boolean hasDecimalComma =
        cells.stream()
            .anyMatch(
                cell ->
                    cell.contains(",")
                        && number(cell).isPresent()
                        && !GROUPED.matcher(cell).matches());
    if (grouped.isPresent() && !hasDecimalComma) {
      throw new IllegalArgumentException(
          "The column "
              + column.name()
              + " holds '"
              + grouped.get()
              + "', whose comma may mark thousands or decimals. Write it without a comma.");
    }
    return Words.isoDates(cells);
  }

  /** Java's parser would also take 3d and 1f, which are likelier to be file names. */
  private static double decimal(String text) {
    if (text.matches(".*[0-9.][dDfF]")) {
      throw new NumberFormatException(text);
    }
    return Double.parseDouble(text);
  }

  /** Writes a whole number without its point. */
  static String word(double value) {
    return Double.toString(value).replaceFirst("\\.0$", "");
  }

  /**
   * Reads an ISO date, perhaps with a time and a zone, as days since the epoch, a day since 1970.
   */
  static Optional<Double> days(String label, double epoch) {
    return Words.instant(label)
        .map(at -> (at.getEpochSecond() - 86_400 * epoch + 1e-9 * at.getNano()) / 86_400);
  }
}
