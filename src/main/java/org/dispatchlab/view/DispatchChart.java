package org.dispatchlab.view;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dispatchlab.dispatch.Dispatch;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Range;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.internal.Text;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Each unit's output on a bar of what it may supply, with its zones and valve points. */
final class DispatchChart {
  private DispatchChart() {}

  static XYChart draw(Dispatch dispatch) {
    Problem problem = dispatch.problem();
    List<Unit> units = problem.units();
    double[] mw = dispatch.outputsMw();
    Plot plot =
        new Plot(Labels.title("Dispatch", problem.name()), "Unit", "Output (MW)", 490)
            .namesOnX(units.stream().map(Unit::name).toList())
            .keyBelow();
    double width = mw.length > 8 ? 0.7 : 0.45;
    plot.bars(
        "beyond the ramp",
        bars(
            units,
            u -> u.ramp().isPresent() ? List.of(new Range(u.minMw(), u.maxMw())) : List.of()),
        width,
        Theme.PALE);
    plot.bars("allowed", bars(units, Unit::allowed), width, new Color(0xA9D7F2));
    plot.bars("prohibited zone", bars(units, Unit::zones), width, Theme.ORANGE);
    ticks(plot, "valve point", units, Landmarks::markedValvePoints, width, Theme.BLUE);
    ticks(plot, "change of fuel", units, Landmarks::fuelChanges, width, Theme.RED);
    List<String> positions =
        IntStream.range(0, mw.length)
            .mapToObj(i -> Landmarks.position(units.get(i), mw[i]))
            .toList();
    for (boolean allowed : new boolean[] {true, false}) {
      int[] shown =
          IntStream.range(0, mw.length)
              .filter(i -> positions.get(i).equals(Landmarks.NOT_ALLOWED) != allowed)
              .toArray();
      plot.dots(
              allowed ? "output" : "output not allowed",
              Arrays.stream(shown).mapToDouble(i -> i + 1).toArray(),
              Arrays.stream(shown).mapToDouble(i -> mw[i]).toArray(),
              allowed ? Theme.INK : Theme.RED)
          .setMarker(allowed ? SeriesMarkers.CIRCLE : Symbols.DIAMOND);
    }
    for (int i = 0; i < mw.length && mw.length <= 10; i++) {
      plot.label(String.format(Locale.ROOT, "%.1f", mw[i]), i + 1, mw[i]);
    }
    double lowest =
        IntStream.range(0, mw.length)
            .mapToDouble(i -> Math.min(mw[i], units.get(i).minMw()))
            .reduce(0, Math::min);
    plot.chart.getStyler().setYAxisMin(lowest).setMarkerSize(mw.length > 60 ? 4 : 9);
    plot.note(verdict(dispatch, positions));
    if (units.stream().anyMatch(Landmarks::isDense)) {
      plot.note(Landmarks.TOO_DENSE);
    }
    return plot.done();
  }

  private static void ticks(
      Plot plot,
      String name,
      List<Unit> units,
      Function<Unit, double[]> outputs,
      double width,
      Color color) {
    List<double[]> ends = new ArrayList<>();
    for (int i = 0; i < units.size(); i++) {
      for (double mw : outputs.apply(units.get(i))) {
        ends.add(new double[] {i + 1 - width / 2, mw});
        ends.add(new double[] {i + 1 + width / 2, mw});
        ends.add(new double[] {i + 1, Double.NaN});
      }
    }
    plot.line(name, Plot.column(ends, 0), Plot.column(ends, 1), color)
        .setLineStyle(new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
  }

  private static String verdict(Dispatch dispatch, List<String> positions) {
    if (!dispatch.feasible()) {
      return Labels.infeasible("dispatch", dispatch.violations());
    }
    Map<String, Integer> counts = new TreeMap<>();
    for (String position : positions) {
      counts.merge(
          switch (position) {
            case "" -> "in between";
            case "valve point", "zone edge" -> "at a " + position;
            default -> "at a limit";
          },
          1,
          Integer::sum);
    }
    return Text.format(
        "It costs %s%s. Units: %s.",
        Labels.cost(dispatch.problem(), dispatch.cost()),
        Labels.withCharge(dispatch.problem().carbonPrice()),
        Text.list(counts.entrySet().stream().map(e -> e.getValue() + " " + e.getKey()).toList()));
  }

  private static List<double[]> bars(List<Unit> units, Function<Unit, List<Range>> ranges) {
    List<double[]> bars = new ArrayList<>();
    for (int i = 0; i < units.size(); i++) {
      Unit unit = units.get(i);
      for (Range range : ranges.apply(unit)) {
        bars.add(
            new double[] {
              i + 1, Math.max(range.lowMw(), unit.minMw()), Math.min(range.highMw(), unit.maxMw())
            });
      }
    }
    return bars.stream().filter(bar -> bar[1] <= bar[2]).toList();
  }
}
