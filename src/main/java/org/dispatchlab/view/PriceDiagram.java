package org.dispatchlab.view;

import java.awt.Color;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.dispatchlab.dispatch.internal.Wording;
import org.dispatchlab.exact.OptimalFlow;
import org.dispatchlab.grid.Flow;
import org.dispatchlab.grid.Network;
import org.knowm.xchart.XYChart;

/** A one-line diagram with each bus coloured by its price, and the branches that bind in red. */
final class PriceDiagram {
  private static final int MOST_WITH_PRICES = 10;

  private PriceDiagram() {}

  static XYChart draw(OptimalFlow best) {
    OneLineDiagram diagram = OneLineDiagram.of(List.of(best.flow()));
    Network network = best.flow().network();
    List<Flow.BranchPower> powers = best.flow().branches();
    Map<Integer, Double> prices =
        best.prices().stream()
            .collect(Collectors.toMap(OptimalFlow.Price::bus, OptimalFlow.Price::total));
    ColourBar bar = scale(prices.values(), best.dispatch().problem().currency());
    List<Color> colours = branchColours(best);
    Plot plot = diagram.page(Labels.title("Prices", network.name()), Set.of()).colourBar(bar);
    plot.line("at its limit", new double[] {0}, new double[] {Double.NaN}, Theme.RED)
        .setLineStyle(Theme.stroke(3));
    boolean written = network.buses().size() <= MOST_WITH_PRICES;
    plot.note(
        "Arrows and widths show real power."
            + (diagram.layout.numbered ? " Numbers are MW." : "")
            + (written ? " Under a bus's number is its price." : ""));
    return diagram.painted(
        plot,
        g -> {
          for (int k = 0; k < powers.size(); k++) {
            Color color = colours.get(k);
            double width = Math.max(diagram.width(powers.get(k)), color.equals(Theme.RED) ? 3 : 0);
            diagram.branch(g, network, k, color, width);
          }
          for (int k = 0; k < powers.size(); k++) {
            diagram.power(g, diagram.layout.routes.get(k), powers.get(k), colours.get(k));
          }
          diagram.buses(
              g,
              network,
              best.flow()::generationMw,
              bus -> prices.containsKey(bus) ? bar.colour(best.price(bus)) : Theme.PALE,
              bus -> written && prices.containsKey(bus) ? label(best.price(bus)) : "");
        });
  }

  private static ColourBar scale(Collection<Double> prices, String currency) {
    // A price of 9.999999999 must not cost the scale a whole step.
    double low = (float) Collections.min(prices).doubleValue();
    return ColourBar.even(
        currency + "/MWh", low, Math.max(Collections.max(prices), low + 0.05 * Math.abs(low)));
  }

  private static List<Color> branchColours(OptimalFlow best) {
    Set<String> binding =
        best.binding().stream().map(OptimalFlow.Binding::subject).collect(Collectors.toSet());
    return Wording.branches(best.flow().network()).stream()
        .map(name -> binding.contains(name) ? Theme.RED : Theme.GREY)
        .toList();
  }

  private static String label(double price) {
    return String.format(Locale.ROOT, Math.abs(price) < 99.995 ? "%.2f" : "%.0f", price + 1e-9);
  }
}
