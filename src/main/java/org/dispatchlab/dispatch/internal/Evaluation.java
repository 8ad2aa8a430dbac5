package org.dispatchlab.dispatch.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dispatchlab.search.Objective;
import org.dispatchlab.search.internal.SharedTotal;

/**
 * Turns a point into balanced outputs, their cost (eq. 1) and their violation (eq. 16). For one
 * thread.
 */
public class Evaluation implements Objective.Evaluator, SharedTotal {
  private final Model model;
  private final Limits limits;
  private final Balancer balancer;
  private final int[] searched;
  private final double weight;
  private final double[] outputs;

  /** How far a search keeps from a change of fuel: beyond rounding, or what losses leave over. */
  private final double clearMw;

  private double violation;

  Evaluation(Model model, Balancer balancer) {
    this.model = model;
    this.balancer = balancer;
    clearMw = model.lossless() ? 1e-9 : 1e-5;
    limits = model.limits();
    searched = IntStream.range(0, limits.size()).filter(balancer::searches).toArray();
    weight = model.problem().penaltyWeight() * model.meanIncrementalCost();
    outputs = new double[limits.size()];
  }

  @Override
  public double cost(double[] point) {
    for (int d = 0; d < searched.length; d++) {
      int i = searched[d];
      outputs[i] = limits.low(i) + point[d] * limits.width(i);
    }
    return assess();
  }

  /** Moves the controls, for all that is evaluated from now on. */
  public void set(double[] settings) {
    balancer.set(settings);
  }

  /** The cost of given outputs once they are balanced; NaN if that leaves them infeasible. */
  public double feasibleCost(double[] wanted) {
    System.arraycopy(wanted, 0, outputs, 0, outputs.length);
    double cost = assess();
    return violation == 0 ? cost : Double.NaN;
  }

  private double assess() {
    double squares = balancer.balance(outputs);
    if (Double.isNaN(squares)) {
      violation = balancer.astray(outputs);
      return Double.POSITIVE_INFINITY;
    }
    violation = weight * squares;
    model.fuelChanges().settle(outputs);
    return model.cost(outputs);
  }

  @Override
  public double violation() {
    return violation;
  }

  @Override
  public double[] values() {
    return outputs;
  }

  @Override
  public double[] kinks(int unit) {
    // At a change of fuel the cost may jump. Each side gets its own kink, and the strip between
    // them is barred.
    double[] kinks = Piece.kinks(model.problem().units().get(unit));
    for (int k = 1; k + 2 < kinks.length; k++) {
      if (kinks[k + 1] == Math.nextUp(kinks[k]) && kinks[k + 2] - kinks[k - 1] > 1e3 * clearMw) {
        kinks[k] = Math.max(kinks[k - 1], kinks[k] - clearMw);
        kinks[k + 1] = Math.min(kinks[k + 2], kinks[k + 1] + clearMw);
      }
    }
    return Arrays.stream(kinks).distinct().toArray();
  }

  @Override
  public boolean allows(int unit, double mw) {
    return Math.abs(limits.nearest(unit, mw) - mw) <= 1e-9
        && !model.fuelChanges().isNear(unit, mw, clearMw / 2);
  }

  @Override
  public void repairOnlyTheTotal(boolean only) {
    if (balancer instanceof UnderCap capped) {
      capped.suspendRepair(only);
    }
  }

  @Override
  public void locate(double[] wanted, double[] point) {
    for (int d = 0; d < searched.length; d++) {
      int i = searched[d];
      double share = (wanted[i] - limits.low(i)) / limits.width(i);
      point[d] = share > 1 ? 1 : share > 0 ? share : 0;
    }
  }
}
