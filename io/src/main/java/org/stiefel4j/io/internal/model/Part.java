package org.stiefel4j.io.internal.model;

import java.util.function.DoubleSupplier;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * What a pass over a file takes of each number. A complex file is read twice, once for each part,
 * so that everything about layouts, labels and collections is the same as for a real one.
 */
public enum Part {
  /** The number itself, which must be real. */
  WHOLE,
  REAL,
  IMAGINARY;

  /** Ends a pass that takes only real numbers. */
  public static final class ComplexFound extends RuntimeException {
    private static final long serialVersionUID = 1;

    ComplexFound() {
      super(null, null, false, false);
    }
  }

  /** Returns how many numbers are still to be read for each entry, this pass included. */
  public int numbersLeft() {
    return this == REAL ? 2 : 1;
  }

  /** Returns 0 for the real part of complex numbers and 1 for the imaginary one. */
  public int index() {
    if (this == WHOLE) {
      throw new ComplexFound();
    }
    return this == REAL ? 0 : 1;
  }

  /** Returns this part of a real number; what is missing stays so. */
  public double of(double real) {
    return this == IMAGINARY && Double.isFinite(real) ? 0 : real;
  }

  /** Returns this part of real matrices. */
  public Contents of(Contents real) {
    return this != IMAGINARY
        ? real
        : real.mapped(a -> Sharing.freeze(MatrixBuffer.zeros(a.rows(), a.columns())));
  }

  /** Returns this part of complex numbers whose parts come in turn. */
  public DoubleSupplier ofPairs(DoubleSupplier parts) {
    int wanted = index();
    return () -> {
      double real = parts.getAsDouble();
      double imaginary = parts.getAsDouble();
      return wanted == 0 ? real : imaginary;
    };
  }

  /** Returns a complex variable, which a real pass does not count among the file's matrices. */
  public Node complexLeaf(Node.Reading<Contents> reading) {
    return this == WHOLE ? Nodes.COMPLEX : Node.Leaf.array(reading);
  }
}
