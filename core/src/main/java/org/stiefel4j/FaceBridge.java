package org.stiefel4j;

import java.io.Serializable;
import java.util.function.Supplier;
import org.stiefel4j.internal.bridge.Bridge;
import org.stiefel4j.internal.samples.Loss;
import org.stiefel4j.internal.samples.Samples;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.internal.statistics.KMeans;
import org.stiefel4j.linalg.Backend;

/** The face's end of the {@link Bridge}. */
final class FaceBridge extends Bridge {
  @Override
  public Serializable settingsOf(Stiefel stiefel) {
    return stiefel.settings();
  }

  @Override
  public Stiefel restored(Backend backend, Serializable settings) {
    return new Stiefel(backend, null, (Settings) settings);
  }

  @Override
  public Space space(Stiefel stiefel) {
    return stiefel.space();
  }

  @Override
  public Center center(Stiefel stiefel, Samples samples, Loss loss) {
    return stiefel.statistics().center(samples, loss);
  }

  @Override
  public Frame mean(Stiefel stiefel, Samples samples) {
    return stiefel.wrap(
        stiefel.solving(() -> stiefel.statistics().search(samples, new Loss.Squares())).frame());
  }

  @Override
  public KMeans.Partition kMeans(Stiefel stiefel, Samples samples, int k, long seed) {
    return stiefel.statistics().kMeans(samples, k, seed);
  }

  @Override
  public <T> T solving(Stiefel stiefel, Supplier<T> work) {
    return stiefel.solving(work);
  }
}
