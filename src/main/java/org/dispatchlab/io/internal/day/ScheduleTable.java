package org.dispatchlab.io.internal.day;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dispatchlab.day.Battery;
import org.dispatchlab.day.Day;
import org.dispatchlab.day.Schedule;
import org.dispatchlab.day.internal.Plan;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Fault;
import org.dispatchlab.io.internal.Numerals;
import org.dispatchlab.io.internal.Sheet;
import org.dispatchlab.io.internal.Source;
import org.dispatchlab.io.internal.Workbook;
import org.dispatchlab.io.internal.units.Heading;
import org.dispatchlab.io.internal.units.Measure;
import org.dispatchlab.io.internal.units.ProfileHints;
import org.dispatchlab.io.internal.units.Question;

/** A schedule as a table: a row for each hour and unit, or the hours against the units. */
public final class ScheduleTable {
  private static final String UNIT = "unit(name|id|no)?|gen(erator)?(name|id)?|name|plant|i|g";
  private static final String OUTPUT = "pg?|output|power|gen(eration)?|dispatch|value|";
  private static final Pattern NUMBERED =
      Pattern.compile("(?:pg?|g|u|unit|gen|generator)?(\\d{1,6})");

  private static final Pattern OTHER_UNIT = Pattern.compile("(?i)(?<![a-z])([kg]w)h?[)\\]]?$");

  private static final String SHAPES =
      "Give the columns hour, unit and p_mw; or hour, and a column headed by each unit's name";

  private final Day day;
  private final Sheet sheet;

  /** The units and then the batteries, which are the columns of the arrays. */
  private final List<String> names;

  private final double[][] mw;
  private final double[][] charge;

  private ScheduleTable(Day day, Sheet sheet) {
    this.day = day;
    this.sheet = sheet;
    names =
        Stream.concat(
                day.units().stream().map(Unit::name), day.batteries().stream().map(Battery::name))
            .toList();
    mw = new double[day.hours()][names.size()];
    charge = new double[day.hours()][names.size()];
  }

  /** Reads a schedule, and audits it. */
  public static Schedule read(Source source, Day day) {
    Sheet sheet = source.isZip() ? sheetIn(source) : ProfileInput.sheet(source, false);
    try {
      return new ScheduleTable(day, sheet).read();
    } catch (IllegalArgumentException refusal) {
      String cause = String.valueOf(refusal.getMessage());
      throw cause.startsWith(sheet.name()) ? refusal : new Fault(sheet.name(), cause);
    }
  }

  private static Sheet sheetIn(Source workbook) {
    Map<String, Sheet> sheets = Workbook.read(workbook);
    Require.that(
        sheets.size() == 1 || sheets.containsKey("schedule"),
        "%s has several sheets (%s). Rename the one to audit \"schedule\"",
        workbook.name(),
        Text.list(sheets.keySet()));
    return sheets.getOrDefault("schedule", sheets.values().iterator().next());
  }

  private Schedule read() {
    List<Series> columns = columns(sheet);
    Optional<Series> unit = find(columns, UNIT);
    Optional<Series> hour =
        columns.stream().filter(c -> Moments.isTime(c) && !unit.equals(Optional.of(c))).findFirst();
    if (unit.isPresent() && hour.isPresent()) {
      return byRows(columns, hour.get(), unit.get());
    }
    boolean unitsAsRows =
        hour.filter(time -> !time.title().isEmpty()).isEmpty()
            && (columns.get(0).cells().size() != day.hours()
                ? sheet.width() - day.hours() == 0 || sheet.width() - day.hours() == 1
                : sheet.rows().stream()
                    .skip(1)
                    .map(row -> row.get(0).text())
                    .anyMatch(text -> !Numerals.isNumber(text) && names.contains(text)));
    return byColumns(unit.isPresent() || unitsAsRows ? columns(sheet.transposed()) : columns);
  }

  private List<Series> columns(Sheet upright) {
    return Series.down(
        upright,
        new ArrayList<>(),
        word -> names.stream().anyMatch(name -> plain(name).equals(plain(word))));
  }

  private static Optional<Series> find(List<Series> columns, String keys) {
    return columns.stream().filter(c -> !c.title().isEmpty() && c.key().matches(keys)).findFirst();
  }

