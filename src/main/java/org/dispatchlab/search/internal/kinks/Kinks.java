package org.dispatchlab.search.internal.kinks;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.dispatchlab.search.internal.SharedTotal;

/**
 * The kinks of every share, and then the two ends of every setting. A setting runs from 0 to the
 * shares' mean width, so that a descent finds all its variables on one scale.
 */
final class Kinks {
  /** Kinks that are closer than this are the two sides of a jump. */
  static final double JUMP = 1e-8;

  /** A share with more kinks than this is first searched on fewer. */
  private static final int DENSE = 40;

  /** Those few lie about so many to its range. */
  private static final int FEW = 6;

  final double[][] at;
  final int shares;

  private Kinks(double[][] at, int shares) {
    this.at = at;
    this.shares = shares;
  }

  static Kinks of(SharedTotal structure, int values) {
    Kinks kinks = new Kinks(new double[values][], values - structure.settings());
    double span = 0;
    for (int i = 0; i < kinks.shares; i++) {
      kinks.at[i] = structure.kinks(i);
      span += kinks.width(i) / kinks.shares;
    }
    Arrays.fill(kinks.at, kinks.shares, values, new double[] {0, span > 0 ? span : 1});
    return kinks;
  }

  double width(int variable) {
    return at[variable][at[variable].length - 1] - at[variable][0];
  }

  boolean hasSettings() {
    return shares < at.length;
  }

  Shares candidate() {
    return new Shares(at, shares);
  }

  /** Writes the settings among some values to the last coordinates of a point. */
  void locateSettings(double[] values, double[] point) {
    for (int i = shares; i < at.length; i++) {
      point[point.length - at.length + i] = Math.max(0, Math.min(1, values[i] / width(i)));
    }
  }

  void readSettings(double[] point, Shares into) {
    for (int i = shares; i < at.length; i++) {
      into.set(i, width(i) * point[point.length - at.length + i]);
    }
  }

  /** Whether some shares have far too many kinks for hops between them to get far. */
  boolean dense() {
    return Arrays.stream(at).anyMatch(kinks -> kinks.length > DENSE);
  }

  /** Only a few kinks of each dense share, but all its ends, jumps and edges. */
  Kinks thinned(SharedTotal structure) {
    double[][] few = at.clone();
    for (int i = 0; i < shares; i++) {
      double[] all = at[i];
      DoubleStream.Builder kept = DoubleStream.builder();
      double last = Double.NEGATIVE_INFINITY;
      for (int k = 0; k < all.length; k++) {
        if (all.length <= DENSE
            || all[k] - last >= width(i) / FEW
            || breaks(structure, i, k)
            || breaks(structure, i, k + 1)) {
          last = all[k];
          kept.add(last);
        }
      }
      few[i] = kept.build().toArray();
    }
    return new Kinks(few, shares);
  }

  /** Whether a share cannot move smoothly up to a kink from the one before. */
  private boolean breaks(SharedTotal structure, int share, int kink) {
    double[] all = at[share];
    return kink == 0
        || kink == all.length
        || all[kink] - all[kink - 1] < JUMP
        || !structure.allows(share, (all[kink] + all[kink - 1]) / 2);
  }
}
