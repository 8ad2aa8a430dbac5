package org.dispatchlab.exact.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dispatchlab.dispatch.NetworkLimit;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Range;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.Violation;
import org.dispatchlab.exact.OptimalFlow;
import org.dispatchlab.grid.Bus;
import org.dispatchlab.grid.Generator;
import org.dispatchlab.grid.Network;
import org.dispatchlab.grid.internal.Controls;
import org.dispatchlab.grid.internal.Grid;
import org.dispatchlab.grid.internal.Islands;
import org.dispatchlab.grid.internal.Jacobian;
import org.dispatchlab.grid.internal.Newton;
import org.dispatchlab.grid.internal.State;
import org.dispatchlab.solver.internal.InteriorPoint;

/**
 * The interior point's answer, in the user's terms and as the plain load flow and the audit find
 * it.
 */
public final class FlowAnswer {
  /** An output this near to a limit is at it. */
  private static final double AT_LIMIT_MW = 1e-7;

  private final FlowCase asked;
  private final FlowProgram stated;
  private final InteriorPoint.Point point;

  private FlowAnswer(FlowCase asked, Leeway.Kind leeway, int start, Runnable onStep) {
    this.asked = asked;
    stated = new FlowProgram(asked, leeway, start);
    point = InteriorPoint.solve(stated.program, onStep);
  }

  /**
   * A least cost, if the method converges from the start with this number. Start 0 is the usual
   * one.
   */
  public static Optional<FlowAnswer> seek(FlowCase asked, int start, Runnable onStep) {
    return Optional.of(new FlowAnswer(asked, Leeway.Kind.NONE, start, onStep))
        .filter(answer -> answer.point.converged());
  }

  /**
   * The least by which the buses' balances must fail, and then the least by which the network's
   * limits must instead.
   */
  public static List<Violation> shortfalls(FlowCase asked, Runnable onStep) {
    return Stream.of(Leeway.Kind.BALANCES, Leeway.Kind.LIMITS)
        .map(leeway -> new FlowAnswer(asked, leeway, 0, onStep))
        .filter(answer -> answer.point.converged())
        .flatMap(answer -> answer.stated.limits.shortfalls(answer.point.x()).stream())
        .toList();
  }

  /** The cheapest outputs for a problem's smooth costs, with none of its network's limits. */
  public static Optional<double[]> ignoringLimits(Problem problem) {
    FlowCase smooth =
        FlowCase.of(
                Arrays.stream(NetworkLimit.values())
                    .reduce(problem, Problem::withoutLimit, (a, b) -> b),
                false,
                true)
            .smoothed();
    return smooth.obstacle().isPresent()
        ? Optional.empty()
        : seek(smooth, 0, () -> {}).map(FlowAnswer::outputsMw);
  }

  public int steps() {
    return point.steps();
  }

  public double[] outputsMw() {
    double[] mw = sums(stated.outputs);
    for (int i = 0; i < mw.length; i++) {
      Range range = asked.units().get(i).allowed().get(0);
      mw[i] =
          mw[i] < range.lowMw() + AT_LIMIT_MW
              ? range.lowMw()
              : mw[i] > range.highMw() - AT_LIMIT_MW ? range.highMw() : mw[i];
    }
    return mw;
  }

  public double[] settings() {
    return stated.controls.settings(point.x());
  }

  private double[] sums(List<int[]> parts) {
    return parts.stream()
        .mapToDouble(of -> asked.baseMva() * Arrays.stream(of).mapToDouble(v -> point.x()[v]).sum())
        .toArray();
  }

  /** The cost per hour, with any carbon charge and reactive cost. */
  public double cost() {
    double[] mw = outputsMw();
    return reactiveCost()
        + IntStream.range(0, mw.length)
            .mapToDouble(i -> asked.cost(asked.units().get(i), mw[i]))
            .sum();
  }

  public double reactiveCost() {
    double[] mvar = sums(stated.reactiveOutputs);
    return IntStream.range(0, mvar.length)
        .mapToDouble(i -> asked.reactiveCost(i).cost(mvar[i]))
        .sum();
  }

