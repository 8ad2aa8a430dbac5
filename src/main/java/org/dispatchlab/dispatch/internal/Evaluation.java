package org.dispatchlab.dispatch.internal;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dispatchlab.dispatch.Handling;
import org.dispatchlab.grid.internal.FastFlow;
import org.dispatchlab.search.Objective;
import org.dispatchlab.search.internal.SharedTotal;
import org.jspecify.annotations.Nullable;

/**
 * Turns a point into balanced outputs, their cost (eq. 1) and their violation (eq. 16). For one
 * thread.
 */
public final class Evaluation implements Objective.Evaluator, SharedTotal {
  /** Half of what the audit allows, so that the audit accepts whatever a search does. */
  private static final double TOLERANCE_MW = 5e-7;

  private static final int MOST_FLOWS_PER_REPAIR = 15;

  private final Model model;
  private final Repair repair;
  private final FastFlow.@Nullable Solver solver;
  private final boolean repairs;
  private final double weight;
  private final double[] outputs;
  private final double[] free;
  private final double[] power = new double[4];
  private double violation;

  Evaluation(Model model) {
    this.model = model;
    repair = new Repair(model);
    solver = model.fastFlow == null ? null : model.fastFlow.new Solver();
    repairs = model.problem.handling() == Handling.REPAIR;
    weight = model.problem.penaltyWeight() * model.meanIncrementalCost;
    outputs = new double[model.size];
    free = new double[model.network == null ? 0 : model.network.freeUnits.length];
  }

  @Override
  public double cost(double[] point) {
    for (int d = 0; d < model.searched.length; d++) {
      int i = model.searched[d];
      outputs[i] = model.low[i] + point[d] * (model.high[i] - model.low[i]);
    }
    return assess(
        repairs
            ? repair(outputs)
            : solver != null ? flow(outputs) : repair.bySlack(outputs, model.slack));
  }

  /** As {@link #cost}, for outputs that are repaired whatever the problem's handling. */
  public double costRepaired(double[] wanted) {
    System.arraycopy(wanted, 0, outputs, 0, outputs.length);
    return assess(repair(outputs, Arrays.stream(wanted).sum()));
  }

  /**
   * The cost of outputs that one unit alone balances (on a network, the slack); NaN if infeasible.
   */
  public double costBalancedBy(int unit, double[] wanted) {
    System.arraycopy(wanted, 0, outputs, 0, outputs.length);
    double cost = assess(solver != null ? flow(outputs) : repair.bySlack(outputs, unit));
    boolean allowed = IntStream.range(0, outputs.length).allMatch(i -> allows(i, outputs[i]));
    return allowed && violation == 0 ? cost : Double.NaN;
  }

  private double assess(double imbalanceMw) {
    if (Double.isNaN(imbalanceMw)) {
      // With no load flow, the only guide is the distance from the network's own schedule.
      double[] scheduled = Objects.requireNonNull(model.network).scheduledMw();
      violation =
          1
              + Arrays.stream(model.network.freeUnits)
                  .mapToDouble(i -> squared(Math.abs(outputs[i] - scheduled[i])))
                  .sum();
      return Double.POSITIVE_INFINITY;
    }
    double squares = squared(Math.abs(imbalanceMw));
    // Repair leaves every output allowed, unless a load flow has moved the slack since.
    for (int i = 0; (!repairs || solver != null) && i < outputs.length; i++) {
      squares += squared(Math.abs(outputs[i] - model.nearestAllowed(i, outputs[i])));
    }
    if (solver != null && model.networkPenalty != null) {
      squares += model.networkPenalty.squaredExcess(solver.state, power);
    }
    violation = weight * squares;
    return model.cost(outputs);
  }

  static double squared(double excess) {
    return excess > TOLERANCE_MW ? excess * excess : 0;
  }

  /**
   * Repairs outputs in place. Returns the imbalance that is left, or NaN if there is no load flow.
   */
  public double repair(double[] wanted) {
    return repair(wanted, model.usualTotalMw);
  }

  private double repair(double[] wanted, double firstTotalMw) {
    if (model.network == null) {
      return repair.toward(wanted, model.problem.demandMw());
    }
    int slack = model.network.slackUnits[0];
    double total = firstTotalMw;
    for (int flows = 0; flows < MOST_FLOWS_PER_REPAIR; flows++) {
      repair.toward(wanted, total);
      if (Double.isNaN(flow(wanted))) {
        return Double.NaN;
      }
      if (Math.abs(wanted[slack] - model.nearestAllowed(slack, wanted[slack])) <= TOLERANCE_MW) {
        break;
      }
      total = Arrays.stream(wanted).sum();
    }
    return 0;
  }

  /** Lets the load flow set the slacks, eqs. 2 and 3. Returns 0, or NaN if it has no solution. */
  private double flow(double[] wanted) {
    NetworkModel network = Objects.requireNonNull(model.network);
    for (int k = 0; k < free.length; k++) {
      free[k] = wanted[network.freeUnits[k]];
    }
    if (!Objects.requireNonNull(solver).solve(free)) {
      return Double.NaN;
    }
    network.readSlacks(solver, wanted);
    return 0;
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
    // At a change of fuel the cost may jump. Each side gets its own kink, clear of rounding in
    // locate.
    double[] kinks = Piece.kinks(model.problem.units().get(unit));
    for (int k = 1; k + 2 < kinks.length; k++) {
      if (kinks[k + 1] == Math.nextUp(kinks[k]) && kinks[k + 2] - kinks[k - 1] > 1e-6) {
        kinks[k] = Math.max(kinks[k - 1], kinks[k] - 1e-9);
        kinks[k + 1] = Math.min(kinks[k + 2], kinks[k + 1] + 1e-9);
      }
    }
    return Arrays.stream(kinks).distinct().toArray();
  }

  @Override
  public boolean allows(int unit, double mw) {
    return Math.abs(model.nearestAllowed(unit, mw) - mw) <= 1e-9;
  }

  @Override
  public void locate(double[] wanted, double[] point) {
    for (int d = 0; d < model.searched.length; d++) {
      int i = model.searched[d];
      double share = (wanted[i] - model.low[i]) / (model.high[i] - model.low[i]);
      point[d] = share > 1 ? 1 : share > 0 ? share : 0;
    }
  }
}
