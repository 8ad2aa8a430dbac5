package org.dispatchlab.exact;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.dispatchlab.Described;
import org.dispatchlab.dispatch.Dispatch;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.internal.Emissions;
import org.dispatchlab.dispatch.internal.Model;
import org.dispatchlab.dispatch.internal.Wording;
import org.dispatchlab.internal.Progress;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;

/**
 * The least cost for each emission, from the cheapest dispatch to the cleanest.
 *
 * <pre>{@code
 * Front front = Front.of(Systems.emission6(), 11);
 * front.compromise().dispatch();
 * Charts.front(front);
 * }</pre>
 *
 * <p>Each point is {@link BranchAndBound}'s answer under a cap. With valve points or zones a front
 * need not be convex, and a sweep of carbon prices would miss its hollows.
 */
public final class Front implements Described {
  private static final Duration USUAL_TIME = Duration.ofSeconds(10);
  private static final int MOST_POINTS = 10_000;

  private final Problem problem;
  private final List<Point> points;
  private final List<String> remarks;

  /**
   * The cheapest dispatch that was found under one cap.
   *
   * @param emissionCap the most that it may emit in an hour
   * @param dispatch the outputs, audited under that cap
   * @param lowerBound no dispatch under that cap costs less
   * @param proved whether the cost meets the bound
   * @param carbonPrice what one more unit of mass would save there: 0 if the cap does not bind, and
   *     infinity at the least emission. At a corner of the front it is any price between its two
   *     slopes. Where the front is convex, this price with no cap gives the same cost. NaN on a
   *     network, if the point is not proved and costs are not smooth.
   */
  public record Point(
      double emissionCap,
      Dispatch dispatch,
      double lowerBound,
      boolean proved,
      double carbonPrice) {
    /** The cost per hour, which has no carbon charge in it. */
    public double cost() {
      return dispatch.cost();
    }

    /** The emission per hour, which may be below the cap. */
    public double emission() {
      return dispatch.emission();
    }
  }

  private Front(Problem given, int count, Duration time) {
    Emissions.require(given.units(), given.name(), "it has no front");
    Require.that(
        count >= 2 && count <= MOST_POINTS,
        "a front has from 2 to %s points, not %s",
        MOST_POINTS,
        count);
    Wording.requireNoControls(given, "a front");
    problem = given.withoutEmissionCap().withCarbonPrice(0);
    Progress progress = Progress.of(count, "point");
    progress.advance(0);
    Proof cheapest = feasible(BranchAndBound.solve(problem, time, BranchAndBound.USUAL_NODES));
    Proof cleanest =
        feasible(
            BranchAndBound.closely(
                LeastEmission.problemOf(problem),
                time,
                BranchAndBound.USUAL_NODES,
                Double.NEGATIVE_INFINITY));
    Dispatch first = refined(cheapest.dispatch(), time);
    double least = cleanest.dispatch().emission();
    double span = first.emission() - least;
    boolean tradeOff = span > 1e-6 * Model.of(problem).emissionPerMw();
    Deque<Point> found = new ArrayDeque<>();
    // From the tightest cap, so that each dispatch is a start for the next.
    Dispatch known = cleanest.dispatch();
    for (int k = 0; tradeOff && k < count - 1; k++) {
      double cap = least + span * k / (count - 1);
      Proof proof =
          feasible(
              BranchAndBound.solve(
                  problem.withEmissionCap(cap), time, BranchAndBound.USUAL_NODES, List.of(known)));
      known = proof.dispatch();
      double price = k == 0 ? Double.POSITIVE_INFINITY : ImpliedPrice.of(known, proof.proved());
      found.addFirst(new Point(cap, known, proof.lowerBound(), proof.proved(), price));
      progress.advance(1);
    }
    // A search that was cut short may be beaten by one under a cap.
    Model loosest = Model.of(problem.withEmissionCap(first.emission()));
    Dispatch rival = loosest.audit(known.outputsMw());
    Dispatch top =
        !cheapest.proved() && rival.feasible() && rival.cost() < first.cost()
            ? rival
            : loosest.audit(first.outputsMw());
    found.addFirst(
        new Point(
            first.emission(),
            top,
            Math.min(cheapest.lowerBound(), top.cost()),
            cheapest.proved(),
            0));
    progress.advance(count - found.size() + 1);
    points = List.copyOf(found);
    remarks = FrontWords.remarks(given, cleanest);
  }

  /** So many points, under evenly spaced caps. Each has ten seconds to be proved. */
  public static Front of(Problem problem, int points) {
    return of(problem, points, USUAL_TIME);
  }

  /**
   * The same with another time for each point. The problem's own carbon price and cap are left out.
   * If the cheapest dispatch is also the cleanest, it is the only point.
   *
   * @throws IllegalArgumentException if a cost cannot be bounded, or no dispatch is feasible
   * @throws CancellationException if the thread is interrupted
   */
  public static Front of(Problem problem, int points, Duration timeForEach) {
    return new Front(problem, points, timeForEach);
  }

  private Proof feasible(Proof proof) {
    Require.uninterrupted("the front");
    Require.that(
        proof.dispatch().feasible(),
        "%s has no front, since no feasible dispatch was found. %s",
        problem.name(),
        proof.verdict());
    return proof;
  }

  /**
   * Near the least cost, emission changes while cost hardly does, or among units at one linear cost
   * not at all. A slight price and a closer look at the first box settle which dispatch is meant.
   */
  private Dispatch refined(Dispatch cheapest, Duration time) {
    Model model = Model.of(problem);
    Problem priced =
        problem.withCarbonPrice(1e-8 * model.meanIncrementalCost() / model.emissionPerMw());
    Dispatch other =
        model.audit(
            BranchAndBound.closely(priced, time, 1, Double.NEGATIVE_INFINITY)
                .dispatch()
                .outputsMw());
    return other.feasible() && other.cost() <= cheapest.cost() + 1e-12 * Math.abs(cheapest.cost())
        ? other
        : cheapest;
  }

  /** The problem, with no carbon price and no cap. */
  public Problem problem() {
    return problem;
  }

  /** The points, from the least cost to the least emission. */
  public List<Point> points() {
    return points;
  }

  /**
   * The usual fuzzy best compromise. A point's cost and its emission each score from 0 at the
   * front's worst to 1 at its best, and the highest sum wins.
   */
  public Point compromise() {
    ToDoubleFunction<Point> cost = score(Point::cost);
    ToDoubleFunction<Point> emission = score(Point::emission);
    return Collections.max(
        points, Comparator.comparingDouble(p -> cost.applyAsDouble(p) + emission.applyAsDouble(p)));
  }

  private ToDoubleFunction<Point> score(ToDoubleFunction<Point> aim) {
    DoubleSummaryStatistics range = points.stream().mapToDouble(aim).summaryStatistics();
    double span = range.getMax() - range.getMin();
    return point -> span > 0 ? (range.getMax() - aim.applyAsDouble(point)) / span : 1;
  }

  /** Whether every point is proved. */
  public boolean proved() {
    return points.stream().allMatch(Point::proved);
  }

  @Override
  public String headline() {
    return FrontWords.headline(this);
  }

  @Override
  public List<String> notes() {
    return Stream.concat(FrontWords.notes(this).stream(), remarks.stream()).toList();
  }

  @Override
  public String toString() {
    return Text.lines(headline(), "Note: ", notes());
  }
}
