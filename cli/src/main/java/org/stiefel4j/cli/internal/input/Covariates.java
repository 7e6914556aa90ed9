package org.stiefel4j.cli.internal.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.Conventions;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * The parameters of each frame that was kept, as {@code --times} gives them.
 *
 * @param terms what the user named, each with one or more of the columns
 */
public record Covariates(List<double[]> rows, List<Term> terms) {
  public static final String HELP =
      "Each frame's parameter: 0,1,2; or 0:5,1:5,1:7 for several; or a file with a row for each"
          + " frame; or the names of columns, of the labels or of --sheet.";

  /** What a covariate's numbers stand for. Dates and time stamps both count in days since 1970. */
  public enum Kind {
    PLAIN,
    DATE,
    TIME_STAMP
  }

  /**
   * One covariate: numbers or dates, or else text, which has an indicator for all its levels but
   * the first.
   *
   * @param epoch the day since 1970 from which its time stamps count
   */
  public record Term(String name, List<String> levels, Kind kind, double epoch) {
    Term(String name) {
      this(name, List.of(), Kind.PLAIN, 0);
    }

    static Term of(Groups column, String option, boolean fromFirstDay) {
      List<String> cells = Values.settled(column);
      long numbers = cells.stream().filter(cell -> value(cell, 0).isPresent()).count();
      if (2 * numbers <= column.labels().size()) {
        List<String> levels = column.labels().stream().distinct().sorted().toList();
        if (levels.size() == column.labels().size()) {
          throw new IllegalArgumentException(
              option
                  + " needs numbers, dates such as 2025-03-28, or categories, but the column "
                  + column.name()
                  + " holds '"
                  + levels.get(0)
                  + "'.");
        }
        return new Term(column.name(), levels, Kind.PLAIN, 0);
      }
      List<Double> days = cells.stream().flatMap(cell -> Values.days(cell, 0).stream()).toList();
      if (days.stream().allMatch(day -> day == Math.rint(day))) {
        return new Term(column.name(), List.of(), days.isEmpty() ? Kind.PLAIN : Kind.DATE, 0);
      }
      return new Term(
          column.name(),
          List.of(),
          Kind.TIME_STAMP,
          fromFirstDay ? Math.floor(Collections.min(days)) : 0);
    }

    private static Optional<Double> value(String cell, double epoch) {
      return Values.number(cell).map(days -> days - epoch).or(() -> Values.days(cell, epoch));
    }

    /** A single level keeps its indicator, which is constant. */
    private Stream<String> indicated() {
      return levels.stream().skip(levels.size() > 1 ? 1 : 0);
    }

    int width() {
      return Math.max(1, levels.size() - 1);
    }

    DoubleStream coded(String cell, String option) {
      if (levels.isEmpty() ? value(cell, epoch).isEmpty() : !levels.contains(cell)) {
        throw new IllegalArgumentException(
            option
                + " needs "
                + (levels.isEmpty() ? "numbers" : "one of " + levels)
                + ", but the column "
                + name
                + " holds '"
                + cell
                + "'.");
      }
      return levels.isEmpty()
          ? DoubleStream.of(value(cell, epoch).orElseThrow())
          : indicated().mapToDouble(level -> level.equals(cell) ? 1 : 0);
    }
  }

  static Covariates of(List<Groups> columns, String option, boolean fromFirstDay) {
    List<Term> terms =
        columns.stream().map(column -> Term.of(column, option, fromFirstDay)).toList();
    return new Covariates(coded(terms, columns, option), terms);
  }

  private static List<double[]> coded(List<Term> terms, List<Groups> columns, String option) {
    List<List<String>> cells = columns.stream().map(Values::settled).toList();
    return IntStream.range(0, cells.get(0).size())
        .mapToObj(
            i ->
                IntStream.range(0, terms.size())
                    .boxed()
                    .flatMapToDouble(j -> terms.get(j).coded(cells.get(j).get(i), option))
                    .toArray())
        .toList();
  }

  /** Takes typed numbers, or a file without names for its rows. */
  static Covariates of(Sources sources, FrameSet set, String option, String argument)
      throws IOException {
    MatrixSet given = sources.table(option, argument);
    Matrix numbers = given.matrices().get(0);
    // MATLAB users keep a list of times as a row.
    List<double[]> rows =
        set.oneEach(
            List.of((numbers.rows() == 1 ? numbers.transposed() : numbers).toRows()), option);
    List<String> names =
        numbers.rows() == 1 || given.headings().isEmpty()
            ? Collections.nCopies(rows.get(0).length, "")
            : given.headings();
    return new Covariates(
        rows, names.stream().map(name -> new Term(Conventions.label(name))).toList());
  }

  public int count() {
    return rows.get(0).length;
  }

  public Matrix matrix() {
    return Matrix.ofRows(rows.toArray(double[][]::new));
  }

