package org.dispatchlab.view;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dispatchlab.grid.Bus;
import org.dispatchlab.grid.Network;
import org.dispatchlab.grid.internal.Nose;
import org.dispatchlab.internal.Require;
import org.knowm.xchart.XYChart;

/** One bus's voltage against the load, around the nose. */
final class NoseChart {
  private NoseChart() {}

  /** At the bus whose voltage falls fastest at the limit. */
  static XYChart atWeakestBus(Network network) {
    Nose nose = new Nose(network);
    double[] before = nose.upper.get(Math.min(1, nose.upper.size() - 1)).magnitudes();
    return draw(
        nose,
        IntStream.range(0, nose.grid.size())
            .boxed()
            .min(Comparator.comparingDouble(node -> nose.limit.magnitudes()[node] - before[node]))
            .orElseThrow());
  }

  static XYChart at(Network network, int bus) {
    int id = network.bus(bus).id();
    Nose nose = new Nose(network);
    Require.that(nose.grid.node(id) >= 0, "bus %s of %s has no supply", id, network.name());
    return draw(nose, nose.grid.node(id));
  }

  private static XYChart draw(Nose nose, int node) {
    Network network = nose.grid.network;
    Bus bus = nose.grid.buses.get(node);
    double limit = nose.limit.factor();
    double loadMw = nose.grid.buses.stream().mapToDouble(Bus::loadMw).sum();
    double left = Math.min(1, nose.upper.get(nose.upper.size() - 1).factor());
    double right = left + 1.25 * Math.max(0.01, Math.max(1, limit) - left);
    Function<List<Nose.Point>, double[]> factors =
        branch -> branch.stream().mapToDouble(Nose.Point::factor).toArray();
    Function<List<Nose.Point>, double[]> voltages =
        branch -> branch.stream().mapToDouble(point -> point.magnitudes()[node]).toArray();
    double top = 1.1 * Math.max(1, Arrays.stream(voltages.apply(nose.upper)).max().orElseThrow());
    Plot plot =
        new Plot(
                Labels.title("Nose curve", network.name()),
                "Load, as a multiple of the present "
                    + Labels.number(Math.rint(100 * loadMw) / 100)
                    + " MW",
                "Voltage at bus " + bus.id() + " (p.u.)",
                490)
            .within(left, right, 0, top)
            .keyBelow()
            .note(
                "All loads change in proportion, and only the slack follows. Reactive limits are"
                    + " ignored.");
    if (bus.minVoltagePu() > 0) {
      double[] band = {(left + right) / 2, bus.minVoltagePu(), Math.min(top, bus.maxVoltagePu())};
      plot.bars("allowed voltage", List.of(band), right - left, Theme.ALLOWED);
    }
    plot.line("", new double[] {limit, limit}, new double[] {0, top}, Theme.GREY)
        .setLineStyle(Theme.stroke(1));
    plot.line("normal solution", factors.apply(nose.upper), voltages.apply(nose.upper), Theme.BLUE)
        .setLineStyle(Theme.stroke(2.8));
    if (nose.lower.size() > 1) {
      plot.line(
          "lower solution", factors.apply(nose.lower), voltages.apply(nose.lower), Theme.ORANGE);
    }
    double atLimit = nose.limit.magnitudes()[node];
    plot.mark("loading limit", limit, atLimit, Theme.RED, Symbols.DIAMOND);
    plot.label(
        String.format(Locale.ROOT, "limit: %.4g times, %,.1f MW", limit, limit * loadMw),
        limit,
        atLimit);
    plot.label("no solution", (limit + right) / 2, 0.08 * top);
    if (limit < 1) {
      plot.line("present load", new double[] {1, 1}, new double[] {0, top}, Theme.INK)
          .setLineStyle(Theme.dashes());
    }
    nose.at(1)
        .map(point -> point.magnitudes()[node])
        .ifPresent(
            pu -> {
              plot.mark("present load", 1, pu, Theme.INK, Symbols.DOT);
              plot.label(String.format(Locale.ROOT, "now: %.3f p.u.", pu), 1, pu);
            });
    return plot.done();
  }
}
