package org.dispatchlab.day.internal;

import org.dispatchlab.day.Commitment;
import org.dispatchlab.day.Day;
import org.dispatchlab.dispatch.Ramp;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.internal.Units;

/**
 * A unit with all that a day says of it. Hours count from 0 here, and in all the methods.
 *
 * @param unit without its ramp
 * @param previous its output before the first hour, or NaN if that hour is free
 * @param rules must-run for a unit that cannot be off, or that gains nothing by it
 */
record Plant(Unit unit, double up, double down, double previous, Commitment rules, double budget) {
  static Plant of(Day day, Unit unit) {
    String name = unit.name();
    Commitment rules = day.commitment(name).orElse(Commitment.of(0, 1, 1).withMustRun());
    boolean idlesFree = unit.minMw() == 0 && unit.cost(0) == 0 && unit.emission(0) == 0;
    boolean comesOnFree =
        rules.initialHours() > 0
            || (rules.coldStartCost() == 0 && -rules.initialHours() >= rules.minDownHours());
    return new Plant(
        Units.withoutRamp(unit),
        day.rampUpMw(name),
        day.rampDownMw(name),
        unit.ramp().map(Ramp::previousMw).orElse(Double.NaN),
        idlesFree && comesOnFree ? rules.withMustRun() : rules,
        day.energyBudgetMwh(name));
  }

  double min() {
    return unit.minMw();
  }

  double max() {
    return unit.maxMw();
  }

  /** The most that it gives in its first hour on. */
  double mostAtStart() {
    return Math.min(max(), Math.max(min(), up));
  }

  /** The most that it gives in its last hour on. */
  double mostAtStop() {
    return Math.min(max(), Math.max(min(), down));
  }

  /** The least that it gives in the day's first hour, if it is on. */
  double leastAtFirst() {
    return Double.isNaN(previous) || !wasOn() ? min() : Math.max(min(), previous - down);
  }

  double mostAtFirst() {
    return Double.isNaN(previous)
        ? max()
        : wasOn() ? Math.min(max(), previous + up) : mostAtStart();
  }

  /** Above this output, each MW given is a MW of reserve lost. */
  double knee() {
    return Math.max(min(), max() - up);
  }

  double reserve(double mw) {
    return Math.min(max() - mw, up);
  }

  int minUp() {
    return Math.max(1, rules.minUpHours());
  }

  int minDown() {
    return Math.max(1, rules.minDownHours());
  }

  boolean wasOn() {
    return rules.initialHours() > 0;
  }

  boolean mustBeOn(int t) {
    boolean stillHigh = previous - (t == 0 ? 0 : t * down) > Math.max(min(), down) + 1e-9;
    return rules.mustRun() || (wasOn() && (t < minUp() - rules.initialHours() || stillHigh));
  }

  boolean mustBeOff(int t) {
    return !wasOn() && t < minDown() + rules.initialHours();
  }

  /** What a run of hours on and off costs in starts, or infinity if it breaks a rule. */
  double startCosts(boolean[] on) {
    double cost = 0;
    boolean was = wasOn();
    int held = Math.abs(rules.initialHours());
    for (int t = 0; t < on.length; t++, held++) {
      if (on[t] != was) {
        if (held < (was ? minUp() : minDown()) || (was && mustBeOn(t))) {
          return Double.POSITIVE_INFINITY;
        }
        cost += was ? 0 : rules.startCost(held);
        was = on[t];
        held = 0;
      }
    }
    return cost;
  }
}
