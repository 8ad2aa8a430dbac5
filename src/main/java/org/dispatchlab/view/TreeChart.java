package org.dispatchlab.view;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.RoundRectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dispatchlab.dispatch.Dispatch;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.exact.Proof;
import org.dispatchlab.exact.internal.SearchTree;
import org.dispatchlab.exact.internal.SearchTree.Node;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.knowm.xchart.XYChart;

/** The top of branch and bound's search tree. */
final class TreeChart {
  private static final int ROW = 50;
  private static final int TYPE = 11;

  final List<Node> nodes;
  private final Proof proof;
  private final Problem problem;
  private final TreeLayout layout;

  private enum Fate {
    SPLIT("split", new Color(0xA9D7F2)),
    OPEN("still open", new Color(0xF7D488)),
    BEATEN("cannot beat the best", new Color(0xCCCCCC)),
    EMPTY("holds no dispatch", new Color(0xEBC9DC)),
    BEST("holds the optimum", new Color(0x6FD0B0));

    final String meaning;

    @SuppressWarnings("ImmutableEnumChecker") // A Color never changes.
    final Color color;

    Fate(String meaning, Color color) {
      this.meaning = meaning;
      this.color = color;
    }
  }

  TreeChart(Proof proof) {
    this.proof = proof;
    problem = proof.dispatch().problem();
    nodes = SearchTree.of(proof).nodes();
    Require.that(!nodes.isEmpty(), "there is no tree to draw. %s", proof.verdict());
    layout = new TreeLayout(nodes);
  }

  /** Every node that was kept, in words. */
  XYChart whole() {
    Plot plot =
        plot(
            Labels.title("Branch and bound's tree", problem.name()),
            nodes.size(),
            120 + ROW * (layout.height() + 1));
    plot.note(
        Text.format(
            "%s. Each shows the cut that made it, in MW, and its lower bound in %s/h. %s",
            nodes.size() < proof.nodes()
                ? Text.format("The first %s of %,d nodes", nodes.size(), proof.nodes())
                : Text.count(nodes.size(), "node") + " in all",
            problem.currency(),
            best()));
    plot.paint(0, 0, g -> nodes.forEach(node -> label(g, plot.chart, node)));
    return plot.done();
  }

  /** The tree as dots, when so many nodes had been bounded, with a ring around one. */
  XYChart sketch(int bounded, Node ringed, int height) {
    Plot plot = plot("", bounded, height);

    // A legend that is the same at every moment keeps the tree still.
    Stream.of(Fate.values())
        .forEach(fate -> plot.chart.getSeries(fate.meaning).setEnabled(isEverMet(fate)));
    plot.paint(
        0,
        0,
        g -> {
          g.setColor(Theme.INK);
          g.setStroke(Theme.stroke(2));
          g.draw(
              new Ellipse2D.Double(x(plot.chart, ringed) - 10, y(plot.chart, ringed) - 10, 20, 20));
        });
    return plot.done();
  }

  private String best() {
    Dispatch best = nodes.get(nodes.size() - 1).best();
    return best.feasible()
        ? Text.format(
            "The best dispatch%s costs %s.",
            nodes.size() < proof.nodes() ? " so far" : "", Labels.cost(problem, best.cost()))
        : "No feasible dispatch has been found.";
  }

  /** The leaf with the lowest bound: the next to be split, or else where the optimum lies. */
  Node lowestLeaf() {
    return nodes.stream()
        .filter(node -> !isSplit(node, nodes.size()))
        .min(Comparator.comparingDouble(Node::bound))
        .orElseThrow();
  }

  private Plot plot(String title, int bounded, int height) {
    Plot plot =
        new Plot(title, "", "", height)
            .blank()
            .within(-0.5, layout.width() + 0.5, -layout.height() - 0.4, 0.4);
    plot.chart.getStyler().setMarkerSize(12).setPlotContentSize(0.99);
    List<Node> shown = nodes.subList(0, bounded);
    for (Node node : shown.subList(1, bounded)) {
      List<Node> ends = List.of(nodes.get(node.parent() - 1), node);
      plot.line("", across(ends), down(ends), Theme.GREY).setLineStyle(Theme.stroke(1.2));
    }
    for (Fate fate : Fate.values()) {
      List<Node> alike = shown.stream().filter(node -> fate(node, bounded) == fate).toList();
      plot.dots(fate.meaning, across(alike), down(alike), fate.color);
    }
    return plot;
  }

  private Fate fate(Node node, int bounded) {
    if (isSplit(node, bounded)) {
      return Fate.SPLIT;
    } else if (node.bound() == Double.POSITIVE_INFINITY) {
      return Fate.EMPTY;
    } else if (proof.proved() && bounded == proof.nodes() && node.equals(lowestLeaf())) {
      return Fate.BEST;
    }
    return node.bound() < nodes.get(bounded - 1).cutoff() ? Fate.OPEN : Fate.BEATEN;
  }

  private boolean isEverMet(Fate fate) {
    return IntStream.iterate(1, n -> n <= nodes.size(), n -> n + 2)
        .anyMatch(n -> nodes.stream().limit(n).anyMatch(node -> fate(node, n) == fate));
  }

  private boolean isSplit(Node node, int bounded) {
    return nodes.stream().limit(bounded).anyMatch(other -> other.parent() == node.number());
  }

  private void label(Graphics2D page, XYChart chart, Node node) {
    double room = chart.getScreenXFromChart(1) - chart.getScreenXFromChart(0) - 4;
    double width =
        10
            + nodes.stream()
                .flatMap(each -> Stream.of(cut(each), bound(each)))
                .mapToDouble(text -> Lettering.width(text, TYPE + 1))
                .max()
                .orElseThrow();
    Graphics2D g = (Graphics2D) page.create();
    g.translate(x(chart, node), y(chart, node));
    g.scale(Math.min(1, room / width), Math.min(1, room / width));
    g.setColor(fate(node, nodes.size()).color);
    g.fill(new RoundRectangle2D.Double(-width / 2, -18, width, 36, 10, 10));
    g.setColor(Theme.INK);
    Lettering.centred(g, cut(node), 0, -8, TYPE);
    Lettering.centred(g, bound(node), 0, 8, TYPE + 1);
    g.dispose();
  }

  private String cut(Node node) {
    if (node.parent() == 0) {
      return "all outputs";
    }
    Node parent = nodes.get(node.parent() - 1);
    return Text.format(
        "%s %s %.1f",
        problem.units().get(parent.unit()).name(),
        node.above() ? ">" : "≤",
        (float) parent.splitMw());
  }

  private static String bound(Node node) {
    return Double.isFinite(node.bound()) ? Text.money(node.bound()) : "none";
  }

  private double[] across(List<Node> some) {
    return some.stream().mapToDouble(node -> layout.across[node.number()]).toArray();
  }

  private double[] down(List<Node> some) {
    return some.stream().mapToDouble(node -> -layout.depth[node.number()]).toArray();
  }

  private double x(XYChart chart, Node node) {
    return chart.getScreenXFromChart(layout.across[node.number()]);
  }

  private double y(XYChart chart, Node node) {
    return chart.getScreenYFromChart(-layout.depth[node.number()]);
  }
}
