package org.stiefel4j.backend.netlib;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.bytedeco.openblas.presets.openblas_nolapack;
import org.stiefel4j.linalg.ThreadLimit;

/** Holds OpenBLAS to one thread while any limit is open; its threaded products share one lock. */
final class OpenBlasThreads {
  private static final AtomicInteger LIMITS = new AtomicInteger();
  private static boolean broken;

  private OpenBlasThreads() {}

  static boolean isLimited() {
    return LIMITS.get() > 0;
  }

  static ThreadLimit limit() {
    change(1);
    AtomicBoolean open = new AtomicBoolean(true);
    return () -> {
      if (open.getAndSet(false)) {
        change(-1);
      }
    };
  }

  private static synchronized void change(int step) {
    int limits = LIMITS.addAndGet(step);
    if (!broken && limits == Math.max(step, 0) && BundledOpenBlas.isVisible()) {
      try {
        openblas_nolapack.blas_set_num_threads(limits == 0 ? usualCount() : 1);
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
