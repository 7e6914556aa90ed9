package org.stiefel4j.cli.internal.options;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Interpolation;
import org.stiefel4j.Scheme;
import org.stiefel4j.Statistics;
import org.stiefel4j.Tangent;
import org.stiefel4j.cli.internal.input.Covariates;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import picocli.CommandLine.Option;

/** How to go between the samples of an interpolation. */
public final class SchemeOptions {
  private enum Axes {
    BODY,
    SPACE
  }

  @Option(
      names = "--scheme",
      paramLabel = "NAME",
      description =
          "geodesic (default for one parameter), spline, hermite, rbf (default for several),"
              + " kriging, which estimates its error, or local for samples that spread widely.")
  private @Nullable Scheme scheme;

  @Option(
      names = "--velocities",
      paramLabel = "SET",
      arity = "1..*",
      description = "Each frame's derivative in the parameter, for hermite.")
  private List<String> velocities = new ArrayList<>();

  @Option(
      names = "--angular-velocities",
      paramLabel = "W",
      description =
          "For hermite, the angular velocities of rotations, as three columns or a file, in radians"
              + " for each unit of the parameter.")
  private @Nullable String vectors;

  @Option(
      names = "--axes",
      paramLabel = "AXES",
      description = "The axes that those are in: body, as a gyroscope's are, or space.")
  private @Nullable Axes axes;

  /**
   * Reads the files now, and returns what makes the samples. The fallback is the scheme if none was
   * chosen.
   */
  public Function<Statistics, Interpolation> read(
      Inputs inputs, FrameSet set, Covariates parameters, @Nullable Scheme fallback)
      throws IOException {
    if ((vectors == null) != (axes == null) || (vectors != null && !velocities.isEmpty())) {
      throw new IllegalArgumentException(
          "--angular-velocities takes the place of --velocities, and goes with --axes body, for a"
              + " gyroscope's, or --axes space.");
    }
    double scale = Arrays.stream(parameters.velocityScales()).max().orElseThrow();
    List<Tangent> derivatives =
        velocities.isEmpty() ? List.of() : Lists.map(derivatives(inputs, set), v -> v.times(scale));
    Matrix turns =
        vectors == null
            ? null
            : inputs.covariates(set, "--angular-velocities", vectors).matrix().times(scale);
    Scheme chosen = scheme == null ? fallback : scheme;
    return statistics -> {
      Interpolation plain = statistics.interpolation(parameters.matrix(), set.frames());
      Interpolation given =
          turns != null
              ? plain.withAngularVelocities(turns, axes == Axes.BODY)
              : derivatives.isEmpty() ? plain : plain.withVelocities(derivatives);
      return chosen == null ? given : given.withScheme(chosen);
    };
  }

  private List<Tangent> derivatives(Inputs inputs, FrameSet set) throws IOException {
    List<DenseMatrix> matrices = new ArrayList<>();
    for (String argument : velocities) {
      matrices.addAll(inputs.matrices(argument));
    }
    return inputs.tangents(set.frames(), set.oneEach(matrices, "--velocities"), "--velocities");
  }
}
