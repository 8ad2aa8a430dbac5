package org.dispatchlab.view;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.dispatchlab.grid.Branch;
import org.dispatchlab.grid.Bus;
import org.dispatchlab.grid.Flow;
import org.dispatchlab.grid.Generator;
import org.dispatchlab.grid.Network;
import org.knowm.xchart.XYChart;

/**
 * A network with its loads, generation and transformers, and its flows: width and arrow for the
 * real power, colour for the loading. The layout, the scale of widths and the key are settled once,
 * so that they stay put through all the states that are drawn, from any thread.
 */
final class OneLineDiagram {
  private static final Color LOAD = new Color(0x882255);
  private static final Color UNIT = new Color(0x007A59);

  final DiagramLayout layout;
  private final List<Network> states;
  private final Set<Stress> stresses = EnumSet.noneOf(Stress.class);
  private final double largestMw;

  private OneLineDiagram(List<Network> states, List<Flow.BranchPower> powers) {
    this.states = states;
    layout = new DiagramLayout(states);
    powers.stream().filter(b -> b.branch().inService()).map(Stress::of).forEach(stresses::add);
    largestMw = powers.stream().mapToDouble(b -> Math.abs(b.fromMw())).max().orElse(0);
  }

  static OneLineDiagram of(Network network) {
    return new OneLineDiagram(List.of(network), List.of());
  }

  /**
   * For flows on the same buses and branches. One that did not converge is drawn as its network.
   */
  static OneLineDiagram of(List<Flow> flows) {
    return new OneLineDiagram(
        flows.stream().map(Flow::network).toList(),
        flows.stream().filter(Flow::converged).flatMap(f -> f.branches().stream()).toList());
  }

  XYChart draw(Network network) {
    Plot plot = page(network);
    plot.note(
        layout.numbered
            ? "Numbers are loads and scheduled generation in MW. The slack supplies the rest."
            : "The slack supplies what the other units do not.");
    Set<Integer> slacks = Set.copyOf(network.slacks());
    IntToDoubleFunction scheduled =
        bus ->
            slacks.contains(bus)
                ? Double.NaN
                : network.generators().stream()
                    .filter(unit -> unit.inService() && unit.bus() == bus)
                    .mapToDouble(Generator::outputMw)
                    .sum();
    return painted(
        plot,
        g -> {
          for (int k = 0; k < layout.routes.size(); k++) {
            branch(g, network, k, Theme.GREY, 1.6);
          }
          buses(g, network, scheduled, bus -> Color.WHITE, bus -> "");
        });
  }

  XYChart draw(Flow flow) {
    Network network = flow.network();
    List<Flow.BranchPower> powers = flow.branches();
    Plot plot = page(network);
    plot.note(
        layout.numbered
            ? "Arrows and widths show real power. Numbers are MW."
            : "Arrows and widths show real power. The widest stands for " + mw(largestMw) + " MW.");
    return painted(
        plot,
        g -> {
          for (int k = 0; k < powers.size(); k++) {
            branch(g, network, k, Stress.of(powers.get(k)).color, width(powers.get(k)));
          }
          for (int k = 0; k < powers.size(); k++) {
            power(g, layout.routes.get(k), powers.get(k), Stress.of(powers.get(k)).color);
          }
          buses(
              g,
              network,
              flow::generationMw,
              bus -> flow.voltagePu(bus) == 0 ? Theme.PALE : Color.WHITE,
              bus -> "");
        });
  }

  private Plot page(Network network) {
    return page(Labels.title("One-line diagram", network.name()), stresses);
  }

  /** With a key to the symbols, and to these colours of branches. */
  Plot page(String title, Set<Stress> keyed) {
    Plot plot = new Plot(title, "", "", layout.height + 90).blank();
    plot.key("unit", UNIT, Symbols.marker((g, at) -> Symbols.generator(g, at, 8)));
    plot.key("load", LOAD, Symbols.marker((g, at) -> Symbols.arrowhead(g, at, Math.PI / 2, 6)));
    plot.key(
        "slack bus",
        Theme.INK,
        Symbols.marker((g, at) -> Symbols.ring(g, Symbols.disc(at, 7), 2.6)));
    if (anyBranch(DiagramLayout::isTransformer)) {
      plot.key(
          "transformer", Theme.GREY, Symbols.marker((g, at) -> Symbols.transformer(g, at, 0, 6)));
    }
    double[] origin = {0};
    double[] nowhere = {Double.NaN};
    keyed.forEach(s -> plot.line(s.label, origin, nowhere, s.color).setLineStyle(Theme.stroke(3)));
    if (anyBranch((unused, branch) -> !branch.inService())) {
      plot.line("open", origin, nowhere, Theme.GREY).setLineStyle(Theme.dashes());
    }
    return plot;
  }

  private boolean anyBranch(BiPredicate<Network, Branch> test) {
    return states.stream().anyMatch(n -> n.branches().stream().anyMatch(b -> test.test(n, b)));
  }

