package org.stiefel4j;

import java.util.List;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.DenseMatrix;

/** The checked arguments of one step of a batch, as the general methods take them. */
final class Step {
  final Stiefel stiefel;
  final int index;
  final Object[] values;

  /** Whether it is the whole batch, so that its note can give the bounds on its distance. */
  private final boolean alone;

  boolean unproved;
  List<Note> bounds = List.of();

  Step(Stiefel stiefel, int index, int arguments, boolean alone) {
    this.stiefel = stiefel;
    this.index = index;
    this.alone = alone;
    values = new Object[arguments];
  }

  Frame x() {
    return (Frame) values[0];
  }

  Frame y() {
    return (Frame) values[1];
  }

  Tangent tangent(int argument) {
    return (Tangent) values[argument];
  }

  DenseMatrix matrix(int argument) {
    return (DenseMatrix) values[argument];
  }

  Partials partials(int argument) {
    return Partials.of(matrix(argument));
  }

  double distance() {
    if (alone) {
      return solved().length();
    }
    Measure measure = stiefel.space().measure(stiefel.frames().pair(x(), y()));
    unproved = !measure.provedShortest();
    return measure.length();
  }

  Tangent log() {
    return new Tangent(x(), solved().velocity());
  }

  private Solution solved() {
    Solution log = stiefel.space().log(stiefel.frames().pair(x(), y()), null);
    unproved = !log.provedShortest();
    if (unproved && alone) {
      // The default method misses by no more than the tolerance, which spares following it again.
      double residual = stiefel.space().execution().isAuto() ? stiefel.tolerance() : log.residual();
      bounds = Note.onBounds(stiefel.space().lowerBound(log, residual), log.length());
    }
    return log;
  }

  Tangent projected() {
    return stiefel.project(x(), matrix(1));
  }
}
