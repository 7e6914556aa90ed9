package org.stiefel4j.backend.netlib;

import dev.ludovic.netlib.lapack.LAPACK;
import java.util.List;
import org.netlib.util.intW;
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

  private final LAPACK lapack;
  private final boolean isSettable;
  private int raised;

  OpenBlasThreads(LAPACK lapack) {
    this.lapack = lapack;
    isSettable = set(1);
  }

  /** Tells whether OpenBLAS runs on one thread, unless it is raised. */
  boolean isHeld() {
    return isSettable || ASKED == 1;
  }

  /** Lets OpenBLAS use its usual threads until the result is closed. */
  synchronized ThreadLimit raise() {
    if (raised++ == 0) {
      set(USUAL);
    }
    return this::lower;
  }

  private synchronized void lower() {
    if (--raised == 0) {
      set(1);
    }
  }

  /**
   * netlib binds no setter, so in our copy the name of LAPACK's version query leads to it. This
   * returns false if the call reached a true version query, which fills in every argument.
   */
  private boolean set(int count) {
    intW minor = new intW(-1);
    lapack.ilaver(new intW(count), minor, new intW(-1));
    return minor.val < 0;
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
