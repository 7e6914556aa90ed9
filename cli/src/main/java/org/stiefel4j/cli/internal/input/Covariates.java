package org.stiefel4j.cli.internal.input;

import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.io.Sheet;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Lists;

/**
 * The parameters of each frame that was kept, as {@code --times} gives them.
 *
 * @param terms what the user named, each with one or more of the columns
 */
public record Covariates(List<double[]> rows, List<Term> terms) {
  public static final String HELP =
      "Each frame's parameter: 0,1,2; or 0:5,1:5,1:7 for several; or a file with a row for each"
          + " frame; or the names of columns, of the labels or of --sheet.";

  /**
   * What a covariate's numbers stand for. Dates and time stamps count days from their term's epoch.
   */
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
      List<String> cells = column.labels();
      long numbers =
          cells.stream()
              .filter(cell -> Values.looksNumeric(cell) || cell.matches("\\d{4}-\\d\\d-\\d\\d.*"))
              .count();
      if (2 * numbers <= cells.size()) {
        List<String> levels = cells.stream().distinct().sorted().toList();
        if (levels.size() == cells.size()) {
          throw new BadInput(
              "%s needs numbers, dates such as 2025-03-28, or categories, but the column %s holds"
                  + " '%s'.",
              option, column.name(), levels.get(0));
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
        throw new BadInput(
            "%s needs %s, but the column %s holds '%s'.",
            option, levels.isEmpty() ? "numbers" : "one of " + levels, name, cell);
      }
      return levels.isEmpty()
          ? DoubleStream.of(value(cell, epoch).orElseThrow())
          : indicated().mapToDouble(level -> level.equals(cell) ? 1 : 0);
    }
  }

  static Covariates of(List<Groups> given, String option, boolean fromFirstDay) {
    List<Groups> columns = Lists.map(given, Values::settled);
    List<Term> terms = Lists.map(columns, column -> Term.of(column, option, fromFirstDay));
    return new Covariates(coded(terms, columns, option), terms);
  }

  private static List<double[]> coded(List<Term> terms, List<Groups> columns, String option) {
    return Lists.tabulate(
        columns.get(0).labels().size(),
        i ->
            IntStream.range(0, terms.size())
                .boxed()
                .flatMapToDouble(j -> terms.get(j).coded(columns.get(j).labels().get(i), option))
                .toArray());
  }

  public int count() {
    return rows.get(0).length;
  }

  public Matrix matrix() {
    return Matrix.ofRows(rows.toArray(double[][]::new));
  }

  /** Returns points with their time stamps in days since 1970, as results give them. */
  public List<double[]> since1970(List<double[]> points) {
    double[] epochs =
        terms.stream()
            .flatMapToDouble(term -> DoubleStream.generate(term::epoch).limit(term.width()))
            .toArray();
    return Lists.map(
        points,
        point ->
            IntStream.range(0, epochs.length).mapToDouble(j -> point[j] + epochs[j]).toArray());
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

  /** Reads {@code --at}, by the names of its columns where both sides have them. */
  public List<double[]> points(Inputs inputs, String argument) throws IOException {
    Optional<List<List<String>>> numbers = Values.points(argument);
    if (numbers.isPresent() || !Sources.exists(argument)) {
      List<List<String>> typed =
          numbers.orElseGet(
              () ->
                  Stream.of(argument.split(",", -1))
                      .map(point -> List.of(point.split(":", terms.size())))
                      .toList());
      if (typed.stream().anyMatch(point -> point.size() != terms.size())) {
        throw new BadInput(
            "--at takes points of %s coordinates each, as --times has them, such as 0:10,1:20, or a"
                + " file that exists; got '%s'.",
            terms.size(), argument);
      }
      return coded(Values.sheet(typed), Lists.indices(terms.size()));
    }
    Sheet.Reading read = inputs.sheet(argument);
    Sheet sheet = Values.split(read.sheet());
    List<Integer> places =
        read.columns()
            .map(sheet::columns)
            .orElseGet(
                () -> terms.stream().flatMap(term -> sheet.columns(term.name).stream()).toList());
    if (places.size() == terms.size()) {
      inputs.noteIf(
          !places.equals(places.stream().sorted().toList()),
          "the columns of --at were matched to those of --times by name.");
      return coded(sheet, places);
    }
    Sheet rows =
        Values.startsWithData(sheet) || terms.get(0).levels.contains(sheet.header().get(0))
            ? sheet.headless()
            : sheet;
    Sheet list = terms.size() == 1 ? Values.upright(rows) : rows;
    List<Integer> columns =
        list.header().size() == terms.size()
            ? Lists.indices(terms.size())
            : Values.columns(list, false, "--at");
    if (!places.isEmpty() || read.columns().isPresent() || columns.size() != terms.size()) {
      throw new BadInput(
          "--at has the columns %s, but needs one for each of those of --times: %s.",
          sheet.header(), Lists.map(terms, Term::name));
    }
    return coded(list, columns);
  }

  private List<double[]> coded(Sheet sheet, List<Integer> places) {
    List<Integer> all = Lists.indices(sheet.rows().size());
    return coded(
        terms, Lists.map(places, column -> Values.settled(Groups.of(sheet, column, all))), "--at");
  }
}
