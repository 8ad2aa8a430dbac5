package org.dispatchlab.search;

import java.util.random.RandomGenerator;
import org.dispatchlab.search.internal.Named;

/**
 * A search method. Your own is a lambda, and takes part in a study like the built-in ones:
 *
 * <pre>{@code
 * Optimizer guess = Optimizer.of("Guess", (search, random) -> {
 *   while (search.running()) {
 *     search.evaluate(search.randomPoint());
 *   }
 * });
 * }</pre>
 *
 * <p>Trials run side by side on one optimizer, so keep all state in local variables. If the
 * optimizer is a record, its components are its parameters: studies save them and can sweep them by
 * name.
 */
@FunctionalInterface
public interface Optimizer {
  /**
   * Evaluates points until it is done or the budget is spent. The search keeps the best.
   *
   * @param random the trial's only source of chance
   */
  void minimize(Search search, RandomGenerator random);

  /** The name in tables and charts. */
  default String name() {
    return getClass().isSynthetic() || getClass().isAnonymousClass()
        ? "Unnamed"
        : getClass().getSimpleName();
  }

  /** The same method under another name, to compare two settings of it in one study. */
  default Optimizer named(String name) {
    return new Named(name, Named.unwrap(this));
  }

  /** Gives a lambda its name. */
  static Optimizer of(String name, Optimizer steps) {
    return steps.named(name);
  }
}
