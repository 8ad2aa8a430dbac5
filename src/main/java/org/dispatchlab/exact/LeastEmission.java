package org.dispatchlab.exact;

import java.util.Optional;
import org.dispatchlab.dispatch.CostCurve;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.internal.Units;
import org.dispatchlab.internal.Text;

/**
 * The cleanest dispatch: the optimum of the same problem with free fuel and a carbon price of 1.
 */
final class LeastEmission {
  private LeastEmission() {}

  static Problem problemOf(Problem problem) {
    Problem clean = problem.withoutEmissionCap().withCarbonPrice(1);
    for (Unit unit : problem.units()) {
      clean = clean.withUnit(Units.withCurve(unit, CostCurve.polynomial(0)));
    }
    return clean;
  }

  /** Why no dispatch meets a cap, if a search for the least emission has shown that. */
  static Optional<String> rulesOut(Proof least, double cap) {
    if (!least.dispatch().feasible() || least.lowerBound() <= cap) {
      return Optional.empty();
    }
    String found = Text.number(least.dispatch().emission());
    String bound = Text.number(least.lowerBound());
    boolean alike = found.equals(Text.number(cap));
    return Optional.of(
        Text.format(
            "no dispatch meets the emission cap of %s, since the least emission is %s per hour",
            alike ? Text.exact(cap) : cap,
            alike
                ? Text.exact(least.dispatch().emission())
                : found.equals(bound) ? found : "between " + bound + " and " + found));
  }
}
