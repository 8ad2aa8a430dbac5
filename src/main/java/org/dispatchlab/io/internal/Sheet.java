package org.dispatchlab.io.internal;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dispatchlab.internal.Text;

/**
 * A table as rows of text cells, all of one width, with no empty row or column.
 *
 * @param name what messages call it
 * @param format how it was decoded, for the user to see
 * @param hadEmptyColumn whether one was dropped from between two others
 */
public record Sheet(
    String name, String format, List<List<Cell>> rows, Numerals numerals, boolean hadEmptyColumn) {
  public static final String GUESSED_ENCODING = "taken as windows-1252";

  /** Begins the text of a workbook's cell whose formula was never worked out. */
  public static final String NO_VALUE = "no value in cell ";

  /**
   * A cell, with the line of the file or the row of the workbook that it stands on.
   *
   * @param text what it says, with odd blanks and accents made plain
   * @param field the characters in the file
   * @param isPadding whether its row ended before it
   */
  public record Cell(String text, int line, String field, boolean isPadding) {
    public Cell(String text, int line) {
      this(text, line, text, false);
    }

    static Cell of(String field, int line) {
      return new Cell(Csv.unguard(clean(field)), line, field, false);
    }

    public static String clean(String field) {
      return Normalizer.normalize(field, Normalizer.Form.NFC)
          .replace("\r\n", "\n")
          .replace('\r', '\n')
          .replace('\u00A0', ' ')
          .replace("\u200B", "")
          .replace("\uFEFF", "")
          .replace("\u001A", "")
          .strip();
    }

    /** The very text that was saved. */
    String written() {
      return Csv.unguard(field);
    }

    /** The same for a name, which has no plain blanks around it. */
    public String name() {
      return Csv.unguard(field.strip());
    }

    public boolean isEmpty() {
      return text.isEmpty();
    }
  }

  public static Sheet of(
      String name, String format, List<List<Cell>> ragged, boolean pointIsUsual) {
    List<List<Cell>> filled =
        ragged.stream().filter(row -> !row.stream().allMatch(Cell::isEmpty)).toList();
    int width = filled.stream().mapToInt(List::size).max().orElse(0);
    Memory.requireTable(name, filled.size(), (long) width * filled.size(), 0);
    int[] used =
        IntStream.range(0, width)
            .filter(c -> filled.stream().anyMatch(row -> c < row.size() && !row.get(c).isEmpty()))
            .toArray();
    List<List<Cell>> rows =
        filled.stream()
            .map(
                row ->
                    Arrays.stream(used)
                        .mapToObj(
                            c ->
                                c < row.size()
                                    ? row.get(c)
                                    : new Cell("", row.get(0).line, "", true))
                        .toList())
            .toList();
    return new Sheet(
        name,
        format,
        rows,
        Numerals.of(rows.stream().flatMap(List::stream).map(Cell::text), pointIsUsual),
        used.length > 0 && used[used.length - 1] - used[0] >= used.length);
  }

  /** The text for a cell that is a number already, spelt so that no convention can misread it. */
  public static String numeric(double value) {
    String text = Text.exact(value);
    return text.matches("-?[1-9]\\d{0,2}\\.\\d{3}") ? text + "0" : text;
  }

  public int width() {
    return rows.isEmpty() ? 0 : rows.get(0).size();
  }

  public Sheet transposed() {
    return new Sheet(
        name,
        format + ", units as columns",
        IntStream.range(0, width())
            .mapToObj(c -> rows.stream().map(row -> row.get(c)).toList())
            .toList(),
        numerals,
        hadEmptyColumn);
  }

  /** The same with a stated decimal mark; an empty one leaves it to the cells. */
  public Sheet withMark(String mark) {
    return mark.isEmpty()
        ? this
        : new Sheet(name, format, rows, Numerals.withMark(mark.charAt(0)), hadEmptyColumn);
  }

  /** Whether a cell is empty or a dash, and not lost from a line of text that ends too soon. */
  public boolean isLeftEmpty(Cell cell) {
    return cell.text.matches("[-–—]?") && (!cell.isPadding || format.startsWith("xlsx"));
  }

  public Sheet withRows(List<List<Cell>> others) {
    return new Sheet(name, format, others, numerals, hadEmptyColumn);
  }

  public String place(Cell cell) {
    return name + ", line " + cell.line;
  }

  public Fault fault(Cell cell, String cause, Object... arguments) {
    return new Fault(place(cell), Text.format(cause, arguments));
  }

  /** The number in a cell, which messages call {@code what}. */
  public double number(Cell cell, String what) {
    if (cell.isEmpty()) {
      throw fault(cell, "%s is missing", what);
    }
    if (cell.text.startsWith(NO_VALUE)) {
      throw fault(
          cell,
          "%s has %s. A spreadsheet works a formula out when it opens and saves the file",
          what,
          cell.text);
    }
    return Fault.at(() -> place(cell) + ": " + what, () -> numerals.parse(cell.text));
  }
}
