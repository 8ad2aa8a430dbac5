package org.dispatchlab.io.internal.units;

import java.util.List;
import java.util.Optional;
import org.dispatchlab.day.Commitment;
import org.dispatchlab.day.Day;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Fault;
import org.dispatchlab.io.internal.Sheet;

/**
 * What ties a unit's hours together. A limit that it does not have is infinity.
 *
 * @param commitment empty if it is always on
 */
public record Operation(
    Optional<Commitment> commitment, double rampUpMw, double rampDownMw, double budgetMwh) {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /**
   * @param fuelPrice for each MMBtu; NaN if there is none
   */
  static Operation of(Line line, double fuelPrice) {
    return new Operation(
        commitment(line, fuelPrice),
        limit(line, Role.DAY_RAMP_UP, Role.RAMP_UP, Role.RAMP),
        limit(line, Role.DAY_RAMP_DOWN, Role.RAMP_DOWN, Role.RAMP),
        limit(line, Role.ENERGY_BUDGET));
  }

  /** The day with all this said of one of its units. */
  public Day on(Day day, String unit) {
    Day more = commitment.map(rules -> day.withCommitment(unit, rules)).orElse(day);
    if (rampUpMw != day.rampUpMw(unit) || rampDownMw != day.rampDownMw(unit)) {
      more = more.withRamp(unit, rampUpMw, rampDownMw);
    }
    return budgetMwh == NONE ? more : more.withEnergyBudget(unit, budgetMwh);
  }

  /** Gives a unit its output before hour 1, which only matters if it has a ramp. */
  static Unit withPrevious(Line line, Unit unit) {
    double up = limit(line, Role.RAMP_UP, Role.RAMP, Role.DAY_RAMP_UP);
    double down = limit(line, Role.RAMP_DOWN, Role.RAMP, Role.DAY_RAMP_DOWN);
    if (!line.isFilled(Role.PREVIOUS) || (up == NONE && down == NONE)) {
      return unit;
    }
    double previous = line.number(Role.PREVIOUS);
    double unlimited = LineUnit.unlimitedRamp(unit, previous);
    // A unit that starts may jump to its minimum.
    double first = previous == 0 ? Math.max(up, unit.minMw()) : up;
    return unit.withRamp(previous, up == NONE ? unlimited : first, down == NONE ? unlimited : down);
  }

  /** The first of these that the row fills. As in MATPOWER, a ramp of 0 is no limit. */
  private static double limit(Line line, Role... roles) {
    for (Role role : roles) {
      if (line.isFilled(role)) {
        Column column = line.table.get(role);
        if (line.cell(column).text().matches("(?i)\\+?inf(inity)?|∞")) {
          return NONE;
        }
        double limit = Math.abs(line.mw(column));
        if (line.number(column) < 0 && role != Role.RAMP_DOWN) {
          throw line.fault(column, "%s cannot be below 0", column.word());
        }
        return limit == 0 && Role.RAMPS.contains(role) && !line.table.saved ? NONE : limit;
      }
    }
    return NONE;
  }

  private static Optional<Commitment> commitment(Line line, double fuelPrice) {
    if (!flag(line, Role.COMMITTABLE).orElse(line.isFilled(Role.SWITCHING.toArray(Role[]::new)))) {
      return Optional.empty();
    }
    int up = hours(line, Role.MIN_UP);
    int down = hours(line, Role.MIN_DOWN);
    double hot = start(line, fuelPrice, Role.START_COST, Role.START_FUEL);
    double cold =
        start(
            line,
            fuelPrice,
            line.isFilled(Role.COLD_START) ? Role.COLD_START : Role.START_COST,
            line.isFilled(Role.COLD_START_FUEL) ? Role.COLD_START_FUEL : Role.START_FUEL);
    if (cold != hot && !line.isFilled(Role.COLD_HOURS, Role.COLD_AFTER)) {
      throw line.fault(
          line.table.with(Role.COLD_START, Role.COLD_START_FUEL).get(0),
          "a cold start has a cost of its own, but no cold_hours say when a start is cold");
    }
    int stillHot =
        line.isFilled(Role.COLD_AFTER)
            ? hours(line, Role.COLD_AFTER) - 1 - down
            : hours(line, Role.COLD_HOURS);
    int initial = initialHours(line, up, down);
    boolean mustRun = flag(line, Role.MUST_RUN).orElse(false);
    line.inHand =
        cold < hot
            ? line.table.with(Role.COLD_START, Role.COLD_START_FUEL)
            : line.table.with(hot < 0 ? Role.START_COST : Role.MUST_RUN);
    return Optional.of(
        new Commitment(
            stillHot < 0 ? cold : hot, cold, Math.max(0, stillHot), up, down, initial, mustRun));
  }

  private static double start(Line line, double fuelPrice, Role cost, Role fuel) {
    double heat = perStart(line, fuel);
    return perStart(line, cost) + (heat == 0 ? 0 : heat * fuelPrice);
  }

  /** A figure for each start, which a column may give for each MW of pmax. */
  private static double perStart(Line line, Role role) {
    boolean perMw = line.isFilled(role) && line.table.get(role).measure.power() == 1;
    return (perMw ? line.number(Role.MAX) : 1) * line.number(role, 0);
  }

  /** A unit that is only said to be on or off has been so for just long enough to change. */
  private static int initialHours(Line line, int up, int down) {
    int onFor = hours(line, Role.HOURS_ON);
    int offFor = hours(line, Role.HOURS_OFF);
    double signed = line.number(Role.INITIAL_HOURS, 0);
    Optional<Boolean> said = flag(line, Role.INITIAL_STATUS);
    Optional<Boolean> gave =
        Optional.of(line.number(Role.PREVIOUS, 0) > 0).filter(some -> line.isFilled(Role.PREVIOUS));
    boolean zeroHours =
        line.isFilled(Role.HOURS_ON, Role.INITIAL_HOURS) && onFor == 0 && signed == 0;
    boolean on =
        said.orElse(
            signed != 0
                ? signed > 0
                : onFor > 0 || (offFor == 0 && !zeroHours && gave.orElse(true)));
    if (on ? signed < 0 || offFor > 0 : onFor > 0 || gave.orElse(false)) {
      List<Column> all = line.table.with(Role.BEFORE);
      Fault fault =
          line.fault(all.get(0), "%s have it both on and off before hour 1", Text.list(all));
      line.inHand = all.subList(1, all.size());
      throw fault;
    }
    int known = Math.max((int) Math.abs(signed), on ? onFor : offFor);
    boolean pypsaDefault =
        on && line.table.keys().containsAll(List.of(DayVocabulary.PYPSA, "committable"));
    int hours = known > 0 || signed != 0 || pypsaDefault ? known : on ? up : down;
    return (on ? 1 : -1) * Math.max(1, hours);
  }

  /** Whole hours, rounded up. */
  private static int hours(Line line, Role role) {
    double hours = line.number(role, 0);
    if (hours < 0 || hours > 1e6) {
      throw line.fault(
          line.table.get(role), "%s must be 0 to 1,000,000 hours, not %s", role.word, hours);
    }
    return (int) Math.ceil(hours - 1e-9);
  }

  private static Optional<Boolean> flag(Line line, Role role) {
    if (!line.isFilled(role)) {
      return Optional.empty();
    }
    Column column = line.table.get(role);
    Sheet.Cell cell = line.cell(column);
    double figure = column.figure(cell);
    if (!LimitColumns.isFlag(cell) && figure != 0 && figure != 1) {
      throw line.fault(column, "%s must be true or false, not \"%s\"", role.word, cell.text());
    }
    return Optional.of(figure != 0 && !LimitColumns.isOff(cell));
  }
}
