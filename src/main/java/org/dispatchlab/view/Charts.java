package org.dispatchlab.view;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.dispatchlab.day.Day;
import org.dispatchlab.day.Schedule;
import org.dispatchlab.dispatch.Dispatch;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Solution;
import org.dispatchlab.exact.Front;
import org.dispatchlab.exact.LambdaIteration;
import org.dispatchlab.exact.OptimalFlow;
import org.dispatchlab.exact.Proof;
import org.dispatchlab.grid.Flow;
import org.dispatchlab.grid.Network;
import org.dispatchlab.study.Results;
import org.dispatchlab.study.Sweep;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.XYChart;

/**
 * Any result as an ordinary XChart chart, which you can restyle and {@link Export}.
 *
 * <pre>{@code
 * XYChart chart = Charts.convergence(results);
 * Figure.of(chart).titled("Figure 3").captioned("PSO is ahead from the start.");
 * }</pre>
 */
public final class Charts {
  private Charts() {}

  /** Cost against output, with valve points and zones marked, for the named units or else all. */
  public static XYChart costs(Problem problem, String... units) {
    return UnitCharts.curves(problem, List.of(units), false);
  }

  /** Incremental cost against output, for the named units or else all. */
  public static XYChart incrementalCosts(Problem problem, String... units) {
    return UnitCharts.curves(problem, List.of(units), true);
  }

  /**
   * Incremental costs with the price that was found, and each unit's output on it. With losses each
   * curve is multiplied by its penalty factor.
   */
  public static XYChart incrementalCosts(LambdaIteration iteration) {
    return new PriceChart(iteration).at(iteration.steps().get(iteration.steps().size() - 1));
  }

  /** The same at any price, with what the units would supply at it. */
  public static XYChart incrementalCosts(LambdaIteration iteration, double lambda) {
    return new PriceChart(iteration).at(lambda);
  }

  /** Each unit's output against its limits, ramp, zones and valve points. */
  public static XYChart dispatch(Dispatch dispatch) {
    return DispatchChart.draw(dispatch);
  }

  /**
   * Each hour's supply stacked against the demand, with charging below zero and curtailment on top.
   * Units go by average cost at full output, and those with an energy budget last. More than ten
   * are drawn in six groups.
   */
  public static XYChart dispatch(Schedule schedule) {
    return DayCharts.dispatch(schedule);
  }

  /**
   * Who is on in each hour, with hot and cold starts marked. The units are in the order of the
   * stack.
   */
  public static XYChart commitment(Schedule schedule) {
    return DayCharts.commitment(schedule);
  }

  /**
   * Each hour's prices of energy and reserve, and the value of water for up to three units. It
   * throws unless the schedule is priced.
   */
  public static XYChart prices(Schedule schedule) {
    return DayCharts.prices(schedule);
  }

  /** Each hour's demand and reserve, what wind and sun could give, and the net demand. */
  public static XYChart demand(Day day) {
    return DayCharts.demand(day);
  }

  /**
   * The cost over the outputs of two units, named or else chosen by their ranges. A third takes up
   * the balance. The optimum is marked if a short search proves it. Any other units stay at their
   * optimal outputs, or else evenly loaded.
   */
  public static XYChart landscape(Problem problem, String... units) {
    return Landscape.of(problem, List.of(units)).alone();
  }

  /** The landscape through a solution, with the path of the search's best point. */
  public static XYChart landscape(Solution solution, String... units) {
    return Landscape.through(solution, List.of(units)).withPath(solution);
  }

  /**
   * The landscape through a solution, in four panels, with the population as the search goes on.
   */
  public static XYChart population(Solution solution, String... units) {
    return Landscape.through(solution, List.of(units)).withPopulations(solution);
  }

  /**
   * The supply stack: every MW on offer in order of incremental cost, with the demand and the
   * price.
   */
  public static XYChart meritOrder(Problem problem) {
    return MeritOrderChart.of(problem);
  }

  /** Emission against output, for the named units or else all. */
  public static XYChart emissions(Problem problem, String... units) {
    return UnitCharts.emissions(problem, List.of(units));
  }

