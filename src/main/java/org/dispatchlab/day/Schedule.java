package org.dispatchlab.day;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dispatchlab.Described;
import org.dispatchlab.day.internal.Plan;
import org.dispatchlab.day.internal.Prices;
import org.dispatchlab.day.internal.Verdict;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.Violation;
import org.dispatchlab.dispatch.internal.Emissions;
import org.dispatchlab.dispatch.internal.Losses;
import org.dispatchlab.internal.Text;
import org.jspecify.annotations.Nullable;

/**
 * Who is on and what everything gives in each hour of a day, with its true cost and every rule that
 * it breaks. One from {@link Scheduler} also has a lower bound and, where costs are convex, prices.
 * Hours count from 1.
 */
public final class Schedule implements Described {
  private final DayAudit audit;
  private final Day day;
  private final @Nullable Verdict verdict;

  /**
   * What a unit or battery is paid over the day at the hourly prices, and what it spends.
   *
   * @param party its name
   * @param mwh what it gives; for a battery, less what it takes
   * @param revenue for energy and reserve
   * @param cost of running, starting and carbon
   */
  public record Payment(String party, double mwh, double revenue, double cost) {
    /** The part of its cost that the prices fail to cover, or 0. */
    public double unrecovered() {
      return cost - revenue > Verdict.MEETS * Math.abs(cost) ? cost - revenue : 0;
    }
  }

  Schedule(DayAudit audit, @Nullable Verdict verdict) {
    this.audit = audit;
    this.day = audit.day;
    this.verdict = verdict;
  }

  Plan plan() {
    return audit.plan;
  }

  /** The day that this answers. */
  public Day day() {
    return day;
  }

  /** Whether no rule is broken. */
  public boolean feasible() {
    return audit.findings.violations.isEmpty();
  }

  /** Each broken rule, by hour, unit and amount. */
  public List<Violation> violations() {
    return List.copyOf(audit.findings.violations);
  }

  /**
   * The true cost of the whole day: running, starts, batteries and any carbon price.
   *
   * @throws IllegalStateException if the scheduler found nothing feasible
   */
  public double cost() {
    if (verdict != null && !feasible()) {
      throw new IllegalStateException(
          this
              + "\n"
              + "For what the nearest schedule costs all the same, use"
              + " day.check(schedule).cost().");
    }
    return fuelCost()
        + startCost()
        + day.carbonPrice() * emission()
        + IntStream.range(0, day.batteries().size()).mapToDouble(this::batteryCost).sum();
  }

  private double batteryCost(int b) {
    return day.batteries().get(b).costPerMwh() * overHours(t -> plan().discharge()[t][b]);
  }

  /** The part of the cost that the units' own cost curves give. */
  public double fuelCost() {
    return audit.total(unit -> unit.running);
  }

  /** The part of the cost that is paid for starts. */
  public double startCost() {
    return audit.total(unit -> unit.starting);
  }

  /** What is emitted over the day. */
  public double emission() {
    return audit.total(unit -> unit.emitted);
  }

  /** What is emitted in an hour. */
  public double emission(int hour) {
    return audit.emission(day.index(hour));
  }

  /** A row for each hour, with an output for each unit. */
  public double[][] outputsMw() {
    return Plan.copy(plan().mw());
  }

  /** A unit's output in an hour. */
  public double outputMw(String unit, int hour) {
    return plan().mw()[day.index(hour)][day.place(unit)];
  }

  /** Whether a unit is on in an hour. */
  public boolean isOn(String unit, int hour) {
    return plan().on()[day.index(hour)][day.place(unit)];
  }

  /** What wind and sun give in an hour. */
  public double renewableMw(int hour) {
    return audit.renewable[day.index(hour)];
  }

  /** What they could have given besides. */
  public double curtailedMw(int hour) {
    return day.availableMw(hour) - renewableMw(hour);
  }

  /** What a battery takes in an hour. */
  public double chargeMw(String battery, int hour) {
    return plan().charge()[day.index(hour)][day.batteryPlace(battery)];
  }

  /** What a battery gives in an hour. */
  public double dischargeMw(String battery, int hour) {
    return plan().discharge()[day.index(hour)][day.batteryPlace(battery)];
  }

  /** What a battery holds at the end of an hour. */
  public double storedMwh(String battery, int hour) {
    return audit.stored[day.index(hour)][day.batteryPlace(battery)];
  }

  /** An hour's loss. */
  public double lossMw(int hour) {
    return audit.loss[day.index(hour)];
  }

  /** What the units that are on could add within an hour, to set against {@link Day#reserveMw}. */
  public double spareMw(int hour) {
    int t = day.index(hour);
    return IntStream.range(0, day.units().size()).mapToDouble(i -> audit.reserve(t, i)).sum();
  }

  /**
   * No feasible schedule costs less. Minus infinity if this one was only audited, and infinity if
   * the day is impossible.
   */
  public double lowerBound() {
    return verdict == null
        ? Double.NEGATIVE_INFINITY
        : feasible() ? Math.min(cost(), verdict.lowerBound()) : verdict.lowerBound();
  }

  /** The most by which this schedule could be beaten; infinity if it is not feasible. */
  public double gap() {
    return feasible() ? cost() - lowerBound() : Double.POSITIVE_INFINITY;
  }

