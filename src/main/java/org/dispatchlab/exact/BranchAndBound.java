package org.dispatchlab.exact;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.dispatchlab.dispatch.Dispatch;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.Violation;
import org.dispatchlab.dispatch.internal.Model;
import org.dispatchlab.dispatch.internal.Piece;
import org.dispatchlab.dispatch.internal.Wording;
import org.dispatchlab.exact.internal.FlowCase;
import org.dispatchlab.exact.internal.FlowStarts;
import org.dispatchlab.internal.Require;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest dispatch and proves it so, for valve points, zones, ramps, fuels, losses, and
 * a carbon price or an emission cap.
 *
 * <pre>{@code
 * Proof proof = BranchAndBound.solve(Systems.valve40());
 * proof.optimum();
 * }</pre>
 *
 * <p>It keeps a queue of boxes of outputs, each with a lower bound on its cost. It splits the box
 * with the lowest bound, at the unit whose bound is furthest from the truth, until no box can beat
 * the best dispatch found. The arithmetic is floating point, not interval.
 */
public final class BranchAndBound {
  private static final int FALLBACK_EVALUATIONS = 20_000;

  /** Fewer on a large network, so that the fallback stays within seconds. */
  private static final int FALLBACK_BUS_EVALUATIONS = 1_000_000;

  static final int USUAL_NODES = 1_000_000;

  private static final String NO_DISPATCH = "no dispatch meets all the constraints";

  private static final Set<Violation.Kind> OF_NETWORK =
      Set.of(
          Violation.Kind.REACTIVE,
          Violation.Kind.RATING,
          Violation.Kind.VOLTAGE,
          Violation.Kind.ANGLE,
          Violation.Kind.DIVERGED);

  private final long started = System.nanoTime();
  private final long allowedNanos;
  private final int mostNodes;
  private final Model model;
  private final Incumbent incumbent;
  private final MeritOrder order;
  private final PriorityQueue<Node> queue =
      new PriorityQueue<>(Comparator.comparingDouble(node -> node.verdict.bound()));
  private final List<Proof.Step> steps = new ArrayList<>();
  private final FirstNodes tree = new FirstNodes();
  private int nodes;
  private double leastClosed = Double.POSITIVE_INFINITY;
  private boolean fellBack;

  /** The search ends at any dispatch that is as cheap as this. */
  private double goodEnough = Double.NEGATIVE_INFINITY;

  /** A node stores only its last cut, and finds its box through its parents. */
  private record Node(int number, @Nullable Node parent, boolean above, Bounder.Verdict verdict) {}

  private BranchAndBound(Problem problem, Duration time, int mostNodes, double precision) {
    Wording.requireNoControls(problem, "branch and bound");
    for (Unit unit : problem.units()) {
      Require.that(
          !Piece.formulas(unit.curve()).isEmpty(),
          "cannot bound unit %s: its cost curve is user-written or of a degree above two."
              + " Use a heuristic, or approximate it with CostCurve.piecewiseLinear",
          unit.name());
    }
    allowedNanos = time.toDays() > 36_500 ? Long.MAX_VALUE : time.toNanos();
    this.mostNodes = mostNodes;
    model = Model.of(problem);
    incumbent = new Incumbent(model, model.evenLoading(), precision);
    order = new MeritOrder(model);
  }

  /** Solves within 30 seconds and a million nodes. */
  public static Proof solve(Problem problem) {
    return solve(problem, Duration.ofSeconds(30), USUAL_NODES);
  }

  /**
   * Solves within the given limits. At a limit or an interrupt it returns the best dispatch so far,
   * with its gap open.
   *
   * @throws IllegalArgumentException if a cost curve cannot be bounded, or the problem has controls
   */
  public static Proof solve(Problem problem, Duration time, int nodes) {
    return solve(problem, time, nodes, List.of());
  }

  /** The same, from dispatches of the same units that may be feasible. */
  static Proof solve(Problem problem, Duration time, int nodes, List<Dispatch> known) {
    Require.that(!time.isNegative(), "the time limit must not be negative");
    BranchAndBound search =
        new BranchAndBound(problem, time, Require.atLeast("nodes", nodes, 1), Incumbent.PRECISION);
    known.forEach(dispatch -> search.incumbent.offerBalanced(dispatch.outputsMw()));
    return search.run();
  }

