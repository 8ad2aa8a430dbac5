package org.dispatchlab.exact.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.dispatchlab.dispatch.Dispatch;
import org.dispatchlab.dispatch.NetworkLimit;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Violation;
import org.dispatchlab.dispatch.internal.Wording;
import org.dispatchlab.grid.Branch;
import org.dispatchlab.grid.Flow;
import org.dispatchlab.grid.LoadFlow;
import org.dispatchlab.grid.Network;
import org.dispatchlab.grid.internal.DcModel;
import org.dispatchlab.internal.Text;

/**
 * What the plain load flow and the audit, which share no code with the interior point, make of its
 * answer.
 */
public record Confirmed(Dispatch dispatch, Flow flow, List<Violation> violations) {
  /** As the audit allows on a network, in MW or degrees. */
  private static final double TOLERANCE = 1e-4;

  public static Confirmed of(
      FlowCase asked, Network network, double[] outputsMw, double[] settings) {
    if (!asked.dc()) {
      Problem problem = labelled(Problem.of(network, asked.units()), asked);
      problem = settings.length == 0 ? problem : problem.withControls(asked.controls());
      for (NetworkLimit limit : NetworkLimit.values()) {
        problem = asked.enforces(limit) ? problem.withLimit(limit) : problem.withoutLimit(limit);
      }
      Dispatch dispatch = problem.check(MathArrays.concatenate(outputsMw, settings));
      return new Confirmed(dispatch, dispatch.flow().orElseThrow(), dispatch.violations());
    }
    Flow flow = LoadFlow.of(network).solveDc();
    double[] solved =
        Arrays.stream(asked.model().generators())
            .mapToObj(flow.generators()::get)
            .mapToDouble(Flow.GeneratorPower::mw)
            .toArray();
    double demand =
        asked.grid().buses.stream().mapToDouble(bus -> bus.loadMw() + bus.shuntMw()).sum();
    // The errors at all the buses add up at the slack, and may come to more than a lossless audit
    // allows.
    Dispatch dispatch = labelled(Problem.of(demand, asked.units()), asked).repair(outputsMw);
    List<Violation> violations = new ArrayList<>(dispatch.violations());
    double imbalance = MathArrays.distanceInf(solved, dispatch.outputsMw());
    if (imbalance > TOLERANCE) {
      violations.add(
          new Violation(
              Violation.Kind.BALANCE,
              "the network",
              imbalance,
              Text.format("the balance is off by %s MW", imbalance)));
    }
    List<String> names = Wording.branches(network);
    List<Flow.BranchPower> powers = flow.branches();
    for (int k : asked.grid().closed().keySet()) {
      Branch branch = network.branches().get(k);
      double mw = powers.get(k).fromMw();
      double across =
          Math.toDegrees(mw / asked.baseMva() / DcModel.susceptance(branch)) + branch.shiftDeg();
      check(
          violations,
          Violation.Kind.RATING,
          names.get(k),
          asked.enforces(NetworkLimit.RATING) ? Math.abs(mw) - branch.ratingMva() : 0);
      check(
          violations,
          Violation.Kind.ANGLE,
          names.get(k),
          Math.max(branch.minAngleDeg() - across, across - branch.maxAngleDeg()));
    }
    return new Confirmed(dispatch, flow, violations);
  }

  private static Problem labelled(Problem problem, FlowCase asked) {
    return asked.emission().on(problem).named(asked.name()).withCurrency(asked.currency());
  }

  private static void check(
      List<Violation> violations, Violation.Kind kind, String subject, double excess) {
    if (excess > TOLERANCE) {

      violations.add(
          new Violation(
              kind,
              subject,
              excess,
              Text.format("%s is %s beyond its %s", subject, excess, Wording.noun(kind))));
    }
  }
}
