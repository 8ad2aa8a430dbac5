package org.dispatchlab.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.internal.Emissions;
import org.dispatchlab.dispatch.internal.Model;
import org.dispatchlab.dispatch.internal.Piece;
import org.dispatchlab.exact.LambdaIteration;
import org.dispatchlab.internal.Require;
import org.knowm.xchart.XYChart;

/**
 * Incremental costs as lambda iteration sees them, under a price line with each unit's output on
 * it. The axes are the same at every price.
 */
final class PriceChart {
  private static final int MOST_LABELLED = 3;
  private static final int SAMPLES = 200;

  private final Problem problem;
  private final Model model;
  private final SmoothCosts costs;
  private final double[] finalFactors;
  private final double left;
  private final double right;
  private final double bottom;
  private final double top;

  PriceChart(LambdaIteration iteration) {
    problem = iteration.dispatch().problem();
    model = Model.of(problem);
    costs = SmoothCosts.of(iteration);
    finalFactors = penaltyFactors(iteration.dispatch().outputsMw());
    left = Math.min(0, Arrays.stream(model.limits().lows()).min().orElseThrow());
    right = 1.04 * Math.max(left + 1, Arrays.stream(model.limits().highs()).max().orElseThrow());
    double[] prices =
        DoubleStream.concat(
                iteration.steps().stream().mapToDouble(LambdaIteration.Step::lambda),
                model
                    .units()
                    .boxed()
                    .flatMapToDouble(i -> Arrays.stream(curve(i, finalFactors[i]))))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    // A few steep curves may run off the top, rather than flatten all the others.
    double usual = Math.max(iteration.lambda(), prices[prices.length * 9 / 10]);
    double highest = Math.min(prices[prices.length - 1], 2 * usual - prices[0]);
    double spare = 0.07 * Math.max(highest - prices[0], 0.1 * model.meanIncrementalCost());
    bottom = prices[0] - spare;
    top = highest + spare;
  }

  /** One step of the iteration, with the penalty factors of its own outputs. */
  XYChart at(LambdaIteration.Step step) {
    double[] outputs = step.outputsMw().stream().mapToDouble(mw -> mw).toArray();
    return draw(step.lambda(), outputs, penaltyFactors(outputs), "its penalty factor");
  }

  /** Any price, with the penalty factors of the answer. */
  XYChart at(double lambda) {
    Require.finite("lambda", lambda);
    double[] outputs =
        model.units().mapToDouble(i -> output(i, lambda / finalFactors[i])).toArray();
    return draw(lambda, outputs, finalFactors, "its penalty factor at the balance");
  }

  private XYChart draw(double lambda, double[] outputs, double[] factors, String factor) {
    String perMwh = problem.currency() + "/MWh";
    Plot plot =
        new Plot(
                Labels.title("Incremental costs and the price", problem.name()),
                "Output (MW)",
                (model.lossless() ? "Incremental cost (" : "Incremental cost × penalty factor (")
                    + perMwh
                    + ")",
                500)
            .within(left, right, bottom, top)
            .keyBelow();
    plot.label(
        String.format(Locale.ROOT, "λ = %,.4g %s", lambda, perMwh)
            + (lambda > top ? ", above this chart" : lambda < bottom ? ", below this chart" : ""),
        right,
        Math.max(bottom, Math.min(top, lambda)));
    boolean named = outputs.length <= UnitCharts.MOST_NAMED;
    for (int i : model.units().toArray()) {
      String name = problem.units().get(i).name();
      plot.line(name, samples(i), curve(i, factors[i]), named ? Theme.series(i) : Theme.SKY)
          .setLineStyle(Theme.stroke(named ? 2.2 : 1.2))
          .setLabel(name + ": " + padded(outputs[i]) + " MW")
          .setShowInLegend(named);
    }
    plot.level("price λ", left, right, lambda);
    markOutputs(plot, lambda, outputs, factors);
    plot.note(balance(outputs));

    if (!model.lossless()) {
      plot.note("Each curve is multiplied by " + factor + ".");
    }
    costs.explain(plot, problem);
    return plot.done();
  }

  /** Spaces as wide as digits keep the key's rows as they are when the outputs change. */
  private String padded(double mw) {
    int digits = String.format(Locale.ROOT, "%.1f", right).length();
    return String.format(Locale.ROOT, "%" + digits + ".1f", mw).replace(' ', '\u2007');
  }

