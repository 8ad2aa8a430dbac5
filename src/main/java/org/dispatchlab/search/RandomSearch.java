package org.dispatchlab.search;

import java.util.random.RandomGenerator;

/** Evaluates points drawn evenly from the box: the baseline that every method must beat. */
record RandomSearch() implements Optimizer {
  @Override
  public void minimize(Search search, RandomGenerator random) {
    while (search.running()) {
      search.evaluate(search.randomPoint());
    }
  }

  @Override
  public String name() {
    return "Random";
  }
}
