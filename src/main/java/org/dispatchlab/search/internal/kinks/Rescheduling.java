package org.dispatchlab.search.internal.kinks;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.dispatchlab.search.Objective;
import org.dispatchlab.search.Search;
import org.dispatchlab.search.internal.Periods;

/**
 * Anneals one schedule by {@link Shifts}, since a schedule is too long for several chains. A share
 * costs the same in every period, so {@link Experience} soon knows which shifts are worth paying
 * for.
 */
public final class Rescheduling {
  /** The first temperature, as a share of what a blind shift changes. */
  private static final double HOTTEST = 0.03;

  /** Shifts made without asking experience. */
  private static final double BLIND_SHIFTS = 0.05;

  /** After this many shifts that experience turned down, the next is paid for anyway. */
  private static final int PATIENCE = 100;

  /** A shift must promise a large change at first, and this share of it after each refusal. */
  private static final double HUMBLER = 0.95;

  private final Search search;
  private final Objective.Evaluator evaluator;
  private final Periods periods;
  private final RandomGenerator random;
  private final Shares shares;
  private final Experience experience;
  private final Shifts shifts;
  private final RunningMedian typicalChange = new RunningMedian();
  private final double[] point;

  public Rescheduling(
      Search search, Objective.Evaluator evaluator, Periods periods, RandomGenerator random) {
    this.search = search;
    this.evaluator = evaluator;
    this.periods = periods;
    this.random = random;
    double[][] kinks = new double[evaluator.values().length][];
    int width = periods.sharesPerPeriod();
    Arrays.setAll(kinks, k -> k < width ? periods.kinks(k) : kinks[k - width]);
    shares = new Shares(kinks, kinks.length);
    experience = new Experience(kinks, width);
    shifts = new Shifts(periods, shares, random);
    point = search.randomPoint();
  }

  /** Returns early if no shift is allowed. */
  public void run() {
    adopt(search.evaluate(point));
    while (search.running() && Double.isFinite(shares.cost)) {
      boolean blind = typicalChange.isYoung() || random.nextDouble() < BLIND_SHIFTS;
      double temperature =
          HOTTEST * typicalChange.value() * StrictMath.pow(1 - search.progress(), 3);
      double rise = -temperature * StrictMath.log(1 - random.nextDouble());
      if (!propose(blind ? Double.POSITIVE_INFINITY : rise)) {
        return;
      }
      shares.cost = evaluate();
      if (blind) {
        typicalChange.add(Math.abs(shares.cost - shares.keptCost));
      }
      if (shares.cost <= shares.keptCost + rise && shifts.absorbLosses(evaluator.values())) {
        shares.cost = evaluate();
      }
      if (evaluator.violation() == 0) {
        experience.learn(shares);
      }
      if (shares.cost <= shares.keptCost + rise) {
        adopt(shares.cost);
      }
      shares.undo();
    }
  }

  private boolean propose(double rise) {
    double worthwhile = rise < Double.POSITIVE_INFINITY ? typicalChange.value() : 0;
    for (int tries = 0; tries < 100 * PATIENCE; tries++) {
      if (shifts.shift()) {
        double expected = experience.estimate(shares);
        if (tries >= PATIENCE || (expected <= rise && Math.abs(expected) >= worthwhile)) {
          return true;
        }
      }
      worthwhile *= HUMBLER;
      shares.undo();
    }
    return false;
  }

  private double evaluate() {
    periods.locate(shares.values, point);
    return search.evaluate(point);
  }

  /** Goes on from what the last point was repaired to. */
  private void adopt(double cost) {
    shares.adopt(evaluator.values(), cost);
    search.show(point);
  }
}
