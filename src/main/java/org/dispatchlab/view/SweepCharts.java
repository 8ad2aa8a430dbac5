package org.dispatchlab.view;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.dispatchlab.study.Results;
import org.dispatchlab.study.Study;
import org.dispatchlab.study.Summary;
import org.dispatchlab.study.Sweep;
import org.dispatchlab.study.internal.Advantage;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Charts of a study at several settings. */
final class SweepCharts {
  private SweepCharts() {}

  static XYChart sweep(Sweep sweep) {
    Require.that(
        sweep.parameters().size() == 1, "this sweep has two parameters; Charts.heatMap draws it");
    Results first = sweep.points().get(0).results();
    String parameter = sweep.parameters().get(0).replace("demand_mw", "Demand (MW)");
    Plot plot =
        new Plot(
            Labels.title("Cost against " + parameter.replace("Demand (MW)", "demand"), first),
            parameter,
            "Cost" + Labels.perHour(first));
    List<Sweep.Point> points =
        sweep.points().stream()
            .sorted(Comparator.comparing(point -> point.values().get(0)))
            .toList();
    double[] x = points.stream().mapToDouble(point -> point.values().get(0)).toArray();
    if (x[0] > 0 && x[x.length - 1] >= 30 * x[0]) {
      plot.logX();
    }
    List<Color> colors = Theme.methods(first.methods());
    for (int m = 0; m < colors.size(); m++) {
      String method = first.methods().get(m);
      List<Summary> summaries =
          points.stream().map(point -> point.results().summary(method)).toList();
      int infeasible = summaries.stream().mapToInt(s -> s.trials() - s.feasible()).sum();
      plot.line(
              "",
              Arrays.stream(x).flatMap(v -> DoubleStream.of(v, v, v)).toArray(),
              summaries.stream()
                  .flatMapToDouble(
                      s ->
                          DoubleStream.of(
                              s.mean() - s.confidence95(), s.mean() + s.confidence95(), Double.NaN))
                  .toArray(),
              colors.get(m))
          .setMarker(Symbols.CAP)
          .setLineStyle(Theme.stroke(1.2));
      String name = Labels.method(method, infeasible);
      plot.line(name, x, summaries.stream().mapToDouble(Summary::mean).toArray(), colors.get(m))
          .setMarker(SeriesMarkers.CIRCLE)
          .setLabel(name + Advantage.in(first).mark(method));
    }
    double[] optima =
        points.stream().mapToDouble(p -> p.results().optimum().orElse(Double.NaN)).toArray();
    if (Arrays.stream(optima).anyMatch(Double::isFinite)) {
      plot.line("optimum", x, optima, Theme.INK).setLineStyle(Theme.dashes());
      if (Arrays.stream(optima).distinct().count() == 1) {
        plot.label("optimum: " + Labels.cost(first, optima[0]), x[0], optima[0]);
      }
    }
    return plot.note(
            "Each dot is the mean of "
                + Text.count(first.study().trials(), "trial")
                + ", with its 95 % interval.")
        .done();
  }

  /** The same sweep with each point's optimum named. Each problem is asked about once. */
  static Sweep judged(Sweep sweep, ToDoubleFunction<Problem> optimum) {
    Map<Problem, Double> known = new HashMap<>();
    List<Sweep.Point> points = new ArrayList<>();
    for (Sweep.Point point : sweep.points()) {
      Study study = point.results().study();
      Require.that(
          study.problem().isPresent(),
          "%s is a day or a plain objective, not a problem. Name its optimum with"
              + " results.withOptimum at each point of the sweep",
          study.objective().name());
      double cost = known.computeIfAbsent(study.problem().orElseThrow(), optimum::applyAsDouble);
      points.add(new Sweep.Point(point.values(), point.results().withOptimum(cost)));
    }
    return new Sweep(sweep.parameters(), points);
  }
}
