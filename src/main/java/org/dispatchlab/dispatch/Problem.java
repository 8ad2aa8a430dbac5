package org.dispatchlab.dispatch;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.dispatchlab.Described;
import org.dispatchlab.dispatch.internal.Evaluation;
import org.dispatchlab.dispatch.internal.Model;
import org.dispatchlab.dispatch.internal.NetworkModel;
import org.dispatchlab.dispatch.internal.Units;
import org.dispatchlab.grid.Control;
import org.dispatchlab.grid.Network;
import org.dispatchlab.grid.internal.Controls;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.dispatchlab.search.Objective;
import org.dispatchlab.search.Optimizer;
import org.dispatchlab.search.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * An economic dispatch problem: units, a demand, and losses (none, B-coefficients or an AC
 * network). A problem never changes; each {@code with} gives a new one.
 *
 * <pre>{@code
 * Problem problem = Problem.of(850,
 *     Unit.of("G1", 150, 600, 561, 7.92, 0.001562),
 *     Unit.of("G2", 100, 400, 310, 7.85, 0.00194),
 *     Unit.of("G3", 50, 200, 78, 7.97, 0.00482));
 * problem.solve(Pso.paper(), 5_000, 1).dispatch().cost();
 * problem.check(400, 330, 120).feasible();
 * }</pre>
 */
public final class Problem implements Described {
  private final ProblemParts parts;
  private volatile @Nullable Model model;

  private Problem(ProblemParts parts) {
    this.parts = parts;
    parts.check();
  }

  private static Problem build(ProblemParts parts, Consumer<ProblemParts> change) {
    change.accept(parts);
    Problem problem = new Problem(parts);
    problem.networkModel().ifPresent(network -> Controls.check(network.grid(), parts.controls));
    Supply.check(
        parts.units,
        parts.demandMw,
        parts.losses,
        parts.network,
        parts.handling,
        !parts.controls.isEmpty());
    return problem;
  }

  /**
   * For a change that has no bearing on what can be supplied, which on a network may take load
   * flows to check.
   */
  private Problem relabelled(Consumer<ProblemParts> change) {
    ProblemParts copy = parts.copy();
    change.accept(copy);
    return new Problem(copy);
  }

  private Problem with(Consumer<ProblemParts> change) {
    return build(parts.copy(), change);
  }

  /**
   * A problem with no losses.
   *
   * @throws IllegalArgumentException if the units cannot supply the demand
   */
  public static Problem of(double demandMw, Unit... units) {
    return of(demandMw, List.of(units));
  }

  /** A problem with no losses. */
  public static Problem of(double demandMw, List<Unit> units) {
    return of(demandMw, units, null);
  }

  /** A problem with B-coefficient losses, or with none if they are null. */
  public static Problem of(double demandMw, List<Unit> units, @Nullable BCoefficients losses) {
    return build(
        new ProblemParts(),
        p -> {
          p.demandMw = demandMw;
          p.units = List.copyOf(units);
          p.losses = losses;
        });
  }

  /**
   * A problem on an AC network, with one unit for each of its generators in service, in their
   * order.
   */
  public static Problem of(Network network, List<Unit> units) {
    return build(
        new ProblemParts(),
        p -> {
          p.name = network.name();
          p.network = new NetworkModel(network);
          p.demandMw = network.loadMw();
          p.units = List.copyOf(units);
          p.handling = Handling.PENALTY;
        });
  }

  /** The name in titles. */
  public String name() {
    return parts.name;
  }

  /** The label on costs, which are per hour. */
  public String currency() {
    return parts.currency;
  }

  /** Where the figures come from, how a file was read, and what to beware of. */
  @Override
  public List<String> notes() {
    return parts.notes;
  }

  /** The units, in the order of every array of outputs. */
  public List<Unit> units() {
    return parts.units;
  }

