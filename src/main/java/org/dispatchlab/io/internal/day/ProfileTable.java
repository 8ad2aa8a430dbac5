package org.dispatchlab.io.internal.day;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Numerals;
import org.dispatchlab.io.internal.Sheet;
import org.dispatchlab.io.internal.units.Measure;
import org.dispatchlab.io.internal.units.ProfileHints;
import org.dispatchlab.io.internal.units.Question;

/** One table of a load profile: its series, their units, and their figures hour by hour. */
final class ProfileTable {
  /** What follows a renewable's name in a saved heading. */
  static final String MW = " (MW)";

  /** A share or a multiple, beside which any MW in the heading is a size and not the unit. */
  private static final Pattern SCALED =
      Pattern.compile("(?i)(%|p\\.?u\\b|per ?(cent|unit)).*|.*\\d ?[kmg]wh?");

  final List<Series> series;
  final Set<String> remarks = new LinkedHashSet<>();

  /** Whether the first series numbers the rows, whatever its heading. */
  final boolean hasIndex;

  private final Sheet sheet;
  private final ProfileHints hints;

  ProfileTable(Sheet given, ProfileHints hints) {
    this.hints = hints;
    sheet = given.withMark(hints.decimalMark());
    List<String> skipped = new ArrayList<>();
    List<Series> all = Series.in(unrolled(sheet), skipped);
    remarks.addAll(skipped);
    int rows = all.get(0).cells().size();
    Series first = all.get(0);
    hasIndex =
        all.size() > 1
            && first.isMostly(text -> text.matches("\\d{1,6}(\\.0+)?"))
            && (first.title().isEmpty() || first.isNumbering())
            && first.figures()[0] <= 1;
    if (hints.lastRow() > rows) {
      throw ask("there are %s rows of figures, and no row %s", rows, hints.lastRow())
          .orProfile(
              "To read to the end",
              said -> said.withRows(hints.firstRow() > rows ? 1 : hints.firstRow(), rows));
    }
    series =
        hints.firstRow() == 0
            ? all
            : all.stream()
                .map(each -> each.with(each.cells().subList(hints.firstRow() - 1, hints.lastRow())))
                .toList();
    if (rows() < rows) {
      remarks.add(Text.format("only rows %s to %s of %s", hints.firstRow(), hints.lastRow(), rows));
    }
  }

  /** Utilities give a row to each date, and a column to each of its hours. */
  private static Sheet unrolled(Sheet sheet) {
    List<List<Sheet.Cell>> rows = sheet.rows();
    if (rows.size() < 2
        || sheet.width() < 25
        || !rows.get(0).get(0).text().matches("(?i)date|day|datum|fecha")
        || !Series.isValue(rows.get(1).get(0).text())
        || !rows.get(0).stream().skip(1).allMatch(cell -> Series.isValue(cell.text()))) {
      return sheet;
    }
    List<List<Sheet.Cell>> flat = new ArrayList<>();
    flat.add(
        Stream.of("date", sheet.width() == 25 ? "hour" : "step", "demand")
            .map(heading -> new Sheet.Cell(heading, rows.get(0).get(0).line()))
            .toList());
    for (List<Sheet.Cell> row : rows.subList(1, rows.size())) {
      for (int c = 1; c < row.size(); c++) {
        flat.add(
            List.of(
                row.get(0),
                new Sheet.Cell(rows.get(0).get(c).text(), row.get(0).line()),
                row.get(c)));
      }
    }
    return sheet.withRows(flat);
  }

  int rows() {
    return series.get(0).cells().size();
  }

  Question ask(String cause, Object... arguments) {
    return new Question(sheet.name() + ": " + Text.format(cause, arguments));
  }

  boolean has(String heading) {
    return series.stream().anyMatch(each -> isCalled(each, heading));
  }

  private boolean isCalled(Series one, String heading) {
    return one.label().equalsIgnoreCase(heading.strip())
        || heading.equals("column " + (series.indexOf(one) + 1));
  }

  private Optional<String> words(Series one) {
    return hints.meanings().entrySet().stream()
        .filter(said -> isCalled(one, said.getKey()))
        .map(Map.Entry::getValue)
        .reduce((earlier, later) -> later);
  }

  /** The meaning that the user gave a series; "" if it was set aside. */
  Optional<String> stated(Series one) {
    return words(one).map(words -> words.replaceFirst(" ?\\(.*", "").toLowerCase(Locale.ROOT));
  }

  boolean states(String meaning) {
    return series.stream().anyMatch(each -> stated(each).equals(Optional.of(meaning)));
  }

  private String unit(Series one) {
    String own = one.heading().unit().replaceFirst("[)\\]].*", "");
    Optional<String> stated = words(one).filter(words -> words.contains("("));
    if (stated.isPresent()) {
      return stated.get().replaceAll("^[^(]*\\(|\\)$", "").strip();
    } else if (one.title().endsWith(MW)) {
      return "MW";
    } else if (SCALED.matcher(own).matches()) {
      return own;
    } else if (one.isMostly(text -> text.endsWith("%"))) {
      return "%";
    }
    return one.heading().words().matches(".*\\bmw\\b.*") ? "MW" : inWords(one).orElse(own);
  }

  /** A unit in the middle of a heading, as in Load_kW_z1. */
  private static Optional<String> inWords(Series one) {
    return Arrays.stream(one.title().split("[^\\p{L}/^\\d]+"))
        .filter(word -> word.matches("(?i)[kmg]wh?") && !one.title().matches(".*(10|000).*"))
        .findFirst();
  }

  Measure measure(Series one) {
    return words(one).filter(words -> words.contains("(")).isPresent()
        ? Measure.stated(unit(one))
        : Measure.of(unit(one));
  }

  boolean hasNoUnit(Series one) {
    return unit(one).isEmpty();
  }

