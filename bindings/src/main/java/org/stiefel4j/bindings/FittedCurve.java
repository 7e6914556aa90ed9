package org.stiefel4j.bindings;

import java.util.List;
import java.util.function.Supplier;
import org.stiefel4j.Carried;
import org.stiefel4j.FittedBasis;
import org.stiefel4j.Frame;
import org.stiefel4j.Interpolant;
import org.stiefel4j.Note;
import org.stiefel4j.Regression;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;

/** An interpolant or a regression, which is evaluated without being fitted again. */
public record FittedCurve(Session session, FittedBasis fit) {

  /** Gives the {@code frames} at each row of parameters. */
  public Reply at(Stack points) {
    return session.give("frames", call -> fit.atEach(noted(call, points)));
  }

  /** Gives the model of a local regression: each sample's {@code bases} and {@code directions}. */
  public Reply localModel() {
    Regression local = (Regression) fit;
    return session.run(
        call -> {
          List<Tangent> all = local.localDirections();
          int each = all.size() / local.residuals().length;
          List<Frame> bases = Lists.tabulate(all.size() / each, i -> all.get(i * each).base());
          call.reply().put("bases", bases).put("directions", all);
        });
  }

  /** Gives the samples' {@code operators}, carried to each row of parameters. */
  public Reply operators(Stack points, Stack given) {
    return carried("operators", points, () -> fit.operators(given.all()));
  }

  /** Gives the samples' {@code coefficients}, carried to each row of parameters. */
  public Reply coefficients(Stack points, Stack given) {
    return carried("coefficients", points, () -> fit.coefficients(given.all()));
  }

  private Reply carried(String name, Stack points, Supplier<Carried> source) {
    return session.give(
        name,
        call -> {
          Carried own = source.get();
          double[][] rows = noted(call, points).toRows();
          return call.each(rows.length, i -> own.denseAt(rows[i]));
        });
  }

  /** Gives the {@code velocities}: at each row, one for each parameter. */
  public Reply velocityAt(Stack points) {
    return session.give("velocities", call -> fit.derivativesAtEach(noted(call, points)));
  }

  /** Gives the derivatives of rotations, as rows of {@code angularVelocities}. */
  public Reply angularVelocityAt(Stack points) {
    return session.give(
        "angularVelocities", call -> fit.angularVelocitiesAtEach(noted(call, points)));
  }

  /** Gives the {@code errorEstimates} of kriging at each row of parameters. */
  public Reply error(Stack points) {
    return session.give(
        "errorEstimates",
        call -> {
          double[][] rows = points.numbers().toRows();
          List<Double> errors = call.each(rows.length, i -> interpolant().error(rows[i]));
          return errors.stream().mapToDouble(error -> error).toArray();
        });
  }

  /** Gives a row of {@code suggestions} for each of so many new samples. */
  public Reply suggest(double count) {
    return session.give(
        "suggestions", call -> interpolant().suggest(Call.count(count, "suggestions")));
  }

  private Interpolant interpolant() {
    if (fit instanceof Interpolant interpolant) {
      return interpolant;
    }
    throw new IllegalArgumentException(
        "Only an interpolant by the scheme kriging estimates its error, and suggests samples.");
  }

  /**
   * Returns the points, after noting any beyond the samples' hull. For one parameter that is their
   * range, which is checked anyway.
   */
  private Matrix noted(Call call, Stack points) {
    Matrix rows = points.numbers();
    if (fit instanceof Interpolant interpolant && rows.columns() > 1) {
      call.reply().notes(Note.on(interpolant, List.of(rows.toRows())));
    }
    return rows;
  }
}
