package org.stiefel4j.spark;

import java.util.Locale;
import java.util.function.BiFunction;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.stiefel4j.Alignment;
import org.stiefel4j.Metric;
import org.stiefel4j.Stiefel;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * Registers the SQL functions in every session, when it is named in {@code spark.sql.extensions}.
 * The settings are {@code spark.stiefel4j.backend}, {@code .metric}, {@code .align} and {@code
 * .tolerance}, which are read at a session's first query.
 */
public final class StiefelExtensions extends AbstractFunction1<SparkSessionExtensions, BoxedUnit> {
  /** Spark calls this. */
  public StiefelExtensions() {}

  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    // A rule's builder is the one hook that gets the session, and has one signature in all
    // versions.
    extensions.injectCheckRule(
        session -> {
          StiefelSpark.of(configured(session)).registerFunctions(session);
          return plan -> BoxedUnit.UNIT;
        });
    return BoxedUnit.UNIT;
  }

  private static Stiefel configured(SparkSession session) {
    Stiefel stiefel = Stiefel.create();
    stiefel = changed(stiefel, session, "backend", Stiefel::withBackend);
    stiefel = changed(stiefel, session, "metric", (base, text) -> base.withMetric(metric(text)));
    stiefel =
        changed(
            stiefel,
            session,
            "align",
            (base, text) -> base.withAlignment(Alignment.valueOf(text.toUpperCase(Locale.ROOT))));
    return changed(
        stiefel,
        session,
        "tolerance",
        (base, text) -> base.withTolerance(Double.parseDouble(text)));
  }

  private static Metric metric(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "canonical" -> Metric.canonical();
      case "euclidean" -> Metric.euclidean();
      default -> Metric.beta(Double.parseDouble(text));
    };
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
