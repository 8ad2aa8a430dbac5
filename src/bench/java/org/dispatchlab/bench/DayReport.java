package org.dispatchlab.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.dispatchlab.day.Day;
import org.dispatchlab.day.Schedule;
import org.dispatchlab.day.Scheduler;
import org.dispatchlab.io.Days;
import org.dispatchlab.io.Systems;

/** The scheduler with its default ten seconds, beside CBC and the best known costs. Needs cbc. */
final class DayReport {
  private DayReport() {}

  /** The folder is that of the reference networks; the days are beside it. */
  static void print(Path networks) {
    Scheduler.solve(SampleDays.convex(1, 100, 24));
    for (int hours : new int[] {24, 48, 96, 168}) {
      run("convex, 100 units, " + hours + " hours", SampleDays.convex(1, 100, hours), Double.NaN);
    }
    double[] optima = {563_937.6875, 1_123_297.4326, 2_242_575.4971, 5_597_770.3422};
    int[] copies = {1, 2, 4, 10};
    for (int k = 0; k < copies.length; k++) {
      run("commit10 x " + copies[k], Systems.commit10().copies(copies[k]), optima[k]);
    }
    seeds(Systems.dynamic5(), 42_984.4777);
    seeds(Systems.dynamic10(), 1_016_133.5912);
    besideCbc(Systems.commit10());
    for (String name : List.of("mixed7", "mixed13", "mixed31")) {
      Path folder = networks.resolveSibling("systems").resolve(name);
      if (Files.exists(folder)) {
        besideCbc(Days.read(folder));
      }
    }
    for (int size : new int[] {7, 13, 31}) {
      for (long seed = 1; seed <= 3; seed++) {
        besideCbc(SampleDays.mixed(seed, size));
      }
    }
  }

  private static void seeds(Day day, double best) {
    for (long seed = 1; seed <= 10; seed++) {
      long start = System.nanoTime();
      report(
          day.name() + ", seed " + seed,
          Scheduler.solve(day, Duration.ofSeconds(10), seed),
          best,
          start);
    }
  }

  private static void besideCbc(Day day) {
    long start = System.nanoTime();
    Schedule peer = Scheduler.solveWithCbc(day, Duration.ofMinutes(1));
    report(day.name() + " by CBC", peer, Double.NaN, start);
    run(day.name(), day, peer.lowerBound());
  }

  private static void run(String name, Day day, double best) {
    long start = System.nanoTime();
    report(name, Scheduler.solve(day), best, start);
  }

  private static void report(String name, Schedule plan, double best, long start) {
    double seconds = (System.nanoTime() - start) / 1e9;
    System.out.printf(Locale.ROOT, "%s: %.1f s, %s", name, seconds, plan.headline());
    if (plan.feasible()) {
      System.out.printf(Locale.ROOT, "; gap %.3f %%", 100 * plan.gap() / plan.cost());
      if (Double.isFinite(best)) {
        System.out.printf(
            Locale.ROOT, ", %.3f %% above the reference", 100 * (plan.cost() / best - 1));
      }
    }
    System.out.println();
  }
}
