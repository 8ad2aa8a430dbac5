package org.dispatchlab.day.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dispatchlab.day.Day;
import org.dispatchlab.day.Schedule;
import org.dispatchlab.day.internal.MixedProgram.Row;
import org.dispatchlab.dispatch.Violation;
import org.dispatchlab.internal.Progress;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;

/** Runs the methods that a day needs, one after another, and keeps the best schedule and bound. */
public final class Solving {
  /** Up to this many choices of on or off, branch and bound has a fair chance of a proof. */
  private static final int FEW_CHOICES = 100;

  final Fleet fleet;
  final Effort effort;
  final Dispatcher dispatcher;
  final List<String> notes = new ArrayList<>();
  private Found best;
  private double bound = Double.NEGATIVE_INFINITY;

  /** A plan, which the caller must still audit, and what is known of it. */
  public record Result(Plan plan, Verdict verdict) {}

  private Solving(Fleet fleet, Effort effort) {
    this.fleet = fleet;
    this.effort = effort;
    dispatcher = new Dispatcher(fleet, effort);
    best = Found.nothing(dispatcher.formulation);
  }

  /** With the library's own methods. */
  public static Result own(
      Day day, Function<Plan, Schedule> audit, Duration time, RandomGenerator random) {
    return run(
        new Fleet(day, audit),
        time,
        solving -> {
          solving.search(random);
          if (!solving.settled() && solving.fleet.switching.length > 0 && day.losses().isEmpty()) {
            solving.notes.add(
                "Scheduler.solveWithCbc(day) can close the gap, if CBC is installed.");
          }
        });
  }

  /** With CBC. */
  public static Result byCbc(Day day, Function<Plan, Schedule> audit, Duration time) {
    Cbc.requireInstalled();
    Fleet fleet = new Fleet(day, audit);
    Mps.requireLinear(fleet);
    return run(fleet, time, solving -> new TangentRounds(solving).run());
  }

  private static Result run(Fleet fleet, Duration time, Consumer<Solving> method) {
    Require.that(
        !time.isNegative() && !time.isZero(), "the time limit must be above 0, not %s", time);
    Progress progress = Progress.of(0, "step");
    try {
      return new Solving(fleet, new Effort(time, progress)).finish(method);
    } finally {
      progress.advance(0);
    }
  }

  private Result finish(Consumer<Solving> method) {
    Prices prices = null;
    try {
      Optional<String> plain = Obstacle.plain(fleet);
      if (plain.isPresent()) {
        refute(plain.get());
        offer(dispatcher.dispatch(fleet.allOn(), false).found());
      } else {
        method.accept(this);
        if (!best.feasible()) {
          Obstacle.relaxed(dispatcher.formulation, effort)
              .ifPresentOrElse(this::refute, this::showNearest);
        }
        prices = fleet.notConvex.isEmpty() ? dispatcher.prices(best).orElse(null) : null;
      }
    } catch (Effort.OutOfTime e) {
      notes.add(
          "The time ran out. To allow more, use Scheduler.solve(day, Duration.ofMinutes(2)).");
    }
    if (best.feasible()
        && bound - best.cost() > 1e-5 * Math.max(Math.abs(best.cost()), fleet.unitHour())) {
      notes.add(
          "There is no bound: rounding put it above this schedule's cost, so it cannot be"
              + " trusted.");
      bound = Double.NEGATIVE_INFINITY;
    }
    if (best.feasible() && !fleet.notConvex.isEmpty()) {
      notes.add(
          "There are no prices, as the cost is not convex for unit "
              + Text.list(fleet.notConvex)
              + ".");
    } else if (prices != null && fleet.switching.length > 0) {
      notes.add(
          "The prices are those with this commitment fixed, so they need not cover starts and"
              + " no-load costs.");
    }
    return new Result(
        best.plan(),
        new Verdict(bound, fleet.meets(bound, best.cost()), prices, List.copyOf(notes)));
  }

  private void showNearest() {
    if (bound == Double.POSITIVE_INFINITY) {
      String nearest =
          fleet.audit.apply(best.plan()).violations().stream()
              .findFirst()
              .map(Violation::toString)
              .orElse("");
      notes.add(
          "It could be met if units could be partly on or inside their zones, or batteries could"
              + " charge and discharge at once. The nearest schedule found fails in "
              + nearest
              + ".");
    } else {
      notes.add(
          "The day may still be possible, and more time may show it. The nearest schedule found"
              + " breaks these rules:");
    }
  }

