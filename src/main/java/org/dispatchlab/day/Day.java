package org.dispatchlab.day;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dispatchlab.Described;
import org.dispatchlab.day.internal.DayObjective;
import org.dispatchlab.day.internal.Plan;
import org.dispatchlab.day.internal.Verdict;
import org.dispatchlab.dispatch.BCoefficients;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Ramp;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.internal.Units;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.dispatchlab.search.Objective;
import org.dispatchlab.search.Optimizer;
import org.jspecify.annotations.Nullable;

/**
 * The same units over any number of hours, which count from 1. A day never changes; each {@code
 * with} gives a new one.
 *
 * <pre>{@code
 * Day day = Day.of(Systems.textbook3(), 500, 650, 900, 1_000, 700)
 *     .withRenewable("Solar", 0, 120, 200, 40, 0)
 *     .withBattery(Battery.of("Battery", 50, 100));
 * Scheduler.solve(day).price(4);
 * }</pre>
 */
public final class Day implements Described {
  private final DayParts parts;
  private final Map<String, Integer> places = new HashMap<>();

  private volatile @Nullable DayObjective model;

  static {
    Plan.access(DayAudit::ofPrinted);
  }

  private Day(DayParts parts, Consumer<DayParts> change) {
    change.accept(parts);
    parts.check();
    this.parts = parts;
    parts.units.forEach(unit -> places.put(unit.name(), places.size()));
  }

  private Day with(Consumer<DayParts> change) {
    return new Day(parts.copy(), change);
  }

  /** Units and a demand for each hour. A unit's own ramp holds from its previous output on. */
  public static Day of(List<Unit> units, double... demandMw) {
    return new Day(
        new DayParts(),
        d -> {
          d.units = List.copyOf(units);
          d.demand = DayParts.hourly("the demand", demandMw);
        });
  }

  /** A problem's units, B losses and carbon price, with a demand for each hour. */
  public static Day of(Problem problem, double... demandMw) {
    Require.that(
        problem.network().isEmpty(),
        "%s is on a network, and a day has none. Use withoutLosses() first, or"
            + " withLosses(BCoefficients.of(flow))",
        problem.name());
    Require.that(
        problem.emissionCap().isEmpty(),
        "%s caps the emission of one hour, and a day's cap is on all its hours. Use"
            + " withoutEmissionCap() first, and then the day's withEmissionCap",
        problem.name());
    return of(problem.units(), demandMw)
        .with(
            d -> {
              d.name = problem.name();
              d.currency = problem.currency();
              d.losses = problem.losses().orElse(null);
              d.carbonPrice = problem.carbonPrice();
            });
  }

  /** The same, from a list. */
  public static Day of(Problem problem, List<? extends Number> demandMw) {
    return of(problem, demandMw.stream().mapToDouble(Number::doubleValue).toArray());
  }

  /** The name in titles. */
  public String name() {
    return parts.name;
  }

  /** The label on costs, which are for the whole day. */
  public String currency() {
    return parts.currency;
  }

  /** How many hours there are. */
  public int hours() {
    return parts.demand.size();
  }

  /** The units, in the order of every array of outputs. */
  public List<Unit> units() {
    return parts.units;
  }

  /** The unit with this name. */
  public Unit unit(String name) {
    return units().get(place(name));
  }

  /** An hour's demand, not counting losses. */
  public double demandMw(int hour) {
    return parts.demand.get(index(hour));
  }

  /** What the units that are on must be able to add within an hour, given their ramps. */
  public double reserveMw(int hour) {
    return parts.reserve.get(Math.min(index(hour), parts.reserve.size() - 1));
  }

  /** The most by which a unit can rise from one hour to the next; infinity if it has no limit. */
  public double rampUpMw(String unit) {
    return parts.rampsUp.getOrDefault(
        unit, unit(unit).ramp().map(Ramp::upMw).orElse(Double.POSITIVE_INFINITY));
  }

  /** The most by which it can fall. */
  public double rampDownMw(String unit) {
    return parts.rampsDown.getOrDefault(
        unit, unit(unit).ramp().map(Ramp::downMw).orElse(Double.POSITIVE_INFINITY));
  }

  /** The rules for switching a unit; with none it is always on. */
  public Optional<Commitment> commitment(String unit) {
    return Optional.ofNullable(parts.commitments.get(unit(unit).name()));
  }

  /** The most that a unit may give over all the hours; infinity if it has no budget. */
  public double energyBudgetMwh(String unit) {
    return parts.budgets.getOrDefault(unit(unit).name(), Double.POSITIVE_INFINITY);
  }

