package org.dispatchlab.day.internal;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiFunction;
import org.dispatchlab.day.Day;
import org.dispatchlab.day.Schedule;
import org.jspecify.annotations.Nullable;

/** All that a schedule decides: by hour from 0, and then by unit or battery. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Plan(boolean[][] on, double[][] mw, double[][] charge, double[][] discharge) {
  private static @Nullable BiFunction<Day, Plan, Schedule> audit;

  public static void access(BiFunction<Day, Plan, Schedule> granted) {
    audit = granted;
  }

  /** As {@link Day#check(double[][])}, for a table that says itself who is on. */
  public Schedule checkedBy(Day day) {
    return Objects.requireNonNull(audit).apply(day, this);
  }

  public Plan copy() {
    return new Plan(copy(on), copy(mw), copy(charge), copy(discharge));
  }

  static boolean[][] copy(boolean[][] rows) {
    return Arrays.stream(rows).map(boolean[]::clone).toArray(boolean[][]::new);
  }

  public static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }
}
