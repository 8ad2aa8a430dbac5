package org.dispatchlab.exact;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.dispatchlab.dispatch.BCoefficients;
import org.dispatchlab.dispatch.internal.Losses;
import org.dispatchlab.dispatch.internal.Model;
import org.jspecify.annotations.Nullable;

/**
 * The power balance around a centre, split into one term for each unit. Loss is its tangent plus a
 * remainder, and the remainder lies between two sums of squares. A positive price on the balance
 * gives a valid bound with the lower sum and a negative price with the upper, whatever the signs in
 * B.
 */
final class Balance {
  final double[] centre;
  final double[] incrementalLoss;

  /** Demand plus loss less generation, at the centre; NaN if it has no load flow. */
  final double shortfall;

  private final double[] bendBelow;
  private final double @Nullable [] bendAbove;

  /**
   * How a loss can bend: each unit's coefficient in the lower and the upper sum of squares.
   *
   * @param above null for a network, whose loss has no known upper sum
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Bends(double[] below, double @Nullable [] above) {
    static Bends of(Model model) {
      double[] none = new double[model.size];
      return model
          .problem
          .losses()
          .map(Bends::of)
          .orElse(new Bends(none, model.network == null ? none : null));
    }

    /** The extreme eigenvalues of B, scaled by its row sums so that a diagonal B loses nothing. */
    private static Bends of(BCoefficients b) {
      int n = b.size();
      double[] scale =
          IntStream.range(0, n)
              .mapToDouble(i -> IntStream.range(0, n).mapToDouble(j -> Math.abs(b.b(i, j))).sum())
              .toArray();
      double[][] scaled = new double[n][n];
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          scaled[i][j] = b.b(i, j) == 0 ? 0 : b.b(i, j) / Math.sqrt(scale[i] * scale[j]);
        }
      }
      double[] eigenvalues =
          new EigenDecomposition(new Array2DRowRealMatrix(scaled)).getRealEigenvalues();
      double least = Arrays.stream(eigenvalues).min().orElseThrow() - 1e-12;
      double most = Arrays.stream(eigenvalues).max().orElseThrow() + 1e-12;
      return new Bends(
          Arrays.stream(scale).map(s -> s * least).toArray(),
          Arrays.stream(scale).map(s -> s * most).toArray());
    }
  }

  private Balance(double[] centre, double[] incrementalLoss, double shortfall, Bends bends) {
    this.centre = centre;
    this.incrementalLoss = incrementalLoss;
    this.shortfall = shortfall;
    bendBelow = bends.below;
    bendAbove = bends.above;
  }

  static Balance at(double[] centre, double demandMw, Losses losses, Bends bends) {
    double[] incremental = new double[centre.length];
    double loss = losses.lossMw(centre, incremental);
    return new Balance(centre, incremental, demandMw + loss - Arrays.stream(centre).sum(), bends);
  }

  /**
   * A balance that bounds nothing, but keeps outputs near the centre while a better centre is
   * sought.
   */
  Balance damped(double bend) {
    double[] up = new double[centre.length];
    Arrays.fill(up, bend);
    return new Balance(
        centre,
        incrementalLoss,
        shortfall,
        new Bends(up, Arrays.stream(up).map(b -> -b).toArray()));
  }

  boolean allowsNegativePrice() {
    return bendAbove != null;
  }

  double bend(int unit, double price) {
    return price < 0 && bendAbove != null ? bendAbove[unit] : bendBelow[unit];
  }

  /** How much of the shortfall a unit makes up by moving from the centre to an output. */
  double delivered(int unit, double mw, double price) {
    double move = mw - centre[unit];
    return move * (1 - incrementalLoss[unit] - bend(unit, price) * move);
  }
}
