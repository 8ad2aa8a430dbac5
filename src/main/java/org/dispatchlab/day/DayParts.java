package org.dispatchlab.day;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.dispatchlab.dispatch.BCoefficients;
import org.dispatchlab.dispatch.Ramp;
import org.dispatchlab.dispatch.Range;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.internal.Emissions;
import org.dispatchlab.dispatch.internal.Units;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.jspecify.annotations.Nullable;

/** A day's fields. A copy is changed before a new day takes it, and never after. */
final class DayParts implements Cloneable {
  String name = "My day";
  String currency = "$";
  List<String> notes = List.of();
  List<Unit> units = List.of();
  List<Double> demand = List.of();

  /** One figure for every hour, or a single one for all. */
  List<Double> reserve = List.of(0.0);

  // By the name of a unit or source.
  Map<String, Double> rampsUp = Map.of();
  Map<String, Double> rampsDown = Map.of();
  Map<String, Commitment> commitments = Map.of();
  Map<String, Double> budgets = Map.of();
  Map<String, List<Double>> renewables = Map.of();
  Map<String, Battery> batteries = Map.of();

  @Nullable BCoefficients losses;
  double carbonPrice;
  double emissionCap = Double.POSITIVE_INFINITY;

  DayParts copy() {
    try {
      return (DayParts) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** A map with one entry put in, and its order kept. */
  static <V> Map<String, V> put(Map<String, V> map, String key, V value) {
    Map<String, V> more = new LinkedHashMap<>(map);
    more.put(key, value);
    return more;
  }

  static List<Double> hourly(String what, double[] mw) {
    for (int t = 0; t < mw.length; t++) {
      Require.notNegative(what + (mw.length > 1 ? " in hour " + (t + 1) : ""), mw[t]);
    }
    return Arrays.stream(mw).boxed().toList();
  }

  /** Refuses parts that do not fit together. Whether they can meet the demand is not asked here. */
  void check() {
    Require.that(!units.isEmpty(), "a day needs at least one unit");
    Require.that(!demand.isEmpty(), "a day needs the demand of at least one hour");
    Set<String> names = new HashSet<>();
    Stream.of(
            units.stream().map(Unit::name),
            renewables.keySet().stream(),
            batteries.keySet().stream())
        .flatMap(each -> each)
        .forEach(
            each ->
                Require.that(
                    names.add(each), "two units, renewables or batteries are named %s", each));
    if (reserve.size() != 1) {
      requireHours("the reserve", reserve);
    }
    renewables.forEach(this::requireHours);
    if (losses != null) {
      Require.that(
          losses.size() == units.size(),
          "the loss formula is for %s, but the day has %s",
          Text.count(losses.size(), "unit"),
          units.size());
    }
    if (carbonPrice != 0 || Double.isFinite(emissionCap)) {
      Emissions.require(units, name, "there is nothing to price or cap");
    }
    for (Unit unit : units) {
      Commitment commitment = commitments.get(unit.name());
      if (commitment != null) {
        Require.that(
            unit.minMw() >= 0,
            "unit %s: its pmin is below 0, so it cannot be switched on and off",
            unit.name());
        double previous = unit.ramp().map(Ramp::previousMw).orElse(0.0);
        Require.that(
            commitment.initialHours() > 0 || previous == 0,
            "unit %s: it is off before hour 1, but its previous output is %s MW",
            unit.name(),
            previous);
      }
    }
  }

  private void requireHours(String what, List<Double> figures) {
    Require.that(
        figures.size() == demand.size(),
        "%s is given for %s, but the demand for %s",
        what,
        Text.count(figures.size(), "hour"),
        demand.size());
  }

  /** Multiplies everything but the losses and the carbon price. */
  void multiply(int count) {
    name += " x " + count;
    units = Units.copies(units, count);
    demand = times(demand, count);
    reserve = times(reserve, count);
    emissionCap *= count;
    rampsUp = copied(rampsUp, count, (key, value) -> value);
    rampsDown = copied(rampsDown, count, (key, value) -> value);
    commitments = copied(commitments, count, (key, value) -> value);
    budgets = copied(budgets, count, (key, value) -> value);
    batteries =
        copied(
            batteries,
            count,
            (key, b) ->
                new Battery(
                    key,
                    b.powerMw(),
                    b.energyMwh(),
                    b.initialMwh(),
                    b.finalMwh(),
                    b.chargeEfficiency(),
                    b.dischargeEfficiency(),
                    b.costPerMwh()));
    renewables = new LinkedHashMap<>(renewables);
    renewables.replaceAll((source, mw) -> times(mw, count));
  }

  private static List<Double> times(List<Double> figures, int count) {
    return figures.stream().map(mw -> mw * count).toList();
  }

  private static <V> Map<String, V> copied(
      Map<String, V> map, int count, BiFunction<String, V, V> renamed) {
    Map<String, V> all = new LinkedHashMap<>();
    for (int copy = 1; copy <= count; copy++) {
      for (Map.Entry<String, V> entry : map.entrySet()) {
        String key = Units.copyName(entry.getKey(), copy);
        all.put(key, renamed.apply(key, entry.getValue()));
      }
    }
    return all;
  }

  String headline() {
    List<String> features = new ArrayList<>();
    BiConsumer<Boolean, String> add =
        (has, feature) -> {
          if (has) {
            features.add(feature);
          }
        };
    add.accept(!commitments.isEmpty(), "commitment");
    add.accept(
        !rampsUp.isEmpty() || units.stream().anyMatch(unit -> unit.ramp().isPresent()), "ramps");
    add.accept(Collections.max(reserve) > 0, "reserve");
    features.addAll(renewables.keySet());
    add.accept(
        !batteries.isEmpty(),
        batteries.size() == 1 ? "a battery" : batteries.size() + " batteries");
    add.accept(!budgets.isEmpty(), Text.count(budgets.size(), "energy budget"));
    add.accept(losses != null, "B-coefficient losses");
    add.accept(carbonPrice != 0, "a carbon price of " + Text.number(carbonPrice));
    add.accept(Double.isFinite(emissionCap), "an emission cap of " + Text.number(emissionCap));
    return Text.format(
        "%s: %s over %s, demand %s%s",
        name,
        Text.count(units.size(), "unit"),
        Text.count(demand.size(), "hour"),
        new Range(Collections.min(demand), Collections.max(demand)),
        features.isEmpty() ? "" : ", with " + String.join(", ", features));
  }
}
