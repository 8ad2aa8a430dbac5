package org.dispatchlab.view;

import java.util.List;
import org.dispatchlab.day.Day;
import org.dispatchlab.day.Schedule;
import org.dispatchlab.dispatch.Dispatch;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Solution;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.exact.Front;
import org.dispatchlab.exact.LambdaIteration;
import org.dispatchlab.exact.OptimalFlow;
import org.dispatchlab.exact.Proof;
import org.dispatchlab.grid.Flow;
import org.dispatchlab.grid.Network;
import org.dispatchlab.io.UnitTable;
import org.dispatchlab.study.Comparison;
import org.dispatchlab.study.Ranking;
import org.dispatchlab.study.Results;
import org.dispatchlab.study.Sweep;
import tech.tablesaw.api.Table;

/**
 * Any result as an ordinary Tablesaw table. A column's name ends in its unit, such as {@code _mw}
 * or {@code _pct}; costs are per hour, or a day's total, and prices per MWh, in the currency that
 * the table's title gives. The column {@code unit} always names a generating unit. A column is also
 * found by its displayed heading, such as "output (MW)".
 *
 * <pre>{@code
 * Tables.summary(results).sortOn("mean");
 * }</pre>
 */
public final class Tables {
  private Tables() {}

  /**
   * Columns unit, pmin_mw, pmax_mw, and those of c0, c1, c2, e, f, cost, p0_mw, ramp_up_mw,
   * ramp_down_mw, zones, and emission_rate or emission_alpha to emission_lambda that apply.
   */
  public static Table units(Problem problem) {
    return DispatchTables.units(problem.name(), problem.currency(), problem.units()).table();
  }

  /**
   * The columns of a problem's units, then those of ramp_up_mw, ramp_down_mw, budget_mwh,
   * min_up_hours, min_down_hours, start_cost, cold_start_cost, cold_hours, initial_hours and
   * must_run that apply. A blank is no limit.
   */
  public static Table units(Day day) {
    return DayTables.units(day);
  }

  /**
   * Columns battery, power_mw, energy_mwh, initial_mwh, final_mwh, charge_efficiency,
   * discharge_efficiency and cost_per_mwh_discharged.
   */
  public static Table batteries(Day day) {
    return DayTables.batteries(day);
  }

  /**
   * Columns hour and demand_mw, and those that apply of reserve_mw, one for each renewable such as
   * Wind_mw, and net_demand_mw.
   */
  public static Table hours(Day day) {
    return DayTables.hours(day);
  }

  /**
   * Columns hour and demand_mw, then those that apply of units_on, output_mw, renewable_mw,
   * curtailed_mw, battery_mw (negative while they charge), stored_mwh, loss_mw, spare_mw, price,
   * reserve_price and emission.
   */
  public static Table hours(Schedule schedule) {
    return DayTables.schedule(schedule, false);
  }

  /**
   * Columns heading, meaning, measured_in, first_values and why_unused. Its notes hold any
   * question.
   */
  public static Table reading(UnitTable table) {
    return ReadingTable.of(table);
  }

  /**
   * Columns output_mw, cost, incremental_cost, average_cost and position, across a unit's range.
   */
  public static Table costs(Unit unit) {
    return DispatchTables.costs(unit);
  }

  /**
   * Columns unit, output_mw, pmin_mw, pmax_mw, cost, incremental_cost and position, such as "valve
   * point". With emission curves, also emission; with a carbon price, which the costs include, also
   * fuel_cost.
   */
  public static Table dispatch(Dispatch dispatch) {
    return DispatchTables.dispatch(dispatch);
  }

  /**
   * As {@link #hours(Schedule)}, but in place of the totals each unit has a column such as G1_mw,
   * and each battery two such as Battery_mw and Battery_stored_mwh.
   */
  public static Table dispatch(Schedule schedule) {
    return DayTables.schedule(schedule, true);
  }

  /**
   * Columns unit, output_mw, incremental_cost, incremental_loss, penalty_factor and delivered_cost.
   * The factor is 1 / (1 - incremental loss); times the incremental cost it gives the cost of a MWh
   * delivered. On a network the power is delivered at the slack, whose factor is 1.
   */
  public static Table penaltyFactors(Dispatch dispatch) {
    return DispatchTables.penaltyFactors(dispatch);
  }

  /**
   * Columns control, kind, min, max and measured_in, for each voltage, tap and shunt that may be
   * set.
   */
  public static Table controls(Problem problem) {
    return ControlTables.ranges(problem);
  }

  /** Columns control, kind, setting, min, max and measured_in. */
  public static Table controls(Dispatch dispatch) {
    return ControlTables.settings(dispatch);
  }

  /** Columns kind, subject, amount and description. */
  public static Table violations(Dispatch dispatch) {
    return DispatchTables.violations(dispatch.violations());
  }

  /** The same for a schedule. Each subject names its hour. */
  public static Table violations(Schedule schedule) {
    return DispatchTables.violations(schedule.violations());
  }

  /** Columns method, cost, feasible and evaluations, and any emission, for single runs. */
  public static Table solutions(List<Solution> solutions) {
    return DispatchTables.solutions(solutions);
  }

  /** Columns step, lambda, one for each unit such as G1_mw, total_loss_mw and surplus_mw. */
  public static Table steps(LambdaIteration iteration) {
    return DispatchTables.steps(iteration);
  }

  /** Columns nodes, lower_bound and upper_bound. */
  public static Table steps(Proof proof) {
    return DispatchTables.steps(proof);
  }

  /**
   * Columns point, emission_cap, emission, cost (of fuel), lower_bound, proved, carbon_price and
   * compromise.
   */
  public static Table front(Front front) {
    return DispatchTables.front(front);
  }

