package org.dispatchlab.solver.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.dispatchlab.internal.Require;

/**
 * A primal-dual interior-point method. Each inequality g(x) ≤ 0 gets a slack s and a multiplier y,
 * both kept above 0. Newton's method solves the Kuhn-Tucker conditions with s y = μ in place of s y
 * = 0, and μ falls toward 0. On a program that is not convex the result is a local minimum.
 */
public final class InteriorPoint {
  /** Errors are of the scaled program, whose steepest cost has this slope at the start. */
  private static final double STEEPEST = 10;

  private static final double AIM = 1e-9;
  private static final double ACCEPTABLE = 1e-6;
  private static final int MOST_STEPS = 150;

  /** Once a point is acceptable, this many steps that find no better one end the search. */
  private static final int PATIENCE = 5;

  private final Expansion at;
  private final NewtonSystem newton;
  private final int[] inequalities;
  private final int[] equations;
  private final boolean correctsInertia;
  private final double[] x;

  /** By row. The cost's weight is its scale, and any other row's is its multiplier. */
  private final double[] y;

  private final double[] slack;
  private double barrier = 1;
  private double shift;

  /** Whether μ follows Mehrotra's rule, which halves the steps of a convex program. */
  private boolean predicts;

  /**
   * The best point that was met, or the start if none was acceptable.
   *
   * @param prices by row, how much the least cost rises for each unit added to it
   * @param binding the inequalities that hold the point back
   * @param error how far it is from the Kuhn-Tucker conditions
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Point(double[] x, double[] prices, BitSet binding, double error, int steps) {
    public boolean converged() {
      return error <= ACCEPTABLE;
    }
  }

  /**
   * Shifting the Hessian until a step leads downhill helps some programs and stalls others, so both
   * ways are tried.
   *
   * @param onStep is run after each step
   * @throws CancellationException if the thread is interrupted
   */
  public static Point solve(Program program, Runnable onStep) {
    Expansion at = new Expansion(program);
    NewtonSystem newton = new NewtonSystem(program, at, false);
    InteriorPoint first = new InteriorPoint(program, at, newton, true, Double.NaN);
    Point point = first.run(onStep);
    if (!point.converged()) {
      point = new InteriorPoint(program, at, newton, false, Double.NaN).run(onStep);
    }
    // One steep cost that plays no part would leave all the others below the tolerance.
    double[] prices = point.prices;
    double[] sizes =
        Arrays.stream(first.equations).mapToDouble(row -> Math.abs(prices[row])).sorted().toArray();
    double usual = sizes.length == 0 ? 0 : sizes[3 * sizes.length / 4];
    if (point.converged() && usual > 0 && usual * first.y[Program.COST] < STEEPEST / 200) {
      Point closer = new InteriorPoint(program, at, newton, true, usual).run(onStep);
      return closer.converged() ? closer : point;
    }
    return point;
  }

  /**
   * For a convex program whose cost the caller has scaled, so that a usual slope is about 10.
   *
   * @param onStep is told the work of each step, in rough operations
   */
  public static Point solveScaled(Program program, DoubleConsumer onStep) {
    Expansion at = new Expansion(program);
    NewtonSystem newton = new NewtonSystem(program, at, true);
    double work = newton.work();
    InteriorPoint quick = new InteriorPoint(program, at, newton, false, STEEPEST);
    quick.predicts = true;
    Point point = quick.run(() -> onStep.accept(work));
    return point.converged()
        ? point
        : new InteriorPoint(program, at, newton, true, STEEPEST).run(() -> onStep.accept(work));
  }

  /** The cost is scaled by a given price, or for NaN by its steepest slope. */
  private InteriorPoint(
      Program program, Expansion at, NewtonSystem newton, boolean correctsInertia, double price) {

    this.at = at;
    this.newton = newton;
    this.correctsInertia = correctsInertia;
    inequalities = program.inequalities.stream().toArray();
    equations =
        IntStream.range(1, program.rows).filter(row -> !program.inequalities.get(row)).toArray();
    x = program.variables.stream().mapToDouble(Program.Variable::start).toArray();
    y = new double[program.rows];
    slack = new double[program.rows];
    y[Program.COST] = 1;
    at.moveTo(x, y);
    double steepest = Double.isNaN(price) ? largest(at.gradient(y)) : price;
    y[Program.COST] = steepest > 0 ? STEEPEST / steepest : 1;
    for (int row : inequalities) {
      slack[row] = program.bounds.get(row) ? -at.values[row] : Math.max(-at.values[row], 0.1);
      y[row] = barrier / slack[row];
    }
  }

