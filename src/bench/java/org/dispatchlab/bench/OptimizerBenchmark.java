package org.dispatchlab.bench;

import io.jenetics.DoubleChromosome;
import io.jenetics.DoubleGene;
import io.jenetics.Genotype;
import io.jenetics.engine.Engine;
import io.jenetics.util.RandomRegistry;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dispatchlab.io.Systems;
import org.dispatchlab.search.Methods;
import org.dispatchlab.search.Objective;
import org.dispatchlab.search.Optimizer;
import org.dispatchlab.search.Search;
import org.moeaframework.algorithm.single.DifferentialEvolution;
import org.moeaframework.algorithm.single.GeneticAlgorithm;
import org.moeaframework.core.Algorithm;
import org.moeaframework.core.PRNG;
import org.moeaframework.core.Solution;
import org.moeaframework.core.variable.EncodingUtils;
import org.moeaframework.problem.AbstractProblem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;

/**
 * One trial on valve40. The peers keep their defaults, and get the same objective, repair and
 * budget.
 */
@org.openjdk.jmh.annotations.State(Scope.Thread)
public class OptimizerBenchmark {
  static final int EVALUATIONS = 200_000;

  @Param({"Jenetics GA", "MOEA GA", "MOEA DE", "PSO", "L-SHADE", "Recommended"})
  public String method;

  private final Objective objective = Systems.valve40().objective();
  private long seed;

  @Benchmark
  public double trial() {
    Optimizer optimizer =
        switch (method) {
          case "Jenetics GA" -> OptimizerBenchmark::jenetics;
          case "MOEA GA" -> (search, random) -> moea(search, random, GeneticAlgorithm::new);
          case "MOEA DE" -> (search, random) -> moea(search, random, DifferentialEvolution::new);
          default ->
              Methods.all().stream()
                  .filter(each -> each.name().equals(method))
                  .findFirst()
                  .orElseThrow();
        };
    return objective.minimize(optimizer, EVALUATIONS, ++seed).cost();
  }

  private static void jenetics(Search search, RandomGenerator random) {
    RandomRegistry.random(new SplittableRandom(random.nextLong()));
    Function<Genotype<DoubleGene>, Double> fitness =
        genes ->
            search.running()
                ? search.evaluate(genes.chromosome().as(DoubleChromosome.class).toArray())
                : Double.MAX_VALUE;
    Engine.builder(fitness, DoubleChromosome.of(0, 1, search.dimensions()))
        .minimizing()
        .executor(Runnable::run)
        .build()
        .stream()
        .limit(result -> search.running())
        .forEach(result -> {});
  }

  private static void moea(
      Search search, RandomGenerator random, Function<AbstractProblem, Algorithm> make) {
    PRNG.setSeed(random.nextLong());
    Algorithm algorithm =
        make.apply(
            new AbstractProblem(search.dimensions(), 1) {
              @Override
              public void evaluate(Solution solution) {
                solution.setObjective(0, search.evaluate(EncodingUtils.getReal(solution)));
              }

              @Override
              public Solution newSolution() {
                Solution solution = new Solution(numberOfVariables, 1);
                IntStream.range(0, numberOfVariables)
                    .forEach(d -> solution.setVariable(d, EncodingUtils.newReal(0, 1)));
                return solution;
              }
            });
    while (search.running()) {
      algorithm.step();
    }
  }
}
