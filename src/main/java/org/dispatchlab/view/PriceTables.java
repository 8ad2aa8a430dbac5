package org.dispatchlab.view;

import java.util.List;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.internal.Wording;
import org.dispatchlab.exact.OptimalFlow;
import org.dispatchlab.grid.Bus;
import org.dispatchlab.grid.Network;
import org.dispatchlab.grid.internal.DcModel;
import org.dispatchlab.grid.internal.Grid;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Tabulator;
import org.dispatchlab.internal.Text;
import tech.tablesaw.api.Table;

/** The tables of optimal power flow, and shift factors. {@link Tables} lists their columns. */
final class PriceTables {
  private static final long MOST_FACTORS = 5_000_000;

  private PriceTables() {}

  static Table prices(OptimalFlow best) {
    return new Tabulator<>(title("Prices", best, "/MWh"), best.prices())
        .whole("bus", OptimalFlow.Price::bus)
        .number("price", OptimalFlow.Price::total)
        .number("energy", OptimalFlow.Price::energy)
        .number("loss", OptimalFlow.Price::loss)
        .number("congestion", OptimalFlow.Price::congestion)
        .table();
  }

  static Table binding(OptimalFlow best) {
    return new Tabulator<>(
            title("Binding limits", best, "/h saved for each unit eased"), best.binding())
        .text("kind", limit -> limit.kind().name())
        .text("subject", OptimalFlow.Binding::subject)
        .text("end", limit -> limit.upper() ? "upper" : "lower")
        .number("limit", OptimalFlow.Binding::limit)
        .text("measured_in", limit -> Wording.unit(limit.kind(), limit.subject()))
        .number("shadow_price", OptimalFlow.Binding::shadowPrice)
        .table();
  }

  static Table payments(OptimalFlow best) {
    String left =
        Text.format(
            "The loads pay %s more than the units earn.",
            Labels.cost(best.dispatch().problem(), best.surplus()));
    return new Tabulator<>(title("Payments", best, "/h, at prices per MWh"), best.payments())
        .text("party", OptimalFlow.Payment::party)
        .whole("bus", OptimalFlow.Payment::bus)
        .number("supplied_mw", OptimalFlow.Payment::mw)
        .number("price", payment -> best.price(payment.bus()))
        .number("revenue", OptimalFlow.Payment::revenue)
        .number("cost", OptimalFlow.Payment::cost)
        .number("profit", payment -> payment.revenue() - payment.cost())
        .notes(List.of(left))
        .table();
  }

  private static String title(String subject, OptimalFlow best, String per) {
    Problem problem = best.dispatch().problem();
    return Labels.title(subject, problem.name()) + ", in " + problem.currency() + per;
  }

  static Table shiftFactors(Network network) {
    Grid grid = new Grid(network);
    List<Integer> closed = List.copyOf(grid.closed().keySet());
    Require.that(
        (long) closed.size() * grid.size() <= MOST_FACTORS,
        "%s has %s, and a table may hold %s. Take the difference of two DC load flows instead",
        network.name(),
        Text.count((long) closed.size() * grid.size(), "shift factor"),
        Text.count(MOST_FACTORS, "cell"));
    DcModel model = new DcModel(grid);
    List<double[]> rows = closed.stream().map(model::shiftFactors).toList();
    Tabulator<Integer> table =
        Tabulator.ofRows(
                Labels.title("Shift factors", network.name())
                    + ", with slack bus "
                    + Text.list(network.slacks()),
                rows.size())
            .whole("from", row -> network.branches().get(closed.get(row)).from())
            .whole("to", row -> network.branches().get(closed.get(row)).to());
    for (Bus bus : network.buses()) {
      int node = grid.node(bus.id());
      if (node >= 0) {
        table.number("bus_" + bus.id(), row -> rows.get(row)[node]);
      }
    }
    return table.table();
  }
}
