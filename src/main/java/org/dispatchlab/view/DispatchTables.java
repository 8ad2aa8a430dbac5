package org.dispatchlab.view;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dispatchlab.dispatch.Dispatch;
import org.dispatchlab.dispatch.Emission;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Ramp;
import org.dispatchlab.dispatch.Solution;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.Violation;
import org.dispatchlab.dispatch.internal.Curves;
import org.dispatchlab.dispatch.internal.Emissions;
import org.dispatchlab.dispatch.internal.Losses;
import org.dispatchlab.dispatch.internal.Model;
import org.dispatchlab.dispatch.internal.NetworkModel;
import org.dispatchlab.exact.Front;
import org.dispatchlab.exact.LambdaIteration;
import org.dispatchlab.exact.Proof;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Tabulator;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.CostText;
import org.dispatchlab.study.internal.Advantage;
import tech.tablesaw.api.Table;

/** The tables of units, dispatches and exact methods. {@link Tables} lists their columns. */
final class DispatchTables {
  private DispatchTables() {}

  static Tabulator<Unit> units(String system, String currency, List<Unit> units) {
    Tabulator<Unit> rows =
        new Tabulator<>(
                Labels.title("Limits and costs", system) + ", in " + currency + "/h with P in MW",
                units)
            .text("unit", Unit::name)
            .number("pmin_mw", Unit::minMw)
            .number("pmax_mw", Unit::maxMw);
    Predicate<Predicate<Unit>> any = test -> units.stream().anyMatch(test);
    Function<ToDoubleFunction<Curves.Quadratic>, ToDoubleFunction<Unit>> term =
        part ->
            unit -> unit.curve() instanceof Curves.Quadratic q ? part.applyAsDouble(q) : Double.NaN;
    if (any.test(unit -> unit.curve() instanceof Curves.Quadratic)) {
      rows.number("c0", term.apply(Curves.Quadratic::c0))
          .number("c1", term.apply(Curves.Quadratic::c1))
          .number("c2", term.apply(Curves.Quadratic::c2));
    }
    if (any.test(unit -> unit.curve() instanceof Curves.Quadratic q && q.hasRipple())) {
      rows.number("e", term.apply(Curves.Quadratic::e))
          .number("f", term.apply(Curves.Quadratic::f));
    }
    if (any.test(unit -> !(unit.curve() instanceof Curves.Quadratic))) {
      rows.text(
          "cost",
          unit ->
              unit.curve() instanceof Curves.Quadratic
                  ? ""
                  : unit.curve() instanceof Curves.Fuels burning
                      ? burning.fuels().stream()
                          .map(fuel -> "fuel " + fuel.name() + " to " + Text.number(fuel.highMw()))
                          .collect(Collectors.joining(", "))
                      : CostText.of(unit));
    }
    if (any.test(unit -> unit.ramp().isPresent())) {
      rows.number("p0_mw", unit -> unit.ramp().map(Ramp::previousMw).orElse(Double.NaN))
          .number("ramp_up_mw", unit -> unit.ramp().map(Ramp::upMw).orElse(Double.NaN))
          .number("ramp_down_mw", unit -> unit.ramp().map(Ramp::downMw).orElse(Double.NaN));
    }
    if (any.test(unit -> !unit.zones().isEmpty())) {
      rows.text(
          "zones",
          unit ->
              unit.zones().stream()
                  .map(zone -> Text.format("%s-%s", zone.lowMw(), zone.highMw()))
                  .collect(Collectors.joining("; ")));
    }
    if (any.test(unit -> unit.emissionCurve().isPresent())) {
      BiConsumer<String, ToDoubleFunction<Emission>> column =
          (name, part) ->
              rows.number(
                  "emission_" + name,
                  unit -> unit.emissionCurve().map(part::applyAsDouble).orElse(Double.NaN));
      boolean curved =
          any.test(unit -> !Emissions.of(unit).equals(Emission.perMwh(Emissions.of(unit).beta())));
      if (curved) {
        column.accept("alpha", Emission::alpha);
      }
      column.accept(curved ? "beta" : "rate", Emission::beta);
      if (curved) {
        column.accept("gamma", Emission::gamma);
      }
      if (any.test(unit -> Emissions.of(unit).zeta() != 0)) {
        column.accept("zeta", Emission::zeta);
        column.accept("lambda", Emission::lambda);
      }
    }
    return rows;
  }

  static Table dispatch(Dispatch dispatch) {
    List<Unit> units = dispatch.problem().units();
    double[] mw = dispatch.outputsMw();
    double carbon = dispatch.problem().carbonPrice();
    Tabulator<Integer> rows =
        Tabulator.ofRows(
                Labels.title("Dispatch", dispatch.problem().name())
                    + Text.format(
                        ", in %1$s/h and, for the incremental cost, %1$s/MWh",
                        dispatch.problem().currency()),
                mw.length)
            .text("unit", i -> units.get(i).name())
            .number("output_mw", i -> mw[i])
            .number("pmin_mw", i -> units.get(i).minMw())
            .number("pmax_mw", i -> units.get(i).maxMw())
            .number("cost", i -> Emissions.charged(units.get(i), carbon).cost(mw[i]))
            .number("incremental_cost", i -> Emissions.incrementalCost(units.get(i), carbon, mw[i]))
            .text("position", i -> Landmarks.position(units.get(i), mw[i]));
    if (Emissions.any(units)) {
      rows.number("emission", i -> units.get(i).emission(mw[i]));
    }
    if (carbon != 0) {
      rows.number("fuel_cost", i -> units.get(i).cost(mw[i]));
    }
    return rows.table();
  }

