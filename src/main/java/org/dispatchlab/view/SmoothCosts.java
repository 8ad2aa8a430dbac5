package org.dispatchlab.view;

import java.util.Optional;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.internal.Curves;
import org.dispatchlab.dispatch.internal.Emissions;
import org.dispatchlab.dispatch.internal.Piece;
import org.dispatchlab.exact.LambdaIteration;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;

/**
 * Costs as lambda iteration sees them: with no ripple or zones, and with a charge on emission.
 *
 * @param carbonPrice the problem's own, or the one that meets its cap
 */
record SmoothCosts(double carbonPrice) {
  static SmoothCosts of(LambdaIteration iteration) {
    Require.that(
        Double.isFinite(iteration.carbonPrice()),
        "there is no price to draw. %s",
        iteration.verdict());
    return new SmoothCosts(iteration.carbonPrice());
  }

  double cost(Unit unit, double mw) {
    return formula(unit, mw).map(f -> f.smooth(mw)).orElseGet(() -> unit.cost(mw))
        + carbonPrice * unit.emission(mw);
  }

  double slope(Unit unit, double mw) {
    return formula(unit, mw)
            .map(f -> f.c1() + 2 * f.c2() * mw)
            .orElseGet(() -> unit.incrementalCost(mw))
        + carbonPrice * Emissions.slope(Emissions.of(unit), mw);
  }

  private static Optional<Curves.Quadratic> formula(Unit unit, double mw) {
    return Piece.formulas(unit.curve()).stream()
        .filter(piece -> mw <= piece.high())
        .findFirst()
        .map(Piece::curve);
  }

  /** Says under a chart how these costs differ from the units' own. */
  void explain(Plot plot, Problem problem) {
    // Said at a price of 0 too, so that a slider over the price keeps its layout.
    if (Emissions.any(problem.units())) {
      plot.note(Text.format("The costs include a carbon price of %s.", carbonPrice));
    }
    if (problem.units().stream().anyMatch(unit -> Landmarks.valvePoints(unit).length > 0)) {
      plot.note("The valve-point ripple is left out, as lambda iteration leaves it out.");
    }
    if (problem.units().stream().anyMatch(unit -> unit.allowed().size() > 1)) {
      plot.note("Prohibited zones are left out, as lambda iteration leaves them out.");
    }
  }
}
