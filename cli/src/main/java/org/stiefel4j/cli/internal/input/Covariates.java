package org.stiefel4j.cli.internal.input;

import java.io.IOException;
import java.util.List;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.linalg.Matrix;

/**
 * The parameters of each frame that was kept, as {@code --times} gives them.
 *
 * @param names each parameter's name, or nothing if they have none
 */
public record Covariates(List<double[]> rows, List<String> names) {
  public static final String HELP =
      "Each frame's parameter: 0,1,2; or 0:5,1:5,1:7 for several; or a file with a row for each"
          + " frame; or the names of label columns.";

  /** Takes label columns of the collection by name, typed numbers, or a file. */
  static Covariates of(Sources sources, FrameSet set, String argument) throws IOException {
    List<String> columns =
        set.labels().names().contains(argument)
            ? List.of(argument)
            : List.of(argument.split(",", -1));
    if (set.labels().names().containsAll(columns)
        && Values.points(argument).isEmpty()
        && !Sources.isRepeatable(argument)) {
      return new Covariates(
          set.labelRows().stream()
              .map(
                  row ->
                      columns.stream()
                          .mapToDouble(
                              name -> number(name, row.get(set.labels().names().indexOf(name))))
                          .toArray())
              .toList(),
          columns);
    }
    MatrixSet given = sources.table("--times", argument);
    Matrix numbers = given.matrices().get(0);
    // MATLAB users keep a list of times as a row.
    List<double[]> rows =
        set.oneEach(
            List.of((numbers.rows() == 1 ? numbers.transposed() : numbers).toRows()), "--times");
    return new Covariates(rows, numbers.rows() == 1 ? List.of() : given.headings());
  }

  private static double number(String column, String cell) {
    return Values.number(cell)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "--times needs numbers, but the column " + column + " holds '" + cell + "'."));
  }

  public int count() {
    return rows.get(0).length;
  }

  public Matrix matrix() {
    return Matrix.ofRows(rows.toArray(double[][]::new));
  }

  public String name(int index) {
    return !names.isEmpty() && !names.get(index).isBlank()
        ? names.get(index)
        : count() == 1 ? "parameter" : "parameter " + (index + 1);
  }

  /** Reads {@code --at}, where a row is a list of times if there is one parameter. */
  public List<double[]> points(Inputs inputs, String argument) throws IOException {
    Matrix wanted = inputs.points("--at", argument);
    boolean isRow =
        count() == 1 && wanted.rows() == 1 && !argument.matches("[-+.0-9eE]+(:[-+.0-9eE]+)+");
    return List.of((isRow ? wanted.transposed() : wanted).toRows());
  }
}
