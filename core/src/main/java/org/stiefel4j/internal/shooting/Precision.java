package org.stiefel4j.internal.shooting;

/**
 * How accurately to evaluate the series.
 *
 * @param tail the error allowed for cutting it short
 * @param rounding the error allowed for each product that is done in single precision
 * @param certain true to judge the tail by its bound; an estimate saves an order or so
 */
record Precision(double tail, double rounding, boolean certain) {
  /** Asks for an error that is certainly below the given one, in double precision throughout. */
  static Precision exact(double allowed) {
    return new Precision(allowed, 0, true);
  }
}
