package org.stiefel4j.cli.internal.options;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stiefel4j.FittedBasis;
import org.stiefel4j.Tangent;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.Covariates;
import org.stiefel4j.cli.internal.output.OutputOptions;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import picocli.CommandLine.Option;

/** The derivatives of a fit, to be given in place of its frames. */
public final class RateOptions {
  @Option(
      names = "--velocity",
      description =
          "Give the derivatives in place of the frames: at each point, one for each parameter.")
  private boolean velocity;

  @Option(
      names = "--angular-velocity",
      description =
          "Give those of rotations as vectors in the axes of space, in radians for each unit of the"
              + " parameter: a second for time stamps, and a day for dates.")
  private boolean angularVelocity;

  /** Tells whether they are wanted, which leaves no room for what the samples carry. */
  public boolean areWanted(CarryOptions carry) {
    if ((velocity || angularVelocity) && carry.isGiven()) {
      throw new IllegalArgumentException(
          "--" + carry.key() + " goes with --at, and not with a velocity.");
    }
    return velocity || angularVelocity;
  }

  public void write(
      Console console,
      OutputOptions output,
      Map<String, Object> facts,
      FittedBasis fit,
      List<double[]> points,
      Covariates parameters)
      throws IOException {
    double[] scales = parameters.velocityScales();
    List<Tangent> rates =
        console.mapped("frames", points, fit::derivativesAt).stream()
            .flatMap(
                own ->
                    IntStream.range(0, own.size()).mapToObj(j -> own.get(j).times(1 / scales[j])))
            .toList();
    facts.put("units", parameters.velocityUnits());
    if (angularVelocity) {
      output.write(
          console,
          facts,
          "angularVelocities",
          Matrix.ofRows(rates.stream().map(Tangent::angularVelocity).toArray(double[][]::new)));
    } else {
      output.writeOneOrMany(console, facts, "velocities", Lists.map(rates, Tangent::dense));
    }
    parameters.velocityUnits().stream()
        .filter(unit -> !unit.isEmpty() && !output.isJson())
        .distinct()
        .forEach(unit -> console.note("velocities are per " + unit));
  }
}