  /** Whether the bound meets the cost, to a ten-millionth of it. */
  public boolean proved() {
    return feasible() && verdict != null && verdict.proved();
  }

  /** Whether there are prices. If not, asking for one throws an {@link IllegalStateException}. */
  public boolean priced() {
    return feasible() && verdict != null && verdict.prices() != null;
  }

  private Prices prices() {
    Prices prices = verdict == null ? null : verdict.prices();
    if (prices == null || !feasible()) {
      throw new IllegalStateException(
          "this schedule has no prices. "
              + (verdict == null ? "" : this + "\n")
              + "Scheduler.solve gives them for a feasible day with convex costs.");
    }
    return prices;
  }

  /** What one more MWh of demand in an hour would cost, with the same units on. */
  public double price(int hour) {
    return prices().energy()[day.index(hour)];
  }

  /** What one more MW of reserve in an hour would cost. */
  public double reservePrice(int hour) {
    return prices().reserve()[day.index(hour)];
  }

  /** What one more MWh in a unit's energy budget would save. */
  public double waterValue(String unit) {
    return prices().water()[day.place(unit)];
  }

  /**
   * The price on emission at which the units ran: the day's own, or the higher one that meets its
   * cap.
   */
  public double carbonPrice() {
    return day.carbonPrice() + prices().emission();
  }

  /** The units and then the batteries. A unit's price is the hour's, less its marginal loss. */
  public List<Payment> payments() {
    Prices prices = prices();
    List<Payment> payments = new ArrayList<>();
    for (Unit unit : day.units()) {
      int i = payments.size();
      UnitAudit own = audit.units.get(i);
      payments.add(
          new Payment(
              unit.name(),
              overHours(t -> plan().mw()[t][i]),
              overHours(
                  t ->
                      prices.energy()[t] * delivered(t, i) * plan().mw()[t][i]
                          + prices.reserve()[t] * audit.reserve(t, i)),
              own.running + own.starting + day.carbonPrice() * own.emitted));
    }
    for (Battery battery : day.batteries()) {
      int b = payments.size() - day.units().size();
      IntToDoubleFunction net = t -> plan().discharge()[t][b] - plan().charge()[t][b];
      payments.add(
          new Payment(
              battery.name(),
              overHours(net),
              overHours(t -> prices.energy()[t] * net.applyAsDouble(t)),
              batteryCost(b)));
    }
    return List.copyOf(payments);
  }

  private double delivered(int t, int i) {
    return 1 - day.losses().map(b -> Losses.incremental(b, plan().mw()[t], i)).orElse(0.0);
  }

  private double overHours(IntToDoubleFunction hourly) {
    return IntStream.range(0, day.hours()).mapToDouble(hourly).sum();
  }

  @Override
  public String headline() {
    if (verdict != null && !feasible()) {
      return (lowerBound() == Double.POSITIVE_INFINITY
              ? "IMPOSSIBLE: no schedule meets every rule of "
              : "NO FEASIBLE SCHEDULE was found for ")
          + day.name();
    }
    String cost =
        Text.format(
            "cost %s %s over %s%s%s",
            Text.money(cost()),
            day.currency(),
            Text.count(day.hours(), "hour"),
            startCost() > 0
                ? ", of which starts " + Text.money(startCost()) + " " + day.currency()
                : "",
            Emissions.any(day.units()) ? "; emission " + Text.number(emission()) : "");
    return (proved()
            ? "Proved optimal: "
            : !feasible()
                ? "INFEASIBLE: "
                : verdict == null ? "Feasible: " : "Feasible, NOT proved: ")
        + cost;
  }

  /** The gap, what carbon costs, how the schedule was found, and the first ten violations. */
  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (Double.isFinite(gap()) && gap() > 0 && !proved()) {
      notes.add(
          Text.format(
              "No schedule costs less than %s %s, so the gap is at most %s %s (%s %%).",
              Text.money(lowerBound(), 2, RoundingMode.FLOOR),
              day.currency(),
              Text.money(gap()),
              day.currency(),
              BigDecimal.valueOf(100 * gap() / Math.max(gap(), Math.abs(cost())))
                  .round(new MathContext(2, RoundingMode.UP))
                  .doubleValue()));
    }
    if (day.carbonPrice() != 0 && feasible()) {
      notes.add(
          Text.format(
              "The cost includes a carbon charge of %s %s, at a price of %s.",
              Text.money(day.carbonPrice() * emission()), day.currency(), day.carbonPrice()));
    }
    if (priced() && carbonPrice() > day.carbonPrice() + 1e-6) {
      notes.add(
          Text.format("The emission cap binds, as a carbon price of %s would.", carbonPrice()));
    }
    notes.addAll(verdict == null ? List.of() : verdict.notes());
    if (lowerBound() == Double.POSITIVE_INFINITY) {
      return notes; // They give the cause. What else one schedule of an impossible day breaks is
      // chance.
    }
    audit.findings.violations.stream()
        .limit(10)
        .forEach(violation -> notes.add(violation.toString()));
    if (audit.findings.violations.size() > 10) {
      notes.add("and " + (audit.findings.violations.size() - 10) + " more");
    }
    return notes;
  }

  @Override
  public String toString() {
    return Text.lines(headline(), "- ", notes());
  }
}
