package org.dispatchlab.io.internal.units;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Sheet;

/** A unit table as read for a day, with the questions that only its profile can raise. */
public final class DayFleet {
  private static final Pattern WEATHER =
      Pattern.compile(
          "(^| )((on|off)?(shore)?wind|solar|(rt|u)?pv|photovoltaic|csp)[a-z]*\\d*( |$)");
  private static final Pattern STORE = Pattern.compile("batter|\\bb?ess\\b|storage|pumped");

  public final Fleet fleet;

  /** The tables beside the units that the unit reader has no use for. */
  public final Set<String> unread = new LinkedHashSet<>();

  private final Columns table;
  private final List<String> rowNames;

  /**
   * @param loaded the input's tables, as its loader gives them
   * @param ofProfile the names of the profile's tables
   */
  public DayFleet(Input input, Map<String, Sheet> loaded, Hints hints, List<String> ofProfile) {
    FleetReader reader = new FleetReader(input.choose(loaded, hints, ofProfile, unread), hints);
    table = reader.table;
    fleet = reader.read();
    rowNames = reader.rowNames;
  }

  public boolean isSaved() {
    return table.saved;
  }

  /**
   * Wind, sun and batteries would run like any other unit, at up to pmax in every hour.
   *
   * @param profiled the units whose hours the profile gives
   */
  public void refuseUnsteady(Set<String> profiled) {
    Column max = table.get(Role.MAX);
    List<Column> labels =
        table.where(c -> c.role == Role.FUEL || c.role == Role.NAME || c.unused == Unused.LABEL);
    List<String> names = new ArrayList<>();
    for (int r = 0; r < table.rows.size() && !table.saved; r++) {
      List<Sheet.Cell> row = table.rows.get(r);
      if (!profiled.contains(rowNames.get(r))
          && !table.hints.firmUnits.contains(rowNames.get(r))
          && max.figure(row.get(max.index)) != 0
          && labels.stream()
              .map(label -> Heading.of(row.get(label.index).text().replace('(', ' ')).words())
              .anyMatch(words -> WEATHER.matcher(words).find() || STORE.matcher(words).find())) {
        names.add(rowNames.get(r));
      }
    }
    if (!names.isEmpty()) {
      throw table
          .ask(
              List.of(),
              "%s may be wind, sun or storage, which cannot give pmax in every hour. Wind and sun"
                  + " take their hours from a profile's column of the same name, and batteries"
                  + " go in a table named storage",
              Text.list(names))
          .or("To go on without them", hints -> hints.withoutUnits(names))
          .or("If they can give pmax in every hour", hints -> hints.withFirmUnits(names));
    }
  }

  /** A day's reserve is free, and limited only by pmax and the ramp. */
  public void refuseReserveOffers() {
    List<Column> offers =
        table.where(
            column ->
                column.unused == Unused.RESERVE
                    && !column.heading.key().matches(".*(outage|mtt[fr]|maint).*|e?ford?|capres.*")
                    && column.hasFigures()
                    && !column.isAll(0));
    if (!offers.isEmpty()) {
      throw table
          .ask(
              offers, "a day has no prices or caps for each unit's reserve (%s)", Text.list(offers))
          .orSetAside("To ignore that on purpose", offers);
    }
  }

  /** PyPSA and GenX count times and ramps in steps of the profile. */
  public void refuseSteps(int minutes) {
    List<Column> unsaid =
        table.where(
            column ->
                !column.unitStated
                    && !column.isAll(0)
                    && (table.with(Role.TIMES).contains(column)
                        || table.with(Role.RAMPS).contains(column))
                    && !column
                        .heading
                        .text()
                        .matches("(?i).*(hour|(?<![a-z])h(rs?)?\\b|/ ?min|per.min|\\(min).*"));
    BiFunction<Column, Integer, String> each =
        (column, step) ->
            column.word()
                + " ("
                + (table.with(Role.TIMES).contains(column)
                    ? step + " min"
                    : (column.measure.is(Measure.Kind.SHARE)
                            ? column.measure.size() == 1 ? "pu" : "%"
                            : column.measure.isOutput() ? column.measure.text() : "MW")
                        + "/"
                        + step
                        + " min")
                + ")";
    if (minutes != 60 && !table.saved && !unsaid.isEmpty()) {
      throw table
          .ask(
              unsaid,
              "the profile has steps of %s minutes. Is time under %s counted in hours, or in"
                  + " steps?",
              minutes,
              Text.list(unsaid))
          .orUse("If in hours", unsaid, column -> each.apply(column, 60))
          .orUse("If in steps", unsaid, column -> each.apply(column, minutes));
    }
  }

  /** A budget holds for all the hours together. */
  public void refuseDailyBudgets(int hours) {
    for (Column budget : table.with(Role.ENERGY_BUDGET)) {
      if (hours != 24 && !budget.stated && budget.heading.key().contains("daily")) {
        throw table
            .ask(
                List.of(budget), "%s is for 24 hours, but a budget holds for all %s", budget, hours)
            .orUse(
                "To scale it to them",
                Role.ENERGY_BUDGET.in(Text.exact(budget.measure.size() * hours / 24) + " MWh"),
                budget)
            .orSetAside(List.of(budget));
      }
    }
  }
}
