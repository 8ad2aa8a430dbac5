package org.dispatchlab.day;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.dispatchlab.day.internal.Plan;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;

/** Puts another day's schedule in the order of this day's units and batteries, by their names. */
final class Matching {
  private Matching() {}

  static Plan plan(Day day, Schedule schedule) {
    int[] units = places(day.units(), schedule.day().units(), Unit::name, "units");
    int[] batteries =
        places(day.batteries(), schedule.day().batteries(), Battery::name, "batteries");
    Plan theirs = schedule.plan();
    boolean[][] on = new boolean[theirs.on().length][units.length];
    for (int t = 0; t < on.length; t++) {
      for (int i = 0; i < units.length; i++) {
        on[t][i] = theirs.on()[t][units[i]];
      }
    }
    return new Plan(
        on,
        columns(theirs.mw(), units),
        columns(theirs.charge(), batteries),
        columns(theirs.discharge(), batteries));
  }

  private static <T> int[] places(
      List<T> ours, List<T> theirs, Function<T, String> name, String what) {
    List<String> wanted = ours.stream().map(name).toList();
    List<String> given = theirs.stream().map(name).toList();
    Require.that(
        Set.copyOf(wanted).equals(Set.copyOf(given)),
        "the schedule's %s are [%s], but the day's are [%s]",
        what,
        Text.list(given),
        Text.list(wanted));
    return wanted.stream().mapToInt(given::indexOf).toArray();
  }

  private static double[][] columns(double[][] rows, int[] places) {
    return Arrays.stream(rows)
        .map(row -> Arrays.stream(places).mapToDouble(k -> row[k]).toArray())
        .toArray(double[][]::new);
  }
}