  /** A heading without its unit: wind_mw gives Wind. */
  static String nameOf(Series one) {
    String title = one.title();
    if (title.endsWith(MW)) {
      return title.substring(0, title.length() - MW.length());
    }
    String name = title.replaceFirst("(?i)[ _,]*([(\\[].*|(?<![a-z])([kmg]wh?|pu))$", "");
    return name.matches("[a-z]+")
        ? name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1)
        : name;
  }

  /** A file of one column is split in two by its decimal commas. */
  Question offerOneColumn(Question question) {
    return series.size() == 2
            && series.get(1).title().isEmpty()
            && sheet.format().endsWith("commas")
        ? question
            .orProfile(
                "If it has one column, with decimal commas", said -> said.withDecimalMark(','))
            .orProfile(
                "If it has one column, with commas for thousands",
                said -> said.withDecimalMark('.'))
        : question;
  }

  Clock clock(List<Series> times) {
    Series last = series.get(series.size() - 1);
    if (series.size() == 1
        && last.title().isEmpty()
        && hints.firstRow() == 0
        && rows() % 24 == 1
        && rows() > 1
        && last.figures()[0] == 0) {
      Question question = ask("is the first 0 a demand, or a heading such as pandas writes?");
      Clock.offerRows(question, "If a heading", 1, rows(), hints);
      throw Clock.offerRows(question, "If a demand", 0, rows(), hints);
    }
    Moments moments = new Moments(times);
    Clock clock = Clock.of(moments, last, hints);
    int step = clock.stepMinutes();
    int spare = rows() % Math.max(1, 60 / step);
    if (spare > 0) {
      Question question = ask("%s steps of %s minutes are not whole hours", rows(), step);
      Clock.offerRows(question, "To leave out the last " + spare, 0, rows() - spare, hints);
      throw Clock.offerRows(question, "To leave out the first " + spare, spare, rows(), hints);
    }
    if (step != 60) {
      remarks.add(
          step < 60
              ? "each hour is the MEAN of " + 60 / step + " steps of " + step + " minutes"
              : "each row holds for " + step / 60 + " hours");
    } else if (!moments.saysItsStep() || hints.stepMinutes() > 0) {
      remarks.add("each row is taken as an hour");
    }
    if (!clock.order().isEmpty()) {
      remarks.add("the rows were SORTED by time");
    }
    moments
        .named()
        .map(time -> time.cells().get(clock.row(0)).text())
        .filter(start -> !start.equals("1"))
        .ifPresent(start -> remarks.add("hour 1 begins with the row of \"" + start + "\""));
    return clock;
  }

  /** A series in MW, or in wholes if it is a share, for each hour. */
  double[] hourly(Series one, String meaning, Clock clock) {
    Measure measure = measure(one);
    boolean fits = measure.isOutput() || measure.is(Measure.Kind.SHARE) || measure.text().isEmpty();
    if (!fits || measure.isOdd()) {
      throw ask("%s is in %s, which cannot be converted to MW as it stands", one, measure.text())
          .orProfile(
              "With the factor that turns its figures into MW in place of the 1",
              said -> said.withColumn(meaning + " (1 MW)", one.label()));
    }
    boolean energy = measure.text().matches("(?i)[kmg]wh[^/]*");
    double[] figures = new double[rows()];
    for (int r = 0; r < figures.length; r++) {
      figures[r] =
          figure(one, r, meaning)
              * measure.sizeFor(one.cells().get(r))
              * (energy ? 60.0 / clock.stepMinutes() : 1);
    }
    if (measure.size() != 1 && measure.isOutput()) {
      remarks.add(one + " was converted to MW");
    }
    return clock.hourly(figures);
  }

  private double figure(Series one, int row, String meaning) {
    Sheet.Cell cell = one.cells().get(row);
    try {
      double figure =
          sheet.number(
              new Sheet.Cell(cell.text().replaceFirst(" ?%$", ""), cell.line()), one.toString());
      if (!(figure >= 0 && figure < Double.POSITIVE_INFINITY)) {
        throw sheet.fault(cell, "%s must be a finite number, 0 or more, not %s", one, cell.text());
      }
      return figure;
    } catch (IllegalArgumentException fault) {
      Question question = new Question(String.valueOf(fault.getMessage()));
      if (Numerals.isNumber(cell.text()) && Double.isNaN(one.figures()[row])) {
        throw question
            .orProfile("If a point marks decimals", said -> said.withDecimalMark('.'))
            .orProfile("If a comma marks decimals", said -> said.withDecimalMark(','));
      }
      if (!meaning.equals("demand")) {
        question.orProfile(
            "Correct it, or to go on without " + one,
            said -> said.withoutColumns(List.of(one.label())));
      }
      Clock.offerRows(question, "Correct it, or to read only the rows before it", 0, row, hints);
      throw Clock.offerRows(question, "To read only the rows after it", row + 1, rows(), hints);
    }
  }

  /** The reading that was taken, in one sentence. */
  String describe(Function<Series, String> meaning) {
    Map<Boolean, List<Series>> used =
        series.stream().collect(Collectors.partitioningBy(each -> !meaning.apply(each).isEmpty()));
    List<String> parts = new ArrayList<>();
    parts.add(
        used.getOrDefault(true, List.of()).stream()
            .map(each -> meaning.apply(each) + " = " + each)
            .collect(Collectors.joining(", ")));
    List<Series> unused = used.getOrDefault(false, List.of());
    if (!unused.isEmpty()) {
      parts.add("NOT used: " + Text.list(unused));
    }
    parts.addAll(remarks);
    return Text.format("Read %s (%s): %s.", sheet.name(), sheet.format(), String.join("; ", parts))
        .replaceAll("\\s+", " ");
  }
}
