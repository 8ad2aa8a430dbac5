package org.dispatchlab.io.internal.day;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dispatchlab.io.internal.Numerals;

/** Puts each row's time together from timestamps, or from dates and numbered hours or steps. */
final class Moments {
  private static final String HOUR =
      "(delivery|trading|opr)?(hours?|hrs?|he|h|stunde|hora|heure|ora)(ending|beginning|end|start|of.*|no|number|index|id)?";
  private static final String DATE = ".*(date|datum|fecha).*|day(of(year|month))?|doy";
  private static final Pattern KEYS =
      Pattern.compile(
          HOUR
              + "|"
              + DATE
              + "|year|month|min(ute)?s?|t|k|zeit|.*(time|period|interval|snapshot|step|slot).*");
  static final int DAY = 1440;

  /** A spreadsheet counts days from the end of 1899. */
  private static final int SERIAL_OF_1970 = 25_569;

  private final List<Series> times;
  private final Optional<Series> stamped;
  private final Optional<Series> dates;
  private final Optional<Series> within;

  Moments(List<Series> times) {
    this.times = times;
    stamped =
        first(series -> series.isMostly(text -> is(text, Stamp::hasOffset)))
            .or(() -> first(Moments::hasDatesAndTimes));
    dates =
        first(series -> series.isMostly(text -> is(text, stamp -> !stamp.date().isEmpty())))
            .or(() -> first(series -> series.key().matches(DATE)));
    Predicate<Series> other =
        series -> !dates.equals(Optional.of(series)) && !series.key().matches(DATE + "|year|month");
    within =
        first(other.and(Moments::isClock))
            .or(() -> first(other.and(series -> series.key().matches(HOUR))))
            .or(() -> first(other.and(series -> isTime(series) && !series.title().isEmpty())))
            .or(() -> first(other));
  }

  /** Whether a series tells the time, by its cells or by its heading. */
  static boolean isTime(Series series) {
    return series.isMostly(Stamp::isTime)
        || (KEYS.matcher(series.key()).matches() && series.isMostly(Numerals::isNumber));
  }

  private Optional<Series> first(Predicate<Series> test) {
    return times.stream().filter(test).findFirst();
  }

  private static boolean is(String text, Predicate<Stamp> test) {
    return Stamp.of(text).filter(test).isPresent();
  }

  private static boolean isClock(Series series) {
    return series.isMostly(text -> Stamp.of(text).isPresent());
  }

  /** Dates that are all at midnight leave the time to another column. */
  private static boolean hasDatesAndTimes(Series series) {
    return series.cells().stream()
            .anyMatch(cell -> is(cell.text(), s -> !s.date().isEmpty() && s.minutes() > 0))
        || Arrays.stream(series.figures())
            .anyMatch(x -> x > 1e9 || (isSerial(x) && x != Math.rint(x)));
  }

  private static boolean isSerial(double figure) {
    return figure > 20_000 && figure < 80_000;
  }

  /** The series that messages quote; empty if there is none. */
  Optional<Series> named() {
    return stamped.or(() -> within).or(() -> dates);
  }

  boolean isDated() {
    return stamped.isPresent() || dates.filter(Moments::isClock).isPresent();
  }

  /** Whether the rows are more than numbered steps of an unknown length. */
  boolean saysItsStep() {
    return stamped.isPresent()
        || within
            .filter(
                series ->
                    series.key().matches(HOUR + "|min.*")
                        || series.heading().unit().matches("(?i)h|hrs?|hours?|min.*")
                        || series.isMostly(text -> Stamp.isTime(text) && !text.matches("(?i)t.*"))
                        || Arrays.stream(series.figures()).anyMatch(x -> x % 1 > 0))
            .isPresent();
  }

  /** Beside dates, how many rows the first of them has. */
  Optional<Integer> rowsInADay() {
    return dates
        .filter(any -> within.isPresent())
        .map(Series::cells)
        .map(cells -> cells.stream().filter(cell -> cell.text().equals(cells.get(0).text())))
        .map(same -> (int) same.count());
  }

  /** Each row's time in minutes; NaN where it has none. */
  double[] minutes(boolean dayFirst) {
    if (stamped.isPresent()) {
      double[] days = days(stamped.get(), dayFirst);
      double[] clock = clock(stamped.get());
      Arrays.setAll(days, r -> DAY * days[r] + (Double.isNaN(clock[r]) ? 0 : clock[r]));
      return days;
    }
    int rows = times.get(0).cells().size();
    double[] minutes = within.map(this::sinceMidnight).orElse(new double[rows]);
    if (dates.isPresent()) {
      double[] days = days(dates.get(), dayFirst);
      Arrays.setAll(minutes, r -> DAY * days[r] + minutes[r]);
      return minutes;
    }
    // One day may begin at any hour. More than one needs dates, or it could be zones or cases.
    double[] wrapped = minutes.clone();
    for (int r = 1; r < rows; r++) {
      wrapped[r] += wrapped[r] < wrapped[r - 1] - DAY / 2.0 ? DAY : 0;
    }
    boolean rising = IntStream.range(1, rows).noneMatch(r -> wrapped[r] < wrapped[r - 1]);
    return rising && wrapped[rows - 1] - wrapped[0] <= DAY ? wrapped : minutes;
  }

  private static double[] clock(Series series) {
    return series.cells().stream()
        .mapToDouble(cell -> Stamp.of(cell.text()).map(Stamp::minutes).orElse(Double.NaN))
        .toArray();
  }

  private double[] sinceMidnight(Series series) {
    if (isClock(series)) {
      return clock(series);
    }
    double[] figures = series.figures();
    boolean ofADay =
        series.sheet().format().startsWith("xlsx")
            && Arrays.stream(figures).allMatch(x -> x <= 1)
            && Arrays.stream(figures).anyMatch(x -> x % 1 > 0);
    boolean inMinutes = (series.key() + " " + series.heading().unit()).matches("(?i)(.* )?min.*");
    int size = ofADay ? DAY : inMinutes ? 1 : 60;
    double[] more = part("min(ute)?s?", 0);
    Arrays.setAll(figures, r -> size * figures[r] + (inMinutes ? 0 : more[r]));
    return figures;
  }

  private double[] days(Series series, boolean dayFirst) {
    double[] figures = series.figures();
    double[] years = part("year", 2000);
    double[] months = part("month", Double.NaN);
    double[] days = new double[figures.length];
    for (int r = 0; r < days.length; r++) {
      double x = figures[r];
      if (Double.isNaN(x)) {
        days[r] =
            Stamp.of(series.cells().get(r).text()).map(s -> s.days(dayFirst)).orElse(Double.NaN);
      } else if (x > 1e9) {
        days[r] = x / (x > 1e11 ? 1_000 : 1) / 86_400;
      } else if (x > 19_000_000) {
        days[r] = Stamp.days(x / 10_000, x / 100 % 100, x % 100);
      } else if (x <= 31 && !Double.isNaN(months[r]) && !series.key().matches("doy|.*year")) {
        days[r] = Stamp.days(years[r], months[r], x);
      } else {
        days[r] = isSerial(x) ? x - SERIAL_OF_1970 : x;
      }
    }
    return days;
  }

  private double[] part(String keys, double absent) {
    return first(series -> series.key().matches(keys))
        .map(Series::figures)
        .orElseGet(
            () -> DoubleStream.generate(() -> absent).limit(times.get(0).cells().size()).toArray());
  }
}
