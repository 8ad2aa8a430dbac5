package org.dispatchlab.search;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.dispatchlab.internal.Require;
import org.dispatchlab.search.internal.Settings;

/**
 * The binary coded genetic algorithm, the paper's section III-A1. Each generation replaces the
 * last, but for its elite.
 *
 * <pre>{@code
 * problem.solve(Bcga.paper().withMutationRate(0.03), 5_000, 1);
 * }</pre>
 *
 * @param population how many chromosomes
 * @param bits the length of a gene
 * @param mutationRate the chance that each bit flips
 * @param crossoverRate the chance that a child has two parents rather than one (not printed)
 * @param elite how many of the best survive unchanged (not printed)
 * @param grayCode whether genes are read as Gray code rather than plain binary (not printed)
 */
public record Bcga(
    int population,
    int bits,
    double mutationRate,
    double crossoverRate,
    int elite,
    boolean grayCode)
    implements Optimizer {

  /** Refuses nonsense settings. */
  public Bcga {
    Require.atLeast("population", population, 2);
    Require.that(bits >= 1 && bits <= 52, "bits must be between 1 and 52, not %s", bits);
    Require.fraction("mutationRate", mutationRate);
    Require.fraction("crossoverRate", crossoverRate);
    Require.that(
        elite >= 0 && elite < population,
        "elite must be between 0 and population - 1, not %s",
        elite);
  }

  /** The printed parameters. */
  public static Bcga paper() {
    return new Bcga(10, 16, 0.01, 0.9, 1, true);
  }

  @Override
  public void minimize(Search search, RandomGenerator random) {
    long[][] parents = new long[population][search.dimensions()];
    for (long[] chromosome : parents) {
      Arrays.setAll(chromosome, d -> random.nextLong() >>> (Long.SIZE - bits));
    }
    double[][] points = Arrays.stream(parents).map(this::decode).toArray(double[][]::new);
    double[] costs = search.evaluateAll(points);

    while (search.running()) {
      search.show(points);
      int[] ranking = Selection.ranking(costs);
      long[][] children = new long[population][];
      double[] childCosts = new double[population];
      for (int i = 0; i < population; i++) {
        children[i] = i < elite ? parents[ranking[i]] : breed(parents, costs, random);
        points[i] = decode(children[i]);
        childCosts[i] = i < elite ? costs[ranking[i]] : search.evaluate(points[i]);
      }
      parents = children;
      costs = childCosts;
    }
  }

  private long[] breed(long[][] parents, double[] costs, RandomGenerator random) {
    long[] child = parents[Selection.tournament(costs, random)].clone();
    if (random.nextDouble() < crossoverRate) {
      long[] other = parents[Selection.tournament(costs, random)];
      for (int d = 0; d < child.length; d++) {
        long mask = random.nextLong(); // uniform crossover: a coin for every bit
        child[d] = (child[d] & mask) | (other[d] & ~mask);
      }
    }
    for (int d = 0; d < child.length; d++) {
      for (int bit = 0; bit < bits; bit++) {
        if (random.nextDouble() < mutationRate) {
          child[d] ^= 1L << bit;
        }
      }
    }
    return child;
  }

  /** From genotype to phenotype. */
  private double[] decode(long[] chromosome) {
    double[] point = new double[chromosome.length];
    for (int d = 0; d < point.length; d++) {
      long level = chromosome[d];
      for (int shift = 1; grayCode && shift < bits; shift *= 2) {
        level ^= level >>> shift;
      }
      point[d] = level / (double) ((1L << bits) - 1);
    }
    return point;
  }

  @Override
  public String name() {
    return "BCGA";
  }

  /** Changes {@link #population()}. */
  public Bcga withPopulation(int value) {
    return Settings.with(this, "population", value);
  }

  /** Changes {@link #bits()}. */
  public Bcga withBits(int value) {
    return Settings.with(this, "bits", value);
  }

  /** Changes {@link #mutationRate()}. */
  public Bcga withMutationRate(double value) {
    return Settings.with(this, "mutationRate", value);
  }

  /** Changes {@link #crossoverRate()}. */
  public Bcga withCrossoverRate(double value) {
    return Settings.with(this, "crossoverRate", value);
  }

  /** Changes {@link #elite()}. */
  public Bcga withElite(int value) {
    return Settings.with(this, "elite", value);
  }

  /** Changes {@link #grayCode()}. */
  public Bcga withGrayCode(boolean value) {
    return Settings.with(this, "grayCode", value);
  }
}
