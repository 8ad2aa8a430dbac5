package org.dispatchlab.io.internal.day;

import static org.dispatchlab.io.internal.day.ProfileColumns.aside;
import static org.dispatchlab.io.internal.day.ProfileColumns.use;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Sheet;
import org.dispatchlab.io.internal.units.DayFleet;
import org.dispatchlab.io.internal.units.Measure;
import org.dispatchlab.io.internal.units.ProfileHints;
import org.dispatchlab.io.internal.units.Question;
import org.jspecify.annotations.Nullable;

/** The hourly demand, reserve and renewables of one or more tables. */
final class Profile {

  /** With no unit, a peak this many times the units' capacity, or its inverse squared, is odd. */
  private static final double ODD = 10;

  final Map<String, double[]> renewables = new LinkedHashMap<>();

  /** The units whose hours a column gives, and which are renewables instead. */
  final Set<String> profiled = new HashSet<>();

  final List<String> notes = new ArrayList<>();
  double[] demand = {};
  double[] reserve = {0};
  Clock clock = new Clock(60, List.of(), Double.NaN, false);

  private @Nullable Series netDemand;
  private final DayFleet units;
  private final Overlaps overlaps = new Overlaps();

  /**
   * @param tables by name, that of the demand first
   */
  Profile(Map<String, Sheet> tables, ProfileHints hints, DayFleet units) {
    this.units = units;
    Map<String, ProfileTable> all = new LinkedHashMap<>();
    tables.forEach((name, sheet) -> all.put(name, new ProfileTable(sheet, hints)));
    for (String heading : hints.meanings().keySet()) {
      if (all.values().stream().noneMatch(table -> table.has(heading))) {
        throw new Question(
                Text.format(
                    "the profile has no column \"%s\". It has: %s",
                    heading, all.values().stream().flatMap(t -> t.series.stream()).toList()))
            .orProfile("To read it without that", said -> said.forgetting(heading));
      }
    }
    all.forEach(this::read);
  }

  private void read(String name, ProfileTable table) {
    boolean first = demand.length == 0;
    ProfileColumns columns =
        new ProfileColumns(name, table, first, series -> unitOf(series).isPresent());
    Clock own = table.clock(columns.with("time"));
    if (first) {
      clock = own;
      List<Series> parts = columns.with("demand");
      double most =
          parts.stream()
              .flatMapToDouble(part -> Arrays.stream(table.hourly(part, "demand", own)))
              .max()
              .orElseThrow();
      demand = sum(parts, series -> demand(table, series, own, most));
    } else if (own.hourly(new double[table.rows()]).length != demand.length
        || own.beginsApartFrom(clock)) {
      throw table
          .ask("its hours are not the %s of the demand", demand.length)
          .or("Correct it, or to go on without it", said -> said.withoutTables(List.of(name)))
          .orProfile(
              "If its rows go with the demand's, whatever their times",
              said -> said.withStepMinutes(clock.stepMinutes()));
    }
    List<Series> reserves = columns.with("reserve");
    if (!reserves.isEmpty()) {
      columns.refuseRivals(reserves, "reserve");
      double[] more = sum(reserves, series -> reserve(table, series, own));
      if (reserve.length > 1) {
        throw table
            .ask("the reserve is given twice")
            .orProfile("To keep the first", aside(reserves));
      }
      reserve = more;
    }
    for (Series series : columns.with("renewable")) {
      boolean saved =
          units.isSaved() && name.equals("renewables") && series.title().endsWith(ProfileTable.MW);
      overlaps.add(
          name, series, saved || table.stated(series).isPresent() || unitOf(series).isPresent());
    }
    overlaps.refuse(table);
    overlaps.remarkOnSums(table);
    columns.with("renewable").forEach(series -> addRenewable(name, table, series, own));
    notes.add(table.describe(columns::meaning));
  }

  private Optional<Unit> unitOf(Series series) {
    String name = ProfileTable.nameOf(series);
    return units.fleet.units().stream()
        .filter(
            unit ->
                unit.name().equals(name)
                    || (!units.isSaved()
                        && unit.name().replace('_', ' ').equalsIgnoreCase(name.replace('_', ' '))))
        .findFirst();
  }

  private static double[] sum(List<Series> parts, Function<Series, double[]> hourly) {
    return parts.stream()
        .map(hourly)
        .reduce((a, b) -> IntStream.range(0, a.length).mapToDouble(t -> a[t] + b[t]).toArray())
        .orElseThrow();
  }

