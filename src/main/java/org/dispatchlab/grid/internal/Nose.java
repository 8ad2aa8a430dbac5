package org.dispatchlab.grid.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dispatchlab.grid.Bus;
import org.dispatchlab.grid.Network;
import org.dispatchlab.internal.Require;

/**
 * The load flows of a network as all its loads grow by one factor, up to the limit beyond which
 * there is none, and back along the lower branch. The slack supplies the growth, and reactive
 * limits are ignored.
 */
public final class Nose {
  private static final double TOLERANCE_PU = 1e-9;
  private static final double PRECISION = 1e-8;
  private static final double LARGEST_FACTOR = 1e6;

  /** A solution that lies further than this from its guess is taken to be on another branch. */
  private static final double LARGEST_JUMP_PU = 0.1;

  private static final int STEPS = 60;

  public final Grid grid;
  public final Point limit;

  /** Each branch starts at the limit, and goes as far towards no load as it can be followed. */
  public final List<Point> upper;

  public final List<Point> lower;

  private final State state;
  private final Newton newton;
  private final double[] baseP;
  private final double[] baseQ;

  /** The voltages by node, in p.u. and radians, at one load factor. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Point(double factor, double[] magnitudes, double[] angles) {}

  public Nose(Network network) {
    grid = new Grid(network);
    state = new State(grid, false);
    newton = new Newton(state);
    baseP = state.scheduledP.clone();
    baseQ = state.scheduledQ.clone();
    Point stored = now(1);
    List<Point> climb = climb(start(stored));
    limit = climb.get(climb.size() - 1);
    // Near the nose the voltages are straight in the root of the distance from it.
    Point near =
        climb.stream()
            .filter(point -> root(point) > 0.3 / STEPS)
            .reduce((earlier, later) -> later)
            .or(() -> solve(0.99 * limit.factor, stored, Double.POSITIVE_INFINITY))
            .orElse(limit);
    List<Point> same = descend(near, 1);
    List<Point> other = descend(near, -1);
    // The stored voltages may have led to the lower branch.
    boolean fromAbove =
        Arrays.stream(near.magnitudes).sum() >= Arrays.stream(limit.magnitudes).sum() - 1e-9;
    upper = fromAbove ? same : other;
    lower = fromAbove ? other : same;
  }

  /** The network's own load if that has a solution, or else a lighter one. */
  private Point start(Point stored) {
    return DoubleStream.iterate(1, factor -> factor > 1 / LARGEST_FACTOR, factor -> factor / 2)
        .boxed()
        .flatMap(factor -> solve(factor, stored, Double.POSITIVE_INFINITY).stream())
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    grid.network.name()
                        + " has no load flow at its own load or a lighter one, so it has no nose"
                        + " curve"));
  }

  /** Doubles the step until one fails, then halves it, each solve starting from the last. */
  private List<Point> climb(Point start) {
    List<Point> climb = new ArrayList<>(List.of(start));
    boolean failed = false;
    Point last = start;
    for (double step = start.factor / 8; step > PRECISION * last.factor; ) {
      Require.that(
          last.factor < LARGEST_FACTOR,
          "%s has no loading limit: it still solves at a million times its load",
          grid.network.name());
      Optional<Point> next = solve(last.factor + step, last, LARGEST_JUMP_PU);
      next.ifPresent(climb::add);
      last = next.orElse(last);
      failed |= next.isEmpty();
      step *= next.isEmpty() ? 0.5 : failed ? 1 : 2;
    }
    return climb;
  }

  private double root(Point point) {
    return Math.sqrt(1 - point.factor / limit.factor);
  }

  /** Away from the limit, on the side of a near point or on the other. */
  private List<Point> descend(Point near, int side) {
    List<Point> branch = new ArrayList<>(List.of(limit));
    for (int k = 1; k <= STEPS && root(near) > 0; k++) {
      Point guess =
          k == 1
              ? along(limit, near, side / (STEPS * root(near)))
              : along(branch.get(k - 2), branch.get(k - 1), 2);
      Optional<Point> next =
          solve(limit.factor * (1 - Math.pow(1.0 * k / STEPS, 2)), guess, LARGEST_JUMP_PU / 4);
      if (next.isEmpty()) {
        break;
      }
      branch.add(next.get());
    }
    return branch;
  }

  /** The load flow on the upper branch at a factor, if that is within the limit. */
  public Optional<Point> at(double factor) {
    return upper.stream()
        .filter(point -> point.factor <= factor && factor <= limit.factor)
        .findFirst()
        .flatMap(guess -> solve(factor, guess, LARGEST_JUMP_PU));
  }

  private static Point along(Point from, Point to, double share) {
    double[] magnitudes = from.magnitudes.clone();
    double[] angles = from.angles.clone();
    for (int i = 0; i < angles.length; i++) {
      magnitudes[i] += share * (to.magnitudes[i] - magnitudes[i]);
      angles[i] += share * Math.IEEEremainder(to.angles[i] - angles[i], 2 * Math.PI);
    }
    return new Point(Double.NaN, magnitudes, angles);
  }

  private Optional<Point> solve(double factor, Point guess, double largestJumpPu) {
    Require.uninterrupted("the nose curve");
    for (int i = 0; i < grid.unknowns; i++) {
      Bus bus = grid.buses.get(i);
      state.scheduledP[i] = baseP[i] - (factor - 1) * bus.loadMw() / grid.network.baseMva();
      state.scheduledQ[i] = baseQ[i] - (factor - 1) * bus.loadMvar() / grid.network.baseMva();
      double magnitude = state.heldVoltage[i] > 0 ? state.heldVoltage[i] : guess.magnitudes[i];
      state.e[i] = magnitude * StrictMath.cos(guess.angles[i]);
      state.f[i] = magnitude * StrictMath.sin(guess.angles[i]);
    }
    boolean solved =
        newton.solve(TOLERANCE_PU)
            && IntStream.range(0, grid.unknowns)
                .allMatch(i -> Math.abs(state.magnitude(i) - guess.magnitudes[i]) <= largestJumpPu);
    return solved ? Optional.of(now(factor)) : Optional.empty();
  }

  private Point now(double factor) {
    return new Point(
        factor,
        IntStream.range(0, grid.size()).mapToDouble(state::magnitude).toArray(),
        IntStream.range(0, grid.size())
            .mapToDouble(i -> StrictMath.atan2(state.f[i], state.e[i]))
            .toArray());
  }
}
