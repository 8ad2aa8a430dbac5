package org.dispatchlab.search;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;

/** A plain function, seen through the unit box. */
final class BoxedFunction implements Objective {
  private final String name;
  private final double[] lower;
  private final double[] upper;
  private final ToDoubleFunction<double[]> function;

  BoxedFunction(String name, double[] lower, double[] upper, ToDoubleFunction<double[]> function) {
    Require.that(
        lower.length > 0 && lower.length == upper.length,
        "the box needs one lower and one upper bound for each variable, but has %s and %s",
        lower.length,
        upper.length);
    for (int d = 0; d < lower.length; d++) {
      Require.notNegative("the upper minus the lower bound of variable " + d, upper[d] - lower[d]);
    }
    this.name = Require.name("the objective's name", name);
    this.lower = lower.clone();
    this.upper = upper.clone();
    this.function = function;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int dimensions() {
    return lower.length;
  }

  @Override
  public Evaluator evaluator() {
    double[] values = new double[lower.length];
    return new Evaluator() {
      @Override
      public double cost(double[] point) {
        Arrays.setAll(values, d -> Math.min(upper[d], lower[d] + point[d] * (upper[d] - lower[d])));
        return function.applyAsDouble(values.clone());
      }

      @Override
      public double[] values() {
        return values;
      }
    };
  }

  @Override
  public String toString() {
    return name + ": a function of " + Text.count(lower.length, "variable");
  }
}
