package org.dispatchlab.search;

import java.util.random.RandomGenerator;

/** What becomes of a coordinate that leaves the range from 0 to 1. */
public enum Boundary {
  /** It is drawn afresh, anywhere in the range. */
  REDRAW,
  /** It stops at the edge, as in the paper's eq. 11. */
  CLAMP,
  /** It bounces back by as much as it overshot. */
  REFLECT;

  /** The coordinate itself if it is in range, or else its replacement. */
  public double apply(double x, RandomGenerator random) {
    if (x >= 0 && x <= 1) {
      return x;
    }
    return switch (this) {
      case REDRAW -> random.nextDouble();
      case CLAMP -> x < 0 ? 0 : 1;
      case REFLECT -> Math.abs(x - 2 * Math.rint(x / 2));
    };
  }
}
