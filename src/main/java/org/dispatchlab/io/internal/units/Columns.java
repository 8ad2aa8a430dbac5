package org.dispatchlab.io.internal.units;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Sheet;

/** A table's columns and rows, with the remarks that reading it has called for. */
final class Columns {
  private static final List<String> SAVED_KEYS =
      UnitFiles.COLUMNS.stream().map(name -> Heading.of(name).key()).toList();

  final Sheet sheet;
  final Hints hints;
  final List<Column> all = new ArrayList<>();
  final List<String> remarks = new ArrayList<>();
  final boolean hasHeader;

  /** Whether this is a saved unit table, whose text is exact and whose formulas have points. */
  final boolean saved;

  List<List<Sheet.Cell>> rows;

  Columns(Sheet given, Hints hints) {
    Header header = Header.of(given, hints);
    this.hints = hints;
    sheet = header.sheet();
    hasHeader = header.isFound();
    if (header.titleRows() > 0) {
      remarks.add("skipped " + Text.count(header.titleRows(), "row") + " above the table");
    }
    rows = Rows.firstBlock(sheet.rows().subList(header.firstRow(), sheet.rows().size()), remarks);
    Map<String, Long> uses =
        header.headings().stream()
            .collect(Collectors.groupingBy(Heading::text, Collectors.counting()));
    int width =
        rows.isEmpty() || hasHeader || hints.inOrder.size() == sheet.width()
            ? sheet.width()
            : rows.stream().mapToInt(Rows::width).max().orElseThrow();
    for (int c = 0; c < width; c++) {
      Heading heading = header.headings().get(c);
      boolean unique = !heading.text().isEmpty() && uses.getOrDefault(heading.text(), 0L) == 1;
      all.add(
          new Column(
              c,
              heading,
              unique ? heading.text() : "column " + (c + 1),
              cells(rows, c),
              sheet.numerals()));
    }
    saved = keys().containsAll(SAVED_KEYS);
  }

  private static List<Sheet.Cell> cells(List<List<Sheet.Cell>> rows, int column) {
    return rows.stream().map(row -> row.get(column)).toList();
  }

  void keep(List<List<Sheet.Cell>> kept) {
    rows = kept;
    all.forEach(column -> column.cells = cells(kept, column.index));
  }

  Set<String> keys() {
    return all.stream().map(column -> column.heading.key()).collect(Collectors.toSet());
  }

  List<Column> where(Predicate<Column> test) {
    return all.stream().filter(test).toList();
  }

  /** The columns with any of these roles, from the left. */
  List<Column> with(List<Role> roles) {
    return where(column -> column.role != null && roles.contains(column.role));
  }

  List<Column> with(Role... roles) {
    return with(List.of(roles));
  }

  Optional<Column> find(Role role) {
    return all.stream().filter(column -> column.role == role).findFirst();
  }

  Column get(Role role) {
    return find(role).orElseThrow();
  }

  boolean has(Role... roles) {
    return !with(roles).isEmpty();
  }

  /** Whether fuel has a price, in a column or from the user. */
  boolean pricesFuel() {
    return has(Role.FUEL_PRICE) || !hints.prices.isEmpty();
  }

  /** Whether the costs are curves, as in the literature, and not a tool's or a market's figures. */
  boolean isCurved() {
    return has(Role.C2)
        || with(Role.FORMULA).stream().anyMatch(Column::hasFormulas)
        || where(column -> !column.heading.letter().isEmpty()).size() >= 3;
  }

  /** A row's cell; an empty one if the table has no such column. */
  Sheet.Cell cell(List<Sheet.Cell> row, Role role) {
    return find(role)
        .map(column -> row.get(column.index))
        .orElseGet(() -> new Sheet.Cell("", row.get(0).line()));
  }

  Question ask(List<Column> about, String cause, Object... arguments) {
    return new Question(sheet.name() + ": " + Text.format(cause, arguments), about);
  }

  Question ask(Column about, Sheet.Cell cell, String cause, Object... arguments) {
    return new Question(sheet.place(cell) + ": " + Text.format(cause, arguments), List.of(about));
  }

  /** Where the table is from, and how it was decoded. */
  String source() {
    return Text.format(
        "%s (%s%s)",
        sheet.name(), sheet.format(), sheet.numerals().decimalComma() ? ", decimal comma" : "");
  }

  /** The reading that was taken, in one sentence. */
  String describe() {
    List<String> parts = new ArrayList<>();
    parts.add(
        where(column -> column.role != null).stream()
            .sorted(Comparator.comparing(column -> Objects.requireNonNull(column.role)))
            .map(column -> column.word() + " = " + column)
            .collect(Collectors.joining(", ")));
    Map<String, List<String>> unused = new TreeMap<>();
    for (Column column : where(column -> column.role == null && !column.heading.text().isEmpty())) {
      Unused why = column.unused;
      boolean plain = why == null || why == Unused.LABEL || why == Unused.UNKNOWN;
      unused
          .computeIfAbsent(
              plain
                  ? ""
                  : ", since "
                      + Objects.requireNonNull(why)
                          .reason
                          .replace("one period", hints.forDay ? "a day" : "one period"),
              reason -> new ArrayList<>())
          .add(column.toString());
    }
    unused.forEach(
        (reason, labels) -> parts.add("NOT used: " + String.join(", ", labels) + reason));
    parts.addAll(remarks);
    return ("Read " + source() + ": " + String.join("; ", parts) + ".").replaceAll("\\s+", " ");
  }
}
