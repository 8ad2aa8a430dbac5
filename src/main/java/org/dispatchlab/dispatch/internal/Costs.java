package org.dispatchlab.dispatch.internal;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.dispatchlab.dispatch.CostCurve;
import org.dispatchlab.dispatch.Dispatch;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.internal.Text;

/** Costs as people are given them: a curve in words, and a result's cost only where it is sound. */
public final class Costs {
  private Costs() {}

  public static double ifFeasible(Dispatch dispatch) {
    return unless(!dispatch.feasible(), dispatch, dispatch::toString);
  }

  /** A bare number cannot say that it is doubtful, so a doubtful one must be asked for in full. */
  public static double unless(boolean doubtful, Dispatch dispatch, Supplier<String> why) {
    if (doubtful) {
      throw new IllegalStateException(
          why.get() + "\nFor what these outputs cost all the same, use dispatch().cost().");
    }
    return dispatch.cost();
  }

  /** Such as "561 + 7.92P + 0.001562P^2". */
  public static String formula(Unit unit) {
    CostCurve curve = unit.curve();
    if (curve instanceof Curves.Quadratic quadratic) {
      return formula(quadratic);
    } else if (curve instanceof Curves.Polynomial polynomial) {
      return Text.polynomial(polynomial.coefficients(), Text::number);
    } else if (curve instanceof Curves.Fuels burning) {
      return burning.fuels().stream()
          .map(
              fuel ->
                  Text.format(
                      "%s on fuel %s to %s MW",
                      formula(Curves.Fuels.curve(fuel)), fuel.name(), fuel.highMw()))
          .collect(Collectors.joining("; "));
    }
    boolean lines = curve instanceof Curves.Lines;
    List<Double> outputs =
        curve instanceof Curves.Lines corners ? corners.mw() : List.of(unit.minMw(), unit.maxMw());
    return (lines ? "in straight lines through " : "written in code: ")
        + Text.list(
            outputs.stream().map(mw -> Text.format("%s at %s MW", curve.cost(mw), mw)).toList());
  }

  private static String formula(Curves.Quadratic q) {
    return Text.polynomial(List.of(q.c0(), q.c1(), q.c2()), Text::number)
        + (q.hasRipple() ? Text.format(" + |%s sin(%s (%s - P))|", q.e(), q.f(), q.origin()) : "");
  }
}