  /** Columns bus, price, and its parts energy, loss and congestion, all per MWh. */
  public static Table prices(OptimalFlow best) {
    return PriceTables.prices(best);
  }

  /**
   * Columns hour, price and, if the day has a reserve, reserve_price. It throws unless the schedule
   * is priced.
   */
  public static Table prices(Schedule schedule) {
    return DayTables.prices(schedule);
  }

  /** Columns kind, subject, end, limit, measured_in and shadow_price, for each limit that binds. */
  public static Table binding(OptimalFlow best) {
    return PriceTables.binding(best);
  }

  /**
   * Columns party, bus, supplied_mw, price, revenue, cost and profit. A load's revenue is negative.
   */
  public static Table payments(OptimalFlow best) {
    return PriceTables.payments(best);
  }

  /**
   * Columns party, supplied_mwh, revenue, cost, profit and unrecovered, over the whole day, and
   * water_value if a unit has an energy budget. It throws unless the schedule is priced.
   */
  public static Table payments(Schedule schedule) {
    return DayTables.payments(schedule);
  }

  /**
   * The power transfer distribution factors of the DC model: the share that each closed branch
   * carries of a MW sent from each bus to the slack. Columns from, to, bus_1 and so on.
   */
  public static Table shiftFactors(Network network) {
    return PriceTables.shiftFactors(network);
  }

  /**
   * Columns bus, name, type, load_mw, load_mvar, shunt_mw, shunt_mvar, base_kv, min_pu and max_pu.
   */
  public static Table buses(Network network) {
    return NetworkTables.buses(network);
  }

  /**
   * Columns from, to, resistance_pu, reactance_pu, charging_pu, rating_mva, tap, shift_deg and
   * in_service.
   */
  public static Table branches(Network network) {
    return NetworkTables.branches(network);
  }

  /**
   * Columns bus, output_mw and voltage_pu as scheduled, pmin_mw, pmax_mw, min_mvar, max_mvar and
   * in_service.
   */
  public static Table units(Network network) {
    return NetworkTables.units(network);
  }

  /**
   * The bus admittance matrix in per unit, with cells such as "20 - j50". Its columns are bus, then
   * bus_1 and so on. Isolated buses are left out. {@link #yBusEntries} gives it as numbers.
   */
  public static Table yBus(Network network) {
    return MatrixTables.yBus(network);
  }

  /**
   * Columns from, to, conductance_pu and susceptance_pu: each entry G + jB of the bus admittance
   * matrix that is not empty.
   */
  public static Table yBusEntries(Network network) {
    return MatrixTables.yBusEntries(network);
  }

  /**
   * The Jacobian of Newton's first step from a flat start. That is 1 p.u. or a unit's set-point at
   * each bus, and the slack's angle.
   *
   * <p>The column equation names the rows: P2 and so on for each bus but the slack, then Q2 and so
   * on for each PQ bus. The columns angle_2 and voltage_2 follow in the same order. Entries are
   * plain derivatives of injected power in per unit, by radians and by per unit, not multiplied by
   * |V|.
   */
  public static Table jacobian(Network network) {
    return MatrixTables.jacobian(network);
  }

  /** The Jacobian at voltages of your own, one for each bus in the network's order. */
  public static Table jacobian(Network network, double[] voltagesPu, double[] anglesDeg) {
    return MatrixTables.jacobian(network, voltagesPu, anglesDeg);
  }

  /** The Jacobian at a solution, where a bus held at a reactive limit counts as PQ. */
  public static Table jacobian(Flow flow) {
    return MatrixTables.jacobian(flow);
  }

  /**
   * Columns bus, name, voltage_pu, angle_deg, generation_mw, generation_mvar, load_mw and
   * load_mvar.
   */
  public static Table buses(Flow flow) {
    return NetworkTables.buses(flow);
  }

  /**
   * Columns from, to, from_mw, from_mvar, to_mw, to_mvar, loss_mw, rating_mva, loading_pct and
   * in_service.
   */
  public static Table branches(Flow flow) {
    return NetworkTables.branches(flow);
  }

  /** Columns bus, output_mw, output_mvar, min_mvar, max_mvar, limited and in_service. */
  public static Table units(Flow flow) {
    return NetworkTables.units(flow);
  }

  /** Columns round, step, mismatch_pu and bus. It is the one table that a diverged flow has. */
  public static Table iterations(Flow flow) {
    return NetworkTables.iterations(flow);
  }

  /**
   * Columns method, best, worst, mean, median, sd, ci95 (half the width of the mean's 95 %
   * interval) and feasible_pct. With an optimum, also mean_gap, optimal_pct and
   * evaluations_to_optimum. Of a problem with emission curves, also best_emission (that of the best
   * trial) and mean_emission.
   */
  public static Table summary(Results results) {
    return StudyTables.summary(results);
  }

  /** A column for each swept parameter, then those of a study's summary. */
  public static Table summary(Sweep sweep) {
    return StudyTables.summary(sweep);
  }

  /**
   * Columns method, trial, seed, cost, feasible, evaluations, cpu_s and error. With an optimum,
   * also gap; of a problem with emission curves, also emission.
   */
  public static Table trials(Results results) {
    return StudyTables.trials(results);
  }

  /**
   * Columns method, reached_pct and evaluations: the count by which half of all trials had reached
   * a cost.
   */
  public static Table reach(Results results, double target) {
    return StudyTables.reach(results, target);
  }

  /**
   * Columns first, second, first_wins_pct, p, holm_p and better: each {@link Comparison} of a
   * study.
   */
  public static Table comparisons(Results results) {
    return StudyTables.comparisons(results);
  }

  /**
   * Columns method and mean_rank, best first, with the test of the {@link Ranking} in the title.
   */
  public static Table ranks(List<Results> studies) {
    return StudyTables.ranks(studies);
  }
}
