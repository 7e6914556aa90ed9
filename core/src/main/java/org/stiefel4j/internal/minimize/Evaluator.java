package org.stiefel4j.internal.minimize;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.Matrix;

/** A cost, which may be had more cheaply when it need not be accurate. */
public interface Evaluator<V extends Value> {
  V at(List<Matrix> point, Fidelity fidelity);

  /** Returns a kink that is worth trying in place of a step this long, which would only creep. */
  default @Nullable List<Matrix> shortcut(V from, double stepLength) {
    return null;
  }
}
