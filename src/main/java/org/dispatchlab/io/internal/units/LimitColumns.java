package org.dispatchlab.io.internal.units;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Sheet;

/** Settles the columns that say how far each unit can go, and whether it runs at all. */
final class LimitColumns {
  private static final Pattern ON =
      Pattern.compile(
          "(?i)true|yes|y|on|online|in|in.?service|active|available|op|operating|operational|existing");
  private static final Pattern OFF =
      Pattern.compile(
          "(?i)false|no|n|off|offline|out|out.?of.?service|inactive|unavailable|outage|retired|mothballed");

  /** Headings under which a yes, a 1, a cross or a date marks a unit that does not run. */
  private static final Pattern GONE =
      Pattern.compile(
          "(is|on)?(retired|mothballed|decommissioned|closed|outofservice"
              + "|outage|offline|inactive|disabled|unavailable)");

  private static final Pattern MARK =
      Pattern.compile(
          "(?i)true|yes|y|x|1([.,]0*)?|(\\d\\d?[-/.]){0,2}(19|20)\\d\\d([-/.]\\d\\d?){0,2}");

  /** No unit of this size has a minimum of 1 MW or less under a heading that could mean a share. */
  private static final double LARGE_MW = 20;

  private LimitColumns() {}

  /** Leaves out what bears on nothing without its partner, so that it raises no question. */
  static void pairRamps(Columns table) {
    if (!table.has(Role.PREVIOUS)) {
      table.with(Role.RAMPS).forEach(column -> column.leave(Unused.RAMPING));
    } else if (!table.has(Role.RAMP_UP) || !table.has(Role.RAMP_DOWN)) {
      List<Column> unclear =
          table.where(column -> column.unused == Unused.RAMPING && !column.isAll(0));
      if (!unclear.isEmpty() && !table.has(Role.RAMP)) {
        throw table
            .ask(unclear, "%s may limit the change from the previous output", Text.list(unclear))
            .orUse(
                "If " + unclear.get(0) + " is the most MW up or down",
                Role.RAMP.word,
                unclear.get(0))
            .orSetAside(unclear);
      }
      if (table.with(Role.RAMPS).isEmpty()) {
        table.with(Role.PREVIOUS).forEach(column -> column.leave(Unused.NO_RAMP));
      }
    } else {
      table.with(Role.RAMP).forEach(column -> column.leave(Unused.REPEATED));
    }
  }

  static void requireMax(Columns table) {
    if (table.has(Role.MAX)) {
      return;
    }
    Question question =
        new Question(
            Text.format("%s has no column for pmax among %s", table.sheet.name(), table.all));
    if (table.has(Role.AVAILABILITY) && table.get(Role.AVAILABILITY).measure.size() == 1) {
      question.orUse(
          "If the limits are per unit on 100 MVA",
          table.with(Role.MIN_SHARE, Role.AVAILABILITY).stream()
              .filter(column -> column.measure.is(Measure.Kind.SHARE))
              .toList(),
          column -> (column.role == Role.AVAILABILITY ? Role.MAX : Role.MIN).in("100 MW"));
    }
    List<Column> candidates =
        Stream.concat(
                Doubts.candidates(table, Role.MAX).stream(),
                table.with(Role.COUNT).stream().filter(count -> !count.stated))
            .filter(column -> !column.measure.is(Measure.Kind.MONEY))
            .toList();
    boolean anyInMw = candidates.stream().anyMatch(column -> column.measure.isOutput());
    candidates.stream()
        .filter(column -> !anyInMw || column.measure.isOutput())
        .limit(3)
        .forEach(column -> question.orUseAs(List.of(column), List.of(Role.MAX)));
    throw question;
  }

  static void settle(Columns table) {
    table.find(Role.MIN).ifPresent(min -> refuseShareAsMw(table, min));
    table
        .find(Role.COUNT)
        .filter(count -> !count.stated)
        .ifPresent(count -> refuseCount(table, count));
    if (!table.has(Role.MIN, Role.MIN_SHARE)) {
      table.remarks.add("there is no minimum, so pmin is taken as 0");
    }
  }

  private static void refuseShareAsMw(Columns table, Column min) {
    Column max = table.get(Role.MAX);
    boolean plainPair =
        min.heading.key().matches("(p|pg|pi|pgi)?(min|low).{0,4}")
            && max.heading.key().matches(".*(max|upper|high).*");
    boolean percentages = min.cells.stream().anyMatch(cell -> cell.text().endsWith("%"));
    if (!min.stated
        && (percentages
            || (!plainPair
                && min.measure.is(Measure.Kind.NONE)
                && !min.isAll(0)
                && !min.anyFigure(x -> x > 1)
                && max.anyFigure(x -> x > LARGE_MW)))) {
      throw table
          .ask(List.of(min), "%s could be in MW or a share of %s", min, max)
          .orUse("If it is a share", Role.MIN_SHARE.word, min)
          .orUse("If it is in MW", Role.MIN.word, min)
          .orSetAside(List.of(min));
    }
  }

