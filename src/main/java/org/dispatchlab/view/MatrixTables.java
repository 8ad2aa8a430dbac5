package org.dispatchlab.view;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dispatchlab.grid.Bus;
import org.dispatchlab.grid.Flow;
import org.dispatchlab.grid.Network;
import org.dispatchlab.grid.internal.Grid;
import org.dispatchlab.grid.internal.Matrices;
import org.dispatchlab.grid.internal.Matrices.Admittance;
import org.dispatchlab.grid.internal.Matrices.Equation;
import org.dispatchlab.grid.internal.State;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Tabulator;
import org.dispatchlab.internal.Text;
import tech.tablesaw.api.Table;

/** Y-bus and the Jacobian as tables. {@link Tables} describes their layout. */
final class MatrixTables {
  /** A full matrix grows with the square of this. */
  private static final int MOST_ROWS = 1_000;

  private MatrixTables() {}

  static Table yBusEntries(Network network) {
    return new Tabulator<>(titleOfY(network), Matrices.admittances(network))
        .whole("from", Admittance::from)
        .whole("to", Admittance::to)
        .number("conductance_pu", Admittance::g)
        .number("susceptance_pu", Admittance::b)
        .table();
  }

  static Table yBus(Network network) {
    List<Bus> buses = Matrices.inService(network);
    requireSmall("Y-bus", network, buses.size(), ". Tables.yBusEntries lists its entries");
    Map<List<Integer>, String> cells =
        Matrices.admittances(network).stream()
            .collect(Collectors.toMap(y -> List.of(y.from(), y.to()), MatrixTables::complex));
    Tabulator<Bus> rows = new Tabulator<>(titleOfY(network), buses).whole("bus", Bus::id);
    for (Bus column : buses) {
      rows.text(
          "bus_" + column.id(), row -> cells.getOrDefault(List.of(row.id(), column.id()), "0"));
    }
    return rows.table();
  }

  private static String titleOfY(Network network) {
    return Labels.title("Y-bus", network.name())
        + Text.format(", in per unit on %s MVA", network.baseMva());
  }

  private static String complex(Admittance y) {
    return Text.format("%s %s j%s", y.g(), y.b() < 0 ? "-" : "+", Math.abs(y.b()));
  }

  static Table jacobian(Network network) {
    return jacobian(new State(new Grid(network), true), "at a flat start");
  }

  static Table jacobian(Network network, double[] voltagesPu, double[] anglesDeg) {
    return jacobian(stateAt(network, voltagesPu, anglesDeg), "at the given voltages");
  }

  static Table jacobian(Flow flow) {
    List<Bus> buses = flow.network().buses();
    State state =
        stateAt(
            flow.network(),
            buses.stream().mapToDouble(bus -> flow.voltagePu(bus.id())).toArray(),
            buses.stream().mapToDouble(bus -> flow.angleDeg(bus.id())).toArray());
    flow.limitedBuses().forEach(bus -> state.heldVoltage[state.grid.node(bus)] = 0);
    return jacobian(state, "at the solution");
  }

  private static State stateAt(Network network, double[] voltagesPu, double[] anglesDeg) {
    List<Bus> buses = network.buses();
    Require.that(
        voltagesPu.length == buses.size() && anglesDeg.length == buses.size(),
        "%s has %s, but %s and %s were given",
        network.name(),
        Text.count(buses.size(), "bus"),
        Text.count(voltagesPu.length, "voltage"),
        Text.count(anglesDeg.length, "angle"));
    State state = new State(new Grid(network), true);
    for (int k = 0; k < buses.size(); k++) {
      int bus = buses.get(k).id();
      int node = state.grid.node(bus);
      if (node >= 0) {
        double magnitude = Require.positive("the voltage at bus " + bus, voltagesPu[k]);
        double angle = Math.toRadians(Require.finite("the angle at bus " + bus, anglesDeg[k]));
        state.e[node] = magnitude * StrictMath.cos(angle);
        state.f[node] = magnitude * StrictMath.sin(angle);
      }
    }
    return state;
  }

  private static Table jacobian(State state, String where) {
    Network network = state.grid.network;
    List<Equation> equations = Matrices.equations(state);
    requireSmall("Jacobian", network, equations.size(), "");
    double[][] matrix = Matrices.jacobian(state);
    Tabulator<Integer> rows =
        Tabulator.ofRows(Labels.title("Jacobian " + where, network.name()), equations.size())
            .notes(
                List.of(
                    "Each entry is the derivative of its row by its column, in per unit and"
                        + " radians."))
            .text(
                "equation",
                i -> (equations.get(i).reactive() ? "Q" : "P") + equations.get(i).bus());
    IntStream.range(0, equations.size())
        .forEach(
            j ->
                rows.number(
                    (equations.get(j).reactive() ? "voltage_" : "angle_") + equations.get(j).bus(),
                    i -> matrix[i][j]));
    return rows.table();
  }

  private static void requireSmall(String matrix, Network network, int rows, String advice) {
    Require.that(
        rows <= MOST_ROWS,
        "the %s of %s has %s, and a full matrix is made for at most %s%s",
        matrix,
        network.name(),
        Text.count(rows, "row"),
        MOST_ROWS,
        advice);
  }
}
