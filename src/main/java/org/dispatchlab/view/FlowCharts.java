package org.dispatchlab.view;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dispatchlab.grid.Bus;
import org.dispatchlab.grid.Flow;
import org.dispatchlab.internal.Require;
import org.knowm.xchart.AnnotationLine;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Charts of a load flow. */
final class FlowCharts {
  private static final int MOST_BARS = 20;

  private FlowCharts() {}

  static XYChart voltages(Flow flow) {
    List<Bus> buses = flow.network().buses();
    Plot plot =
        new Plot(Labels.title("Voltage profile", flow.network().name()), "Bus", "Voltage (p.u.)")
            .namesOnX(buses.stream().map(bus -> String.valueOf(bus.id())).toList());
    double[] x = IntStream.rangeClosed(1, buses.size()).asDoubleStream().toArray();
    shadeLimits(plot, flow);
    Set<Integer> generating = DiagramLayout.generating(flow.network());
    ToIntFunction<Bus> kind =
        bus ->
            flow.voltagePu(bus.id()) < bus.minVoltagePu() - 1e-6
                    || flow.voltagePu(bus.id()) > bus.maxVoltagePu() + 1e-6
                ? 2
                : generating.contains(bus.id()) ? 1 : 0;
    for (int k = 0; k < 3; k++) {
      int wanted = k;
      int[] shown =
          IntStream.range(0, x.length)
              .filter(
                  i ->
                      flow.voltagePu(buses.get(i).id()) > 0
                          && kind.applyAsInt(buses.get(i)) == wanted)
              .toArray();
      plot.dots(
              List.of("load bus", "bus with a unit", "beyond a limit").get(k),
              Arrays.stream(shown).mapToDouble(i -> x[i]).toArray(),
              Arrays.stream(shown).mapToDouble(i -> flow.voltagePu(buses.get(i).id())).toArray(),
              List.of(Theme.BLUE, Theme.GREEN, Theme.RED).get(k))
          .setMarker(
              List.of(SeriesMarkers.CIRCLE, SeriesMarkers.SQUARE, SeriesMarkers.DIAMOND).get(k));
    }
    plot.chart.getStyler().setMarkerSize(buses.size() > 300 ? 3 : buses.size() > 60 ? 6 : 9);
    Bus lowest = lowest(flow);
    double pu = flow.voltagePu(lowest.id());
    plot.label(
        String.format(Locale.ROOT, "lowest: %.3f at bus %s", pu, lowest.id()),
        buses.indexOf(lowest) + 1,
        pu);
    return plot.keyBelow().done();
  }

  /** The bus with the lowest voltage, of those that have a supply. */
  static Bus lowest(Flow flow) {
    return flow.network().buses().stream()
        .filter(bus -> flow.voltagePu(bus.id()) > 0)
        .min(Comparator.comparingDouble(bus -> flow.voltagePu(bus.id())))
        .orElseThrow();
  }

  /** Limits are the ground behind the voltages, and never a line, which would read as a signal. */
  private static void shadeLimits(Plot plot, Flow flow) {
    List<Bus> buses = flow.network().buses();
    var range =
        buses.stream()
            .flatMapToDouble(
                b -> DoubleStream.of(flow.voltagePu(b.id()), b.minVoltagePu(), b.maxVoltagePu()))
            .filter(pu -> pu > 0 && Double.isFinite(pu))
            .summaryStatistics();
    double bottom = range.getMin() - 0.01;
    double top = range.getMax() + 0.01;
    plot.chart.getStyler().setYAxisMin(bottom).setYAxisMax(top);
    List<double[]> bars =
        IntStream.range(0, buses.size())
            .mapToObj(
                i ->
                    new double[] {
                      i + 1,
                      Math.max(bottom, buses.get(i).minVoltagePu()),
                      Math.min(top, buses.get(i).maxVoltagePu())
                    })
            .toList();
    double[] first = bars.get(0);
    if (bars.stream().anyMatch(bar -> bar[1] != first[1] || bar[2] != first[2])) {
      plot.bars("allowed range", bars, buses.size() > 150 ? 1 : 0.72, Theme.ALLOWED);
    } else if (first[1] > bottom || first[2] < top) {
      double[] band = {(buses.size() + 1) / 2.0, first[1], first[2]};
      plot.bars("allowed range", List.of(band), buses.size(), Theme.ALLOWED);
    }
  }

