package org.stiefel4j;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.stiefel4j.internal.samples.Manifold;
import org.stiefel4j.internal.tile.Tile;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.MatrixArray;

/**
 * Something that {@link Batches#apply} does to each step of some arrays of matrices. These are the
 * names, with their arguments. X and Y are frames, U and V tangents at X, and A any matrices.
 *
 * <ul>
 *   <li>{@code distance}, {@code log}, {@code distanceGradient}, {@code angles}, {@code align},
 *       {@code change}, {@code inverseRetract} and {@code flatten} take X and Y;
 *   <li>{@code exp}, {@code norm} and {@code retract} take X and V, and {@code inner}, {@code
 *       transport} and {@code expDerivative} take X, U and V;
 *   <li>{@code project}, {@code gradient} and {@code unflatten} take X and A, and {@code frame},
 *       {@code nearestFrame} and {@code gramSchmidt} take A alone;
 *   <li>{@code logDerivative} takes X, Y and a tangent at Y;
 *   <li>{@code expPullback} takes X, V and partial derivatives, and {@code logPullback} takes X, Y,
 *       their logarithm and partial derivatives.
 * </ul>
 *
 * <p>Each does what the method of that name in {@link Stiefel} or {@link Pullbacks} does. {@code
 * flatten} gives logarithms whose plain dot product is the metric, and {@code unflatten} undoes it.
 */
public final class Operation {
  /** What an argument is checked as. */
  enum Argument {
    FRAME,
    SPAN,
    MATRIX,
    TANGENT,
    MOVE,
    PARTIALS
  }

  /** The shape of a result: a number, a row of angles, or a matrix that is n×p or p×p. */
  enum Result {
    NUMBER,
    ANGLES,
    MATRIX,
    CHANGE
  }

  /** Gives the results of a tile of steps, from the arguments that have passed their checks. */
  interface Formula {
    List<Tile> of(TileArguments given);
  }

  final List<Argument> arguments;
  final List<Result> results;

  /** Gives the results of one step, whatever its frames are. */
  final Function<Step, List<DenseMatrix>> general;

  /** Chooses the formula for the ordinary steps on a manifold, if it has one. */
  final Function<Manifold, Optional<Formula>> formula;

  /** Whether it solves for geodesics between its first two arguments. */
  final boolean joins;

  Operation(
      List<Result> results, Function<Step, List<DenseMatrix>> general, Argument... arguments) {
    this(List.of(arguments), results, general, manifold -> Optional.empty(), false);
  }

  private Operation(
      List<Argument> arguments,
      List<Result> results,
      Function<Step, List<DenseMatrix>> general,
      Function<Manifold, Optional<Formula>> formula,
      boolean joins) {
    this.arguments = arguments;
    this.results = results;
    this.general = general;
    this.formula = formula;
    this.joins = joins;
  }

  /**
   * Returns the operation of this name, with the polar retraction and any determinant.
   *
   * @param name one of those above
   */
  public static Operation named(String name) {
    return named(name, name.equals("nearestFrame") ? "any" : "polar");
  }

  /**
   * Returns the operation of this name.
   *
   * @param name one of those above
   * @param choice the name of a {@link Retraction} or, for {@code nearestFrame}, a {@link
   *     Determinant}; others ignore it
   */
  public static Operation named(String name, String choice) {
    return Operations.named(name, choice);
  }

  /**
   * Returns an empty array in the shape and field of each result.
   *
   * @param given an array for each argument
   */
  public List<MatrixArray> resultsLike(List<MatrixArray> given) {
    MatrixArray first = given.get(0);
    boolean complex = isComplex(given);
    List<MatrixArray> likes = new ArrayList<>(results.size());
    for (Result result : results) {
      likes.add(
          switch (result) {
            case NUMBER -> MatrixArray.zeros(0, 1, 1, false);
            case ANGLES ->
                MatrixArray.zeros(0, 1, Math.min(first.columns(), given.get(1).columns()), false);
            case MATRIX -> MatrixArray.zeros(0, first.rows(), first.columns(), complex);
            case CHANGE -> MatrixArray.zeros(0, first.columns(), first.columns(), complex);
          });
    }
    return likes;
  }

  /**
   * Returns the axes of each step's result: none for a number, one for a row of angles, and two for
   * a matrix.
   */
  public int axes() {
    return switch (results.get(0)) {
      case NUMBER -> 0;
      case ANGLES -> 1;
      case MATRIX, CHANGE -> 2;
    };
  }

  boolean isComplex(List<MatrixArray> given) {
    if (given.size() != arguments.size()) {
      throw new IllegalArgumentException(
          "The operation takes " + arguments.size() + " arrays; got " + given.size() + ".");
    }
    boolean complex = false;
    for (int k = 0; k < given.size(); k++) {
      complex |= given.get(k).isComplex() && arguments.get(k) != Argument.PARTIALS;
    }
    return complex;
  }

  Operation tiled(Function<TileArguments, Tile> own) {
    return tiledIf(Optional::of, (manifold, given) -> List.of(own.apply(given)));
  }

  /** Takes what a manifold may have a closed form for, and the use of that. */
  <F> Operation tiledIf(
      Function<Manifold, Optional<F>> form, BiFunction<F, TileArguments, List<Tile>> use) {
    Function<Manifold, Optional<Formula>> choice =
        manifold -> form.apply(manifold).map(known -> given -> use.apply(known, given));
    return new Operation(arguments, results, general, choice, joins);
  }

  Operation joining() {
    return new Operation(arguments, results, general, formula, true);
  }
}
