package org.dispatchlab.view;

import java.awt.Color;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dispatchlab.day.Battery;
import org.dispatchlab.day.Commitment;
import org.dispatchlab.day.Day;
import org.dispatchlab.day.Schedule;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.internal.Text;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.lines.SeriesLines;

/** Charts over the hours of a day. Power is held for a whole hour, so it is drawn in steps. */
final class DayCharts {
  /** For units. Green is kept for wind and sun, and pink for batteries. */
  private static final List<Color> UNITS =
      Stream.of(
              0x0072B2, 0xDDCC77, 0xD55E00, 0x56B4E9, 0x332288, 0xE69F00, 0x661100, 0x888888,
              0x999933, 0x444444)
          .map(Color::new)
          .toList();

  private static final List<Color> SOURCES =
      Stream.of(0x8CCDEF, 0xF5CB6B, 0x7FCEB9, 0xE0AFCA).map(Color::new).toList();
  private static final int LONGEST_NAME = 22;

  private final Day day;
  private final Plot plot;

  /** Each hour's start and end. */
  private final double[] edges;

  private record Layer(String name, IntToDoubleFunction mw, Color color) {}

  private DayCharts(String subject, Day day, String y, int height) {
    this.day = day;
    plot =
        new Plot(DayTables.title(subject, day), "Hour", y, height)
            .namesOnX(hours().mapToObj(String::valueOf).toList());
    edges = hours().asDoubleStream().flatMap(h -> DoubleStream.of(h - 0.5, h + 0.5)).toArray();
    plot.chart
        .getStyler()
        .setXAxisMin(0.5)
        .setXAxisMax(day.hours() + 0.5)
        .setXAxisTickMarkSpacingHint(day.hours() <= 12 ? 400 / day.hours() : 48);
  }

  static XYChart demand(Day day) {
    DayCharts chart = new DayCharts("Demand", day, "Power (MW)", Theme.HEIGHT);
    List<String> sources = day.renewables();
    List<Layer> layers =
        sources.size() > SOURCES.size()
            ? List.of(new Layer(sources.size() + " renewables", day::availableMw, SOURCES.get(2)))
            : sources.stream()
                .map(
                    name ->
                        new Layer(
                            brief(name),
                            hour -> day.availableMw(name, hour),
                            SOURCES.get(sources.indexOf(name))))
                .toList();
    chart.plot.keyBelow();
    chart.stack(layers);
    if (DayTables.hasReserve(day)) {
      chart
          .line("demand + reserve", hour -> day.demandMw(hour) + day.reserveMw(hour), Theme.GREY)
          .setLineStyle(Theme.dashes());
    }
    chart.line("demand", day::demandMw, Theme.INK);
    if (!sources.isEmpty()) {
      chart.line("net demand", hour -> day.demandMw(hour) - day.availableMw(hour), Theme.RED);
      chart.plot.note("Net demand is the demand less all that the renewables could give.");
    }
    return chart.fromZero();
  }

