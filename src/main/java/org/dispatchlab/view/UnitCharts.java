package org.dispatchlab.view;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.dispatchlab.dispatch.CostCurve;
import org.dispatchlab.dispatch.Emission;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.internal.Emissions;
import org.dispatchlab.dispatch.internal.Piece;
import org.dispatchlab.internal.Text;
import org.knowm.xchart.XYChart;

/** Charts of the units' cost and emission curves. */
final class UnitCharts {
  static final int MOST_NAMED = 13;

  private static final double ASIDE_MW = 1e-3;

  private UnitCharts() {}

  static XYChart curves(Problem problem, List<String> names, boolean incremental) {
    List<Unit> units = chosen(problem, names);
    Plot plot =
        new Plot(
            Labels.title(incremental ? "Incremental costs" : "Cost curves", problem.name()),
            "Output (MW)",
            incremental
                ? "Incremental cost (" + problem.currency() + "/MWh)"
                : "Cost" + Labels.perHour(problem));
    List<double[]> valves = new ArrayList<>();
    List<double[]> fuels = new ArrayList<>();
    List<double[]> zones = new ArrayList<>();
    List<CostCurve> kinds = units.stream().map(Unit::curve).distinct().toList();
    for (Unit unit : units) {
      DoubleUnaryOperator curve =
          !incremental
              ? unit::cost
              : Landmarks.isDense(unit)
                  ? p -> new SmoothCosts(0).slope(unit, p)
                  : unit::incrementalCost;
      double[] mw = samples(unit, units.size() > MOST_NAMED ? 100 : 400);
      DoublePredicate prohibited =
          p -> unit.zones().stream().anyMatch(zone -> p > zone.lowMw() && p < zone.highMw());
      plot.line(
              kinds.size() <= MOST_NAMED ? legend(unit, units, Unit::curve) : "",
              mw,
              Arrays.stream(mw)
                  .map(p -> prohibited.test(p) ? Double.NaN : curve.applyAsDouble(p))
                  .toArray(),
              Theme.series(kinds.indexOf(unit.curve())))
          .setLineStyle(Theme.stroke(kinds.size() > MOST_NAMED ? 1.2 : 2.2));
      for (double p : Landmarks.markedValvePoints(unit)) {
        valves.add(new double[] {p, curve.applyAsDouble(p)});
      }
      for (double p : Landmarks.fuelChanges(unit)) {
        fuels.add(new double[] {p, curve.applyAsDouble(Math.max(unit.minMw(), p - ASIDE_MW))});
      }
      if (!unit.zones().isEmpty()) {
        for (double p : mw) {
          zones.add(new double[] {p, prohibited.test(p) ? curve.applyAsDouble(p) : Double.NaN});
        }
        zones.add(new double[] {unit.maxMw(), Double.NaN});
      }
    }
    if (incremental && plot.chart.getSeriesCollection().stream().anyMatch(s -> s.getYMin() < 0)) {
      plot.level(
          "zero",
          units.stream().mapToDouble(Unit::minMw).min().orElseThrow(),
          units.stream().mapToDouble(Unit::maxMw).max().orElseThrow(),
          0);
      plot.note("Below zero, a unit's cost falls as its output rises.");
    }
    plot.line("prohibited zone", Plot.column(zones, 0), Plot.column(zones, 1), new Color(0xBBBBBB))
        .setLineStyle(Theme.stroke(1));
    plot.dots("valve point", Plot.column(valves, 0), Plot.column(valves, 1), Theme.INK);
    plot.dots("change of fuel", Plot.column(fuels, 0), Plot.column(fuels, 1), Theme.INK)
        .setMarker(Symbols.RING);
    plot.chart.getStyler().setMarkerSize(valves.size() > 60 ? 3 : 6);
    if (problem.carbonPrice() != 0) {
      plot.note("The carbon charge is left out.");
    }
    if (units.stream().anyMatch(Landmarks::isDense)) {
      plot.note(incremental ? "A ripple too fine to draw is left out." : Landmarks.TOO_DENSE);
    }
    return plot.done();
  }

  static XYChart emissions(Problem problem, List<String> names) {
    Emissions.require(problem.units(), problem.name(), "there is none to draw");
    List<Unit> units = chosen(problem, names);
    Plot plot =
        new Plot(
            Labels.title("Emission curves", problem.name()), "Output (MW)", "Emission per hour");
    List<Emission> kinds = units.stream().map(Emissions::of).distinct().toList();
    for (Unit unit : units) {
      double[] mw = Plot.steps(unit.minMw(), unit.maxMw(), 100);
      plot.line(
          kinds.size() <= MOST_NAMED ? legend(unit, units, Emissions::of) : "",
          mw,
          Arrays.stream(mw).map(unit::emission).toArray(),
          Theme.series(kinds.indexOf(Emissions.of(unit))));
    }
    return plot.done();
  }

  private static List<Unit> chosen(Problem problem, List<String> names) {
    return names.isEmpty() ? problem.units() : names.stream().map(problem::unit).toList();
  }

  /** Units that share a curve would hide each other, so they share a colour and an entry too. */
  private static String legend(Unit unit, List<Unit> units, Function<Unit, ?> curve) {
    List<Unit> alike =
        units.stream().filter(other -> curve.apply(other).equals(curve.apply(unit))).toList();
    if (!alike.get(0).equals(unit)) {
      return "";
    }
    return alike.size() > 4
        ? unit.name() + " and " + (alike.size() - 1) + " alike"
        : Text.list(alike.stream().map(Unit::name).toList());
  }

  /** Even steps, and both sides of every kink. */
  private static double[] samples(Unit unit, int steps) {
    return DoubleStream.concat(
            Arrays.stream(Plot.steps(unit.minMw(), unit.maxMw(), steps)),
            Arrays.stream(Piece.kinks(unit))
                .flatMap(k -> DoubleStream.of(k - ASIDE_MW, k + ASIDE_MW)))
        .filter(p -> p >= unit.minMw() && p <= unit.maxMw())
        .sorted()
        .toArray();
  }
}
