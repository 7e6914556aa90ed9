package org.stiefel4j;

import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

final class Fixtures {
  static final Stiefel STIEFEL = Stiefel.create();

  private Fixtures() {}

  static Stream<Stiefel> backends() {
    return Stream.of("ejml", "ojalgo", "netlib").map(STIEFEL::withBackend);
  }

  static Stream<Stiefel> metrics() {
    return DoubleStream.of(0.2, 0.5, 1, 1.7)
        .mapToObj(beta -> STIEFEL.withMetric(Metric.beta(beta)));
  }

  /** Returns the real and imaginary parts, so that one test serves both fields. */
  static Matrix parts(Frame a) {
    return a.complexMatrix().interleaved();
  }

  static Matrix parts(Tangent a) {
    return a.complexMatrix().interleaved();
  }

  static double gap(Frame a, Frame b) {
    return parts(a).minus(parts(b)).norm();
  }

  static double gap(Tangent a, Tangent b) {
    return parts(a).minus(parts(b)).norm();
  }

  /** Returns how far the geodesic's velocity lands from its end. */
  static double miss(Stiefel stiefel, Geodesic geodesic) {
    return gap(stiefel.exp(geodesic.velocity()), geodesic.end());
  }

  static Matrix product(Matrix a, Matrix b) {
    return STIEFEL.backend().multiply(Transpose.NEITHER, a.toBuffer(), b.toBuffer()).toMatrix();
  }

  static ComplexMatrix product(ComplexMatrix a, ComplexMatrix b) {
    return ComplexMatrix.of(
        product(a.real(), b.real()).minus(product(a.imaginary(), b.imaginary())),
        product(a.real(), b.imaginary()).plus(product(a.imaginary(), b.real())));
  }

  /** Returns a frame times a change of its form, over the frame's own field. */
  static Frame changed(Stiefel stiefel, Frame frame, ComplexMatrix change) {
    ComplexMatrix form = product(frame.complexMatrix(), change);
    return frame.isComplex() ? stiefel.frame(form) : stiefel.frame(form.real());
  }

  /** Returns a random rotation, reflection or unitary change of each group of columns. */
  static ComplexMatrix turns(boolean complex, long seed, int... sizes) {
    int p = Arrays.stream(sizes).sum();
    Random random = new Random(seed);
    MatrixBuffer parts = MatrixBuffer.zeros(p, 2 * p);
    for (int b = 0, at = 0; b < sizes.length; at += sizes[b++]) {
      Frame turn =
          complex
              ? STIEFEL.randomComplexFrame(sizes[b], sizes[b], random)
              : STIEFEL.randomFrame(sizes[b], sizes[b], random);
      parts.setBlock(at, 2 * at, parts(turn).toBuffer());
    }
    return ComplexMatrix.ofInterleaved(parts.toMatrix());
  }

  static Frame frame(double[]... rows) {
    return STIEFEL.frame(Matrix.ofRows(rows));
  }

  static Frame flip(Frame x, int... columns) {
    MatrixBuffer signs = MatrixBuffer.identity(x.columns(), x.columns());
    for (int column : columns) {
      signs.set(column, column, -1);
    }
    return STIEFEL.frame(product(x.matrix(), signs.toMatrix()));
  }

  /** Returns frames at one distance from the centre, in seeded directions. */
  static List<Frame> around(Stiefel stiefel, Frame center, double radius, int count, long seed) {
    Random random = new Random(seed);
    return Stream.generate(() -> stiefel.exp(stiefel.randomTangent(center, random).times(radius)))
        .limit(count)
        .toList();
  }

  /** Draws a velocity as the paper's experiments do, from entries that are uniform on [0, 1). */
  static Tangent paperVelocity(Stiefel stiefel, int n, int p, double length, Random random) {
    Backend backend = stiefel.backend();
    MatrixBuffer x = backend.qr(MatrixBuffer.wrap(n, p, random.doubles(n * p).toArray())).q();
    MatrixBuffer square = MatrixBuffer.wrap(p, p, random.doubles(p * p).toArray());
    MatrixBuffer free = MatrixBuffer.wrap(n, p, random.doubles(n * p).toArray());
    MatrixBuffer inside =
        square
            .copy()
            .add(-1, square.transposed())
            .add(-1, backend.multiply(Transpose.LEFT, x, free));
    free.add(1, backend.multiply(Transpose.NEITHER, x, inside));
    Tangent direction = stiefel.project(stiefel.frame(x.toMatrix()), free.toMatrix());
    return direction.times(length / stiefel.norm(direction));
  }

  interface Watcher {
    void before(String method) throws Exception;
  }

  /** Returns the defaults on a backend that tells of each call before it makes it. */
  static Stiefel watched(Watcher watcher) {
    return STIEFEL.withBackend(
        (Backend)
            Proxy.newProxyInstance(
                Fixtures.class.getClassLoader(),
                new Class<?>[] {Backend.class},
                (proxy, method, arguments) -> {
                  if (!method.getName().equals("isNative")) {
                    watcher.before(method.getName());
                  }
                  return method.invoke(STIEFEL.backend(), arguments);
                }));
  }
}
