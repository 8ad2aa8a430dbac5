package org.dispatchlab.view;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dispatchlab.day.Battery;
import org.dispatchlab.day.Commitment;
import org.dispatchlab.day.Day;
import org.dispatchlab.day.Schedule;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.internal.Emissions;
import org.dispatchlab.internal.Tabulator;
import org.dispatchlab.internal.Text;
import tech.tablesaw.api.Table;

/** The tables of a day and of a schedule. {@link Tables} lists their columns. */
final class DayTables {
  private static final double NOISE_MW = 1e-5;

  private DayTables() {}

  static Table units(Day day) {
    Tabulator<Unit> rows = DispatchTables.units(day.name(), day.currency(), day.units());
    // The day's ramps replace those of the units themselves.
    if (rows.table().containsColumn("p0_mw")) {
      rows.table().removeColumns("ramp_up_mw", "ramp_down_mw");
    }
    BiConsumer<String, ToDoubleFunction<String>> limit =
        (column, of) -> {
          if (names(day).anyMatch(unit -> Double.isFinite(of.applyAsDouble(unit)))) {
            rows.number(column, unit -> NetworkTables.limit(of.applyAsDouble(unit.name())));
          }
        };
    BiConsumer<String, ToDoubleFunction<Commitment>> rule =
        (column, of) ->
            limit.accept(
                column, unit -> day.commitment(unit).map(of::applyAsDouble).orElse(Double.NaN));
    List<Commitment> all = names(day).flatMap(unit -> day.commitment(unit).stream()).toList();
    limit.accept("ramp_up_mw", day::rampUpMw);
    limit.accept("ramp_down_mw", day::rampDownMw);
    limit.accept("budget_mwh", day::energyBudgetMwh);
    rule.accept("min_up_hours", Commitment::minUpHours);
    rule.accept("min_down_hours", Commitment::minDownHours);
    rule.accept("start_cost", Commitment::hotStartCost);
    if (all.stream().anyMatch(rules -> rules.coldStartCost() > rules.hotStartCost())) {
      rule.accept("cold_start_cost", Commitment::coldStartCost);
      rule.accept("cold_hours", Commitment::coldHours);
    }
    rule.accept("initial_hours", Commitment::initialHours);
    Predicate<String> mustRun = unit -> day.commitment(unit).map(Commitment::mustRun).orElse(true);
    if (!all.isEmpty() && names(day).anyMatch(mustRun)) {
      rows.flag("must_run", unit -> mustRun.test(unit.name()));
    }
    return rows.notes(
            all.isEmpty()
                ? List.of()
                : List.of(
                    "A start is paid for once. Initial hours are those on (+) or off (-) before"
                        + " hour 1."))
        .table();
  }

  private static Stream<String> names(Day day) {
    return day.units().stream().map(Unit::name);
  }

  static Table batteries(Day day) {
    return new Tabulator<>(
            title("Batteries", day) + ", costs in " + day.currency(), day.batteries())
        .text("battery", Battery::name)
        .number("power_mw", Battery::powerMw)
        .number("energy_mwh", Battery::energyMwh)
        .number("initial_mwh", Battery::initialMwh)
        .number("final_mwh", Battery::finalMwh)
        .number("charge_efficiency", Battery::chargeEfficiency)
        .number("discharge_efficiency", Battery::dischargeEfficiency)
        .number("cost_per_mwh_discharged", Battery::costPerMwh)
        .table();
  }

  static Table hours(Day day) {
    Hours rows = new Hours(title("Hours", day), day).add("demand_mw", day::demandMw);
    if (hasReserve(day)) {
      rows.add("reserve_mw", day::reserveMw);
    }
    day.renewables().forEach(name -> rows.party(name, "_mw", hour -> day.availableMw(name, hour)));
    if (!day.renewables().isEmpty()) {
      rows.add("net_demand_mw", hour -> day.demandMw(hour) - day.availableMw(hour));
    }
    return rows.rows.table();
  }

  /** With a column for each unit and battery, or else with their totals. */
  static Table schedule(Schedule plan, boolean each) {
    Day day = plan.day();
    String money = plan.priced() ? ", prices in " + day.currency() + "/MWh" : "";
    Hours rows = new Hours(title("Schedule", day) + money, day).add("demand_mw", day::demandMw);
    if (each) {
      names(day).forEach(unit -> rows.party(unit, "_mw", hour -> plan.outputMw(unit, hour)));
    } else {
      if (names(day).anyMatch(unit -> day.commitment(unit).isPresent())) {
        rows.rows.whole(
            "units_on", t -> (int) names(day).filter(unit -> plan.isOn(unit, t + 1)).count());
      }
      rows.add("output_mw", total(names(day).toList(), plan::outputMw));
    }
    if (!day.renewables().isEmpty()) {
      rows.add("renewable_mw", plan::renewableMw).add("curtailed_mw", plan::curtailedMw);
    }
    List<String> batteries = day.batteries().stream().map(Battery::name).toList();
    ToDoubleBiFunction<String, Integer> net =
        (battery, hour) -> plan.dischargeMw(battery, hour) - plan.chargeMw(battery, hour);
    if (each) {
      for (String battery : batteries) {
        rows.party(battery, "_mw", hour -> net.applyAsDouble(battery, hour))
            .party(battery + "_stored", "_mwh", hour -> plan.storedMwh(battery, hour));
      }
    } else if (!batteries.isEmpty()) {
      rows.add("battery_mw", total(batteries, net))
          .add("stored_mwh", total(batteries, plan::storedMwh));
    }
    if (day.losses().isPresent()) {
      rows.add("loss_mw", plan::lossMw);
    }
    if (hasReserve(day)) {
      rows.add("spare_mw", plan::spareMw);
    }
    if (plan.priced()) {
      addPrices(rows, plan);
    }
    if (Emissions.any(day.units())) {
      rows.add("emission", plan::emission, 0);
    }
    if (!batteries.isEmpty()) {
      rows.rows.notes(
          List.of(
              "A battery's power is negative while it charges. What it stores is at the hour's"
                  + " end."));
    }
    return rows.rows
        .notes(plan.feasible() ? List.of() : List.of("This schedule is not feasible."))
        .table();
  }

