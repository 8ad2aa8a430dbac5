package org.dispatchlab.view;

import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Places a graph's nodes so that distances on the page follow the number of edges between them:
 * stress minimisation by stochastic descent (Zheng, Pawar and Goodman), from several seeded starts.
 */
final class GraphLayout {
  private static final int SWEEPS = 40;

  private final int size;
  private final List<int[]> edges;
  private final double[][] hops;

  GraphLayout(int size, List<int[]> edges) {
    this.size = size;
    this.edges = edges;
    hops = new double[size][size];
    Arrays.stream(hops).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
    IntStream.range(0, size).forEach(i -> hops[i][i] = 0);
    for (int[] edge : edges) {
      hops[edge[0]][edge[1]] = 1;
      hops[edge[1]][edge[0]] = 1;
    }
    for (int via = 0; via < size; via++) {
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          hops[i][j] = Math.min(hops[i][j], hops[i][via] + hops[via][j]);
        }
      }
    }
    // Islands lie just further apart than the ends of the longest one.
    double apart =
        1
            + Arrays.stream(hops)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    Arrays.stream(hops).forEach(row -> Arrays.setAll(row, j -> Math.min(row[j], apart)));
  }

  /**
   * Points on a page of the given size, with room between nodes and clear of other nodes' edges.
   */
  double[][] place(double width, double height, double room) {
    return IntStream.range(0, size > 150 ? 2 : 10)
        .mapToObj(seed -> spread(turnedLengthwise(descend(new Random(seed))), width, height, room))
        .map(at -> Map.entry(crossings(at), at))
        .min(Map.Entry.comparingByKey())
        .orElseThrow()
        .getValue();
  }

  private double[][] descend(Random random) {
    double[][] at =
        Stream.generate(() -> new double[] {random.nextDouble(), random.nextDouble()})
            .limit(size)
            .toArray(double[][]::new);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      double rate = size * Math.pow(0.02 / size, sweep / (SWEEPS - 1.0));
      for (int k = 0; k < size * size; k++) {
        int i = random.nextInt(size);
        int j = random.nextInt(size);
        if (i != j) {
          separate(at[i], at[j], hops[i][j], Math.min(1, rate / (hops[i][j] * hops[i][j])));
        }
      }
    }
    return at;
  }

  /** Moves two points a share of the way to a distance from each other. */
  private static void separate(double[] a, double[] b, double distance, double share) {
    double now = Math.max(1e-9, distance(a, b));
    for (int d = 0; d < 2; d++) {
      double move = share * (distance - now) / 2 * (a[d] - b[d]) / now;
      a[d] += move;
      b[d] -= move;
    }
  }

  private static double distance(double[] a, double[] b) {
    return Math.sqrt((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]));
  }

  private static double[][] turnedLengthwise(double[][] at) {
    double[] mean =
        IntStream.range(0, 2)
            .mapToDouble(d -> Arrays.stream(at).mapToDouble(p -> p[d]).average().orElse(0))
            .toArray();
    double angle =
        0.5
            * Math.atan2(
                Arrays.stream(at).mapToDouble(p -> 2 * (p[0] - mean[0]) * (p[1] - mean[1])).sum(),
                Arrays.stream(at)
                    .mapToDouble(p -> Math.pow(p[0] - mean[0], 2) - Math.pow(p[1] - mean[1], 2))
                    .sum());
    return Arrays.stream(at)
        .map(
            p ->
                new double[] {
                  p[0] * Math.cos(angle) + p[1] * Math.sin(angle),
                  p[1] * Math.cos(angle) - p[0] * Math.sin(angle)
                })
        .toArray(double[][]::new);
  }

  private double[][] spread(double[][] at, double width, double height, double room) {
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      fit(at, width, height);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < i; j++) {
          if (distance(at[i], at[j]) < room) {
            separate(at[i], at[j], room, 0.5);
          }
        }
        for (int[] edge : edges) {
          if (edge[0] != i && edge[1] != i) {
            clear(at[i], at[edge[0]], at[edge[1]], room / 2);
          }
        }
      }
    }
    fit(at, width, height);
    return at;
  }

  private static void clear(double[] node, double[] from, double[] to, double room) {
    double along =
        ((node[0] - from[0]) * (to[0] - from[0]) + (node[1] - from[1]) * (to[1] - from[1]))
            / Math.pow(distance(from, to), 2);
    double[] foot = {from[0] + along * (to[0] - from[0]), from[1] + along * (to[1] - from[1])};
    if (along > 0 && along < 1 && distance(node, foot) < room) {
      separate(node, foot, room, 1);
    }
  }

  private static void fit(double[][] at, double width, double height) {
    for (int d = 0; d < 2; d++) {
      int axis = d;
      var range = Arrays.stream(at).mapToDouble(p -> p[axis]).summaryStatistics();
      double span = range.getMax() - range.getMin();
      for (double[] p : at) {
        p[d] = (span > 0 ? (p[d] - range.getMin()) / span : 0.5) * (d == 0 ? width : height);
      }
    }
  }

  private long crossings(double[][] at) {
    return edges.stream()
        .mapToLong(
            a ->
                edges.stream()
                    .filter(
                        b ->
                            a[0] != b[0]
                                && a[0] != b[1]
                                && a[1] != b[0]
                                && a[1] != b[1]
                                && Line2D.linesIntersect(
                                    at[a[0]][0],
                                    at[a[0]][1],
                                    at[a[1]][0],
                                    at[a[1]][1],
                                    at[b[0]][0],
                                    at[b[0]][1],
                                    at[b[1]][0],
                                    at[b[1]][1]))
                    .count())
        .sum();
  }
}
