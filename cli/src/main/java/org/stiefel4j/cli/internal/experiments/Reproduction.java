package org.stiefel4j.cli.internal.experiments;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.stiefel4j.Conventions;
import org.stiefel4j.Frame;
import org.stiefel4j.LogMethod;
import org.stiefel4j.Progress;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.cli.internal.output.Json;
import org.stiefel4j.cli.internal.report.Column;
import org.stiefel4j.cli.internal.report.Document;
import org.stiefel4j.cli.internal.report.Figure;
import org.stiefel4j.cli.internal.report.Section;
import org.stiefel4j.linalg.Lists;

/** Runs the paper's tables, with auto beside its methods. */
public final class Reproduction {
  /** Without --full, these bound the sizes, and the pairs fall as p grows. */
  private static final int WIDEST = 500;

  private static final int WIDEST_FOR_NEWTON = 20;
  private static final double PAIRS_TIMES_P_CUBED = 4e6;

  private final Stiefel stiefel;
  private final List<PaperTable> tables;
  private final boolean full;
  private final long seed;
  private final List<Figure> figures = new ArrayList<>();
  private long done;

  public Reproduction(Stiefel stiefel, List<PaperTable> tables, boolean full, long seed) {
    this.stiefel = stiefel;
    this.tables = tables;
    this.full = full;
    this.seed = seed;
  }

  /** Tells of each table as soon as it is finished. */
  public Document run(Progress progress, Consumer<Section> finished) {
    long total =
        tables.stream()
            .mapToLong(
                table ->
                    table.sizes().stream()
                        .mapToLong(size -> (long) pairs(table, size) * work(size))
                        .sum())
            .sum();
    progress.update(0, total);
    warmUp();
    List<Section> sections = new ArrayList<>();
    for (PaperTable table : tables) {
      sections.add(section(table, work -> progress.update(done += work, total)));
      finished.accept(sections.get(sections.size() - 1));
    }
    List<Map<String, Object>> json =
        Lists.tabulate(
            tables.size(),
            i ->
                Json.object(
                    "table",
                    tables.get(i).number(),
                    "tolerance",
                    tables.get(i).tolerance(),
                    "rows",
                    sections.get(i).rows(),
                    "note",
                    sections.get(i).note()));
    return new Document(
        "stiefel reproduce",
        summary(),
        sections,
        figures,
        Json.object("backend", stiefel.backend().name(), "full", full, "tables", json));
  }

  public String summary() {
    return "The tables of Marco Sutti, \"A single shooting method with approximate Fréchet"
        + " derivative for computing geodesics on the Stiefel manifold\". Mean iterations"
        + " and median times over random pairs, on "
        + stiefel.backend().name()
        + ". Iterations are updates plus one, as in the paper, whose counts are under 'paper'."
        + " bryner works under the Euclidean metric.";
  }

  /** Lets the JIT compile each method, or the first rows would time the interpreter. */
  private void warmUp() {
    RandomGenerator random = Conventions.seeded(seed);
    List<TrialTotals> tallies =
        tables.stream()
            .flatMap(table -> withAuto(table).stream())
            .distinct()
            .map(method -> new TrialTotals(stiefel, method))
            .toList();
    for (int i = 0; i < 1500; i++) {
      Tangent v = PaperPairs.velocity(stiefel, 20, 2 + i % 3, 1, random);
      tallies.forEach(tally -> tally.run(v.base(), stiefel.exp(v)));
    }
  }

  private int pairs(PaperTable table, PaperTable.Size size) {
    return full
        ? table.pairs()
        : size.p() > WIDEST
            ? 0
            : (int)
                Math.max(1, Math.min(table.pairs(), PAIRS_TIMES_P_CUBED / Math.pow(size.p(), 3)));
  }

  /** Returns a rough cost of one pair, which paces the progress bar. */
  private static int work(PaperTable.Size size) {
    return 1 + (int) (Math.pow(size.p(), 2.5) * size.halfTurns() / 500);
  }

  private static List<LogMethod> withAuto(PaperTable table) {
    return Stream.concat(table.methods().stream(), Stream.of(LogMethod.auto())).toList();
  }

