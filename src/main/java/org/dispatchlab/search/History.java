package org.dispatchlab.search;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.jspecify.annotations.Nullable;

/**
 * How the best feasible cost of a trial fell. Improvements less than 1 % of the evaluations apart
 * are kept as the last of them, so ten million evaluations leave at most about 1,300 entries.
 */
public final class History {
  private final int[] evaluations;
  private final double[] costs;

  private History(int[] evaluations, double[] costs) {
    this.evaluations = evaluations;
    this.costs = costs;
  }

  /** A history of the costs that were reached at these ascending evaluation counts. */
  public static History of(int[] evaluations, double[] costs) {
    Require.that(
        evaluations.length == costs.length, "a history needs one cost for each evaluation count");
    for (int i = 1; i < costs.length; i++) {
      Require.that(
          evaluations[i] > evaluations[i - 1] && costs[i] <= costs[i - 1],
          "in a history evaluations rise and costs fall");
    }
    return new History(evaluations.clone(), costs.clone());
  }

  /** The evaluation counts at which the cost fell. */
  public int[] evaluations() {
    return evaluations.clone();
  }

  /** The best feasible cost after so many evaluations, or infinity if there was none yet. */
  public double costAfter(int count) {
    int found = Arrays.binarySearch(evaluations, count);
    int last = found >= 0 ? found : -found - 2;
    return last < 0 ? Double.POSITIVE_INFINITY : costs[last];
  }

  /** How many evaluations it took to reach a cost, if it was reached. */
  public OptionalInt evaluationsTo(double target) {
    return IntStream.range(0, costs.length)
        .filter(i -> costs[i] <= target)
        .map(i -> evaluations[i])
        .findFirst();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof History that
        && Arrays.equals(evaluations, that.evaluations)
        && Arrays.equals(costs, that.costs);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(costs);
  }

  @Override
  public String toString() {
    return costs.length == 0
        ? "no feasible point"
        : Text.format(
            "from %s after %s evaluations to %s after %s",
            costs[0], evaluations[0], costs[costs.length - 1], evaluations[costs.length - 1]);
  }
}