  static CategoryChart loading(Flow flow) {
    boolean rated = flow.branches().stream().anyMatch(branch -> branch.loading() > 0);
    ToDoubleFunction<Flow.BranchPower> height =
        branch -> rated ? 100 * branch.loading() : branch.mva();
    List<Flow.BranchPower> busiest =
        flow.branches().stream()
            .sorted(Comparator.comparingDouble(height).reversed())
            .limit(MOST_BARS)
            .toList();
    Require.that(!busiest.isEmpty(), "%s has no branches", flow.network().name());
    CategoryChart chart =
        Theme.apply(
            new CategoryChart(Theme.WIDTH, Theme.HEIGHT),
            Labels.title("Busiest branches", flow.network().name()),
            "Branch",
            rated ? "Loading (% of rating)" : "Apparent power (MVA); no branch is rated");
    Map<String, Integer> circuits = new HashMap<>();
    List<String> names =
        busiest.stream()
            .map(b -> b.branch().from() + "-" + b.branch().to())
            .map(name -> name + "'".repeat(circuits.merge(name, 1, Integer::sum) - 1))
            .toList();
    for (Stress stress : Stress.values()) {
      if (busiest.stream().anyMatch(branch -> Stress.of(branch) == stress)) {
        chart
            .addSeries(
                stress.label,
                names,
                busiest.stream()
                    .map(b -> Stress.of(b) == stress ? height.applyAsDouble(b) : 0)
                    .toList())
            .setFillColor(stress.color);
      }
    }
    chart
        .getStyler()
        .setStacked(true)
        .setAvailableSpaceFill(0.75)
        .setXAxisLabelRotation(60)
        .setXAxisTickMarkSpacingHint(10)
        .setPlotGridVerticalLinesVisible(false)
        .setYAxisMin(0.0)
        .setLegendVisible(rated);
    if (rated) {
      chart.addAnnotation(new AnnotationLine(100, false, false));
      chart.getStyler().setAnnotationLineColor(Theme.INK).setAnnotationLineStroke(Theme.dashes());
      chart.getStyler().setYAxisMax(Math.max(100, height.applyAsDouble(busiest.get(0))));
    }
    return chart;
  }

  static XYChart convergence(Flow flow) {
    List<Flow.Iteration> iterations = flow.iterations();
    Plot plot =
        new Plot(
                Labels.title(
                    "Newton's method" + (flow.converged() ? "" : " does not converge"),
                    flow.network().name()),
                "Iteration",
                "Largest mismatch (p.u.)")
            .logY();
    int rounds = iterations.get(iterations.size() - 1).round();
    int taken = 0;
    for (int round = 1; round <= rounds; round++) {
      int wanted = round;
      int before = taken;
      List<Flow.Iteration> steps = iterations.stream().filter(it -> it.round() == wanted).toList();
      plot.line(
              rounds == 1 ? "" : "round " + round,
              steps.stream().mapToDouble(it -> before + it.step()).toArray(),
              steps.stream().mapToDouble(it -> Math.max(1e-16, it.mismatchPu())).toArray(),
              Theme.series(round - 1))
          .setMarker(SeriesMarkers.CIRCLE);
      taken += steps.size() - 1;
    }
    plot.chart.getStyler().setXAxisTickMarkSpacingHint(Math.max(74, 650 / Math.max(1, taken)));
    return plot.done();
  }
}
