package org.dispatchlab.dispatch.internal;

import java.util.Arrays;
import java.util.List;
import org.dispatchlab.dispatch.Unit;

/**
 * The outputs at which units change fuel, where a cost may jump. The edge belongs to the lower
 * fuel, so a unit runs on the upper one only if another really gives way.
 */
final class FuelChanges {
  private static final double NEAR_MW = 2 * Balancer.TOLERANCE_MW;

  private final Limits limits;
  private final double[][] changes;
  private final boolean any;

  FuelChanges(List<Unit> units, Limits limits) {
    this.limits = limits;
    changes = units.stream().map(Piece::fuelChanges).toArray(double[][]::new);
    any = Arrays.stream(changes).anyMatch(edges -> edges.length > 0);
  }

  /** Where no unit can give way, only rounding has put one over a change of fuel. Puts it back. */
  void settle(double[] outputs) {
    double raised = 0;
    for (int i = 0; any && i < outputs.length; i++) {
      double above = outputs[i] - floor(i, outputs[i]);
      if (Math.abs(above) > NEAR_MW) {
        return;
      }
      raised += above;
    }
    if (any && Math.abs(raised) <= 2 * ByRepair.BALANCED_MW) {
      Arrays.setAll(outputs, i -> floor(i, outputs[i]));
    }
  }

  boolean isNear(int unit, double mw, double distanceMw) {
    for (double change : changes[unit]) {
      if (Math.abs(mw - change) < distanceMw) {
        return true;
      }
    }
    return false;
  }

  /** How far down a unit can go with neither a zone nor another fuel in its way. */
  private double floor(int unit, double mw) {
    double floor = limits.edge(unit, limits.nearestRange(unit, mw));
    for (double change : changes[unit]) {
      floor = change < mw ? Math.max(floor, change) : floor;
    }
    return floor;
  }
}