  private Section section(PaperTable table, IntConsumer progress) {
    String title = "Table " + table.number() + ": " + table.caption();
    boolean byRows = table.sizes().get(0).p() == table.sizes().get(1).p();
    Figure time = Figure.time(title, byRows ? "n" : "p");
    List<Map<String, Object>> rows = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (PaperTable.Size size : table.sizes()) {
      String name = "St(" + size.n() + "," + size.p() + ")";
      if (pairs(table, size) == 0) {
        notes.add("Left out " + name + ".");
        continue;
      }
      Map<String, Object> row =
          Json.object(
              "n",
              size.n(),
              "p",
              size.p(),
              "length",
              size.halfTurns() * Math.PI,
              "pairs",
              pairs(table, size));
      for (int i = 0; i < table.methods().size(); i++) {
        row.put(table.methods().get(i) + "PaperIterations", size.counts()[i]);
      }
      Figure convergence =
          Figure.convergence("Table " + table.number() + ": convergence on " + name);
      for (TrialTotals tally : measure(table, size, notes, progress)) {
        row.putAll(
            Json.object(
                tally.method() + "Iterations",
                tally.meanIterations(),
                tally.method() + "Milliseconds",
                tally.medianMilliseconds(),
                tally.method() + "Failures",
                tally.failed()));
        time.add(tally.method(), byRows ? size.n() : size.p(), tally.medianMilliseconds());
        convergence.addHistory(tally.method(), tally.history());
        if (tally.failed() > 0) {
          notes.add(
              tally.method() + " failed on " + tally.failed() + " of the pairs on " + name + ".");
        }
      }
      if (table.number() == 3
          || (rows.isEmpty() && tables.stream().noneMatch(other -> other.number() == 3))) {
        figures.add(convergence);
      }
      rows.add(row);
    }
    if (table.number() != 3 && rows.size() > 1) {
      figures.add(time);
    }
    if (table.sizes().stream().anyMatch(size -> pairs(table, size) < table.pairs())) {
      notes.add("The paper has " + table.pairs() + " pairs in every row; --full runs them all.");
    }
    return new Section(
        title + ", tolerance " + String.format(Locale.ROOT, "%.0e", table.tolerance()),
        String.join(" ", notes),
        columns(table),
        rows);
  }

  private List<TrialTotals> measure(
      PaperTable table, PaperTable.Size size, List<String> notes, IntConsumer progress) {
    List<LogMethod> methods = new ArrayList<>(withAuto(table));
    if (Double.isNaN(size.counts()[0])) {
      methods.remove(0);
    } else if (!full && size.p() > WIDEST_FOR_NEWTON && methods.remove(LogMethod.newton())) {
      notes.add("Left out newton at p = " + size.p() + ".");
    }
    List<TrialTotals> tallies =
        Lists.map(
            methods, method -> new TrialTotals(stiefel.withTolerance(table.tolerance()), method));
    RandomGenerator random = Conventions.seeded(seed + 1000L * size.n() + size.p());
    for (int pair = 0; pair < pairs(table, size); pair++) {
      Tangent v =
          PaperPairs.velocity(stiefel, size.n(), size.p(), size.halfTurns() * Math.PI, random);
      Frame y = stiefel.exp(v);
      tallies.forEach(tally -> tally.run(v.base(), y));
      progress.accept(work(size));
    }
    return tallies;
  }

  private static List<Column> columns(PaperTable table) {
    List<Column> columns =
        new ArrayList<>(
            List.of(
                new Column("n", "n", "%d"),
                new Column("p", "p", "%d"),
                new Column("pairs", "pairs", "%d")));
    for (LogMethod method : withAuto(table)) {
      columns.add(new Column(method + "Iterations", "iter.", "%.2f", method.name()));
      if (table.methods().contains(method)) {
        columns.add(new Column(method + "PaperIterations", "paper", "%.2f", method.name()));
      }
      columns.add(new Column(method + "Milliseconds", "ms", "%.2f", method.name()));
    }
    return columns;
  }
}