  /**
   * Seeks more digits than a proof needs, unless some dispatch is good enough. At either end of a
   * front, one aim moves with the square root of the other.
   */
  static Proof closely(Problem problem, Duration time, int nodes, double goodEnough) {
    BranchAndBound search = new BranchAndBound(problem, time, nodes, 1e-13);
    search.goodEnough = goodEnough;
    return search.run();
  }

  private Proof run() {
    double demand = model.problem().demandMw();
    Bounder bounder = new Bounder(model, demand, incumbent, this::isOutOfTime);
    Balance start = bounder.balanceAt(model.evenLoading());
    if (Double.isNaN(start.shortfall)) {
      start = bounder.balanceAt(model.network().orElseThrow().scheduledMw());
    }
    if (Double.isNaN(start.shortfall)) {
      fallBack();
      return conclude(Double.NEGATIVE_INFINITY, "the load flow has no solution to start from");
    }
    incumbent.offer(start.centre);
    if (model.problem().emissionCap().isPresent()) {
      Optional<String> impossible = meetCap(model.problem().emissionCap().getAsDouble());
      if (impossible.isPresent()) {
        return conclude(Double.POSITIVE_INFINITY, impossible.get());
      }
      bounder = new Bounder(model, demand, incumbent, this::isOutOfTime);
      start =
          incumbent.dispatch().feasible()
              ? bounder.balanceAt(incumbent.dispatch().outputsMw())
              : start;
    }
    ConvexLosses convex =
        model.network().isEmpty()
            ? null
            : new ConvexLosses(model, start, bounder, this::isOutOfTime);
    if (convex != null && !convex.sampled() && isOutOfTime()) {
      return conclude(Double.NEGATIVE_INFINITY, timeReason());
    }
    String stopped = searchTree(bounder, start);
    if (queue.isEmpty() && incumbent.dispatch().feasible()) {
      // The demand lies a hair outside what can be supplied, so bound the one that is really met.
      double[] outputs = incumbent.dispatch().outputsMw();
      bounder =
          new Bounder(
              model, demand - bounder.balanceAt(outputs).shortfall, incumbent, this::isOutOfTime);
      stopped = searchTree(bounder, bounder.balanceAt(outputs));
    }
    double bound = queue.isEmpty() ? Double.POSITIVE_INFINITY : queue.element().verdict.bound();
    if (incumbent.isAbove(bound) && (convex != null || !incumbent.dispatch().feasible())) {
      fallBack();
    }
    if (convex != null && !convex.holdWith(bounder.balanceAt(incumbent.dispatch().outputsMw()))) {
      return conclude(
          Double.NEGATIVE_INFINITY,
          "the bound needs losses to be convex in the outputs, and a numerical check could not"
              + " confirm that");
    } else if (queue.isEmpty() && incumbent.dispatch().feasible()) {
      return conclude(
          Double.NEGATIVE_INFINITY,
          "the constraints are met only within the audit's tolerance, so there is nothing to"
              + " bound");
    }
    return conclude(bound, stopped);
  }

  /** Finds some dispatch under the cap if there is none yet, or else may say why none can be. */
  private Optional<String> meetCap(double cap) {
    if (incumbent.dispatch().feasible()) {
      return Optional.empty();
    }
    Proof least =
        closely(
            LeastEmission.problemOf(model.problem()),
            Duration.ofNanos(allowedNanos / 2),
            mostNodes,
            cap);
    if (least.dispatch().feasible()) {
      incumbent.settleFor(least.dispatch().outputsMw());
    }
    return incumbent.dispatch().feasible() ? Optional.empty() : LeastEmission.rulesOut(least, cap);
  }

  /** Splits boxes until the lowest bound in the queue can rise no further, and says why not. */
  private String searchTree(Bounder bounder, Balance start) {
    visit(
        bounder,
        null,
        false,
        new Bounder.Verdict(
            Double.NEGATIVE_INFINITY, model.meanIncrementalCost(), 0, start, -1, 0));
    while (!queue.isEmpty() && incumbent.isAbove(queue.element().verdict.bound())) {
      Node node = queue.element();
      record(node.verdict.bound());
      if (isOutOfTime() || incumbent.cost() <= goodEnough) {
        return timeReason();
      } else if (node.verdict.unit() < 0) {
        return whyStuck(node.verdict.balance().centre);
      } else if (nodes + 2 > mostNodes) {
        return "the node limit was reached";
      } else if (model.network().isPresent() && System.nanoTime() - started > allowedNanos / 2) {
        fallBack();
      }
      queue.remove();
      visit(bounder, node, false, node.verdict);
      visit(bounder, node, true, node.verdict);
    }
    return NO_DISPATCH;
  }

