package org.dispatchlab.exact;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.dispatchlab.dispatch.BCoefficients;
import org.dispatchlab.dispatch.internal.Model;
import org.dispatchlab.exact.LambdaIteration.Step;
import org.dispatchlab.internal.Require;
import org.jspecify.annotations.Nullable;

/**
 * The coordination equations: each unit runs where its incremental cost equals λ (1 - its
 * incremental loss).
 *
 * @param losses null for none
 */
record Coordination(List<SmoothUnit> units, Model model, @Nullable BCoefficients losses) {
  static final double BALANCED_MW = 1e-7;
  private static final int MOST_SWEEPS = 5_000;
  private static final int MOST_SHARES = 200;

  /**
   * Solves them at one price. With losses they are coupled, so it sweeps.
   *
   * @param eager whether a unit whose cost is exactly the price supplies all that it can, or
   *     nothing
   */
  Step at(double lambda, boolean eager) {
    double[] outputs = model.evenLoading();
    for (int sweep = 0; sweep < (losses == null ? 1 : MOST_SWEEPS); sweep++) {
      Require.uninterrupted("lambda iteration");
      double[] before = outputs.clone();
      for (int i = 0; i < outputs.length; i++) {
        double delivery = losses == null ? 1 : 1 - losses.b0(i);
        for (int j = 0; losses != null && j < outputs.length; j++) {
          delivery -= j == i ? 0 : 2 * losses.b(i, j) * outputs[j];
        }
        outputs[i] =
            units
                .get(i)
                .outputAt(lambda * delivery, losses == null ? 0 : lambda * losses.b(i, i), eager);
      }
      if (MathArrays.distanceInf(before, outputs) < 1e-10) {
        break;
      }
    }
    return step(lambda, outputs);
  }

  /**
   * A unit with a flat incremental cost jumps at one price. It takes as much of the jump as
   * balances, and units that tie take equal shares of their ranges.
   */
  Step shareTheJump(Step under, Step over) {
    Step low = under;
    Step high = over;
    Step between = under;
    // With no losses the first share is exact.
    for (int tries = 0;
        tries < MOST_SHARES
            && Math.abs(between.surplusMw()) > BALANCED_MW / 100
            && high.surplusMw() > low.surplusMw();
        tries++) {
      double share = Math.min(1, low.surplusMw() / (low.surplusMw() - high.surplusMw()));
      double[] outputs = new double[units.size()];
      for (int i = 0; i < outputs.length; i++) {
        outputs[i] =
            low.outputsMw().get(i) + share * (high.outputsMw().get(i) - low.outputsMw().get(i));
      }
      between = step(over.lambda(), outputs);
      low = between.surplusMw() < 0 ? between : low;
      high = between.surplusMw() < 0 ? high : between;
    }
    return between;
  }

  private Step step(double lambda, double[] outputs) {
    double loss = losses == null ? 0 : losses.lossMw(outputs);
    return new Step(
        lambda,
        Arrays.stream(outputs).boxed().toList(),
        loss,
        Arrays.stream(outputs).sum() - model.problem().demandMw() - loss);
  }

  /** The equations mark the optimum, and not just a saddle, if cost plus λ times loss is convex. */
  boolean areConvexAt(double lambda) {
    int[] moving = model.units().filter(i -> model.limits().width(i) > 0).toArray();
    if (losses == null || moving.length == 0) {
      return true;
    }
    RealMatrix bend = new Array2DRowRealMatrix(moving.length, moving.length);
    for (int i = 0; i < moving.length; i++) {
      for (int j = 0; j < moving.length; j++) {
        bend.setEntry(
            i,
            j,
            lambda * losses.b(moving[i], moving[j])
                + (i == j ? units.get(moving[i]).leastBend() : 0));
      }
    }
    // The shift forgives a flat direction, and the error of a network's formula.
    double shift =
        Double.MIN_NORMAL + bend.getNorm() * (model.network().isPresent() ? 1e-3 : 1e-12);
    IntStream.range(0, moving.length).forEach(i -> bend.addToEntry(i, i, shift));
    try {
      return new CholeskyDecomposition(bend, 0, 0).getSolver().isNonSingular();
    } catch (NonPositiveDefiniteMatrixException saddle) {
      return false;
    }
  }
}
