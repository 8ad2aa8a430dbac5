package org.dispatchlab.io.internal.network;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.dispatchlab.internal.Require;

/** A MATLAB matrix, which remembers the line of each row. A scalar is one by one. */
final class Matrix {
  final double[][] rows;
  final int[] lines;

  Matrix(double[][] rows, int[] lines) {
    this.rows = rows;
    this.lines = lines;
  }

  static Matrix row(double... values) {
    return new Matrix(new double[][] {values}, new int[1]);
  }

  int width() {
    return rows.length == 0 ? 0 : rows[0].length;
  }

  long cells() {
    return (long) rows.length * width();
  }

  double scalar() {
    Require.that(
        cells() == 1,
        "a single number is needed here, not a matrix of %s by %s",
        rows.length,
        width());
    return rows[0][0];
  }

  Matrix map(DoubleUnaryOperator function) {
    return combine(row(0), (value, unused) -> function.applyAsDouble(value));
  }

  /** Element by element; a scalar goes with every element. */
  Matrix combine(Matrix other, DoubleBinaryOperator operator) {
    Matrix shape = cells() == 1 ? other : this;
    requireFits(shape.rows.length, shape.width(), other);
    double[][] result = new double[shape.rows.length][shape.width()];
    for (int r = 0; r < result.length; r++) {
      for (int c = 0; c < result[r].length; c++) {
        result[r][c] = operator.applyAsDouble(at(r, c), other.at(r, c));
      }
    }
    return new Matrix(result, shape.lines);
  }

  Matrix select(int[] rowIndices, int[] columnIndices) {
    return new Matrix(
        Arrays.stream(rowIndices)
            .mapToObj(r -> Arrays.stream(columnIndices).mapToDouble(c -> rows[r][c]).toArray())
            .toArray(double[][]::new),
        Arrays.stream(rowIndices).map(r -> lines[r]).toArray());
  }

  /** A copy with some cells replaced. */
  Matrix assign(int[] rowIndices, int[] columnIndices, Matrix values) {
    requireFits(rowIndices.length, columnIndices.length, values);
    Matrix copy = map(value -> value);
    for (int r = 0; r < rowIndices.length; r++) {
      for (int c = 0; c < columnIndices.length; c++) {
        copy.rows[rowIndices[r]][columnIndices[c]] = values.at(r, c);
      }
    }
    return copy;
  }

  /** This matrix as indices from 0, into a dimension of the given size. */
  int[] asIndices(int size) {
    return Arrays.stream(rows)
        .flatMapToDouble(Arrays::stream)
        .mapToInt(
            index -> {
              Require.that(
                  index == (int) index && index >= 1 && index <= size,
                  "index %s is outside 1 to %s",
                  index,
                  size);
              return (int) index - 1;
            })
        .toArray();
  }

  private double at(int r, int c) {
    return cells() == 1 ? rows[0][0] : rows[r][c];
  }

  private static void requireFits(int height, int width, Matrix other) {
    Require.that(
        other.cells() == 1 || (other.rows.length == height && other.width() == width),
        "the sizes differ: %s by %s and %s by %s",
        height,
        width,
        other.rows.length,
        other.width());
  }
}
