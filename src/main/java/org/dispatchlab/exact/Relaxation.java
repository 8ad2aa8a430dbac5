package org.dispatchlab.exact;

import org.dispatchlab.dispatch.internal.Model;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the cost over a box from below. The balance is given a price λ, and every unit then
 * chooses alone on its {@link Envelope}. Any λ gives a valid bound, and bisection finds the best.
 */
final class Relaxation {
  private static final double BALANCED_MW = 1e-8;

  /** A box that no price this many times the usual one can balance has no dispatch. */
  private static final double ABSURD_PRICE = 1e9;

  private final Model model;
  private final Envelope[] envelopes;

  /** What the units choose at one price, and the bound that this gives. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Choice(double price, double bound, double shortfall, double[] mw, double[] cost) {}

  Relaxation(Model model) {
    this.model = model;
    envelopes = model.problem.units().stream().map(Envelope::new).toArray(Envelope[]::new);
  }

  /**
   * The best bound with balanced outputs and their underestimates, or null if the box holds no
   * dispatch.
   */
  @Nullable Choice solve(Box box, Balance balance, double guess) {
    for (int i = 0; i < envelopes.length; i++) {
      if (!envelopes[i].restrict(box.low[i], box.high[i])) {
        return null;
      }
    }
    double floor = balance.allowsNegativePrice() ? Double.NEGATIVE_INFINITY : 0;
    Choice cheap = choose(balance, Math.max(floor, guess));
    Choice dear = cheap;
    for (double step = 0.01 * model.meanIncrementalCost;
        dear.shortfall > BALANCED_MW || cheap.shortfall < -BALANCED_MW;
        step *= 4) {
      if (step > ABSURD_PRICE * model.meanIncrementalCost) {
        return null;
      } else if (dear.shortfall > BALANCED_MW) {
        cheap = dear;
        dear = choose(balance, dear.price + step);
      } else if (cheap.price > floor) {
        dear = cheap;
        cheap = choose(balance, Math.max(floor, cheap.price - step));
      } else {
        return cheap;
      }
    }
    while (cheap.shortfall > BALANCED_MW
        && dear.shortfall < -BALANCED_MW
        && dear.price - cheap.price > 1e-13 * (model.meanIncrementalCost + Math.abs(dear.price))) {
      double share = 0.5;
      if (model.lossless()) {
        // The bound is concave in the price, so it cannot rise above where its two tangents meet.
        double width = dear.price - cheap.price;
        share =
            (dear.bound - cheap.bound - dear.shortfall * width)
                / (cheap.shortfall - dear.shortfall)
                / width;
        if (cheap.bound + cheap.shortfall * share * width - Math.max(cheap.bound, dear.bound)
            <= 1e-14 * Math.abs(cheap.bound)) {
          break;
        }
      }
      Choice middle =
          choose(
              balance,
              cheap.price + Math.max(1e-4, Math.min(1 - 1e-4, share)) * (dear.price - cheap.price));
      cheap = middle.shortfall > 0 ? middle : cheap;
      dear = middle.shortfall > 0 ? dear : middle;
    }
    return cheap.shortfall <= BALANCED_MW
        ? cheap
        : dear.shortfall >= -BALANCED_MW ? dear : blend(cheap, dear, balance);
  }

  private Choice choose(Balance balance, double price) {
    double[] mw = new double[envelopes.length];
    double[] cost = new double[envelopes.length];
    double shortfall = balance.shortfall;
    double total = 0;
    for (int i = 0; i < envelopes.length; i++) {
      double stiffness = price * balance.bend(i, price);
      envelopes[i].choose(
          -price * (1 - balance.incrementalLoss[i]) - 2 * stiffness * balance.centre[i], stiffness);
      mw[i] = envelopes[i].mw;
      cost[i] = envelopes[i].cost;
      total += cost[i];
      shortfall -= balance.delivered(i, mw[i], price);
    }
    if (model.lossless()) {
      for (Envelope envelope : envelopes) {
        envelope.drop(shortfall > 0);
      }
    }
    return new Choice(price, total + price * shortfall, shortfall, mw, cost);
  }

  /**
   * At the best price some units are indifferent. They go up in order, so that at most one stops
   * midway.
   */
  private static Choice blend(Choice cheap, Choice dear, Balance balance) {
    double shortfall = cheap.shortfall;
    for (int i = 0; i < cheap.mw.length && shortfall > 0; i++) {
      double more =
          balance.delivered(i, dear.mw[i], dear.price)
              - balance.delivered(i, cheap.mw[i], cheap.price);
      double share = more > shortfall ? shortfall / more : 1;
      cheap.mw[i] = share == 1 ? dear.mw[i] : cheap.mw[i] + share * (dear.mw[i] - cheap.mw[i]);
      cheap.cost[i] += share * (dear.cost[i] - cheap.cost[i]);
      shortfall = share == 1 ? shortfall - more : 0;
    }
    return new Choice(dear.price, Math.max(cheap.bound, dear.bound), 0, cheap.mw, cheap.cost);
  }
}
