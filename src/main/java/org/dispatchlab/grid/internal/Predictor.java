package org.dispatchlab.grid.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A first guess at the voltages: the polynomial in the scheduled outputs that passes through a few
 * solved flows. It only saves iterations; the mismatch decides what is a solution.
 *
 * <p>The polynomial is in Newton's interpolation form. Each term is an earlier term times one more
 * factor (output minus node), so each coefficient follows from one more solved flow.
 */
final class Predictor {
  /** Past this many terms, a term costs more than the iterations it saves. */
  private static final int MOST_TERMS = 60;

  /** Where an output's successive factors vanish, in half ranges from the centre. */
  private static final double[] NODES = {0, 0.8, -0.8, 0.4, -0.4, 1};

  private final int[] parent;
  private final int[] variable;
  private final double[] node;
  private final double[][] coefficients;
  private int terms;

  /**
   * Fits the polynomial, as far as flows at its nodes exist.
   *
   * @param solved how the voltages at given outputs differ from the base flow's; null if there is
   *     no solution
   */
  Predictor(
      double[] centre,
      double[] halfRange,
      int length,
      Function<double[], double @Nullable []> solved) {
    List<int[]> powers = new ArrayList<>(List.of(new int[centre.length]));
    parent = new int[MOST_TERMS];
    variable = new int[MOST_TERMS];
    node = new double[MOST_TERMS];
    int count = termCount(centre.length);
    coefficients = new double[count + 3][length];
    for (int from = 0; powers.size() < count; from++) {
      for (int d = variable[from]; d < centre.length; d++) {
        int[] power = powers.get(from).clone();
        parent[powers.size()] = from;
        variable[powers.size()] = d;
        node[powers.size()] = centre[d] + halfRange[d] * NODES[power[d]++];
        powers.add(power);
      }
    }
    double[] basis = newBasis();
    double[] guess = new double[length];
    for (int[] power : powers) {
      double[] point = new double[centre.length];
      Arrays.setAll(point, d -> centre[d] + halfRange[d] * NODES[power[d]]);
      double[] voltages = solved.apply(point);
      if (voltages == null) {
        return;
      }
      int term = terms++;
      predict(point, basis, guess);
      if (basis[term] != 0) {
        Arrays.setAll(coefficients[term], i -> (voltages[i] - guess[i]) / basis[term]);
      }
    }
  }

  /** The size of the fullest polynomial that pays; a linear one is no better than an iteration. */
  private static int termCount(int variables) {
    int best = 1;
    long count = 1;
    for (int degree = 1; degree < NODES.length; degree++) {
      count = count * (variables + degree) / degree;
      if (count > MOST_TERMS) {
        break;
      }
      best = degree > 1 ? (int) count : 1;
    }
    return best;
  }

  /** Whether the polynomial has more than its constant. */
  boolean varies() {
    return terms > 1;
  }

  static double[] newBasis() {
    return new double[MOST_TERMS + 3];
  }

  void predict(double[] outputs, double[] basis, double[] voltages) {
    basis[0] = 1;
    for (int t = 1; t < terms; t++) {
      basis[t] = basis[parent[t]] * (outputs[variable[t]] - node[t]);
    }
    Arrays.fill(voltages, 0);
    for (int t = 0; t < terms; t += 4) {
      addFour(voltages, t, basis);
    }
  }

  /** Four terms a pass, in a loop plain enough for the JIT to vectorise. */
  private void addFour(double[] sum, int first, double[] basis) {
    double[] a = coefficients[first];
    double[] b = coefficients[first + 1];
    double[] c = coefficients[first + 2];
    double[] d = coefficients[first + 3];
    double wa = basis[first];
    double wb = basis[first + 1];
    double wc = basis[first + 2];
    double wd = basis[first + 3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
    }
  }
}
