package org.dispatchlab.study;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dispatchlab.day.Schedule;
import org.dispatchlab.day.internal.DayObjective;
import org.dispatchlab.dispatch.Dispatch;
import org.dispatchlab.dispatch.Solution;
import org.dispatchlab.internal.Require;
import org.dispatchlab.search.History;
import org.dispatchlab.search.Methods;
import org.dispatchlab.search.Optimizer;
import org.dispatchlab.search.Outcome;
import org.dispatchlab.search.internal.Named;
import org.dispatchlab.study.internal.Seeds;

/** Runs one trial of a study, on the calling thread. */
final class Trials {
  static final String CHANGED = "The recommended method has changed since version 1.0.0.";

  private static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();

  private Trials() {}

  /** Whatever the method throws goes into the trial, but for an interrupt. */
  static boolean isRecommended(Optimizer method) {
    return Named.unwrap(method).equals(Methods.recommended());
  }

  static Trial run(Study study, Optimizer method, int number) {
    long seed = Seeds.ofTrial(study.seed(), number);
    long start = cpuNanos();
    try {
      Optional<Solution> solution =
          study.problem().map(problem -> problem.solve(method, study.evaluations(), seed));
      Outcome outcome =
          solution
              .map(Solution::outcome)
              .orElseGet(() -> study.objective().minimize(method, study.evaluations(), seed));
      Optional<Dispatch> audited =
          solution.map(Solution::dispatch).filter(unused -> outcome.values().length > 0);
      Optional<Schedule> schedule =
          study.objective() instanceof DayObjective day && outcome.values().length > 0
              ? Optional.of(day.audited(outcome.values()))
              : Optional.empty();
      return new Trial(
          method.name(),
          number,
          seed,
          audited.map(Dispatch::cost).or(() -> schedule.map(Schedule::cost)).orElse(outcome.cost()),
          audited
              .map(Dispatch::feasible)
              .or(() -> schedule.map(Schedule::feasible))
              .orElse(outcome.feasible()),
          outcome.evaluations(),
          (cpuNanos() - start) / 1e9,
          Arrays.stream(audited.map(Dispatch::values).orElse(outcome.values())).boxed().toList(),
          outcome.history(),
          "");
    } catch (Throwable thrown) {
      Require.uninterrupted("the study");
      return new Trial(
          method.name(),
          number,
          seed,
          Double.NaN,
          false,
          0,
          (cpuNanos() - start) / 1e9,
          List.of(),
          History.of(new int[0], new double[0]),
          thrown.toString());
    }
  }

  private static long cpuNanos() {
    long cpu = CLOCK.isCurrentThreadCpuTimeSupported() ? CLOCK.getCurrentThreadCpuTime() : -1;
    return cpu < 0 ? System.nanoTime() : cpu;
  }
}
