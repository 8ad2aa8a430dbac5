package org.dispatchlab.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.inference.MannWhitneyUTest;
import org.apache.commons.statistics.inference.PValueMethod;
import org.dispatchlab.internal.Require;

/**
 * A two-sided Mann-Whitney test between two methods, corrected for ties and continuity. A trial
 * that found nothing feasible ranks below all that did. Costs that agree to nine digits tie.
 *
 * @param first one method
 * @param second the other
 * @param firstWins the effect size: the chance that a trial of the first is cheaper than one of the
 *     second, a tie counting half (Vargha and Delaney's A)
 * @param p the p-value of this pair alone
 * @param holmP the p-value after Holm's correction for all pairs of the study
 */
public record Comparison(String first, String second, double firstWins, double p, double holmP) {
  private static final double SIGNIFICANCE = 0.05;
  private static final MathContext TIE = new MathContext(9);

  /** Every pair of a study's methods. */
  public static List<Comparison> of(Results results) {
    List<String> methods = results.methods();
    Require.that(methods.size() > 1, "a comparison needs two methods or more");
    List<double[]> scores = methods.stream().map(method -> scores(results, method)).toList();
    List<Comparison> pairs = new ArrayList<>();
    for (int a = 0; a < methods.size(); a++) {
      for (int b = a + 1; b < methods.size(); b++) {
        double[] x = scores.get(a);
        double[] y = scores.get(b);
        // As in SciPy, the exact distribution serves small samples with no ties.
        long distinct = DoubleStream.concat(Arrays.stream(x), Arrays.stream(y)).distinct().count();
        boolean exact = distinct == x.length + y.length && Math.max(x.length, y.length) <= 8;
        MannWhitneyUTest.Result test =
            MannWhitneyUTest.withDefaults()
                .with(exact ? PValueMethod.EXACT : PValueMethod.ASYMPTOTIC)
                .test(x, y);
        pairs.add(
            new Comparison(
                methods.get(a),
                methods.get(b),
                1 - test.getStatistic() / x.length / y.length,
                distinct == 1 ? 1 : test.getPValue(),
                Double.NaN));
      }
    }
    double[] ascending = pairs.stream().mapToDouble(Comparison::p).sorted().toArray();
    return pairs.stream()
        .map(
            pair ->
                new Comparison(
                    pair.first, pair.second, pair.firstWins, pair.p, holm(pair.p, ascending)))
        .toList();
  }

  private static double holm(double p, double[] ascending) {
    return Math.min(
        1,
        IntStream.range(0, ascending.length)
            .filter(k -> ascending[k] <= p)
            .mapToDouble(k -> (ascending.length - k) * ascending[k])
            .max()
            .orElse(1));
  }

  /** What a method's trials are ranked by. */
  static double[] scores(Results results, String method) {
    Require.that(!results.trials(method).isEmpty(), "%s has no trials to compare", method);
    return results.trials(method).stream()
        .mapToDouble(
            trial ->
                trial.feasible()
                    ? new BigDecimal(trial.cost()).round(TIE).doubleValue()
                    : Double.POSITIVE_INFINITY)
        .toArray();
  }

  /** The cheaper method, if the difference is significant at 5 % after Holm's correction. */
  public Optional<String> better() {
    return holmP < SIGNIFICANCE ? Optional.of(firstWins > 0.5 ? first : second) : Optional.empty();
  }
}
