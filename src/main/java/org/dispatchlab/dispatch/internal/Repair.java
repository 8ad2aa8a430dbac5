package org.dispatchlab.dispatch.internal;

import java.util.Arrays;
import org.dispatchlab.dispatch.BCoefficients;

/**
 * Meets the balance exactly. Loss is quadratic in the outputs, so along any straight line the
 * balance is a quadratic equation with a closed solution. For one thread.
 */
final class Repair {
  private static final double BALANCED_MW = 1e-9;

  private final Model model;
  private final int[] range;
  private final double[] direction;

  Repair(Model model) {
    this.model = model;
    range = new int[model.size];
    direction = new double[model.size];
  }

  /**
   * Moves each output to its nearest allowed range, then all of them by the same share of the room
   * that is left in it. If that is not enough, the unit with the narrowest zone ahead crosses it.
   *
   * @return the imbalance that is left; about 0 unless repair failed
   */
  double toward(double[] outputs, double demandMw) {
    int crossingsLeft = 0;
    for (int i = 0; i < outputs.length; i++) {
      range[i] = model.nearestRange(i, outputs[i]);
      outputs[i] = model.nearestAllowed(i, outputs[i]);
      crossingsLeft += model.edges[i].length - 2;
    }
    double surplus = surplus(outputs, demandMw);
    int crossed = -1;
    boolean wasShort = surplus < 0;
    while (Math.abs(surplus) > BALANCED_MW) {
      boolean isShort = surplus < 0;
      for (int i = 0; i < outputs.length; i++) {
        direction[i] = model.edges[i][range[i] + (isShort ? 1 : 0)] - outputs[i];
      }
      double share = root(outputs, surplus);
      boolean enough = share >= 0 && share <= 1;
      for (int i = 0; i < outputs.length; i++) {
        outputs[i] += (enough ? share : 1) * direction[i];
      }
      surplus = surplus(outputs, demandMw);
      if (enough || Math.abs(surplus) <= BALANCED_MW || crossingsLeft-- == 0) {
        break;
      }
      // After a crossing that overshot, the same unit must not simply cross back.
      crossed = crossZone(outputs, isShort, isShort == wasShort ? -1 : crossed);
      wasShort = isShort;
      surplus = surplus(outputs, demandMw);
    }
    return surplus;
  }

  /**
   * Sets one unit's output to whatever balances the others', and returns the imbalance that is
   * left.
   */
  double bySlack(double[] outputs, int slack) {
    outputs[slack] = model.low[slack];
    Arrays.fill(direction, 0);
    direction[slack] = 1;
    double surplus = surplus(outputs, model.problem.demandMw());
    double step = root(outputs, surplus);
    if (!Double.isFinite(step)) {
      return surplus;
    }
    outputs[slack] += step;
    return 0;
  }

  private int crossZone(double[] outputs, boolean upward, int barred) {
    int chosen = -1;
    double narrowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < outputs.length; i++) {
      int across = range[i] + (upward ? 2 : -1);
      if (i != barred
          && across >= 0
          && across < model.edges[i].length
          && Math.abs(model.edges[i][across] - outputs[i]) < narrowest) {
        narrowest = Math.abs(model.edges[i][across] - outputs[i]);
        chosen = i;
      }
    }
    if (chosen >= 0) {
      outputs[chosen] = model.edges[chosen][range[chosen] + (upward ? 2 : -1)];
      range[chosen] += upward ? 2 : -2;
    }
    return chosen;
  }

  private double surplus(double[] outputs, double demandMw) {
    double sum = -demandMw;
    for (double mw : outputs) {
      sum += mw;
    }
    return model.formula == null ? sum : sum - model.formula.lossMw(outputs);
  }

  /**
   * The t nearest to 0 at which surplus + slope t - bend t² is zero, along the direction; or NaN.
   */
  private double root(double[] outputs, double surplus) {
    BCoefficients b = model.formula;
    double slope = 0;
    double bend = 0;
    for (int i = 0; i < outputs.length; i++) {
      slope += direction[i];
      if (b != null && direction[i] != 0) {
        slope -= b.b0(i) * direction[i];
        for (int j = 0; j < outputs.length; j++) {
          slope -= 2 * direction[i] * b.b(i, j) * outputs[j];
          bend += direction[i] * b.b(i, j) * direction[j];
        }
      }
    }
    return -2
        * surplus
        / (slope + Math.copySign(Math.sqrt(slope * slope + 4 * bend * surplus), slope));
  }
}
