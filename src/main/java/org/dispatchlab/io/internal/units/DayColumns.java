package org.dispatchlab.io.internal.units;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dispatchlab.internal.Text;

/** Settles the columns that tie hours together. */
final class DayColumns {
  /** A ramp below this share of pmax is too slow to be taken for an hour's without asking. */
  private static final double SLOW = 0.1;

  private static final Pattern PER_MINUTES =
      Pattern.compile("(?i)(.*?) ?(?:/|per) ?(\\d*) ?-?min(?:ute)?s?\\.?");

  private final Columns table;

  private DayColumns(Columns table) {
    this.table = table;
  }

  /** In a day, a status may say how the units stood before it. */
  static void refuseStatus(Columns table) {
    for (Column status : table.with(Role.STATUS)) {
      boolean signed = status.anyFigure(x -> x < 0);
      if (table.hints.forDay
          && !status.stated
          && status.heading.key().matches(".*status|online|on|onoff|committed")
          && !table.with(Role.SWITCHING).isEmpty()
          && (signed
              || status.anyFigure(x -> x == 0)
              || status.cells.stream().anyMatch(LimitColumns::isOff))) {
        throw table
            .ask(
                List.of(status),
                "%s could say how the units stood before hour 1, or which are out of service",
                status)
            .orUse(
                signed ? "If it is the hours on, or minus the hours off" : "If how they stood",
                (signed ? Role.INITIAL_HOURS : Role.INITIAL_STATUS).word,
                status)
            .orUse("To leave out those that are off", Role.STATUS.word, status)
            .orSetAside(List.of(status));
      }
    }
  }

  static void settle(Columns table) {
    DayColumns day = new DayColumns(table);
    if (table.has(Role.RAMP_UP) && table.has(Role.RAMP_DOWN)) {
      table.with(Role.RAMP).forEach(column -> column.leave(Unused.REPEATED));
    }
    table.with(Role.PREVIOUS).forEach(day::settlePrevious);
    table.with(Role.RAMPS).forEach(day::settleRamp);
    table.with(Role.TIMES).forEach(day::settleTime);
    table.with(Role.START_FUEL, Role.COLD_START_FUEL).forEach(day::settleFuel);
    day.refuseLoneCold();
    day.refuseClusters();
    day.refuseEmptyBudgets();
    BeyondADay.refuse(table);
    day.remark();
  }

  /** A bare "init" is an output in some tables, and hours in others. */
  private void settlePrevious(Column before) {
    if (table.saved || before.stated) {
      return;
    }
    Optional<Column> min = table.find(Role.MIN);
    boolean switching = !table.with(Role.SWITCHING).isEmpty();
    boolean bare =
        before.heading.key().matches(DayVocabulary.INITIAL)
            && !before.measure.isOutput()
            && !table.has(Role.INITIAL_HOURS, Role.HOURS_ON);
    boolean signed =
        before.anyFigure(x -> x < 0) && min.filter(m -> m.anyFigure(x -> x < 0)).isEmpty();
    boolean low =
        table.rows.stream()
            .anyMatch(
                row -> {
                  double mw = before.figure(row.get(before.index)) * before.measure.size();
                  return mw != 0
                      && mw
                          < min.map(m -> m.figure(row.get(m.index)) * m.measure.size()).orElse(0.0);
                });
    if (bare && ((signed && switching) || DayVocabulary.hoursIn(before.measure).isPresent())) {
      before.use(Role.INITIAL_HOURS);
    } else if (signed || (switching && (bare || low))) {
      throw table
          .ask(
              List.of(before),
              "%s could be the hours on before hour 1, or the output then%s",
              before,
              low ? ", though it is below pmin" : "")
          .orUse("If it is the hours on, or minus the hours off", Role.INITIAL_HOURS.word, before)
          .orUse("If it is 1 for on and 0 for off", Role.INITIAL_STATUS.word, before)
          .orUse("If it is the output", Role.PREVIOUS.word, before)
          .orSetAside(List.of(before));
    }
  }

  private void settleRamp(Column ramp) {
    Matcher minutes = PER_MINUTES.matcher(ramp.measure.text());
    if (minutes.matches() && !minutes.group(1).isBlank() && !minutes.group(2).matches("0+")) {
      double factor = 60 / Double.parseDouble(minutes.group(2).isEmpty() ? "1" : minutes.group(2));
      ramp.measure = Measure.stated(factor * ramp.measure.factor() + " " + minutes.group(1));
    } else if (isPercentage(ramp)) {
      ramp.measure = Measure.of("%");
    } else if (!ramp.unitStated && ramp.measure.is(Measure.Kind.NONE) && isSlow(ramp)) {
      Question question =
          table.ask(List.of(ramp), "%s has no unit, and is small for MW in an hour", ramp);
      if (!ramp.anyFigure(x -> x > 1)) {
        question.orUse("If it is a share of pmax in an hour", ramp.word() + " (pu)", ramp);
      }
      throw question
          .orUse("If it is in MW a minute", ramp.word() + " (MW/min)", ramp)
          .orUse("If it is in MW an hour", ramp.word() + " (MW/h)", ramp)
          .orSetAside(List.of(ramp));
    }
    if (!table.saved && ramp.anyFigure(x -> x == 0)) {
      table.remarks.add("a 0 under " + ramp + " is taken as no limit");
    }
  }

