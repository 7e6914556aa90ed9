package org.stiefel4j.spark;

import java.util.function.BiFunction;
import org.apache.spark.sql.SparkSession;
import org.stiefel4j.Metric;
import org.stiefel4j.Stiefel;

/** Reads the settings named {@code spark.stiefel4j.*}. */
final class SessionSettings {
  private SessionSettings() {}

  static Stiefel of(SparkSession session) {
    Stiefel stiefel = Stiefel.create();
    stiefel = changed(stiefel, session, "backend", Stiefel::withBackend);
    stiefel =
        changed(stiefel, session, "metric", (base, text) -> base.withMetric(Metric.named(text)));
    stiefel = changed(stiefel, session, "align", (base, text) -> base.withAlignmentNamed(text));
    return changed(
        stiefel,
        session,
        "tolerance",
        (base, text) -> base.withTolerance(Double.parseDouble(text)));
  }

  private static Stiefel changed(
      Stiefel stiefel,
      SparkSession session,
      String name,
      BiFunction<Stiefel, String, Stiefel> change) {
    String key = "spark.stiefel4j." + name;
    String text = session.conf().get(key, "").strip();
    try {
      return text.isEmpty() ? stiefel : change.apply(stiefel, text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(key + " cannot be '" + text + "': " + e.getMessage(), e);
    }
  }
}
