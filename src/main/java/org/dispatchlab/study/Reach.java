package org.dispatchlab.study;

import java.util.List;
import java.util.OptionalInt;

/**
 * How often and how soon a method reached a target cost.
 *
 * @param share the share of all its trials that reached it, from 0 to 1
 * @param evaluations by how many evaluations half of all its trials had; empty if half never did
 */
public record Reach(double share, OptionalInt evaluations) {
  static Reach of(List<Trial> trials, double target) {
    int[] reached =
        trials.stream()
            .filter(Trial::feasible)
            .flatMapToInt(trial -> trial.history().evaluationsTo(target).stream())
            .sorted()
            .toArray();
    int half = Math.max(1, (trials.size() + 1) / 2);
    return new Reach(
        (double) reached.length / trials.size(),
        reached.length < half ? OptionalInt.empty() : OptionalInt.of(reached[half - 1]));
  }
}