  /** Which unit or battery each label is: by name, or if no unit is named, by its number. */
  private Map<String, Integer> places(Collection<String> labels) {
    Map<String, Integer> places = new HashMap<>();
    List<String> plain = names.stream().map(ScheduleTable::plain).toList();
    for (String label : labels) {
      int place = names.contains(label) ? names.indexOf(label) : plain.indexOf(plain(label));
      if (place >= 0 && (names.contains(label) || plain.lastIndexOf(plain(label)) == place)) {
        places.put(label, place);
      }
    }
    boolean named = places.values().stream().anyMatch(place -> place < day.units().size());
    for (String label : named ? List.<String>of() : labels) {
      Matcher number = NUMBERED.matcher(Heading.of(label).key());
      int place = number.matches() ? Integer.parseInt(number.group(1)) - 1 : -1;
      if (place >= 0 && place < day.units().size()) {
        places.put(label, place);
      }
    }
    return places;
  }

  private static String plain(String name) {
    return Sheet.Cell.clean(name)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[ _]*([(\\[][kmg]w[)\\]]|(?<=[ _])[kmg]w)$|[ _]", "");
  }

  private Schedule byRows(List<Series> columns, Series hour, Series unit) {
    Series output =
        find(columns.stream().filter(c -> !c.equals(unit)).toList(), OUTPUT)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "there is no column of outputs among "
                            + Text.list(columns)
                            + ". Head it p_mw"));
    Optional<Series> taken = find(columns, "charge");
    Optional<Series> given = find(columns, "discharge");
    Optional<Series> state = find(columns, "on|status|committed|commit|u");
    int[] hours = hours(hour);
    Map<String, Integer> places =
        places(unit.cells().stream().map(Sheet.Cell::name).distinct().toList());
    boolean[][] on = new boolean[day.hours()][day.units().size()];
    boolean[][] seen = new boolean[day.hours()][names.size()];
    for (int r = 0; r < hours.length; r++) {
      Sheet.Cell cell = unit.cells().get(r);
      Integer i = places.get(cell.name());
      int t = hours[r];
      if (i == null && day.renewables().stream().anyMatch(cell.name()::equalsIgnoreCase)) {
        continue;
      } else if (i == null) {
        throw sheet.fault(
            cell,
            "the day has no unit \"%s\". Delete its rows, or rename it to one of: %s",
            cell.text(),
            Text.list(names));
      } else if (seen[t][i]) {
        throw sheet.fault(cell, "%s is given twice for hour %s. Keep one row", names.get(i), t + 1);
      }
      seen[t][i] = true;
      boolean discharges = i >= day.units().size() && given.isPresent();
      if (output.cells().get(r).isEmpty() && state.isEmpty() && !discharges) {
        throw sheet.fault(cell, "%s is missing. Write 0 for a unit that is off", output);
      }
      mw[t][i] = figure(discharges ? given.orElseThrow() : output, r);
      if (i < day.units().size()) {
        on[t][i] = state.isPresent() && isOn(state.get().cells().get(r));
      } else if (taken.isPresent()) {
        charge[t][i] = figure(taken.get(), r);
      } else {
        splitNet(t, i);
      }
    }
    for (int t = 0; t < day.hours(); t++) {
      for (int i = 0; i < day.units().size(); i++) {
        Require.that(
            seen[t][i] || day.commitment(names.get(i)).isPresent(),
            "unit %s is always on, but has no row for hour %s. Add one, or let it be off with"
                + " day.withCommitment",
            names.get(i),
            t + 1);
      }
    }
    return audit(state.map(column -> on));
  }

  private boolean isOn(Sheet.Cell cell) {
    if (!cell.text().matches("(?i)true|false|yes|no|on|off|[01]([.,]0*)?")) {
      throw sheet.fault(
          cell, "on must be 1 or 0, not \"%s\". Correct it, or delete that column", cell.text());
    }
    return cell.text().matches("(?i)true|yes|on|1.*");
  }

  private Schedule byColumns(List<Series> columns) {
    int units = day.units().size();
    int rows = columns.get(0).cells().size();
    Require.that(
        rows == day.hours(),
        "the day has %s, but this table has %s. Give a row to each hour, or pass the day that it"
            + " was made for",
        Text.count(day.hours(), "hour"),
        rows);
    boolean bare = columns.stream().allMatch(column -> column.title().isEmpty());
    Map<String, Integer> places = places(columns.stream().map(Series::title).toList());
    Series first = columns.get(0);
    boolean timed =
        bare
            ? columns.size() == units + 1
            : !places.containsKey(first.title())
                && first.isMostly(Series::isValue)
                && (Moments.isTime(first) || first.title().isEmpty() || first.key().matches(UNIT));
    Require.that(
        !bare || timed || columns.size() == units,
        "the day has %s, but this table has %s and no header. %s",
        Text.count(units, "unit"),
        Text.count(columns.size(), "column"),
        SHAPES);
    int[] hours = timed ? hours(first) : IntStream.range(0, rows).toArray();
    Set<String> seen = new HashSet<>();
    for (int c = timed ? 1 : 0; c < columns.size(); c++) {
      Series column = columns.get(c);
      Integer own = bare ? Integer.valueOf(c - (timed ? 1 : 0)) : places.get(column.title());
      String way = own != null ? "" : column.key().contains("discharg") ? "discharg" : "charg";
      int i = own != null ? own : batteryOf(column, way);
      if (i < 0) {
        continue;
      }
      Require.that(seen.add(names.get(i) + way), "two columns are for %s. Keep one", names.get(i));
      for (int r = 0; r < rows; r++) {
        (way.equals("charg") ? charge : mw)[hours[r]][i] = figure(column, r);
        if (i >= units && own != null) {
          splitNet(hours[r], i);
        }
      }
    }
    List<String> missing =
        names.subList(0, units).stream().filter(name -> !seen.contains(name)).toList();
    Require.that(
        missing.isEmpty(),
        "there is no column for %s among %s. %s",
        Text.list(missing),
        Text.list(columns),
        SHAPES);
    return audit(Optional.empty());
  }

  /** The battery whose charge or discharge a column holds; -1 if it holds neither. */
  private int batteryOf(Series column, String way) {
    String owner = plain(column.title()).replaceFirst(way + "(e|ing)", "");
    for (int i = day.units().size(); i < names.size() && column.key().contains(way); i++) {
      if (owner.equals(plain(names.get(i)))
          || (owner.matches("(battery)?") && day.batteries().size() == 1)) {
        return i;
      }
    }
    return -1;
  }

  /** A battery's one figure is below 0 when it charges. */
  private void splitNet(int t, int i) {
    charge[t][i] = Math.max(0, -mw[t][i]);
    mw[t][i] = Math.max(0, mw[t][i]);
  }

  /** Each row's hour, from 0. */
  private int[] hours(Series time) {
    double[] figures = time.figures();
    if (Arrays.stream(figures).anyMatch(x -> x != Math.rint(x))) {
      Map<String, Sheet.Cell> distinct = new LinkedHashMap<>();
      time.cells().forEach(cell -> distinct.putIfAbsent(cell.text(), cell));
      Series once = time.with(List.copyOf(distinct.values()));
      Clock clock = hourly(once);
      List<String> order =
          IntStream.range(0, distinct.size())
              .mapToObj(t -> once.cells().get(clock.row(t)).text())
              .toList();
      Arrays.setAll(figures, r -> order.indexOf(time.cells().get(r).text()));
    }
    DoubleSummaryStatistics all = Arrays.stream(figures).distinct().summaryStatistics();
    Require.that(
        all.getCount() == day.hours() && all.getMax() - all.getMin() == day.hours() - 1,
        "the day has hours 1 to %s, but %s has %s, from %s to %s. Number the hours in the first"
            + " column of times, with none missing, or pass the day that it was made for",
        day.hours(),
        time,
        all.getCount(),
        all.getMin(),
        all.getMax());
    return Arrays.stream(figures).mapToInt(x -> (int) (x - all.getMin())).toArray();
  }

  private static Clock hourly(Series times) {
    String remedy = ". Number the hours from 1 instead, with one figure for each unit in each";
    Clock clock;
    try {
      clock = Clock.of(new Moments(List.of(times)), times, ProfileHints.NONE);
    } catch (Question uneven) {
      throw new IllegalArgumentException((uneven.getMessage() + remedy).replace("?.", "?"), uneven);
    }
    Require.that(clock.stepMinutes() == 60, "the times must be an hour apart%s", remedy);
    return clock;
  }

  private double figure(Series column, int row) {
    Sheet.Cell cell = column.cells().get(row);
    if (sheet.isLeftEmpty(cell) || cell.text().equalsIgnoreCase("off")) {
      return 0;
    }
    Matcher unit = OTHER_UNIT.matcher(column.title());
    boolean scaled = !names.contains(column.title()) && unit.find();
    double figure = sheet.number(cell, column.toString());
    if (!Double.isFinite(figure)) {
      throw sheet.fault(cell, "%s must be a finite number, not %s", column, cell.text());
    }
    return figure * (scaled ? Measure.of(unit.group(1)).size() : 1);
  }

  private Schedule audit(Optional<boolean[][]> on) {
    int units = day.units().size();
    double[][] outputs = part(mw, 0, units);
    double[][] taken = part(charge, units, names.size());
    double[][] given = part(mw, units, names.size());
    return on.map(said -> new Plan(said, outputs, taken, given).checkedBy(day))
        .orElseGet(() -> day.check(outputs, taken, given));
  }

  private static double[][] part(double[][] rows, int from, int to) {
    return Arrays.stream(rows)
        .map(row -> Arrays.copyOfRange(row, from, to))
        .toArray(double[][]::new);
  }
}
