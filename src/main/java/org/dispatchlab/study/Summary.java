package org.dispatchlab.study;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.Median;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.apache.commons.statistics.distribution.TDistribution;
import org.dispatchlab.internal.Text;

/**
 * One method's costs. Every figure is over its feasible trials, and is NaN if there are too few.
 *
 * @param method its name
 * @param trials how many trials it had
 * @param feasible how many of them found a feasible point
 * @param best the lowest cost
 * @param worst the highest cost
 * @param mean the mean cost
 * @param median the median cost
 * @param standardDeviation the sample's standard deviation
 * @param confidence95 half the width of Student's 95 % confidence interval of the mean
 */
public record Summary(
    String method,
    int trials,
    int feasible,
    double best,
    double worst,
    double mean,
    double median,
    double standardDeviation,
    double confidence95) {

  static Summary of(String method, List<Trial> trials, double[] costs) {
    int n = costs.length;
    double deviation = n < 2 ? Double.NaN : StandardDeviation.of(costs).getAsDouble();
    double confidence =
        n < 2
            ? Double.NaN
            : TDistribution.of(n - 1).inverseCumulativeProbability(0.975)
                * deviation
                / Math.sqrt(n);
    return new Summary(
        method,
        trials.size(),
        n,
        Arrays.stream(costs).min().orElse(Double.NaN),
        Arrays.stream(costs).max().orElse(Double.NaN),
        Mean.of(costs).getAsDouble(),
        Median.withDefaults().withCopy(true).evaluate(costs),
        deviation,
        confidence);
  }

  @Override
  public String toString() {
    String figures =
        feasible == 0
            ? ""
            : Text.format(
                "best %s, worst %s, mean %s, ",
                Text.money(best), Text.money(worst), Text.money(mean));
    return Text.format("%s: %s%s of %s feasible", method, figures, feasible, trials);
  }
}
