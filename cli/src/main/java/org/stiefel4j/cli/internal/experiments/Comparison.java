package org.stiefel4j.cli.internal.experiments;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Accuracy;
import org.stiefel4j.Contender;
import org.stiefel4j.Geodesic;
import org.stiefel4j.GeodesicException;
import org.stiefel4j.LogMethod;
import org.stiefel4j.Progress;
import org.stiefel4j.Report;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.cli.internal.output.Json;
import org.stiefel4j.cli.internal.report.Column;
import org.stiefel4j.cli.internal.report.Document;
import org.stiefel4j.cli.internal.report.Figure;
import org.stiefel4j.cli.internal.report.Section;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;

/** Every chosen backend by every chosen method, on each pair. */
public final class Comparison {
  private static final List<Column> COLUMNS =
      List.of(
          Column.text("method", "method"),
          Column.text("backend", "backend"),
          new Column("milliseconds", "ms", "%.3f"),
          new Column("kernelCalls", "calls", "%d"),
          new Column("iterations", "updates", "%d"),
          new Column("distance", "length", "%.5f"),
          new Column("residual", "residual", "%.0e"),
          new Column("error", "error", "%.0e"),
          new Column("disagreement", "gap", "%.0e"));

  private static final String IDLE = "no backend";

  private final Stiefel stiefel;
  private final List<Backend> backends;
  private final List<LogMethod> methods;
  private final List<Trial> trials;
  private final Duration timeLimit;
  private final Figure byMethod;
  private final Figure byBackend;

