package org.stiefel4j.internal.tile;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.internal.dense.Factorials;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/**
 * One matrix for each frame of a tile. An operation acts on each frame's matrix, and one that takes
 * an array of numbers takes a number for each frame. Methods that return this tile have overwritten
 * it.
 *
 * <p>A complex p×p matrix is held in its real form, and a complex frame or tangent as the upper
 * rows of that. Products of the two then need no complex arithmetic, apart from {@link #overlap}.
 */
public abstract sealed class Tile permits Lanes, Slices {
  /**
   * Up to these norms, Taylor's series of degree 3, 6, 9 and 12 give an exponential to rounding.
   */
  private static final double[] SERIES_NORMS = {1e-5, 9e-3, 0.09, 0.33};

  final Tiles tiles;
  final int rows;
  final int columns;

  /** An array for each entry, or one for each frame. */
  final double[][] data;

  /** The eigenvalues of symmetric matrices, in any order, each with a number for each frame. */
  public record Eigen(double[][] values, Tile vectors) {
    /** Returns V·diag(d)·Vᵀ. */
    public Tile withValues(double[][] diagonal) {
      return vectors.copy().scaleColumns(diagonal).outer(vectors);
    }

    /** Returns the function of the matrices that a function of their eigenvalues gives. */
    public Tile map(UnaryOperator<double[]> function) {
      return withValues(Stream.of(values).map(function).toArray(double[][]::new));
    }
  }

  Tile(Tiles tiles, int rows, int columns, double[][] data) {
    this.tiles = tiles;
    this.rows = rows;
    this.columns = columns;
    this.data = data;
  }

