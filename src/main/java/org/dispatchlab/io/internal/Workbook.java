package org.dispatchlab.io.internal;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;

/** Reads the sheets of an xlsx file. A formula gives the value that was saved with it. */
public final class Workbook {
  private static final long MOST_UNPACKED_BYTES = (4L * Source.MOST_MEGABYTES) << 20;

  private Workbook() {}

  /** Every sheet that has cells, by its name in lower case. */
  public static Map<String, Sheet> read(Source source) {
    Map<String, Sheet> sheets = new LinkedHashMap<>();
    try {
      requireSmall(source);
      try (ReadableWorkbook book = new ReadableWorkbook(source.open())) {
        for (org.dhatim.fastexcel.reader.Sheet tab : book.getSheets().toList()) {
          try (Stream<Row> rows = tab.openStream()) {
            Sheet sheet =
                Sheet.of(
                    source.name() + ", sheet " + tab.getName(),
                    "xlsx",
                    rows.map(Workbook::cells).filter(row -> !row.isEmpty()).toList(),
                    true);
            if (!sheet.rows().isEmpty()) {
              sheets.put(tab.getName().strip().toLowerCase(Locale.ROOT), sheet);
            }
          }
        }
      }
    } catch (IOException | RuntimeException e) {
      throw new Fault(source.name(), "not a readable xlsx workbook (" + e.getMessage() + ")");
    }
    Require.that(!sheets.isEmpty(), "%s is empty", source.name());
    return sheets;
  }

  /** The table of a file that holds just one, as text or as a workbook. */
  public static Sheet only(Source source) {
    if (!source.isZip()) {
      return Delimited.ofNumbers(source);
    }
    Map<String, Sheet> sheets = read(source);
    Require.that(
        sheets.size() == 1,
        "%s has several sheets (%s), where one was expected",
        source.name(),
        Text.list(sheets.keySet()));
    return sheets.values().iterator().next();
  }

  private static void requireSmall(Source source) throws IOException {
    try (var zip = new ZipArchiveInputStream(source.open(), "UTF-8", true, true)) {
      long left = MOST_UNPACKED_BYTES;
      while (zip.getNextEntry() != null) {
        left -= zip.skip(left);
        Require.that(
            left > 0, "it unpacks to more than the limit of %s MB", MOST_UNPACKED_BYTES >> 20);
      }
    }
  }

  private static List<Sheet.Cell> cells(Row row) {
    List<Sheet.Cell> cells = new ArrayList<>();
    for (int c = 0; c < row.getCellCount(); c++) {
      String text =
          row.getOptionalCell(c)
              .map(
                  cell ->
                      cell.getValue() instanceof BigDecimal number
                          ? Sheet.numeric(number.doubleValue())
                          : Delimited.clean(cell.getText()))
              .orElse("");
      cells.add(new Sheet.Cell(text, row.getRowNum()));
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }
}
