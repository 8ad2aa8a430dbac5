package org.dispatchlab.io.internal.day;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Numerals;
import org.dispatchlab.io.internal.Sheet;
import org.dispatchlab.io.internal.units.Column;
import org.dispatchlab.io.internal.units.Heading;

/**
 * One quantity over time, whether its table has it in a column or in a row.
 *
 * @param label what a call names it by: its heading, or its position where that is not enough
 * @param title its heading as written; empty if it has none
 */
record Series(Sheet sheet, String label, String title, Heading heading, List<Sheet.Cell> cells) {
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?is)(grand )?(totals?|sum|average|mean|peak|max|min)\\b.*|(#"
              + " |//|(source|note)s?\\b).*");
  private static final int SEARCHED_ROWS = 60;
  private static final Comparator<List<Sheet.Cell>> AS_HEADER =
      Comparator.<List<Sheet.Cell>>comparingLong(
              row -> filled(row) + (row.get(0).isEmpty() ? 1 : 0))
          .thenComparingLong(Series::words)
          .thenComparing(row -> firstText(row).matches("(?i)(demand|load)\\W*([kmg]w\\W*)?"));

  /**
   * A table's series. They run across it if it is wider than long, or each row has a label, and no
   * row is of headings.
   */
  static List<Series> in(Sheet sheet, List<String> remarks) {
    List<List<Sheet.Cell>> rows = sheet.rows();
    boolean across =
        (sheet.width() > rows.size()
                || (sheet.width() > 2 && rows.stream().allMatch(row -> isWord(row.get(0)))))
            && rows.stream().noneMatch(row -> 2 * words(row) > Math.max(2, row.size()));
    if (!across) {
      return down(sheet, remarks, word -> false);
    }
    int titles = (int) rows.stream().takeWhile(row -> words(row) == filled(row)).count();
    return down(
        sheet.withRows(rows.subList(Math.min(titles, rows.size() - 1), rows.size())).transposed(),
        remarks,
        word -> false);
  }

  /**
   * The series of a table that has one in each column.
   *
   * @param isName whether a word such as "Peak" is a name, and so marks no row of totals
   */
  static List<Series> down(Sheet sheet, List<String> remarks, Predicate<String> isName) {
    List<List<Sheet.Cell>> rows = new ArrayList<>(sheet.rows());
    Require.that(!rows.isEmpty(), "%s is empty", sheet.name());
    Predicate<String> isSummary = SUMMARY.asMatchPredicate().and(isName.negate());
    while (rows.size() > 2 && isSummary.test(firstText(rows.get(rows.size() - 1)))) {
      remarks.add("skipped \"" + firstText(rows.remove(rows.size() - 1)) + "\"");
    }
    List<Sheet.Cell> usual = rows.get(Math.max(rows.size() / 2, rows.size() - 1 - rows.size() / 4));
    int above =
        (int) rows.stream().limit(SEARCHED_ROWS).takeWhile(row -> isAbove(row, usual)).count();
    Require.that(above < rows.size(), "%s has no figures", sheet.name());
    // Of rows that look alike the first is the header, so that a spoilt figure is never skipped.
    int header = -1;
    for (int r = 0; r < above; r++) {
      header = header < 0 || AS_HEADER.compare(rows.get(r), rows.get(header)) > 0 ? r : header;
    }
    boolean unitsBelow = header >= 0 && header + 2 < rows.size() && isUnits(rows.get(header + 1));
    int first = header + (unitsBelow ? 2 : 1);
    if (header > 0) {
      remarks.add("skipped " + Text.count(header, "row") + " above the table");
    }
    List<String> titles = new ArrayList<>();
    for (int c = 0; c < sheet.width(); c++) {
      String unit =
          unitsBelow ? rows.get(header + 1).get(c).text().replaceAll("[()\\[\\]-]", "") : "";
      String name = header < 0 ? "" : rows.get(header).get(c).name();
      titles.add(unit.isEmpty() ? name : (name + " (" + unit + ")").strip());
    }
    return stacked(sheet, titles, rows.subList(first, rows.size()));
  }

  /** Papers print a day in blocks side by side: hour, load, hour, load. */
  private static List<Series> stacked(
      Sheet sheet, List<String> titles, List<List<Sheet.Cell>> rows) {
    int again = titles.subList(1, titles.size()).indexOf(titles.get(0)) + 1;
    boolean blocks =
        again > 1
            && !titles.get(0).isEmpty()
            && titles.size() % again == 0
            && titles
                .subList(again, titles.size())
                .equals(titles.subList(0, titles.size() - again));
    int width = blocks ? again : titles.size();
    List<List<Sheet.Cell>> all = new ArrayList<>();
    for (int c = 0; c < titles.size(); c += width) {
      for (List<Sheet.Cell> row : rows) {
        all.add(row.subList(c, c + width));
      }
    }
    all.removeIf(row -> filled(row) == 0);
    return IntStream.range(0, width)
        .mapToObj(
            c -> {
              String title = titles.get(c);
              boolean unique = Collections.frequency(titles.subList(0, width), title) == 1;
              return new Series(
                  sheet,
                  unique && !title.isEmpty() ? title : "column " + (c + 1),
                  title,
                  Heading.of(title),
                  all.stream().map(row -> row.get(c)).toList());
            })
        .filter(each -> !each.title.isEmpty() || filled(each.cells) > 0)
        .toList();
  }

  /** Whether a row has a word, or an empty corner, where the rows of data have a figure. */
  private static boolean isAbove(List<Sheet.Cell> row, List<Sheet.Cell> usual) {
    return words(row) == filled(row)
        || (row.get(0).isEmpty() && isValue(usual.get(0).text()))
        || IntStream.range(0, row.size())
            .anyMatch(
                c ->
                    isWord(row.get(c))
                        && !Character.isDigit(row.get(c).text().charAt(0))
                        && isValue(usual.get(c).text()));
  }

  private static boolean isUnits(List<Sheet.Cell> row) {
    return (row.size() > 1 || words(row) > 0)
        && row.stream()
            .allMatch(cell -> cell.text().matches("(?i)[(\\[]\\D.*|[kmg]wh?|p\\.?u\\.?|%|h|-|"));
  }

  static boolean isValue(String text) {
    return Numerals.isNumber(text.replace("%", "")) || Stamp.isTime(text);
  }

  private static boolean isWord(Sheet.Cell cell) {
    return !Column.isBlank(cell) && !isValue(cell.text());
  }

  private static long words(List<Sheet.Cell> row) {
    return row.stream().filter(Series::isWord).count();
  }

  private static long filled(List<Sheet.Cell> row) {
    return row.stream().filter(cell -> !cell.isEmpty()).count();
  }

  private static String firstText(List<Sheet.Cell> row) {
    return row.stream()
        .map(Sheet.Cell::text)
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse("");
  }

  String key() {
    return heading().key();
  }

  Series with(List<Sheet.Cell> some) {
    return new Series(sheet, label, title, heading, some);
  }

  /** Whether most of the first cells pass a test. */
  boolean isMostly(Predicate<String> test) {
    List<Sheet.Cell> sample = cells.subList(0, Math.min(cells.size(), SEARCHED_ROWS));
    return 2 * sample.stream().map(Sheet.Cell::text).filter(test).count() > sample.size();
  }

  /** Each cell's figure, or the number in its label; NaN where there is none that is certain. */
  double[] figures() {
    return cells.stream().mapToDouble(this::figure).toArray();
  }

  private double figure(Sheet.Cell cell) {
    String text = cell.text().replace("%", "");
    try {
      return Numerals.isNumber(text) ? sheet.numerals().parse(text) : Stamp.hourIn(text);
    } catch (IllegalArgumentException eitherMark) {
      return Double.NaN;
    }
  }

  /** Whether it counts its rows from 0 or 1. */
  boolean isNumbering() {
    double[] figures = figures();
    return (figures[0] == 0 || figures[0] == 1)
        && IntStream.range(0, figures.length).allMatch(r -> figures[r] == figures[0] + r);
  }

  @Override
  public String toString() {
    return "\"" + label + "\"";
  }
}