  /** The names of the sources of wind and sun. */
  public List<String> renewables() {
    return List.copyOf(parts.renewables.keySet());
  }

  /** What one of those could give in an hour. */
  public double availableMw(String renewable, int hour) {
    List<Double> mw = parts.renewables.get(renewable);
    if (mw == null) {
      throw unknown("renewable", renewable, renewables());
    }
    return mw.get(index(hour));
  }

  /** What they could all give in an hour. */
  public double availableMw(int hour) {
    int t = index(hour);
    return parts.renewables.values().stream().mapToDouble(mw -> mw.get(t)).sum();
  }

  /** The batteries, in the order of every array of charges. */
  public List<Battery> batteries() {
    return List.copyOf(parts.batteries.values());
  }

  /** The loss formula, if there is one. It covers the units alone. */
  public Optional<BCoefficients> losses() {
    return Optional.ofNullable(parts.losses);
  }

  /** What each unit of mass emitted adds to the cost. */
  public double carbonPrice() {
    return parts.carbonPrice;
  }

  /** The most that may be emitted over all the hours, if there is a cap. */
  public OptionalDouble emissionCap() {
    return Double.isFinite(parts.emissionCap)
        ? OptionalDouble.of(parts.emissionCap)
        : OptionalDouble.empty();
  }

  /** The same day under another name. */
  public Day named(String name) {
    return with(d -> d.name = Require.name("the day's name", name));
  }

  /** Changes the label on costs. Nothing is converted. */
  public Day withCurrency(String currency) {
    return with(d -> d.currency = Require.name("the currency", currency));
  }

  /** Adds notes. */
  public Day withNotes(List<String> more) {
    return with(d -> d.notes = Stream.concat(d.notes.stream(), more.stream()).toList());
  }

  /** Replaces the demand of every hour. */
  public Day withDemand(double... mw) {
    return with(d -> d.demand = DayParts.hourly("the demand", mw));
  }

  /** Sets the reserve: one figure for each hour, or a single one for all. */
  public Day withReserve(double... mw) {
    return with(d -> d.reserve = DayParts.hourly("the reserve", mw));
  }

  /** Replaces the unit that has this unit's name, or else adds it. */
  public Day withUnit(Unit unit) {
    List<Unit> units = new ArrayList<>(units());
    int place = places.getOrDefault(unit.name(), units.size());
    units.subList(place, Math.min(place + 1, units.size())).clear();
    units.add(place, unit);
    return with(d -> d.units = List.copyOf(units));
  }

  /**
   * Limits how far a unit can move from one hour to the next; infinity is no limit. In its first
   * hour on it gives at most the larger of pmin and the ramp up, and in its last the like.
   */
  public Day withRamp(String unit, double upMw, double downMw) {
    String name = unit(unit).name();
    Require.that(
        upMw >= 0 && downMw >= 0,
        "unit %s: its ramps must be 0 or more, not %s and %s",
        name,
        upMw,
        downMw);
    return with(
        d -> {
          d.rampsUp = DayParts.put(d.rampsUp, name, upMw);
          d.rampsDown = DayParts.put(d.rampsDown, name, downMw);
        });
  }

  /** Lets every unit move as fast as it likes. */
  public Day withoutRamps() {
    return with(
        d -> {
          d.rampsUp = Map.of();
          d.rampsDown = Map.of();
          d.units = d.units.stream().map(Units::withoutRamp).toList();
        });
  }

  /** Takes the ripple out of every cost. */
  public Day withoutValvePoints() {
    return with(d -> d.units = d.units.stream().map(Units::withoutRipple).toList());
  }

  /** Lets a unit be off, under these rules. */
  public Day withCommitment(String unit, Commitment rules) {
    return with(d -> d.commitments = DayParts.put(d.commitments, unit(unit).name(), rules));
  }

  /** Keeps every unit on, with no cost of starting. */
  public Day withoutCommitment() {
    return with(d -> d.commitments = Map.of());
  }

  /** Caps what a unit gives over all the hours, as its water does for a hydro plant. */
  public Day withEnergyBudget(String unit, double mwh) {
    Require.notNegative("unit " + unit + ": the energy budget", mwh);
    return with(d -> d.budgets = DayParts.put(d.budgets, unit(unit).name(), mwh));
  }

  /**
   * Adds or replaces a source that is free and may be curtailed, with what it could give each hour.
   */
  public Day withRenewable(String name, double... availableMw) {
    String source = Require.name("a renewable's name", name);
    return with(
        d ->
            d.renewables =
                DayParts.put(d.renewables, source, DayParts.hourly(source, availableMw)));
  }