  private Point run(Runnable onStep) {
    Point best = point(Double.POSITIVE_INFINITY, 0);
    for (int steps = 0; steps <= MOST_STEPS; steps++) {
      Require.uninterrupted("the interior-point method");
      at.moveTo(x, y);
      double scale = multiplierScale();
      double residual = residual(scale);
      double error = Math.max(residual, complementarity(0) / scale);
      best = error < best.error && error <= ACCEPTABLE ? point(error, steps) : best;

      if (error <= AIM || !(error < 1e20) || (best.converged() && steps >= best.steps + PATIENCE)) {
        break;
      }
      while (!predicts
          && barrier > AIM / 10
          && Math.max(residual, complementarity(barrier) / scale) <= 10 * barrier) {
        barrier = Math.max(AIM / 10, Math.min(0.2 * barrier, barrier * Math.sqrt(barrier)));
      }
      step();
      onStep.run();
    }
    return best;
  }

  /**
   * The worst of the rows' errors and of the Lagrangian's slopes, the latter against the size of
   * the multipliers.
   */
  private double residual(double scale) {
    double worst = largest(at.gradient(y)) / scale;
    for (int row = 1; row < y.length; row++) {
      worst = Math.max(worst, Math.abs(at.values[row] + slack[row]));
    }
    return worst;
  }

  private double multiplierScale() {
    double sum = 0;
    for (int row = 1; row < y.length; row++) {
      sum += Math.abs(y[row]);
    }
    return Math.max(1, sum / y.length / 100);
  }

  private double complementarity(double aim) {
    double worst = 0;
    for (int row : inequalities) {
      worst = Math.max(worst, Math.abs(slack[row] * y[row] - aim));
    }
    return worst;
  }

  /** Changes in the variables, the multipliers and the slacks. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Direction(double[] dx, double[] dy, double[] ds) {}

  /** Newton's direction toward a product of slack and multiplier for each inequality. */
  private Direction toward(double[] products, double[] stiffness) {
    double[] weights = y.clone();
    for (int row : inequalities) {
      weights[row] = products[row] / slack[row] + stiffness[row] * (at.values[row] + slack[row]);
    }
    double[] dx = MathArrays.scale(-1, at.gradient(weights));
    double[] dy = MathArrays.scale(-1, at.values);
    newton.solve(dx, dy);
    double[] ds = at.along(dx);
    for (int row : inequalities) {
      dy[row] = weights[row] + stiffness[row] * ds[row] - y[row];
      ds[row] = -(at.values[row] + slack[row] + ds[row]);
    }
    return new Direction(dx, dy, ds);
  }

  /** Sets μ by how far a step toward 0 would get, and corrects the products for what it missed. */
  private void predict(double[] products, double[] stiffness) {
    Direction bold = toward(new double[y.length], stiffness);
    double primal = reach(slack, bold.ds);
    double dual = reach(y, bold.dy);
    double now = 0;
    double then = 0;
    for (int row : inequalities) {
      now += slack[row] * y[row];
      then += (slack[row] + primal * bold.ds[row]) * (y[row] + dual * bold.dy[row]);
    }
    barrier = Math.max(AIM / 10, then * (then / now) * (then / now) / inequalities.length);
    for (int row : inequalities) {
      products[row] = barrier - Math.min(primal, dual) * bold.ds[row] * bold.dy[row];
    }
  }

  private void step() {
    double[] stiffness = new double[y.length];
    double[] products = new double[y.length];
    for (int row : inequalities) {
      stiffness[row] = y[row] / slack[row];
      products[row] = barrier;
    }
    factor(stiffness);
    if (predicts) {
      predict(products, stiffness);
    }
    Direction direction = toward(products, stiffness);
    double[] dx = direction.dx;
    double[] dy = direction.dy;
    double[] ds = direction.ds;
    double primal = reach(slack, ds);
    double dual = reach(y, dy);
    for (int v = 0; v < x.length; v++) {
      x[v] += primal * dx[v];
    }
    for (int row : inequalities) {
      slack[row] += primal * ds[row];
      y[row] += dual * dy[row];
    }
    for (int row : equations) {
      y[row] += dual * dy[row];
    }
  }

  private void factor(double[] stiffness) {
    if (!newton.factor(stiffness, 0) && correctsInertia) {
      shift = Math.max(1e-6, shift / 3);
      while (!newton.factor(stiffness, shift) && shift < 1e10) {
        shift *= 8;
      }
    }
  }

  /** The share of a step that goes nearly, but not quite, as far as the first value allows. */
  private double reach(double[] values, double[] change) {
    double nearly = predicts ? 0.995 : Math.max(0.99, 1 - barrier);
    double share = 1;
    for (int row : inequalities) {
      if (share * change[row] < -nearly * values[row]) {
        share = -nearly * values[row] / change[row];
      }
    }
    return share;
  }

  private Point point(double error, int steps) {
    BitSet binding = new BitSet();
    for (int row : inequalities) {
      binding.set(row, y[row] > slack[row]);
    }
    double[] prices =
        Arrays.stream(y)
            .map(each -> Math.abs(each) < 10 * AIM ? 0 : each / y[Program.COST])
            .toArray();
    return new Point(x.clone(), prices, binding, error, steps);
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
