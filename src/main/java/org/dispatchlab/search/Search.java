package org.dispatchlab.search;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.dispatchlab.search.internal.descent.Terrain.Spot;

/**
 * One trial, as an optimizer sees it. Points lie in the unit box: every coordinate is between 0 and
 * 1, whatever the problem's own ranges. This is the one place that counts evaluations, adds the
 * penalty, keeps the best feasible point and notices an interrupt.
 */
public final class Search {
  /**
   * Eq. 15's h starts here and only doubles. Methods compare new costs with remembered ones, so
   * under a steeply rising h an early infeasible point would look better than any later one.
   */
  private static final double FIRST_PENALTY = 100;

  private static final double BEYOND_ANY_COST = 1e100;

  private final Objective objective;
  private final long seed;
  private final Objective.Evaluator evaluator;
  private final int dimensions;
  private final int budget;
  private final RandomGenerator random;
  private final Recorder recorder;
  private int evaluations;
  private boolean toldKinks;
  private double lastCost;

  /**
   * Unwinds an optimizer from any depth of loops. An Error, so that no catch of Exception stops it.
   */
  private static final class BudgetSpent extends Error {
    private static final long serialVersionUID = 1;

    BudgetSpent() {
      super("the budget is spent", null, false, false);
    }
  }

  Search(Objective objective, int budget, long seed) {
    this(objective, budget, seed, new Recorder(budget, generation -> false));
  }

  Search(Objective objective, int budget, long seed, Recorder recorder) {
    this.objective = objective;
    this.seed = seed;
    this.budget = Require.atLeast("evaluations", budget, 1);
    dimensions = objective.dimensions();
    evaluator = objective.evaluator();
    random = new SplitMix(seed);
    this.recorder = recorder;
  }

  Outcome run(Optimizer method) {
    try {
      method.minimize(this, random);
    } catch (BudgetSpent end) {
      // The usual way for a trial to end.
    }
    return recorder.outcome(
        evaluations, toldKinks, new Replay(objective, method, budget, seed, recorder.shown()));
  }

  /** How many coordinates a point has. */
  public int dimensions() {
    return dimensions;
  }

  /** How many evaluations the trial may use in all. */
  public int budget() {
    return budget;
  }

  /** The share of the budget that is spent, from 0 to 1. */
  public double progress() {
    return (double) evaluations / budget;
  }

  /** Whether any of the budget is left. */
  public boolean running() {
    Require.uninterrupted("the search");
    return evaluations < budget;
  }

  /** A point drawn evenly from the box. */
  public double[] randomPoint() {
    double[] point = new double[dimensions];
    for (int d = 0; d < dimensions; d++) {
      point[d] = random.nextDouble();
    }
    return point;
  }

  /**
   * Spends one evaluation on the penalised cost of a point, eq. 15: F = f + h H, where h rises from
   * 100 to 200 as the budget is spent. A point with no cost gives more than any cost. With no
   * budget left, the call ends the trial instead.
   */
  public double evaluate(double[] point) {
    if (!running()) {
      throw new BudgetSpent();
    }
    requireInBox(point);
    double cost = evaluator.cost(point);
    double violation = evaluator.violation();
    evaluations++;
    lastCost = cost;
    if (!Double.isFinite(cost) || !Double.isFinite(violation)) {
      return violation > 0 ? BEYOND_ANY_COST * violation : Double.POSITIVE_INFINITY;
    }
    recorder.offer(evaluations, cost, violation, evaluator);
    if (violation <= 0) {
      return cost;
    }
    return cost + FIRST_PENALTY * (1 + progress()) * violation;
  }

  /** Shows the population, so that a chart can draw it later. It is free and changes nothing. */
  public void show(double[]... population) {
    recorder.show(evaluations, population);
  }

  Objective.Evaluator evaluator() {
    return evaluator;
  }

  /** Spends one evaluation, and gives the true cost and the violation apart. */
  Spot gauge(double[] point) {
    evaluate(point);
    double violation = evaluator.violation();
    return Double.isFinite(lastCost) && Double.isFinite(violation)
        ? new Spot(point, lastCost, Math.max(0, violation))
        : new Spot(point, Double.POSITIVE_INFINITY, 1);
  }

  /** Notes, for the outcome, that the method has seen more than costs. */
  void tellKinks() {
    toldKinks = true;
  }

  double[][] randomPoints(int count) {
    double[][] points = new double[count][];
    Arrays.setAll(points, i -> randomPoint());
    return points;
  }

  double[] evaluateAll(double[][] points) {
    double[] costs = new double[points.length];
    Arrays.setAll(costs, i -> evaluate(points[i]));
    return costs;
  }

  private void requireInBox(double[] point) {
    if (point.length != dimensions) {
      throw new IllegalArgumentException(
          "a point needs " + dimensions + " coordinates, not " + point.length);
    }
    for (int d = 0; d < dimensions; d++) {
      if (!(point[d] >= 0 && point[d] <= 1)) {
        throw new IllegalArgumentException(
            Text.format(
                "coordinate %s is %s, outside the box from 0 to 1. Boundary.CLAMP.apply(x, random)"
                    + " brings it back",
                d, point[d]));
      }
    }
  }
}
