package org.dispatchlab.dispatch;

import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.dispatchlab.dispatch.internal.Emissions;
import org.dispatchlab.dispatch.internal.NetworkModel;
import org.dispatchlab.grid.Control;
import org.dispatchlab.internal.Require;
import org.jspecify.annotations.Nullable;

/** A problem's fields. A copy is changed before a new problem takes it, and never after. */
final class ProblemParts implements Cloneable {
  String name = "My problem";
  String currency = "$";
  List<String> notes = List.of();
  List<Unit> units = List.of();
  double demandMw;
  @Nullable BCoefficients losses;
  @Nullable NetworkModel network;
  Set<NetworkLimit> limits = Set.of(NetworkLimit.REACTIVE, NetworkLimit.RATING);
  List<Control> controls = List.of();
  Handling handling = Handling.REPAIR;
  double penaltyWeight = 1;
  double carbonPrice;
  OptionalDouble emissionCap = OptionalDouble.empty();

  ProblemParts copy() {
    try {
      return (ProblemParts) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Refuses what no problem may have. */
  void check() {
    Require.that(!units.isEmpty(), "a problem needs at least one unit");
    Set<String> names = new HashSet<>();
    units.forEach(
        unit -> Require.that(names.add(unit.name()), "two units are named %s", unit.name()));
    Require.finite("the demand", demandMw);
    if (carbonPrice != 0 || emissionCap.isPresent()) {
      Emissions.require(units, name, "there is nothing to price or cap");
    }
  }
}