  public Comparison(
      Stiefel stiefel,
      List<Backend> backends,
      List<LogMethod> methods,
      List<Trial> trials,
      Duration timeLimit) {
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
    Figure byBoth =
        Figure.categories(
            "Time by method and backend", "milliseconds", Lists.map(methods, LogMethod::name));
    if (trials.size() == 1) {
      figures = new ArrayList<>(List.of(byBoth));
    }
    for (Trial trial : trials) {
      Figure convergence = Figure.convergence("Convergence on " + trial.name());
      List<Map<String, Object>> rows = new ArrayList<>();
      Set<String> remarks = new LinkedHashSet<>();
      for (LogMethod method : methods) {
        rows.addAll(rows(trial, method, convergence, byBoth, remarks));
        progress.update(
            (long) all.size() + rows.size(),
            (long) trials.size() * methods.size() * backends.size());
      }
      all.addAll(rows);
      sections.add(section(trial, rows, remarks));
      if (sections.size() > trials.size() - 4) {
        figures.add(convergence);
      }
    }
    List<Map<String, Object>> kernels = kernels(sections);
    String summary =
        "Metric "
            + stiefel.metric()
            + ", tolerance "
            + stiefel.tolerance()
            + ". ms is the best warm time of log, which called the backend so often. The last"
            + " columns are from a run that gave it every kernel: error is against "
            + (trials.size() == 1 ? "a 30-digit reference" : "the known velocity")
            + ", and gap is the largest distance to another backend's velocity.";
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
            kernels));
  }

  /** Shows the columns that have a value, and the reasons for failures below them. */
  private static Section section(Trial trial, List<Map<String, Object>> rows, Set<String> remarks) {
    return new Section(
        trial.name(),
        Stream.concat(
                rows.stream()
                    .filter(row -> !"ok".equals(row.get("status")))
                    .map(
                        row ->
                            row.get("method") + onWhich(row, rows) + " " + row.get("status") + "."),
                remarks.stream())
            .distinct()
            .collect(Collectors.joining("\n")),
        Lists.filter(COLUMNS, column -> rows.stream().anyMatch(column::hasValue)),
        Lists.map(rows, row -> shown(row, rows)));
  }

  /** Names the backend of a failure, unless the method fails in that way on all of them. */
  private static String onWhich(Map<String, Object> row, List<Map<String, Object>> rows) {
    return rows.stream()
            .filter(one -> Objects.equals(one.get("method"), row.get("method")))
            .allMatch(one -> Objects.equals(one.get("status"), row.get("status")))
        ? ""
        : " on " + row.get("backend");
  }

  /** Times of the same loops differ only by noise, so all but the first are left out. */
  private static Map<String, Object> shown(
      Map<String, Object> row, List<Map<String, Object>> rows) {
    Map<String, Object> shown = new LinkedHashMap<>(row);
    Predicate<Map<String, Object>> idle = one -> Long.valueOf(0).equals(one.get("kernelCalls"));
    List<Map<String, Object>> same =
        Lists.filter(rows, one -> Objects.equals(one.get("method"), row.get("method")));
    if (same.stream().allMatch(idle) && same.indexOf(row) > 0) {
      shown.remove("milliseconds");
    }
    return shown;
  }

  private static boolean isIdle(List<Contender> cells) {
    return cells.stream().allMatch(cell -> cell.geodesic().isPresent() && cell.kernelCalls() == 0);
  }

  private double errorOf(Tangent velocity, Trial trial) {
    Matrix planted = trial.planted();
    if (planted != null) {
      return velocity.matrix().minus(planted).norm();
    }
    return trials.size() == 1 ? Accuracy.error(stiefel, velocity, trial.y()) : Double.NaN;
  }

  /** Lets the JIT see every method on every backend, or the first cells would look slow. */
  private void warmUp() {
    Stiefel plain = Stiefel.create(stiefel.backend()).withMetric(stiefel.metric());
    Trial small = Trial.builtIn(plain, 0).get(0);
    Contender.compare(plain, methods, backends, small.x(), small.y(), timeLimit);
  }

  private static String status(Throwable failure) {
    if (failure instanceof TimeoutException) {
      return "stopped at the time limit";
    }
    return "failed: "
        + (failure instanceof OutOfMemoryError
            ? "out of memory"
            : String.valueOf(failure.getMessage())
                .replaceFirst("^The method \\S+ found no geodesic: ", "")
                .replaceFirst("\\. [A-Z].*", ""));
  }

  private List<Map<String, Object>> rows(
      Trial trial, LogMethod method, Figure convergence, Figure byBoth, Set<String> remarks) {
    List<Contender> cells =
        Contender.compare(stiefel, List.of(method), backends, trial.x(), trial.y(), timeLimit);
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      Contender cell = cells.get(i);
      String backend = backends.get(i).name();
      double milliseconds = cell.seconds() * 1e3;
      boolean idle = isIdle(cells);
      if (!idle || i == 0) {
        byBoth.add(idle ? IDLE : backend, methods.indexOf(method), milliseconds);
      }
      Report report =
          cell.failure().orElse(null) instanceof GeodesicException failure
              ? failure.report()
              : cell.geodesic().map(Geodesic::report).orElse(null);
      rows.add(row(trial, cell, report));
      if (cell.geodesic().isPresent() && cell.onTrial().isEmpty()) {
        remarks.add(method + " found no geodesic when " + backend + " got every kernel.");
      }
      if (idle) {
        remarks.add(
            method + " never called the backend, so the choice makes no difference to it here.");
      }
      if (i == 0 && report != null) {
        convergence.addHistory(method.name(), report.history());
      }
      if (trial.showsGrowth() && i == 0) {
        byMethod.add(method.name(), trial.x().columns(), milliseconds);
      }
      if (trial.showsGrowth() && method.equals(methods.get(0)) && !idle) {
        byBackend.add(backend, trial.x().columns(), milliseconds);
      }
    }
    return rows;
  }

  private Map<String, Object> row(Trial trial, Contender cell, @Nullable Report report) {
    Geodesic geodesic = cell.geodesic().orElse(null);
    return Json.object(
        "pair",
        trial.name(),
        "n",
        trial.x().rows(),
        "p",
        trial.x().columns(),
        "method",
        cell.settings().method().name(),
        "backend",
        cell.settings().backend().name(),
        "status",
        cell.failure().map(Comparison::status).orElse("ok"),
        "milliseconds",
        cell.seconds() * 1e3,
        "iterations",
        report == null ? (Object) Double.NaN : (Object) report.iterations(),
        "distance",
        geodesic == null ? Double.NaN : geodesic.length(),
        "residual",
        report == null ? Double.NaN : report.residual(),
        "error",
        cell.onTrial().map(tried -> errorOf(tried.velocity(), trial)).orElse(Double.NaN),
        "disagreement",
        cell.disagreement(),
        "kernelCalls",
        geodesic == null ? (Object) Double.NaN : (Object) cell.kernelCalls());
  }

  /** Adds the table of the kernels, and returns its figures. */
  private List<Map<String, Object>> kernels(List<Section> sections) {
    List<Map<String, Object>> rows = new ArrayList<>();
    Map<String, Map<String, Object>> shown = new LinkedHashMap<>();
    List<String> remarks =
        new ArrayList<>(
            List.of("* The backend has no such routine, and uses the shared portable one."));
    for (Backend backend : backends) {
      List<String> portable = Accuracy.portableKernels(backend);
      Map<String, Object> row = Json.object("backend", backend.name());
      Accuracy.kernelErrors(backend)
          .forEach(
              (kernel, error) -> {
                row.put(kernel, error);
                shown
                    .computeIfAbsent(kernel, name -> Json.object("kernel", name))
                    .put(
                        backend.name(),
                        (error.isNaN() ? "failed" : String.format(Locale.ROOT, "%.0e", error))
                            + (portable.contains(kernel) ? "*" : ""));
                if (error.isNaN()) {
                  remarks.add(
                      "On "
                          + backend.name()
                          + ", "
                          + kernel
                          + " threw an exception or gave no answer.");
                }
              });
      row.put("portable", portable);
      rows.add(row);
    }
    sections.add(
        new Section(
            "Relative error of each kernel, at orders 6, 34 and 96",
            String.join("\n", remarks),
            Stream.concat(Stream.of("kernel"), backends.stream().map(Backend::name))
                .map(key -> Column.text(key, key))
                .toList(),
            List.copyOf(shown.values())));
    return rows;
  }
}
