package org.dispatchlab.exact.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.dispatchlab.dispatch.CostCurve;
import org.dispatchlab.dispatch.NetworkLimit;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.Violation;
import org.dispatchlab.dispatch.internal.Curves;
import org.dispatchlab.dispatch.internal.Emissions;
import org.dispatchlab.dispatch.internal.NetworkModel;
import org.dispatchlab.dispatch.internal.Piece;
import org.dispatchlab.dispatch.internal.Units;
import org.dispatchlab.dispatch.internal.Wording;
import org.dispatchlab.grid.Bus;
import org.dispatchlab.grid.Control;
import org.dispatchlab.grid.Generator;
import org.dispatchlab.grid.GeneratorCost;
import org.dispatchlab.grid.Network;
import org.dispatchlab.grid.internal.Controls;
import org.dispatchlab.grid.internal.Grid;
import org.dispatchlab.grid.internal.State;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;

/**
 * What an optimal power flow is asked about.
 *
 * @param units one for each generator in service, with smooth or convex piecewise-linear costs
 * @param held whether voltages stay at their set-points, but for those among the controls
 */
public record FlowCase(
    NetworkModel model,
    List<Unit> units,
    List<Control> controls,
    FlowEmission emission,
    Set<NetworkLimit> limits,
    boolean dc,
    boolean held,
    String name,
    String currency,
    List<String> notes) {
  /** A network with its own costs, under all its limits. */
  public static FlowCase of(Network network, boolean dc, boolean held) {
    NetworkModel model = new NetworkModel(network);
    // A missing limit is one too wide to bind.
    double wide =
        10
            * (network.baseMva()
                + network.buses().stream().mapToDouble(bus -> Math.abs(bus.loadMw())).sum());
    List<String> names = model.unitNames();
    List<Unit> units = new ArrayList<>();
    for (String name : names) {
      Generator generator = model.generator(units.size());
      Require.that(
          generator.cost().isPresent(),
          "%s has no cost for unit %s. Give the units in a problem:"
              + " OptimalFlow.%s(Problems.of(network, UnitTable.of(path)))",
          network.name(),
          name,
          dc ? "dc" : "ac");
      double low = Double.isFinite(generator.minMw()) ? generator.minMw() : -wide;
      double high = Double.isFinite(generator.maxMw()) ? generator.maxMw() : wide;
      units.add(Unit.of(name, low, high, curve(name, generator.cost().orElseThrow().real())));
    }
    return new FlowCase(
        model,
        units,
        List.of(),
        FlowEmission.NONE,
        EnumSet.allOf(NetworkLimit.class),
        dc,
        held,
        network.name(),
        "$",
        List.of());
  }

  /**
   * A problem with controls says itself what is free and what is limited. With none, once voltages
   * are free, their limits and those on angles apply whatever it says.
   */
  public static FlowCase of(Problem problem, boolean dc, boolean fixedVoltages) {
    Require.that(
        problem.network().isPresent(),
        "%s has no network, so it has no power flow. Use LambdaIteration.solve(problem) for its"
            + " price, or BranchAndBound.solve(problem)",
        problem.name());
    if (dc) {
      Wording.requireNoControls(problem, "the DC model");
    }
    Require.that(
        !fixedVoltages
            || problem.controls().stream().noneMatch(c -> c.kind() == Control.Kind.VOLTAGE),
        "%s has voltages among its controls, so they cannot be fixed. Leave out FIXED_VOLTAGES:"
            + " every other set-point is held already",
        problem.name());
    boolean held = fixedVoltages || !problem.controls().isEmpty();
    Set<NetworkLimit> limits =
        Arrays.stream(NetworkLimit.values())
            .filter(
                limit ->
                    problem.enforces(limit)
                        || (!held
                            && (limit == NetworkLimit.VOLTAGE || limit == NetworkLimit.ANGLE)))
            .collect(Collectors.toSet());
    return new FlowCase(
        new NetworkModel(problem.network().orElseThrow()),
        problem.units(),
        problem.controls(),
        FlowEmission.of(problem),
        limits,
        dc,
        held,
        problem.name(),
        problem.currency(),
        List.of());
  }

  private static CostCurve curve(String unit, GeneratorCost.Curve figures) {
    try {
      return Curves.of(figures);
    } catch (IllegalArgumentException bad) {
      throw new IllegalArgumentException("the cost of unit " + unit + ": " + bad.getMessage(), bad);
    }
  }

  private FlowCase withUnits(List<Unit> other, List<String> why) {
    return new FlowCase(model, other, controls, emission, limits, dc, held, name, currency, why);
  }

  /** The same with no ripple and no zones. */
  public FlowCase smoothed() {
    List<Unit> smooth = units.stream().map(FlowCase::smoothed).toList();
    boolean same = units.stream().noneMatch(FlowCase::isRough);
    return withUnits(
        smooth,
        same
            ? notes
            : List.of(
                "valve points and prohibited zones are left out, so this is not the problem's own"
                    + " cost"));
  }

  /** The same with a straight line from end to end for each cost that slopes cannot follow. */
  FlowCase straightened() {
    return withUnits(
        units.stream()
            .map(
                unit ->
                    Offers.takes(unit.curve())
                        ? unit
                        : Units.withCurve(
                            unit,
                            CostCurve.piecewiseLinear(
                                new double[] {unit.minMw(), unit.maxMw() + 1},
                                new double[] {unit.cost(unit.minMw()), unit.cost(unit.maxMw())})))
            .toList(),
        notes);
  }

  private static Unit smoothed(Unit unit) {
    return Units.withCurve(
        Units.withoutZones(unit),
        unit.curve() instanceof Curves.Quadratic q
            ? CostCurve.polynomial(q.c0(), q.c1(), q.c2())
            : unit.curve());
  }

  private static boolean isRough(Unit unit) {
    return unit.allowed().size() > 1
        || (unit.curve() instanceof Curves.Quadratic q && q.hasRipple());
  }

  /** Why slopes cannot lead to this case's optimum, if they cannot. */
  public Optional<String> obstacle() {
    for (int i = 0; i < units.size(); i++) {
      Unit unit = units.get(i);
      String others =
          "BranchAndBound.solve(problem) or problem.solve(Methods.recommended(), 20_000, 1)";
      if (isRough(unit)) {
        return Optional.of(
            Text.format(
                "unit %s has %s, which optimal power flow cannot follow. Use %s, or leave them out"
                    + " with OptimalFlow.%s(problem, OptimalFlow.Option.SMOOTH_COSTS)",
                unit.name(),
                unit.allowed().size() > 1 ? "prohibited zones" : "valve points",
                others,
                dc ? "dc" : "ac"));
      } else if (!Offers.takes(unit.curve())) {
        return Optional.of(
            Text.format(
                "the cost of unit %s is neither a polynomial nor convex and piecewise linear, as"
                    + " optimal power flow needs. Use %s",
                unit.name(),
                Piece.formulas(unit.curve()).isEmpty()
                    ? "problem.solve(Methods.recommended(), 20_000, 1)"
                    : others));
      } else if (!Offers.takes(reactiveCost(i))) {
        return Optional.of(
            Text.format(
                "the reactive cost of unit %s is not convex, as optimal power flow needs",
                unit.name()));
      }
    }
    return Optional.empty();
  }

  /**
   * The case's own cost of reactive power, unless the unit has been given another for real power.
   */
  public CostCurve reactiveCost(int unit) {
    return model
        .generator(unit)
        .cost()
        .filter(
            cost ->
                !dc
                    && cost.reactive().isPresent()
                    && curve(units.get(unit).name(), cost.real()).equals(units.get(unit).curve()))
        .flatMap(GeneratorCost::reactive)
        .map(figures -> curve(units.get(unit).name(), figures))
        .orElse(CostCurve.polynomial(0));
  }

  /** The set-points that are held outside their own buses' limits, which no output can mend. */
  public List<Violation> badSetPoints() {
    double[] setPoints = new State(grid(), true).heldVoltage;
    List<Violation> found = new ArrayList<>();
    for (int node = 0; !dc && enforces(NetworkLimit.VOLTAGE) && node < setPoints.length; node++) {
      Bus bus = grid().buses.get(node);
      double beyond =
          Math.max(bus.minVoltagePu() - setPoints[node], setPoints[node] - bus.maxVoltagePu());
      if (holdsVoltage(node) && beyond > 1e-6) {
        found.add(
            new Violation(
                Violation.Kind.VOLTAGE,
                "bus " + bus.id(),
                beyond,
                Text.format(
                    "bus %s is held at %s p.u., which is %s p.u. beyond its voltage limit",
                    bus.id(), setPoints[node], beyond)));
      }
    }
    return found;
  }

  /** What a unit's real output costs an hour, with any carbon charge. */
  public double cost(Unit unit, double mw) {
    return Emissions.charged(unit, emission.price()).cost(mw);
  }

  public Grid grid() {
    return model.grid();
  }

  public double baseMva() {
    return model.grid().network.baseMva();
  }

  boolean enforces(NetworkLimit limit) {
    return limits.contains(limit);
  }

  /** With no upper limit a voltage would rise for ever, since that cuts the loss. */
  boolean holdsVoltage(int node) {
    return grid().holdsVoltage(node)
        && controls.stream()
            .noneMatch(c -> c.kind() == Control.Kind.VOLTAGE && Controls.node(grid(), c) == node)
        && (held || Double.isInfinite(grid().buses.get(node).maxVoltagePu()));
  }
}
