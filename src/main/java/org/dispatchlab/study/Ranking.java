package org.dispatchlab.study;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.ranking.NaturalRanking;
import org.dispatchlab.internal.Require;

/**
 * Friedman's test across several problems, corrected for ties. On each problem the methods are
 * ranked by their median trial, an infeasible trial counting as the dearest.
 *
 * @param meanRanks each method's mean rank, where 1 is the best, in the studies' order
 * @param problems how many problems there were
 * @param chiSquared Friedman's statistic
 * @param p the chance of ranks this uneven if all methods were alike; rough for few problems
 */
public record Ranking(Map<String, Double> meanRanks, int problems, double chiSquared, double p) {
  /** Ranks the methods of two or more studies, which must all have the same methods. */
  public static Ranking of(List<Results> studies) {
    Require.that(studies.size() > 1, "a ranking needs results on two problems or more");
    List<String> methods = studies.get(0).methods();
    Require.that(methods.size() > 1, "a ranking needs two methods or more");
    int k = methods.size();
    double middle = (k + 1) / 2.0;
    double[] sums = new double[k];
    double scatter = 0;
    for (Results results : studies) {
      Require.that(
          Set.copyOf(results.methods()).equals(Set.copyOf(methods)),
          "%s has the methods %s, not %s",
          results.study().objective().name(),
          results.methods(),
          methods);
      double[] ranks =
          new NaturalRanking()
              .apply(
                  methods.stream()
                      .mapToDouble(method -> median(Comparison.scores(results, method)))
                      .toArray());
      for (int m = 0; m < k; m++) {
        sums[m] += ranks[m];
        scatter += (ranks[m] - middle) * (ranks[m] - middle);
      }
    }
    int n = studies.size();
    double statistic =
        scatter == 0
            ? 0
            : (k - 1)
                * Arrays.stream(sums).map(sum -> (sum - n * middle) * (sum - n * middle)).sum()
                / scatter;
    Map<String, Double> means = new LinkedHashMap<>();
    IntStream.range(0, k).forEach(m -> means.put(methods.get(m), sums[m] / n));
    return new Ranking(
        Collections.unmodifiableMap(means),
        n,
        statistic,
        ChiSquaredDistribution.of(k - 1).survivalProbability(statistic));
  }

  private static double median(double[] scores) {
    Arrays.sort(scores);
    return (scores[(scores.length - 1) / 2] + scores[scores.length / 2]) / 2;
  }
}
