package org.dispatchlab.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import org.dispatchlab.internal.Require;
import org.dispatchlab.search.internal.Settings;

/**
 * L-SHADE (Tanabe and Fukunaga, 2014): differential evolution that learns its scale factor and
 * crossover rate from its successes, while its population shrinks. The objective is a black box to
 * it.
 *
 * <pre>{@code
 * Systems.valve13().solve(Lshade.standard(), 50_000, 1);
 * }</pre>
 *
 * @param populationPerDimension the first population, per coordinate; never more than a twentieth
 *     of the budget, so that a short run still has generations
 * @param finalPopulation the population when the budget ends
 * @param memory how many generations' successful settings are remembered
 * @param greed the share of the population that counts as its best
 * @param archiveRate how many replaced parents are kept, per member
 */
public record Lshade(
    int populationPerDimension, int finalPopulation, int memory, double greed, double archiveRate)
    implements Optimizer {

  /** Refuses nonsense settings. */
  public Lshade {
    Require.atLeast("populationPerDimension", populationPerDimension, 1);
    Require.atLeast("finalPopulation", finalPopulation, 4);
    Require.atLeast("memory", memory, 1);
    Require.fraction("greed", greed);
    Require.notNegative("archiveRate", archiveRate);
  }

  /** Its authors' parameters. */
  public static Lshade standard() {
    return new Lshade(18, 4, 6, 0.11, 2.6);
  }

  @Override
  public void minimize(Search search, RandomGenerator random) {
    int first =
        Math.max(
            finalPopulation,
            Math.min(populationPerDimension * search.dimensions(), search.budget() / 20));
    double[][] members = search.randomPoints(first);
    double[] costs = search.evaluateAll(members);
    List<double[]> archive = new ArrayList<>();
    SuccessMean scales = new SuccessMean(memory);
    SuccessMean rates = new SuccessMean(memory);

    while (search.running()) {
      // The best survive, in order, as the population shrinks in step with the budget.
      int size = (int) Math.round(first + (finalPopulation - first) * search.progress());
      int[] ranking = Selection.ranking(costs);
      double[][] parents = new double[size][];
      double[] parentCosts = new double[size];
      for (int i = 0; i < size; i++) {
        parents[i] = members[ranking[i]];
        parentCosts[i] = costs[ranking[i]];
      }
      while (archive.size() > archiveRate * size) {
        Collections.swap(archive, random.nextInt(archive.size()), archive.size() - 1);
        archive.remove(archive.size() - 1);
      }
      search.show(parents);
      members = parents.clone();
      costs = parentCosts;

      for (int i = 0; i < size; i++) {
        int slot = random.nextInt(memory);
        double scale = drawScale(scales.remembered[slot], random);
        double rate =
            Boundary.CLAMP.apply(rates.remembered[slot] + 0.1 * random.nextGaussian(), random);
        double[] child = breed(i, parents, archive, scale, rate, random);
        double cost = search.evaluate(child);
        if (cost < costs[i]) {
          archive.add(parents[i]);
          scales.add(scale, costs[i] - cost);
          rates.add(rate, costs[i] - cost);
        }
        if (cost <= costs[i]) {
          members[i] = child;
          costs[i] = cost;
        }
      }
      scales.endGeneration();
      rates.endGeneration();
    }
  }

  /** Current-to-pbest/1 mutation with binomial crossover. The parents are in order of cost. */
  private double[] breed(
      int i,
      double[][] parents,
      List<double[]> archive,
      double scale,
      double rate,
      RandomGenerator random) {
    int size = parents.length;
    double[] good = parents[random.nextInt(Math.max(2, (int) Math.round(greed * size)))];
    int plus = (i + 1 + random.nextInt(size - 1)) % size;
    int minus;
    do {
      minus = random.nextInt(size + archive.size());
    } while (minus == i || minus == plus);
    double[] other = minus < size ? parents[minus] : archive.get(minus - size);

    double[] x = parents[i];
    double[] child = x.clone();
    int forced = random.nextInt(x.length);
    for (int d = 0; d < x.length; d++) {
      if (d == forced || random.nextDouble() < rate) {
        double mutant = x[d] + scale * (good[d] - x[d] + parents[plus][d] - other[d]);
        child[d] = mutant < 0 ? x[d] / 2 : mutant > 1 ? (x[d] + 1) / 2 : mutant;
      }
    }
    return child;
  }

  /** A Cauchy variate, as the ratio of two normal ones, drawn until it is positive and cut at 1. */
  private static double drawScale(double centre, RandomGenerator random) {
    double scale;
    do {
      scale = centre + 0.1 * random.nextGaussian() / random.nextGaussian();
    } while (!(scale > 0));
    return Math.min(1, scale);
  }

  /**
   * Remembers, for each generation, the Lehmer mean of a setting's successes, weighted by their
   * gains.
   */
  private static final class SuccessMean {
    private final double[] remembered;
    private int slot;
    private double squares;
    private double sum;

    SuccessMean(int memory) {
      remembered = new double[memory];
      Arrays.fill(remembered, 0.5);
    }

    void add(double setting, double gain) {
      if (Double.isFinite(gain)) {
        squares += gain * setting * setting;
        sum += gain * setting;
      }
    }

    void endGeneration() {
      if (sum > 0 && Double.isFinite(sum)) {
        remembered[slot] = squares / sum;
        slot = (slot + 1) % remembered.length;
      }
      squares = 0;
      sum = 0;
    }
  }

  @Override
  public String name() {
    return "L-SHADE";
  }

  /** Changes {@link #populationPerDimension()}. */
  public Lshade withPopulationPerDimension(int value) {
    return Settings.with(this, "populationPerDimension", value);
  }

  /** Changes {@link #finalPopulation()}. */
  public Lshade withFinalPopulation(int value) {
    return Settings.with(this, "finalPopulation", value);
  }

  /** Changes {@link #memory()}. */
  public Lshade withMemory(int value) {
    return Settings.with(this, "memory", value);
  }

  /** Changes {@link #greed()}. */
  public Lshade withGreed(double value) {
    return Settings.with(this, "greed", value);
  }

  /** Changes {@link #archiveRate()}. */
  public Lshade withArchiveRate(double value) {
    return Settings.with(this, "archiveRate", value);
  }
}
