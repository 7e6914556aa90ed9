package org.stiefel4j.backend.netlib;

import java.util.List;
import org.bytedeco.openblas.presets.openblas_nolapack;
import org.stiefel4j.linalg.Parallel;
import org.stiefel4j.linalg.ThreadLimit;

/**
 * Holds the bundled OpenBLAS to one thread, except during a large factorisation. Its own threads
 * spin after every call, however small, and take a global lock; products are shared out by {@link
 * Parallel} instead.
 */
final class OpenBlasThreads {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /** The count that the environment gave OpenBLAS, or zero if it counted the machine's cores. */
  private static final int ASKED = askedCount();

  /** The launcher starts OpenBLAS on one thread, and says by this property that it may use all. */
  static final int USUAL =
      ASKED == 0 || Boolean.getBoolean("stiefel4j.openblas.allCores")
          ? CORES
          : Math.min(CORES, ASKED);

  /** The binding cannot read the count back, and is slow to load, so it is tracked here. */
  private static volatile int current = ASKED;

  private static volatile boolean broken;
  private static int raised;

  private OpenBlasThreads() {}

  /** Returns false if the count cannot be set. The first call may load the binding. */
  static boolean holdToOne() {
    if (current != 1 && !broken) {
      change(0);
    }
    return !broken;
  }

  /** Lets OpenBLAS use its usual threads until the result is closed. */
  static ThreadLimit raise() {
    change(1);
    return () -> change(-1);
  }

  private static synchronized void change(int step) {
    raised += step;
    int wanted = raised > 0 ? USUAL : 1;
    if (wanted != current && !broken) {
      try {
        openblas_nolapack.blas_set_num_threads(wanted);
        current = wanted;
      } catch (LinkageError e) {
        // OpenBLAS then keeps its own threads, and the results are as right as before.
        broken = true;
      }
    }
  }

  private static int askedCount() {
    for (String variable : List.of("OPENBLAS_NUM_THREADS", "GOTO_NUM_THREADS", "OMP_NUM_THREADS")) {
      String value = System.getenv(variable);
      if (value != null && value.matches("[1-9][0-9]{0,5}")) {
        return Integer.parseInt(value);
      }
    }
    return 0;
  }
}
