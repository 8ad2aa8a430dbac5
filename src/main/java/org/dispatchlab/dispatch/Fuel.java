package org.dispatchlab.dispatch;

import org.dispatchlab.internal.Require;

/**
 * The cost c0 + c1 P + c2 P² + |e sin(f (lowMw - P))|, which holds for lowMw &lt; P ≤ highMw. A
 * unit's first fuel holds at its lowMw too.
 *
 * @param name the fuel's label
 * @param lowMw where the range starts, which is also its first valve point
 * @param highMw where it ends
 * @param c0 the constant term
 * @param c1 the linear term
 * @param c2 the quadratic term
 * @param e the height of the valve-point ripple, or 0
 * @param f the ripple's frequency in radians per MW
 */
public record Fuel(
    String name, double lowMw, double highMw, double c0, double c1, double c2, double e, double f) {
  /** Refuses an empty range or a coefficient that is not a number. */
  public Fuel {
    name = Require.name("a fuel's name", name);
    Require.that(lowMw < highMw, "fuel %s: low %s must be below high %s", name, lowMw, highMw);
    for (double value : new double[] {lowMw, highMw, c0, c1, c2, e, f}) {
      Require.finite("fuel " + name + ": every figure", value);
    }
  }
}
