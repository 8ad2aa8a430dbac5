package org.dispatchlab.search.internal.kinks;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dispatchlab.search.Objective;
import org.dispatchlab.search.Search;
import org.dispatchlab.search.internal.SharedTotal;
import org.dispatchlab.search.internal.descent.Terrain.Spot;

/**
 * Finds what {@link Shares} cost, by evaluations that the search counts. It does not pay twice for
 * a recent one.
 */
final class Appraiser {
  private static final int MOST_REMEMBERED = 1 << 16;
  private static final int MOST_CORRECTIONS = 6;
  private static final int CORRECTIONS_TO_TRUST = 20;
  private static final double SETTLED = 1e-7;

  /** Eq. 15's h: soft, so that chains can cross a constraint and move along it. */
  private static final double WEIGHT = 1;

  private final Search search;
  private final Function<double[], Spot> gauge;
  private final Objective.Evaluator evaluator;
  private final SharedTotal structure;
  private final Kinks kinks;
  private final double[] point;
  private final long[] keys;
  private final double[] costs;
  private final double[] freeValues;

  /** The steepest that a cost has lately changed as a total settled. */
  private double steepest;

  private Spot last = new Spot(new double[0], Double.POSITIVE_INFINITY, 0);
  private int corrections;
  private int evaluations;
  private boolean metInfeasible;

  Appraiser(
      Search search,
      Function<double[], Spot> gauge,
      Objective.Evaluator evaluator,
      SharedTotal structure,
      Kinks kinks) {
    this.kinks = kinks;
    this.gauge = gauge;
    this.search = search;
    this.evaluator = evaluator;
    this.structure = structure;
    point = new double[search.dimensions()];
    keys = new long[4 * Integer.highestOneBit(Math.min(search.budget(), MOST_REMEMBERED))];
    costs = new double[keys.length];
    freeValues = new double[keys.length];
  }

  int evaluations() {
    return evaluations;
  }

  /** Whether a settled candidate has broken a constraint which the kinks do not show. */
  boolean metInfeasible() {
    return metInfeasible;
  }

  /** Starts a candidate at what a random point comes to, with the settings that it has. */
  void drawAtRandom(Shares shares) {
    double[] drawn = search.randomPoint();
    kinks.locateSettings(shares.values, drawn);
    start(shares, drawn);
  }

  /** Starts a candidate at what a point comes to. */
  void start(Shares shares, double[] at) {
    kinks.readSettings(at, shares);
    search.evaluate(at);
    shares.set(Arrays.copyOf(evaluator.values(), shares.size));
    // A value out of range has been cut, so the first share with the room makes up the total.
    double cut = errorOf(shares);
    shares.free =
        IntStream.range(0, shares.size)
            .filter(i -> structure.allows(i, shares.values[i] + cut))
            .findFirst()
            .orElse(0);
    appraise(shares, Double.POSITIVE_INFINITY);
    shares.keep();
  }

  /**
   * Sets a candidate's cost. Where the total depends on the shares, as it does with losses, the
   * free share is corrected until the total settles, unless the cost is plainly above the one of
   * interest.
   *
   * @return whether this is a new cost, from which something can be learnt
   */
  boolean appraise(Shares shares, double ofInterest) {
    long key = shares.key();
    int slot = (int) (key & (keys.length - 1));
    if (keys[slot] == key) {
      shares.set(shares.free, freeValues[slot]);
      shares.cost = costs[slot];
      return false;
    }
    if (settle(shares, ofInterest)) {
      keys[slot] = key;
      costs[slot] = shares.cost;
      freeValues[slot] = shares.values[shares.free];
    }
    return true;
  }

  /** The true cost and the violation of shares once their total has settled. */
  Spot survey(Shares shares) {
    settle(shares, Double.POSITIVE_INFINITY);
    return lastSpot(shares);
  }

  /** The same from a single evaluation, with no correction. */
  Spot glance(Shares shares) {
    evaluate(shares);
    return lastSpot(shares);
  }

  private Spot lastSpot(Shares shares) {
    double cost = Double.isFinite(shares.cost) ? last.cost() : Double.POSITIVE_INFINITY;
    return new Spot(shares.values.clone(), cost, last.violation());
  }

  /** Says whether it went on to the end. */
  private boolean settle(Shares shares, double ofInterest) {
    double error = evaluate(shares);
    double gain = 1;
    for (int round = 0; Math.abs(error) > SETTLED; round++) {
      double before = shares.cost;
      double corrected = shares.values[shares.free] + gain * error;
      if (corrections > CORRECTIONS_TO_TRUST && before - steepest * Math.abs(error) > ofInterest) {
        return false;
      }
      if (round == MOST_CORRECTIONS || !structure.allows(shares.free, corrected)) {
        shares.cost = Double.POSITIVE_INFINITY;
        break;
      }
      boolean wasFeasible = last.feasible();
      shares.set(shares.free, corrected);
      double left = evaluate(shares);
      if (round == 0
          && Math.abs(error) > 1e-4
          && wasFeasible
          && last.feasible()
          && Double.isFinite(before - shares.cost)) {
        steepest = Math.max(0.99 * steepest, Math.abs((before - shares.cost) / error));
        corrections++;
      }
      gain = Math.max(0.5, Math.min(2, gain * error / (error - left))); // the secant rule
      error = left;
    }
    if (Math.abs(error) <= SETTLED) {
      metInfeasible |= last.violation() > 0;
    }
    return true;
  }

  double[] locate(Shares shares) {
    structure.locate(shares.values, point);
    kinks.locateSettings(shares.values, point);
    return point;
  }

  private double evaluate(Shares shares) {
    structure.repairOnlyTheTotal(true);
    last = gauge.apply(locate(shares));
    structure.repairOnlyTheTotal(false);
    shares.cost = last.merit(WEIGHT);
    evaluations++;
    return Double.isFinite(shares.cost) ? errorOf(shares) : 0;
  }

  /** By how much the total that was last evaluated exceeds that of the shares. */
  double errorOf(Shares shares) {
    double[] actual = evaluator.values();
    double error = 0;
    for (int i = 0; i < shares.size; i++) {
      error += actual[i] - shares.values[i];
    }
    return error;
  }
}
