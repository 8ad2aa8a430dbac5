package org.dispatchlab.view;

import java.awt.Color;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Solution;
import org.dispatchlab.exact.LambdaIteration;
import org.dispatchlab.grid.Flow;
import org.dispatchlab.grid.LoadFlow;
import org.dispatchlab.grid.Network;
import org.dispatchlab.grid.internal.Nose;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.dispatchlab.search.internal.Generation;
import org.dispatchlab.view.internal.Pictures;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.IChart;

/** The ready-made sliders that redraw one of the still charts. */
final class Motions {
  private static final int MOST_GENERATIONS = 60;
  private static final int MOST_STEPS = 40;
  private static final int MOST_LOAD_STEPS = 12;
  private static final int MARKER = 9;
  private static final String POPULATION = "population";
  private static final String BEST = "best so far";

  private Motions() {}

  static Slider population(Solution solution, List<String> units) {
    int count = Generation.count(solution.outcome());
    Require.that(count > 0, Landscape.NO_POPULATION, solution.method());
    Landscape landscape = Landscape.through(solution, units);
    List<Generation> shown =
        Generation.replay(
            solution.outcome(), Set.copyOf(thinned(count, MOST_GENERATIONS))::contains);
    Problem problem = solution.dispatch().problem();
    List<String> captions =
        shown.stream()
            .map(
                g ->
                    Text.format(
                        "Generation %,d of %,d: %s",
                        g.number(),
                        count,
                        g.best().length == 0
                            ? "nothing feasible yet"
                            : "best " + Labels.cost(problem, g.bestCost())))
            .toList();
    String subject = solution.method() + "'s population";
    XYChart bare =
        landscape.draw(
            subject,
            plot -> {
              plot.key(POPULATION, Color.WHITE, Symbols.DOT);
              plot.key(BEST, Theme.SKY, Symbols.DIAMOND);
            });
    BufferedImage ground = Pictures.image(bare);
    // Early on, the population is still spread out, which makes the better still.
    return new Slider(
        "Generation",
        captions,
        Math.min(3, shown.size() / 2),
        k ->
            over(
                bare,
                ground,
                landscape.draw(subject, plot -> mark(landscape, plot, shown.get(k)))));
  }

  private static void mark(Landscape landscape, Plot plot, Generation generation) {
    landscape.population(plot, POPULATION, generation.points());
    if (generation.best().length > 0) {
      landscape.best(plot, BEST, generation.best());
    }
  }

  /** Only a chart's moving marks, over a picture of the rest, which is slow to paint. */
  private static IChart over(XYChart bare, BufferedImage ground, XYChart marked) {
    return new Drawing(
        bare.getTitle(),
        bare.getWidth(),
        bare.getHeight(),
        g -> {
          g.drawImage(ground, 0, 0, bare.getWidth(), bare.getHeight(), null);
          g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
          for (XYSeries series :
              Stream.of(POPULATION, BEST)
                  .map(marked::getSeries)
                  .filter(Objects::nonNull)
                  .toList()) {
            for (int k = 0; k < series.getXData().length; k++) {
              g.setColor(series.getMarkerColor());
              series
                  .getMarker()
                  .paint(
                      g,
                      bare.getScreenXFromChart(series.getXData()[k]),
                      bare.getScreenYFromChart(series.getYData()[k]),
                      MARKER);
            }
          }
        });
  }

  static Slider steps(LambdaIteration iteration) {
    List<LambdaIteration.Step> steps = iteration.steps();
    List<Integer> numbers = thinned(steps.size(), MOST_STEPS);
    PriceChart chart = new PriceChart(iteration);
    String currency = iteration.dispatch().problem().currency();
    return new Slider(
        "Step",
        numbers.stream()
            .map(
                n ->
                    Text.format(
                        "Step %s of %s: λ = %s %s/MWh",
                        n, steps.size(), steps.get(n - 1).lambda(), currency))
            .toList(),
        numbers.size() - 1,
        k -> chart.at(steps.get(numbers.get(k) - 1)));
  }

  /**
   * Round factors from the present load, or from a light one if that is too much, and the limit.
   */
  static List<Double> factorsToTheLimit(Network network) {
    double limit = new Nose(network).limit.factor();
    // Newton's method does not converge at the limit itself.
    BigDecimal last =
        BigDecimal.valueOf(0.9999 * limit).round(new MathContext(3, RoundingMode.DOWN));
    double span = limit > 1.01 ? limit - 1 : limit;
    BigDecimal step =
        IntStream.iterate(-9, power -> power + 1)
            .limit(20)
            .boxed()
            .flatMap(power -> Stream.of(1L, 2L, 5L).map(digit -> BigDecimal.valueOf(digit, -power)))
            .filter(size -> size.doubleValue() * MOST_LOAD_STEPS >= span)
            .findFirst()
            .orElseThrow();
    return Stream.concat(
            Stream.iterate(
                limit > 1.01 ? BigDecimal.ONE : step, f -> f.compareTo(last) < 0, step::add),
            Stream.of(last))
        .map(BigDecimal::doubleValue)
        .toList();
  }

  static Slider loadGrowth(Network network, List<Double> factors) {
    List<Flow> flows =
        Workers.map(
            factors.size(),
            k -> LoadFlow.of(network.withLoadScaled(factors.get(k))).solve(),
            () -> {});
    OneLineDiagram diagram = OneLineDiagram.of(flows);
    return new Slider(
        "Load",
        IntStream.range(0, flows.size())
            .mapToObj(k -> caption(factors.get(k), flows.get(k)))
            .toList(),
        flows.size() / 2,
        k -> {
          Require.that(flows.get(k).converged(), "%s", flows.get(k).headline());
          return diagram.draw(flows.get(k));
        });
  }

  private static String caption(double factor, Flow flow) {
    String load =
        Text.format("Load × %s: %s MW", factor, Math.rint(10 * flow.network().loadMw()) / 10);
    if (!flow.converged()) {
      return load;
    }
    int bus = FlowCharts.lowest(flow).id();
    return load
        + String.format(Locale.ROOT, ", lowest %.3f p.u. (bus %s)", flow.voltagePu(bus), bus);
  }

  /**
   * Numbers from 1 to the count: all if there is room, or else the first half of the room one by
   * one, since most happens early, and the rest in growing strides.
   */
  static List<Integer> thinned(int count, int room) {
    List<Integer> numbers = new ArrayList<>(List.of(1));
    for (int last = 1; last < count; numbers.add(last)) {
      double stride =
          last < room / 2
              ? 1
              : StrictMath.pow((double) count / last, 1.0 / (room - numbers.size()));
      last = Math.max(last + 1, count <= room ? 0 : (int) Math.round(last * stride));
    }
    return numbers;
  }
}