  /** Adds a battery, or replaces the one that has its name. */
  public Day withBattery(Battery battery) {
    return with(d -> d.batteries = DayParts.put(d.batteries, battery.name(), battery));
  }

  /** Drops every battery. */
  public Day withoutBatteries() {
    return with(d -> d.batteries = Map.of());
  }

  /** Takes each hour's loss from a formula. */
  public Day withLosses(BCoefficients losses) {
    return with(d -> d.losses = losses);
  }

  /** Drops the loss formula. */
  public Day withoutLosses() {
    return with(d -> d.losses = null);
  }

  /** Adds this much to the cost for each unit of mass emitted. */
  public Day withCarbonPrice(double price) {
    return with(d -> d.carbonPrice = Require.notNegative("the carbon price", price));
  }

  /** Caps what is emitted over all the hours. */
  public Day withEmissionCap(double cap) {
    return with(d -> d.emissionCap = Require.finite("the emission cap", cap));
  }

  /** Drops the emission cap. */
  public Day withoutEmissionCap() {
    return with(d -> d.emissionCap = Double.POSITIVE_INFINITY);
  }

  /** So many copies of every unit, battery and profile, as the field builds its large systems. */
  public Day copies(int count) {
    Require.atLeast("copies", count, 1);
    Require.that(
        count == 1 || parts.losses == null,
        "%s has losses, and only a lossless day can be copied. Use withoutLosses() first",
        name());
    return count == 1 ? this : with(d -> d.multiply(count));
  }

  /**
   * Audits a schedule: a row for each hour, with an output for each unit. A unit that may be off is
   * off at 0 MW, batteries stand idle, and wind and sun fill what is left if they can. Each balance
   * and total may be off by the rounding of the digits given, up to 0.01 MW.
   */
  public Schedule check(double[][] outputsMw) {
    double[][] idle = new double[hours()][parts.batteries.size()];
    return check(outputsMw, idle, idle);
  }

  /** The same, with a row for each hour of what each battery takes, and of what it gives. */
  public Schedule check(double[][] outputsMw, double[][] chargeMw, double[][] dischargeMw) {
    boolean[][] on = DayAudit.running(this, outputsMw);
    return DayAudit.ofPrinted(this, new Plan(on, outputsMw, chargeMw, dischargeMw));
  }

  /** Audits a schedule that was made for another day with the same hours, units and batteries. */
  public Schedule check(Schedule schedule) {
    return DayAudit.ofPrinted(this, Matching.plan(this, schedule));
  }

  /**
   * The day as an optimizer sees it, with a repair that keeps ramps and the balance.
   *
   * @throws IllegalArgumentException if any unit may be off
   */
  public Objective objective() {
    return model();
  }

  /** Runs one trial of a method. The same arguments always give the same schedule. */
  public Schedule solve(Optimizer method, int evaluations, long seed) {
    Plan plan = model().plan(model().minimize(method, evaluations, seed).values());
    String how =
        Text.format(
            "The best of %s by %s, seed %s.",
            Text.count(evaluations, "evaluation"), method.name(), seed);
    return DayAudit.ofComputed(
        this, plan, new Verdict(Double.NEGATIVE_INFINITY, false, null, List.of(how)));
  }

  private DayObjective model() {
    DayObjective built = model;
    if (built == null) {
      built = new DayObjective(this, (day, plan) -> DayAudit.ofComputed(day, plan, null));
      model = built;
    }
    return built;
  }

  int index(int hour) {
    if (hour < 1 || hour > hours()) {
      throw new IllegalArgumentException(
          Text.format("%s has hours 1 to %s, and no hour %s", name(), hours(), hour));
    }
    return hour - 1;
  }

  int place(String unit) {
    Integer place = places.get(unit);
    if (place == null) {
      throw unknown("unit", unit, units().stream().map(Unit::name).toList());
    }
    return place;
  }

  int batteryPlace(String battery) {
    List<String> names = List.copyOf(parts.batteries.keySet());
    if (!names.contains(battery)) {
      throw unknown("battery", battery, names);
    }
    return names.indexOf(battery);
  }

  private IllegalArgumentException unknown(String kind, String name, List<String> known) {
    return new IllegalArgumentException(
        Text.format(
            "%s has no %s %s. It has: %s",
            name(), kind, name, known.isEmpty() ? "none" : Text.list(known)));
  }

  @Override
  public String headline() {
    return parts.headline();
  }

  /** Where the figures come from, how a file was read, and what to beware of. */
  @Override
  public List<String> notes() {
    return parts.notes;
  }

  @Override
  public String toString() {
    return Text.lines(headline(), "", notes());
  }
}