  static Table prices(Schedule plan) {
    Hours rows =
        new Hours(
            title("Prices", plan.day()) + ", in " + plan.day().currency() + "/MWh", plan.day());
    addPrices(rows, plan);
    return rows.rows.table();
  }

  private static void addPrices(Hours rows, Schedule plan) {
    double noise = plan.priced() ? priceNoise(plan) : 0;
    rows.add("price", plan::price, noise);
    if (hasReserve(plan.day())) {
      rows.add("reserve_price", plan::reservePrice, noise);
    }
  }

  static Table payments(Schedule plan) {
    Day day = plan.day();
    List<Schedule.Payment> payments = plan.payments();
    double noise = 1e-7 * Math.abs(plan.cost());
    Tabulator<Schedule.Payment> rows =
        new Tabulator<>(
                title("Payments", day)
                    + ", in "
                    + day.currency()
                    + " over "
                    + Text.count(day.hours(), "hour"),
                payments)
            .text("party", Schedule.Payment::party)
            .number("supplied_mwh", paid -> clean(paid.mwh(), NOISE_MW))
            .number("revenue", paid -> clean(paid.revenue(), noise))
            .number("cost", paid -> clean(paid.cost(), noise))
            .number("profit", paid -> clean(paid.revenue() - paid.cost(), noise))
            .number("unrecovered", paid -> clean(paid.unrecovered(), noise));
    List<String> hydro = budgeted(day);
    if (!hydro.isEmpty()) {
      rows.number(
              "water_value",
              paid ->
                  hydro.contains(paid.party())
                      ? clean(plan.waterValue(paid.party()), priceNoise(plan))
                      : Double.NaN)
          .notes(List.of("The value of water is in " + day.currency() + "/MWh."));
    }
    double unrecovered =
        payments.stream().mapToDouble(paid -> clean(paid.unrecovered(), noise)).sum();
    if (unrecovered > 0) {
      rows.notes(
          List.of(
              Text.format(
                  "The prices leave %s %s unrecovered in all.",
                  Text.money(unrecovered), day.currency())));
    }
    return rows.table();
  }

  static List<String> budgeted(Day day) {
    return names(day).filter(unit -> Double.isFinite(day.energyBudgetMwh(unit))).toList();
  }

  static boolean hasReserve(Day day) {
    return IntStream.rangeClosed(1, day.hours()).anyMatch(hour -> day.reserveMw(hour) > 0);
  }

  static IntToDoubleFunction total(List<String> parties, ToDoubleBiFunction<String, Integer> of) {
    return hour -> parties.stream().mapToDouble(party -> of.applyAsDouble(party, hour)).sum();
  }

  static String title(String subject, Day day) {
    return Labels.title(subject, day.name());
  }

  /** A small share of the average cost of a MWh, since the currency may be of any size. */
  private static double priceNoise(Schedule plan) {
    double mwh =
        IntStream.rangeClosed(1, plan.day().hours()).mapToDouble(plan.day()::demandMw).sum();
    return 1e-5 * Math.abs(plan.cost()) / Math.max(1, mwh);
  }

  /** An idle column would otherwise show nine decimals of the solver's noise. */
  private static double clean(double value, double noise) {
    return Math.abs(value) <= noise ? 0 : value;
  }

  /** A table with a row for each hour. */
  private static final class Hours {
    final Tabulator<Integer> rows;
    private final Set<String> taken =
        new HashSet<>(
            List.of("demand", "reserve", "net_demand", "renewable", "curtailed", "loss", "spare"));

    Hours(String title, Day day) {
      rows = Tabulator.ofRows(title, day.hours()).whole("hour", t -> t + 1);
    }

    Hours add(String column, IntToDoubleFunction byHour) {
      return add(column, byHour, NOISE_MW);
    }

    Hours add(String column, IntToDoubleFunction byHour, double noise) {
      rows.number(column, t -> clean(byHour.applyAsDouble(t + 1), noise));
      return this;
    }

    Hours party(String name, String unit, IntToDoubleFunction byHour) {
      return add(Labels.apart(name, taken) + unit, byHour);
    }
  }
}