  /** Fits the layout's pixels into the chart's area. */
  XYChart painted(Plot plot, Consumer<Graphics2D> painter) {
    plot.paint(
        0,
        0,
        page -> {
          Graphics2D g = (Graphics2D) page.create();
          g.transform(onto(plot.bounds()));
          painter.accept(g);
          g.dispose();
        });
    return plot.done();
  }

  AffineTransform onto(Rectangle2D area) {
    double scale =
        Math.min(area.getWidth() / DiagramLayout.WIDTH, area.getHeight() / layout.height);
    AffineTransform fit =
        AffineTransform.getTranslateInstance(area.getCenterX(), area.getCenterY());
    fit.scale(scale, scale);
    fit.translate(-DiagramLayout.WIDTH / 2.0, -layout.height / 2.0);
    return fit;
  }

  double width(Flow.BranchPower power) {
    double share = largestMw > 0 ? Math.abs(power.fromMw()) / largestMw : 0;
    return 1 + 0.42 * layout.radius * Math.pow(share, 0.7);
  }

  void branch(Graphics2D g, Network network, int k, Color color, double width) {
    Branch branch = network.branches().get(k);
    DiagramLayout.Route route = layout.routes.get(k);
    g.setColor(branch.inService() ? color : Theme.GREY);
    g.setStroke(branch.inService() ? Theme.stroke(width) : Theme.dashes());
    g.draw(route.line());
    if (DiagramLayout.isTransformer(network, branch)) {
      Symbols.transformer(g, route.windings(), route.angle(), 0.56 * layout.radius);
    }
  }

  void power(Graphics2D g, DiagramLayout.Route route, Flow.BranchPower power, Color color) {
    g.setColor(color);
    if (Math.abs(power.fromMw()) > 1e-4 * largestMw) {
      double angle = route.angle() + (power.fromMw() > 0 ? 0 : Math.PI);
      Symbols.arrowhead(g, route.arrow(), angle, 0.27 * layout.radius + 1.15 * width(power));
    }
    if (power.branch().inService()) {
      number(
          g, Math.abs(power.fromMw()), route.number(), color.equals(Theme.RED) ? color : Theme.INK);
    }
  }

  void buses(
      Graphics2D g,
      Network network,
      IntToDoubleFunction generationMw,
      IntFunction<Color> fill,
      IntFunction<String> prices) {
    Set<Integer> generating = DiagramLayout.generating(network);
    List<Integer> slacks = network.slacks();
    double radius = layout.radius;
    for (Bus bus : network.buses()) {
      Point2D at = layout.bus(bus.id());
      DiagramLayout.Spur unit = layout.generators.get(bus.id());
      if (unit != null && generating.contains(bus.id())) {
        stem(g, at, unit, generationMw.applyAsDouble(bus.id()), UNIT);
        Symbols.generator(g, unit.symbol(), 0.68 * radius);
      }
      DiagramLayout.Spur load = layout.loads.get(bus.id());
      if (load != null && DiagramLayout.isLoaded(bus)) {
        stem(g, at, load, bus.loadMw(), LOAD);
        Symbols.arrowhead(g, load.symbol(), load.angle(), 0.45 * radius);
      }
    }
    for (Bus bus : network.buses()) {
      Point2D at = layout.bus(bus.id());
      String label = String.valueOf(bus.id());
      String price = prices.apply(bus.id());
      double tall = price.isEmpty() ? radius : 1.5 * radius;
      double half = Math.max(tall, Lettering.width(label, (int) radius) / 2 + 2);
      Shape disc = new Ellipse2D.Double(at.getX() - half, at.getY() - tall, 2 * half, 2 * tall);
      g.setColor(fill.apply(bus.id()));
      g.fill(disc);
      g.setColor(Theme.INK);
      g.setStroke(Theme.stroke(slacks.contains(bus.id()) ? 2.6 : 0.9));
      g.draw(disc);
      g.setColor(fill.apply(bus.id()).getGreen() < 160 ? Color.WHITE : Theme.INK);
      Lettering.centred(g, label, at.getX(), at.getY() - (tall - radius), (int) radius);
      Lettering.centred(g, price, at.getX(), at.getY() + 0.5 * radius, (int) (0.8 * radius));
    }
  }

  private void stem(Graphics2D g, Point2D bus, DiagramLayout.Spur spur, double mw, Color color) {
    number(g, mw, spur.number(), color);
    g.setColor(color);
    g.setStroke(Theme.stroke(0.12 * layout.radius));
    g.draw(new Line2D.Double(bus, spur.symbol()));
  }

  private void number(Graphics2D g, double mw, Point2D at, Color color) {
    if (layout.numbered && Double.isFinite(mw)) {
      Lettering.haloed(g, mw(mw), at.getX(), at.getY(), (int) layout.radius - 1, color);
    }
  }

  /** Whole MW, but two digits of a small power. */
  private static String mw(double mw) {
    double size = Math.abs(mw);
    return size < 5e-4
        ? "0"
        : String.format(
            Locale.ROOT,
            size < 0.095 ? "%.3f" : size < 0.95 ? "%.2f" : size < 9.95 ? "%.1f" : "%.0f",
            mw);
  }
}