  private void refute(String why) {
    notes.add(why);
    bound = Double.POSITIVE_INFINITY;
  }

  Found best() {
    return best;
  }

  void offer(Found found) {
    best = best.beats(found) ? best : found;
  }

  void raise(double valid) {
    bound = Math.max(bound, valid);
  }

  boolean settled() {
    return bound == Double.POSITIVE_INFINITY || fleet.meets(bound, best.cost());
  }

  void search(RandomGenerator random) {
    if (!fleet.notConvex.isEmpty()) {
      rippled(random);
      return;
    }
    if (fleet.switching.length == 0) {
      Dispatcher.Dispatched exact = dispatcher.dispatch(fleet.allOn(), true);
      offer(exact.found());
      raise(exact.bound());
    } else {
      committed(random);
    }
    if (!settled() && (fleet.switching.length * fleet.hours <= FEW_CHOICES || !best.feasible())) {
      raise(branch(0.7));
    }
  }

  private double branch(double share) {
    Branching branching = new Branching(dispatcher, best);
    try {
      return branching.run(bound, effort.share(share));
    } finally {
      offer(branching.best());
    }
  }

  private void committed(RandomGenerator random) {
    Found allOn = dispatcher.dispatch(fleet.allOn(), false).found();
    offer(allOn);
    Lagrangian lagrangian = new Lagrangian(fleet, allOn.plan(), calm(allOn));
    List<OnAndOff> units =
        IntStream.range(0, fleet.size).mapToObj(i -> new OnAndOff(fleet, i)).toList();
    raise(lagrangian.climb(units, allOn.cost(), effort.share(0.3)));
    CommitmentSearch search = new CommitmentSearch(dispatcher, allOn, random);
    try {
      search.run(lagrangian.chosen(), bound, effort.share(0.9));
    } finally {
      offer(search.best());
    }
  }

  /** A dispatch's multipliers as a first guess, without any that the fine has blown up. */
  private Prices calm(Found found) {
    double[] y =
        found.y().length > 0
            ? found.y().clone()
            : new double[dispatcher.formulation.program.rows.size()];
    for (Row row : dispatcher.formulation.program.rows) {
      if (row.hour < fleet.hours && Math.abs(y[row.index]) > 2 * fleet.dearestPrice) {
        y[row.index] = row.equation ? fleet.usualPrice : 0;
      }
    }
    return dispatcher.formulation.prices(y);
  }

  /**
   * The smooth likeness gives a start and first prices. Its bound means nothing, unless zones are
   * all that it leaves out or it proves the day impossible.
   */
  private void rippled(RandomGenerator random) {
    Dispatcher.Dispatched smooth = dispatcher.dispatch(fleet.allOn(), true);
    Found start = Found.bare(smooth.found().plan(), smooth.found().cost());
    offer(start);
    boolean onlyZones = fleet.plants.stream().map(Plant::unit).allMatch(Curve::isConvex);
    double smoothBound =
        start.feasible() || smooth.bound() == Double.POSITIVE_INFINITY
            ? smooth.bound()
            : branch(onlyZones ? 0.4 : 0.15);
    if (onlyZones || (smoothBound == Double.POSITIVE_INFINITY && !best.feasible())) {
      raise(smoothBound);
    }
    if (settled()) {
      return;
    }
    Prices prices = calm(smooth.found());
    offer(
        Found.of(
            fleet,
            new TrioSearch(fleet, (best.feasible() ? best : start).plan(), prices, random)
                .run(effort.share(0.65))));
    if (best.feasible()) {
      Lagrangian lagrangian = new Lagrangian(fleet, best.plan(), prices);
      raise(lagrangian.climb(cells(1.2e5), best.cost(), effort.share(0.7)));
      raise(lagrangian.bound(cells(1e7), effort));
    }
  }

  /** The units cut into about so many cells over all hours. */
  private List<Cells> cells(double inAll) {
    int each = (int) Math.max(50, Math.min(inAll / 100, inAll / fleet.size / fleet.hours));
    return IntStream.range(0, fleet.size).mapToObj(i -> new Cells(fleet, i, each)).toList();
  }
}
