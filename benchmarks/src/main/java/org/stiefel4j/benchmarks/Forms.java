package org.stiefel4j.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/** Makes complex pairs, and other forms of frames, for the sweep and the tables. */
final class Forms {
  private Forms() {}

  /** Returns a real or complex frame times a real or complex square frame. */
  static Frame times(Stiefel stiefel, Frame frame, Frame change) {
    if (!frame.isComplex() && !change.isComplex()) {
      return stiefel.frame(product(stiefel, frame.matrix(), change.matrix()));
    }
    ComplexMatrix a = frame.complexMatrix();
    ComplexMatrix b = change.complexMatrix();
    return stiefel.frame(
        ComplexMatrix.of(
            product(stiefel, a.real(), b.real())
                .minus(product(stiefel, a.imaginary(), b.imaginary())),
            product(stiefel, a.real(), b.imaginary())
                .plus(product(stiefel, a.imaginary(), b.real()))));
  }

  private static Matrix product(Stiefel stiefel, Matrix a, Matrix b) {
    return stiefel.backend().multiply(Transpose.NEITHER, a.toBuffer(), b.toBuffer()).toMatrix();
  }

  /** Returns a frame with each group of columns turned at random, or only about half of them. */
  static Frame turned(
      Stiefel stiefel, Frame frame, List<Integer> sizes, boolean all, RandomGenerator random) {
    int p = frame.columns();
    MatrixBuffer real = MatrixBuffer.identity(p, p);
    MatrixBuffer imaginary = MatrixBuffer.zeros(p, p);
    int at = 0;
    for (int size : sizes) {
      if (all || random.nextBoolean()) {
        Frame turn =
            frame.isComplex()
                ? stiefel.randomComplexFrame(size, size, random)
                : stiefel.randomFrame(size, size, random);
        real.setBlock(at, at, turn.complexMatrix().real().toBuffer());
        imaginary.setBlock(at, at, turn.complexMatrix().imaginary().toBuffer());
      }
      at += size;
    }
    return times(
        stiefel,
        frame,
        frame.isComplex()
            ? stiefel.frame(ComplexMatrix.of(real.toMatrix(), imaginary.toMatrix()))
            : stiefel.frame(real.toMatrix()));
  }

  /** Returns sizes from one to three that add up to p. */
  static List<Integer> randomSizes(int p, RandomGenerator random) {
    List<Integer> sizes = new ArrayList<>();
    for (int left = p; left > 0; left -= sizes.get(sizes.size() - 1)) {
      sizes.add(1 + random.nextInt(Math.min(3, left)));
    }
    return sizes;
  }

  /** Multiplies each row of a real frame by a phase, which keeps every distance within a pair. */
  static Frame dressed(Stiefel stiefel, Frame frame, long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    MatrixBuffer parts = frame.complexMatrix().interleaved().toBuffer();
    for (int i = 0; i < parts.rows(); i++) {
      double phase = random.nextDouble(2 * Math.PI);
      for (int j = 0; j < parts.columns(); j += 2) {
        parts.set(i, j + 1, Math.sin(phase) * parts.get(i, j));
        parts.set(i, j, Math.cos(phase) * parts.get(i, j));
      }
    }
    return stiefel.frame(ComplexMatrix.ofInterleaved(parts.toMatrix()));
  }

  /** Returns how far a velocity, as a caller would read it and give it back, ends from a frame. */
  static double miss(Stiefel stiefel, Tangent v, Frame end) {
    Frame reached = stiefel.exp(v.isComplex() ? stiefel.tangent(v.base(), v.complexMatrix()) : v);
    return reached.complexMatrix().interleaved().minus(end.complexMatrix().interleaved()).norm();
  }
}
