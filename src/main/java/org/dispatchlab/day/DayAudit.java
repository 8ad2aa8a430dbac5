package org.dispatchlab.day;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dispatchlab.day.internal.Plan;
import org.dispatchlab.day.internal.Verdict;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.Violation;
import org.dispatchlab.dispatch.internal.Emissions;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.jspecify.annotations.Nullable;

/** Checks a schedule against every rule of a day, plainly and apart from the methods. */
final class DayAudit {

  final Day day;
  final Plan plan;
  final Findings findings;

  // By hour.
  final double[] renewable;
  final double[] loss;
  final double[][] stored;

  final List<UnitAudit> units;

  private DayAudit(Day day, Plan given, boolean printed) {
    requireShape(day, "outputs", given.mw(), day.units().size(), "unit");
    requireShape(day, "charges", given.charge(), day.batteries().size(), "battery");
    requireShape(day, "discharges", given.discharge(), day.batteries().size(), "battery");
    this.day = day;
    findings =
        new Findings(
            printed,
            IntStream.rangeClosed(1, day.hours()).mapToDouble(day::demandMw).max().orElse(0));
    plan = given.copy();
    renewable = new double[day.hours()];
    loss = new double[day.hours()];
    stored = new double[day.hours()][day.batteries().size()];
    units =
        IntStream.range(0, day.units().size())
            .mapToObj(i -> new UnitAudit(day, plan, i, findings))
            .toList();
    for (int t = 0; t < day.hours(); t++) {
      checkHour(t);
      for (UnitAudit unit : units) {
        unit.check(t);
      }
      for (int b = 0; b < stored[t].length; b++) {
        checkBattery(t, b);
      }
    }
    checkTotals();
  }

  static Schedule ofPrinted(Day day, Plan plan) {
    return new Schedule(new DayAudit(day, plan, true), null);
  }

  static Schedule ofComputed(Day day, Plan plan, @Nullable Verdict verdict) {
    return new Schedule(new DayAudit(day, plan, false), verdict);
  }

  /** Who is on, judging by outputs alone. A unit that pays nothing to idle is left idling. */
  static boolean[][] running(Day day, double[][] outputs) {
    requireShape(day, "outputs", outputs, day.units().size(), "unit");
    boolean[][] on = new boolean[day.hours()][day.units().size()];
    for (int i = 0; i < day.units().size(); i++) {
      Unit unit = day.units().get(i);
      Commitment rules = day.commitment(unit.name()).orElse(null);
      boolean idles = unit.minMw() == 0 && unit.cost(0) == 0 && unit.emission(0) == 0;
      for (int t = 0; t < on.length; t++) {
        on[t][i] =
            rules == null
                || outputs[t][i] != 0
                || (rules.mustRun() && unit.minMw() == 0)
                || (idles && (t > 0 ? on[t - 1][i] : rules.initialHours() > 0));
      }
    }
    return on;
  }

  private static void requireShape(Day day, String what, double[][] rows, int width, String each) {
    Require.that(
        rows.length == day.hours(),
        "%s has %s, but the %s have %s: give one row for each hour",
        day.name(),
        Text.count(day.hours(), "hour"),
        what,
        Text.count(rows.length, "row"));
    for (int t = 0; t < rows.length; t++) {
      Require.that(
          rows[t].length == width,
          "hour %s has %s %s, but needs %s: one for each %s",
          t + 1,
          rows[t].length,
          what,
          width,
          each);
      Require.that(
          Arrays.stream(rows[t]).allMatch(Double::isFinite),
          "the %s of hour %s must be finite numbers",
          what,
          t + 1);
    }
  }

  /** What a unit could add within the hour. */
  double reserve(int t, int i) {
    Unit unit = day.units().get(i);
    return plan.on()[t][i]
        ? Math.max(0, Math.min(unit.maxMw() - plan.mw()[t][i], day.rampUpMw(unit.name())))
        : 0;
  }

  private void checkHour(int t) {
    loss[t] = day.losses().map(b -> b.lossMw(plan.mw()[t])).orElse(0.0);
    double missing =
        day.demandMw(t + 1)
            + loss[t]
            - sum(plan.mw()[t])
            + sum(plan.charge()[t])
            - sum(plan.discharge()[t]);
    // A solver's last digits are not curtailment.
    renewable[t] =
        missing > day.availableMw(t + 1) - 1e-6 ? day.availableMw(t + 1) : Math.max(0, missing);
    double error = missing - renewable[t];
    if (findings.beyondRounding(Math.abs(error), () -> plan.mw()[t])) {
      findings.report(
          Violation.Kind.BALANCE,
          t,
          "the system",
          Math.abs(error),
          error > 0
              ? "is %s MW short of demand plus loss"
              : "has %s MW more than demand plus loss");
    }
    double lacking =
        day.reserveMw(t + 1)
            - IntStream.range(0, units.size()).mapToDouble(i -> reserve(t, i)).sum();
    if (findings.beyondRounding(lacking, () -> plan.mw()[t])) {
      findings.report(
          Violation.Kind.RESERVE,
          t,
          "the system",
          lacking,
          "is %s MW short of its reserve of %s MW",
          day.reserveMw(t + 1));
    }
  }

