package org.dispatchlab.day.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dispatchlab.day.internal.Elimination.Item;
import org.dispatchlab.day.internal.Elimination.Kind;
import org.dispatchlab.day.internal.MixedProgram.Row;
import org.dispatchlab.dispatch.BCoefficients;
import org.dispatchlab.dispatch.internal.Losses;
import org.dispatchlab.solver.internal.InteriorPoint;
import org.dispatchlab.solver.internal.Program;
import org.dispatchlab.solver.internal.Term;

/**
 * A formulation inside a box, with its 0-or-1 variables let loose, solved by the interior point.
 * The priced rows may be broken at a cost, so that there is always an answer.
 */
final class Relaxation {
  /** Breaking the cap counts for this share of breaking another row, so that it gives way first. */
  static final double CAP_SHARE = 1e-3;

  private static final double USUAL_SLOPE = 10;

  private final Formulation formulation;
  private final Fleet fleet;
  private final Box box;
  private final Effort effort;
  private final List<Row> rows;

  /**
   * @param x by variable
   * @param y by row: what raising it by 1 would add to the objective
   * @param bound no point of the box that meets every row has a lower objective
   * @param brokenMw by how much the priced rows are broken
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Point(
      double[] x, double[] y, double objective, double bound, double brokenMw, boolean converged) {}

  Relaxation(Formulation formulation, Box box, Effort effort) {
    this(formulation, box, effort, box.rows);
  }

  private Relaxation(Formulation formulation, Box box, Effort effort, List<Row> rows) {
    this.formulation = formulation;
    this.fleet = formulation.fleet;
    this.box = box;
    this.effort = effort;
    this.rows = rows;
  }

  /** The same, with only some of the priced rows. */
  Relaxation keeping(Predicate<Row> kept) {
    return new Relaxation(
        formulation,
        box,
        effort,
        rows.stream().filter(row -> row.asMw == 0 || kept.test(row)).toList());
  }

  /** The least cost, when each MW by which a row is broken costs a fine. */
  Point leastCost(double fine) {
    return new Attempt(Aim.COST, row -> fine * row.asMw).solve();
  }

  /** The least breach of the rows. A bound above 0 proves that there must be one. */
  Point leastBreach() {
    return new Attempt(Aim.BREACH, row -> row.asMw * (row.equals(formulation.cap) ? CAP_SHARE : 1))
        .solve();
  }

  /**
   * Where a limit is met exactly, many prices fit. Letting each row give a hair in proportion to
   * its price picks the smallest, which are those of the last MW.
   */
  Point smallestPrices(double[] first) {
    // A row whose price is truly high must give less for it, or it would move the others.
    ToDoubleFunction<Row> stiffness =
        row ->
            Math.max(
                1,
                Math.min(Math.abs(first[row.index]) / row.asMw, fleet.dearestPrice)
                    / fleet.usualPrice);
    return new Attempt(Aim.PRICES, stiffness).solve();
  }

  private enum Aim {
    COST,
    BREACH,
    PRICES
  }

  /** One run of the interior point, on variables and rows that are scaled to about 1. */
  private final class Attempt {
    private static final double GIVE = 1e-7;

    private final Program program = new Program();
    private final int[] place = new int[box.low.length];
    private final double[] scale = new double[box.low.length];
    private final int[] rowPlace = new int[formulation.program.rows.size()];
    private final double[] rowScale = new double[rowPlace.length];
    private final Map<Integer, Double> breaches = new LinkedHashMap<>();
    private final Aim aim;
    private final ToDoubleFunction<Row> fine;
    private final double costScale;

    Attempt(Aim aim, ToDoubleFunction<Row> fine) {
      this.aim = aim;
      this.fine = fine;

      costScale = (aim == Aim.BREACH ? 1 : fleet.usualPrice) * fleet.usualMw / USUAL_SLOPE;
      Arrays.setAll(scale, j -> Math.max(Math.abs(box.low[j]), Math.abs(box.high[j])));
      declare();
      rows.forEach(row -> add(row, rowPlace[row.index], rowScale[row.index]));
      if (aim != Aim.BREACH) {
        add(formulation.program.cost, Program.COST, costScale);
      }
    }

    /** The order of declaration is that of elimination. */
    private void declare() {

      List<Item> items = new ArrayList<>();
      boolean undecided = false;
      for (int j = 0; j < place.length; j++) {
        int variable = j;
        MixedProgram.Variable v = formulation.program.variables.get(j);
        if (box.isFree(j)) {
          boolean ofUnit = v.owner() != MixedProgram.SYSTEM;
          undecided |= ofUnit && formulation.u[v.hour()][v.owner()] == j;
          Kind kind =
              !ofUnit
                  ? Kind.SYSTEM_VARIABLE
                  : formulation.p[v.hour()][v.owner()] == j ? Kind.OUTPUT : Kind.HELPER;
          items.add(new Item(v.owner(), v.hour(), kind, () -> declare(variable)));
        }
      }
      for (Row row : rows) {
        rowScale[row.index] = size(row);
        if (row.equation || row.asMw > 0) {
          items.add(new Item(row.owner, row.hour, Kind.ROW, () -> declare(row)));
        } else {
          rowPlace[row.index] = program.inequality();
        }
      }
      items.sort(Elimination.order(fleet, undecided));
      items.forEach(item -> item.declaration().run());
    }

