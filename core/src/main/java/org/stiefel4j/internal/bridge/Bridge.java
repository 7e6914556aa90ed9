package org.stiefel4j.internal.bridge;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Center;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.internal.samples.Loss;
import org.stiefel4j.internal.samples.Samples;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.internal.statistics.KMeans;
import org.stiefel4j.linalg.Backend;

/**
 * Lets the Spark module run core's algorithms on samples of its own. It is the one package that is
 * above the public face and not part of the API.
 */
public abstract class Bridge {
  private static @Nullable Bridge instance;

  /** Only the face has a subclass, which makes itself known when {@link Stiefel} is loaded. */
  protected Bridge() {}

  public static void register(Bridge bridge) {
    instance = bridge;
  }

  /** Takes an instance, as the proof that its class is loaded. */
  public static Bridge of(Stiefel stiefel) {
    requireNonNull(stiefel);
    return requireNonNull(instance);
  }

  /** Returns every setting but the backend and the mass, as one value that can be compared. */
  public abstract Serializable settingsOf(Stiefel stiefel);

  public abstract Stiefel restored(Backend backend, Serializable settings);

  public abstract Space space(Stiefel stiefel);

  public abstract Center center(Stiefel stiefel, Samples samples, Loss loss);

  /** Spares the passes that the evidence would take. */
  public abstract Frame mean(Stiefel stiefel, Samples samples);

  public abstract KMeans.Partition kMeans(Stiefel stiefel, Samples samples, int k, long seed);

  /** Runs work, and turns its failures into public exceptions. */
  public abstract <T> T solving(Stiefel stiefel, Supplier<T> work);
}
