package org.dispatchlab.exact;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.CancellationException;
import org.dispatchlab.dispatch.Dispatch;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.internal.Model;
import org.dispatchlab.dispatch.internal.Piece;
import org.dispatchlab.internal.Require;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest dispatch and proves it so, for valve points, zones, ramps, fuels and losses.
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

  private final Model model;
  private final Bounder bounder;
  private final MeritOrder order;
  private final long deadline;
  private final PriorityQueue<Node> queue =
      new PriorityQueue<>(Comparator.comparingDouble(node -> node.verdict.bound()));
  private final List<Proof.Step> steps = new ArrayList<>();
  private int nodes;

  /** A node stores only its last cut, and finds its box through its parents. */
  private static final class Node {
    final @Nullable Node parent;
    final boolean above;
    final Bounder.Verdict verdict;

    Node(@Nullable Node parent, boolean above, Bounder.Verdict verdict) {
      this.parent = parent;
      this.above = above;
      this.verdict = verdict;
    }
  }

  private BranchAndBound(Problem problem, Duration time) {
    for (Unit unit : problem.units()) {
      Require.that(
          !Piece.formulas(unit.curve()).isEmpty(),
          "cannot bound unit %s: its cost curve is user-written or of a degree above two."
              + " Use a heuristic, or approximate it with CostCurve.piecewiseLinear",
          unit.name());
    }
    deadline =
        System.nanoTime() + (time.toDays() > 36_500 ? Duration.ofDays(36_500) : time).toNanos();
    model = Model.of(problem);
    bounder = new Bounder(model, this::isOutOfTime);
    order = new MeritOrder(model);
  }

  /** Solves within 30 seconds and a million nodes. */
  public static Proof solve(Problem problem) {
    return solve(problem, Duration.ofSeconds(30), 1_000_000);
  }

  /**
   * Solves within the given limits. At a limit or an interrupt it returns the best dispatch so far,
   * with its gap open.
   *
   * @throws IllegalArgumentException if a cost curve cannot be bounded
   */
  public static Proof solve(Problem problem, Duration time, int nodes) {
    Require.that(!time.isNegative(), "the time limit must not be negative");
    return new BranchAndBound(problem, time).run(Require.atLeast("nodes", nodes, 1));
  }

  private Proof run(int mostNodes) {
    Balance start = bounder.balanceAt(model.evenLoading());
    if (Double.isNaN(start.shortfall) && model.network != null) {
      start = bounder.balanceAt(model.network.scheduledMw());
    }
    if (Double.isNaN(start.shortfall)) {
      return conclude(Double.NEGATIVE_INFINITY, "the load flow has no solution to start from");
    }
    visit(
        null,
        false,
        new Bounder.Verdict(Double.NEGATIVE_INFINITY, model.meanIncrementalCost, start, -1, 0));
    while (!queue.isEmpty()
        && queue.element().verdict.bound() < bounder.bestCost - bounder.tolerance()) {
      Node node = queue.remove();
      double bound = node.verdict.bound();
      record(bound, bounder.bestCost);
      if (node.verdict.unit() < 0) {
        return conclude(
            bound,
            model.network == null
                ? "no split raises the bound further"
                : "a limit of the network binds, and the bound leaves those out");
      } else if (isOutOfTime()) {
        return conclude(
            bound,
            Thread.currentThread().isInterrupted()
                ? "it was interrupted"
                : "the time limit was reached");
      } else if (nodes + 2 > mostNodes) {
        return conclude(bound, "the node limit was reached");
      }
      visit(node, false, node.verdict);
      visit(node, true, node.verdict);
    }
    return conclude(queue.isEmpty() ? bounder.bestCost : queue.element().verdict.bound(), "");
  }

  private void visit(@Nullable Node parent, boolean above, Bounder.Verdict inherited) {
    Box box = new Box(model.low, model.high);
    boolean side = above;
    for (Node split = parent; split != null; split = split.parent) {
      box.cut(split.verdict.unit(), order, split.verdict.splitMw(), side);
      side = split.above;
    }
    nodes++;
    Bounder.Verdict verdict = bounder.judge(box, inherited);
    if (verdict != null && verdict.bound() < bounder.bestCost) {
      queue.add(new Node(parent, above, verdict));
    }
  }

  private boolean isOutOfTime() {
    return Thread.currentThread().isInterrupted() || System.nanoTime() - deadline > 0;
  }

  /** Steps thin out as the nodes grow, so that a long run keeps about a thousand. */
  private void record(double bound, double cost) {
    if (steps.isEmpty() || nodes > 1.01 * steps.get(steps.size() - 1).nodes()) {
      steps.add(new Proof.Step(nodes, bound, cost));
    }
  }

  private Proof conclude(double reached, String stopped) {
    if (!stopped.isEmpty()
        && !isOutOfTime()
        && (model.network != null || Double.isInfinite(bounder.bestCost))) {
      searchInstead();
    }
    Dispatch dispatch = model.problem.check(bounder.best);
    double cost = dispatch.feasible() ? dispatch.cost() : Double.POSITIVE_INFINITY;
    double bound = Math.min(reached, cost);
    String openBecause =
        cost - bound <= 2 * bounder.tolerance()
            ? ""
            : stopped.isEmpty() ? "no dispatch meets all the constraints" : stopped;
    if (model.network != null
        && Double.isFinite(bound)
        && !ConvexLosses.holdAround(model, dispatch.outputsMw())) {
      bound = Double.NEGATIVE_INFINITY;
      openBecause =
          "the bound needs losses to be convex in the outputs, and a numerical check could not"
              + " confirm that";
    }
    steps.add(new Proof.Step(nodes, bound, cost));
    return new Proof(dispatch, bound, steps, openBecause);
  }

  /**
   * The relaxed outputs know nothing of a network's limits, so a heuristic may find what they
   * cannot.
   */
  private void searchInstead() {
    try {
      double[] found =
          model.search(
              Math.min(
                  FALLBACK_EVALUATIONS,
                  FALLBACK_BUS_EVALUATIONS
                          / model.problem.network().map(n -> n.buses().size()).orElse(1)
                      + 1));
      if (found.length > 0) {

        bounder.offer(found);
      }
    } catch (CancellationException interrupted) {
      // What the tree found still stands.
    }
  }
}
