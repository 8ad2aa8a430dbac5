package org.dispatchlab.day.internal;

import org.dispatchlab.dispatch.BCoefficients;
import org.dispatchlab.dispatch.internal.Losses;

/** How the third of three units must move to keep an hour's balance when the other two do. */
final class Rebalance {
  /** For each of the three, the share of its next MW that reaches the demand; and B among them. */
  private final double[] delivered = {1, 1, 1};

  private final double[][] b = new double[3][3];

  /** An index past the fleet's units is a source that causes no loss. */
  Rebalance(Fleet fleet, double[] mw, int[] trio) {
    BCoefficients losses = fleet.day.losses().orElse(null);
    for (int k = 0; k < 3 && losses != null; k++) {
      if (trio[k] < fleet.size) {
        delivered[k] -= Losses.incremental(losses, mw, trio[k]);
        for (int m = 0; m < 3; m++) {
          b[k][m] = trio[m] < fleet.size ? losses.b(trio[k], trio[m]) : 0;
        }
      }
    }
  }

  /** NaN if no move can. */
  double third(double first, double second) {
    double gained =
        first * (delivered[0] - b[0][0] * first - 2 * b[0][1] * second)
            + second * (delivered[1] - b[1][1] * second);
    double slope = delivered[2] - 2 * (b[0][2] * first + b[1][2] * second);
    return -2 * gained / (slope + Math.sqrt(slope * slope + 4 * b[2][2] * gained));
  }
}
