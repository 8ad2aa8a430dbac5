package org.dispatchlab.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dispatchlab.dispatch.Handling;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Solution;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.io.Systems;
import org.dispatchlab.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OptimizerTest {
  private static final double[] LOWER = {-5, 2, -1};
  private static final double[] UPPER = {5, 3, 7};

  static List<Optimizer> methods() {
    return Stream.concat(
            Methods.all().stream(),
            Stream.of(
                Pso.paper().withBoundary(Boundary.REFLECT),
                Rcga.paper().withBoundary(Boundary.CLAMP).withAlpha(9),
                Bcga.paper().withGrayCode(false).withMutationRate(0.05),
                Bfo.paper().withBoundary(Boundary.REFLECT)))
        .toList();
  }

  private static double bowl(double[] x) {
    return Math.pow(x[0] - 1, 2) + Math.pow(x[1] - 2.5, 2) + Math.pow(x[2] - 4, 2);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void minimisesABowlInsideItsBoxAndBudget(Optimizer method) {
    for (int budget : new int[] {1, 7, 11, 4_003}) {
      List<double[]> seen = new ArrayList<>();
      Outcome outcome =
          Objective.of("bowl", LOWER, UPPER, x -> seen.add(x) ? bowl(x) : 0)
              .minimize(method, budget, 3);
      assertThat(seen)
          .hasSize(budget)
          .allMatch(x -> IntStream.range(0, 3).allMatch(d -> x[d] >= LOWER[d] && x[d] <= UPPER[d]));
      assertThat(outcome.cost())
          .isEqualTo(seen.stream().mapToDouble(OptimizerTest::bowl).min().orElseThrow())
          .isEqualTo(bowl(outcome.values()));
      assertThat(outcome.cost() < 0.3 || budget < 100).isTrue();
    }
  }

  @Test
  void theAdaptiveMethodsFarOutdoRandomSearch() {
    Objective bowl = Objective.of("bowl", LOWER, UPPER, OptimizerTest::bowl);
    for (Optimizer method :
        List.of(
            Bcga.paper(),
            Rcga.paper(),
            Pso.paper(),
            Aco.paper(),
            Lshade.standard(),
            De.standard(),
            Sa.standard(),
            Cmaes.standard(),
            Methods.recommended())) {
      assertThat(bowl.minimize(method, 4_000, 1).cost()).as(method.name()).isLessThan(1e-4);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void reportsNothingWhereNoPointHasACost(Optimizer method) {
    for (double value :
        new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
      Outcome outcome = Objective.of("void", LOWER, UPPER, x -> value).minimize(method, 2_500, 1);
      assertThat(outcome.feasible()).isFalse();
      assertThat(outcome.toString()).isEqualTo("Nothing feasible was found in 2,500 evaluations");
      assertThat(
              Problem.of(50, Unit.of("a", 0, 60, mw -> value), Unit.of("b", 0, 60, 0, 1, 0))
                  .solve(method, 500, 1)
                  .dispatch()
                  .feasible())
          .isFalse();
    }
  }

  @Test
  void nonsenseSettingsAreNamed() {
    assertThatThrownBy(() -> Pso.paper().withPopulation(0))
        .hasMessage("population must be at least 1, not 0");
    assertThatThrownBy(() -> Bcga.paper().withMutationRate(2))
        .hasMessage("mutationRate must be between 0 and 1, not 2");
    assertThatThrownBy(() -> Rcga.paper().withElite(10)).hasMessageContaining("elite");
    assertThatThrownBy(() -> Bfo.paper().withStep(Double.NaN)).hasMessageContaining("step");
    assertThatThrownBy(() -> Systems.valve3().solve(Aco.paper(), 0, 1))
        .hasMessageContaining("evaluations");
  }

  @Test
  void noOptimizerCanLeaveTheBoxOrOverspend() {
    AtomicInteger calls = new AtomicInteger();
    Objective counted = Objective.of("count", LOWER, UPPER, x -> calls.incrementAndGet());
    counted.minimize(
        (search, random) -> Stream.generate(search::randomPoint).forEach(search::evaluate), 25, 1);
    assertThat(calls).hasValue(25);
    assertThatThrownBy(
            () ->
                counted.minimize(
                    (search, random) -> search.evaluate(new double[] {0, 1.5, 0}), 5, 1))
        .hasMessageContaining("coordinate 1 is 1.5");
  }

  @Test
  void thePenaltyGrowsAsEquationFifteenSays() {
    // The slack would have to run 2 MW above its limit, and an average MW costs 1.
    Problem problem =
        Problem.of(102, Unit.of("slack", 0, 100, 0, 1, 0), Unit.of("b", 0, 50, 0, 1, 0))
            .withHandling(Handling.PENALTY);
    List<Double> seen = new ArrayList<>();
    Solution solution =
        problem.solve(
            (search, random) ->
                IntStream.range(0, 40).forEach(k -> seen.add(search.evaluate(new double[] {0}))),
            40,
            1);
    assertThat(List.of(seen.get(0), seen.get(39)))
        .containsExactly(102 + 100 * (1 + 1.0 / 40) * 4, 102 + 200 * 4.0);
    assertThat(solution.dispatch().cost()).isEqualTo(102);
  }

  @Test
  void theHistoryStaysSmallWhenEveryEvaluationImproves() {
    AtomicInteger calls = new AtomicInteger();
    History history =
        Objective.of("slide", new double[1], new double[1], x -> -calls.incrementAndGet())
            .minimize(Methods.random(), 10_000_000, 1)
            .history();
    assertThat(history.evaluations().length).isLessThan(1_400);
    assertThat(history.costAfter(10_000_000)).isEqualTo(-1e7);
    assertThat(history.evaluationsTo(-5e6).orElseThrow()).isBetween(5_000_000, 5_050_000);
  }

  @Test
  void theGeneratorIsSplitMixAndItsNormalsAreNormal() {
    assertThat(new SplitMix(42).nextLong()).isEqualTo(new SplittableRandom(42).nextLong());
    double[] normals =
        DoubleStream.generate(new SplitMix(1)::nextGaussian).limit(200_000).toArray();
    assertThat(Arrays.stream(normals).map(x -> x * x).average().orElseThrow())
        .isCloseTo(1, within(0.01));
    assertThat(Arrays.stream(normals).filter(x -> x < -1.96).count() / 2e5)
        .isCloseTo(0.025, within(0.002));
  }

  @Test
  void theRecommendedMethodFindsProvedOptima() {
    assertThat(
            Study.of(Systems.valve13())
                .methods(Methods.recommended())
                .trials(20)
                .run()
                .reach("Recommended", 17_963.84)
                .share())
        .isGreaterThanOrEqualTo(0.9);
    assertThat(
            Study.of(Systems.ieee30())
                .methods(Methods.recommended())
                .trials(20)
                .run()
                .reach("Recommended", 543_691.567)
                .share())
        .isGreaterThanOrEqualTo(0.9);
    assertThat(
            Study.of(Systems.valve40())
                .methods(Methods.recommended())
                .trials(2)
                .evaluations(200_000)
                .run()
                .summary("Recommended")
                .mean())
        .isLessThan(121_412.536 + 5);
  }
}