  /**
   * @param most the peak of the largest part of the demand, beside which another may be small
   */
  private double[] demand(ProfileTable table, Series series, Clock own, double most) {
    double[] mw = table.hourly(series, "demand", own);
    double peak = Arrays.stream(mw).max().orElseThrow();
    double capacity = units.fleet.units().stream().mapToDouble(Unit::maxMw).sum();
    Measure measure = table.measure(series);
    boolean share = measure.is(Measure.Kind.SHARE);
    if (share
        || (table.hasNoUnit(series) && (peak > ODD * capacity || most * ODD * ODD < capacity))) {
      Question question =
          table.ask(
              "%s is not plainly in MW: it peaks at %s, and the units have %s MW",
              series, Text.number(peak / measure.size()), Text.number(capacity));
      if (!share) {
        String unit = peak > capacity ? "kW" : "GW";
        question.orProfile("If it is in " + unit, use("demand (" + unit + ")", List.of(series)));
      }
      throw question.orProfile(
          "With the MW that a 1 in it stands for in place of the 1",
          use("demand (1 MW)", List.of(series)));
    }
    if (series.key().matches("(net|resid).*|.*(netof|minus|less|after).*")
        && !series.key().matches(ProfileColumns.DRAWN)) {
      netDemand = series;
    }
    return mw;
  }

  private double[] reserve(ProfileTable table, Series series, Clock own) {
    double[] figures = table.hourly(series, "reserve", own);
    double peak = Arrays.stream(figures).max().orElseThrow();
    if (table.hasNoUnit(series) && peak > 0 && peak <= 1) {
      throw table
          .ask("%s could be in MW, or a share of the demand", series)
          .orProfile("If it is a share", use("reserve (pu)", List.of(series)))
          .orProfile("If it is in MW", use("reserve (MW)", List.of(series)));
    }
    if (table.measure(series).is(Measure.Kind.SHARE)) {
      Arrays.setAll(figures, t -> figures[t] * demand[t]);
    }
    return figures;
  }

  private void addRenewable(String tableName, ProfileTable table, Series series, Clock own) {
    double[] figures = table.hourly(series, "renewable", own);
    double peak = Arrays.stream(figures).max().orElseThrow();
    Optional<Unit> unit = unitOf(series);
    String title = ProfileTable.nameOf(series);
    Question.refuseGarbled(series.sheet(), series.sheet().name(), title);
    String name = unit.map(Unit::name).orElse(title.isEmpty() ? tableName : title);
    boolean share =
        table.measure(series).is(Measure.Kind.SHARE)
            || (table.hasNoUnit(series) && peak > 0 && peak <= 1);
    String fault = "";
    if (unit.isPresent() && (unit.get().minMw() != 0 || unit.get().cost(unit.get().maxMw()) != 0)) {
      fault =
          "gives the hours of a unit with a cost or a minimum, and a day's renewables have neither";
    } else if (renewables.containsKey(name)) {
      fault = "is a second column for " + name;
    } else if (netDemand != null && peak > 0 && table.stated(series).isEmpty()) {
      fault = "may have been taken off " + netDemand + " already";
    } else if (share && unit.isEmpty()) {
      fault = "looks like a share of a capacity, which nothing gives";
    }
    if (!fault.isEmpty()) {
      Question question = table.ask("%s %s", series, fault);
      if (unit.isPresent()) {
        String size =
            share
                ? " (" + Text.exact(unit.get().maxMw() * table.measure(series).size()) + " MW)"
                : "";
        question.or(
            "To take it as free",
            said ->
                said.withoutUnits(List.of(name))
                    .withProfile(use("renewable" + size, List.of(series))));
      } else {
        question.orProfile(
            share ? "With the MW that a 1 in it stands for in place of the 1" : "If it has not",
            use(share ? "renewable (1 MW)" : "renewable", List.of(series)));
      }
      throw question.orProfile("To set it aside", aside(List.of(series)));
    }
    double capacity = share ? unit.orElseThrow().maxMw() : 1;
    renewables.put(name, Arrays.stream(figures).map(x -> x * capacity).toArray());
    if (unit.isPresent()) {
      profiled.add(name);
      table.remarks.add(
          "unit "
              + name
              + " is a renewable"
              + (share ? ", and its column a share of its pmax" : ""));
    }
  }
}
