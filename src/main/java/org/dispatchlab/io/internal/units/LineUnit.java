package org.dispatchlab.io.internal.units;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.dispatchlab.dispatch.CostCurve;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Numerals;

/** Builds one unit from its row. */
final class LineUnit {
  private static final int MOST_COPIES = 1_000;

  private LineUnit() {}

  /**
   * @param byRate whether its emission comes from a rate, and not from coefficients
   */
  static Unit of(Line line, String name, CostCurve cost, boolean byRate) {
    Columns table = line.table;
    double rated = line.number(Role.MAX);
    double share = line.share(Role.MIN_SHARE, 0) * rated;
    double min =
        table
            .find(Role.MIN)
            .map(line::numberOrZero)
            .map(mw -> share == 0 ? mw : Math.max(mw, share))
            .orElse(share);
    double max = derated(line, rated * line.share(Role.AVAILABILITY, 1));
    line.inHand = table.with(Role.AVAILABILITY, Role.DERATING);
    if (min > max) {
      throw table.sheet.fault(
          line.cell(table.get(Role.MAX)),
          "unit %s: pmin %s is above pmax %s, under %s",
          name,
          min,
          max,
          Text.list(
              table.with(Role.MIN, Role.MIN_SHARE, Role.MAX, Role.AVAILABILITY, Role.DERATING)));
    }
    Unit unit = Unit.of(name, min, max, cost);
    if (line.isFilled(Role.E, Role.F)) {
      double e = line.number(Role.E);
      double f = line.number(Role.F);
      line.inHand = table.with(Role.E, Role.F);
      unit = unit.withValvePoints(e, f);
    }
    if (table.hints.forDay) {
      unit = Operation.withPrevious(line, unit);
    } else if (line.isFilled(Role.PREVIOUS, Role.RAMP_UP, Role.RAMP_DOWN, Role.RAMP)) {
      double previous = line.number(Role.PREVIOUS);
      double unlimited = unlimitedRamp(unit, previous);
      ToDoubleFunction<Role> ramp =
          way -> table.find(way).or(() -> table.find(Role.RAMP)).map(line::mw).orElse(unlimited);
      double up = ramp.applyAsDouble(Role.RAMP_UP);
      double down = ramp.applyAsDouble(Role.RAMP_DOWN);
      line.inHand = table.with(Role.PREVIOUS);
      unit = unit.withRamp(previous, up, down);
    }
    unit = EmissionColumns.of(line, byRate).map(unit::withEmission).orElse(unit);
    return line.isFilled(Role.ZONES) ? withZones(unit, line) : unit;
  }

  /** A derating is a share of pmax, or else the MW that are lost. */
  private static double derated(Line line, double mw) {
    if (line.table.with(Role.DERATING).stream().noneMatch(column -> column.measure.isOutput())) {
      return mw * (1 - line.share(Role.DERATING, 0));
    }
    double lost = line.number(Role.DERATING, 0);
    if (lost < 0) {
      throw line.fault(
          line.table.get(Role.DERATING), "derating must be 0 MW or more, not %s", lost);
    }
    return mw - lost;
  }

  /** A finite ramp that reaches every output. */
  static double unlimitedRamp(Unit unit, double previousMw) {
    return Math.abs(previousMw) + Math.abs(unit.minMw()) + Math.abs(unit.maxMw());
  }

  /** How many such units the row stands for. */
  static int count(Line line) {
    double count = line.number(Role.COUNT, 1);
    if (count != Math.rint(count) || count < 0 || count > MOST_COPIES) {
      throw line.fault(
          line.table.get(Role.COUNT),
          "count must be a whole number up to %s, not %s",
          MOST_COPIES,
          count);
    }
    return (int) count;
  }

  private static Unit withZones(Unit plain, Line line) {
    Column column = line.table.get(Role.ZONES);
    line.inHand = List.of(column);
    String cell = line.cell(column).text();
    Numerals numerals = line.table.sheet.numerals();
    List<String> ends =
        Pattern.compile(
                "(?i)(to|[-–\\s;()\\[\\]" + (numerals.decimalComma() ? "" : ",") + "]|,\\s)++")
            .splitAsStream(cell)
            .filter(end -> !end.isEmpty())
            .toList();
    Require.that(
        ends.size() % 2 == 0 && ends.stream().allMatch(Numerals::isNumber),
        "unit %s: write zones as pairs, such as \"210-240; 350-380\", not \"%s\"",
        plain.name(),
        cell);
    Unit unit = plain;
    double size = line.size(column);
    for (int k = 0; k < ends.size(); k += 2) {
      unit =
          unit.withZone(size * numerals.parse(ends.get(k)), size * numerals.parse(ends.get(k + 1)));
    }
    return unit;
  }
}
