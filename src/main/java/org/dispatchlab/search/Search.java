package org.dispatchlab.search;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.random.RandomGenerator;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;

/**
 * One trial, as an optimizer sees it. Points lie in the unit box: every coordinate is between 0 and
 * 1, whatever the problem's own ranges. This is the one place that counts evaluations, adds the
 * penalty, keeps the best feasible point and notices an interrupt.
 */
public final class Search {
  /** The penalty's iteration number k goes up once in this many evaluations, for every method. */
  private static final double EVALUATIONS_PER_ITERATION = 10;

  private final Objective.Evaluator evaluator;
  private final int dimensions;
  private final int budget;
  private final RandomGenerator random;
  private final Recorder recorder;
  private int evaluations;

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
    this.budget = Require.atLeast("evaluations", budget, 1);
    dimensions = objective.dimensions();
    evaluator = objective.evaluator();
    random = new SplitMix(seed);
    recorder = new Recorder(budget);
  }

  Outcome run(Optimizer method) {
    try {
      method.minimize(this, random);
    } catch (BudgetSpent end) {
      // The usual way for a trial to end.
    }
    return recorder.outcome(evaluations);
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
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the search was interrupted");
    }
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
   * Spends one evaluation on the penalised cost of a point, eq. 15: F = f + h(k) H, with h(k) =
   * k√k. A point with no cost gives infinity. With no budget left, the call ends the trial instead.
   */
  public double evaluate(double[] point) {
    if (!running()) {
      throw new BudgetSpent();
    }
    requireInBox(point);
    double cost = evaluator.cost(point);
    double violation = evaluator.violation();
    evaluations++;
    if (!Double.isFinite(cost) || !Double.isFinite(violation)) {
      return Double.POSITIVE_INFINITY;
    }
    recorder.offer(evaluations, cost, violation, evaluator);
    if (violation <= 0) {
      return cost;
    }
    double k = Math.ceil(evaluations / EVALUATIONS_PER_ITERATION);
    return cost + k * Math.sqrt(k) * violation;
  }

  /** Shows the population, so that a chart can draw it later. It is free and changes nothing. */
  public void show(double[]... population) {
    recorder.show(evaluations, population);
  }

  Objective.Evaluator evaluator() {
    return evaluator;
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
