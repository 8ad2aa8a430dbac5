package org.dispatchlab.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.dispatchlab.grid.internal.Grid;
import org.dispatchlab.grid.internal.Newton;
import org.dispatchlab.grid.internal.State;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;

/**
 * AC load flow by Newton-Raphson.
 *
 * <pre>{@code
 * Flow flow = LoadFlow.of(network).withReactiveLimits().solve();
 * flow.voltagePu(30);
 * }</pre>
 */
public final class LoadFlow {
  /** MATPOWER's margin, so that the same buses switch. */
  private static final double REACTIVE_MARGIN_MVAR = 5e-6;

  private final Grid grid;
  private final boolean reactiveLimits;
  private final boolean flatStart;
  private final double tolerancePu;
  private final int maxIterations;

  private LoadFlow(
      Grid grid, boolean reactiveLimits, boolean flatStart, double tolerancePu, int maxIterations) {
    this.grid = grid;
    this.reactiveLimits = reactiveLimits;
    this.flatStart = flatStart;
    this.tolerancePu = Require.positive("tolerance", tolerancePu);
    this.maxIterations = Require.atLeast("maxIterations", maxIterations, 1);
  }

  /**
   * A load flow that starts from the network's voltages, ignores reactive limits, and has 30
   * iterations to reach 1e-8 p.u.
   *
   * @throws IllegalArgumentException if an island with load or generation has no working slack
   */
  public static LoadFlow of(Network network) {
    return new LoadFlow(new Grid(network), false, false, 1e-8, Newton.MAX_ITERATIONS);
  }

  /**
   * Enforces reactive limits. After each solution, all buses beyond a limit are held at it and give
   * up their voltage for good. A slack stays the slack; {@link Flow#notes()} says if it is beyond.
   */
  public LoadFlow withReactiveLimits() {
    return new LoadFlow(grid, true, flatStart, tolerancePu, maxIterations);
  }

  /** Starts from 1 p.u. and the slack's angle, not from the voltages stored with the network. */
  public LoadFlow withFlatStart() {
    return new LoadFlow(grid, reactiveLimits, true, tolerancePu, maxIterations);
  }

  /** Sets the largest mismatch, in per unit, that counts as solved. */
  public LoadFlow withTolerance(double pu) {
    return new LoadFlow(grid, reactiveLimits, flatStart, pu, maxIterations);
  }

  /** Sets how many steps Newton may take, in each round of reactive limits. */
  public LoadFlow withMaxIterations(int iterations) {
    return new LoadFlow(grid, reactiveLimits, flatStart, tolerancePu, iterations);
  }

  /** The load flow of {@link Network#withOutputs}, without ordering the network again. */
  public LoadFlow withOutputs(double... mw) {
    return new LoadFlow(new Grid(grid, mw), reactiveLimits, flatStart, tolerancePu, maxIterations);
  }

  /** Solves. A flow that does not converge is returned too, but gives no voltages or powers. */
  public Flow solve() {
    State state = new State(grid, flatStart);
    Newton newton = new Newton(state);
    List<Flow.Iteration> iterations = new ArrayList<>();
    Set<Integer> limited = new TreeSet<>();
    for (int round = 1; ; round++) {
      int thisRound = round;
      boolean converged =
          newton.solve(
              tolerancePu,
              maxIterations,
              (step, mismatch, node) ->
                  iterations.add(
                      new Flow.Iteration(thisRound, step, mismatch, grid.buses.get(node).id())));
      if (!converged || !reactiveLimits || !holdViolators(state, limited)) {
        return new Flow(
            state,
            converged,
            iterations,
            List.copyOf(limited),
            converged && reactiveLimits ? slackNotes(state) : List.of());
      }
    }
  }

  private boolean holdViolators(State state, Set<Integer> limited) {
    boolean changed = false;
    for (int i = 0; i < grid.unknowns; i++) {
      double excess = excessMvar(state, i);
      if (excess != 0 && limited.add(grid.buses.get(i).id())) {
        state.heldVoltage[i] = 0;
        state.scheduledQ[i] = state.q[i] - excess / grid.network.baseMva();
        changed = true;
      }
    }
    return changed;
  }

  private List<String> slackNotes(State state) {
    return IntStream.range(grid.unknowns, grid.size())
        .filter(i -> excessMvar(state, i) != 0)
        .mapToObj(
            i ->
                Text.format(
                    "slack bus %s is %s MVAr beyond its reactive limit, and stays the slack",
                    grid.buses.get(i).id(), Math.abs(excessMvar(state, i))))
        .toList();
  }

  private double excessMvar(State state, int node) {
    if (grid.running(node).isEmpty()) {
      return 0;
    }
    double mvar = state.generationMvar(node);
    double excess =
        mvar
            - Math.max(
                grid.total(node, Generator::minMvar),
                Math.min(grid.total(node, Generator::maxMvar), mvar));
    return Math.abs(excess) > REACTIVE_MARGIN_MVAR ? excess : 0;
  }
}
