package org.dispatchlab.search;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Ways of picking members of a population by cost. */
final class Selection {
  private Selection() {}

  /** Binary tournament: the cheaper of two members drawn at random. */
  static int tournament(double[] costs, RandomGenerator random) {
    int a = random.nextInt(costs.length);
    int b = random.nextInt(costs.length);
    return costs[a] <= costs[b] ? a : b;
  }

  static int best(double[] costs) {
    int best = 0;
    for (int i = 1; i < costs.length; i++) {
      best = costs[i] < costs[best] ? i : best;
    }
    return best;
  }

  /** The members from cheapest to dearest; ties keep their order. */
  static int[] ranking(double[] costs) {
    Integer[] members = new Integer[costs.length];
    Arrays.setAll(members, i -> i);
    Arrays.sort(members, (a, b) -> Double.compare(costs[a], costs[b]));
    int[] ranking = new int[costs.length];
    Arrays.setAll(ranking, rank -> members[rank]);
    return ranking;
  }
}