  static XYChart dispatch(Schedule plan) {
    Day day = plan.day();
    DayCharts chart = new DayCharts("Schedule", day, "Power (MW)", Theme.HEIGHT);
    List<Layer> layers = new ArrayList<>();
    List<String> units = byCost(day);
    int groups = units.size() <= UNITS.size() ? units.size() : 6;
    for (int k = 0; k < groups; k++) {
      int from = k * units.size() / groups;
      int to = (k + 1) * units.size() / groups;
      String name =
          to - from == 1 ? brief(units.get(from)) : "units " + (from + 1) + "–" + to + " by cost";
      // A unit keeps its colour when a change of cost or budget moves it in the stack.
      Color color =
          UNITS.get(groups == units.size() ? day.units().indexOf(day.unit(units.get(k))) : k);
      layers.add(new Layer(name, DayTables.total(units.subList(from, to), plan::outputMw), color));
    }
    List<String> batteries = day.batteries().stream().map(Battery::name).toList();
    if (!batteries.isEmpty()) {
      IntToDoubleFunction charge = DayTables.total(batteries, plan::chargeMw);
      layers.add(
          0, new Layer("charging", hour -> -charge.applyAsDouble(hour), new Color(0xE6BCD3)));
      layers.add(
          new Layer(
              "discharging", DayTables.total(batteries, plan::dischargeMw), new Color(0xAA4499)));
    }
    if (!day.renewables().isEmpty()) {
      String names = String.join(" + ", day.renewables());
      layers.add(
          new Layer(
              names.length() > LONGEST_NAME ? "renewables" : brief(names),
              plan::renewableMw,
              new Color(0x44B898)));
      layers.add(new Layer("curtailed", plan::curtailedMw, new Color(0xCDEBE2)));
    }
    // The legend lists series as they are added, and the line must also be painted last.
    chart.line("demand", day::demandMw, Theme.INK);
    chart.stack(layers);
    chart.line("", day::demandMw, Theme.INK);
    String over =
        Stream.of(
                batteries.isEmpty() ? "" : "charges a battery",
                day.losses().isEmpty() ? "" : "is lost")
            .filter(use -> !use.isEmpty())
            .collect(Collectors.joining(" or "));
    chart.plot.note(
        verdict(plan)
            + (over.isEmpty() || !plan.feasible() ? "" : " Supply above the demand " + over + "."));
    return chart.fromZero();
  }

  static XYChart commitment(Schedule plan) {
    Day day = plan.day();
    List<String> units = byCost(day);
    int rows = units.size();
    DayCharts chart = new DayCharts("Who is on", day, "Unit", Math.min(720, 170 + 30 * rows));
    Map<String, List<double[]>> cells = new HashMap<>();
    double half = rows <= 40 ? 0.42 : 0.52;
    for (int row = 1; row <= rows; row++) {
      Commitment rules = day.commitment(units.get(row - 1)).orElse(Commitment.of(0, 0, 0));
      int off = Math.max(0, -rules.initialHours());
      for (int hour = 1; hour <= day.hours(); hour++) {
        boolean on = plan.isOn(units.get(row - 1), hour);
        String state =
            !on
                ? "off"
                : off == 0
                    ? "on"
                    : rules.startCost(off) > rules.hotStartCost() ? "cold start" : "start";
        cells
            .computeIfAbsent(state, unused -> new ArrayList<>())
            .add(new double[] {hour, row - half, row + half});
        off = on ? 0 : off + 1;
      }
    }
    BiConsumer<String, Color> draw =
        (state, color) ->
            chart.plot.bars(
                state, cells.getOrDefault(state, List.of()), day.hours() <= 48 ? 0.92 : 1.1, color);
    draw.accept("off", new Color(0xEEEEEE));
    draw.accept("on", Theme.BLUE);
    draw.accept("start", Theme.ORANGE);
    draw.accept("cold start", new Color(0x882255));
    if (cells.containsKey("cold start")) {
      chart.plot.chart.getSeries("start").setLabel("hot start");
    }
    chart
        .plot
        .chart
        .getStyler()
        .setPlotGridLinesVisible(false)
        .setYAxisMin(0.45)
        .setYAxisMax(rows + 0.55)
        .setYAxisTickMarkSpacingHint(16)
        .setYAxisTickLabelsFormattingFunction(
            Plot.naming(units.stream().map(DayCharts::brief).toList()));
    return chart.plot.keyBelow().note(verdict(plan)).done();
  }

