package org.dispatchlab.view;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.dispatchlab.dispatch.Ramp;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.internal.Piece;

/** The outputs of a unit that tables name and charts mark. */
final class Landmarks {
  static final String NOT_ALLOWED = "NOT ALLOWED";
  static final String TOO_DENSE = "Valve points too close to tell apart are not marked.";

  /** More valve points than this on one unit would blacken its curve or its bar. */
  private static final int MOST_MARKED = 40;

  private static final double NEAR_MW = 1e-3;

  private Landmarks() {}

  /** What is special about an output. */
  static String position(Unit unit, double mw) {
    DoublePredicate at = edge -> Math.abs(mw - edge) <= NEAR_MW;
    if (unit.allowed().stream()
        .noneMatch(range -> mw >= range.lowMw() - NEAR_MW && mw <= range.highMw() + NEAR_MW)) {
      return NOT_ALLOWED;
    } else if (at.test(unit.minMw()) || at.test(unit.maxMw())) {
      return at.test(unit.minMw()) ? "minimum" : "maximum";
    } else if (unit.ramp()
        .map(Ramp::reach)
        .filter(reach -> at.test(reach.lowMw()) || at.test(reach.highMw()))
        .isPresent()) {
      return "ramp limit";
    } else if (unit.zones().stream()
        .anyMatch(zone -> at.test(zone.lowMw()) || at.test(zone.highMw()))) {
      return "zone edge";
    }
    return Arrays.stream(valvePoints(unit)).anyMatch(at) ? "valve point" : "";
  }

  static double[] valvePoints(Unit unit) {
    return Piece.formulas(unit.curve()).stream()
        .flatMap(
            piece ->
                Piece.valvePoints(
                    piece.curve(),
                    Math.max(piece.low(), unit.minMw()),
                    Math.min(piece.high(), unit.maxMw()))
                    .stream())
        .mapToDouble(mw -> mw)
        .toArray();
  }

  static boolean isDense(Unit unit) {
    return valvePoints(unit).length > MOST_MARKED;
  }

  static double[] fuelChanges(Unit unit) {
    return Arrays.stream(Piece.fuelChanges(unit))
        .filter(mw -> mw > unit.minMw() && mw < unit.maxMw())
        .toArray();
  }

  /** Those that a chart has room for. */
  static double[] markedValvePoints(Unit unit) {
    return isDense(unit) ? new double[0] : valvePoints(unit);
  }
}
