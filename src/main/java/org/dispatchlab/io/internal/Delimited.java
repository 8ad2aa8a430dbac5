package org.dispatchlab.io.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;

/** Splits text into cells, finding out what separates them. */
public final class Delimited {
  private static final String SEPARATORS = "\t;,|";
  private static final List<String> SEPARATOR_NAMES =
      List.of("tabs", "semicolons", "commas", "bars");
  private static final int SAMPLED_ROWS = 200;

  /** Code fences, a Markdown table's rule, and the line that tells Excel the separator. */
  private static final Pattern DECORATION =
      Pattern.compile("(?im)^(```.*+|[ |:+]*+[-=]{3}[-=|:+ ]*+|\"?sep=.\"?[ \\t;,]*+)$");

  private Delimited() {}

  /** A table of numbers: the separator is the one that sets the most numbers free. */
  public static Sheet ofNumbers(Source source) {
    return read(source, Numerals::isNumber, true);
  }

  /**
   * A table in one of the project's layouts: the separator is the one that sets its headings free.
   */
  public static Sheet ofLayout(Source source, Collection<String> headings) {
    return read(source, cell -> headings.contains(Layout.key(cell)), false);
  }

  private static Sheet read(Source source, Predicate<String> telling, boolean spacesMaySeparate) {
    String text = DECORATION.matcher(source.text()).replaceAll("");
    int best = SEPARATORS.indexOf(',');
    long bestScore = 0;
    for (int s = 0; s < SEPARATORS.length(); s++) {
      long score = score(split(source, text, SEPARATORS.charAt(s), SAMPLED_ROWS), telling);
      if (score > bestScore) {
        best = s;
        bestScore = score;
      }
    }
    String encoding = source.isGuessed() ? Sheet.GUESSED_ENCODING : source.charset().name();
    if (spacesMaySeparate && bestScore < 2) {
      String tabbed = text.replaceAll("(?m)^\\h++", "").replaceAll("\\h++(?![(\\[])", "\t");
      if (score(split(source, tabbed, '\t', SAMPLED_ROWS), telling) > Math.max(1, bestScore)) {
        return Sheet.of(
            source.name(),
            encoding + ", spaces",
            split(source, tabbed, '\t', Integer.MAX_VALUE),
            true);
      }
    }
    char separator = SEPARATORS.charAt(best);
    return Sheet.of(
        source.name(),
        encoding + ", " + SEPARATOR_NAMES.get(best),
        split(source, text, separator, Integer.MAX_VALUE),
        separator != ';');
  }

  /** How many telling cells the best row has. */
  private static long score(List<List<Sheet.Cell>> rows, Predicate<String> telling) {
    return rows.stream()
        .filter(row -> row.size() > 1)
        .mapToLong(row -> row.stream().filter(cell -> telling.test(cell.text())).count())
        .max()
        .orElse(0);
  }

  private static List<List<Sheet.Cell>> split(
      Source source, String text, char separator, int mostRows) {
    List<List<Sheet.Cell>> rows = new ArrayList<>();
    long cells = 0;
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder()
            .fieldSeparator(separator)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(true)
            .ofCsvRecord(text)) {
      for (Iterator<CsvRecord> records = reader.iterator();
          rows.size() < mostRows && records.hasNext(); ) {
        CsvRecord record = records.next();
        cells += record.getFieldCount();
        Require.that(
            cells <= Sheet.MOST_CELLS,
            "%s has more than the limit of %s",
            source.name(),
            Text.count(Sheet.MOST_CELLS, "cell"));
        rows.add(
            record.getFields().stream()
                .map(field -> new Sheet.Cell(clean(field), (int) record.getStartingLineNumber()))
                .toList());
      }
    } catch (CsvParseException | IOException e) {
      if (mostRows == SAMPLED_ROWS) {
        return rows; // With the wrong separator, quotes turn up in the middle of cells.
      }
      throw source.fault(
          rows.size() + 1,
          "cannot be split into cells: %s",
          String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage()));
    }
    return rows;
  }

  static String clean(String field) {
    return Csv.unguard(
        Normalizer.normalize(field, Normalizer.Form.NFC)
            .replace('\u00A0', ' ')
            .replace("\u200B", "")
            .strip());
  }
}