  private void visit(
      Bounder bounder, @Nullable Node parent, boolean above, Bounder.Verdict inherited) {
    nodes++;
    Box box = boxOf(parent, above);
    Bounder.Verdict verdict = bounder.judge(box, inherited);
    tree.add(parent == null ? 0 : parent.number, above, box, verdict, incumbent);
    // Of the boxes that are closed, only the lowest bound matters.
    if (verdict != null && (incumbent.isAbove(verdict.bound()) || verdict.bound() < leastClosed)) {
      leastClosed = incumbent.isAbove(verdict.bound()) ? leastClosed : verdict.bound();
      queue.add(new Node(tree.last(), parent, above, verdict));
    }
  }

  private Box boxOf(@Nullable Node parent, boolean above) {
    Box box = new Box(model.limits().lows(), model.limits().highs());
    boolean side = above;
    for (Node split = parent; split != null; split = split.parent) {
      box.cut(split.verdict.unit(), order, split.verdict.splitMw(), side);
      side = split.above;
    }
    return box;
  }

  /** Why the outputs that give a box its bound are no answer. */
  private String whyStuck(double[] outputs) {
    List<Violation> broken = model.audit(outputs).violations();
    List<Violation> ofNetwork = broken.stream().filter(v -> OF_NETWORK.contains(v.kind())).toList();
    if (model.network().map(network -> network.slacks().size()).orElse(0) > 1
        && ofNetwork.size() < broken.size()) {
      return "the network has several slacks, and the bound pools their balances";
    } else if (ofNetwork.isEmpty()) {
      return "rounding keeps the bound from rising further";
    } else if (ofNetwork.get(0).kind() == Violation.Kind.DIVERGED) {
      return "the load flow has no solution at the outputs that give the bound";
    }
    return "a limit of the network binds, and the bound leaves those out (at its outputs, "
        + ofNetwork.get(0)
        + ")";
  }

  private boolean isOutOfTime() {
    return Thread.currentThread().isInterrupted() || System.nanoTime() - started > allowedNanos;
  }

  private void requireTime() {
    if (isOutOfTime()) {
      throw new CancellationException(timeReason());
    }
  }

  private static String timeReason() {
    return Thread.currentThread().isInterrupted()
        ? "it was interrupted"
        : "the time limit was reached";
  }

  /** Steps thin out as the nodes grow, so that a long run keeps about a thousand. */
  private void record(double bound) {
    if (steps.isEmpty() || nodes > 1.01 * steps.get(steps.size() - 1).nodes()) {
      steps.add(new Proof.Step(nodes, bound, incumbent.cost()));
    }
  }

  private Proof conclude(double reached, String stopped) {
    double bound = Math.min(reached, incumbent.cost());
    if (bound == Double.NEGATIVE_INFINITY) {
      steps.replaceAll(step -> new Proof.Step(step.nodes(), bound, step.upperBound()));
    }
    steps.add(new Proof.Step(nodes, bound, incumbent.cost()));
    boolean closed = incumbent.isProvedBy(bound);
    return new Proof(incumbent.dispatch(), bound, steps, closed ? "" : stopped, tree);
  }

  /**
   * The relaxed outputs know nothing of a network's limits, so optimal power flow, or else a
   * heuristic, may find what they cannot.
   */
  private void fallBack() {
    if (fellBack || isOutOfTime()) {
      return;
    }
    fellBack = true;
    int buses = model.problem().network().map(network -> network.buses().size()).orElse(1);
    try {
      if (model.network().isPresent()) {
        FlowStarts.withinLimits(
            model.problem(),
            this::requireTime,
            outputs -> {
              incumbent.offerBalanced(outputs);
              incumbent.offer(outputs);
            });
        if (incumbent.dispatch().feasible()
            && FlowCase.of(model.problem(), false, true).obstacle().isEmpty()) {
          return;
        }
      }
      double[] found =
          model.search(
              Math.min(FALLBACK_EVALUATIONS, FALLBACK_BUS_EVALUATIONS / buses + 1),
              this::isOutOfTime);
      if (found.length > 0) {
        incumbent.offer(found);
      }
    } catch (CancellationException interrupted) {
      // What the tree found still stands.
    }
  }
}
