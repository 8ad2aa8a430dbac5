package org.dispatchlab.io.internal.units;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Fault;
import org.dispatchlab.io.internal.Numerals;
import org.dispatchlab.io.internal.Sheet;

/**
 * Finds a table's header, its rows of data and the meaning of each column, and says what it found.
 */
final class Columns {
  private static final int SEARCHED_ROWS = 60;
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand )?(total|totals|sum|summe|gesamt|somme|σ|∑)\\W*");
  private static final Pattern REMARK =
      Pattern.compile("(?is)(#|%|//|\\*|(source|note|quelle)s?\\b).*");
  private static final Pattern UNIT_OF_MEASURE =
      Pattern.compile(
          "(?i)[(\\[].*[)\\]]|.*\\S/ ?[(]?(mw|kw|h|min).*|[kmg]w|p\\.?u\\.?|\\p{Sc}|rad|-|");
  static final String HOW_TO_NAME =
      "UnitTable.of(path).withColumns(\"unit\", \"pmin\", \"pmax\", \"c0\", \"c1\", \"c2\", \"e\","
          + " \"f\")";

  final Sheet sheet;
  final List<Heading> headings = new ArrayList<>();
  final List<List<Sheet.Cell>> rows = new ArrayList<>();
  final Map<Role, Integer> roles = new EnumMap<>(Role.class);
  final List<String> remarks = new ArrayList<>();

  Columns(Sheet given, Hints hints) {
    Sheet stated = hints.numerals() == null ? given : given.with(hints.numerals());
    Require.that(!given.rows().isEmpty(), "%s is empty", given.name());
    boolean sideways =
        hints.inOrder().isEmpty()
            && headerRow(stated, hints) < 0
            && headerRow(stated.transposed(), hints) >= 0;
    sheet = sideways ? stated.transposed() : stated;
    int first = hints.inOrder().isEmpty() ? readHeader(hints) : takeOrder(hints.inOrder());
    readRows(first);
  }

  static boolean hasHeader(Sheet sheet, Hints hints) {
    return headerRow(sheet, hints) >= 0 || headerRow(sheet.transposed(), hints) >= 0;
  }

  /** The row with the most known names, if it has at least two; or else -1. */
  private static int headerRow(Sheet sheet, Hints hints) {
    int best = -1;
    long most = 1;
    for (int r = 0; r < Math.min(SEARCHED_ROWS, sheet.rows().size()); r++) {
      long known =
          sheet.rows().get(r).stream()
              .limit(200)
              .map(cell -> Heading.of(cell.text()))
              .filter(
                  h ->
                      h.role().filter(role -> role != Role.NAME).isPresent()
                          || !h.letter().isEmpty()
                          || hints.byHeading().containsValue(h.text()))
              .map(Heading::key)
              .distinct()
              .count();
      if (known > most) {
        best = r;
        most = known;
      }
    }
    return best;
  }

  private int readHeader(Hints hints) {
    int header = headerRow(sheet, hints);
    Require.that(
        header >= 0,
        "%s has no header with names such as pmin and pmax. Add one, or name its %s in order, as in"
            + " %s",
        sheet.name(),
        Text.count(sheet.width(), "column"),
        HOW_TO_NAME);
    List<Sheet.Cell> names = sheet.rows().get(header);
    boolean unitsBelow =
        header + 1 < sheet.rows().size() && isRowOfUnits(sheet.rows().get(header + 1));
    for (int c = 0; c < names.size(); c++) {
      String unit =
          unitsBelow
              ? sheet.rows().get(header + 1).get(c).text().replaceAll("^[(\\[]|[)\\]]$", "")
              : "";
      // A heading that spans two rows stands in the upper one.
      String name =
          names.get(c).isEmpty()
                  && header > 0
                  && Heading.of(sheet.rows().get(header - 1).get(c).text()).role().isPresent()
              ? sheet.rows().get(header - 1).get(c).text()
              : names.get(c).text();
      headings.add(Heading.of(unit.isEmpty() || name.isEmpty() ? name : name + " (" + unit + ")"));
    }
    skipped(header);
    hints.byHeading().forEach((role, heading) -> roles.put(role, column(heading)));
    for (int c = 0; c < headings.size(); c++) {
      Role role = headings.get(c).role().orElse(null);
      if (role != null && !roles.containsValue(c) && !hints.byHeading().containsKey(role)) {
        Integer earlier = roles.putIfAbsent(role, c);
        if (earlier != null && role != Role.NAME) {
          throw sheet.fault(
              names.get(c),
              "both \"%s\" and \"%s\" could be %s. Say which with withColumn(\"%s\", heading)",
              headings.get(earlier).text(),
              headings.get(c).text(),
              role.word,
              role.word);
        }
      }
    }
    if (!roles.containsKey(Role.NAME) && headings.get(0).text().isEmpty()) {
      roles.put(Role.NAME, 0);
    }
    return header + (unitsBelow ? 2 : 1);
  }

  private static boolean isRowOfUnits(List<Sheet.Cell> row) {
    return row.stream().noneMatch(cell -> Numerals.isNumber(cell.text()))
        && row.stream().filter(cell -> !UNIT_OF_MEASURE.matcher(cell.text()).matches()).count() <= 1
        && row.stream().filter(cell -> !cell.isEmpty()).count() > 1;
  }

  private int column(String heading) {
    return IntStream.range(0, headings.size())
        .filter(c -> headings.get(c).text().equals(heading))
        .findFirst()
        .stream()
        .boxed()
        .findFirst()
        .or(
            () ->
                IntStream.range(0, headings.size())
                    .filter(c -> headings.get(c).key().equals(Heading.of(heading).key()))
                    .boxed()
                    .findFirst())
        .orElseThrow(
            () ->
                new Fault(
                    sheet.name(),
                    "no column is headed \""
                        + heading
                        + "\". It has: "
                        + headings.stream().map(Heading::text).toList()));
  }

  private int takeOrder(List<String> words) {
    Require.that(
        words.size() == sheet.width(),
        "%s has %s, but %s were named. Give \"\" for one to ignore",
        sheet.name(),
        Text.count(sheet.width(), "column"),
        words.size());
    for (int c = 0; c < words.size(); c++) {
      headings.add(new Heading("column " + (c + 1), "", ""));
      Require.that(
          words.get(c).isBlank() || roles.put(Role.stated(words.get(c)), c) == null,
          "%s is named twice",
          words.get(c));
    }
    int first = 0;
    while (first < sheet.rows().size()
        && sheet.rows().get(first).stream().filter(cell -> Numerals.isNumber(cell.text())).count()
            < 2) {
      first++;
    }
    skipped(first);
    return first;
  }

  private void skipped(int titleRows) {
    if (titleRows > 0) {
      remarks.add("skipped " + Text.count(titleRows, "row") + " above the table");
    }
  }

  private void readRows(int first) {
    for (int r = first; r < sheet.rows().size(); r++) {
      List<Sheet.Cell> row = sheet.rows().get(r);
      List<Sheet.Cell> filled = row.stream().filter(cell -> !cell.isEmpty()).toList();
      boolean remark =
          REMARK.matcher(filled.get(0).text()).matches()
              && filled.stream().noneMatch(cell -> Numerals.isNumber(cell.text()));
      boolean aside =
          IntStream.range(0, row.size()).allMatch(c -> row.get(c).isEmpty() || isUnused(c));
      if (remark || aside || (TOTAL.matcher(filled.get(0).text()).matches() && isTotal(row))) {
        remarks.add("skipped line " + filled.get(0).line() + " (" + filled.get(0).text() + ")");
        continue;
      }
      for (int c = 0; c < row.size(); c++) {
        if (!row.get(c).isEmpty() && headings.get(c).text().isEmpty() && !roles.containsValue(c)) {
          throw sheet.fault(
              row.get(c),
              "\"%s\" stands in a column with no heading. Is a decimal comma or a blank splitting a"
                  + " cell in two?",
              row.get(c).text());
        }
      }
      rows.add(row);
    }
  }

  /** A unit could be called Total. A row of totals has no pmax, or the sum of those above. */
  private boolean isTotal(List<Sheet.Cell> row) {
    if (!has(Role.MAX) || !Numerals.isNumber(cell(row, Role.MAX).text())) {
      return true;
    }
    double sum = rows.stream().mapToDouble(above -> number(above, Role.MAX, "")).sum();
    return Math.abs(number(row, Role.MAX, "") - sum) <= 0.01 * sum;
  }

  private boolean isUnused(int column) {
    Heading heading = headings.get(column);
    return !roles.containsValue(column) && !heading.text().isEmpty() && heading.letter().isEmpty();
  }

  boolean has(Role role) {
    return roles.containsKey(role);
  }

  void require(Role... needed) {
    for (Role role : needed) {
      Require.that(
          has(role),
          "%s has no column for %s among %s. Say which it is with"
              + " UnitTable.of(path).withColumn(\"%s\", heading)",
          sheet.name(),
          role.word,
          headings.stream().map(Heading::text).toList(),
          role.word);
    }
  }

  /** A row's cell; an empty one if the table has no such column. */
  Sheet.Cell cell(List<Sheet.Cell> row, Role role) {
    Integer column = roles.get(role);
    return column == null ? new Sheet.Cell("", row.get(0).line()) : row.get(column);
  }

  /** A finite number, which messages say belongs to {@code owner}. */
  double number(List<Sheet.Cell> row, Role role, String owner) {
    double value = sheet.number(cell(row, role), owner + role.word);
    if (!Double.isFinite(value)) {
      throw sheet.fault(
          cell(row, role),
          "%s%s must be a finite number, not %s",
          owner,
          role.word,
          cell(row, role).text());
    }
    return value;
  }

  /**
   * Refuses figures in units such as kW or per unit, and returns the currency if the header has
   * one.
   */
  Optional<String> checkUnits() {
    Set<String> currencies = new TreeSet<>();
    roles.forEach(
        (role, column) -> {
          Heading heading = headings.get(column);
          Require.that(
              role == Role.NAME || !heading.needsConversion(),
              "%s: column \"%s\" is in %s. Figures must be in MW, hours and radians, unscaled",
              sheet.name(),
              heading.text(),
              heading.unit());
          int power = List.of(Role.C0, Role.C1, Role.C2).indexOf(role);
          if (power >= 0 && heading.power() >= 0) {
            Require.that(
                heading.power() == power,
                "%s: column \"%s\" is taken as %s, but its unit says c%s",
                sheet.name(),
                heading.text(),
                role.word,
                heading.power());
            currencies.add(heading.currency());
          }
        });
    Require.that(
        currencies.size() <= 1,
        "%s: the cost columns are in different currencies: %s",
        sheet.name(),
        Text.list(currencies));
    return currencies.stream().findFirst();
  }

  /** The reading that was taken, in one sentence. */
  String describe() {
    List<String> parts = new ArrayList<>();
    parts.add(
        roles.entrySet().stream()
            .map(
                entry ->
                    entry.getKey().word + " = \"" + headings.get(entry.getValue()).text() + "\"")
            .collect(Collectors.joining(", ")));
    List<String> unused =
        IntStream.range(0, headings.size())
            .filter(c -> !roles.containsValue(c) && !headings.get(c).text().isEmpty())
            .mapToObj(c -> "\"" + headings.get(c).text() + "\"")
            .toList();
    if (!unused.isEmpty()) {
      parts.add("NOT used: " + String.join(", ", unused));
    }
    parts.addAll(remarks);
    return Text.format(
            "Read %s (%s%s): %s.",
            sheet.name(),
            sheet.format(),
            sheet.numerals().decimalComma() ? ", decimal comma" : "",
            String.join("; ", parts))
        .replaceAll("\\s+", " ");
  }
}