  /** What GenX calls a percentage is a share, even above 1. */
  private boolean isPercentage(Column ramp) {
    return ramp.measure.text().isEmpty()
        ? ramp.texts().stream().anyMatch(text -> text.endsWith("%"))
        : ramp.measure.text().matches("(?i)pct|percentage")
            && ramp.anyFigure(x -> x > 1)
            && !table.keys().contains(Vocabulary.GENX);
  }

  private boolean isSlow(Column ramp) {
    Column max = table.get(Role.MAX);
    double[] shares =
        table.rows.stream()
            .mapToDouble(
                row -> Math.abs(ramp.figure(row.get(ramp.index))) / max.figure(row.get(max.index)))
            .filter(share -> share > 0)
            .sorted()
            .toArray();
    return shares.length > 0 && shares[(shares.length - 1) / 2] < SLOW;
  }

  private void settleTime(Column time) {
    OptionalDouble hours = DayVocabulary.hoursIn(time.measure);
    if (hours.isEmpty() && !time.measure.text().isEmpty()) {
      throw table
          .ask(List.of(time), "%s is in %s, which is no unit of time", time, time.measure.text())
          .orUse("With the hours in one of those in place of the 1", time.word() + " (1 h)", time)
          .orSetAside(List.of(time));
    }
    double size = hours.orElse(1) * time.measure.factor();
    time.measure = Measure.stated(size + " h");
    if (time.anyFigure(x -> Math.abs(x * size - Math.rint(x * size)) > 1e-9)) {
      table.remarks.add(time + " is rounded to whole hours, on the safe side");
    }
  }

  private void settleFuel(Column fuel) {
    boolean byHeat =
        !table.with(Role.HEAT).isEmpty()
            && !table.has(Role.CARBON_PRICE)
            && Stream.concat(
                    table.with(Role.FUEL_PRICE).stream().map(price -> price.measure),
                    table.hints.prices.values().stream().map(Hints.Price::measure))
                .allMatch(price -> price.per().kind() == Measure.Kind.HEAT);
    if (fuel.isAll(0)) {
      fuel.leave(Unused.NEUTRAL);
    } else if (!byHeat || !fuel.measure.is(Measure.Kind.HEAT) || fuel.measure.isOdd()) {
      throw table
          .ask(
              List.of(fuel),
              "%s is fuel for a start, which can only be priced as heat, beside a heat rate and a"
                  + " price for heat, and with no carbon price",
              fuel)
          .orUse("If it is in MMBtu", fuel.word() + " (MMBtu)", fuel)
          .orSetAside("To ignore start-up fuel", table.with(Role.START_FUEL, Role.COLD_START_FUEL));
    }
  }

  /** A cold start needs a hot one, and a time that parts them. */
  private void refuseLoneCold() {
    List<Column> cold = table.with(Role.COLD_START, Role.COLD_START_FUEL);
    List<Column> times = table.with(Role.COLD_HOURS, Role.COLD_AFTER);
    if (cold.isEmpty()) {
      times.forEach(time -> time.leave(Unused.COMMITMENT));
    } else if (!table.has(Role.START_COST, Role.START_FUEL) || times.isEmpty()) {
      throw table
          .ask(
              cold,
              "%s is for cold starts, but no column gives %s",
              Text.list(cold),
              times.isEmpty() ? "the cold_hours after which a start is cold" : "a hot start")
          .orUse(
              "To take every start as cold",
              cold,
              column -> (column.role == Role.COLD_START ? Role.START_COST : Role.START_FUEL).word)
          .orSetAside("To ignore cold starts", cold);
    }
  }

  /** GenX switches a row on and off in blocks of its Cap_Size. */
  private void refuseClusters() {
    Column max = table.get(Role.MAX);
    for (Column size : table.where(c -> c.unused == Unused.INCLUDED)) {
      if (size.heading.key().equals("capsize")
          && !table.with(Role.SWITCHING).isEmpty()
          && !size.isAll(0)
          && !size.texts().equals(max.texts())) {
        List<Column> pair = table.where(column -> column.unused == Unused.INCLUDED);
        throw table
            .ask(
                List.of(size),
                "%s says that a row is several units, each with its own starts",
                size)
            .orUse(
                "To have so many units of that size",
                pair.size() == 2 ? pair : List.of(),
                column -> (column.equals(size) ? Role.MAX : Role.COUNT).word)
            .orSetAside("To start and stop each row as one unit", List.of(size));
      }
    }
  }

  private void refuseEmptyBudgets() {
    for (Column budget : table.with(Role.ENERGY_BUDGET)) {
      if (!table.saved && !budget.stated && budget.anyFigure(x -> x == 0)) {
        throw table
            .ask(
                List.of(budget),
                "a 0 under %s would let that unit give nothing. An empty cell is no limit",
                budget)
            .orUse("If that is meant", budget.word(), budget)
            .orSetAside(List.of(budget));
      }
    }
  }

  private void remark() {
    if (table.with(Role.SWITCHING).isEmpty()) {
      table.remarks.add("with no start costs or minimum times, every unit stays on");
    } else if (table.with(Role.BEFORE).isEmpty()) {
      table.remarks.add("there is no initial state, so every unit is taken as on before hour 1");
    }
  }
}
