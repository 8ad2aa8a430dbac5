package org.dispatchlab.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dispatchlab.day.Day;
import org.dispatchlab.dispatch.BCoefficients;
import org.dispatchlab.dispatch.CostCurve;
import org.dispatchlab.dispatch.Emission;
import org.dispatchlab.dispatch.Fuel;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.exact.LambdaIteration;
import org.dispatchlab.exact.OptimalFlow;
import org.dispatchlab.grid.Branch;
import org.dispatchlab.grid.Bus;
import org.dispatchlab.grid.Control;
import org.dispatchlab.grid.Flow;
import org.dispatchlab.grid.Generator;
import org.dispatchlab.grid.Network;
import org.dispatchlab.io.Systems;

/** A random system, drawn from a seed and given one feature after another. */
final class Generated {
  private final Random random;
  private final List<Unit> units = new ArrayList<>();

  /** Units of 60 to 500 MW with quadratic costs. */
  Generated(int size, long seed) {
    random = new Random(new Random(seed).nextLong() + size);
    for (int i = 1; i <= size; i++) {
      double max = 60 * StrictMath.pow(500 / 60.0, random.nextDouble());
      units.add(
          Unit.of(
              "G" + i,
              max * between(0.15, 0.4),
              max,
              max * between(0.5, 2),
              between(7, 11),
              between(0.5, 3) / max));
    }
  }

  private double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  private static double at(Unit unit, double share) {
    return unit.minMw() + share * (unit.maxMw() - unit.minMw());
  }

  private Generated each(UnaryOperator<Unit> change) {
    units.replaceAll(change);
    return this;
  }

  /** One to four straight pieces along each curve. */
  Generated linear() {
    return each(
        unit -> {
          int pieces = 1 + random.nextInt(4);
          double[] mw =
              IntStream.rangeClosed(0, pieces)
                  .mapToDouble(k -> at(unit, 1.0 * k / pieces))
                  .toArray();
          double[] costs = Arrays.stream(mw).map(unit::cost).toArray();
          return Unit.of(unit.name(), mw[0], mw[pieces], CostCurve.piecewiseLinear(mw, costs));
        });
  }

  /** Cheap and dear fuels, so that most units end at a limit; a few have valve points or zones. */
  Generated mixed() {
    return each(
        unit -> {
          double price = 4 * StrictMath.pow(25, random.nextDouble());
          Unit priced =
              Unit.of(
                  unit.name(),
                  unit.minMw(),
                  unit.maxMw(),
                  0,
                  price,
                  price * between(0.01, 0.3) / unit.maxMw());
          int feature = random.nextInt(8);
          return feature == 0
              ? ripple(priced, price / 10)
              : feature == 1 ? zone(priced, 0.4) : priced;
        });
  }

  /** Two to six arches on each unit. */
  Generated valvePoints() {
    return each(unit -> ripple(unit, 1));
  }

  private Unit ripple(Unit unit, double scale) {
    return unit.withValvePoints(
        scale * unit.maxMw() * between(0.3, 0.8),
        Math.PI * between(2, 6) / (unit.maxMw() - unit.minMw()));
  }

  /** Two zones on most units. */
  Generated zones() {
    return each(unit -> random.nextInt(4) == 0 ? unit : zone(zone(unit, 0.1), 0.55));
  }

  private Unit zone(Unit unit, double from) {
    double low = from + between(0, 0.2);
    return unit.withZone(at(unit, low), at(unit, low + between(0.06, 0.18)));
  }

  /**
   * Two or three fuels, with a jump in cost at each change, and perhaps tens of small arches on
   * each.
   */
  Generated fuels(boolean fineRipple) {
    return each(
        unit -> {
          Fuel[] fuels = new Fuel[2 + random.nextInt(2)];
          double low = unit.minMw();
          for (int k = 1; k <= fuels.length; k++) {
            double high =
                k == fuels.length
                    ? unit.maxMw()
                    : at(unit, (k + between(-0.3, 0.3)) / fuels.length);
            double c1 = between(6, 10);
            double c2 = between(1, 4) / unit.maxMw();
            double c0 = unit.cost(low) * between(0.97, 1.03) - (c1 + c2 * low) * low;
            double e = fineRipple ? unit.maxMw() * between(0.002, 0.02) : 0;
            double f = fineRipple ? Math.PI * between(10, 100) / (high - low) : 0;
            fuels[k - 1] = new Fuel("F" + k, low, high, c0, c1, c2, e, f);
            low = high;
          }
          return Unit.of(unit.name(), unit.minMw(), unit.maxMw(), CostCurve.fuels(fuels));
        });
  }

  Generated ramps() {
    return each(
        unit ->
            unit.withRamp(
                at(unit, between(0.2, 0.8)),
                unit.maxMw() * between(0.12, 0.3),
                unit.maxMw() * between(0.12, 0.3)));
  }

  private double demand() {
    double share = between(0.35, 0.7);
    return units.stream()
        .map(Unit::allowed)
        .mapToDouble(
            ranges ->
                (1 - share) * ranges.get(0).lowMw()
                    + share * ranges.get(ranges.size() - 1).highMw())
        .sum();
  }

  Problem lossless() {
    return Problem.of(demand(), units);
  }

