package org.dispatchlab.day.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.util.MathArrays;
import org.dispatchlab.day.Battery;
import org.dispatchlab.day.Day;
import org.dispatchlab.day.Schedule;
import org.dispatchlab.dispatch.BCoefficients;
import org.dispatchlab.dispatch.Emission;
import org.dispatchlab.dispatch.Range;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.internal.Curves;
import org.dispatchlab.dispatch.internal.Emissions;
import org.dispatchlab.dispatch.internal.Losses;
import org.dispatchlab.dispatch.internal.Piece;
import org.dispatchlab.exact.internal.Offers;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;

/** A day as the methods see it. A mix of features that none of them handles is refused here. */
final class Fleet {
  final Day day;
  final Function<Plan, Schedule> audit;
  final int hours;
  final int size;
  final List<Plant> plants;
  final List<Battery> batteries;
  final List<Curve> costs;
  final List<Curve> emissions;
  final double[] demand;
  final double[] reserve;
  final double[] renewable;
  final double cap;

  /** The power of all the batteries. */
  final double batteryMw;

  /** The units that may or must be off in some hour. */
  final int[] switching;

  /** The names of the units with valve points, zones or another cost that is not convex. */
  final List<String> notConvex;

  /** A usual cost of a MWh, and the highest: scales for the methods. */
  final double usualPrice;

  final double dearestPrice;

  /** The size of a middling unit. */
  final double usualMw;

  /** The most that any MWh adds to the emission. */
  final double dirtiest;

  /** How far the loss formula can lie below a plane that touches it; 0 if it is convex. */
  private final double lossSag;

  Fleet(Day day, Function<Plan, Schedule> audit) {
    this.day = day;
    this.audit = audit;
    hours = day.hours();
    size = day.units().size();
    plants = day.units().stream().map(unit -> Plant.of(day, unit)).toList();
    batteries = day.batteries();
    batteryMw = batteries.stream().mapToDouble(Battery::powerMw).sum();
    demand = hourly(day::demandMw);
    reserve = hourly(day::reserveMw);
    renewable = hourly(day::availableMw);
    cap = day.emissionCap().orElse(Double.POSITIVE_INFINITY);
    switching = IntStream.range(0, size).filter(i -> !plants.get(i).mustBeOn(hours - 1)).toArray();
    notConvex =
        plants.stream()
            .map(Plant::unit)
            .filter(
                unit ->
                    !Curve.isConvex(unit)
                        || !unit.allowed().equals(List.of(new Range(unit.minMw(), unit.maxMw()))))
            .map(Unit::name)
            .toList();
    refuseWhatNoMethodHandles();
    costs = plants.stream().map(plant -> Curve.cost(plant.unit())).toList();
    emissions = plants.stream().map(plant -> Curve.emission(plant.unit())).toList();
    double[] prices =
        IntStream.range(0, size)
            .mapToDouble(this::priceAtFullLoad)
            .filter(price -> price > 0)
            .sorted()
            .toArray();
    usualPrice = prices.length == 0 ? 1 : prices[(prices.length - 1) / 2];
    dearestPrice = prices.length == 0 ? 1 : prices[prices.length - 1];
    double[] sizes =
        plants.stream().mapToDouble(Plant::max).filter(mw -> mw > 0).sorted().toArray();
    usualMw = sizes.length == 0 ? 1 : sizes[sizes.length / 2];
    dirtiest =
        IntStream.range(0, size)
            .mapToDouble(i -> Math.abs(emissions.get(i).slopeAt(plants.get(i).max())))
            .filter(rate -> rate > 0)
            .max()
            .orElse(1);
    lossSag = day.losses().map(this::sag).orElse(0.0);
  }

  private double[] hourly(IntToDoubleFunction figure) {
    return IntStream.rangeClosed(1, hours).mapToDouble(figure).toArray();
  }

  /** Whether a bound meets a cost. Beside a cost near 0, a usual unit's hour sets the scale. */
  boolean meets(double bound, double cost) {
    return Double.isFinite(cost)
        && cost - bound <= Verdict.MEETS * Math.max(Math.abs(cost), unitHour());
  }

  /** What a usual unit costs in an hour: the scale of money. */
  double unitHour() {
    return usualPrice * usualMw;
  }

  boolean weighsEmission() {
    return day.carbonPrice() > 0 || Double.isFinite(cap);
  }

  private double priceAtFullLoad(int i) {
    double mw = plants.get(i).max();
    double carbon = day.carbonPrice();
    double average = mw > 0 ? (costs.get(i).at(mw) + carbon * emissions.get(i).at(mw)) / mw : 0;
    return Math.max(
        Math.abs(average),
        Math.abs(costs.get(i).slopeAt(mw) + carbon * emissions.get(i).slopeAt(mw)));
  }

  private void refuseWhatNoMethodHandles() {
    for (Plant plant : plants) {
      Unit unit = plant.unit();
      Require.that(
          unit.curve() instanceof Curves.Polynomial
              ? Offers.isConvex(unit)
              : !Piece.of(unit).isEmpty(),
          "unit %s: the scheduler cannot bound a cost that is written in code, or a polynomial that"
              + " may bend down. State it with CostCurve.piecewiseLinear",
          unit.name());
      Emission e = Emissions.of(unit);
      Require.that(
          !weighsEmission()
              || Math.min(
                      Emissions.curvature(e, Math.min(0, unit.minMw())),
                      Emissions.curvature(e, unit.maxMw()))
                  >= 0,
          "unit %s: its emission curve bends down, and the scheduler prices or caps only convex"
              + " ones",
          unit.name());
    }
    Require.that(
        switching.length == 0 || notConvex.isEmpty(),
        "no method here handles commitment together with valve points, zones, several fuels or"
            + " other costs that are not convex, as of %s. Use withoutCommitment(), or"
            + " withoutValvePoints() if ripple is the only cause",
        "unit " + Text.list(notConvex));
  }

  private double sag(BCoefficients losses) {
    double[][] b = new double[size][size];
    for (int i = 0; i < size; i++) {
      int row = i;
      Arrays.setAll(b[i], j -> losses.b(row, j));
    }
    double lowest =
        Arrays.stream(new EigenDecomposition(new Array2DRowRealMatrix(b)).getRealEigenvalues())
            .min()
            .orElse(0);
    return Math.max(0, -lowest)
        * plants.stream().mapToDouble(p -> Math.pow(p.max() - Math.min(0, p.min()), 2)).sum();
  }

  /** The plane that touches the loss at an hour's outputs, lowered if need be to lie under it. */
  Loss lossUnder(double[] mw) {
    double[] slopes = new double[size];
    return day.losses()
        .map(
            b -> {
              Arrays.setAll(slopes, i -> Losses.incremental(b, mw, i));
              return new Loss(
                  b.lossMw(mw) - MathArrays.linearCombination(slopes, mw) - lossSag, slopes);
            })
        .orElse(new Loss(0, slopes));
  }

  /** Every unit on, as soon as it may be. */
  boolean[][] allOn() {
    boolean[][] on = new boolean[hours][size];
    for (int t = 0; t < hours; t++) {
      for (int i = 0; i < size; i++) {
        on[t][i] = !plants.get(i).mustBeOff(t);
      }
    }
    return on;
  }
}
