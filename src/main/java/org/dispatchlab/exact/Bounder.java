package org.dispatchlab.exact;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.dispatchlab.dispatch.internal.Evaluation;
import org.dispatchlab.dispatch.internal.Losses;
import org.dispatchlab.dispatch.internal.Model;
import org.jspecify.annotations.Nullable;

/**
 * Works out one node: its lower bound, the best dispatch that it suggests, and where to split it.
 */
final class Bounder {
  private static final int MOST_TANGENTS = 50;
  private static final double NARROWEST_MW = 1e-9;

  private final Model model;
  private final Relaxation relaxation;
  private final Losses losses;
  private final Balance.Bends bends;
  private final Evaluation evaluation;
  private final BooleanSupplier outOfTime;

  /** How sharply the loss has been seen to bend, which sets how far a centre may move at once. */
  private double damping;

  private double leastViolation = Double.POSITIVE_INFINITY;

  /** The cheapest feasible outputs so far, or else the least infeasible. */
  double[] best;

  double bestCost = Double.POSITIVE_INFINITY;

  /**
   * A node's bound and split.
   *
   * @param unit the unit to split, or -1 if no split can raise the bound
   * @param balance where the loss was expanded, for the children to start from
   */
  record Verdict(double bound, double price, Balance balance, int unit, double splitMw) {}

  Bounder(Model model, BooleanSupplier outOfTime) {
    this.model = model;
    this.outOfTime = outOfTime;
    relaxation = new Relaxation(model);
    losses = model.losses();
    bends = Balance.Bends.of(model);
    evaluation = model.evaluator();
    best = model.evenLoading();
  }

  /** A gap this small counts as closed. */
  double tolerance() {
    return Double.isFinite(bestCost) ? Math.max(1e-6, 1e-9 * Math.abs(bestCost)) : 1e-6;
  }

  Balance balanceAt(double[] centre) {
    return Balance.at(centre, model.problem.demandMw(), losses, bends);
  }

  void offer(double[] outputs) {
    keepIfBest(evaluation.costRepaired(outputs));
  }

  /**
   * Repair moves every unit a little, which can push one over a jump in its cost. This moves one at
   * a time.
   */
  private void offerUnitByUnit(double[] outputs) {
    for (int i = 0; model.network == null && i < model.size; i++) {
      keepIfBest(evaluation.costBalancedBy(i, outputs));
    }
  }

  private void keepIfBest(double cost) {
    double violation = evaluation.violation();
    if (Double.isFinite(cost) && (violation == 0 ? cost < bestCost : violation < leastViolation)) {
      bestCost = violation == 0 ? cost : bestCost;
      leastViolation = violation;
      best = evaluation.values().clone();
    }
  }

  /** The verdict on a box, or null if it holds no dispatch. */
  @Nullable Verdict judge(Box box, Verdict parent) {
    Balance balance =
        model.lossless()
            ? parent.balance
            : recentred(parent.balance, box.clamp(parent.balance.centre));
    double bound = parent.bound;
    double price = parent.price;
    for (int tangents = 1; ; tangents++) {
      Relaxation.Choice relaxed = relaxation.solve(box, balance, price);
      if (relaxed == null) {
        return null;
      }
      bound = Math.max(bound, relaxed.bound());
      price = relaxed.price();
      double[] gaps = new double[model.size];
      Arrays.setAll(gaps, i -> gap(relaxed, box, i));
      int worst = largest(gaps);
      // With no losses and no zone in the way, the relaxed outputs cost their bound plus their
      // gaps.
      double atLeast =
          model.lossless() && Double.isFinite(gaps[worst]) ? bound + gaps[worst] : bound;
      if (bound < bestCost - tolerance() && atLeast < bestCost) {
        offer(relaxed.mw());
      }
      boolean open = !model.lossless() && bound < bestCost - tolerance();
      double lossGap = open ? lossGap(relaxed) : 0;
      if (lossGap <= Math.max(gaps[worst], tolerance() / 100)) {
        boolean tight = gaps[worst] <= tolerance() / 100 / model.size;
        if (tight && bound < bestCost - tolerance()) {
          offerUnitByUnit(relaxed.mw());
        }
        return new Verdict(bound, price, balance, tight ? -1 : worst, relaxed.mw()[worst]);
      }
      Balance next =
          tangents < MOST_TANGENTS && !outOfTime.getAsBoolean()
              ? betterCentre(box, balance, price)
              : balance;
      if (Arrays.equals(next.centre, balance.centre)) {
        return splitForLoss(box, balance, relaxed, bound);
      }
      balance = next;
    }
  }

  /** How far a unit's true cost at its relaxed output lies above its underestimate. */
  private double gap(Relaxation.Choice relaxed, Box box, int i) {
    double mw = relaxed.mw()[i];
    if (mw <= box.low[i] || mw >= box.high[i]) {
      return 0;
    }
    boolean inZone = Math.abs(model.nearestAllowed(i, mw) - mw) > NARROWEST_MW;
    return inZone
        ? Double.POSITIVE_INFINITY
        : model.problem.units().get(i).cost(mw) - relaxed.cost()[i];
  }

  /** What the true balance's error at the relaxed outputs is worth. */
  private double lossGap(Relaxation.Choice relaxed) {
    double error = balanceAt(relaxed.mw()).shortfall - relaxed.shortfall();
    return Double.isNaN(error)
        ? Double.MAX_VALUE
        : Math.abs(error) * Math.max(Math.abs(relaxed.price()), model.meanIncrementalCost / 100);
  }

  private Balance betterCentre(Box box, Balance balance, double price) {
    Relaxation.Choice step = relaxation.solve(box, balance.damped(damping), price);
    if (step == null) {
      return balance;
    }
    double moved = distance(step.mw(), balance.centre);
    if (moved < 1e-7) {
      return balance;
    }
    Balance next = balanceAt(step.mw());
    if (Double.isNaN(next.shortfall)) {
      damping = Math.max(4 * damping, 1e-5);
      return balance;
    }
    damping =
        Math.max(
            0.8 * damping, distance(next.incrementalLoss, balance.incrementalLoss) / moved / 2);
    offer(step.mw());
    return next;
  }

  private Balance recentred(Balance balance, double[] centre) {
    Balance moved = Arrays.equals(centre, balance.centre) ? balance : balanceAt(centre);
    return Double.isNaN(moved.shortfall) ? balance : moved;
  }

  /**
   * Halves the interval that lets the outputs stray most from the centre, which shrinks the
   * remainder.
   */
  private static Verdict splitForLoss(
      Box box, Balance balance, Relaxation.Choice relaxed, double bound) {
    double[] stray =
        IntStream.range(0, box.low.length)
            .mapToDouble(
                i ->
                    (Math.abs(relaxed.mw()[i] - balance.centre[i]) + NARROWEST_MW)
                        * (box.high[i] - box.low[i]))
            .toArray();
    int unit = largest(stray);
    return new Verdict(
        bound,
        relaxed.price(),
        balance,
        box.high[unit] - box.low[unit] > NARROWEST_MW ? unit : -1,
        (box.low[unit] + box.high[unit]) / 2);
  }

  private static int largest(double[] values) {
    return IntStream.range(0, values.length)
        .reduce((a, b) -> values[b] > values[a] ? b : a)
        .orElseThrow();
  }

  private static double distance(double[] a, double[] b) {
    return Math.sqrt(
        IntStream.range(0, a.length).mapToDouble(i -> (a[i] - b[i]) * (a[i] - b[i])).sum());
  }
}