  public Tiles tiles() {
    return tiles;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  /** Returns how many of the arrays are in use, and how much of each. */
  abstract int arrays();

  abstract int length();

  /** Returns one entry of every matrix. It must not be written. */
  public abstract double[] entry(int row, int column);

  public abstract Tile set(int row, int column, double[] numbers);

  /** Returns one frame's matrix, which may be the tile's own memory. */
  public abstract MatrixBuffer get(int frame);

  /** Overwrites a buffer with one frame's matrix. */
  public abstract MatrixBuffer copy(int frame, MatrixBuffer into);

  public abstract void set(int frame, MatrixBuffer matrix);

  abstract Tile read(MatrixArray array, int first);

  /** Overwrites as many matrices of an array, from one on. */
  public abstract void write(MatrixArray array, int first);

  /** Sets this to alpha·op(A)·op(B), or adds that, for tiles of this layout. */
  abstract void product(Transpose transpose, double alpha, Tile a, Tile b, boolean adds);

  abstract void copyBlock(
      int top, int left, Tile from, int fromTop, int fromLeft, int height, int width);

  public abstract Tile transposed();

  public abstract Tile addToDiagonal(double value);

  public abstract Tile scale(double[] factors);

  public abstract Tile scaleColumns(double[][] factors);

  /** Overwrites each matrix with the nearest one that stands for a complex matrix. */
  abstract Tile restrict();

  /** Returns the sum of the products of corresponding entries. */
  public abstract double[] dot(Tile other);

  /** Returns the inner product of each real column with the one in its place in another tile. */
  public double[][] columnDots(Tile other) {
    Tile overlaps = overlap(other);
    return IntStream.range(0, columns).mapToObj(j -> overlaps.entry(j, j)).toArray(double[][]::new);
  }

  /** Returns the largest absolute entries, or NaN where there is one. */
  public abstract double[] maxAbs();

  /** Adds every frame's matrix to a sum, unless it is declined. */
  public abstract void addTo(MatrixBuffer sum);

  /** Adds the products with another tile's matrices to a sum, unless they are declined. */
  public void addProductsTo(MatrixBuffer sum, Tile factor) {
    times(factor).addTo(sum);
  }

  /** Takes matrices whose entries are up to about one, and may overwrite them. */
  abstract Eigen eigenOfScaled(boolean vectors);

  /**
   * Returns the lower triangular F with F·A·Fᵀ = I. It may overwrite this tile, and is NaN unless A
   * is positive definite.
   */
  public abstract Tile whitening();

  /**
   * Returns the exponentials. It squares exp(A/2ˢ) − I, in which a small matrix beside a large one
   * keeps its digits.
   */
  public Tile exp() {
    if (!tiles.algebra.mayLoop()) {
      return map(tiles.algebra::exp);
    }
    double norm = Math.sqrt(tiles.largest(squares()));
    int halvings = Math.max(0, Math.getExponent(norm / SERIES_NORMS[3]) + 1);
    int highest = 12;
    while (highest > 3 && norm <= SERIES_NORMS[highest / 3 - 2]) {
      highest -= 3;
    }
    Tile first = halvings == 0 ? this : copy().scale(Math.scalb(1.0, -halvings));
    Tile square = first.times(first);
    Tile cube = square.times(first);
    Tile sum = tiles.zeros(rows, rows);
    Tile spare = tiles.take(rows, rows);
    for (int degree = highest; degree > 0; degree -= 3) {
      if (degree < highest) {
        Tile before = sum;
        sum = spare.multiply(Transpose.NEITHER, 1, cube, before, false);
        spare = before;
      }
      sum.add(Factorials.inverse(degree), cube)
          .add(Factorials.inverse(degree - 1), square)
          .add(Factorials.inverse(degree - 2), first);
    }
    for (int i = 0; i < halvings; i++) {
      Tile before = spare.assign(sum);
      sum.scale(2).accumulate(1, before, before);
    }
    return sum.addToDiagonal(1);
  }

  /** Returns what a function makes of each matrix, in the same shape. */
  public Tile map(UnaryOperator<MatrixBuffer> function) {
    Tile result = tiles.take(rows, columns);
    for (int i = 0; i < tiles.count; i++) {
      if (!tiles.declined[i]) {
        result.set(i, function.apply(get(i)));
      }
    }
    return result;
  }

  /**
   * Gives each frame the matrix of the one before it, and the first a given one. It must not be
   * written.
   */
  public abstract Tile delayed(MatrixBuffer first);

  boolean is(int height, int width, boolean lanes) {
    return rows == height && columns == width && this instanceof Lanes == lanes;
  }

  Tile inLayout(boolean lanes) {
    if (this instanceof Lanes == lanes) {
      return this;
    }
    Tile other = tiles.take(rows, columns, lanes);
    for (int a = 0; a < arrays(); a++) {
      double[] from = data[a];
      for (int b = 0, end = length(); b < end; b++) {
        other.data[b][a] = from[b];
      }
    }
    return other;
  }

  @SuppressWarnings("ReferenceEquality")
  private Tile multiply(Transpose transpose, double alpha, Tile a, Tile b, boolean adds) {
    boolean lanes = this instanceof Lanes && a instanceof Lanes && b instanceof Lanes;
    Tile sum =
        adds || this instanceof Lanes == lanes ? inLayout(lanes) : tiles.take(rows, columns, lanes);
    Tile left = a.inLayout(lanes);
    sum.product(transpose, alpha, left, a == b ? left : b.inLayout(lanes), adds);
    return sum == this ? this : assign(sum.inLayout(true));
  }

  /** Returns A·B. */
  public Tile times(Tile b) {
    return tiles.take(rows, b.columns).multiply(Transpose.NEITHER, 1, this, b, false);
  }

  /** Returns Aᵀ·B. */
  public Tile cross(Tile b) {
    return tiles.take(columns, b.columns).multiply(Transpose.LEFT, 1, this, b, false);
  }

  /** Returns A·Bᵀ. */
  public Tile outer(Tile b) {
    return tiles.take(rows, b.rows).multiply(Transpose.RIGHT, 1, this, b, false);
  }

  /** Adds alpha·A·B. */
  public Tile accumulate(double alpha, Tile a, Tile b) {
    return multiply(Transpose.NEITHER, alpha, a, b, true);
  }

  /** Returns the inner products of the columns of two frames or tangents, Aᴴ·B·C for a mass B. */
  public Tile overlap(Tile c) {
    Tile products = tiles.take(columns, c.columns);
    products.multiply(Transpose.LEFT, tiles.width(), this, c.weighted(), false);
    return tiles.width() == 1 ? products : products.restrict();
  }

  /** Returns B·A for a mass B. It must not be written. */
  public Tile weighted() {
    return tiles.algebra.mass() == null ? this : map(tiles.algebra::weighted);
  }

  /**
   * Returns a p×p matrix in the form that frames have, which for a complex one is its upper rows.
   */
  public Tile asFrame() {
    if (tiles.width() == 1) {
      return this;
    }
    Tile upper = tiles.take(rows / 2, columns);
    Tile own = inLayout(upper instanceof Lanes);
    for (int i = 0; i < upper.rows; i++) {
      upper.copyBlock(i, 0, own, 2 * i, 0, 1, columns);
    }
    return upper;
  }

  public Tile block(int top, int left, int height, int width) {
    Tile block = tiles.take(height, width, this instanceof Lanes);
    block.copyBlock(0, 0, this, top, left, height, width);
    return block.inLayout(tiles.take(height, width) instanceof Lanes);
  }

  public Tile setBlock(int top, int left, Tile block) {
    copyBlock(top, left, block.inLayout(this instanceof Lanes), 0, 0, block.rows, block.columns);
    return this;
  }

  Tile clear() {
    for (int a = 0; a < arrays(); a++) {
      Arrays.fill(data[a], 0, length(), 0);
    }
    return this;
  }

  Tile assign(Tile other) {
    for (int a = 0; a < arrays(); a++) {
      System.arraycopy(other.data[a], 0, data[a], 0, length());
    }
    return this;
  }

  public Tile copy() {
    return tiles.take(rows, columns).assign(this);
  }

  public Tile scale(double factor) {
    return mix(factor, 0, this);
  }

  public Tile add(double factor, Tile other) {
    return mix(1, factor, other);
  }

  /** Sets this to one multiple of itself plus another of a second tile. */
  public Tile mix(double own, double factor, Tile other) {
    for (int a = 0; a < arrays(); a++) {
      mix(data[a], own, other.data[a], factor, length());
    }
    return this;
  }

  private static void mix(double[] sum, double own, double[] term, double factor, int length) {
    for (int i = 0; i < length; i++) {
      sum[i] = own * sum[i] + factor * term[i];
    }
  }

  public Tile skew() {
    return transposed().mix(-0.5, 0.5, this);
  }

  public Tile sym() {
    return transposed().mix(0.5, 0.5, this);
  }

  /** Returns the squared Frobenius norms. */
  public double[] squares() {
    return dot(this);
  }

  public double[] trace() {
    double[] sums = new double[tiles.count];
    for (int j = 0; j < rows; j++) {
      mix(sums, 1, entry(j, j), 1, sums.length);
    }
    return sums;
  }

  /**
   * Diagonalises positive semidefinite matrices, to rounding relative to each one's own size.
   * Without vectors, those are arbitrary.
   */
  public Eigen eigen(boolean vectors) {
    if (rows == 1) {
      return new Eigen(new double[][] {entry(0, 0)}, tiles.zeros(1, 1).addToDiagonal(1));
    }
    double[] sizes = trace();
    double[] inverses = new double[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      // Rounding may leave a matrix that should vanish with a trace that cancels.
      sizes[i] = Math.abs(sizes[i]) + 1e-100;
      inverses[i] = 1 / sizes[i];
    }
    Eigen scaled = copy().scale(inverses).eigenOfScaled(vectors);
    for (double[] values : scaled.values) {
      Lanes.multiply(values, sizes, sizes.length);
    }
    return scaled;
  }
}
