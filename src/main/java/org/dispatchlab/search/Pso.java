package org.dispatchlab.search;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.dispatchlab.internal.Require;
import org.dispatchlab.search.internal.Settings;

/**
 * Particle swarm optimization, the paper's section III-B.
 *
 * <pre>{@code
 * problem.solve(Pso.paper().withBoundary(Boundary.CLAMP), 5_000, 1);
 * }</pre>
 *
 * @param population how many particles
 * @param cognitive c1, the pull towards a particle's own best position
 * @param social c2, the pull towards the swarm's best position
 * @param inertiaStart w at the first evaluation
 * @param inertiaEnd w at the last
 * @param velocityStart the velocity clamp at the first evaluation, as a share of the range
 * @param velocityEnd the clamp at the last
 * @param boundary what becomes of a coordinate that leaves its range (not printed)
 */
public record Pso(
    int population,
    double cognitive,
    double social,
    double inertiaStart,
    double inertiaEnd,
    double velocityStart,
    double velocityEnd,
    Boundary boundary)
    implements Optimizer {

  /** Refuses nonsense settings. */
  public Pso {
    Require.atLeast("population", population, 1);
    Require.notNegative("cognitive", cognitive);
    Require.notNegative("social", social);
    Require.notNegative("inertiaStart", inertiaStart);
    Require.notNegative("inertiaEnd", inertiaEnd);
    Require.positive("velocityStart", velocityStart);
    Require.notNegative("velocityEnd", velocityEnd);
  }

  /** The printed parameters. */
  public static Pso paper() {
    return new Pso(10, 1.5, 2, 0.8, 0.5, 0.25, 0.02, Boundary.REDRAW);
  }

  @Override
  public void minimize(Search search, RandomGenerator random) {
    double[][] position = search.randomPoints(population);
    double[][] velocity = new double[population][search.dimensions()];
    double[][] ownBest = Arrays.stream(position).map(double[]::clone).toArray(double[][]::new);
    double[] ownBestCost = search.evaluateAll(position);

    while (search.running()) {
      search.show(position);
      double[] swarmBest = ownBest[Selection.best(ownBestCost)].clone();
      double inertia = inertiaStart - (inertiaStart - inertiaEnd) * search.progress();
      double clamp = velocityStart - (velocityStart - velocityEnd) * search.progress(); // eq. 8
      for (int i = 0; i < population; i++) {
        double[] x = position[i];
        double[] v = velocity[i];
        for (int d = 0; d < x.length; d++) {
          double toOwn = cognitive * random.nextDouble() * (ownBest[i][d] - x[d]);
          double toSwarm = social * random.nextDouble() * (swarmBest[d] - x[d]);
          v[d] = Math.max(-clamp, Math.min(clamp, inertia * v[d] + toOwn + toSwarm)); // eq. 6
          x[d] = boundary.apply(x[d] + v[d], random); // eq. 7
        }
        double cost = search.evaluate(x);
        if (cost < ownBestCost[i]) {
          ownBest[i] = x.clone();
          ownBestCost[i] = cost;
        }
      }
    }
  }

  @Override
  public String name() {
    return "PSO";
  }

  /** Changes {@link #population()}. */
  public Pso withPopulation(int value) {
    return Settings.with(this, "population", value);
  }

  /** Changes {@link #cognitive()}. */
  public Pso withCognitive(double value) {
    return Settings.with(this, "cognitive", value);
  }

  /** Changes {@link #social()}. */
  public Pso withSocial(double value) {
    return Settings.with(this, "social", value);
  }

  /** Changes {@link #inertiaStart()}. */
  public Pso withInertiaStart(double value) {
    return Settings.with(this, "inertiaStart", value);
  }

  /** Changes {@link #inertiaEnd()}. */
  public Pso withInertiaEnd(double value) {
    return Settings.with(this, "inertiaEnd", value);
  }

  /** Changes {@link #velocityStart()}. */
  public Pso withVelocityStart(double value) {
    return Settings.with(this, "velocityStart", value);
  }

  /** Changes {@link #velocityEnd()}. */
  public Pso withVelocityEnd(double value) {
    return Settings.with(this, "velocityEnd", value);
  }

  /** Changes {@link #boundary()}. */
  public Pso withBoundary(Boundary value) {
    return Settings.with(this, "boundary", value);
  }
}
