package org.dispatchlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.dispatchlab.io.Systems;
import org.dispatchlab.search.History;
import org.dispatchlab.search.Methods;
import org.dispatchlab.search.Optimizer;
import org.junit.jupiter.api.Test;

/** The expected values are SciPy 1.10's, from mannwhitneyu, friedmanchisquare and t.interval. */
class StatisticsTest {
  private static final double INFEASIBLE = Double.POSITIVE_INFINITY;
  private static final double[] A = {1, 1, 1, 2, 2, 3, 1, 1, 4, 1, 2, 1};
  private static final double[] B = {2, 2, 3, 3, 3, 1, 5, 4, 2, 2, 6, 3};
  private static final double[] C = {1, 2, 2, INFEASIBLE, 3, INFEASIBLE, 7, 2, 2, 1, 3, 8};

  /** An infeasible trial gets a cost of 0, which must never count. */
  private static Results results(double[]... costs) {
    List<Optimizer> methods =
        IntStream.range(0, costs.length).mapToObj(m -> Methods.random().named("M" + m)).toList();
    List<Trial> trials = new ArrayList<>();
    for (int m = 0; m < costs.length; m++) {
      for (int k = 0; k < costs[m].length; k++) {
        boolean feasible = costs[m][k] != INFEASIBLE;
        History history =
            feasible
                ? History.of(new int[] {10 * (k + 1)}, new double[] {costs[m][k]})
                : History.of(new int[0], new double[0]);
        trials.add(
            new Trial(
                "M" + m,
                k + 1,
                k,
                feasible ? costs[m][k] : 0,
                feasible,
                999,
                0,
                List.of(),
                history,
                ""));
      }
    }
    return Results.of(Study.of(Systems.valve3()).methods(methods).trials(costs[0].length), trials);
  }

  @Test
  void summariesLeaveOutInfeasibleTrialsAndCountThem() {
    Summary a = results(A).summary("M0");
    assertThat(
            new double[] {
              a.best(), a.worst(), a.median(), a.standardDeviation(), a.mean() + a.confidence95()
            })
        .containsExactly(
            new double[] {1, 4, 1, 0.9847319278346618, 2.2923354837570034}, within(1e-9));
    Results c = results(C);
    assertThat(List.of(c.summary("M0").best(), c.summary("M0").mean(), c.summary("M0").feasible()))
        .isEqualTo(List.of(1.0, 3.1, 10));
    assertThat(c.notes()).singleElement().asString().contains("2 trials found nothing feasible");
    assertThat(c.reach("M0", 2)).isEqualTo(new Reach(0.5, OptionalInt.of(100)));
    assertThat(c.reach("M0", 1).evaluations()).isEmpty();
    assertThat(results(new double[] {INFEASIBLE}).summary("M0").mean()).isNaN();
  }

  @Test
  void mannWhitneyWithTiesAndHolm() {
    List<Comparison> pairs = Comparison.of(results(A, B, C));
    double[] p = {0.010946300339806096, 0.02409341629762451, 0.8820325057480966};
    assertThat(pairs.stream().mapToDouble(Comparison::p).toArray())
        .containsExactly(p, within(1e-12));
    assertThat(pairs.stream().mapToDouble(Comparison::holmP).toArray())
        .containsExactly(new double[] {3 * p[0], 2 * p[1], p[2]}, within(1e-12));
    assertThat(pairs.get(0).firstWins()).isCloseTo(1 - 29.0 / 144, within(1e-12));
    assertThat(pairs.get(0).better()).contains("M0");
    assertThat(pairs.get(2).better()).isEmpty();
  }

  @Test
  void smallSamplesAreExactAndNoiseIsATie() {
    assertThat(
            Comparison.of(results(new double[] {1, 2, 4, 7, 9}, new double[] {3, 5, 6, 8, 10}))
                .get(0)
                .p())
        .isCloseTo(0.42063492063492064, within(1e-12));
    assertThat(
            Comparison.of(
                    results(new double[] {5, 5, 5}, new double[] {5 + 1e-12, 5 + 2e-12, 5 + 3e-12}))
                .get(0))
        .isEqualTo(new Comparison("M0", "M1", 0.5, 1, 1));
  }

  @Test
  void friedmanWithTies() {
    double[][] byProblem = {{1, 2, 3}, {1, 1, 5}, {2, 3, 3}, {1, 4, 2}};
    Ranking ranking =
        Ranking.of(
            Arrays.stream(byProblem)
                .map(
                    row ->
                        results(
                            new double[] {row[0]}, new double[] {row[1]}, new double[] {row[2]}))
                .toList());
    assertThat(ranking.meanRanks().values()).containsExactly(1.125, 2.25, 2.625);
    assertThat(new double[] {ranking.chiSquared(), ranking.p()})
        .containsExactly(new double[] {5.571428571428571, 0.06168501256797605}, within(1e-12));
  }
}
