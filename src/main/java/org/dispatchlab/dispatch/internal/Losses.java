package org.dispatchlab.dispatch.internal;

import java.util.Arrays;
import org.dispatchlab.dispatch.BCoefficients;
import org.dispatchlab.internal.Require;
import org.jspecify.annotations.Nullable;

/** Loss as a function of the outputs. One instance serves one thread. */
@FunctionalInterface
public interface Losses {
  /** The loss, or NaN if there is no load flow. Also writes its derivative by each output. */
  double lossMw(double[] outputs, double[] incremental);

  default double lossMw(double[] outputs) {
    return lossMw(outputs, new double[outputs.length]);
  }

  static Losses of(@Nullable BCoefficients formula) {
    return (outputs, incremental) -> {
      if (formula == null) {
        Arrays.fill(incremental, 0);
        return 0;
      }
      for (int i = 0; i < outputs.length; i++) {
        incremental[i] = incremental(formula, outputs, i);
      }
      return formula.lossMw(outputs);
    };
  }

  /** How much of a unit's last MW is lost. */
  static double incremental(BCoefficients formula, double[] outputs, int unit) {
    double slope = formula.b0(unit);
    for (int j = 0; j < formula.size(); j++) {
      slope += 2 * formula.b(unit, j) * outputs[j];
    }
    return slope;
  }

  /**
   * A formula with the loss and the slopes at a point. It bends a little in each output that
   * matters, and couples none.
   */
  default BCoefficients slopesAt(double[] at) {
    double[] linear = new double[at.length];
    double constant = lossMw(at, linear);
    double[][] b = new double[at.length][at.length];
    for (int i = 0; i < at.length; i++) {
      b[i][i] = linear[i] == 0 ? 0 : 1e-4;
      constant += at[i] * (b[i][i] * at[i] - linear[i]);
      linear[i] -= 2 * b[i][i] * at[i];
    }
    return BCoefficients.inMw(b, linear, constant);
  }

  /** The second-order Taylor expansion at a point, as B-coefficients. */
  default BCoefficients expansion(double[] at) {
    int n = at.length;
    double step = 1e-4 * Math.max(1e-3, Arrays.stream(at).map(Math::abs).max().orElse(1));
    double[] slope = new double[n];
    double constant = lossMw(at, slope);
    double[][] b = new double[n][n];
    for (int i = 0; i < n; i++) {
      double[] nudged = at.clone();
      nudged[i] += step;
      Require.that(
          !Double.isNaN(constant + lossMw(nudged, b[i])),
          "the load flow has no solution near these outputs, so their losses are unknown");
      for (int j = 0; j < n; j++) {
        b[i][j] = (b[i][j] - slope[j]) / step / 2;
      }
    }
    double[] linear = slope.clone();
    for (int i = 0; i < n; i++) {
      constant -= slope[i] * at[i];
      for (int j = 0; j < n; j++) {
        linear[i] -= (b[i][j] + b[j][i]) * at[j];
        constant += b[i][j] * at[i] * at[j];
      }
    }
    return BCoefficients.inMw(b, linear, constant);
  }
}