  private void checkBattery(int t, int b) {
    Battery battery = day.batteries().get(b);
    String subject = "battery " + battery.name();
    double charge = plan.charge()[t][b];
    double discharge = plan.discharge()[t][b];
    findings.limit(
        Violation.Kind.LIMIT,
        t,
        subject,
        -Math.min(charge, discharge),
        "has a charge or discharge %s MW below 0");
    findings.limit(
        Violation.Kind.LIMIT,
        t,
        subject,
        Math.max(charge, discharge) - battery.powerMw(),
        "is %s MW above its limit of %s MW",
        battery.powerMw());
    findings.limit(
        Violation.Kind.STORAGE,
        t,
        subject,
        Math.min(charge, discharge),
        "charges and discharges %s MW at once");
    double level =
        (t > 0 ? stored[t - 1][b] : battery.initialMwh())
            + battery.chargeEfficiency() * charge
            - discharge / battery.dischargeEfficiency();
    stored[t][b] = level;
    Supplier<double[]> moved =
        () ->
            IntStream.rangeClosed(0, t)
                .mapToDouble(s -> plan.charge()[s][b] + plan.discharge()[s][b])
                .toArray();
    if (findings.beyondRounding(-level, moved)) {
      findings.report(
          Violation.Kind.STORAGE, t, subject, -level, "has given %s MWh more than it held");
    } else if (findings.beyondRounding(level - battery.energyMwh(), moved)) {
      findings.report(
          Violation.Kind.STORAGE,
          t,
          subject,
          level - battery.energyMwh(),
          "holds %s MWh more than its %s MWh",
          battery.energyMwh());
    } else if (t + 1 == day.hours()
        && findings.beyondRounding(Math.abs(level - battery.finalMwh()), moved)) {
      findings.report(
          Violation.Kind.STORAGE,
          t,
          subject,
          Math.abs(level - battery.finalMwh()),
          "ends %s MWh %s the %s MWh that it must hold",
          level < battery.finalMwh() ? "below" : "above",
          battery.finalMwh());
    }
  }

  /** A total is reported in the hour when it is passed. */
  private void checkTotals() {
    for (int i = 0; i < units.size(); i++) {
      int unit = i;
      String name = day.units().get(i).name();
      double budget = day.energyBudgetMwh(name);
      if (Double.isFinite(budget)) {
        double[] mwh = Arrays.stream(plan.mw()).mapToDouble(hour -> hour[unit]).toArray();
        if (findings.beyondRounding(sum(mwh) - budget, () -> mwh)) {
          findings.report(
              Violation.Kind.ENERGY,
              passing(mwh, budget),
              "unit " + name,
              sum(mwh) - budget,
              "passes its energy budget, and ends %s MWh above its %s MWh",
              budget);
        }
      }
    }
    double emitted = total(unit -> unit.emitted);
    double cap = day.emissionCap().orElse(Double.POSITIVE_INFINITY);
    double over = emitted - (cap + 1e-8 * Math.abs(cap) + 1e-9);
    if (over > 0
        && over / Emissions.perMw(day.units())
            > findings.roundingMw(
                () -> Arrays.stream(plan.mw()).flatMapToDouble(Arrays::stream).toArray())) {
      double[] hourly = IntStream.range(0, day.hours()).mapToDouble(this::emission).toArray();
      findings.report(
          Violation.Kind.EMISSION,
          passing(hourly, cap),
          "the system",
          emitted - cap,
          "passes its emission cap, and ends %s above its %s",
          cap);
    }
  }

  double total(ToDoubleFunction<UnitAudit> figure) {
    return units.stream().mapToDouble(figure).sum();
  }

  double emission(int t) {
    return IntStream.range(0, units.size())
        .filter(i -> plan.on()[t][i])
        .mapToDouble(i -> day.units().get(i).emission(plan.mw()[t][i]))
        .sum();
  }

  private static int passing(double[] hourly, double most) {
    double total = 0;
    int t = -1;
    while (total <= most && t + 1 < hourly.length) {
      total += hourly[++t];
    }
    return t;
  }

  static double sum(double[] values) {
    return Arrays.stream(values).sum();
  }
}
