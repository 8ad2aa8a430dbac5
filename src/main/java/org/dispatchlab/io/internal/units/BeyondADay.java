package org.dispatchlab.io.internal.units;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Sheet;

/** Refuses by name the columns of commitment, ramps and storage that a day cannot state. */
final class BeyondADay {
  /** What a column that no day can use is about, by its key. The first that fits holds. */
  private static final List<Map.Entry<String, String>> BEYOND =
      List.of(
          Map.entry(
              ".*(start|shut|su|sd).*(ramp|limit|cap).*|ramp.*(start|shut).*",
              "ramps of their own for starts and stops"),
          Map.entry(".*warm.*|starttimehot.*", "warm starts"),
          Map.entry(".*(shut|stop).*|sd(c|cost)?", "costs or times of shutting down"),
          Map.entry(".*ramp.*|rg.*", "such ramps"),
          Map.entry("esummin", "least energy"),
          Map.entry(".*", "such rule"));

  private BeyondADay() {}

  static void refuse(Columns table) {
    Map<String, List<Column>> beyond = new LinkedHashMap<>();
    for (Column column :
        table.where(
            c ->
                c.unused == Unused.COMMITMENT
                    || c.unused == Unused.RAMPING
                    || c.unused == Unused.STORAGE)) {
      if (column.cells.stream().allMatch(cell -> saysNothing(column, cell))) {
        column.leave(Unused.NEUTRAL);
      } else {
        beyond.computeIfAbsent(feature(column), feature -> new ArrayList<>()).add(column);
      }
    }
    if (beyond.isEmpty()) {
      return;
    }
    List<Column> all = beyond.values().stream().flatMap(List::stream).toList();
    Question question =
        table
            .ask(
                all,
                "a day has %s",
                beyond.entrySet().stream()
                    .map(each -> "no " + each.getKey() + " (" + Text.list(each.getValue()) + ")")
                    .collect(Collectors.joining(", and ")))
            .orSetAside("To ignore " + (all.size() == 1 ? "it" : "them") + " on purpose", all);
    for (Column ramp : all) {
      if (feature(ramp).equals("such ramps") && table.with(Role.RAMPS).isEmpty()) {
        question.orUse("If " + ramp + " is the most up or down in an hour", Role.RAMP.word, ramp);
      }
    }
    throw question;
  }

  private static String feature(Column column) {
    return column.unused == Unused.STORAGE && !column.heading.key().equals("esummin")
        ? "stored energy among its units, only batteries in a table named storage"
        : BEYOND.stream()
            .filter(
                entry ->
                    (column.heading.key()
                            + (column.heading.unit().startsWith("warm") ? "warm" : ""))
                        .matches(entry.getKey()))
            .findFirst()
            .orElseThrow()
            .getValue();
  }

  private static boolean saysNothing(Column column, Sheet.Cell cell) {
    return Column.isBlank(cell)
        || column.figure(cell) == 0
        || LimitColumns.isOff(cell)
        || cell.text().matches("(?i)[+-]?inf");
  }
}
