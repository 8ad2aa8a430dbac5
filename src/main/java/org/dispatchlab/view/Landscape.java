package org.dispatchlab.view;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.dispatchlab.dispatch.Dispatch;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Solution;
import org.dispatchlab.dispatch.internal.Limits;
import org.dispatchlab.dispatch.internal.Piece;
import org.dispatchlab.exact.BranchAndBound;
import org.dispatchlab.exact.Proof;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.dispatchlab.search.Objective;
import org.dispatchlab.search.Outcome;
import org.knowm.xchart.XYChart;

/**
 * The cost over the outputs of two units. The ground is computed once, and any number of charts may
 * be drawn on it, from any thread and with the same axes.
 */
final class Landscape {
  static final String NO_POPULATION =
      "%s showed no population. An optimizer shows one by calling search.show(points)";

  /** The proof ends by its nodes, so that a picture is the same everywhere. Time is a backstop. */
  private static final int PROOF_NODES = 2_000;

  private static final Duration PROOF_TIME = Duration.ofSeconds(10);

  private final Slice slice;
  private final Problem problem;
  private final Optional<Dispatch> optimum;
  private final String heldAt;
  private final boolean optimumInSlice;
  private final Optional<ColourBar> bar;
  private final BufferedImage ground;
  private final boolean anyInfeasible;

  private Landscape(Slice slice, Optional<Dispatch> optimum, double[] through, String heldAt) {
    this.slice = slice;
    this.optimum = optimum;
    this.heldAt = heldAt;
    problem = slice.model.problem();
    optimumInSlice =
        optimum.stream()
            .map(Dispatch::outputsMw)
            .anyMatch(
                mw ->
                    Arrays.stream(slice.held()).allMatch(i -> Math.abs(mw[i] - through[i]) < 0.01));
    // On a network each cell takes a load flow.
    int columns = problem.network().map(on -> on.buses().size() > 60 ? 120 : 240).orElse(400);
    ground = new BufferedImage(columns, columns * 3 / 4, BufferedImage.TYPE_INT_ARGB);
    double[] costs = slice.costs(through, columns, ground.getHeight());
    double[] sorted = Arrays.stream(costs).filter(Double::isFinite).sorted().toArray();
    anyInfeasible = sorted.length < costs.length;
    if (optimumInSlice && sorted.length > 0) {
      sorted[0] = Math.min(sorted[0], optimum.orElseThrow().cost());
    }
    bar =
        sorted.length == 0
            ? Optional.empty()
            : Optional.of(ColourBar.byRank("Cost" + Labels.perHour(problem), sorted));
    for (int k = 0; k < costs.length; k++) {
      if (Double.isFinite(costs[k])) {
        ground.setRGB(k % columns, k / columns, bar.orElseThrow().colour(costs[k]).getRGB());
      }
    }
  }

  /** Through the optimum if that is soon proved, or else through an even loading. */
  static Landscape of(Problem problem, List<String> names) {
    Require.that(
        problem.controls().isEmpty(),
        "%s has controls, which a landscape must hold somewhere. Charts.landscape(solution) holds"
            + " them where a search ended, and problem.withoutControls() as the network has them",
        problem.name());
    Slice slice = new Slice(problem, names);
    Optional<Dispatch> optimum = optimum(problem);
    return new Landscape(
        slice,
        optimum,
        optimum.map(Dispatch::outputsMw).orElseGet(slice.model::evenLoading),
        optimum.isPresent() ? "at the optimum" : "at an even loading");
  }

  static Landscape through(Solution solution, List<String> names) {
    Problem problem = solution.dispatch().problem();
    Slice slice = new Slice(problem, names);
    return new Landscape(
        slice, optimum(problem), solution.dispatch().values(), "where the search ended");
  }

  private static Optional<Dispatch> optimum(Problem problem) {
    return !problem.controls().isEmpty()
            || problem.units().stream().anyMatch(unit -> Piece.formulas(unit.curve()).isEmpty())
        ? Optional.empty()
        : Optional.of(BranchAndBound.solve(problem, PROOF_TIME, PROOF_NODES))
            .filter(Proof::proved)
            .map(Proof::dispatch);
  }

  XYChart alone() {
    return draw("Cost landscape", plot -> {});
  }

  XYChart withPath(Solution solution) {
    return draw(
        solution.method() + "'s path",
        plot -> {
          double[] x = Plot.column(solution.outcome().path(), slice.across);
          double[] y = Plot.column(solution.outcome().path(), slice.up);
          plot.line("", x, y, Color.WHITE).setLineStyle(Theme.stroke(3.6));
          plot.line("best so far", x, y, Theme.INK)
              .setMarker(Symbols.DOT)
              .setMarkerColor(Color.WHITE)
              .setLineStyle(Theme.stroke(1.4));
          if (x.length > 1) {
            plot.label("start", x[0], y[0]);
          }
          Dispatch last = solution.dispatch();
          best(
              plot,
              "final: " + (last.feasible() ? Labels.cost(problem, last.cost()) : "infeasible"),
              last.outputsMw());
        });
  }

