package org.stiefel4j.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.internal.Sharing;

/** An immutable dense matrix of complex numbers in double precision. */
public final class ComplexMatrix implements DenseMatrix {
  private final Matrix interleaved;

  private ComplexMatrix(Matrix interleaved) {
    this.interleaved = interleaved;
  }

  /** Joins a real and an imaginary part of one shape. */
  public static ComplexMatrix of(Matrix real, Matrix imaginary) {
    MatrixBuffer re = Sharing.view(real);
    MatrixBuffer im = Sharing.view(imaginary);
    if (re.rows() != im.rows() || re.columns() != im.columns()) {
      throw new IllegalArgumentException(
          "The real part is " + re + ", but the imaginary part is " + im + ".");
    }
    MatrixBuffer both = MatrixBuffer.zeros(re.rows(), 2 * re.columns());
    for (int i = 0; i < re.data().length; i++) {
      both.data()[2 * i] = re.data()[i];
      both.data()[2 * i + 1] = im.data()[i];
    }
    return new ComplexMatrix(Sharing.freeze(both));
  }

  /** Takes a real matrix as a complex one. */
  public static ComplexMatrix of(Matrix real) {
    return of(real, Sharing.freeze(MatrixBuffer.zeros(real.rows(), real.columns())));
  }

  /**
   * Takes an n×2p matrix in which each real part is followed by its imaginary part, as NumPy stores
   * an n×p array. Nothing is copied.
   */
  public static ComplexMatrix ofInterleaved(Matrix parts) {
    if (parts.columns() % 2 != 0) {
      throw new IllegalArgumentException(
          "Interleaved parts need an even number of columns; got " + parts.columns() + ".");
    }
    return new ComplexMatrix(parts);
  }

  @Override
  public int rows() {
    return interleaved.rows();
  }

  @Override
  public int columns() {
    return interleaved.columns() / 2;
  }

  /**
   * One entry.
   *
   * @param real its real part
   * @param imaginary its imaginary part
   */
  public record Entry(double real, double imaginary) {
    @Override
    public String toString() {
      return real + (imaginary < 0 ? "-" : "+") + Math.abs(imaginary) + "i";
    }
  }

  /**
   * Returns an entry; indices start at zero.
   *
   * @throws IndexOutOfBoundsException if there is none there
   */
  public Entry get(int row, int column) {
    int at = 2 * Objects.checkIndex(column, columns());
    return new Entry(interleaved.get(row, at), interleaved.get(row, at + 1));
  }

  /** Returns the real part. */
  public Matrix real() {
    return part(0);
  }

  /** Returns the imaginary part. */
  public Matrix imaginary() {
    return part(1);
  }

  private Matrix part(int offset) {
    double[] both = Sharing.view(interleaved).data();
    MatrixBuffer part = MatrixBuffer.zeros(rows(), columns());
    Arrays.setAll(part.data(), i -> both[2 * i + offset]);
    return Sharing.freeze(part);
  }

  /** Returns the n×2p matrix that {@link #ofInterleaved} takes. */
  public Matrix interleaved() {
    return interleaved;
  }

  @Override
  public boolean isComplex() {
    return true;
  }

  @Override
  public Matrix parts() {
    return interleaved;
  }

  @Override
  public ComplexMatrix toComplex() {
    return this;
  }

  @Override
  public ComplexMatrix transposed() {
    return of(real().transposed(), imaginary().transposed());
  }

  @Override
  public ComplexMatrix adjoint() {
    return of(real().transposed(), imaginary().transposed().times(-1));
  }

  /** Two matrices are equal when they have one shape and their entries agree bit for bit. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ComplexMatrix that && interleaved.equals(that.interleaved);
  }

  @Override
  public int hashCode() {
    return interleaved.hashCode();
  }

  @Override
  public String toString() {
    Stream<List<Entry>> all =
        IntStream.range(0, rows())
            .mapToObj(i -> IntStream.range(0, columns()).mapToObj(j -> get(i, j)).toList());
    return "ComplexMatrix "
        + rows()
        + "×"
        + columns()
        + ((long) rows() * columns() <= 100 ? " " + all.toList() : "");
  }
}