  /** Returns points with their time stamps in days since 1970, as results give them. */
  public List<double[]> since1970(List<double[]> points) {
    return moved(points, 1);
  }

  private List<double[]> moved(List<double[]> points, int sign) {
    double[] epochs =
        terms.stream()
            .flatMapToDouble(term -> DoubleStream.generate(term::epoch).limit(term.width()))
            .toArray();
    return points.stream()
        .map(
            point ->
                point.length != epochs.length
                    ? point
                    : IntStream.range(0, epochs.length)
                        .mapToDouble(j -> point[j] + sign * epochs[j])
                        .toArray())
        .toList();
  }

  private Stream<Kind> kinds() {
    return terms.stream().flatMap(term -> Collections.nCopies(term.width(), term.kind).stream());
  }

  /** Returns the unit of each column in a regression's rates, which is empty for plain numbers. */
  public List<String> rateUnits() {
    return kinds().map(kind -> kind == Kind.PLAIN ? "" : "day").toList();
  }

  /** Returns the unit of each column in a velocity, which is empty for plain numbers. */
  public List<String> velocityUnits() {
    return kinds()
        .map(kind -> kind == Kind.PLAIN ? "" : kind == Kind.DATE ? "day" : "second")
        .toList();
  }

  /** Returns how many of a velocity's units make one of each column's numbers. */
  public double[] velocityScales() {
    return kinds().mapToDouble(kind -> kind == Kind.TIME_STAMP ? 86_400 : 1).toArray();
  }

  /** Returns the name of a column. */
  public String name(int index) {
    String name =
        terms.stream()
            .flatMap(
                term ->
                    term.levels.isEmpty()
                        ? Stream.of(term.name)
                        : term.indicated().map(level -> term.name + "=" + level))
            .toList()
            .get(index);
    return !name.isBlank() ? name : count() == 1 ? "parameter" : "parameter " + (index + 1);
  }

  /** Returns each term's columns by its name. */
  public Map<String, Matrix> byTerm() {
    Map<String, Matrix> each = new LinkedHashMap<>();
    MatrixBuffer all = matrix().toBuffer();
    int left = 0;
    for (Term term : terms) {
      String name = term.name.isBlank() ? name(left) : term.name;
      each.put(
          each.containsKey(name) ? name + " " + (left + 1) : name,
          all.block(0, left, all.rows(), term.width()).toMatrix());
      left += term.width();
    }
    return each;
  }

  private List<String> names() {
    return terms.stream().map(Term::name).toList();
  }

  /** Reads {@code --at}, by the names of its columns where both sides have them. */
  public List<double[]> points(Inputs inputs, String argument) throws IOException {
    if (Values.points(argument).isEmpty()
        && !argument.equals("-")
        && !Sources.isRepeatable(argument)
        && argument.matches(".*[^-+.,: 0-9eE].*|.*\\d-\\d.*")) {
      List<List<String>> typed =
          Stream.of(argument.split(",", -1))
              .map(point -> List.of(point.split(":", terms.size())))
              .toList();
      if (typed.stream().allMatch(point -> point.size() == terms.size())
          && (argument.matches(".*\\d-\\d\\d-.*")
              || terms.stream().anyMatch(term -> !term.levels.isEmpty()))) {
        return named(
            new Sheet("--at", names(), typed), IntStream.range(0, terms.size()).boxed().toList());
      }
    }
    if (Values.points(argument).isEmpty()
        && Files.isRegularFile(Path.of(argument))
        && !names().contains("")) {
      Sheet sheet = Sheet.read(argument, null).splitAtBlanks();
      List<Integer> places =
          names().stream().map(name -> Sheet.placeOf(sheet.header(), name)).toList();
      if (!places.contains(-1)) {
        inputs.noteIf(
            !places.equals(places.stream().sorted().toList()),
            "the columns of --at were matched to those of --times by name.");
        return named(sheet, places);
      }
      if (terms.size() > 1 && places.stream().anyMatch(place -> place >= 0)) {
        throw new IllegalArgumentException(
            "--at has no column '" + names().get(places.indexOf(-1)) + "', which --times has.");
      }
    }
    return numbered(inputs, argument);
  }

  private List<double[]> named(Sheet sheet, List<Integer> places) {
    List<Integer> all = IntStream.range(0, sheet.rows().size()).boxed().toList();
    return coded(terms, places.stream().map(column -> sheet.column(column, all)).toList(), "--at");
  }

  /** A row is a list of times if there is one parameter. */
  private List<double[]> numbered(Inputs inputs, String argument) throws IOException {
    Matrix wanted = inputs.points("--at", argument);
    boolean isRow =
        count() == 1 && wanted.rows() == 1 && !argument.matches("[-+.0-9eE]+(:[-+.0-9eE]+)+");
    return moved(List.of((isRow ? wanted.transposed() : wanted).toRows()), -1);
  }
}
