package org.dispatchlab.solver.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The equations of one step, for the changes dx in the variables and dy in the equations'
 * multipliers:
 *
 * <pre>
 * (H + G'DG) dx + A' dy = a
 *          A dx         = b
 * </pre>
 *
 * <p>H is the Lagrangian's Hessian, A and G are the slopes of the equations and the inequalities,
 * and D is diagonal. Each variable makes a 2x2 block with the equation that it solves, so nothing
 * need be pivoted.
 */
final class NewtonSystem {
  private static final double ON_VARIABLES = 1e-8;
  private static final double ON_EQUATIONS = 1e-10;

  private final Expansion at;
  private final int size;
  private final int equations;
  private final boolean[] fixed;

  /** The equation in each variable's block, or 0. */
  private final int[] solved;

  /** Entries of A, and pairs of entries of G that share a row, as positions among the slopes. */
  private final int[] entries;

  private final int[] lefts;
  private final int[] rights;

  /** Where in the matrix each bend, entry and pair goes; -1 for nowhere. */
  private final int[] places;

  /** Each variable's row in the matrix. The equation that it solves has the next. */
  private final int[] slot;

  private final int blocks;
  private final BlockLu lu;

  /**
   * @param pairs whether other variables share a block with their neighbour. In a day that saves
   *     most of the work. On a network it would join units that lie far apart, and fill the matrix.
   */
  NewtonSystem(Program program, Expansion at, boolean pairs) {
    this.at = at;
    size = program.variables.size();
    solved = program.variables.stream().mapToInt(Program.Variable::equation).toArray();
    fixed = new boolean[size];
    int[] solver = new int[program.rows];
    for (int v = 0; v < size; v++) {
      fixed[v] = program.variables.get(v).fixed();
      solver[solved[v]] = v;
    }
    equations = (int) Arrays.stream(solved).filter(row -> row != Program.COST).count();
    entries =
        IntStream.range(0, at.slopes.length)
            .filter(
                k -> at.slopeRow[k] != Program.COST && !program.inequalities.get(at.slopeRow[k]))
            .toArray();
    IntStream.Builder left = IntStream.builder();
    IntStream.Builder right = IntStream.builder();
    int[] latest = new int[program.rows];
    int[] earlier = new int[at.slopes.length];
    Arrays.fill(latest, -1);
    for (int k = 0; k < at.slopes.length; k++) {
      if (program.inequalities.get(at.slopeRow[k])) {
        earlier[k] = latest[at.slopeRow[k]];
        latest[at.slopeRow[k]] = k;
        for (int other = k; other >= 0; other = earlier[other]) {
          // A variable that a row names twice meets itself from both sides.
          for (int times = other != k && at.slopeOf[other] == at.slopeOf[k] ? 2 : 1;
              times > 0;
              times--) {
            left.add(k);
            right.add(other);
          }
        }
      }
    }
    lefts = left.build().toArray();
    rights = right.build().toArray();
    slot = new int[size];
    int next = 0;
    for (int v = 0; v < size; v++) {
      slot[v] = solved[v] == Program.COST ? next : next + next % 2;
      next = slot[v] + (pairs && solved[v] == Program.COST ? 1 : 2);
    }
    blocks = (next + 1) / 2;
    BitSet held = new BitSet();
    IntStream.range(0, size).filter(v -> fixed[v]).forEach(v -> held.set(slot[v]));
    int[] rows =
        concat(
            slots(at.bendOf, v -> v),
            Arrays.stream(entries).map(k -> slot[solver[at.slopeRow[k]]] + 1).toArray(),
            slots(lefts, k -> at.slopeOf[k]));
    int[] columns =
        concat(
            slots(at.bendBy, v -> v),
            slots(entries, k -> at.slopeOf[k]),
            slots(rights, k -> at.slopeOf[k]));
    lu = BlockLu.holding(2 * blocks, rows, columns);
    places = new int[rows.length];
    for (int k = 0; k < rows.length; k++) {
      boolean dropped = held.get(columns[k]) || held.get(rows[k]);
      places[k] = dropped ? -1 : lu.entry(rows[k], columns[k]);
    }
  }

  private int[] slots(int[] items, IntUnaryOperator variable) {
    return Arrays.stream(items).map(item -> slot[variable.applyAsInt(item)]).toArray();
  }

  private static int[] concat(int[]... parts) {
    return Arrays.stream(parts).flatMapToInt(Arrays::stream).toArray();
  }

  /**
   * Factors the matrix, and says whether its signs are those of a minimum.
   *
   * @param stiffness D, by row
   * @param shift is added to H's diagonal
   */
  boolean factor(double[] stiffness, double shift) {

    lu.clear();
    int place = 0;
    for (double bend : at.bends) {
      add(place++, bend);
    }
    for (int k : entries) {
      add(place++, at.slopes[k]);
    }
    for (int k = 0; k < lefts.length; k++) {
      add(place++, stiffness[at.slopeRow[lefts[k]]] * at.slopes[lefts[k]] * at.slopes[rights[k]]);
    }
    double[] diagonal = new double[2 * blocks];
    Arrays.fill(diagonal, 1);
    for (int v = 0; v < size; v++) {
      diagonal[slot[v]] = fixed[v] ? 1 : ON_VARIABLES + shift;
      if (solved[v] != Program.COST) {
        diagonal[slot[v] + 1] = -ON_EQUATIONS;
      }
    }
    for (int block = 0; block < blocks; block++) {
      lu.add(block, block, diagonal[2 * block], 0, 0, diagonal[2 * block + 1]);
    }
    return lu.factorSymmetric() == equations;
  }

  private void add(int place, double value) {
    if (places[place] >= 0) {
      lu.add(places[place], value);
    }
  }

  /** Turns a, by variable, into dx; and b, by row, into dy. */
  void solve(double[] a, double[] b) {
    double[][] halves = new double[2][blocks];
    for (int v = 0; v < size; v++) {
      halves[slot[v] % 2][slot[v] / 2] = fixed[v] ? 0 : a[v];
      if (solved[v] != Program.COST) {
        halves[1][slot[v] / 2] = b[solved[v]];
      }
    }
    lu.solveSymmetric(halves[0], halves[1]);
    Arrays.fill(b, 0);
    for (int v = 0; v < size; v++) {
      a[v] = halves[slot[v] % 2][slot[v] / 2];
      b[solved[v]] = solved[v] == Program.COST ? 0 : halves[1][slot[v] / 2];
    }
  }

  /** About how many operations a step takes. */
  double work() {
    return 3.0 * lu.products() + 12.0 * places.length;
  }
}
