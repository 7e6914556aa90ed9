package org.stiefel4j.cli.internal.experiments;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stiefel4j.Accuracy;
import org.stiefel4j.Geodesic;
import org.stiefel4j.LogMethod;
import org.stiefel4j.Progress;
import org.stiefel4j.Report;
import org.stiefel4j.Stiefel;
import org.stiefel4j.cli.internal.Json;
import org.stiefel4j.cli.internal.report.Column;
import org.stiefel4j.cli.internal.report.Document;
import org.stiefel4j.cli.internal.report.Figure;
import org.stiefel4j.cli.internal.report.Section;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Matrix;

/** Every chosen backend by every chosen method, on each pair. */
public final class Comparison {
  private static final List<Column> COLUMNS =
      List.of(
          Column.text("method", "method"),
          Column.text("backend", "backend"),
          new Column("milliseconds", "ms", "%.3f"),
          new Column("iterations", "updates", "%d"),
          new Column("distance", "length", "%.9f"),
          new Column("residual", "residual", "%.1e"),
          new Column("error", "error", "%.1e"),
          new Column("disagreement", "disagreement", "%.1e"),
          Column.text("status", "status"));

  private final Stiefel stiefel;
  private final List<Backend> backends;
  private final List<LogMethod> methods;
  private final List<Trial> trials;
  private final double timeLimit;
  private final Figure byMethod;
  private final Figure byBackend;

  public Comparison(
      Stiefel stiefel,
      List<Backend> backends,
      List<LogMethod> methods,
      List<Trial> trials,
      double timeLimit) {
    this.stiefel = stiefel;
    this.backends = backends;
    this.methods = methods;
    this.trials = trials;
    this.timeLimit = timeLimit;
    byMethod = Figure.time("Time against size, by method, on " + backends.get(0).name(), "p");
    byBackend = Figure.time("Time against size, by backend, with " + methods.get(0), "p");
  }

  public Document run(Progress progress) {
    List<Section> sections = new ArrayList<>();
    List<Figure> figures = new ArrayList<>(List.of(byMethod, byBackend));
    List<Map<String, Object>> all = new ArrayList<>();
    warmUp();
    for (Trial trial : trials) {
      Figure convergence = Figure.convergence("Convergence on " + trial.name());
      List<Map<String, Object>> rows = new ArrayList<>();
      for (LogMethod method : methods) {
        rows.addAll(rows(trial, method, convergence));
        progress.update(
            (long) all.size() + rows.size(),
            (long) trials.size() * methods.size() * backends.size());
      }
      all.addAll(rows);
      sections.add(new Section(trial.name(), "", COLUMNS, rows));
      if (sections.size() > trials.size() - 4) {
        figures.add(convergence);
      }
    }
    Section kernels = kernels();
    sections.add(kernels);
    String summary =
        "Metric "
            + stiefel.metric()
            + ", tolerance "
            + stiefel.tolerance()
            + ". ms is the best warm time of log; error is against the planted velocity;"
            + " disagreement is the largest gap to another backend's.";
    return new Document(
        "stiefel compare",
        summary,
        sections,
        figures,
        Json.object(
            "beta",
            stiefel.metric().beta(),
            "tolerance",
            stiefel.tolerance(),
            "results",
            all,
            "kernels",
            kernels.rows()));
  }

  /** Lets the JIT see every method on every backend, or the first cells would look slow. */
  private void warmUp() {
    Trial small = Trial.builtIn(stiefel, 0).get(0);
    methods.forEach(
        method ->
            backends.forEach(
                backend ->
                    Cell.measure(
                        stiefel.withMethod(method).withBackend(backend), small, timeLimit)));
  }

  private List<Map<String, Object>> rows(Trial trial, LogMethod method, Figure convergence) {
    Stiefel settings = stiefel.withMethod(method);
    List<Cell> cells =
        backends.stream()
            .map(backend -> Cell.measure(settings.withBackend(backend), trial, timeLimit))
            .toList();
    List<Backend> solved =
        IntStream.range(0, cells.size())
            .filter(i -> cells.get(i).geodesic() != null)
            .mapToObj(backends::get)
            .toList();
    Map<String, Double> gaps =
        solved.size() > 1
            ? Accuracy.disagreement(settings, solved, trial.x(), trial.y())
            : Map.of();
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      Cell cell = cells.get(i);
      String backend = backends.get(i).name();
      Geodesic geodesic = cell.geodesic();
      Report report = cell.report();
      Matrix planted = trial.planted();
      rows.add(
          Json.object(
              "pair",
              trial.name(),
              "n",
              trial.x().rows(),
              "p",
              trial.x().columns(),
              "method",
              method.name(),
              "backend",
              backend,
              "status",
              cell.status(),
              "milliseconds",
              cell.milliseconds(),
              "iterations",
              report == null ? (Object) Double.NaN : (Object) report.iterations(),
              "distance",
              geodesic == null ? Double.NaN : geodesic.length(),
              "residual",
              report == null ? Double.NaN : report.residual(),
              "error",
              geodesic == null || planted == null
                  ? Double.NaN
                  : geodesic.velocity().matrix().minus(planted).norm(),
              "disagreement",
              gaps.getOrDefault(backend, Double.NaN)));
      if (i == 0 && report != null) {
        convergence.addHistory(method.name(), report.history());
      }
      if (trial.showsGrowth() && i == 0) {
        byMethod.add(method.name(), trial.x().columns(), cell.milliseconds());
      }
      if (trial.showsGrowth() && method.equals(methods.get(0))) {
        byBackend.add(backend, trial.x().columns(), cell.milliseconds());
      }
    }
    return rows;
  }

  private Section kernels() {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Backend backend : backends) {
      Map<String, Object> row = Json.object("backend", backend.name());
      row.putAll(Accuracy.kernelErrors(backend));
      rows.add(row);
    }
    List<Column> columns =
        rows.get(0).keySet().stream()
            .map(key -> new Column(key, key, key.equals("backend") ? "" : "%.1e"))
            .toList();
    return new Section("Relative error of each kernel, at order 96", "", columns, rows);
  }
}
