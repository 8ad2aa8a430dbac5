package org.dispatchlab.dispatch.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dispatchlab.dispatch.BCoefficients;
import org.dispatchlab.dispatch.CostCurve;
import org.dispatchlab.dispatch.Handling;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.grid.internal.FastFlow;
import org.dispatchlab.internal.Text;
import org.dispatchlab.search.Methods;
import org.dispatchlab.search.Objective;
import org.jspecify.annotations.Nullable;

/** A problem as arrays, built once and shared by all its trials. */
public final class Model implements Objective {
  /** Up to this many units, the load flow is expanded around the middle of their ranges. */
  private static final int FEW_UNITS = 10;

  public final Problem problem;
  public final int size;

  /** Each unit's lowest and highest allowed output. */
  public final double[] low;

  public final double[] high;
  public final @Nullable NetworkModel network;

  /** The cost of an average MW, which gives penalties and prices their scale. */
  public final double meanIncrementalCost;

  /** Each unit's allowed ranges, as low, high, low, high and so on. */
  final double[][] edges;

  /** The units whose outputs a point holds. */
  final int[] searched;

  /** The unit that takes up the balance under a penalty with no network, or else -1. */
  final int slack;

  final @Nullable BCoefficients formula;
  final @Nullable FastFlow fastFlow;
  final @Nullable NetworkPenalty networkPenalty;

  /** On a network, the total output that repair aims at first. */
  final double usualTotalMw;

  private final CostCurve[] curves;

  public Model(Problem problem) {
    this.problem = problem;
    List<Unit> units = problem.units();
    size = units.size();
    low = lowest(units);
    high = highest(units);
    curves = units.stream().map(Unit::curve).toArray(CostCurve[]::new);
    edges =
        units.stream()
            .map(
                u ->
                    u.allowed().stream()
                        .flatMapToDouble(r -> DoubleStream.of(r.lowMw(), r.highMw()))
                        .toArray())
            .toArray(double[][]::new);
    formula = problem.losses().orElse(null);
    network = problem.network().map(NetworkModel::new).orElse(null);
    double[] halfRange =
        IntStream.range(0, size).mapToDouble(i -> (high[i] - low[i]) / 2).toArray();
    double rise =
        IntStream.range(0, size)
            .mapToDouble(i -> Math.abs(curves[i].cost(high[i]) - curves[i].cost(low[i])))
            .sum();
    double mean = rise / (2 * Arrays.stream(halfRange).sum());
    meanIncrementalCost = mean > 0 && Double.isFinite(mean) ? mean : 1;

    boolean penalty = problem.handling() == Handling.PENALTY;
    slack =
        penalty && network == null
            ? IntStream.range(0, size)
                .reduce((a, b) -> halfRange[b] > halfRange[a] ? b : a)
                .orElseThrow()
            : -1;
    searched =
        penalty && network != null
            ? network.freeUnits
            : IntStream.range(0, size).filter(i -> i != slack).toArray();
    if (network == null) {
      fastFlow = null;
      networkPenalty = null;
      usualTotalMw = problem.demandMw();
    } else {
      double[] even = evenLoading(low, high, problem.demandMw());
      double[] middle = IntStream.range(0, size).mapToDouble(i -> low[i] + halfRange[i]).toArray();
      fastFlow =
          network.fastFlow(
              size <= FEW_UNITS
                  ? List.of(middle, even, network.scheduledMw())
                  : List.of(network.scheduledMw(), even),
              halfRange);
      networkPenalty = new NetworkPenalty(problem, network.grid);
      double loss = network.losses().lossMw(even);
      usualTotalMw = problem.demandMw() + (Double.isNaN(loss) ? 0 : loss);
    }
  }

  public static Model of(Problem problem) {
    return (Model) problem.objective();
  }

  public static double[] lowest(List<Unit> units) {
    return units.stream().mapToDouble(unit -> unit.allowed().get(0).lowMw()).toArray();
  }

  public static double[] highest(List<Unit> units) {
    return units.stream()
        .mapToDouble(unit -> unit.allowed().get(unit.allowed().size() - 1).highMw())
        .toArray();
  }

  /** Every unit at the same share of its range, adding up to the total as nearly as they can. */
  public static double[] evenLoading(double[] low, double[] high, double totalMw) {
    double least = Arrays.stream(low).sum();
    double room = Arrays.stream(high).sum() - least;
    double share = room > 0 ? Math.max(0, Math.min(1, (totalMw - least) / room)) : 0;
    return IntStream.range(0, low.length)
        .mapToDouble(i -> low[i] + share * (high[i] - low[i]))
        .toArray();
  }

  public double[] evenLoading() {
    return evenLoading(low, high, usualTotalMw);
  }

  /** A new loss function, for one thread. */
  public Losses losses() {
    return network != null ? network.losses() : Losses.of(formula);
  }

  public boolean lossless() {
    return network == null && formula == null;
  }

  public double cost(double[] outputs) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += curves[i].cost(outputs[i]);
    }
    return sum;
  }

  /** The allowed output of a unit that is nearest to a given one. */
  public double nearestAllowed(int unit, double mw) {
    int range = nearestRange(unit, mw);
    double[] edge = edges[unit];
    return mw < edge[range] ? edge[range] : mw > edge[range + 1] ? edge[range + 1] : mw;
  }

  /** Where in {@link #edges} the allowed range nearest to an output starts. */
  int nearestRange(int unit, double mw) {
    double[] edge = edges[unit];
    int range = 0;
    while (range + 2 < edge.length && 2 * mw > edge[range + 1] + edge[range + 2]) {
      range += 2;
    }
    return range;
  }

  /** A heuristic's best outputs, for a solver that has no feasible dispatch of its own. */
  public double[] search(int evaluations) {
    return minimize(Methods.recommended(), evaluations, 1).values();
  }

  @Override
  public String name() {
    return problem.name();
  }

  /** With nothing to choose, a point still has one coordinate, so that every method runs. */
  @Override
  public int dimensions() {
    return Math.max(1, searched.length);
  }

  @Override
  public Evaluation evaluator() {
    return new Evaluation(this);
  }

  @Override
  public String toString() {
    return name() + ": an objective of " + Text.count(dimensions(), "variable");
  }
}
