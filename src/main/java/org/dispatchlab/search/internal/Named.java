package org.dispatchlab.search.internal;

import java.util.random.RandomGenerator;
import org.dispatchlab.internal.Require;
import org.dispatchlab.search.Optimizer;
import org.dispatchlab.search.Search;

/** A method under a name of the user's choice. */
public record Named(String name, Optimizer method) implements Optimizer {
  public Named {
    name = Require.name("a method's name", name);
  }

  public static Optimizer unwrap(Optimizer optimizer) {
    return optimizer instanceof Named named ? named.method : optimizer;
  }

  @Override
  public void minimize(Search search, RandomGenerator random) {
    method.minimize(search, random);
  }

  @Override
  public String toString() {
    return method instanceof Record ? name + ": " + method : name;
  }
}