  private void markOutputs(Plot plot, double lambda, double[] outputs, double[] factors) {
    List<double[]> free = new ArrayList<>();
    List<double[]> limited = new ArrayList<>();
    // On a slider over the carbon price, the shared axis reaches below this frame's own.
    double floor = Emissions.any(problem.units()) ? Math.min(0, bottom) : bottom;
    for (int i : model.units().toArray()) {
      double mw = outputs[i];
      boolean atLimit = Math.min(mw - model.limits().low(i), model.limits().high(i) - mw) < 1e-4;
      // At a corner of a cost curve the slope is anything between its two sides, and so it is λ.
      double y = atLimit ? slope(i, mw) * factors[i] : lambda;
      (atLimit ? limited : free).add(new double[] {mw, y});
      if (outputs.length <= UnitCharts.MOST_NAMED) {
        plot.line(
                "",
                new double[] {mw, mw},
                new double[] {floor, y},
                Theme.faded(Theme.series(i), 150))
            .setLineStyle(Theme.stroke(1));
      }
      if (outputs.length <= MOST_LABELLED && y <= top) {
        plot.label(
            String.format(Locale.ROOT, "%s %.1f MW", problem.units().get(i).name(), mw), mw, y);
      }
    }
    // An unseen point keeps an entry in the key while no unit is of its kind.
    free.add(new double[] {left, Double.NaN});
    limited.add(new double[] {left, Double.NaN});
    plot.dots("at a limit", Plot.column(limited, 0), Plot.column(limited, 1), Theme.INK)
        .setMarker(Symbols.RING);
    plot.dots("output", Plot.column(free, 0), Plot.column(free, 1), Theme.INK);
    plot.chart.getStyler().setMarkerSize(9);
  }

  private double[] curve(int unit, double factor) {
    return Arrays.stream(samples(unit)).map(mw -> slope(unit, mw) * factor).toArray();
  }

  private String balance(double[] outputs) {
    double supply = Arrays.stream(outputs).sum();
    double loss = model.losses().lossMw(outputs);
    if (Double.isNaN(loss)) {
      return String.format(
          Locale.ROOT, "The units supply %,.1f MW, for which there is no load flow.", supply);
    }
    double surplus = supply - problem.demandMw() - loss;
    return String.format(
        Locale.ROOT,
        "The units supply %,.1f MW for a demand of %,.1f MW%s: %s.",
        supply,
        problem.demandMw(),
        model.lossless() ? "" : String.format(Locale.ROOT, " and a loss of %,.1f MW", loss),
        Math.abs(surplus) < 0.05
            ? "in balance"
            : String.format(
                Locale.ROOT,
                "%,.1f MW too %s",
                Math.abs(surplus),
                surplus > 0 ? "much" : "little"));
  }

  private double[] penaltyFactors(double[] outputs) {
    double[] incremental = new double[outputs.length];
    boolean solved = !Double.isNaN(model.losses().lossMw(outputs, incremental));
    return Arrays.stream(incremental).map(loss -> solved ? 1 / (1 - loss) : 1).toArray();
  }

  /** The output that earns a unit most at a price: the best sample, and then refined. */
  private double output(int unit, double price) {
    DoubleUnaryOperator deficit = mw -> costs.cost(problem.units().get(unit), mw) - price * mw;
    double[] mw = samples(unit);
    int k =
        IntStream.range(0, mw.length)
            .boxed()
            .min(Comparator.comparingDouble(j -> deficit.applyAsDouble(mw[j])))
            .orElseThrow();
    double low = mw[Math.max(0, k - 1)];
    double high = mw[Math.min(mw.length - 1, k + 1)];
    if (low == high) {
      return low;
    }
    return new BrentOptimizer(1e-10, 1e-9)
        .optimize(
            new MaxEval(500),
            new UnivariateObjectiveFunction(deficit::applyAsDouble),
            GoalType.MINIMIZE,
            new SearchInterval(low, high, mw[k]))
        .getPoint();
  }

  private double[] samples(int unit) {
    double low = model.limits().low(unit);
    double high = model.limits().high(unit);
    DoubleStream corners =
        Piece.formulas(problem.units().get(unit).curve()).stream()
            .flatMapToDouble(piece -> DoubleStream.of(piece.high(), piece.high() + 1e-6))
            .filter(mw -> mw > low && mw < high);
    return DoubleStream.concat(Arrays.stream(Plot.steps(low, high, SAMPLES)), corners)
        .sorted()
        .distinct()
        .toArray();
  }

  private double slope(int unit, double mw) {
    return costs.slope(problem.units().get(unit), mw);
  }
}
