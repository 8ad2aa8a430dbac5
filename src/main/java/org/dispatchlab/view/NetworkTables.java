package org.dispatchlab.view;

import java.util.Set;
import java.util.function.Predicate;
import org.dispatchlab.grid.Branch;
import org.dispatchlab.grid.Bus;
import org.dispatchlab.grid.Flow;
import org.dispatchlab.grid.Generator;
import org.dispatchlab.grid.Network;
import org.dispatchlab.internal.Tabulator;
import org.dispatchlab.internal.Text;
import tech.tablesaw.api.Table;

/** The tables of networks and load flows. {@link Tables} lists their columns. */
final class NetworkTables {
  private NetworkTables() {}

  static Table buses(Network network) {
    return new Tabulator<>(Labels.title("Buses", network.name()), network.buses())
        .whole("bus", Bus::id)
        .text("name", Bus::name)
        .text("type", bus -> bus.type().name())
        .number("load_mw", Bus::loadMw)
        .number("load_mvar", Bus::loadMvar)
        .number("shunt_mw", Bus::shuntMw)
        .number("shunt_mvar", Bus::shuntMvar)
        .number("base_kv", bus -> bus.baseKv() > 0 ? bus.baseKv() : Double.NaN)
        .number("min_pu", bus -> bus.minVoltagePu() > 0 ? bus.minVoltagePu() : Double.NaN)
        .number("max_pu", bus -> limit(bus.maxVoltagePu()))
        .table();
  }

  static Table branches(Network network) {
    return new Tabulator<>(
            Labels.title("Branches", network.name())
                + Text.format(", on %s MVA", network.baseMva()),
            network.branches())
        .whole("from", Branch::from)
        .whole("to", Branch::to)
        .number("resistance_pu", Branch::resistancePu)
        .number("reactance_pu", Branch::reactancePu)
        .number("charging_pu", Branch::chargingPu)
        .number("rating_mva", branch -> limit(branch.ratingMva()))
        .number("tap", Branch::tap)
        .number("shift_deg", Branch::shiftDeg)
        .flag("in_service", Branch::inService)
        .table();
  }

  static Table units(Network network) {
    return new Tabulator<>(
            Labels.title("Units", network.name()) + ", as scheduled", network.generators())
        .whole("bus", Generator::bus)
        .number("output_mw", Generator::outputMw)
        .number("voltage_pu", Generator::voltagePu)
        .number("pmin_mw", unit -> limit(unit.minMw()))
        .number("pmax_mw", unit -> limit(unit.maxMw()))
        .number("min_mvar", unit -> limit(unit.minMvar()))
        .number("max_mvar", unit -> limit(unit.maxMvar()))
        .flag("in_service", Generator::inService)
        .table();
  }

  /** No limit is an empty cell. */
  static double limit(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }

  static Table buses(Flow flow) {
    return new Tabulator<>(Labels.title("Buses", flow.network().name()), flow.network().buses())
        .whole("bus", Bus::id)
        .text("name", Bus::name)
        .number("voltage_pu", b -> flow.voltagePu(b.id()))
        .number("angle_deg", b -> flow.angleDeg(b.id()))
        .number("generation_mw", b -> flow.generationMw(b.id()))
        .number("generation_mvar", b -> flow.generationMvar(b.id()))
        .number("load_mw", Bus::loadMw)
        .number("load_mvar", Bus::loadMvar)
        .table();
  }

  static Table branches(Flow flow) {
    Predicate<Flow.BranchPower> rated = b -> Double.isFinite(b.branch().ratingMva());
    return new Tabulator<>(Labels.title("Branches", flow.network().name()), flow.branches())
        .whole("from", b -> b.branch().from())
        .whole("to", b -> b.branch().to())
        .number("from_mw", Flow.BranchPower::fromMw)
        .number("from_mvar", Flow.BranchPower::fromMvar)
        .number("to_mw", Flow.BranchPower::toMw)
        .number("to_mvar", Flow.BranchPower::toMvar)
        .number("loss_mw", Flow.BranchPower::lossMw)
        .number("rating_mva", b -> limit(b.branch().ratingMva()))
        .number("loading_pct", b -> rated.test(b) ? 100 * b.loading() : Double.NaN)
        .flag("in_service", b -> b.branch().inService())
        .table();
  }

  static Table units(Flow flow) {
    Set<Integer> limited = Set.copyOf(flow.limitedBuses());
    return new Tabulator<>(Labels.title("Units", flow.network().name()), flow.generators())
        .whole("bus", g -> g.generator().bus())
        .number("output_mw", Flow.GeneratorPower::mw)
        .number("output_mvar", Flow.GeneratorPower::mvar)
        .number("min_mvar", g -> g.generator().minMvar())
        .number("max_mvar", g -> g.generator().maxMvar())
        .flag("limited", g -> limited.contains(g.generator().bus()))
        .flag("in_service", g -> g.generator().inService())
        .table();
  }

  static Table iterations(Flow flow) {
    return new Tabulator<>(
            Labels.title("Newton's method", flow.network().name()), flow.iterations())
        .whole("round", Flow.Iteration::round)
        .whole("step", Flow.Iteration::step)
        .number("mismatch_pu", Flow.Iteration::mismatchPu)
        .whole("bus", Flow.Iteration::bus)
        .table();
  }
}
