package org.dispatchlab.io.internal.units;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dispatchlab.internal.Require;
import org.dispatchlab.io.internal.Numerals;
import org.dispatchlab.io.internal.Sheet;

/**
 * Where a table's header is, and what it says.
 *
 * @param sheet the table with its units as rows
 * @param titleRows how many rows stand above it
 * @param firstRow the first row below it
 * @param isFound whether it has names; if not, the columns are known by position
 */
record Header(Sheet sheet, List<Heading> headings, int titleRows, int firstRow, boolean isFound) {
  private static final int SEARCHED_ROWS = 60;
  private static final int SEARCHED_COLUMNS = 200;
  private static final Pattern UNIT_OF_MEASURE =
      Pattern.compile(
          "(?i)[(\\[].*[)\\]]|.*\\S/"
              + " ?[(]?(mw|kw|h|min|mm?btu|gj|t).*|[kmg]w|p\\.?u\\.?|\\p{Sc}|rad|%|h|-|");

  static Header of(Sheet given, Hints hints) {
    Require.that(!given.rows().isEmpty(), "%s is empty", given.name());
    Sheet sheet = given.withMark(hints.decimalMark);
    return (hints.inOrder.isEmpty() ? find(sheet, hints) : Optional.<Header>empty())
        .orElseGet(() -> numbered(sheet));
  }

  /** Whether two headings of cost or limits stand in a row or a column. */
  static boolean isIn(Sheet sheet, Hints hints) {
    return Stream.of(sheet, sheet.transposed())
        .anyMatch(s -> bestRow(s, h -> isKnown(h, hints)) >= 0);
  }

  private static Optional<Header> find(Sheet sheet, Hints hints) {
    Predicate<Heading> known = heading -> isKnown(heading, hints);
    int row = bestRow(sheet, known);
    if (row >= 0 && hasWords(sheet, row, hints)) {
      return Optional.of(at(sheet, row));
    }
    // Letters alone may be the names of units, whether those stand as rows or as columns.
    Sheet turned = sheet.transposed();
    int column = bestRow(turned, known);
    int likely =
        row >= 0
            ? row
            : bestRow(
                sheet,
                h -> known.test(h) || Vocabulary.role(h).isPresent() || Doubts.hasTellingWord(h));
    boolean inRow = row >= 0 || (likely >= 0 && numbers(sheet.rows().get(likely)) == 0);
    if (column >= 0 && (!inRow || hasWords(turned, column, hints))) {
      return Optional.of(at(turned, column));
    }
    return inRow ? Optional.of(at(sheet, likely)) : Optional.empty();
  }

  private static boolean isKnown(Heading heading, Hints hints) {
    return hints.byHeading.containsKey(heading.text())
        || !heading.letter().isEmpty()
        || (!heading.key().isEmpty()
            && Vocabulary.role(heading).filter(role -> role != Role.NAME).isPresent());
  }

  private static boolean hasWords(Sheet sheet, int row, Hints hints) {
    return headings(sheet.rows().get(row)).anyMatch(h -> h.letter().isEmpty() && isKnown(h, hints));
  }

  private static Stream<Heading> headings(List<Sheet.Cell> row) {
    return row.stream()
        .limit(SEARCHED_COLUMNS)
        .filter(cell -> !cell.isEmpty() && !Numerals.isNumber(cell.text()))
        .map(cell -> Heading.of(cell.text()));
  }

  /** The row with the most such headings, if it has at least two; or else -1. */
  private static int bestRow(Sheet sheet, Predicate<Heading> telling) {
    int best = -1;
    long most = 1;
    for (int r = 0; r < Math.min(SEARCHED_ROWS, sheet.rows().size()); r++) {
      long known =
          headings(sheet.rows().get(r))
              .filter(telling)
              .map(h -> h.key().isEmpty() ? h.unit() : h.key())
              .distinct()
              .count();
      if (known > most) {
        best = r;
        most = known;
      }
    }
    return best;
  }

  private static Header at(Sheet sheet, int header) {
    List<Heading> headings = new ArrayList<>();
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
                  && Vocabulary.role(Heading.of(sheet.rows().get(header - 1).get(c).text()))
                      .isPresent()
              ? sheet.rows().get(header - 1).get(c).text()
              : names.get(c).text();
      boolean addsNothing =
          unit.matches("-?") || name.isEmpty() || Heading.of(name).unit().equals(unit);
      headings.add(Heading.of(addsNothing ? name : name + " (" + unit + ")"));
    }
    return new Header(sheet, headings, header, header + (unitsBelow ? 2 : 1), true);
  }

  private static boolean isRowOfUnits(List<Sheet.Cell> row) {
    return numbers(row) == 0
        && row.stream().filter(cell -> !UNIT_OF_MEASURE.matcher(cell.text()).matches()).count() <= 1
        && row.stream().filter(cell -> !cell.isEmpty()).count() > 1;
  }

  /** The data begin at the first row with two numbers, or if none has two, with one. */
  private static Header numbered(Sheet sheet) {
    int first =
        IntStream.of(2, 1)
            .flatMap(
                least ->
                    IntStream.range(0, sheet.rows().size())
                        .filter(r -> numbers(sheet.rows().get(r)) >= least)
                        .limit(1))
            .findFirst()
            .orElse(sheet.rows().size());
    List<Heading> headings =
        IntStream.rangeClosed(1, sheet.width())
            .mapToObj(c -> new Heading("column " + c, "column" + c, "", ""))
            .toList();
    return new Header(sheet, headings, first, first, false);
  }

  private static long numbers(List<Sheet.Cell> row) {
    return row.stream().filter(cell -> Numerals.isNumber(cell.text())).count();
  }
}
