package org.stiefel4j.conformance;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/** Rules 5.x: what holds for every kernel. */
final class ContractRules {
  static final List<Rule> ALL =
      List.of(
          new Rule(
              "5.1",
              "Inputs are left untouched, and results are the caller's own",
              ContractRules::untouched),
          new Rule("5.2", "Non-finite entries are refused", ContractRules::nonFinite),
          new Rule("5.3", "Shapes that do not fit are refused", ContractRules::shapes),
          new Rule("5.4", "Concurrent callers get what one caller gets", ContractRules::concurrent),
          new Rule(
              "5.5",
              "The backend describes itself",
              backend ->
                  Truth.require(
                      !backend.name().isBlank()
                          && !backend.version().isBlank()
                          && !backend.description().isBlank(),
                      "a blank name, version or description")),
          new Rule(
              "5.6",
              "An interrupt neither stops a kernel nor is lost in it",
              ContractRules::interrupted));

  private static final int THREADS = 4;

  private ContractRules() {}

  /** Returns each kernel that checks its input, as a function of one square argument. */
  private static Map<String, UnaryOperator<MatrixBuffer>> kernels(Backend backend) {
    UnaryOperator<MatrixBuffer> regular = a -> MatrixBuffer.identity(a.rows(), a.rows()).scale(50);
    Map<String, UnaryOperator<MatrixBuffer>> kernels = new LinkedHashMap<>();
    kernels.put("qr", a -> backend.qr(a).r());
    kernels.put("svd", a -> backend.svd(a).u());
    kernels.put("eigen", a -> backend.symmetricEigen(a).vectors());
    kernels.put("schur", a -> backend.schur(a).t());
    kernels.put("exponential", a -> backend.exponential().of(a));
    kernels.put("solve, A", a -> backend.solve(a, regular.apply(a)));
    kernels.put("solve, B", a -> backend.solve(regular.apply(a), a));
    kernels.put(
        "sylvester, A", a -> backend.sylvester().solve(a, regular.apply(a), regular.apply(a)));
    kernels.put(
        "sylvester, B", a -> backend.sylvester().solve(regular.apply(a), a, regular.apply(a)));
    kernels.put(
        "sylvester, C", a -> backend.sylvester().solve(regular.apply(a), regular.apply(a), a));
    return kernels;
  }

  private static Map<String, UnaryOperator<MatrixBuffer>> withProduct(Backend backend) {
    Map<String, UnaryOperator<MatrixBuffer>> kernels = kernels(backend);
    kernels.put("multiply", a -> backend.multiply(Transpose.BOTH, a, a));
    return kernels;
  }

  private static void untouched(Backend backend) {
    for (int n : List.of(1, 2, 9, 66)) {
      withProduct(backend)
          .forEach(
              (name, kernel) -> {
                MatrixBuffer a = SampleMatrices.gaussian(n, n, 1);
                MatrixBuffer first = kernel.apply(a);
                MatrixBuffer kept = first.copy();
                kernel.apply(SampleMatrices.gaussian(n, n, 2)).scale(0);
                Truth.near(first, kept, 0, name + " reused its result");
                first.scale(Double.NaN);
                Truth.near(
                    a,
                    SampleMatrices.gaussian(n, n, 1),
                    0,
                    name + " changed or returned its input");
              });
    }
  }

  private static void nonFinite(Backend backend) {
    for (int n : List.of(1, 5, 66)) {
      for (double bad : new double[] {Double.NaN, Double.NEGATIVE_INFINITY}) {
        MatrixBuffer a = SampleMatrices.gaussian(n, n, 1);
        a.set(n - 1, n / 2, bad);
        kernels(backend)
            .forEach(
                (name, kernel) ->
                    Truth.refuses(
                        IllegalArgumentException.class,
                        () -> kernel.apply(a).norm(),
                        name + " on " + bad));
      }
    }
  }

  private static void shapes(Backend backend) {
    kernels(backend)
        .forEach(
            (name, kernel) -> {
              if (!Set.of("qr", "svd", "solve, B").contains(name)) {
                Truth.refuses(
                    IllegalArgumentException.class,
                    () -> kernel.apply(SampleMatrices.gaussian(3, 2, 1)).norm(),
                    name + " on 3×2");
              }
            });
    Truth.refuses(
        IllegalArgumentException.class,
        () -> backend.solve(MatrixBuffer.identity(3, 3), MatrixBuffer.zeros(2, 1)),
        "a short right side");
  }

  /**
   * The solver looks at the flag between kernels, and needs their workers gone when they return.
   */
  private static void interrupted(Backend backend) {
    withProduct(backend)
        .forEach(
            (name, kernel) -> {
              int order =
                  name.equals("multiply") || name.equals("qr") || name.startsWith("solve")
                      ? 270
                      : 66;
              MatrixBuffer a = SampleMatrices.gaussian(order, order, 1);
              MatrixBuffer calm = kernel.apply(a);
              Thread.currentThread().interrupt();
              try {
                Truth.near(
                    kernel.apply(a), calm, 1e-9 * calm.norm(), name + " on an interrupted thread");
                Truth.require(
                    Thread.currentThread().isInterrupted(), name + " cleared the interrupt flag");
              } catch (RuntimeException e) {
                throw new AssertionError(name + " failed on an interrupted thread", e);
              } finally {
                Thread.interrupted();
              }
            });
  }

  private static void concurrent(Backend backend) {
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      withProduct(backend)
          .forEach(
              (name, kernel) -> {
                List<MatrixBuffer> inputs =
                    IntStream.range(0, 6 * THREADS)
                        .mapToObj(
                            i ->
                                SampleMatrices.gaussian(
                                    i % 6 == 0 ? 66 : 24, i % 6 == 0 ? 66 : 24, i))
                        .toList();
                List<MatrixBuffer> alone = inputs.stream().map(kernel).toList();
                List<CompletableFuture<MatrixBuffer>> together =
                    inputs.stream()
                        .map(a -> CompletableFuture.supplyAsync(() -> kernel.apply(a), pool))
                        .toList();
                for (int i = 0; i < inputs.size(); i++) {
                  Truth.near(
                      together.get(i).join(),
                      alone.get(i),
                      1e-9 * alone.get(i).norm(),
                      name + " under concurrent callers");
                }
              });
    } finally {
      pool.shutdownNow();
    }
  }
}
