package org.stiefel4j.cli.internal.options;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.stiefel4j.Carried;
import org.stiefel4j.FittedBasis;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.output.AnyMatrix;
import org.stiefel4j.cli.internal.output.OutputOptions;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.Matrix;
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
      description = "Do the same for each frame's pxm coefficients.")
  private List<String> coefficients = new ArrayList<>();

  public boolean isGiven() {
    return !operators.isEmpty() || !coefficients.isEmpty();
  }

  /** Returns the JSON key of the results. */
  public String key() {
    return !isGiven() ? "frames" : operators.isEmpty() ? "coefficients" : "operators";
  }

  /** Reads the files now, and returns what a fit will give at each point. */
  public Function<FittedBasis, Function<double[], AnyMatrix>> read(
      Inputs inputs, FrameSet set, OutputOptions output) throws IOException {
    if (!isGiven()) {
      return fit -> point -> AnyMatrix.of(fit.at(point));
    }
    if (!operators.isEmpty() && !coefficients.isEmpty()) {
      throw new IllegalArgumentException("Give --operators or --coefficients, one for each run.");
    }
    List<AnyMatrix> given =
        inputs.companions(set, "--" + key(), operators.isEmpty() ? coefficients : operators);
    output.useGrid(null);
    return fit -> {
      Carried own = carried(fit, given);
      return point ->
          own.isComplex() ? AnyMatrix.of(own.complexAt(point)) : AnyMatrix.of(own.at(point));
    };
  }

  private Carried carried(FittedBasis fit, List<AnyMatrix> given) {
    if (given.stream().noneMatch(AnyMatrix::isComplex)) {
      List<Matrix> real = given.stream().map(AnyMatrix::parts).toList();
      return operators.isEmpty() ? fit.coefficients(real) : fit.operators(real);
    }
    List<ComplexMatrix> complex = given.stream().map(AnyMatrix::complex).toList();
    return operators.isEmpty() ? fit.complexCoefficients(complex) : fit.complexOperators(complex);
  }
}
