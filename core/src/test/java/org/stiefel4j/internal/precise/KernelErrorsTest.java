package org.stiefel4j.internal.precise;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Backends;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.MatrixExponential;
import org.stiefel4j.linalg.Schur;
import org.stiefel4j.linalg.SylvesterSolver;

class KernelErrorsTest {
  private static final Backend SOUND = Backends.named("ejml");

  /** Passes on every call, and lets the result of one be changed. */
  private static <T> T spoilt(
      Class<T> type, T sound, String name, BiFunction<Object, Object[], Object> fault) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              Object result = method.invoke(sound, arguments);
              if (result instanceof SylvesterSolver solver) {
                return spoilt(SylvesterSolver.class, solver, name, fault);
              }
              if (result instanceof MatrixExponential exponential) {
                return spoilt(MatrixExponential.class, exponential, name, fault);
              }
              String own =
                  method.getName()
                      + (arguments == null
                          ? ""
                          : "/" + arguments.length + (arguments[0] instanceof Schur ? "s" : ""));
              return own.equals(name) ? fault.apply(result, arguments) : result;
            }));
  }

  /** Adds the error to one entry of one output, and only at one order. */
  private static Object plant(Object result, Object[] arguments, int output, int order) {
    try {
      RecordComponent[] parts = result == null ? null : result.getClass().getRecordComponents();
      Object chosen =
          result == null
              ? arguments[5]
              : parts == null ? result : parts[output].getAccessor().invoke(result);
      double[] entries = chosen instanceof MatrixBuffer matrix ? matrix.data() : (double[]) chosen;
      if (entries.length == (chosen instanceof MatrixBuffer ? order * order : order)) {
        entries[entries.length - 2] += 1e-9 * Buffers.row(entries).maxAbs();
      }
      return result;
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "exponential,of/1,1",
    "skew,skewExponentialMinusIdentity/2,1",
    "sylvester,solve/3,1",
    "sylvester,solve/3s,1",
    "qr,qr/1,2",
    "eigen,symmetricEigen/1,2",
    "eigen,symmetricEigenvalues/1,1",
    "product,multiply/6,1",
    "product,multiply/3,1",
    "product,multiplyRoughly/6,1",
    "svd,svd/1,3",
    "solve,solve/2,1",
    "schur,schur/1,2",
    "hermitian,hermitianEigen/1,2",
    "cholesky,inverseCholesky/1,1"
  })
  void anErrorInAnyOutputShowsUnderItsKernelAlone(String kernel, String method, int outputs) {
    for (int k = 0; k < outputs; k++) {
      for (int order : new int[] {6, 96}) {
        int output = k;
        KernelErrors.of(
                spoilt(
                    Backend.class,
                    SOUND,
                    method,
                    (result, arguments) -> plant(result, arguments, output, order)))
            .forEach(
                (name, error) ->
                    assertThat(error > 1e-12)
                        .as("%s is %s for output %s", name, error, output)
                        .isEqualTo(name.equals(kernel)));
      }
    }
  }

  @Test
  void aKernelThatThrowsOrGivesNonsenseFailsAlone() {
    List<BiFunction<Object, Object[], Object>> faults =
        List.of(
            (result, arguments) -> null,
            (result, arguments) -> MatrixBuffer.zeros(1, 1),
            (result, arguments) -> ((MatrixBuffer) result).scale(Double.NaN),
            (result, arguments) -> {
              throw new UnsatisfiedLinkError();
            });
    for (var fault : faults) {
      KernelErrors.of(spoilt(Backend.class, SOUND, "solve/2", fault))
          .forEach((name, error) -> assertThat(error.isNaN()).isEqualTo(name.equals("solve")));
    }
  }

  @Test
  void theSharedKernelsAreThoseThatABackendLeavesAlone() {
    assertThat(KernelErrors.portable(Backends.named("netlib")))
        .containsExactly("exponential", "skew", "hermitian");
    assertThat(KernelErrors.portable(SOUND)).contains("sylvester", "schur");
  }
}
