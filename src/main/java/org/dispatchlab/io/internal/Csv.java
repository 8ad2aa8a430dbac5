package org.dispatchlab.io.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import org.dispatchlab.internal.Text;

/** Builds CSV text in which numbers keep every digit and text is never taken for a formula. */
public final class Csv {
  /** A spreadsheet runs a cell that starts with one of these. The apostrophe guards itself too. */
  private static final String RISKY = "=+-@\t\r'";

  private final StringWriter text = new StringWriter();
  private final CsvWriter writer =
      CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(text);

  public Csv row(Object... cells) {
    return row(Arrays.asList(cells));
  }

  public Csv row(List<?> cells) {
    writer.writeRecord(cells.stream().map(Csv::cell).toList());
    return this;
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      return number.isNaN() ? "" : Text.exact(number);
    }

    String cell = value.toString();
    return value instanceof String && isRisky(cell.stripLeading()) ? "'" + cell : cell;
  }

  /** Takes off the guard that writing put on. */
  static String unguard(String cell) {
    return cell.startsWith("'") && isRisky(cell.substring(1).stripLeading())
        ? cell.substring(1)
        : cell;
  }

  private static boolean isRisky(String cell) {
    return !cell.isEmpty() && RISKY.indexOf(cell.charAt(0)) >= 0;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
