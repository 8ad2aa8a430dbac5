package org.dispatchlab.dispatch;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dispatchlab.dispatch.internal.Piece;
import org.dispatchlab.internal.Text;

/**
 * The verdict on a published dispatch and its claimed cost. The printed outputs stand for all
 * outputs that round to them. The claim holds if some of those meet the balance, no other
 * constraint is broken, and the claimed cost lies in the range that they can cost.
 *
 * <pre>{@code
 * Systems.valve3().check(300.3, 400, 149.7).against(8234.07).holds();
 * }</pre>
 */
public final class Claim {
  private static final int SAMPLES = 16;

  private final Dispatch dispatch;
  private final double claimedCost;
  private final List<Violation> violations = new ArrayList<>();
  private final double lowestCost;
  private final double highestCost;

  /** An output that rounds to the printed one: what it costs, and what more it delivers. */
  private record Candidate(double cost, double deliveredMw) {}

  Claim(Dispatch dispatch, double[] printed, double claimedCost) {
    this.dispatch = dispatch;
    this.claimedCost = claimedCost;
    double[] rounding = rounding(printed);
    double[] incrementalLoss = new double[printed.length];
    dispatch.problem().model().losses().lossMw(printed, incrementalLoss);
    List<List<Candidate>> candidates = new ArrayList<>();
    Map<String, Double> roundingOf = new HashMap<>();
    double least = dispatch.balanceErrorMw();
    double most = least;
    for (int i = 0; i < printed.length; i++) {
      Unit unit = dispatch.problem().units().get(i);
      roundingOf.put("unit " + unit.name(), rounding[i]);
      candidates.add(candidates(unit, printed[i], rounding[i], 1 - incrementalLoss[i]));
      least += candidates.get(i).stream().mapToDouble(Candidate::deliveredMw).min().orElseThrow();
      most += candidates.get(i).stream().mapToDouble(Candidate::deliveredMw).max().orElseThrow();
    }
    boolean balances = least <= 1e-6 && most >= -1e-6;
    for (Violation violation : dispatch.violations()) {
      boolean excused =
          switch (violation.kind()) {
            case BALANCE -> balances;
            case LIMIT, RAMP, ZONE ->
                violation.amount() <= roundingOf.getOrDefault(violation.subject(), 0.0);
            case REACTIVE, RATING -> violation.amount() <= Arrays.stream(rounding).sum();
            case VOLTAGE, DIVERGED -> false;
          };
      if (!excused) {
        violations.add(violation);
      }
    }
    lowestCost = extreme(candidates, 1, balances);
    highestCost = -extreme(candidates, -1, balances);
  }

  /**
   * Half a unit in the last printed place of each value. A double forgets trailing zeros, so all
   * values count as printed to the most decimals that any has, within the most significant digits
   * that any has.
   */
  static double[] rounding(double... printed) {
    List<BigDecimal> values =
        Arrays.stream(printed).mapToObj(value -> new BigDecimal(Text.exact(value))).toList();
    int decimals = values.stream().mapToInt(BigDecimal::scale).max().orElse(0);
    int digits = values.stream().mapToInt(BigDecimal::precision).max().orElse(0);
    return values.stream()
        .mapToDouble(
            v ->
                0.5
                    * Math.pow(
                        10, -Math.max(0, Math.min(decimals, digits - v.precision() + v.scale()))))
        .toArray();
  }

  private static List<Candidate> candidates(
      Unit unit, double printed, double rounding, double delivery) {
    DoubleStream evenly =
        IntStream.rangeClosed(-SAMPLES, SAMPLES).mapToDouble(k -> printed + rounding * k / SAMPLES);
    DoubleStream kinks =
        Arrays.stream(Piece.kinks(unit)).filter(mw -> Math.abs(mw - printed) <= rounding);
    double[] allowed =
        DoubleStream.concat(evenly, kinks)
            .filter(
                mw -> unit.allowed().stream().anyMatch(r -> mw >= r.lowMw() && mw <= r.highMw()))
            .toArray();
    return Arrays.stream(allowed.length > 0 ? allowed : new double[] {printed})
        .mapToObj(mw -> new Candidate(unit.cost(mw), delivery * (mw - printed)))
        .toList();
  }

  /** The least of sign times cost. A price on the balance lets each unit choose alone. */
  private double extreme(List<List<Candidate>> candidates, int sign, boolean balanced) {
    DoubleUnaryOperator bound =
        price ->
            -price * (balanced ? dispatch.balanceErrorMw() : 0)
                + candidates.stream()
                    .mapToDouble(
                        unit ->
                            unit.stream()
                                .mapToDouble(c -> sign * c.cost - price * c.deliveredMw)
                                .min()
                                .orElseThrow())
                    .sum();
    double high = balanced ? 100 * dispatch.problem().model().meanIncrementalCost : 0;
    double low = -high;
    for (int step = 0; step < 80; step++) {
      double third = (high - low) / 3;
      if (bound.applyAsDouble(low + third) < bound.applyAsDouble(high - third)) {
        low += third;
      } else {
        high -= third;
      }
    }
    return bound.applyAsDouble(low);
  }

  /** The printed outputs, audited as they stand. */
  public Dispatch dispatch() {
    return dispatch;
  }

  /** The cost that was claimed. */
  public double claimedCost() {
    return claimedCost;
  }

  /** The least that outputs which round to the printed ones can cost. */
  public double lowestCost() {
    return lowestCost;
  }

  /** The most that they can cost. */
  public double highestCost() {
    return highestCost;
  }

  /** Whether the dispatch is feasible and costs what is claimed, both to within rounding. */
  public boolean holds() {
    return violations.isEmpty() && costMatches();
  }

  private boolean costMatches() {
    double margin = rounding(claimedCost)[0] + 1e-9 * Math.abs(claimedCost);
    return claimedCost >= lowestCost - margin && claimedCost <= highestCost + margin;
  }

  @Override
  public String toString() {
    String cost =
        Text.format(
            "The outputs cost %s %s/h (%s to %s within their rounding), and %s was claimed%s.",
            Text.money(dispatch.cost()),
            dispatch.problem().currency(),
            Text.money(lowestCost),
            Text.money(highestCost),
            Text.money(claimedCost),
            costMatches() ? "" : ", which is outside that range");
    String broken = violations.isEmpty() ? "" : " Beyond rounding, " + Text.list(violations) + ".";
    return (holds() ? "The claim holds. " : "The claim does NOT hold. ")
        + (Double.isNaN(dispatch.cost()) ? Text.list(violations) : cost + broken);
  }
}
