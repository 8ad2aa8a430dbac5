package org.dispatchlab.day.internal;

import java.util.Arrays;
import java.util.List;
import org.dispatchlab.day.internal.MixedProgram.Row;
import org.jspecify.annotations.Nullable;

/**
 * The Lagrangian is convex, so it lies above its tangent plane at any point, and that plane's
 * lowest corner bounds the objective. This holds whether or not the interior point converged.
 */
final class TangentPlane {
  final double objective;
  final double bound;
  private final Fleet fleet;
  private final double[] x;
  private final double[] slopes;

  /** At the point x with multipliers y. With no cost row, the objective is 0. */
  TangentPlane(Fleet fleet, @Nullable Row cost, List<Row> rows, Box box, double[] x, double[] y) {
    this.fleet = fleet;
    this.x = x;
    slopes = new double[x.length];
    objective = cost == null ? 0 : expand(cost, 1);
    bound = lowestCorner(box, rows, y);
  }

  private double lowestCorner(Box box, List<Row> rows, double[] y) {
    double lowest = objective;
    for (Row row : rows) {
      // A loss is convex only at a price above 0.
      double price = row.losing.length > 0 ? Math.max(0, y[row.index]) : y[row.index];
      lowest += price == 0 ? 0 : price * expand(row, price);
    }
    for (int j = 0; j < x.length; j++) {
      lowest += slopes[j] * ((slopes[j] > 0 ? box.low[j] : box.high[j]) - x[j]);
    }
    return Double.isNaN(lowest) ? Double.NEGATIVE_INFINITY : lowest;
  }

  /** Gives a row's value at a point, and adds a multiple of its slopes. */
  private double expand(Row row, double multiple) {
    double value = row.constant;
    for (int k = 0; k < row.size; k++) {
      value += row.coefficients[k] * x[row.variables[k]];
      slopes[row.variables[k]] += multiple * row.coefficients[k];
    }
    for (MixedProgram.Bend bend : row.bends) {
      value += bend.weight() * (bend.curve().at(x[bend.variable()]) - bend.curve().at(0));
      slopes[bend.variable()] +=
          multiple * bend.weight() * bend.curve().slopeAt(x[bend.variable()]);
    }
    if (row.losing.length > 0) {
      Loss loss = fleet.lossUnder(Arrays.stream(row.losing).mapToDouble(j -> x[j]).toArray());
      value += loss.constant();
      for (int i = 0; i < row.losing.length; i++) {
        value += loss.slopes()[i] * x[row.losing[i]];
        slopes[row.losing[i]] += multiple * loss.slopes()[i];
      }
    }
    return value;
  }
}