  static Table violations(List<Violation> violations) {
    return new Tabulator<>("Violations", violations)
        .text("kind", v -> v.kind().name())
        .text("subject", Violation::subject)
        .number("amount", Violation::amount)
        .text("description", Violation::description)
        .table();
  }

  static Table solutions(List<Solution> solutions) {
    Tabulator<Solution> rows =
        new Tabulator<>(
                "Single runs"
                    + solutions.stream()
                        .findFirst()
                        .map(s -> Labels.inCurrency(s.dispatch().problem()))
                        .orElse(""),
                solutions)
            .notes(Advantage.inRuns(solutions).notes())
            .text("method", Solution::method)
            .number("cost", s -> s.dispatch().cost())
            .flag("feasible", s -> s.dispatch().feasible())
            .whole("evaluations", s -> s.outcome().evaluations());
    if (solutions.stream().anyMatch(s -> Emissions.any(s.dispatch().problem().units()))) {
      rows.number("emission", s -> s.dispatch().emission());
    }
    return rows.table();
  }

  static Table steps(LambdaIteration iteration) {
    List<LambdaIteration.Step> steps = iteration.steps();
    List<Unit> units = iteration.dispatch().problem().units();
    Tabulator<Integer> rows =
        Tabulator.ofRows(
                "Lambda iteration, in " + iteration.dispatch().problem().currency() + "/MWh",
                steps.size())
            .whole("step", k -> k + 1)
            .number("lambda", k -> steps.get(k).lambda());
    Set<String> taken = new HashSet<>(List.of("total_loss", "surplus"));
    IntStream.range(0, units.size())
        .forEach(
            i ->
                rows.number(
                    Labels.apart(units.get(i).name(), taken) + "_mw",
                    k -> steps.get(k).outputsMw().get(i)));
    return rows.number("total_loss_mw", k -> steps.get(k).lossMw())
        .number("surplus_mw", k -> steps.get(k).surplusMw())
        .table();
  }

  static Table steps(Proof proof) {
    return new Tabulator<>(
            "Branch and bound" + Labels.inCurrency(proof.dispatch().problem()), proof.steps())
        .whole("nodes", Proof.Step::nodes)
        .number("lower_bound", Proof.Step::lowerBound)
        .number("upper_bound", Proof.Step::upperBound)
        .table();
  }

  static Table costs(Unit unit) {
    int steps = unit.minMw() < unit.maxMw() ? 4 : 0;
    List<Double> outputs =
        IntStream.rangeClosed(0, steps)
            .mapToObj(
                k ->
                    k == steps
                        ? unit.maxMw()
                        : unit.minMw() + (unit.maxMw() - unit.minMw()) * k / steps)
            .toList();
    return new Tabulator<>("Costs of " + unit.name() + ": per hour, and per MWh", outputs)
        .number("output_mw", mw -> mw)
        .number("cost", unit::cost)
        .number("incremental_cost", unit::incrementalCost)
        .number("average_cost", mw -> mw > 0 ? unit.cost(mw) / mw : Double.NaN)
        .text("position", mw -> Landmarks.position(unit, mw))
        .table();
  }

  /** With controls, those of the network at the dispatch's own settings. */
  private static Losses losses(Dispatch dispatch) {
    return dispatch.problem().controls().isEmpty()
        ? Model.of(dispatch.problem()).losses()
        : new NetworkModel(dispatch.flow().orElseThrow().network()).losses();
  }

  static Table penaltyFactors(Dispatch dispatch) {
    Problem problem = dispatch.problem();
    List<Unit> units = problem.units();
    double[] mw = dispatch.outputsMw();
    double[] loss = new double[mw.length];
    IntToDoubleFunction incremental =
        i -> Emissions.incrementalCost(units.get(i), problem.carbonPrice(), mw[i]);
    Require.that(
        !Double.isNaN(dispatch.lossMw()) && !Double.isNaN(losses(dispatch).lossMw(mw, loss)),
        "the load flow has no solution at these outputs, so they have no penalty factors");
    return Tabulator.ofRows(
            Labels.title("Penalty factors", problem.name())
                + ", costs in "
                + problem.currency()
                + "/MWh",
            mw.length)
        .notes(dispatch.feasible() ? List.of() : List.of("This dispatch is not feasible."))
        .text("unit", i -> units.get(i).name())
        .number("output_mw", i -> mw[i])
        .number("incremental_cost", incremental::applyAsDouble)
        .number("incremental_loss", i -> loss[i])
        .number("penalty_factor", i -> 1 / (1 - loss[i]))
        .number("delivered_cost", i -> incremental.applyAsDouble(i) / (1 - loss[i]))
        .table();
  }

  static Table front(Front front) {
    List<Front.Point> points = front.points();
    Front.Point compromise = front.compromise();
    return Tabulator.ofRows(
            Labels.title(FrontChart.SUBJECT, front.problem().name())
                + Labels.inCurrency(front.problem()),
            points.size())
        .whole("point", k -> k + 1)
        .number("emission_cap", k -> points.get(k).emissionCap())
        .number("emission", k -> points.get(k).emission())
        .number("cost", k -> points.get(k).cost())
        .number("lower_bound", k -> points.get(k).lowerBound())
        .flag("proved", k -> points.get(k).proved())
        .number("carbon_price", k -> points.get(k).carbonPrice())
        .flag("compromise", k -> points.get(k).equals(compromise))
        .table();
  }
}