    private double size(Row row) {
      double size = row.bends.isEmpty() ? 0 : Math.abs(row.constant) / fleet.hours;
      for (int k = 0; k < row.size; k++) {
        size =
            Math.max(
                size,
                box.isFree(row.variables[k])
                    ? Math.abs(row.coefficients[k]) * scale[row.variables[k]]
                    : 0);
      }
      return size > 0 ? size : Math.max(1, Math.abs(row.constant));
    }

    private void declare(int j) {
      place[j] =
          program.variable(
              box.low[j] / scale[j],
              box.high[j] / scale[j],
              (box.low[j] + box.high[j]) / 2 / scale[j]);
    }

    /** A long inequality goes as an equation with a slack, which keeps the matrix sparse. */
    private void declare(Row row) {
      int at = program.equation();
      rowPlace[row.index] = at;
      double endless = Double.POSITIVE_INFINITY;
      if (row.asMw == 0) {
        program.variable(0, 0, 0, at);
        return;
      }
      if (!row.equation) {
        program.add(at, 1, program.variable(0, endless, 0));
      }
      if (aim == Aim.PRICES) {
        int given = program.variable(-endless, endless, 0, at);
        program.add(at, -1, given);
        program.add(Program.COST, Term.polynomial(0, 0, fine.applyAsDouble(row) / 2 / GIVE), given);
        return;
      }
      // A breach is measured in units that cost as much as a usual variable.
      double size = USUAL_SLOPE * costScale / fine.applyAsDouble(row);
      for (int sign = row.equation ? 1 : -1; sign >= -1; sign -= 2) {
        int breach = program.variable(0, endless, 0, sign < 0 ? at : Program.COST);
        program.add(at, sign * size / rowScale[row.index], breach);
        program.add(Program.COST, USUAL_SLOPE, breach);
        breaches.put(breach, row.asMw * size);
      }
    }

    private void add(Row row, int at, double size) {
      program.add(at, row.constant / size);
      for (int k = 0; k < row.size; k++) {
        int j = row.variables[k];
        if (box.isFree(j)) {
          program.add(at, row.coefficients[k] * scale[j] / size, place[j]);
        } else {
          program.add(at, row.coefficients[k] * box.low[j] / size);
        }
      }
      for (MixedProgram.Bend bend : row.bends) {
        int j = bend.variable();
        Curve curve = bend.curve();
        double weight = bend.weight() / size;
        program.add(at, weight * ((box.isFree(j) ? 0 : curve.at(box.low[j])) - curve.at(0)));
        if (box.isFree(j)) {
          program.add(
              at,
              (x, f) -> {
                double mw = x[0] * scale[j];
                f[0].value = weight * curve.at(mw);
                f[0].slope[0] = weight * scale[j] * curve.slopeAt(mw);
                f[0].bend[0][0] = weight * scale[j] * scale[j] * curve.bend().applyAsDouble(mw);
              },
              place[j]);
        }
      }
      if (row.losing.length > 0) {
        addLoss(fleet.day.losses().orElseThrow(), row.losing, at, size);
      }
    }

    private void addLoss(BCoefficients b, int[] outputs, int at, double size) {
      int[] free = IntStream.range(0, outputs.length).filter(i -> box.isFree(outputs[i])).toArray();
      double[] mw = Arrays.stream(outputs).mapToDouble(j -> box.low[j]).toArray();
      double[] unit = Arrays.stream(free).mapToDouble(i -> scale[outputs[i]]).toArray();
      program.add(
          at,
          (x, f) -> {
            for (int k = 0; k < free.length; k++) {
              mw[free[k]] = x[k] * unit[k];
            }
            f[0].value = b.lossMw(mw) / size;
            for (int k = 0; k < free.length; k++) {
              f[0].slope[k] = Losses.incremental(b, mw, free[k]) * unit[k] / size;
              for (int m = 0; m <= k; m++) {
                f[0].bend[k][m] = 2 * b.b(free[k], free[m]) * unit[k] * unit[m] / size;
              }
            }
          },
          Arrays.stream(free).map(i -> place[outputs[i]]).toArray());
    }

    Point solve() {
      effort.spend(40.0 * rowPlace.length);
      InteriorPoint.Point point =
          InteriorPoint.solveScaled(
              program,
              work -> {
                effort.spend(work);
                effort.requireTime();
              });
      double[] x = new double[place.length];
      Arrays.setAll(
          x,
          j ->
              box.isFree(j)
                  ? Math.max(box.low[j], Math.min(box.high[j], point.x()[place[j]] * scale[j]))
                  : box.low[j]);
      double[] y = new double[rowPlace.length];
      for (Row row : rows) {
        double price = point.prices()[rowPlace[row.index]] * costScale / rowScale[row.index];
        y[row.index] = row.equation ? price : Math.max(0, price);
      }
      double broken =
          breaches.entrySet().stream()
              .mapToDouble(e -> Math.abs(point.x()[e.getKey()]) * e.getValue())
              .sum();
      TangentPlane plane =
          new TangentPlane(
              fleet, aim == Aim.BREACH ? null : formulation.program.cost, rows, box, x, y);
      return new Point(x, y, plane.objective, plane.bound, broken, point.converged());
    }
  }
}