  /**
   * The network with its units' schedules and set-points, its controls and its starting voltages,
   * at the answer.
   */
  public Network network() {
    Grid grid = asked.grid();
    double[] mw = outputsMw();
    double[] mvar = asked.dc() ? new double[mw.length] : sums(stated.reactiveOutputs);
    List<Generator> generators = new ArrayList<>(grid.network.generators());
    int[] positions = asked.model().generators();
    for (int i = 0; i < mw.length; i++) {
      Generator g = generators.get(positions[i]);
      generators.set(
          positions[i],
          new Generator(
              g.bus(),
              mw[i],
              asked.dc() ? g.outputMvar() : mvar[i],
              asked.dc() ? g.voltagePu() : point.x()[stated.voltage[grid.node(g.bus())]],
              g.minMw(),
              g.maxMw(),
              g.minMvar(),
              g.maxMvar(),
              true,
              g.cost()));
    }
    List<Bus> buses =
        grid.network.buses().stream()
            .map(b -> asked.dc() || grid.node(b.id()) < 0 ? b : solved(b, grid.node(b.id())))
            .toList();
    Network solved =
        Network.of(grid.network.name(), asked.baseMva(), buses, grid.network.branches(), generators)
            .withNotes(grid.network.notes());
    return Controls.set(solved, asked.controls(), settings());
  }

  private Bus solved(Bus b, int node) {
    return new Bus(
        b.id(),
        b.name(),
        b.type(),
        b.loadMw(),
        b.loadMvar(),
        b.shuntMw(),
        b.shuntMvar(),
        point.x()[stated.voltage[node]],
        Math.toDegrees(point.x()[stated.angle[node]]),
        b.baseKv(),
        b.minVoltagePu(),
        b.maxVoltagePu());
  }

  /**
   * Each live bus's price. Energy is the price at its island's slack, and loss what the slack must
   * add to carry one more MW there.
   */
  public Map<Integer, OptimalFlow.Price> prices(Network solved) {
    Grid grid = new Grid(solved, asked.grid());
    double[] incrementalLoss = new double[grid.size()];
    if (!asked.dc()) {
      State state = new State(grid, false);
      new Newton(state).solve(1e-8);
      incrementalLoss = Jacobian.incrementalLosses(state);
    }
    Map<Integer, Double> energy = new HashMap<>();
    Islands islands = new Islands(solved);
    for (int slack : islands.slacks()) {
      islands.around(slack).forEach(bus -> energy.putIfAbsent(bus, price(grid.node(slack))));
    }
    Map<Integer, OptimalFlow.Price> prices = new LinkedHashMap<>();
    for (Bus bus : solved.buses()) {
      int node = grid.node(bus.id());
      if (node >= 0) {
        double atSlack = Objects.requireNonNull(energy.get(bus.id()));
        double loss = node < grid.unknowns ? 0 - atSlack * incrementalLoss[node] : 0;
        double rest = price(node) - atSlack - loss;
        prices.put(
            bus.id(),
            new OptimalFlow.Price(
                bus.id(),
                price(node),
                atSlack,
                loss,
                Math.abs(rest) > 1e-7 * Math.abs(atSlack) ? rest : 0));
      }
    }
    return prices;
  }

  private double price(int node) {
    return point.prices()[stated.real[node]] / asked.baseMva();
  }

  public List<OptimalFlow.Binding> binding() {
    Map<String, Unit> units =
        asked.units().stream()
            .collect(Collectors.toMap(unit -> "unit " + unit.name(), unit -> unit));
    return stated.limits.binding(point).stream()
        .map(
            b -> {
              Unit unit = b.kind() == Violation.Kind.LIMIT ? units.get(b.subject()) : null;
              boolean ramp = unit != null && b.limit() != (b.upper() ? unit.maxMw() : unit.minMw());
              return ramp
                  ? new OptimalFlow.Binding(
                      Violation.Kind.RAMP, b.subject(), b.upper(), b.limit(), b.shadowPrice())
                  : b;
            })
        .toList();
  }
}
