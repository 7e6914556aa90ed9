package org.stiefel4j.internal.dense;

import java.util.concurrent.atomic.LongAdder;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.MatrixExponential;
import org.stiefel4j.linalg.Qr;
import org.stiefel4j.linalg.Schur;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.SylvesterSolver;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.ThreadLimit;
import org.stiefel4j.linalg.Transpose;

/**
 * A backend whose calls are counted.
 *
 * @param takesAll whether it also gets the kernels that are too small to repay a call
 */
public record Watched(Backend inner, LongAdder calls, boolean takesAll) implements Backend {
  public Watched(Backend inner, boolean takesAll) {
    this(inner, new LongAdder(), takesAll);
  }

  private Backend called() {
    calls.increment();
    return inner;
  }

  @Override
  public String name() {
    return inner.name();
  }

  @Override
  public String version() {
    return inner.version();
  }

  @Override
  public boolean isNative() {
    return inner.isNative();
  }

  @Override
  public String description() {
    return inner.description();
  }

  @Override
  public ThreadLimit limitThreads() {
    return inner.limitThreads();
  }

  @Override
  public void multiply(
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    called().multiply(transpose, alpha, a, b, beta, c);
  }

  @Override
  public void multiplyRoughly(
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    called().multiplyRoughly(transpose, alpha, a, b, beta, c);
  }

  @Override
  public Qr qr(MatrixBuffer a) {
    return called().qr(a);
  }

  @Override
  public MatrixBuffer solve(MatrixBuffer a, MatrixBuffer b) {
    return called().solve(a, b);
  }

  @Override
  public SymmetricEigen symmetricEigen(MatrixBuffer a) {
    return called().symmetricEigen(a);
  }

  @Override
  public Svd svd(MatrixBuffer a) {
    return called().svd(a);
  }

  @Override
  public Schur schur(MatrixBuffer a) {
    return called().schur(a);
  }

  @Override
  public MatrixExponential exponential() {
    return called().exponential();
  }

  @Override
  public SylvesterSolver sylvester() {
    return called().sylvester();
  }
}
