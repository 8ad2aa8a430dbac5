package org.dispatchlab.dispatch.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.dispatchlab.dispatch.CostCurve;
import org.dispatchlab.dispatch.Fuel;
import org.dispatchlab.dispatch.Ramp;
import org.dispatchlab.dispatch.Range;
import org.dispatchlab.dispatch.Unit;
import org.jspecify.annotations.Nullable;

/** Changes to units that {@link Unit} itself has no call for. */
public final class Units {
  private Units() {}

  public static Unit withCurve(Unit unit, CostCurve curve) {
    return rebuilt(unit, curve, unit.zones(), unit.ramp().orElse(null));
  }

  public static Unit withoutZones(Unit unit) {
    return rebuilt(unit, unit.curve(), List.of(), unit.ramp().orElse(null));
  }

  public static Unit withoutRamp(Unit unit) {
    return rebuilt(unit, unit.curve(), unit.zones(), null);
  }

  /** The list so many times over, with names such as G1/2. */
  public static List<Unit> copies(List<Unit> units, int count) {
    return IntStream.rangeClosed(1, count)
        .boxed()
        .flatMap(copy -> units.stream().map(unit -> unit.named(copyName(unit.name(), copy))))
        .toList();
  }

  public static String copyName(String name, int copy) {
    return name + "/" + copy;
  }

  private static Unit rebuilt(Unit unit, CostCurve curve, List<Range> zones, @Nullable Ramp ramp) {
    Unit made = Unit.of(unit.name(), unit.minMw(), unit.maxMw(), curve);
    for (Range zone : zones) {
      made = made.withZone(zone.lowMw(), zone.highMw());
    }
    made = unit.emissionCurve().map(made::withEmission).orElse(made);
    return ramp == null ? made : made.withRamp(ramp.previousMw(), ramp.upMw(), ramp.downMw());
  }

  public static Unit withoutRipple(Unit unit) {
    if (unit.curve() instanceof Curves.Fuels burning) {
      Fuel[] smooth =
          burning.fuels().stream()
              .map(f -> new Fuel(f.name(), f.lowMw(), f.highMw(), f.c0(), f.c1(), f.c2(), 0, 0))
              .toArray(Fuel[]::new);
      return withCurve(unit, CostCurve.fuels(smooth));
    }
    return unit.curve() instanceof Curves.Quadratic ? unit.withValvePoints(0, 0) : unit;
  }
}
