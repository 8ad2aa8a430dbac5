package org.dispatchlab.search;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.dispatchlab.internal.Require;
import org.dispatchlab.search.internal.Settings;

/**
 * Ant colony optimization for continuous variables, the paper's section III-D. The pheromone is a
 * normal distribution for each variable. The paper only cites its local search, convergence factor
 * and re-initialisation, so their form here is this project's own.
 *
 * <pre>{@code
 * problem.solve(Aco.paper().withSingleRho(false), 5_000, 1);
 * }</pre>
 *
 * @param population how many ants
 * @param convergenceThreshold the pheromone starts afresh once the convergence factor is above
 *     this; at 1 it never does
 * @param collapsedSigma the convergence factor is the share of variables whose σ is below this
 *     share of their range (not printed)
 * @param singleRho whether eqs. 13 and 14 use one random ρ; two independent ones do not keep the
 *     mean between its old value and the best point (not printed)
 * @param localSteps how many one-variable moves around the best point each iteration tries (not
 *     printed)
 * @param boundary what becomes of a coordinate that leaves its range; eq. 11 clamps it
 */
public record Aco(
    int population,
    double convergenceThreshold,
    double collapsedSigma,
    boolean singleRho,
    int localSteps,
    Boundary boundary)
    implements Optimizer {

  /** Refuses nonsense settings. */
  public Aco {
    Require.atLeast("population", population, 1);
    Require.fraction("convergenceThreshold", convergenceThreshold);
    Require.fraction("collapsedSigma", collapsedSigma);
    Require.atLeast("localSteps", localSteps, 0);
  }

  /** The printed parameters. */
  public static Aco paper() {
    return new Aco(10, 0.5, 0.001, true, 5, Boundary.CLAMP);
  }

  @Override
  public void minimize(Search search, RandomGenerator random) {
    double[][] ants = search.randomPoints(population);
    Best best = new Best(search, ants);

    while (search.running()) {
      double[] mean = search.randomPoint(); // eq. 12
      double[] sigma = new double[mean.length];
      Arrays.fill(sigma, 0.5);
      do {
        search.show(ants);
        for (double[] ant : ants) {
          for (int d = 0; d < ant.length; d++) {
            ant[d] = boundary.apply(mean[d] + sigma[d] * random.nextGaussian(), random); // eq. 11
          }
          best.challenge(ant);
        }
        localSearch(best, sigma, random);
        updatePheromone(mean, sigma, best.point, random);
      } while (convergenceFactor(sigma) <= convergenceThreshold);
    }
  }

  private void localSearch(Best best, double[] sigma, RandomGenerator random) {
    for (int tries = 0; tries < localSteps; tries++) {
      double[] neighbour = best.point.clone();
      int d = random.nextInt(neighbour.length);
      neighbour[d] = boundary.apply(neighbour[d] + sigma[d] * random.nextGaussian(), random);
      best.challenge(neighbour);
    }
  }

  /** Evaporation (eq. 13) and intensification (eq. 14). */
  private void updatePheromone(
      double[] mean, double[] sigma, double[] best, RandomGenerator random) {
    for (int d = 0; d < mean.length; d++) {
      double rho1 = random.nextDouble();
      double rho2 = singleRho ? rho1 : random.nextDouble();
      sigma[d] = (1 - rho1) * sigma[d] + rho2 * Math.abs(best[d] - mean[d]);
      mean[d] = (1 - rho1) * mean[d] + rho2 * best[d];
    }
  }

  private double convergenceFactor(double[] sigma) {
    double collapsed = 0;
    for (double spread : sigma) {
      collapsed += spread < collapsedSigma ? 1 : 0;
    }
    return collapsed / sigma.length;
  }

  /** The global best solution, x^gb of eq. 14. */
  private static final class Best {
    private final Search search;
    private double[] point;
    private double cost = Double.POSITIVE_INFINITY;

    Best(Search search, double[][] firstAnts) {
      this.search = search;
      point = firstAnts[0].clone();
      Arrays.stream(firstAnts).forEach(this::challenge);
    }

    void challenge(double[] candidate) {
      double candidateCost = search.evaluate(candidate);
      if (candidateCost < cost) {
        point = candidate.clone();
        cost = candidateCost;
      }
    }
  }

  @Override
  public String name() {
    return "ACO";
  }

  /** Changes {@link #population()}. */
  public Aco withPopulation(int value) {
    return Settings.with(this, "population", value);
  }

  /** Changes {@link #convergenceThreshold()}. */
  public Aco withConvergenceThreshold(double value) {
    return Settings.with(this, "convergenceThreshold", value);
  }

  /** Changes {@link #collapsedSigma()}. */
  public Aco withCollapsedSigma(double value) {
    return Settings.with(this, "collapsedSigma", value);
  }

  /** Changes {@link #singleRho()}. */
  public Aco withSingleRho(boolean value) {
    return Settings.with(this, "singleRho", value);
  }

  /** Changes {@link #localSteps()}. */
  public Aco withLocalSteps(int value) {
    return Settings.with(this, "localSteps", value);
  }

  /** Changes {@link #boundary()}. */
  public Aco withBoundary(Boundary value) {
    return Settings.with(this, "boundary", value);
  }
}
