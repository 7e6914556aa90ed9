package org.stiefel4j.cli.internal.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stiefel4j.io.Sheet;
import org.stiefel4j.linalg.Lists;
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
    static Term of(Groups column, String option, boolean fromFirstDay) {
      List<String> cells = column.labels();
      Predicate<String> isNumber =
          cell -> Values.looksNumeric(cell) || cell.matches("\\d{4}-\\d\\d-\\d\\d.*");
      if (2 * Lists.filter(cells, isNumber).size() <= cells.size()) {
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
      double epoch = fromFirstDay ? Math.floor(Collections.min(days)) : 0;
      return new Term(column.name(), List.of(), Kind.TIME_STAMP, epoch);
    }

    /** A single level keeps its indicator, which is constant. */
    private List<String> indicated() {
      return levels.subList(levels.size() > 1 ? 1 : 0, levels.size());
    }

    /** Returns the names of its columns. */
    List<String> headings() {
      return levels.isEmpty() ? List.of(name) : Lists.map(indicated(), level -> name + "=" + level);
    }

    DoubleStream coded(String cell, String option) {
      if (levels.contains(cell)) {
        return indicated().stream().mapToDouble(level -> level.equals(cell) ? 1 : 0);
      }
      Optional<Double> value =
          Values.number(cell).map(days -> days - epoch).or(() -> Values.days(cell, epoch));
      if (value.isEmpty() || !levels.isEmpty()) {
        String needed = levels.isEmpty() ? "numbers" : "one of " + levels;
        throw new BadInput(
            "%s needs %s, but the column %s holds '%s'.", option, needed, name, cell);
      }
      return DoubleStream.of(value.get());
    }
  }

  static Covariates of(List<Groups> given, String option, boolean fromFirstDay) {
    List<Groups> columns = Lists.map(given, Values::settled);
    List<Term> terms = Lists.map(columns, column -> Term.of(column, option, fromFirstDay));
    return new Covariates(coded(terms, columns, option), terms);
  }

  private static List<double[]> coded(List<Term> terms, List<Groups> columns, String option) {
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < columns.get(0).labels().size(); i++) {
      DoubleStream.Builder row = DoubleStream.builder();
      for (int j = 0; j < terms.size(); j++) {
        terms.get(j).coded(columns.get(j).labels().get(i), option).forEach(row);
      }
      rows.add(row.build().toArray());
    }
    return rows;
  }

  public int count() {
    return rows.get(0).length;
  }

  public Matrix matrix() {
    return Matrix.ofRows(rows.toArray(double[][]::new));
  }

  /** Returns points with their time stamps in days since 1970, as results give them. */
  public List<double[]> since1970(List<double[]> points) {
    List<Term> each = ofColumns();
    return Lists.map(
        points,
        at -> IntStream.range(0, at.length).mapToDouble(j -> at[j] + each.get(j).epoch).toArray());
  }

  /** Returns the term that each column belongs to. */
  private List<Term> ofColumns() {
    return terms.stream().flatMap(term -> term.headings().stream().map(heading -> term)).toList();
  }

  /** Returns the unit of each column in a regression's rates, which is empty for plain numbers. */
  public List<String> rateUnits() {
    return Lists.map(ofColumns(), term -> term.kind == Kind.PLAIN ? "" : "day");
  }

  /** Returns the unit of each column in a velocity, which is empty for plain numbers. */
  public List<String> velocityUnits() {
    return Lists.map(
        ofColumns(),
        term -> term.kind == Kind.PLAIN ? "" : term.kind == Kind.DATE ? "day" : "second");
  }

  /** Returns how many of a velocity's units make one of each column's numbers. */
  public double[] velocityScales() {
    return ofColumns().stream().mapToDouble(t -> t.kind == Kind.TIME_STAMP ? 86_400 : 1).toArray();
  }

  /** Returns the name of a column. */
  public String name(int index) {
    String name = terms.stream().flatMap(term -> term.headings().stream()).toList().get(index);
    return !name.isBlank() ? name : count() == 1 ? "parameter" : "parameter " + (index + 1);
  }

  /** Returns each term's columns by its name. */
  public Map<String, Matrix> byTerm() {
    Map<String, Matrix> each = new LinkedHashMap<>();
    MatrixBuffer all = matrix().toBuffer();
    int left = 0;
    for (Term term : terms) {
      String name = term.name.isBlank() ? name(left) : term.name;
      Matrix own = all.block(0, left, all.rows(), term.headings().size()).toMatrix();
      each.put(each.containsKey(name) ? name + " " + (left + 1) : name, own);
      left += own.columns();
    }
    return each;
  }

  /** Reads {@code --at}, by the names of its columns where both sides have them. */
  public List<double[]> points(Inputs inputs, String argument) throws IOException {
    Optional<List<List<String>>> numbers = Values.points(argument);
    if (numbers.isPresent() || !Sources.exists(argument)) {
      List<List<String>> words =
          Lists.map(List.of(argument.split(",", -1)), at -> List.of(at.split(":", terms.size())));
      List<List<String>> typed = numbers.orElse(words);
      if (typed.stream().anyMatch(point -> point.size() != terms.size())) {
        throw new BadInput(
            "--at takes points of %s coordinates each, as --times has them, such as 0:10,1:20, or a"
                + " file that exists; got '%s'.",
            terms.size(), argument);
      }
      return coded(Values.sheet(typed), Lists.indices(terms.size()));
    }
    Sheet.Reading read = inputs.sources.sheet(argument);
    Sheet sheet = Values.split(read.sheet());
    List<Integer> named =
        terms.stream().flatMap(term -> sheet.columns(term.name).stream()).toList();
    List<Integer> places = read.columns().map(sheet::columns).orElse(named);
    if (places.size() == terms.size()) {
      if (!places.equals(places.stream().sorted().toList())) {
        inputs.console.remark("the columns of --at were matched to those of --times by name.");
      }
      return coded(sheet, places);
    }
    boolean isLevel = terms.get(0).levels.contains(sheet.header().get(0));
    Sheet rows = Values.startsWithData(sheet) || isLevel ? sheet.headless() : sheet;
    Sheet list = terms.size() == 1 ? Values.upright(rows) : rows;
    List<Integer> all = Lists.indices(list.header().size());
    List<Integer> columns = all.size() == terms.size() ? all : Values.columns(list, false, "--at");
    if (!places.isEmpty() || read.columns().isPresent() || columns.size() != terms.size()) {
      throw new BadInput(
          "--at has the columns %s, but needs one for each of those of --times: %s.",
          sheet.header(), Lists.map(terms, Term::name));
    }
    return coded(list, columns);
  }

  private List<double[]> coded(Sheet sheet, List<Integer> places) {
    List<Groups> columns = Groups.of(sheet, places, Lists.indices(sheet.rows().size()));
    return coded(terms, Lists.map(columns, Values::settled), "--at");
  }
}
