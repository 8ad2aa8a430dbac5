package org.dispatchlab.view;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.internal.Evaluation;
import org.dispatchlab.dispatch.internal.Limits;
import org.dispatchlab.dispatch.internal.Model;
import org.dispatchlab.dispatch.internal.NetworkModel;
import org.dispatchlab.internal.Require;

/**
 * The plane of a landscape: two units vary, a third takes up the balance, and any others, and any
 * controls, stand still.
 */
final class Slice {
  final Model model;
  final int across;
  final int up;
  final int balancer;

  /**
   * With no names, the widest unit balances and the next two are the axes. On a network the slack
   * balances.
   */
  Slice(Problem problem, List<String> names) {
    model = Model.of(problem);
    Require.that(
        problem.units().size() >= 3,
        "a landscape needs three units, two to vary and one to balance, but %s has %s",
        problem.name(),
        problem.units().size());
    Require.that(
        names.isEmpty() || Set.copyOf(names).size() == 2,
        "a landscape needs two different units, or none to let it choose, not %s",
        names);
    List<Integer> named =
        names.stream().map(name -> problem.units().indexOf(problem.unit(name))).toList();
    List<Integer> slacks = model.network().map(NetworkModel::slacks).orElse(List.of());
    List<Integer> others =
        model
            .units()
            .boxed()
            .filter(i -> !named.contains(i))
            .sorted(Comparator.comparingDouble(i -> model.limits().low(i) - model.limits().high(i)))
            .toList();
    balancer = slacks.isEmpty() ? others.get(0) : slacks.get(0);
    List<Integer> axes =
        named.isEmpty()
            ? others.stream()
                .filter(i -> i != balancer && !slacks.contains(i))
                .limit(2)
                .sorted()
                .toList()
            : named;
    Require.that(
        axes.size() == 2
            && axes.stream()
                .allMatch(
                    i -> !slacks.contains(i) && model.limits().high(i) > model.limits().low(i)),
        "a landscape needs two units that can move and are not slacks");
    across = axes.get(0);
    up = axes.get(1);
  }

  String name(int unit) {
    return model.problem().units().get(unit).name();
  }

  /** The units that could move, but are held. */
  int[] held() {
    List<Integer> slacks = model.network().map(NetworkModel::slacks).orElse(List.of(balancer));
    return model
        .units()
        .filter(i -> i != across && i != up && !slacks.contains(i) && model.limits().width(i) > 0)
        .toArray();
  }

  /** The cost at the middle of each cell of a grid, by rows from the top; NaN where infeasible. */
  double[] costs(double[] through, int columns, int rows) {
    Limits limits = model.limits();
    Evaluation evaluation = model.balancedBy(balancer);
    evaluation.set(Arrays.copyOfRange(through, limits.size(), through.length));
    double[] outputs = model.units().mapToDouble(i -> limits.nearest(i, through[i])).toArray();
    double[] costs = new double[columns * rows];
    for (int row = 0; row < rows; row++) {
      Require.uninterrupted("the landscape");
      outputs[up] = limits.high(up) - limits.width(up) * (row + 0.5) / rows;
      for (int column = 0; column < columns; column++) {
        outputs[across] = limits.low(across) + limits.width(across) * (column + 0.5) / columns;
        costs[row * columns + column] = evaluation.feasibleCost(outputs);
      }
    }
    return costs;
  }
}
