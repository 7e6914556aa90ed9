package org.stiefel4j.backend.netlib;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Runs native routines that would overflow the caller's stack, which kills the JVM. */
final class DeepStack {
  /** Four times what OpenBLAS's threaded LU was seen to need; untouched pages cost nothing. */
  private static final long STACK_BYTES = 64L << 20;

  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(null, task, "stiefel4j-lapack", STACK_BYTES);
            thread.setDaemon(true);
            return thread;
          });

  private DeepStack() {}

  /** Waits even if interrupted, since native code cannot be stopped; the flag stays set. */
  static void run(Runnable routine) {
    try {
      CompletableFuture.runAsync(routine, THREADS).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
