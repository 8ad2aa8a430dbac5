package org.dispatchlab.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dispatchlab.Samples;
import org.dispatchlab.day.Day;
import org.dispatchlab.dispatch.CostCurve;
import org.dispatchlab.dispatch.Emission;
import org.dispatchlab.dispatch.Fuel;
import org.dispatchlab.dispatch.Handling;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Solution;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.exact.BranchAndBound;
import org.dispatchlab.exact.OptimalFlow;
import org.dispatchlab.exact.Proof;
import org.dispatchlab.grid.Control;
import org.dispatchlab.io.Networks;
import org.dispatchlab.io.Problems;
import org.dispatchlab.io.Systems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RecommendedTest {
  private static double cost(Problem problem, int evaluations) {
    return problem.solve(Methods.recommended(), evaluations, 1).cost();
  }

  @Test
  void followsRosenbrocksValley() {
    double[] lower = {-2, -2, -2};
    double[] upper = {2, 2, 2};
    Objective valley =
        Objective.of(
            "Rosenbrock",
            lower,
            upper,
            x ->
                IntStream.range(0, 2)
                    .mapToDouble(
                        d -> 100 * Math.pow(x[d + 1] - x[d] * x[d], 2) + Math.pow(1 - x[d], 2))
                    .sum());
    assertThat(valley.minimize(Methods.recommended(), 1_000, 1).cost()).isLessThan(1e-5);
  }

  /**
   * The least sum of x + x², with each of four pairs adding up to 1 or more, has every x at 0.5.
   */
  @Test
  void endsOnSeveralConstraintsThatItSeesOnlyAsOneViolation() {
    Objective pairs =
        new Objective() {
          @Override
          public String name() {
            return "pairs";
          }

          @Override
          public int dimensions() {
            return 8;
          }

          @Override
          public Evaluator evaluator() {
            return new Evaluator() {
              private double[] x = new double[8];

              @Override
              public double cost(double[] point) {
                x = point.clone();
                return Arrays.stream(x).map(v -> v + v * v).sum();
              }

              @Override
              public double violation() {
                return IntStream.range(0, 4)
                    .mapToDouble(k -> Math.pow((k + 1) * 10 * Math.max(0, 1 - x[k] - x[k + 4]), 2))
                    .sum();
              }

              @Override
              public double[] values() {
                return x;
              }
            };
          }
        };
    Outcome outcome = pairs.minimize(Methods.recommended(), 2_000, 1);
    assertThat(outcome.feasible()).isTrue();
    assertThat(outcome.cost()).isCloseTo(6, within(1e-5));
  }

  @Test
  void settlesZonesAndLosses() {
    assertThat(cost(Systems.gaing15(), 2_000))
        .isCloseTo(BranchAndBound.solve(Systems.gaing15()).optimum(), within(1e-3));
  }

  @ParameterizedTest
  @EnumSource(Handling.class)
  void endsOnAnEmissionCap(Handling handling) {
    Problem capped = Systems.emission6WithLosses().withEmissionCap(0.2).withHandling(handling);
    assertThat(cost(capped, 2_000)).isCloseTo(BranchAndBound.solve(capped).optimum(), within(1e-3));
  }

  @Test
  void endsOnARating() {
    Problem rated = Systems.ieee30().withNetwork(Networks.ieee30().withRating(1, 2, 50));
    for (var unit : rated.units()) {
      rated = rated.withUnit(unit.withValvePoints(0, 0));
    }
    OptimalFlow best = OptimalFlow.ac(rated, OptimalFlow.Option.FIXED_VOLTAGES);
    assertThat(best.flow().branch(1, 2).mva()).isCloseTo(50, within(1e-3));
    assertThat(cost(rated, 2_000)).isCloseTo(best.cost(), withinPercentage(1e-4));
  }

  @Test
  void findsTheLocalOptimumOfTheTwentyFourControls() {
    Solution found = Systems.ieee30Controls().solve(Methods.recommended(), 5_000, 1);
    assertThat(found.cost()).isCloseTo(800.411, within(0.005));
    assertThat(found.outcome().toldKinks()).isTrue();
  }

  /** More freedom cannot cost more, and the ripple is never negative. */
  @Test
  void withControlsAndValvePointsEndsBetweenTheProofWithNoControlsAndTheSmoothOptimum() {
    Problem fixed = Systems.ieee30();
    Problem free =
        fixed.withControls(
            Control.tap(6, 9, 0.9, 1.1), Control.voltage(2, 1.0, 1.06), Control.shunt(10, 0, 30));
    assertThat(cost(free, 3_000))
        .isLessThan(BranchAndBound.solve(fixed).optimum())
        .isGreaterThan(OptimalFlow.ac(free, OptimalFlow.Option.SMOOTH_COSTS).cost());
  }

  /** With the slack on a jump, a slope that is measured across it would stop the descent. */
  @Test
  void descendsAlongACapWhileTheSlackStandsAtAChangeOfFuel() {
    Problem problem = Problems.of(Networks.read(Path.of("data/samples/valley7.m")));
    Unit slack = problem.units().get(0);
    problem =
        problem.withUnit(
            Unit.of(
                slack.name(),
                50,
                250,
                CostCurve.fuels(
                    new Fuel("coal", 50, 150, 0, 10, 0.01, 0, 0),
                    new Fuel("oil", 150, 250, 0, 20, 0.01, 0, 0))));
    double rate = 0.4;
    for (Unit unit : problem.units()) {
      problem = problem.withUnit(unit.withEmission(Emission.perMwh(rate)));
      rate = 1.4 - 0.8 * rate;
    }
    problem = problem.withEmissionCap(0.99 * BranchAndBound.solve(problem).dispatch().emission());
    Proof proof = BranchAndBound.solve(problem);
    assertThat(proof.dispatch().outputsMw()[0]).isCloseTo(150, within(1e-5));
    for (long seed = 1; seed <= 3; seed++) {
      assertThat(problem.solve(Methods.recommended(), 3_000, seed).cost())
          .isCloseTo(proof.optimum(), within(0.01));
    }
  }

  @Test
  void findsTheRightFuelsUnderAFineRipple() {
    Problem problem = Systems.multifuel10();
    double optimum = BranchAndBound.solve(problem).optimum();
    for (long seed = 1; seed <= 10; seed++) {
      assertThat(problem.solve(Methods.recommended(), 5_000, seed).cost())
          .isCloseTo(optimum, withinPercentage(0.02));
    }
  }

  @Test
  void nearsTheProvedOptimumOfADayWhoseRampsBind() {
    Day day = Systems.dynamic10().withoutValvePoints();
    Outcome outcome = day.objective().minimize(Methods.recommended(), 3_000, 1);
    assertThat(outcome.feasible() && outcome.toldKinks()).isTrue();
    assertThat(outcome.cost()).isCloseTo(1_002_055.51, withinPercentage(0.1));
  }

  @Property(seed = "4", tries = 12)
  void matchesTheProofOnSmallAwkwardSystems(@ForAll long seed, @ForAll Handling handling) {
    Problem problem = Samples.problem(seed, 1 + Math.floorMod(seed, 4)).withHandling(handling);
    Proof proof = BranchAndBound.solve(problem);
    Solution found = problem.solve(Methods.recommended(), 1_500, seed);
    assertThat(found.dispatch().feasible()).isEqualTo(proof.dispatch().feasible());
    if (found.dispatch().feasible()) {
      assertThat(found.cost()).isCloseTo(proof.dispatch().cost(), withinPercentage(1e-3));
    }
  }
}
