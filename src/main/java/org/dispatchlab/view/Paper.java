package org.dispatchlab.view;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.dispatchlab.grid.Flow;
import org.dispatchlab.grid.LoadFlow;
import org.dispatchlab.grid.Network;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.Networks;
import org.dispatchlab.io.Systems;
import org.dispatchlab.io.internal.Folder;
import org.dispatchlab.io.internal.Layout;
import org.dispatchlab.search.Boundary;
import org.dispatchlab.search.Methods;
import org.dispatchlab.search.Optimizer;
import org.dispatchlab.search.internal.Settings;
import org.dispatchlab.study.Results;
import org.dispatchlab.study.Study;
import org.dispatchlab.study.Summary;
import org.dispatchlab.study.Trial;
import tech.tablesaw.api.Table;

/**
 * Hazra and Sinha's printed tables, beside what is computed here.
 *
 * <pre>{@code
 * Results results = Paper.study().run();
 * Paper.table1(results);
 * Paper.verdicts(results);
 * }</pre>
 */
public final class Paper {
  /** A trial has converged once its best cost is within this share of its own final cost. */
  private static final double CONVERGED = 0.001;

  private Paper() {}

  /**
   * The paper's experiment: its five methods, 100 trials each. The budget of 5,000 evaluations is
   * not printed.
   */
  public static Study study() {
    return Study.of(Systems.ieee30())
        .methods(Methods.paper())
        .trials(100)
        .evaluations(5_000)
        .seed(1);
  }

  /** Table I: method, best, worst and mean, each with its paper_ twin, and mean_difference_pct. */
  public static Table table1(Results results) {
    Tabulator<Layout.Line> rows =
        new Tabulator<>("Table I. " + Labels.title(results), printed("table1", "method"))
            .text("method", line -> line.text("method"));
    Function<Layout.Line, Summary> ours = line -> results.summary(line.text("method"));
    return rows.number("best", line -> ours.apply(line).best())
        .number("paper_best", line -> line.number("best"))
        .number("worst", line -> ours.apply(line).worst())
        .number("paper_worst", line -> line.number("worst"))
        .number("mean", line -> ours.apply(line).mean())
        .number("paper_mean", line -> line.number("mean"))
        .number(
            "mean_difference_pct",
            line -> 100 * (ours.apply(line).mean() / line.number("mean") - 1))
        .table();
  }

  /**
   * Table II, from a load flow at its five searched outputs: bus, generation_mw, generation_mvar,
   * voltage_pu and angle_deg, each with its paper_ twin, and whether the row agrees to the printed
   * digit. The outputs that go in are rounded too, so agreement anywhere within their rounding
   * counts.
   */
  public static Table table2() {
    Network network = Networks.ieee30();
    List<Flow> flows =
        DoubleStream.of(0, -0.005, 0.005)
            .mapToObj(
                nudge ->
                    LoadFlow.of(
                            network.withOutputs(
                                network.generators().stream()
                                    .mapToDouble(g -> g.outputMw() + nudge)
                                    .toArray()))
                        .solve())
            .toList();
    Map<String, BiFunction<Flow, Integer, Double>> ours = new LinkedHashMap<>();
    ours.put("generation_mw", Flow::generationMw);
    ours.put("generation_mvar", Flow::generationMvar);
    ours.put("voltage_pu", Flow::voltagePu);
    ours.put("angle_deg", Flow::angleDeg);
    Tabulator<Layout.Line> rows =
        new Tabulator<>("Table II. A load flow at the paper's dispatch", printed("table2", "bus"))
            .whole("bus", line -> line.whole("bus"));
    ours.forEach(
        (column, value) ->
            rows.number(column, line -> value.apply(flows.get(0), line.whole("bus")))
                .number("paper_" + column, line -> line.number(column)));
    return rows.flag(
            "agrees",
            line ->
                ours.entrySet().stream()
                    .allMatch(
                        column ->
                            flows.stream()
                                .anyMatch(
                                    flow ->
                                        roundsTo(
                                            column.getValue().apply(flow, line.whole("bus")),
                                            line.text(column.getKey())))))
        .table();
  }

  private static boolean roundsTo(double value, String printed) {
    BigDecimal digits = new BigDecimal(printed);
    return new BigDecimal(value).setScale(digits.scale(), RoundingMode.HALF_UP).compareTo(digits)
        == 0;
  }

