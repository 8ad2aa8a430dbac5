package org.dispatchlab.dispatch.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import org.dispatchlab.dispatch.CostCurve;
import org.dispatchlab.dispatch.Emission;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;

/** The calculus of emission curves, and their totals. */
public final class Emissions {
  /** The curve of a unit that has none. */
  public static final Emission NONE = Emission.perMwh(0);

  private Emissions() {}

  public static Emission of(Unit unit) {
    return unit.emissionCurve().orElse(NONE);
  }

  /** Refuses what needs emission curves, such as "it has no front", if there is none. */
  public static void require(List<Unit> units, String owner, String consequence) {
    Require.that(
        any(units),
        "no unit of %s has an emission curve, so %s. Give them one with withEmission. If your table"
            + " has such a column, Tables.reading(UnitTable.of(...)) says why it is not used",
        owner,
        consequence);
  }

  /** Whether any unit has a curve, so that emission is worth reporting. */
  public static boolean any(List<Unit> units) {
    return units.stream().anyMatch(unit -> unit.emissionCurve().isPresent());
  }

  public static double total(List<Unit> units, double[] mw) {
    double sum = 0;
    for (int i = 0; i < mw.length; i++) {
      sum += units.get(i).emission(mw[i]);
    }
    return sum;
  }

  /** A unit's cost with a price on its emission. */
  public static CostCurve charged(Unit unit, double price) {
    return price == 0 ? unit.curve() : mw -> unit.cost(mw) + price * unit.emission(mw);
  }

  /** The slope of that cost. */
  public static double incrementalCost(Unit unit, double price, double mw) {
    return unit.incrementalCost(mw) + price * slope(of(unit), mw);
  }

  /** What a usual MW emits, always above 0. It turns an excess over a cap into MW. */
  public static double perMw(List<Unit> units) {
    double[] slopes =
        units.stream()
            .flatMapToDouble(
                unit ->
                    DoubleStream.of(unit.minMw(), (unit.minMw() + unit.maxMw()) / 2, unit.maxMw())
                        .map(mw -> Math.abs(slope(of(unit), mw))))
            .filter(slope -> slope > 0)
            .sorted()
            .toArray();
    double level = units.stream().mapToDouble(unit -> Math.abs(of(unit).alpha())).sum();
    return slopes.length > 0 ? slopes[(slopes.length - 1) / 2] : level > 0 ? level / 1_000 : 1;
  }

  /** Whether a unit's curve nowhere bends downward within its limits. */
  public static boolean isConvex(Unit unit) {
    return Math.min(curvature(of(unit), unit.minMw()), curvature(of(unit), unit.maxMw())) >= 0;
  }

  /** The last term. StrictMath gives the same bits on every machine, so that a seed replays. */
  public static double exponential(Emission e, double mw) {
    return e.zeta() == 0 ? 0 : e.zeta() * StrictMath.exp(e.lambda() * mw);
  }

  /** Whether the last term is more than a constant. */
  public static boolean hasExponential(Emission e) {
    return e.zeta() != 0 && e.lambda() != 0;
  }

  /** Whether a problem's answer depends on its units' emission. */
  public static boolean matter(Problem problem) {
    return problem.carbonPrice() != 0 || problem.emissionCap().isPresent();
  }

  /** The first derivative. */
  public static double slope(Emission e, double mw) {
    return e.beta() + 2 * e.gamma() * mw + e.lambda() * exponential(e, mw);
  }

  /** The second derivative. It is monotone, so over a range it is least at one end. */
  public static double curvature(Emission e, double mw) {
    return 2 * e.gamma() + e.lambda() * e.lambda() * exponential(e, mw);
  }

  public static String formula(Emission e) {
    if (e.equals(Emission.perMwh(e.beta()))) {
      return Text.format("%sP", e.beta());
    }
    String sign = e.zeta() < 0 ? "-" : "+";
    return Text.polynomial(List.of(e.alpha(), e.beta(), e.gamma()), Text::number)
        + (e.zeta() == 0
            ? ""
            : Text.format(" %s %s exp(%sP)", sign, Math.abs(e.zeta()), e.lambda()));
  }
}
