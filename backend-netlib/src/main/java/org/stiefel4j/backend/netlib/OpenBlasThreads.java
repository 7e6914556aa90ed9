package org.stiefel4j.backend.netlib;

import java.util.List;
import org.bytedeco.openblas.presets.openblas_nolapack;
import org.stiefel4j.linalg.internal.ThreadLimits;

/** Holds OpenBLAS to one thread while any limit is open; its threaded products share one lock. */
final class OpenBlasThreads {
  static final ThreadLimits LIMITS = new ThreadLimits(OpenBlasThreads::apply);

  private static boolean broken;

  private OpenBlasThreads() {}

  private static void apply(boolean limited) {
    if (!broken && BundledOpenBlas.isVisible()) {
      try {
        openblas_nolapack.blas_set_num_threads(limited ? 1 : usualCount());
      } catch (LinkageError e) {
        // The limit is only a hint: the results are the same without it.
        broken = true;
      }
    }
  }

  /** OpenBLAS's own rule, since the binding cannot read the count back. */
  private static int usualCount() {
    int cores = Runtime.getRuntime().availableProcessors();
    for (String variable : List.of("OPENBLAS_NUM_THREADS", "GOTO_NUM_THREADS", "OMP_NUM_THREADS")) {
      String value = System.getenv(variable);
      if (value != null && value.matches("[1-9][0-9]{0,5}")) {
        return Math.min(cores, Integer.parseInt(value));
      }
    }
    return cores;
  }
}