  /**
   * Least cost against emission, with the best compromise. The trials of any studies are laid on
   * it, by method; they may have any carbon price or cap.
   */
  public static XYChart front(Front front, Results... studies) {
    return new FrontChart(front).with(studies).chart();
  }

  /** The same with dispatches laid on it, at their cost without any carbon charge. */
  public static XYChart front(Front front, List<Dispatch> dispatches) {
    return new FrontChart(front).with(dispatches).chart();
  }

  /** The prices that lambda iteration tried, against the balance. */
  public static XYChart steps(LambdaIteration iteration) {
    return StepCharts.steps(iteration);
  }

  /** The two bounds closing. */
  public static XYChart steps(Proof proof) {
    return StepCharts.steps(proof);
  }

  /** The first 41 nodes of the search, each with the cut that made it and its bound. */
  public static XYChart tree(Proof proof) {
    return new TreeChart(proof).whole();
  }

  /** The best cost against evaluations, for single runs. */
  public static XYChart convergence(List<Solution> solutions) {
    return StudyCharts.convergence(solutions);
  }

  /**
   * The median best cost against evaluations, with its quartiles. With an optimum, the gap on a log
   * axis.
   */
  public static XYChart convergence(Results results) {
    return StudyCharts.convergence(results);
  }

  /** The largest mismatch at each step of Newton's method. */
  public static XYChart convergence(Flow flow) {
    return FlowCharts.convergence(flow);
  }

  /**
   * How many trials fall in each of ten equal bands of cost between the best and the worst of all.
   */
  public static CategoryChart spread(Results results) {
    return SpreadChart.draw(results);
  }

  /** Box plots of the final costs. With an optimum, of the gap on a log axis. */
  public static XYChart boxes(Results results) {
    return new BoxChart(results).draw();
  }

  /** The share of trials that have reached a cost, against evaluations. */
  public static XYChart reach(Results results, double target) {
    return StudyCharts.reach(results, target);
  }

  /** The mean cost against the one parameter, or the demand, of a sweep. */
  public static XYChart sweep(Sweep sweep) {
    return SweepCharts.sweep(sweep);
  }

  /**
   * The same with the optimum drawn, as given for each problem of the sweep.
   *
   * <pre>{@code
   * Charts.sweep(sweep, problem -> BranchAndBound.solve(problem).optimum());
   * }</pre>
   */
  public static XYChart sweep(Sweep sweep, ToDoubleFunction<Problem> optimum) {
    return sweep(SweepCharts.judged(sweep, optimum));
  }

  /** One method's mean cost over the two parameters of a sweep. Dark is cheap. */
  public static HeatMapChart heatMap(Sweep sweep) {
    return new HeatMap(sweep);
  }

  /** The same, saying how far the cheapest setting is from the optimum. */
  public static HeatMapChart heatMap(Sweep sweep, ToDoubleFunction<Problem> optimum) {
    return heatMap(SweepCharts.judged(sweep, optimum));
  }

  /** Each bus's voltage between its limits. */
  public static XYChart voltages(Flow flow) {
    return FlowCharts.voltages(flow);
  }

  /**
   * The weakest bus's voltage as all loads grow in proportion, with the limit beyond which there is
   * no load flow. The slack supplies the growth, and reactive limits are ignored.
   */
  public static XYChart nose(Network network) {
    return NoseChart.atWeakestBus(network);
  }

  /** The nose curve at a bus of your choice. */
  public static XYChart nose(Network network, int bus) {
    return NoseChart.at(network, bus);
  }

  /** The twenty busiest branches. */
  public static CategoryChart loading(Flow flow) {
    return FlowCharts.loading(flow);
  }

  /**
   * A one-line diagram, laid out automatically, with loads, generation, transformers, the direction
   * of each flow, and overloads in colour.
   */
  public static XYChart diagram(Flow flow) {
    return OneLineDiagram.of(List.of(flow)).draw(flow);
  }

  /** The same diagram with each bus coloured by its price, and the branches that bind marked. */
  public static XYChart diagram(OptimalFlow best) {
    return PriceDiagram.draw(best);
  }

  /** The same diagram before any load flow, with the loads and the scheduled generation. */
  public static XYChart diagram(Network network) {
    return OneLineDiagram.of(network).draw(network);
  }
}
