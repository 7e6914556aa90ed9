package org.stiefel4j.spark;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.LogMethod;
import org.stiefel4j.Metric;
import org.stiefel4j.Stiefel;
import org.stiefel4j.internal.bridge.Bridge;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Backends;

/** A {@link Stiefel} in a form that travels to the executors. */
final class SentSettings implements Serializable {
  private static final long serialVersionUID = 1;

  private final String backend;
  private final Serializable settings;
  private transient @Nullable Stiefel stiefel;

  /** Keeps to one thread, since Spark already runs a task on each core. */
  SentSettings(Stiefel stiefel) {
    backend = stiefel.backend().name();
    settings = Bridge.of(stiefel).settingsOf(stiefel.withThreads(1));
    Metric metric = stiefel.metric();
    if (Bridge.of(stiefel).space(stiefel).algebra().mass() != null) {
      throw new IllegalArgumentException("A mass matrix cannot be used on Spark.");
    }
    // Here a wrong setting is an error; on an executor a try_ function would turn it into nulls.
    if (!stiefel.method().supports(metric)
        || !LogMethod.named(stiefel.method().name()).equals(stiefel.method())) {
      throw new IllegalArgumentException(
          "The method "
              + stiefel.method()
              + " cannot run on Spark under the "
              + metric
              + " metric. Use auto.");
    }
  }

  synchronized Stiefel stiefel() {
    if (stiefel == null) {
      Stiefel plain = Stiefel.create(Backends.named(backend));
      stiefel = Bridge.of(plain).restored(plain.backend(), settings);
    }
    return stiefel;
  }

  Space space() {
    return Bridge.of(stiefel()).space(stiefel());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SentSettings that
        && backend.equals(that.backend)
        && settings.equals(that.settings);
  }

  @Override
  public int hashCode() {
    return settings.hashCode();
  }
}
