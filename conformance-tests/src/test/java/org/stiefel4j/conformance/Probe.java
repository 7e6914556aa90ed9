package org.stiefel4j.conformance;

import dev.ludovic.netlib.blas.BLAS;
import java.util.Locale;
import java.util.concurrent.FutureTask;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.stiefel4j.LogMethod;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.BackendProvider;
import org.stiefel4j.linalg.Backends;

/** The program that forked JVMs run. */
public final class Probe {
  private Probe() {}

  public static void main(String[] arguments) throws Exception {
    if (Boolean.getBoolean("preloaded")) {
      Logger quiet = Logger.getLogger("dev.ludovic.netlib");
      quiet.setLevel(Level.OFF);
      BLAS.getInstance();
    }
    Stiefel stiefel;
    try {
      stiefel = Stiefel.create();
    } catch (IllegalStateException e) {
      System.out.print("refused: " + e.getMessage());
      return;
    }
    int n = Integer.getInteger("n", 30);
    Stiefel solver = stiefel.withMethod(LogMethod.ssaf()).withTolerance(1e-5);
    FutureTask<Double> distance =
        new FutureTask<>(
            () -> {
              Tangent v = solver.randomTangent(solver.randomFrame(n, n / 3, 1), 2);
              return solver.distance(v.base(), solver.exp(v));
            });
    new Thread(distance).start();
    System.out.printf(
        Locale.ROOT,
        "%s %.4f %s %s",
        stiefel.backend().name(),
        distance.get(),
        stiefel.backend().description(),
        Backends.failures());
  }

  /** Outranks every real backend, and then fails. */
  public static final class Broken implements BackendProvider {
    @Override
    public String name() {
      return "broken";
    }

    @Override
    public int priority() {
      return 1000;
    }

    @Override
    public Backend create() {
      throw new UnsatisfiedLinkError("no such library");
    }
  }
}
