package org.stiefel4j.conformance;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Backends;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.MatrixExponential;
import org.stiefel4j.linalg.Qr;
import org.stiefel4j.linalg.Schur;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.SylvesterSolver;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.Transpose;

/** Each fault is planted in a sound backend, and the rule meant for it must object. */
class WrongBackendsTest {
  private static final Backend SOUND = Backends.named("ejml");

  private record Fault(
      String rule, String what, String method, Function<Object[], Object> behaviour) {
    @Override
    public String toString() {
      return rule + " " + what;
    }
  }

  private static MatrixBuffer first(Object[] arguments) {
    return (MatrixBuffer) arguments[0];
  }

  private static MatrixBuffer single(MatrixBuffer a) {
    Arrays.setAll(a.data(), i -> (float) a.data()[i]);
    return a;
  }

  static Stream<Fault> kernelFaults() {
    return Stream.of(
        new Fault(
            "5.6",
            "clears the interrupt flag",
            "qr",
            a -> {
              Thread.interrupted();
              return SOUND.qr(first(a));
            }),
        new Fault(
            "1.1",
            "ignores beta",
            "multiply",
            a -> {
              SOUND.multiply(
                  (Transpose) a[0],
                  (double) a[1],
                  (MatrixBuffer) a[2],
                  (MatrixBuffer) a[3],
                  0,
                  (MatrixBuffer) a[5]);
              return null;
            }),
        new Fault(
            "1.2",
            "multiplies old entries by zero",
            "multiply",
            a -> {
              SOUND.multiply(
                  (Transpose) a[0],
                  (double) a[1],
                  (MatrixBuffer) a[2],
                  (MatrixBuffer) a[3],
                  1,
                  ((MatrixBuffer) a[5]).scale((double) a[4]));
              return null;
            }),
        new Fault(
            "2.1",
            "gives a zero Q for a zero matrix",
            "qr",
            a -> {
              Qr qr = SOUND.qr(first(a));
              return first(a).norm() == 0 ? new Qr(qr.q().scale(0), qr.r()) : qr;
            }),
        new Fault(
            "2.2",
            "puts eigenvectors in rows",
            "symmetricEigen",
            a -> {
              SymmetricEigen eigen = SOUND.symmetricEigen(first(a));
              return new SymmetricEigen(eigen.values(), eigen.vectors().transposed());
            }),
        new Fault(
            "2.4",
            "leaves singular values ascending",
            "svd",
            a -> {
              Svd svd = SOUND.svd(first(a));
              Arrays.sort(svd.values());
              return svd;
            }),
        new Fault(
            "2.5",
            "calls any matrix its own Schur form",
            "schur",
            a ->
                new Schur(
                    MatrixBuffer.identity(first(a).rows(), first(a).rows()), first(a).copy())));
  }

  static Stream<Fault> equationFaults() {
    return Stream.of(
        new Fault(
            "3.1",
            "solves in single precision",
            "solve",
            a -> single(SOUND.solve(first(a), (MatrixBuffer) a[1]))),
        new Fault(
            "3.3",
            "perturbs a singular system",
            "solve",
            a -> SOUND.solve(first(a).copy().addToDiagonal(1e-6), (MatrixBuffer) a[1])),
        new Fault(
            "3.5",
            "perturbs a singular Sylvester equation",
            "sylvester",
            unused ->
                new SylvesterSolver() {
                  @Override
                  public MatrixBuffer solve(MatrixBuffer a, MatrixBuffer b, MatrixBuffer c) {
                    return SOUND.sylvester().solve(a.copy().addToDiagonal(1e-6), b, c);
                  }

                  @Override
                  public MatrixBuffer solve(Schur a, Schur b, MatrixBuffer c) {
                    return SOUND.sylvester().solve(a, b, c);
                  }
                }));
  }

  static Stream<Fault> contractFaults() {
    MatrixBuffer[] shared = new MatrixBuffer[1];
    Thread tester = Thread.currentThread();
    return Stream.of(
        new Fault(
            "4.1",
            "has a single-precision exponential",
            "exponential",
            unused -> (MatrixExponential) a -> single(SOUND.exponential().of(a))),
        new Fault(
            "5.1",
            "overwrites its input",
            "qr",
            a -> {
              Qr qr = SOUND.qr(first(a));
              first(a).scale(2);
              return qr;
            }),
        new Fault(
            "5.1",
            "reuses its output",
            "exponential",
            unused ->
                (MatrixExponential)
                    a -> {
                      shared[0] =
                          shared[0] == null || shared[0].rows() != a.rows() ? a.copy() : shared[0];
                      return shared[0].setBlock(0, 0, SOUND.exponential().of(a));
                    }),
        new Fault(
            "5.2",
            "lets NaN through",
            "exponential",
            unused ->
                (MatrixExponential)
                    a -> Double.isFinite(a.norm()) ? SOUND.exponential().of(a) : a.copy()),
        new Fault(
            "5.4",
            "works on one thread only",
            "exponential",
            unused ->
                (MatrixExponential)
                    a -> Thread.currentThread() == tester ? SOUND.exponential().of(a) : a.copy()),
        new Fault(
            "6.1",
            "has a slightly slow exponential",
            "exponential",
            unused -> (MatrixExponential) a -> SOUND.exponential().of(a.copy().scale(1 - 1e-11))));
  }

  @ParameterizedTest
  @MethodSource({"kernelFaults", "equationFaults", "contractFaults"})
  void isCaught(Fault fault) {
    Backend wrong =
        (Backend)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Backend.class},
                (proxy, method, arguments) -> {
                  try {
                    return method.getName().equals(fault.method())
                        ? fault.behaviour().apply(arguments)
                        : method.invoke(SOUND, arguments);
                  } catch (InvocationTargetException e) {
                    throw e.getCause();
                  }
                });
    Rule rule =
        Rule.all().stream()
            .filter(candidate -> candidate.number().equals(fault.rule()))
            .findFirst()
            .orElseThrow();
    assertThatThrownBy(() -> rule.check().accept(wrong)).isInstanceOf(AssertionError.class);
  }
}