  /** The unit with this name. */
  public Unit unit(String name) {
    return units().stream()
        .filter(unit -> unit.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    name()
                        + " has no unit "
                        + name
                        + ". It has: "
                        + Text.list(units().stream().map(Unit::name).toList())));
  }

  /** The demand, not counting losses. */
  public double demandMw() {
    return parts.demandMw;
  }

  /** The loss formula, if losses come from one. */
  public Optional<BCoefficients> losses() {
    return Optional.ofNullable(parts.losses);
  }

  /** The network, if losses come from one. */
  public Optional<Network> network() {
    return Optional.ofNullable(parts.network).map(model -> model.grid().network);
  }

  /** Whether the problem has a network and is held to this limit of it. */
  public boolean enforces(NetworkLimit limit) {
    return parts.network != null && parts.limits.contains(limit);
  }

  /** What is chosen besides the outputs, in the order of every array of settings. */
  public List<Control> controls() {
    return parts.controls;
  }

  /** How a search meets the constraints. */
  public Handling handling() {
    return parts.handling;
  }

  /** The factor on the penalty; see {@link #withPenaltyWeight}. */
  public double penaltyWeight() {
    return parts.penaltyWeight;
  }

  /** What each unit of mass that is emitted adds to the cost; 0 unless it is set. */
  public double carbonPrice() {
    return parts.carbonPrice;
  }

  /** The most that all units together may emit in an hour, if there is a cap. */
  public OptionalDouble emissionCap() {
    return parts.emissionCap;
  }

  /** The same problem under another name. */
  public Problem named(String name) {
    return relabelled(p -> p.name = Require.name("the problem's name", name));
  }

  /** Changes the label on costs. Nothing is converted. */
  public Problem withCurrency(String currency) {
    return relabelled(p -> p.currency = Require.name("the currency", currency));
  }

  /** Adds notes. */
  public Problem withNotes(List<String> more) {
    return relabelled(p -> p.notes = Stream.concat(p.notes.stream(), more.stream()).toList());
  }

  /** Changes the demand. On a network, every load is scaled alike. */
  public Problem withDemand(double mw) {
    return network()
        .map(
            grid ->
                withNetwork(
                    grid.withLoadScaled(Require.notNegative("the demand", mw) / demandMw())))
        .orElseGet(() -> with(p -> p.demandMw = mw));
  }

  /** Replaces the unit that has this unit's name. */
  public Problem withUnit(Unit unit) {
    Unit old = unit(unit.name());
    return with(
        p -> p.units = p.units.stream().map(each -> each.equals(old) ? unit : each).toList());
  }

  /** Takes losses from a formula, in place of any network and its controls. */
  public Problem withLosses(BCoefficients losses) {
    return withLossModel(losses, null);
  }

  /** Drops the loss formula, or the network with its controls. */
  public Problem withoutLosses() {
    return withLossModel(null, null);
  }

  /**
   * Puts the same units on a network, such as this problem's own with a branch open. Its load is
   * the demand.
   */
  public Problem withNetwork(Network network) {
    network().ifPresent(old -> Supply.requireSameUnits(old, network));
    return withLossModel(null, network);
  }

  private Problem withLossModel(@Nullable BCoefficients losses, @Nullable Network network) {
    return with(
        p -> {
          if ((network == null) != (p.network == null)) {
            p.handling = network == null ? Handling.REPAIR : Handling.PENALTY;
          }
          p.losses = losses;
          p.controls = network == null ? List.of() : p.controls;
          p.network = network == null ? null : new NetworkModel(network, p.network);
          p.demandMw = network == null ? p.demandMw : network.loadMw();
        });
  }

  /** Holds dispatches to one more of the network's limits. */
  public Problem withLimit(NetworkLimit limit) {
    Require.that(parts.network != null, "%s has no network, so it has no %s limits", name(), limit);
    return relabelled(
        p ->
            p.limits =
                Stream.concat(p.limits.stream(), Stream.of(limit)).collect(Collectors.toSet()));
  }

  /** Ignores one of the network's limits. */
  public Problem withoutLimit(NetworkLimit limit) {
    return relabelled(
        p ->
            p.limits = p.limits.stream().filter(each -> each != limit).collect(Collectors.toSet()));
  }

  /**
   * Lets these voltages, taps and shunts be chosen too, in place of any earlier controls. The
   * buses' voltage limits apply only after {@code withLimit(NetworkLimit.VOLTAGE)}.
   */
  public Problem withControls(Control... controls) {
    return withControls(List.of(controls));
  }

  /** The same, from a list. */
  public Problem withControls(List<Control> controls) {
    Require.that(
        parts.network != null || controls.isEmpty(),
        "%s has no network, so it has no voltages, taps or shunts to control",
        name());
    return with(p -> p.controls = List.copyOf(controls));
  }

  /** Leaves every voltage, tap and shunt as the network has it. */
  public Problem withoutControls() {
    return withControls(List.of());
  }

  /** Chooses how a search meets the constraints. */
  public Problem withHandling(Handling handling) {
    return with(p -> p.handling = handling);
  }

  /**
   * Scales the penalty. At 1, a violation of 1 MW first costs a hundred times what an average MW
   * does.
   */
  public Problem withPenaltyWeight(double weight) {
    return relabelled(p -> p.penaltyWeight = Require.positive("the penalty weight", weight));
  }

  /**
   * Charges for each unit of mass that is emitted, in place of any earlier price. Every cost then
   * includes the charge, and {@link Dispatch#fuelCost()} is the rest.
   */
  public Problem withCarbonPrice(double price) {
    return relabelled(p -> p.carbonPrice = Require.notNegative("the carbon price", price));
  }

  /** Limits what all units together may emit in an hour, in the unit of mass of their curves. */
  public Problem withEmissionCap(double cap) {
    return relabelled(
        p -> p.emissionCap = OptionalDouble.of(Require.finite("the emission cap", cap)));
  }

  /** Drops the emission cap. */
  public Problem withoutEmissionCap() {
    return relabelled(p -> p.emissionCap = OptionalDouble.empty());
  }

  /**
   * So many copies of every unit, the demand and any cap, as the field builds its large systems.
   */
  public Problem copies(int count) {
    Require.atLeast("copies", count, 1);
    Require.that(
        parts.losses == null && parts.network == null,
        "%s has losses, and only a lossless problem can be copied. Use withoutLosses() first",
        name());
    return count == 1
        ? this
        : with(
            p -> {
              p.name += " x " + count;
              p.demandMw *= count;
              p.emissionCap = emissionCap().stream().map(cap -> cap * count).findFirst();
              p.units = Units.copies(units(), count);
            });
  }

  /**
   * Audits a dispatch: one output for each unit, and then one setting for each control. The balance
   * and a cap may be off by the rounding of the digits given, up to 0.01 MW. On a network the load
   * flow sets the slack's output, and the figure given for it is checked against that.
   */
  public Dispatch check(double... values) {
    return Audit.ofPrinted(this, Values.required(this, values));
  }

  /**
   * Moves outputs into their allowed ranges, onto the balance and under any cap, and settings into
   * their ranges. If that is not enough, the result is not feasible. A feasible dispatch stays as
   * it is.
   */
  public Dispatch repair(double... values) {
    Dispatch given = check(values);
    if (given.feasible()) {
      // Its balance may still be off by the rounding that check allows.
      Dispatch exact = Audit.ofComputed(this, given.values());
      if (exact.feasible()) {
        return exact;
      }
    }
    Evaluation repair = model().repairing(demandMw() + given.lossMw());
    double[] settings = Values.inRange(this, given.settings());
    repair.set(settings);
    repair.feasibleCost(Values.outputs(this, values));
    return model().audit(MathArrays.concatenate(repair.values(), settings));
  }

  /** Runs one trial of a method. The same arguments always give the same solution. */
  public Solution solve(Optimizer method, int evaluations, long seed) {
    Outcome outcome = model().minimize(method, evaluations, seed);
    double[] values =
        outcome.values().length > 0
            ? outcome.values()
            : MathArrays.concatenate(model().evenLoading(), Values.usualSettings(this));
    return new Solution(method.name(), seed, outcome, Audit.ofComputed(this, values));
  }

  /** The problem as an optimizer sees it. */
  public Objective objective() {
    return model();
  }

  Optional<NetworkModel> networkModel() {
    return Optional.ofNullable(parts.network);
  }

  Model model() {
    Model built = model;
    if (built == null) {
      built = new Model(this, networkModel(), outputs -> Audit.ofComputed(this, outputs));
      model = built;
    }
    return built;
  }

  @Override
  public String headline() {
    String losses =
        parts.network != null
            ? "AC network of " + Text.count(parts.network.grid().network.buses().size(), "bus")
            : parts.losses != null ? "B-coefficient losses" : "no losses";
    return Text.format(
            "%s: %s, demand %s MW, %s",
            name(), Text.count(units().size(), "unit"), demandMw(), losses)
        + (controls().isEmpty()
            ? ""
            : ", " + Text.count(controls().size(), "control") + " besides the outputs")
        + (carbonPrice() == 0 ? "" : Text.format(", carbon price %s", carbonPrice()))
        + (emissionCap().isEmpty()
            ? ""
            : Text.format(", emission cap %s", emissionCap().getAsDouble()));
  }

  @Override
  public String toString() {
    return Text.lines(headline(), "", notes());
  }
}
