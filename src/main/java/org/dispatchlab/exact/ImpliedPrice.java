package org.dispatchlab.exact;

import org.apache.commons.math3.util.MathArrays;
import org.dispatchlab.dispatch.Dispatch;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Violation;
import org.dispatchlab.dispatch.internal.Limits;
import org.dispatchlab.dispatch.internal.Losses;
import org.dispatchlab.dispatch.internal.Model;
import org.dispatchlab.exact.internal.FlowAnswer;
import org.dispatchlab.exact.internal.FlowCase;
import org.dispatchlab.exact.internal.FlowStarts;

/** The shadow price of an emission cap: what one more unit of mass would save at a dispatch. */
final class ImpliedPrice {
  /** The share of each unit's range within which the price is sought. */
  private static final double NEAR = 1e-3;

  private static final int MOST_TANGENTS = 20;

  private ImpliedPrice() {}

  /** It is the price that the bound gives the cap over the outputs nearby. NaN if it is unknown. */
  static double of(Dispatch dispatch, boolean proved) {
    Problem problem = dispatch.problem();
    Model model = Model.of(problem);
    double cap = problem.emissionCap().orElseThrow();
    if (cap - dispatch.emission() > NEAR * model.emissionPerMw()) {
      return 0;
    } else if (model.network().isPresent() && !proved) {
      return byOptimalFlow(problem);
    }
    double[] mw = dispatch.outputsMw();
    Limits limits = model.limits();
    Box near =
        new Box(
            model.units().mapToDouble(i -> mw[i] - NEAR * limits.width(i) - 1e-6).toArray(),
            model.units().mapToDouble(i -> mw[i] + NEAR * limits.width(i) + 1e-6).toArray());
    CappedRelaxation relaxation = new CappedRelaxation(model, Math.max(cap, dispatch.emission()));
    Losses losses = model.losses();
    Balance.Bends bends = Balance.Bends.of(model);
    double price = Double.NaN;
    double[] centre = mw;
    for (int tangents = 0; tangents < (model.lossless() ? 1 : MOST_TANGENTS); tangents++) {
      Balance balance = Balance.at(centre, problem.demandMw(), losses, bends);
      Relaxation.Choice choice =
          Double.isNaN(balance.shortfall)
              ? null
              : relaxation.solve(
                  near, balance, 0, tangents == 0 ? 0 : price, Double.POSITIVE_INFINITY);
      if (choice == null) {
        break;
      }
      price = choice.carbon();
      // Half steps, since whole ones can swing from side to side of the answer.
      centre = MathArrays.scale(0.5, MathArrays.ebeAdd(centre, choice.mw()));
    }
    return price;
  }

  /** The bound knows nothing of a network's limits. */
  private static double byOptimalFlow(Problem problem) {
    FlowCase asked = FlowCase.of(problem, false, true);
    return asked.obstacle().isPresent()
        ? Double.NaN
        : FlowAnswer.seek(asked, 0, () -> {})
            .map(first -> FlowStarts.optima(asked, first, () -> {}).get(0))
            .map(
                answer ->
                    answer.binding().stream()
                        .filter(limit -> limit.kind() == Violation.Kind.EMISSION)
                        .mapToDouble(OptimalFlow.Binding::shadowPrice)
                        .sum())
            .orElse(Double.NaN);
  }
}