  /** Loses about 3 % of the demand, by a positive definite formula. */
  Problem withLosses() {
    int size = units.size();
    double demand = demand();
    double[] shared = random.doubles(size, -0.5, 1.5).toArray();
    double[][] b = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        b[i][j] = 0.02 * shared[i] * shared[j] / demand;
      }
      b[i][i] += between(0.01, 0.05) / units.get(i).maxMw();
    }
    return Problem.of(demand, units, BCoefficients.inMw(b));
  }

  /** Under a cap that lies part of the way from the cheapest dispatch's emission to the least. */
  Problem capped() {
    each(
        unit ->
            unit.withEmission(
                new Emission(
                    unit.maxMw() * between(0.05, 0.2),
                    between(0.2, 1),
                    between(0.1, 0.6) / unit.maxMw(),
                    unit.maxMw() * between(0.002, 0.01),
                    between(1, 3) / unit.maxMw())));
    Problem problem = lossless();
    double most = LambdaIteration.solve(problem).dispatch().emission();
    double least = LambdaIteration.solve(problem.withCarbonPrice(1e6)).dispatch().emission();
    return problem.withEmissionCap(least + between(0.2, 0.7) * (most - least));
  }

  /**
   * On a ring with chords, whose busiest branches are rated below what they would like to carry.
   */
  Problem congested() {
    Problem problem = Problem.of(ring(), units);
    for (int rated = 0; rated <= units.size() / 8; rated++) {
      Flow.BranchPower busiest =
          smoothOptimum(problem).flow().branches().stream()
              .filter(power -> power.loading() == 0)
              .max(Comparator.comparingDouble(Flow.BranchPower::mva))
              .orElseThrow();
      Branch branch = busiest.branch();
      for (double share = between(0.7, 0.85); share < 1; share += 0.05) {
        Network network = problem.network().orElseThrow();
        Problem tighter =
            problem.withNetwork(
                network.withRating(branch.from(), branch.to(), share * busiest.mva()));
        if (smoothOptimum(tighter).solved()) {
          problem = tighter;
          break;
        }
      }
    }
    return problem;
  }

  /** The congested ring, with every unit's voltage to choose as well. */
  Problem steered() {
    Problem problem = congested();
    return problem.withControls(
        problem.network().orElseThrow().generators().stream()
            .map(generator -> Control.voltage(generator.bus(), 0.97, 1.06))
            .toList());
  }

  /** The 30-bus network with its 24 controls, but with other costs and another load. */
  Problem controlled(boolean valvePoints) {
    Problem problem = Systems.ieee30Controls();
    for (Unit old : problem.units()) {
      Unit unit =
          Unit.of(
              old.name(), old.minMw(), old.maxMw(), 0, between(7, 11), between(1, 6) / old.maxMw());
      problem = problem.withUnit(valvePoints ? ripple(unit, 1) : unit);
    }
    return problem.withNetwork(problem.network().orElseThrow().withLoadScaled(between(0.85, 1.1)));
  }

  /** A day with a morning and an evening peak, and ramps. */
  Day day(boolean losses) {
    Problem hour = losses ? withLosses() : lossless();
    double span = units.stream().mapToDouble(unit -> unit.maxMw() - unit.minMw()).sum();
    double[] demand = new double[24];
    for (int t = 0; t < demand.length; t++) {
      double swing =
          -0.16 * StrictMath.cos(Math.PI * t / 12) - 0.1 * StrictMath.cos(Math.PI * (t - 2) / 6);
      demand[t] = hour.demandMw() + span * (swing + between(-0.015, 0.015));
    }
    Day day = Day.of(hour, demand);
    for (Unit unit : units) {
      double ramp = unit.maxMw() * between(0.12, 0.3);
      day = day.withRamp(unit.name(), ramp, ramp);
    }
    return day;
  }

  private static OptimalFlow smoothOptimum(Problem problem) {
    return OptimalFlow.ac(
        problem, OptimalFlow.Option.FIXED_VOLTAGES, OptimalFlow.Option.SMOOTH_COSTS);
  }

  /** Each unit's bus is followed by two loads. */
  private Network ring() {
    int size = 3 * units.size();
    double[] loads =
        IntStream.range(0, size).mapToDouble(k -> k % 3 == 0 ? 0 : between(1, 3)).toArray();
    double scale = demand() / Arrays.stream(loads).sum();
    List<Bus> buses = new ArrayList<>();
    List<Branch> branches = new ArrayList<>();
    List<Generator> generators = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      Bus.Type type = k == 0 ? Bus.Type.SLACK : k % 3 == 0 ? Bus.Type.PV : Bus.Type.PQ;
      buses.add(Bus.of(k + 1, type, scale * loads[k], 0.2 * scale * loads[k]));
      branches.add(line(k, (k + 1) % size));
      if (k % 3 == 0) {
        generators.add(Generator.of(k + 1, at(units.get(k / 3), 0.5), 1.03));
        if (k < size / 2) {
          branches.add(line(k, size / 2 + 1 + random.nextInt(size / 2 - 2)));
        }
      }
    }
    return Network.of("ring", 100, buses, branches, generators);
  }

  private Branch line(int from, int to) {
    double reactance = between(0.02, 0.06);
    return Branch.of(from + 1, to + 1, reactance * between(0.1, 0.3), reactance);
  }
}
