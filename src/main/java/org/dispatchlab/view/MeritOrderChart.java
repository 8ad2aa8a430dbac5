package org.dispatchlab.view;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.internal.Curves;
import org.dispatchlab.dispatch.internal.Emissions;
import org.dispatchlab.dispatch.internal.Limits;
import org.dispatchlab.dispatch.internal.Model;
import org.dispatchlab.dispatch.internal.Piece;
import org.dispatchlab.dispatch.internal.Wording;
import org.dispatchlab.exact.LambdaIteration;
import org.dispatchlab.internal.Text;
import org.knowm.xchart.XYChart;

/**
 * The supply stack: every MW on offer in order of its incremental cost, with the demand and the
 * price.
 */
final class MeritOrderChart {
  /** A curve is offered in this many blocks. */
  private static final int SLICES = 100;

  /** Units whose curves overlap rise side by side, so their blocks share one colour. */
  private static final int CURVES = -1;

  private static final int MOST_IN_KEY = 12;

  /**
   * A stretch of one unit's output.
   *
   * @param forced whether it is the unit's minimum, which runs at any price
   */
  private record Block(int unit, double mw, double price, boolean forced, boolean sliced) {}

  private MeritOrderChart() {}

  static XYChart of(Problem problem) {
    Wording.requireNoControls(problem, "a merit order");
    LambdaIteration solved = LambdaIteration.solve(problem);
    double[] outputs = solved.dispatch().outputsMw();
    SmoothCosts costs = SmoothCosts.of(solved);
    List<Block> blocks =
        IntStream.range(0, outputs.length)
            .mapToObj(i -> blocks(problem, i, costs))
            .flatMap(List::stream)
            .sorted(
                Comparator.comparing((Block block) -> !block.forced)
                    .thenComparingDouble(Block::price))
            .toList();
    Plot plot =
        new Plot(
            Labels.title("Merit order", problem.name()),
            "Output of all units (MW)",
            "Incremental cost (" + problem.currency() + "/MWh)");
    double top =
        Math.max(solved.lambda(), blocks.stream().mapToDouble(Block::price).max().orElse(0));
    double bottom = Math.min(0, blocks.stream().mapToDouble(Block::price).min().orElse(0));
    double height = top > bottom ? top - bottom : 1;
    double start =
        problem.units().stream()
            .mapToDouble(unit -> Math.min(0, unit.allowed().get(0).lowMw()))
            .sum();
    double end = draw(plot, problem, pooled(blocks), start, 0.012 * height);
    double supplied = Arrays.stream(outputs).sum();
    boolean lossy = !Model.of(problem).lossless();
    plot.within(start, Math.max(end, start + 1), bottom, top + 0.15 * height);
    plot.line(
        Text.format(
            "%s: %s MW", lossy ? "demand and loss" : "demand", Math.rint(100 * supplied) / 100),
        new double[] {supplied, supplied},
        new double[] {bottom, top + 0.15 * height},
        Theme.INK);
    plot.level(
        Text.format("price: %s %s/MWh", Text.money(solved.lambda()), problem.currency()),
        start,
        end,
        solved.lambda());
    List<Unit> marginal = solved.marginalUnits();
    if (!marginal.isEmpty() && marginal.size() <= 3) {
      plot.label(
          "marginal: " + Text.list(marginal.stream().map(Unit::name).toList()),
          supplied,
          solved.lambda());
    }
    if (blocks.stream().anyMatch(Block::forced)) {
      plot.note("Pale blocks are minimum outputs, which run at any price.");
    }
    costs.explain(plot, problem);
    if (lossy) {
      plot.note("The price includes losses, so it need not meet the stack at the demand.");
    }
    if (problem.network().isPresent()) {
      plot.note("The network's limits are left out, as lambda iteration leaves them out.");
    }
    return plot.done();
  }

  /** Gives the slices of a curve one shared colour if they take turns with another curve's. */
  private static List<Block> pooled(List<Block> blocks) {
    List<Integer> turns = blocks.stream().filter(Block::sliced).map(Block::unit).toList();
    Map<Integer, Integer> runs = new HashMap<>();
    for (int k = 0; k < turns.size(); k++) {
      if (k == 0 || !turns.get(k).equals(turns.get(k - 1))) {
        runs.merge(turns.get(k), 1, Integer::sum);
      }
    }
    return blocks.stream()
        .map(
            block ->
                block.sliced && runs.getOrDefault(block.unit, 0) > 1
                    ? new Block(CURVES, block.mw, block.price, false, true)
                    : block)
        .toList();
  }

  /** Returns where the stack ends. A block that costs nothing is still given a sliver of height. */
  private static double draw(
      Plot plot, Problem problem, List<Block> blocks, double start, double sliver) {
    Map<List<Object>, List<double[]>> shapes = new LinkedHashMap<>();
    double x = start;
    for (Block block : blocks) {
      double y = Math.abs(block.price) < sliver ? sliver : block.price;
      List<double[]> corners =
          shapes.computeIfAbsent(List.of(block.unit, block.forced), unused -> new ArrayList<>());
      if (!corners.isEmpty() && corners.get(corners.size() - 2)[0] == x) {
        // Blocks that touch make one shape, with no seam.
        corners.subList(corners.size() - 2, corners.size()).clear();
      } else {
        corners.add(new double[] {x, 0});
      }
      corners.addAll(
          List.of(
              new double[] {x, y},
              new double[] {x + block.mw, y},
              new double[] {x + block.mw, 0},
              new double[] {x, Double.NaN}));
      x += block.mw;
    }
    shapes.forEach(
        (key, corners) -> {
          int unit = (Integer) key.get(0);
          boolean forced = (Boolean) key.get(1);
          boolean named =
              problem.units().size() <= MOST_IN_KEY
                  && !(forced && shapes.containsKey(List.of(unit, false)));
          Color colour = unit == CURVES ? Theme.GREY : Theme.series(unit);
          String name =
              unit == CURVES
                  ? "units on curves, together"
                  : named ? problem.units().get(unit).name() : "";
          plot.area(
              name,
              Plot.column(corners, 0),
              Plot.column(corners, 1),
              forced ? Theme.faded(colour, 90) : colour);
        });
    return x;
  }

  private static List<Block> blocks(Problem problem, int i, SmoothCosts costs) {
    Unit unit = problem.units().get(i);
    Limits limits = Model.of(problem).limits();
    double low = limits.low(i);
    double high = limits.high(i);
    List<Block> blocks = new ArrayList<>();
    List<Piece> known = Piece.formulas(unit.curve());
    for (Piece piece :
        known.isEmpty()
            ? List.of(new Piece(low, high, new Curves.Quadratic(0, 0, 1, 0, 0, 0)))
            : known) {
      double from = Math.max(low, piece.low());
      double to = Math.min(high, piece.high());
      if (from == low && to >= low && low > 0 && blocks.isEmpty()) {
        blocks.add(new Block(i, low, costs.slope(unit, low), true, false));
      }
      int slices =
          piece.curve().c2() == 0
                  && costs.carbonPrice() * Emissions.curvature(Emissions.of(unit), low) == 0
              ? 1
              : SLICES;
      for (int k = 0; k < slices && from < to; k++) {
        blocks.add(
            new Block(
                i,
                (to - from) / slices,
                costs.slope(unit, from + (k + 0.5) * (to - from) / slices),
                false,
                slices > 1));
      }
    }
    return blocks;
  }
}
