package org.dispatchlab.day.internal;

import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dispatchlab.day.Battery;
import org.dispatchlab.day.Day;
import org.dispatchlab.day.Schedule;
import org.dispatchlab.dispatch.CostCurve;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.internal.Emissions;
import org.dispatchlab.dispatch.internal.Limits;
import org.dispatchlab.dispatch.internal.Piece;
import org.dispatchlab.dispatch.internal.Units;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.dispatchlab.search.Objective;
import org.dispatchlab.search.internal.Periods;

/**
 * A day with every unit on, as an optimizer sees it: a coordinate for each unit and battery in each
 * hour. Its values are hour by hour, the units' outputs and then what each battery gives less
 * takes.
 */
public final class DayObjective implements Objective {
  /** How much of a wanted schedule is kept at each try, when its ramps strand a later hour. */
  private static final double[] KEPT = {1, 0.9, 0.75, 0.5, 0.25, 0};

  private final Day day;
  private final BiFunction<Day, Plan, Schedule> audit;
  private final List<Plant> plants;
  private final int width;
  private final double usualPrice;
  private final double dirtiest;
  private final double starts;

  /** A schedule well inside the limits, found with no regard to cost. */
  private final Plan middle;

  public DayObjective(Day day, BiFunction<Day, Plan, Schedule> audit) {
    this.day = day;
    this.audit = audit;
    plants = day.units().stream().map(unit -> Plant.of(day, unit)).toList();
    List<String> switching =
        plants.stream()
            .filter(plant -> !plant.mustBeOn(day.hours() - 1))
            .map(plant -> plant.unit().name())
            .toList();
    Require.that(
        switching.isEmpty(),
        "the heuristics search outputs, and cannot switch unit %s on and off. Use"
            + " Scheduler.solve(day), or withoutCommitment()",
        Text.list(switching));
    width = plants.size() + day.batteries().size();
    starts =
        plants.stream()
            .filter(plant -> !plant.wasOn())
            .mapToDouble(plant -> plant.rules().startCost(-plant.rules().initialHours()))
            .sum();
    double rise =
        plants.stream()
            .mapToDouble(p -> Math.abs(p.unit().cost(p.max()) - p.unit().cost(p.min())))
            .sum();
    double mean = rise / plants.stream().mapToDouble(p -> p.max() - p.min()).sum();
    dirtiest = Emissions.perMw(day.units());
    usualPrice = (mean > 0 && Double.isFinite(mean) ? mean : 1) + day.carbonPrice() * dirtiest;
    Day free = costless(day);
    Fleet fleet = new Fleet(free, plan -> audit.apply(free, plan));
    middle =
        new Dispatcher(fleet, new Effort(Duration.ofDays(1), more -> {}))
            .dispatch(fleet.allOn(), true)
            .found()
            .plan();
  }

  private static Day costless(Day day) {
    Day free = day.withCarbonPrice(0).withoutEmissionCap();
    for (Unit unit : day.units()) {
      free = free.withUnit(Units.withCurve(unit, CostCurve.polynomial(0)));
    }
    for (Battery battery : day.batteries()) {
      free = free.withBattery(battery.withCost(1));
    }
    return free;
  }

  public Day day() {
    return day;
  }

  @Override
  public String name() {
    return day.name();
  }

  @Override
  public int dimensions() {
    return day.hours() * width;
  }

  /** The schedule that an evaluator's values stand for; with none, some schedule to show. */
  public Plan plan(double[] values) {
    Plan plan = middle.copy();
    for (int k = 0; k < values.length; k++) {
      int t = k / width;
      int b = k % width - plants.size();
      if (b < 0) {
        plan.mw()[t][k % width] = values[k];
      } else {
        plan.charge()[t][b] = Math.max(0, -values[k]);
        plan.discharge()[t][b] = Math.max(0, values[k]);
      }
    }
    return plan;
  }

  public Schedule audited(double[] values) {
    return audit.apply(day, plan(values));
  }

  @Override
  public Evaluator evaluator() {
    return new Trial();
  }

  @Override
  public String toString() {
    return name() + ": an objective of " + Text.count(dimensions(), "variable");
  }

  private final class Trial implements Evaluator, Periods {
    private final HourByHour repair = new HourByHour(day, plants);
    private final List<Battery> batteries = day.batteries();
    private final double[] values = new double[dimensions()];
    private final Limits limits =
        new Limits(
            Stream.concat(
                    plants.stream().map(Plant::unit),
                    batteries.stream()
                        .map(b -> Unit.of(b.name(), -b.powerMw(), b.powerMw(), 0, 0, 0)))
                .toList());
    private double violation;

    @Override
    public double cost(double[] point) {
      double squares = Double.POSITIVE_INFINITY;
      for (int k = 0; k < KEPT.length && squares > 0; k++) {
        want(point, KEPT[k]);
        squares = repair.balance(values);
      }
      if (squares > 0) {
        want(point, 1); // So that the penalty still tells one point from another.
        squares = repair.balance(values);
      }
      boolean emits = day.carbonPrice() > 0 || day.emissionCap().isPresent();
      double cost = starts;
      double emission = 0;
      for (int first = 0; first < values.length; first += width) {
        for (int i = 0; i < plants.size(); i++) {
          cost += plants.get(i).unit().cost(values[first + i]);
          emission += emits ? plants.get(i).unit().emission(values[first + i]) : 0;
        }
        for (int b = 0; b < batteries.size(); b++) {
          cost += batteries.get(b).costPerMwh() * Math.max(0, values[first + plants.size() + b]);
        }
      }
      double over =
          Math.max(0, emission - day.emissionCap().orElse(Double.POSITIVE_INFINITY)) / dirtiest;
      violation = usualPrice * (squares + repair.otherSquares(values) + over * over);
      return cost + day.carbonPrice() * emission;
    }

    private void want(double[] point, double kept) {
      for (int t = 0, k = 0; t < day.hours(); t++) {
        for (int i = 0; i < plants.size(); i++, k++) {
          Plant plant = plants.get(i);
          values[k] =
              kept * (plant.min() + point[k] * (plant.max() - plant.min()))
                  + (1 - kept) * middle.mw()[t][i];
        }
        for (int b = 0; b < batteries.size(); b++, k++) {
          values[k] =
              kept * (2 * point[k] - 1) * batteries.get(b).powerMw()
                  + (1 - kept) * (middle.discharge()[t][b] - middle.charge()[t][b]);
        }
      }
    }

    @Override
    public double violation() {
      return violation;
    }

    @Override
    public double[] values() {
      return values;
    }

    @Override
    public int sharesPerPeriod() {
      return width;
    }

    @Override
    public double[] kinks(int share) {
      return share < plants.size()
          ? Piece.kinks(plants.get(share).unit())
          : DoubleStream.of(limits.low(share), 0, limits.high(share)).distinct().toArray();
    }

    @Override
    public boolean allows(int share, double mw) {
      return Math.abs(limits.nearest(share, mw) - mw) <= 1e-9;
    }

    @Override
    public double reach(int share, boolean up) {
      return share >= plants.size()
          ? Double.POSITIVE_INFINITY
          : up ? plants.get(share).up() : plants.get(share).down();
    }

    @Override
    public void locate(double[] shares, double[] point) {
      for (int k = 0; k < point.length; k++) {
        int i = k % width;
        double low = i < plants.size() ? plants.get(i).min() : limits.low(i);
        double high = i < plants.size() ? plants.get(i).max() : limits.high(i);
        point[k] = shares[k] > low ? Math.min(1, (shares[k] - low) / (high - low)) : 0;
      }
    }
  }
}
