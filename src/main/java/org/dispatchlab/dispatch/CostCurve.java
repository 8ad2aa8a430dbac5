package org.dispatchlab.dispatch;

import java.util.List;
import org.dispatchlab.dispatch.internal.Curves;

/**
 * A unit's cost per hour against its output. Your own is a lambda, which every heuristic can use
 * but branch and bound cannot:
 *
 * <pre>{@code
 * Unit.of("G1", 50, 200, mw -> 80 + 8 * mw + 2e-5 * mw * mw * mw);
 * }</pre>
 */
@FunctionalInterface
public interface CostCurve {
  /** The cost per hour at an output. */
  double cost(double mw);

  /** The curve c0 + c1 P + c2 P² + ..., with the constant first. */
  static CostCurve polynomial(double... coefficients) {
    return Curves.polynomial(coefficients);
  }

  /**
   * Straight lines through points whose outputs ascend, continued beyond the first and the last.
   */
  static CostCurve piecewiseLinear(double[] mw, double[] costs) {
    return Curves.Lines.of(mw, costs);
  }

  /** A unit that burns each fuel over its own range. The ranges must ascend and meet. */
  static CostCurve fuels(Fuel... fuels) {
    return new Curves.Fuels(List.of(fuels));
  }
}