  /**
   * Table III: method, mean evaluations and cpu_ms to converge, and paper_cpu_ms. A trial has
   * converged when its best cost is within 0.1 % of its own final cost; its CPU time is shared
   * evenly over its evaluations.
   */
  public static Table table3(Results results) {
    return new Tabulator<>(
            "Table III. Effort to come within 0.1 % of a trial's final cost",
            printed("table3", "method"))
        .text("method", line -> line.text("method"))
        .whole(
            "evaluations",
            line -> (int) Math.round(evaluationsToConverge(results, line.text("method"))))
        .number(
            "cpu_ms",
            line ->
                mean(
                    results,
                    line.text("method"),
                    trial ->
                        1_000
                            * trial.cpuSeconds()
                            * evaluationsToConverge(trial)
                            / trial.evaluations()))
        .number("paper_cpu_ms", line -> 1_000 * line.number("cpu_s"))
        .table();
  }

  static double evaluationsToConverge(Results results, String method) {
    return mean(results, method, Paper::evaluationsToConverge);
  }

  private static double evaluationsToConverge(Trial trial) {
    return trial
        .history()
        .evaluationsTo(trial.cost() + CONVERGED * Math.abs(trial.cost()))
        .orElse(trial.evaluations());
  }

  private static double mean(Results results, String method, ToDoubleFunction<Trial> figure) {
    return results.trials(method).stream()
        .filter(Trial::feasible)
        .mapToDouble(figure)
        .average()
        .orElse(Double.NaN);
  }

  /**
   * Runs the study again with one unprinted choice changed at a time: method, choice, ours,
   * instead, mean, change from the results given, and the change's ci95.
   */
  public static Table choices(Results results) {
    record Choice(String method, String parameter, Object instead) {}
    List<Choice> choices =
        List.of(
            new Choice("BCGA", "grayCode", false),
            new Choice("BCGA", "elite", 0),
            new Choice("BCGA", "crossoverRate", 0.6),
            new Choice("RCGA", "mutationBits", 1),
            new Choice("RCGA", "mutationDecay", 2),
            new Choice("RCGA", "elite", 0),
            new Choice("RCGA", "crossoverRate", 0.6),
            new Choice("RCGA", "boundary", Boundary.CLAMP),
            new Choice("PSO", "boundary", Boundary.CLAMP),
            new Choice("PSO", "boundary", Boundary.REFLECT),
            new Choice("BFO", "boundary", Boundary.CLAMP),
            new Choice("BFO", "attractDepth", 10_000),
            new Choice("ACO", "singleRho", false),
            new Choice("ACO", "localSteps", 0),
            new Choice("ACO", "collapsedSigma", 0));
    Function<Choice, Optimizer> standard =
        choice ->
            results
                .study()
                .methods()
                .get(results.methods().indexOf(results.summary(choice.method).method()));
    Results varied =
        results
            .study()
            .methods(
                choices.stream()
                    .map(
                        c ->
                            Settings.with(standard.apply(c), c.parameter, c.instead)
                                .named(c.toString()))
                    .toList())
            .run();
    Function<Object, String> shown =
        value ->
            value instanceof Number number
                ? Text.number(number.doubleValue())
                : String.valueOf(value);
    return new Tabulator<>("The unprinted choices. " + Labels.title(results), choices)
        .text("method", Choice::method)
        .text("choice", Choice::parameter)
        .text("ours", c -> shown.apply(Settings.of(standard.apply(c)).get(c.parameter)))
        .text("instead", c -> shown.apply(c.instead))
        .number("mean", c -> varied.summary(c.toString()).mean())
        .number(
            "change", c -> varied.summary(c.toString()).mean() - results.summary(c.method).mean())
        .number(
            "ci95",
            c ->
                Math.hypot(
                    varied.summary(c.toString()).confidence95(),
                    results.summary(c.method).confidence95()))
        .table();
  }

  /** Each claim of the paper's conclusion, tested on these results: claim, verdict and evidence. */
  public static Table verdicts(Results results) {
    return new Tabulator<>("The paper's conclusions, tested", new Verdicts(results).all())
        .text("claim", Verdicts.Verdict::claim)
        .text("verdict", Verdicts.Verdict::word)
        .text("evidence", Verdicts.Verdict::evidence)
        .table();
  }

  private static List<Layout.Line> printed(String table, String key) {
    return new Layout(Folder.bundled("paper").require(table), key).lines();
  }
}
