package org.dispatchlab.view;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.exact.LambdaIteration;
import org.dispatchlab.exact.Proof;
import org.dispatchlab.internal.Text;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** How the exact methods close in. */
final class StepCharts {
  private StepCharts() {}

  static XYChart steps(LambdaIteration iteration) {
    Problem problem = iteration.dispatch().problem();
    List<LambdaIteration.Step> steps = iteration.steps();
    Plot plot =
        new Plot(
            Labels.title("Lambda iteration", problem.name()),
            "λ (" + problem.currency() + "/MWh)",
            "Generation less demand and loss (MW)");
    double[] lambda = steps.stream().mapToDouble(LambdaIteration.Step::lambda).toArray();
    double[] surplus = steps.stream().mapToDouble(LambdaIteration.Step::surplusMw).toArray();
    double least = Arrays.stream(lambda).min().orElseThrow();
    double most = Arrays.stream(lambda).max().orElseThrow();
    plot.level("balance", least, most, 0);
    List<double[]> tried =
        IntStream.range(0, lambda.length)
            .mapToObj(k -> new double[] {lambda[k], surplus[k]})
            .sorted(Comparator.comparingDouble(step -> step[0]))
            .toList();
    plot.line("prices tried", Plot.column(tried, 0), Plot.column(tried, 1), Theme.BLUE)
        .setMarker(SeriesMarkers.CIRCLE)
        .setLineStyle(Theme.stroke(1));
    plot.dots(
            "λ = " + Text.number(iteration.lambda()),
            new double[] {iteration.lambda()},
            new double[] {surplus[surplus.length - 1]},
            Theme.RED)
        .setMarker(SeriesMarkers.DIAMOND);
    // Later steps crowd around the answer, so only those that stand apart get a number.
    IntStream.range(0, lambda.length)
        .filter(k -> Math.abs(lambda[k] - iteration.lambda()) > 0.02 * (most - least))
        .forEach(k -> plot.label(String.valueOf(k + 1), lambda[k], surplus[k]));
    plot.chart.getStyler().setMarkerSize(10);
    return plot.done();
  }

  static XYChart steps(Proof proof) {
    Problem problem = proof.dispatch().problem();
    Plot plot =
        new Plot(
            Labels.title("Branch and bound", problem.name()),
            "Nodes",
            "Cost" + Labels.perHour(problem));
    double[] nodes = proof.steps().stream().mapToDouble(Proof.Step::nodes).toArray();
    Marker marker = nodes.length < 3 ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE;
    plot.line(
            "best dispatch",
            nodes,
            proof.steps().stream().mapToDouble(Proof.Step::upperBound).toArray(),
            Theme.RED)
        .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Step)
        .setMarker(marker);
    plot.line(
            "lower bound",
            nodes,
            proof.steps().stream().mapToDouble(Proof.Step::lowerBound).toArray(),
            Theme.BLUE)
        .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Step)
        .setMarker(marker);
    Proof.Step last = proof.steps().get(proof.steps().size() - 1);
    if (proof.proved()) {
      plot.mark("optimum", last.nodes(), proof.optimum(), Theme.RED, Symbols.STAR);
      plot.label(
          "the bounds meet at " + Labels.cost(problem, proof.optimum()),
          last.nodes(),
          proof.optimum());
    } else {
      plot.note(
          "The gap is open"
              + (Double.isFinite(proof.gap()) ? ": " + Labels.cost(problem, proof.gap()) : "")
              + ".");
    }
    return plot.done();
  }
}
