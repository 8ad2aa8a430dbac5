package org.dispatchlab.io.internal.day;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Sheet;
import org.dispatchlab.io.internal.units.ProfileHints;
import org.dispatchlab.io.internal.units.Question;

/**
 * How a table's rows follow each other in time.
 *
 * @param order the rows from the earliest to the latest; empty if they are listed so
 * @param start of the earliest row, in minutes; NaN if it is not known
 * @param isDated whether those count from 1970, and not from a midnight
 */
record Clock(int stepMinutes, List<Integer> order, double start, boolean isDated) {
  /** So many rows are more likely a day, week or year in steps shorter than an hour. */
  private static final Map<Integer, Integer> LIKELY_STEPS =
      Map.ofEntries(
          Map.entry(48, 30),
          Map.entry(96, 15),
          Map.entry(144, 10),
          Map.entry(192, 15),
          Map.entry(288, 5),
          Map.entry(336, 30),
          Map.entry(672, 15),
          Map.entry(1440, 1),
          Map.entry(2016, 5),
          Map.entry(17_520, 30),
          Map.entry(17_568, 30),
          Map.entry(35_040, 15),
          Map.entry(35_136, 15));

  /**
   * Finds the step, and stops at a gap or a repeat.
   *
   * @param any a series of the table
   */
  static Clock of(Moments moments, Series any, ProfileHints hints) {
    int stated = hints.stepMinutes();
    if (stated == 0 && !moments.saysItsStep()) {
      refuseLikelySteps(moments, any);
    }
    if (moments.named().isEmpty()) {
      if (stated == 0) {
        refuseHoles(any);
      }
      return new Clock(stated > 0 ? stated : 60, List.of(), Double.NaN, false);
    }
    double[] dayFirst = moments.minutes(true);
    double[] monthFirst = isEven(dayFirst) ? dayFirst : moments.minutes(false);
    double[] listed =
        isEven(monthFirst) || evenRows(monthFirst) > evenRows(dayFirst) ? monthFirst : dayFirst;
    List<Integer> order = order(listed);
    if (stated > 0) {
      return new Clock(stated, order, Double.NaN, false);
    }
    double[] minutes =
        order.isEmpty() || !isEven(listed) ? listed : Arrays.stream(listed).sorted().toArray();
    Series shown = moments.named().orElseThrow();
    int even = evenRows(minutes);
    long step = Math.abs(step(minutes));
    if (even < minutes.length) {
      throw uneven(shown, minutes, even, step, hints);
    }
    if (step > 60 || !ProfileHints.isStep(step)) {
      Question question =
          new Question(
              Text.format(
                  "%s: the times under %s seem to be %s minutes apart, and a day goes by hours",
                  shown.sheet().name(), shown, step));
      for (long guess : new long[] {step, step / 60, 60}) {
        offerStep(question, guess == 1 ? 0 : guess, "If each row holds for " + guess + " minutes");
      }
      throw question;
    }
    return new Clock((int) step, order, minutes[0], moments.isDated());
  }

  /** Whether both are known to begin at different times. Hours may be numbered from 0 or from 1. */
  boolean beginsApartFrom(Clock other) {
    double apart = start - other.start;
    return isDated == other.isDated
        && (isDated ? Math.abs(apart) >= 1 : Math.abs(Math.IEEEremainder(apart, Moments.DAY)) > 60);
  }

  /** Whether the times, once sorted, have no gap and no repeat. */
  private static boolean isEven(double[] minutes) {
    return evenRows(Arrays.stream(minutes).sorted().toArray()) == minutes.length;
  }

  /** Rows are turned round if they run backwards, and sorted if that leaves no gap or repeat. */
  private static List<Integer> order(double[] minutes) {
    int last = minutes.length - 1;
    int[] drops = IntStream.range(0, last).filter(r -> minutes[r + 1] < minutes[r]).toArray();
    boolean backwards = IntStream.range(0, last).allMatch(r -> minutes[r + 1] <= minutes[r]);
    // 11, 12, 1, 2 may be in order, on a clock of twelve hours.
    boolean noon =
        drops.length == 1
            && minutes[drops[0]] >= 720
            && minutes[drops[0]] < 780
            && minutes[drops[0] + 1] == 60;
    return drops.length == 0 || noon || !(backwards || isEven(minutes))
        ? List.of()
        : IntStream.rangeClosed(0, last)
            .mapToObj(r -> last - r)
            .sorted(Comparator.comparingDouble(r -> minutes[r]))
            .toList();
  }

  /** The row of a step, counting both from 0. */
  int row(int step) {
    return order.isEmpty() ? step : order.get(step);
  }

