package org.dispatchlab.search;

import java.util.function.ToDoubleFunction;

/**
 * Something to minimise. A dispatch problem gives one, and any function over a box can be one:
 *
 * <pre>{@code
 * Objective bowl = Objective.of("Bowl", new double[] {-5, -5}, new double[] {5, 5}, x -> x[0] * x[0] + x[1] * x[1]);
 * bowl.minimize(Pso.paper(), 2_000, 1).cost();
 * }</pre>
 */
public interface Objective {
  /** The name in titles. */
  String name();

  /** How many coordinates a point has. */
  int dimensions();

  /** A new evaluator, which one trial on one thread will use. */
  Evaluator evaluator();

  /** Evaluates points of the unit box. A result must depend on its point alone. */
  interface Evaluator {
    /** The true cost at a point, with no penalty in it. NaN or infinity means that it has none. */
    double cost(double[] point);

    /**
     * H(x) of the paper's eq. 16 at the last point, in the cost's unit; 0 if it is feasible. For a
     * point with no cost, any measure of how far off it is.
     */
    default double violation() {
      return 0;
    }

    /** The last point in the user's terms, such as outputs in MW. The array may be reused. */
    double[] values();
  }

  /** A function of variables that each lie between their bounds. */
  static Objective of(
      String name, double[] lower, double[] upper, ToDoubleFunction<double[]> function) {
    return new BoxedFunction(name, lower, upper, function);
  }

  /**
   * Runs one trial, which is a pure function of these arguments.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  default Outcome minimize(Optimizer method, int evaluations, long seed) {
    return new Search(this, evaluations, seed).run(method);
  }
}
