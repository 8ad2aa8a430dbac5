package org.dispatchlab.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.dispatchlab.day.Day;
import org.dispatchlab.day.Scheduler;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.exact.BranchAndBound;
import org.dispatchlab.exact.OptimalFlow;
import org.dispatchlab.notebook.internal.Reference;
import org.dispatchlab.search.Methods;
import org.dispatchlab.search.Objective;
import org.dispatchlab.search.Optimizer;
import org.dispatchlab.search.Outcome;

/** The recommended method against every other, on generated systems of every kind. */
public final class RecommendedReport {
  /** The method's constants were chosen on seeds below 100. */
  private static final long FIRST_SEED = 101;

  /** Gaps that differ by less than this many per cent tie. */
  private static final double TIE = 1e-4;

  private static final List<Kind> KINDS =
      List.of(
          new Kind("Smooth", 6, 40, g -> bounded(g.lossless())),
          new Kind("Linear costs", 6, 40, g -> bounded(g.linear().lossless())),
          new Kind("Valve points", 6, 40, g -> bounded(g.valvePoints().lossless())),
          new Kind("Zones", 6, 40, g -> bounded(g.zones().lossless())),
          new Kind("Losses", 6, 40, g -> bounded(g.withLosses())),
          new Kind("Zones and losses", 20, 40, g -> bounded(g.zones().withLosses())),
          new Kind("Several fuels", 6, 40, g -> bounded(g.fuels(false).lossless())),
          new Kind("Several fuels, fine ripple", 6, 40, g -> bounded(g.fuels(true).lossless())),
          new Kind("Ramps, zones and losses", 6, 40, g -> bounded(g.zones().ramps().withLosses())),
          new Kind("Cheap and dear units", 6, 100, g -> bounded(g.mixed().lossless())),
          new Kind("Emission cap", 6, 20, g -> bounded(g.capped())),
          new Kind("Emission cap, valve points", 6, 20, g -> bounded(g.valvePoints().capped())),
          new Kind(
              "Binding ratings",
              3,
              10,
              g -> local(g.congested(), OptimalFlow.Option.FIXED_VOLTAGES)),
          new Kind(
              "Binding ratings, valve points", 3, 10, g -> bounded(g.valvePoints().congested())),
          new Kind(
              "Binding ratings, voltages, valve points",
              3,
              10,
              g -> local(g.valvePoints().steered(), OptimalFlow.Option.SMOOTH_COSTS)),
          new Kind("A day", 5, 10, g -> scheduled(g.day(false))),
          new Kind(
              "A day, valve points and losses", 5, 10, g -> scheduled(g.valvePoints().day(true))),
          new Kind("24 controls", 6, 6, g -> local(g.controlled(false))),
          new Kind(
              "24 controls, valve points",
              6,
              6,
              g -> local(g.controlled(true), OptimalFlow.Option.SMOOTH_COSTS)));

  private record Kind(String name, int small, int large, Function<Generated, Case> make) {}

  private record Case(Objective objective, Reference reference) {}

  /** A method's gap on each system; infinite where it found nothing feasible. */
  private record Gaps(String method, List<Double> percent) {
    double mean() {
      return percent.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
    }
  }

  private RecommendedReport() {}

  /** With arguments, it runs only the kinds whose names match one of them. */
  public static void main(String... patterns) {
    for (Kind kind : KINDS) {
      if (patterns.length == 0 || Arrays.stream(patterns).anyMatch(kind.name::matches)) {
        for (int units : IntStream.of(kind.small, kind.large).distinct().toArray()) {
          List<Case> cases =
              LongStream.range(FIRST_SEED, FIRST_SEED + 5)
                  .mapToObj(seed -> kind.make.apply(new Generated(units, seed)))
                  .toList();
          compare(kind.name + ", " + units + " units", cases, 5_000);
          compare(kind.name + ", " + units + " units", cases.subList(0, 2), 20_000);
        }
      }
    }
  }

  private static Case bounded(Problem problem) {
    return new Case(
        problem.objective(),
        Reference.of(BranchAndBound.solve(problem, Duration.ofMinutes(1), 1_000)));
  }

  private static Case local(Problem problem, OptimalFlow.Option... options) {
    return new Case(problem.objective(), Reference.of(OptimalFlow.ac(problem, options)));
  }

  private static Case scheduled(Day day) {
    return new Case(day.objective(), Reference.of(Scheduler.solve(day)));
  }

  private static void compare(String title, List<Case> cases, int evaluations) {
    Gaps ours = gaps(Methods.recommended(), cases, evaluations);
    List<Gaps> others =
        Methods.all().stream()
            .filter(method -> !method.equals(Methods.recommended()))
            .map(method -> gaps(method, cases, evaluations))
            .toList();
    Gaps rival = others.stream().min(Comparator.comparingDouble(Gaps::mean)).orElseThrow();
    long beaten =
        IntStream.range(0, cases.size())
            .filter(
                k ->
                    others.stream()
                        .anyMatch(other -> other.percent.get(k) < ours.percent.get(k) - TIE))
            .count();
    System.out.printf(
        Locale.ROOT,
        "%s, %,d evaluations: mean gap %.4f %%, against %.4f %% for %s; beaten on %d of %d; %s%s%n",
        title,
        evaluations,
        ours.mean(),
        rival.mean(),
        rival.method,
        beaten,
        cases.size(),
        cases.stream().map(each -> each.reference.status()).distinct().sorted().toList(),
        rival.mean() < ours.mean() - TIE ? "; A MISS" : "");
  }

  private static Gaps gaps(Optimizer method, List<Case> cases, int evaluations) {
    List<Double> percent = new ArrayList<>();
    for (Case each : cases) {
      Outcome outcome = each.objective.minimize(method, evaluations, FIRST_SEED + percent.size());
      percent.add(
          outcome.feasible()
              ? each.reference.gapPercent(outcome.cost())
              : Double.POSITIVE_INFINITY);
    }
    return new Gaps(method.name(), percent);
  }
}