  static XYChart prices(Schedule plan) {
    Day day = plan.day();
    DayCharts chart =
        new DayCharts("Prices", day, "Price (" + day.currency() + "/MWh)", Theme.HEIGHT);
    chart.plot.keyBelow();
    if (DayTables.hasReserve(day)) {
      chart.line("reserve", plan::reservePrice, Theme.ORANGE);
    }
    chart.line("energy", plan::price, Theme.BLUE);
    List<String> hydro = DayTables.budgeted(day);
    List<Color> colors = List.of(Theme.INK, Theme.GREEN, Theme.RED);
    for (int k = 0; k < hydro.size() && hydro.size() <= colors.size(); k++) {
      double value = plan.waterValue(hydro.get(k));
      chart
          .line("value of water: " + brief(hydro.get(k)), hour -> value, colors.get(k))
          .setLineStyle(Theme.dashes());
    }
    if (day.units().stream().anyMatch(unit -> day.commitment(unit.name()).isPresent())) {
      chart.plot.note("Each price is the cost of a little more, with the same units on.");
    }
    return chart.fromZero();
  }

  /**
   * By average cost at full output, and those with a budget last. No schedule changes the order.
   */
  private static List<String> byCost(Day day) {
    return day.units().stream()
        .sorted(
            Comparator.comparing((Unit unit) -> Double.isFinite(day.energyBudgetMwh(unit.name())))
                .thenComparingDouble(unit -> unit.cost(unit.maxMw()) / unit.maxMw()))
        .map(Unit::name)
        .toList();
  }

  private static String verdict(Schedule plan) {
    return plan.feasible()
        ? Text.format(
            "It costs %s %s%s.",
            Text.money(plan.cost()),
            plan.day().currency(),
            Labels.withCharge(plan.day().carbonPrice()))
        : Labels.infeasible("schedule", plan.violations());
  }

  /** A name on one line, short enough to leave room for the picture. Both of its ends stay. */
  private static String brief(String name) {
    int[] letters = name.replaceAll("\\s+", " ").codePoints().toArray();
    return letters.length <= LONGEST_NAME
        ? new String(letters, 0, letters.length)
        : new String(letters, 0, LONGEST_NAME - 7)
            + "…"
            + new String(letters, letters.length - 6, 6);
  }

  private IntStream hours() {
    return IntStream.rangeClosed(1, day.hours());
  }

  private double[] steps(IntToDoubleFunction byHour) {
    return hours().mapToDouble(byHour).flatMap(y -> DoubleStream.of(y, y)).toArray();
  }

  private XYSeries line(String name, IntToDoubleFunction byHour, Color color) {
    XYSeries series = plot.line(name, edges, steps(byHour), color);
    series.setLineStyle(Theme.stroke(day.hours() <= 48 ? 2.2 : 1.4));
    return series;
  }

  /**
   * What is given piles up from zero, and what is taken piles down. Each layer is drawn right from
   * zero, the outermost first, so that no seams show and the legend has the stack's order.
   */
  private void stack(List<Layer> layers) {
    double[] up = new double[edges.length];
    double[] down = new double[edges.length];
    Deque<Runnable> drawings = new ArrayDeque<>();
    for (Layer layer : layers) {
      double[] mw = steps(layer.mw);
      double[] x = new double[2 * mw.length + 1];
      double[] y = new double[x.length];
      for (int k = 0; k < mw.length; k++) {
        up[k] += Math.max(0, mw[k]);
        down[k] += Math.min(0, mw[k]);
        int back = x.length - 2 - k;
        x[k] = edges[k];
        x[back] = edges[k];
        y[k] = mw[k] > 0 ? up[k] : 0;
        y[back] = mw[k] < 0 ? down[k] : 0;
      }
      x[x.length - 1] = edges[0];
      y[y.length - 1] = Double.NaN;
      drawings.push(() -> plot.area(layer.name, x, y, layer.color));
    }
    drawings.forEach(Runnable::run);
  }

  /** The axis takes in zero, and is not stretched over mere noise. */
  private XYChart fromZero() {
    plot.line("", new double[] {1, 1}, new double[] {0, 0.01}, Color.WHITE)
        .setLineStyle(SeriesLines.NONE);
    return plot.done();
  }
}
