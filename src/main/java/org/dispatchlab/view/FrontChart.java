package org.dispatchlab.view;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dispatchlab.dispatch.Dispatch;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.exact.Front;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.dispatchlab.study.Results;
import org.dispatchlab.study.Trial;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A front, on which other dispatches can be laid. */
final class FrontChart {
  static final String SUBJECT = "Cost against emission";

  /** More points than this would hide the line. */
  private static final int MOST_MARKED = 41;

  /** Shapes tell methods apart where their colours are alike. */
  private static final List<Marker> SHAPES =
      List.of(Symbols.DIAMOND, SeriesMarkers.SQUARE, Symbols.DOT);

  private final Front front;
  private final Problem problem;
  private final Plot plot;
  private int infeasible;
  private int leftOff;
  private int laid;

  FrontChart(Front front) {
    this.front = front;
    problem = front.problem();
    plot =
        new Plot(
                Labels.title(SUBJECT, problem.name()),
                "Emission per hour",
                "Fuel cost" + Labels.perHour(problem),
                490)
            .keyBelow();
    // Room for each end's label to stand squarely over it.
    plot.chart.getStyler().setPlotContentSize(0.85);
    List<Front.Point> points = front.points();
    double[] emission = points.stream().mapToDouble(Front.Point::emission).toArray();
    plot.line(
            front.proved() ? "least cost, proved" : "least cost found",
            emission,
            points.stream().mapToDouble(Front.Point::cost).toArray(),
            Theme.INK)
        .setMarker(points.size() < MOST_MARKED ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE)
        .setLineStyle(Theme.stroke(points.size() < MOST_MARKED ? 1.2 : 2));
    if (points.size() >= MOST_MARKED) {
      Stream.of(points.get(0), points.get(points.size() - 1))
          .forEach(
              end -> plot.mark("", end.emission(), end.cost(), Theme.INK, SeriesMarkers.CIRCLE));
    }
    List<Front.Point> open =
        points.stream()
            .filter(point -> !point.proved() && Double.isFinite(point.lowerBound()))
            .toList();
    plot.dots(
            "lower bound",
            open.stream().mapToDouble(Front.Point::emissionCap).toArray(),
            open.stream().mapToDouble(Front.Point::lowerBound).toArray(),
            Theme.GREY)
        .setMarker(SeriesMarkers.TRIANGLE_UP);
    if (points.size() > 2) {
      Front.Point best = front.compromise();
      plot.mark("best compromise", best.emission(), best.cost(), Theme.RED, Symbols.STAR);
    }
  }

  FrontChart with(List<Dispatch> dispatches) {
    dispatches.forEach(dispatch -> requireSameUnits(dispatch.problem()));
    lay(
        dispatches.size() == 1 ? "dispatch" : "dispatches",
        dispatches.stream().map(d -> new Laid(d.emission(), d.fuelCost(), d.feasible())).toList(),
        Theme.BLUE);
    return this;
  }

  /** Each method's trials in all the studies are one series. */
  FrontChart with(Results... studies) {
    Map<String, List<Laid>> byMethod = new LinkedHashMap<>();
    for (Results results : studies) {
      Problem studied =
          results
              .study()
              .problem()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "these results hold no dispatch problem, so they have no place on a"
                              + " front"));
      requireSameUnits(studied);
      for (Trial trial : results.trials()) {
        double emission = StudyTables.emission(studied, trial);
        byMethod
            .computeIfAbsent(trial.method(), unused -> new ArrayList<>())
            .add(
                new Laid(
                    emission, trial.cost() - studied.carbonPrice() * emission, trial.feasible()));
      }
    }
    Iterator<Color> colours = Theme.methods(List.copyOf(byMethod.keySet())).iterator();
    byMethod.forEach((method, trials) -> lay(method, trials, colours.next()));
    return this;
  }

  private record Laid(double emission, double cost, boolean feasible) {}

  private void lay(String name, List<Laid> all, Color colour) {
    Marker shape = SHAPES.get(laid++ % SHAPES.size());
    for (boolean feasible : new boolean[] {true, false}) {
      List<Laid> some =
          all.stream()
              .filter(each -> each.feasible == feasible && (feasible || isNear(each)))
              .toList();
      plot.dots(
              feasible ? name : name + ", infeasible",
              some.stream().mapToDouble(Laid::emission).toArray(),
              some.stream().mapToDouble(Laid::cost).toArray(),
              colour)
          .setMarker(feasible ? shape : SeriesMarkers.CROSS);
      infeasible += feasible ? 0 : some.size();
      leftOff -= some.size();
    }
    leftOff += all.size();
  }

  /** An output beyond its limit can emit so much that the front would shrink to a dot. */
  private boolean isNear(Laid other) {
    Front.Point cheapest = front.points().get(0);
    Front.Point cleanest = front.points().get(front.points().size() - 1);
    return Math.abs(other.emission - cheapest.emission())
            <= 2 * (cheapest.emission() - cleanest.emission())
        && Math.abs(other.cost - cleanest.cost()) <= 2 * (cleanest.cost() - cheapest.cost());
  }

  private void requireSameUnits(Problem other) {
    Require.that(
        other.units().equals(problem.units())
            && other.demandMw() == problem.demandMw()
            && other.losses().isPresent() == problem.losses().isPresent()
            && other.network().isPresent() == problem.network().isPresent(),
        "a dispatch of %s has no place on the front of %s, whose units, demand or losses are"
            + " others",
        other.name(),
        problem.name());
  }

  XYChart chart() {
    List<Front.Point> points = front.points();

    Front.Point cleanest = points.get(points.size() - 1);
    plot.label(
        points.size() > 1 ? "cheapest" : "cheapest and cleanest",
        points.get(0).emission(),
        points.get(0).cost());
    if (points.size() > 1) {
      plot.label("cleanest", cleanest.emission(), cleanest.cost());
      plot.note(
          Text.format("The front is drawn through the least costs under %s caps.", points.size()));
    }
    if (infeasible > 0) {
      plot.note("An infeasible dispatch may lie below the front.");
    }
    if (leftOff > 0) {
      plot.note("Left off, as infeasible and far away: " + Text.count(leftOff, "dispatch") + ".");
    }
    return plot.done();
  }
}