  /** The commonest step, and of several the shortest. */
  private static long step(double[] minutes) {
    return IntStream.range(1, minutes.length)
        .mapToObj(r -> Math.round(minutes[r] - minutes[r - 1]))
        .filter(step -> step != 0)
        .collect(Collectors.groupingBy(step -> step, Collectors.counting()))
        .entrySet()
        .stream()
        .max(
            Map.Entry.<Long, Long>comparingByValue()
                .thenComparing(entry -> -Math.abs(entry.getKey())))
        .map(Map.Entry::getKey)
        .orElse(60L);
  }

  /** How many of the first rows are one step apart. */
  private static int evenRows(double[] minutes) {
    long step = step(minutes);
    int rows = 0;
    while (rows < minutes.length && Math.abs(minutes[rows] - minutes[0] - rows * step) < 1) {
      rows++;
    }
    return rows;
  }

  private static Question uneven(
      Series shown, double[] minutes, int row, long step, ProfileHints hints) {
    Sheet.Cell cell = shown.cells().get(row);
    String fault = "\"" + cell.text() + "\" is not a time";
    boolean clocks = false;
    if (!Double.isNaN(minutes[row])) {
      long apart = Math.round(minutes[row] - minutes[row - 1]);
      clocks = Math.abs(apart - step) == 60 && minutes[row] > 366 * Moments.DAY;
      fault =
          Text.format(
              "\"%s\" comes %s \"%s\", where the other rows are %s minutes apart. Is this %s?",
              cell.text(),
              apart == 0
                  ? "at the same time as"
                  : Math.abs(apart) + " minutes " + (apart < 0 ? "before" : "after"),
              shown.cells().get(row - 1).text(),
              step,
              (apart > step
                      ? "a gap"
                      : apart >= 0 || Arrays.stream(minutes).distinct().count() < minutes.length
                          ? "a repeat"
                          : "a gap, or a row out of order")
                  + (clocks ? ", or a change of the clocks" : ""));
    }
    Question question = new Question(shown.sheet().place(cell) + ": " + fault);
    if (!clocks) {
      offerRows(question, "To read only the rows before it", 0, row, hints);
    }
    offerStep(
        question,
        step,
        (clocks ? "If the clocks changed, and the" : "If the")
            + " rows follow each other "
            + (order(minutes).isEmpty() ? "as listed" : "backwards")
            + ", with none missing");
    return clocks
        ? offerRows(question, "To read only the rows before it", 0, row, hints)
        : question;
  }

  private static void refuseLikelySteps(Moments moments, Series any) {
    int rows = moments.rowsInADay().orElse(any.cells().size());
    String key = moments.named().map(Series::key).orElse("");
    int likely =
        LIKELY_STEPS.getOrDefault(
            rows,
            key.matches(".*(settlement|trading|half).*") ? 30 : key.contains("quarter") ? 15 : 60);
    if (likely != 60) {
      Question question =
          new Question(
              Text.format(
                  "%s: nothing says how long each of %s steps is. Are they hours?",
                  any.sheet().name(), rows));
      offerStep(question, likely, "If each is " + likely + " minutes");
      throw offerStep(question, 60, "If each is an hour");
    }
  }

  /** With no times, an empty line or cell may be an hour that is missing. */
  private static void refuseHoles(Series any) {
    List<Sheet.Cell> cells = any.cells();
    boolean across = cells.get(0).line() == cells.get(cells.size() - 1).line();
    long spacings =
        IntStream.range(1, cells.size())
            .map(r -> cells.get(r).line() - cells.get(r - 1).line())
            .distinct()
            .count();
    if (across ? cells.size() > 1 && any.sheet().hadEmptyColumn() : spacings > 1) {
      throw offerStep(
          new Question(
              Text.format(
                  "%s has no times, and an empty %s among its figures. Is an hour missing?",
                  any.sheet().name(), across ? "cell" : "line")),
          60,
          "If none is");
    }
  }

  private static Question offerStep(Question question, long minutes, String when) {
    return ProfileHints.isStep(minutes)
        ? question.orProfile(when, hints -> hints.withStepMinutes((int) minutes))
        : question;
  }

  /** Offers the rows from one place up to another, counting from 0 among those that are read. */
  static Question offerRows(Question question, String when, int from, int to, ProfileHints hints) {
    int first = Math.max(1, hints.firstRow());
    return to <= from
        ? question
        : question.orProfile(when, said -> said.withRows(first + from, first + to - 1));
  }

  /** The mean of each hour's steps. A longer step holds for each of its hours. */
  double[] hourly(double[] steps) {
    int each = Math.max(1, 60 / stepMinutes);
    return IntStream.range(0, (int) ((long) steps.length * stepMinutes / 60))
        .mapToDouble(
            t ->
                IntStream.range(0, each)
                        .map(k -> t * 60 / stepMinutes + k)
                        .mapToDouble(r -> steps[row(r)])
                        .sum()
                    / each)
        .toArray();
  }
}
