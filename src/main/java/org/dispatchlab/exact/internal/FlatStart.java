package org.dispatchlab.exact.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import org.dispatchlab.dispatch.NetworkLimit;
import org.dispatchlab.dispatch.Violation;
import org.dispatchlab.grid.Branch;
import org.dispatchlab.grid.Bus;
import org.dispatchlab.grid.internal.Grid;
import org.dispatchlab.grid.internal.State;

/**
 * Where the interior point starts: voltages in the middle of their ranges and level angles, but for
 * the differences that stop taps and phase shifters from driving flows. Those are found by least
 * squares, weighted by admittance.
 */
final class FlatStart {
  /** The weight that keeps a voltage near the middle of its range, as an admittance in p.u. */
  private static final double PULL = 10;

  private final FlowCase asked;
  private final DoubleSupplier share;
  private final double[] angles;
  private final double[] logVoltages;
  private final double[] setPoints;

  /**
   * Start 0 has every output in the middle of its range. Any other number is a seed for outputs at
   * random: anywhere if it is above 0, and near one end or the other if it is below.
   */
  FlatStart(FlowCase asked, int number) {
    SplittableRandom random = new SplittableRandom(number);
    share =
        () ->
            number == 0
                ? 0.5
                : number > 0 ? random.nextDouble() : random.nextBoolean() ? 0.02 : 0.98;
    this.asked = asked;
    Grid grid = asked.grid();
    setPoints = new State(grid, true).heldVoltage;
    angles = new double[grid.size()];
    logVoltages = new double[grid.size()];
    for (int i = grid.unknowns; i < grid.size(); i++) {
      angles[i] = Math.toRadians(grid.buses.get(i).angleDeg());
    }
    Arrays.setAll(logVoltages, i -> Math.log(middle(range(i))));
    double[] turns = new double[grid.size()];
    double[] rises = new double[grid.size()];
    IntToDoubleFunction weight =
        k ->
            1
                / Math.hypot(
                    grid.network.branches().get(k).resistancePu(),
                    grid.network.branches().get(k).reactancePu());
    grid.closed()
        .forEach(
            (k, y) -> {
              Branch branch = grid.network.branches().get(k);
              double turn =
                  weight.applyAsDouble(k)
                      * (angles[y.from()] - angles[y.to()] - Math.toRadians(branch.shiftDeg()));
              double rise =
                  weight.applyAsDouble(k)
                      * (logVoltages[y.from()] - logVoltages[y.to()] - Math.log(branch.tap()));
              turns[y.from()] -= turn;
              turns[y.to()] += turn;
              rises[y.from()] -= rise;
              rises[y.to()] += rise;
            });
    grid.laplacian(weight, PULL).solve(turns, rises);
    for (int i = 0; i < grid.unknowns; i++) {
      angles[i] += turns[i];
      logVoltages[i] += rises[i];
    }
  }

  private static double middle(Leeway.Limit range) {
    return Double.isFinite(range.high()) && range.low() > 0
        ? (range.low() + range.high()) / 2
        : Math.max(range.low(), Math.min(range.high(), 1));
  }

  /** The voltages that a node may have. */
  Leeway.Limit range(int node) {
    Bus bus = asked.grid().buses.get(node);
    boolean limited = asked.enforces(NetworkLimit.VOLTAGE);
    boolean held = asked.holdsVoltage(node);
    return new Leeway.Limit(
        Violation.Kind.VOLTAGE,
        "bus " + bus.id(),
        held ? setPoints[node] : limited ? bus.minVoltagePu() : 0,
        held ? setPoints[node] : limited ? bus.maxVoltagePu() : Double.POSITIVE_INFINITY,
        1);
  }

  /** A range with no end starts as near to 0 as it can. */
  double output(double low, double high) {
    return Double.isFinite(high - low)
        ? low + share.getAsDouble() * (high - low)
        : Math.max(low, Math.min(high, 0));
  }

  double angle(int node) {
    return angles[node];
  }

  double voltage(int node) {
    return Math.exp(logVoltages[node]);
  }
}