  private static void refuseCount(Columns table, Column count) {
    if (!count.isAll(1)) {
      throw table
          .ask(
              List.of(count),
              "%s counts units. Are a row's figures those of each unit, or of all together?",
              count)
          .orUse("If of each", Role.COUNT.word, count)
          .orSetAside("If of all together", List.of(count));
    }
    count.leave(Unused.NEUTRAL);
  }

  /** Leaves out the units that are out of service. */
  static void applyStatus(Columns table, Roster roster) {
    table
        .where(
            column ->
                column.isOpen()
                    && column.measure.text().isEmpty()
                    && GONE.matcher(column.heading.key()).matches())
        .forEach(column -> refuseMarks(table, roster, column));
    table.with(Role.AVAILABILITY).stream()
        .filter(column -> !column.stated && column.cells.stream().anyMatch(LimitColumns::isFlag))
        .forEach(column -> column.use(Role.STATUS));
    for (Column status : table.with(Role.STATUS)) {
      refuseAmounts(table, roster, status);
      for (Sheet.Cell cell : status.cells) {
        if (!isFlag(cell) && Double.isNaN(status.figure(cell)) && !status.isAll(1)) {
          Question question =
              table.ask(
                  status, cell, "%s says \"%s\", which is neither on nor off", status, cell.text());
          Roster.offerToLeaveOut(
              question,
              IntStream.range(0, roster.kept.size())
                  .filter(
                      r ->
                          !isFlag(status.cells.get(r))
                              && Double.isNaN(status.figure(status.cells.get(r))))
                  .mapToObj(roster.kept::get)
                  .toList());
          throw question.orSetAside(List.of(status));
        }
      }
      IntPredicate off =
          r ->
              OFF.matcher(status.cells.get(r).text()).matches()
                  || status.figure(status.cells.get(r)) == 0;
      boolean mayBeInitial =
          status.heading.key().matches(".*status|online|on|onoff")
              && !table.where(column -> column.unused == Unused.COMMITMENT).isEmpty();
      long out = IntStream.range(0, table.rows.size()).filter(off).count();
      if (!status.stated && out > 0 && (mayBeInitial || out == table.rows.size())) {
        throw table
            .ask(
                List.of(status),
                "%s could say which units are out of service, or only how they stood before",
                status)
            .orSetAside("To run them all", List.of(status))
            .orUse("To leave out those that are off", Role.STATUS.word, status);
      }
      roster.leaveOut(off, "since " + status + " has them off");
    }
  }

  /** Such a column is a status turned round, and a date in it may still be to come. */
  private static void refuseMarks(Columns table, Roster roster, Column gone) {
    List<String> marked = new ArrayList<>();
    for (int r = 0; r < gone.cells.size(); r++) {
      Sheet.Cell cell = gone.cells.get(r);
      if (MARK.matcher(cell.text()).matches()) {
        marked.add(roster.kept.get(r));
      } else if (!Column.isBlank(cell)
          && gone.figure(cell) != 0
          && !cell.text().matches("(?i)false|no?")) {
        return;
      }
    }
    if (!marked.isEmpty()) {
      throw table
          .ask(List.of(gone), "%s marks %s. Should that be left out?", gone, Text.list(marked))
          .or(
              "To leave out what it marks",
              hints -> hints.withoutColumns(List.of(gone.label)).withoutUnits(marked))
          .orSetAside("To run them all", List.of(gone));
    }
    gone.leave(Unused.NEUTRAL);
  }

  /** A status is 0, 1 or a word. Any other figure says how much of a unit there is, or how long. */
  private static void refuseAmounts(Columns table, Roster roster, Column status) {
    boolean share =
        status.measure.is(Measure.Kind.SHARE)
            || status.texts().stream().anyMatch(text -> text.endsWith("%"));
    boolean output = status.measure.isOutput();
    if (!status.anyFigure(x -> share || output || (x != 0 && x != 1))) {
      return;
    }
    Question question =
        table.ask(
            List.of(status), "%s holds amounts, but a status is 0 or 1, or yes or no", status);
    if (status.anyFigure(x -> x < 0)) {
      question.or(
          "To leave out those at 0 or below",
          hints ->
              hints
                  .withoutColumns(List.of(status.label))
                  .withoutUnits(
                      IntStream.range(0, roster.kept.size())
                          .filter(r -> status.figure(status.cells.get(r)) <= 0)
                          .mapToObj(roster.kept::get)
                          .toList()));
    } else {
      if (!output) {
        question.orUse(
            "If it is the share of pmax that is available", Role.AVAILABILITY.word, status);
      }
      if (output || (!share && status.anyFigure(x -> x > 1))) {
        question.orUse("If it is the output that is available", Role.MAX.word, status);
      }
      if (!share && !output && !status.anyFigure(x -> x != Math.rint(x))) {
        question.orUse("If it counts the units that run", Role.COUNT.word, status);
      }
    }
    throw question.orSetAside(List.of(status));
  }

  static boolean isOff(Sheet.Cell cell) {
    return OFF.matcher(cell.text()).matches();
  }

  static boolean isFlag(Sheet.Cell cell) {
    return ON.matcher(cell.text()).matches() || OFF.matcher(cell.text()).matches();
  }
}
