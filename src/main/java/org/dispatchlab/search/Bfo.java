package org.dispatchlab.search;

import java.util.random.RandomGenerator;
import org.dispatchlab.internal.Require;
import org.dispatchlab.search.internal.Settings;

/**
 * Bacteria foraging optimization, the paper's section III-C. It stops when its loops end or the
 * budget does; the printed loops take over 8,000 evaluations.
 *
 * <pre>{@code
 * problem.solve(Bfo.paper().withStep(0.02), 5_000, 1);
 * }</pre>
 *
 * @param population S, how many bacteria
 * @param step C, the length of a move, as a share of the range
 * @param swimLength Ns, the most moves that may follow a tumble
 * @param chemotacticSteps Nc, tumbles in one generation
 * @param reproductions Nre, generations between two dispersals
 * @param dispersals Ned, elimination and dispersal events
 * @param dispersalRate Ped, the chance that such an event moves a bacterium
 * @param attractDepth d of eq. 10, in the cost's unit (not printed)
 * @param attractWidth the attractant's w (not printed)
 * @param repelHeight h of eq. 10, in the cost's unit (not printed)
 * @param repelWidth the repellent's w (not printed)
 * @param boundary what becomes of a coordinate that leaves its range (not printed)
 */
public record Bfo(
    int population,
    double step,
    int swimLength,
    int chemotacticSteps,
    int reproductions,
    int dispersals,
    double dispersalRate,
    double attractDepth,
    double attractWidth,
    double repelHeight,
    double repelWidth,
    Boundary boundary)
    implements Optimizer {

  /** Refuses nonsense settings. */
  public Bfo {
    Require.atLeast("population", population, 2);
    Require.positive("step", step);
    Require.atLeast("swimLength", swimLength, 0);
    Require.atLeast("chemotacticSteps", chemotacticSteps, 1);
    Require.atLeast("reproductions", reproductions, 1);
    Require.atLeast("dispersals", dispersals, 1);
    Require.fraction("dispersalRate", dispersalRate);
    Require.notNegative("attractDepth", attractDepth);
    Require.notNegative("attractWidth", attractWidth);
    Require.notNegative("repelHeight", repelHeight);
    Require.notNegative("repelWidth", repelWidth);
  }

  /** The printed parameters, with Passino's swarming coefficients. */
  public static Bfo paper() {
    return new Bfo(10, 0.1, 4, 100, 4, 2, 0.25, 0.1, 0.2, 0.1, 10, Boundary.REDRAW);
  }

  @Override
  public void minimize(Search search, RandomGenerator random) {
    double[][] colony = search.randomPoints(population);
    double[] costs = search.evaluateAll(colony);

    for (int event = 0; event < dispersals; event++) {
      for (int generation = 0; generation < reproductions; generation++) {
        double[] lifetimeCost = new double[population];
        for (int j = 0; j < chemotacticSteps; j++) {
          search.show(colony);
          for (int i = 0; i < population; i++) {
            chemotaxis(i, colony, costs, search, random);
            lifetimeCost[i] += costs[i];
          }
        }
        reproduce(colony, costs, lifetimeCost);
      }
      for (int i = 0; i < population; i++) {
        if (random.nextDouble() < dispersalRate) {
          colony[i] = search.randomPoint();
          costs[i] = search.evaluate(colony[i]);
        }
      }
    }
  }

  /** One tumble, then a swim in the same direction for as long as things get better. */
  private void chemotaxis(
      int i, double[][] colony, double[] costs, Search search, RandomGenerator random) {
    double[] direction = tumble(search.dimensions(), random);
    for (int moves = 0; moves <= swimLength; moves++) {
      double[] from = colony[i];
      double costBefore = costs[i];
      colony[i] = new double[from.length];
      for (int d = 0; d < from.length; d++) {
        colony[i][d] = boundary.apply(from[d] + step * direction[d], random); // eq. 9
      }
      costs[i] = search.evaluate(colony[i]);
      double gain = costBefore - costs[i];
      // Swarming is bounded, so it needs working out only where it could tip the balance.
      if (Math.abs(gain) <= population * (attractDepth + repelHeight)) {
        gain += swarming(from, i, colony) - swarming(colony[i], i, colony);
      }
      if (!(gain > 0)) {
        return;
      }
    }
  }

  private static double[] tumble(int dimensions, RandomGenerator random) {
    double[] direction = new double[dimensions];
    double squares = Double.MIN_NORMAL;
    for (int d = 0; d < dimensions; d++) {
      direction[d] = 2 * random.nextDouble() - 1;
      squares += direction[d] * direction[d];
    }
    double length = Math.sqrt(squares);
    for (int d = 0; d < dimensions; d++) {
      direction[d] /= length;
    }
    return direction;
  }

  /** Eq. 10 in Passino's form: the others attract from afar and repel close by. */
  private double swarming(double[] point, int self, double[][] colony) {
    double signal = 0;
    for (int other = 0; other < population; other++) {
      if (other != self) {
        double squares = 0;
        for (int d = 0; d < point.length; d++) {
          squares += (point[d] - colony[other][d]) * (point[d] - colony[other][d]);
        }
        signal +=
            repelHeight * StrictMath.exp(-repelWidth * squares)
                - attractDepth * StrictMath.exp(-attractWidth * squares);
      }
    }
    return signal;
  }

  /** The healthier half splits, and the copies replace the other half. */
  private void reproduce(double[][] colony, double[] costs, double[] lifetimeCost) {
    int[] ranking = Selection.ranking(lifetimeCost);
    for (int rank = 0; rank < population / 2; rank++) {
      int weak = ranking[population - 1 - rank];
      colony[weak] = colony[ranking[rank]];
      costs[weak] = costs[ranking[rank]];
    }
  }

  @Override
  public String name() {
    return "BFO";
  }

  /** Changes {@link #population()}. */
  public Bfo withPopulation(int value) {
    return Settings.with(this, "population", value);
  }

  /** Changes {@link #step()}. */
  public Bfo withStep(double value) {
    return Settings.with(this, "step", value);
  }

  /** Changes {@link #swimLength()}. */
  public Bfo withSwimLength(int value) {
    return Settings.with(this, "swimLength", value);
  }

  /** Changes {@link #chemotacticSteps()}. */
  public Bfo withChemotacticSteps(int value) {
    return Settings.with(this, "chemotacticSteps", value);
  }

  /** Changes {@link #reproductions()}. */
  public Bfo withReproductions(int value) {
    return Settings.with(this, "reproductions", value);
  }

  /** Changes {@link #dispersals()}. */
  public Bfo withDispersals(int value) {
    return Settings.with(this, "dispersals", value);
  }

  /** Changes {@link #dispersalRate()}. */
  public Bfo withDispersalRate(double value) {
    return Settings.with(this, "dispersalRate", value);
  }

  /** Changes {@link #attractDepth()}. */
  public Bfo withAttractDepth(double value) {
    return Settings.with(this, "attractDepth", value);
  }

  /** Changes {@link #attractWidth()}. */
  public Bfo withAttractWidth(double value) {
    return Settings.with(this, "attractWidth", value);
  }

  /** Changes {@link #repelHeight()}. */
  public Bfo withRepelHeight(double value) {
    return Settings.with(this, "repelHeight", value);
  }

  /** Changes {@link #repelWidth()}. */
  public Bfo withRepelWidth(double value) {
    return Settings.with(this, "repelWidth", value);
  }

  /** Changes {@link #boundary()}. */
  public Bfo withBoundary(Boundary value) {
    return Settings.with(this, "boundary", value);
  }
}