  XYChart withPopulations(Solution solution) {
    Outcome outcome = solution.outcome();
    List<Map.Entry<Integer, List<double[]>>> all = List.copyOf(outcome.populations().entrySet());
    Require.that(!all.isEmpty(), NO_POPULATION, solution.method());
    Plot page =
        new Plot(Labels.title(solution.method() + "'s population", problem.name()), "", "", 640)
            .blank();
    DoubleStream.of(0, 0.4, 0.7, 1)
        .mapToInt(share -> (int) Math.round(share * (all.size() - 1)))
        .distinct()
        .mapToObj(all::get)
        .forEach(shown -> page.panel(panel(outcome, shown.getKey(), shown.getValue())));
    page.key("population", Color.WHITE, Symbols.DOT);
    page.key("best so far", Theme.SKY, Symbols.DIAMOND);
    optimum.ifPresent(best -> page.key(optimumName(best), Theme.RED, Symbols.STAR));
    return explained(page);
  }

  private XYChart panel(Outcome outcome, int spent, List<double[]> points) {
    String after = "after " + Text.count(spent, "evaluation");
    double cost = outcome.history().costAfter(spent);
    Plot plot =
        ground(after + (Double.isFinite(cost) ? ": best " + Labels.cost(problem, cost) : ""));
    population(plot, after, points);
    outcome.path().stream()
        .filter(unused -> Double.isFinite(cost))
        .min(Comparator.comparingDouble(mw -> Math.abs(slice.model.cost(mw) - cost)))
        .ifPresent(mw -> best(plot, "best so far", mw));
    XYChart panel = plot.done();
    panel
        .getStyler()
        .setAxisTitlePadding(5)
        .setAxisTitleFont(Theme.font(13))
        .setXAxisTickMarkSpacingHint(50)
        .setLegendVisible(false)
        .setPlotContentSize(0.89)
        .setChartPadding(5)
        .setChartTitlePadding(5)
        .setChartTitleFont(Theme.font(13));
    return panel;
  }

  /** A whole chart, with whatever the overlay adds to the ground and the optimum. */
  XYChart draw(String subject, Consumer<Plot> overlay) {
    Plot plot = ground(Labels.title(subject, problem.name()));
    overlay.accept(plot);
    optimum.ifPresent(
        best ->
            plot.label(
                optimumInSlice ? "optimum" : "optimum, off this slice",
                best.outputsMw()[slice.across],
                best.outputsMw()[slice.up]));
    return explained(plot);
  }

  /** Overlays points of the unit box, each at the outputs that it stands for. */
  void population(Plot plot, String name, List<double[]> points) {
    Objective.Evaluator evaluation = slice.model.evaluator();
    List<double[]> outputs = new ArrayList<>();
    for (double[] point : points) {
      evaluation.cost(point);
      outputs.add(evaluation.values().clone());
    }
    plot.dots(name, Plot.column(outputs, slice.across), Plot.column(outputs, slice.up), Color.WHITE)
        .setMarker(Symbols.DOT);
  }

  /** Overlays a search's best outputs. */
  void best(Plot plot, String name, double[] outputsMw) {
    plot.mark(name, outputsMw[slice.across], outputsMw[slice.up], Theme.SKY, Symbols.DIAMOND);
  }

  private Plot ground(String title) {
    Limits limits = slice.model.limits();
    double left = limits.low(slice.across);
    double right = limits.high(slice.across);
    double bottom = limits.low(slice.up);
    double top = limits.high(slice.up);
    Plot plot =
        new Plot(title, slice.name(slice.across) + " (MW)", slice.name(slice.up) + " (MW)", 540)
            .within(left, right, bottom, top)
            .keyBelow();
    XYChart chart = plot.chart;
    chart.getStyler().setPlotGridLinesVisible(false).setPlotBorderVisible(false);
    plot.paint(
        left,
        bottom,
        g -> {
          Rectangle box = new Rectangle();
          box.setFrameFromDiagonal(
              Math.rint(chart.getScreenXFromChart(left)), Math.rint(chart.getScreenYFromChart(top)),
              Math.rint(chart.getScreenXFromChart(right)),
                  Math.rint(chart.getScreenYFromChart(bottom)));
          Symbols.hatch(g, box);
          g.setRenderingHint(
              RenderingHints.KEY_INTERPOLATION,
              RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR);
          g.drawImage(ground, box.x, box.y, box.width, box.height, null);
        });
    optimum.ifPresent(
        best ->
            plot.mark(
                optimumName(best),
                best.outputsMw()[slice.across],
                best.outputsMw()[slice.up],
                Theme.RED,
                Symbols.STAR));
    return plot;
  }

  private String optimumName(Dispatch best) {
    return (optimumInSlice ? "optimum: " : "optimum, off this slice: ")
        + Labels.cost(problem, best.cost());
  }

  private XYChart explained(Plot plot) {
    bar.ifPresent(plot::colourBar);
    if (anyInfeasible) {
      plot.key("infeasible", Theme.GREY, Symbols.HATCHED);
    }
    int held = slice.held().length;
    String balance = slice.name(slice.balancer) + " takes up the balance";
    plot.note(
        held == 0
            ? balance + "."
            : Text.format(
                "Only a slice through %s: %s, and %s held %s.",
                Text.count(problem.units().size(), "unit"),
                balance,
                held == 1 ? slice.name(slice.held()[0]) + " is" : held + " others are",
                heldAt));
    if (!problem.controls().isEmpty()) {
      plot.note("The controls are held " + heldAt + ", though it moved them on the way.");
    }
    if (bar.isEmpty()) {
      plot.note("No feasible ground was found here.");
    }
    return plot.done();
  }
}
