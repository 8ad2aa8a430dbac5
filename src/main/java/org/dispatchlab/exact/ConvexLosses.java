package org.dispatchlab.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dispatchlab.dispatch.internal.Evaluation;
import org.dispatchlab.dispatch.internal.Losses;
import org.dispatchlab.dispatch.internal.Model;

/** Tests what a bound on a network rests on: that loss never falls below one of its tangents. */
final class ConvexLosses {
  static final int SAMPLES = 40;
  private static final double DOUBT_MW = 1e-5;

  private ConvexLosses() {}

  /** Whether it holds between every two of some balanced outputs, spread around a dispatch. */
  static boolean holdAround(Model model, double[] dispatch) {
    SplittableRandom random = new SplittableRandom(1);
    Losses losses = model.losses();
    Balance.Bends none = Balance.Bends.of(model);
    Evaluation repair =
        Model.of(model.problem.withoutLosses().withDemand(balancedTotal(model, dispatch)))
            .evaluator();
    List<Balance> solved = new ArrayList<>();
    double reach = 1;
    for (int tries = 0; tries < 2 * SAMPLES && solved.size() < SAMPLES; tries++) {
      double share = tries == 0 ? 0 : reach;
      double[] point =
          IntStream.range(0, model.size)
              .mapToDouble(
                  i ->
                      dispatch[i]
                          + share
                              * (model.low[i]
                                  + random.nextDouble() * (model.high[i] - model.low[i])
                                  - dispatch[i]))
              .toArray();
      repair.repair(point);
      Balance balance = Balance.at(point, model.problem.demandMw(), losses, none);
      if (Double.isNaN(balance.shortfall)) {
        reach *= 0.7;
      } else {
        solved.add(balance);
      }
    }
    return solved.size() == SAMPLES
        && solved.stream()
            .allMatch(
                tangent ->
                    solved.stream()
                        .allMatch(
                            point ->
                                point.shortfall
                                    >= tangent.shortfall
                                        - IntStream.range(0, model.size)
                                            .mapToDouble(
                                                i -> tangent.delivered(i, point.centre[i], 1))
                                            .sum()
                                        - DOUBT_MW));
  }

  private static double balancedTotal(Model model, double[] dispatch) {
    return IntStream.range(0, model.size)
        .mapToDouble(i -> model.nearestAllowed(i, dispatch[i]))
        .sum();
  }
}
