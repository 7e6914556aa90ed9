package org.stiefel4j.cli.internal.options;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.stiefel4j.FittedBasis;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.output.OutputOptions;
import org.stiefel4j.linalg.DenseMatrix;
import picocli.CommandLine.Option;

/** What the samples of a fit came with, to be given in place of the frames. */
public final class CarryOptions {
  @Option(
      names = "--operators",
      paramLabel = "SET",
      arity = "1..*",
      description =
          "Each frame's pxp operator. Give those, in the basis of each result, in place of the"
              + " frames.")
  private List<String> operators = new ArrayList<>();

  @Option(
      names = "--coefficients",
      paramLabel = "SET",
      arity = "1..*",
      description =
          "Give pxm coefficients in place of the frames, from those of each frame in its own"
              + " basis.")
  private List<String> coefficients = new ArrayList<>();

  public boolean isGiven() {
    return !operators.isEmpty() || !coefficients.isEmpty();
  }

  /** Returns the JSON key of the results. */
  public String key() {
    return !isGiven() ? "frames" : operators.isEmpty() ? "coefficients" : "operators";
  }

  /** Reads the files now, and returns what a fit will give at each point. */
  public Function<FittedBasis, Function<double[], DenseMatrix>> read(
      Inputs inputs, FrameSet set, OutputOptions output) throws IOException {
    if (!isGiven()) {
      return fit -> point -> fit.at(point).dense();
    }
    if (!operators.isEmpty() && !coefficients.isEmpty()) {
      throw new IllegalArgumentException("Give --operators or --coefficients, one for each run.");
    }
    List<DenseMatrix> given =
        inputs.companions(set, "--" + key(), operators.isEmpty() ? coefficients : operators);
    output.useGrid(null);
    return fit -> (operators.isEmpty() ? fit.coefficients(given) : fit.operators(given))::denseAt;
  }
}
