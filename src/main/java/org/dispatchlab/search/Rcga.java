package org.dispatchlab.search;

import java.util.random.RandomGenerator;
import org.dispatchlab.internal.Require;
import org.dispatchlab.search.internal.Settings;

/**
 * The real coded genetic algorithm, the paper's section III-A2. Each generation replaces the last,
 * but for its elite.
 *
 * <pre>{@code
 * problem.solve(Rcga.paper().withMutationBits(1), 5_000, 1);
 * }</pre>
 *
 * @param population how many chromosomes
 * @param alpha how far blend crossover reaches beyond the parents
 * @param mutationRate the chance of mutation per bit
 * @param mutationBits how many bits a gene counts as: 16 mutates genes as often as {@link Bcga}
 *     does, and 1 makes the rate a chance per gene (not printed)
 * @param mutationDecay the exponent by which non-uniform mutation narrows (not printed)
 * @param crossoverRate the chance that a child has two parents rather than one (not printed)
 * @param elite how many of the best survive unchanged (not printed)
 * @param boundary what becomes of a gene that leaves its range (not printed)
 */
public record Rcga(
    int population,
    double alpha,
    double mutationRate,
    int mutationBits,
    double mutationDecay,
    double crossoverRate,
    int elite,
    Boundary boundary)
    implements Optimizer {

  /** Refuses nonsense settings. */
  public Rcga {
    Require.atLeast("population", population, 2);
    Require.notNegative("alpha", alpha);
    Require.fraction("mutationRate", mutationRate);
    Require.atLeast("mutationBits", mutationBits, 1);
    Require.notNegative("mutationDecay", mutationDecay);
    Require.fraction("crossoverRate", crossoverRate);
    Require.that(
        elite >= 0 && elite < population,
        "elite must be between 0 and population - 1, not %s",
        elite);
  }

  /** The printed parameters. */
  public static Rcga paper() {
    return new Rcga(10, 0.5, 0.01, 16, 5, 0.9, 1, Boundary.REDRAW);
  }

  @Override
  public void minimize(Search search, RandomGenerator random) {
    double geneRate = 1 - StrictMath.pow(1 - mutationRate, mutationBits);
    double[][] parents = search.randomPoints(population);
    double[] costs = search.evaluateAll(parents);

    while (search.running()) {
      search.show(parents);
      int[] ranking = Selection.ranking(costs);
      double reach = StrictMath.pow(1 - search.progress(), mutationDecay);
      double[][] children = new double[population][];
      double[] childCosts = new double[population];
      for (int i = 0; i < population; i++) {
        children[i] =
            i < elite
                ? parents[ranking[i]]
                : mutate(blend(parents, costs, random), geneRate, reach, random);
        childCosts[i] = i < elite ? costs[ranking[i]] : search.evaluate(children[i]);
      }
      parents = children;
      costs = childCosts;
    }
  }

  /**
   * BLX-alpha: each gene falls between its parents' genes, or up to alpha times their distance
   * beyond.
   */
  private double[] blend(double[][] parents, double[] costs, RandomGenerator random) {
    double[] child = parents[Selection.tournament(costs, random)].clone();
    if (random.nextDouble() < crossoverRate) {
      double[] other = parents[Selection.tournament(costs, random)];
      for (int d = 0; d < child.length; d++) {
        double share = (1 + 2 * alpha) * random.nextDouble() - alpha;
        child[d] = boundary.apply(child[d] + share * (other[d] - child[d]), random);
      }
    }
    return child;
  }

  /** Non-uniform mutation: a step towards one edge, which shrinks as the budget is spent. */
  private static double[] mutate(
      double[] child, double geneRate, double reach, RandomGenerator random) {
    for (int d = 0; d < child.length; d++) {
      if (random.nextDouble() < geneRate) {
        double edge = random.nextBoolean() ? 1 : 0;
        child[d] = edge + (child[d] - edge) * StrictMath.pow(random.nextDouble(), reach);
      }
    }
    return child;
  }

  @Override
  public String name() {
    return "RCGA";
  }

  /** Changes {@link #population()}. */
  public Rcga withPopulation(int value) {
    return Settings.with(this, "population", value);
  }

  /** Changes {@link #alpha()}. */
  public Rcga withAlpha(double value) {
    return Settings.with(this, "alpha", value);
  }

  /** Changes {@link #mutationRate()}. */
  public Rcga withMutationRate(double value) {
    return Settings.with(this, "mutationRate", value);
  }

  /** Changes {@link #mutationBits()}. */
  public Rcga withMutationBits(int value) {
    return Settings.with(this, "mutationBits", value);
  }

  /** Changes {@link #mutationDecay()}. */
  public Rcga withMutationDecay(double value) {
    return Settings.with(this, "mutationDecay", value);
  }

  /** Changes {@link #crossoverRate()}. */
  public Rcga withCrossoverRate(double value) {
    return Settings.with(this, "crossoverRate", value);
  }

  /** Changes {@link #elite()}. */
  public Rcga withElite(int value) {
    return Settings.with(this, "elite", value);
  }

  /** Changes {@link #boundary()}. */
  public Rcga withBoundary(Boundary value) {
    return Settings.with(this, "boundary", value);
  }
}
