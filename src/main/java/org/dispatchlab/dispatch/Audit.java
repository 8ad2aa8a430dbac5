package org.dispatchlab.dispatch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.dispatchlab.dispatch.internal.Digits;
import org.dispatchlab.dispatch.internal.Emissions;
import org.dispatchlab.dispatch.internal.NetworkModel;
import org.dispatchlab.dispatch.internal.Piece;
import org.dispatchlab.dispatch.internal.Wording;
import org.dispatchlab.grid.Branch;
import org.dispatchlab.grid.Bus;
import org.dispatchlab.grid.Control;
import org.dispatchlab.grid.Flow;
import org.dispatchlab.grid.internal.Controls;
import org.dispatchlab.internal.Text;

/**
 * Checks outputs, and any settings after them, against every constraint, plainly and apart from the
 * fast code that searches use.
 */
final class Audit {
  static final double TOLERANCE_MW = 1e-6;

  /** A load flow to 1e-8 p.u. leaves a few 1e-6 MW or MVAr of doubt in each figure. */
  private static final double NETWORK_TOLERANCE = 1e-4;

  private final Problem problem;
  private final double tolerance;
  private final List<Violation> violations = new ArrayList<>();
  private final DoubleStream.Builder excesses = DoubleStream.builder();

  private Audit(Problem problem) {
    this.problem = problem;
    tolerance = problem.network().isPresent() ? NETWORK_TOLERANCE : TOLERANCE_MW;
  }

  static Dispatch ofComputed(Problem problem, double[] outputs) {
    return new Audit(problem).run(outputs, 0);
  }

  static Dispatch ofPrinted(Problem problem, double[] values) {
    double[] rounding = Values.weighed(problem, Values.rounding(problem, values));
    return new Audit(problem).run(values, Digits.allowanceMw(rounding));
  }

  /**
   * How far outputs are beyond each constraint that ties units together, always in the same order;
   * negative if within. Empty if the load flow has no solution.
   */
  static double[] excess(Problem problem, double[] outputs) {
    Audit audit = new Audit(problem);
    audit.run(outputs, Double.POSITIVE_INFINITY);
    return audit.excesses.build().toArray();
  }

  private Dispatch run(double[] values, double roundingMw) {
    double[] given = Values.outputs(problem, values);
    double[] settings = Values.settings(problem, values);
    double[] outputs = given.clone();
    NetworkModel network = problem.networkModel().orElse(null);
    Flow flow = network == null ? null : network.flow(given, problem.controls(), settings);
    double loss = problem.losses().map(b -> b.lossMw(given)).orElse(0.0);
    if (network == null || flow == null) {
      checkBalance(
          "the system", Arrays.stream(given).sum() - problem.demandMw() - loss, roundingMw);
    } else if (flow.converged()) {
      List<Flow.GeneratorPower> powers = unitPowers(network, flow);
      for (int slack : network.slacks()) {
        double solved = powers.get(slack).mw();
        // The flow's last digits must not move a slack that stands at a change of fuel.
        boolean asGiven =
            Math.abs(solved - given[slack]) <= 2 * NetworkModel.DOUBT_MW
                && !Piece.sameFuel(problem.units().get(slack), solved, given[slack]);
        outputs[slack] = asGiven ? given[slack] : solved;
        checkBalance(
            "unit " + problem.units().get(slack).name(), given[slack] - solved, roundingMw);
      }
      loss = Arrays.stream(outputs).sum() - problem.demandMw();
    } else {
      loss = Double.NaN;
      violations.add(
          new Violation(Violation.Kind.DIVERGED, "the network", Double.NaN, flow.toString()));
    }
    for (int i = 0; i < outputs.length; i++) {
      checkUnit(problem.units().get(i), outputs[i]);
    }
    for (int c = 0; c < settings.length; c++) {
      Control control = problem.controls().get(c);
      checkRange(
          Violation.Kind.CONTROL,
          Wording.subject(control),
          settings[c],
          control.min(),
          control.max());
    }
    if (network != null && flow != null && flow.converged()) {
      checkNetwork(network, flow);
    }
    if (!Double.isNaN(loss)) {
      problem.emissionCap().ifPresent(cap -> checkEmission(outputs, cap, roundingMw));
    }
    return new Dispatch(problem, given, outputs, settings, loss, violations, flow);
  }

  private static List<Flow.GeneratorPower> unitPowers(NetworkModel network, Flow flow) {
    return Arrays.stream(network.generators()).mapToObj(flow.generators()::get).toList();
  }

  private void checkBalance(String subject, double error, double roundingMw) {
    double doubt = problem.network().isPresent() ? NetworkModel.DOUBT_MW : 0;
    excesses.add(error - doubt).add(-error - doubt);
    if (Math.abs(error) > tolerance + roundingMw) {
      violations.add(
          new Violation(
              Violation.Kind.BALANCE,
              subject,
              Math.abs(error),
              Text.format(
                  "generation is %s MW %s demand plus loss",
                  Math.abs(error), error < 0 ? "short of" : "more than")));
    }
  }

  /** The cap is allowed what the tolerance in MW would usually emit. */
  private void checkEmission(double[] outputs, double cap, double roundingMw) {
    double over = Emissions.total(problem.units(), outputs) - cap;
    double overMw = over / Emissions.perMw(problem.units());
    excesses.add(overMw - tolerance / 2);
    if (!(overMw <= tolerance + roundingMw)) {
      violations.add(
          new Violation(
              Violation.Kind.EMISSION,
              "the system",
              over,
              Text.format("emission is %s above its cap of %s per hour", over, cap)));
    }
  }

  private void checkUnit(Unit unit, double mw) {
    String subject = "unit " + unit.name();
    checkRange(Violation.Kind.LIMIT, subject, mw, unit.minMw(), unit.maxMw());
    unit.ramp()
        .map(Ramp::reach)
        .ifPresent(
            reach -> checkRange(Violation.Kind.RAMP, subject, mw, reach.lowMw(), reach.highMw()));
    for (Range zone : unit.zones()) {
      double depth = Math.min(mw - zone.lowMw(), zone.highMw() - mw);
      if (depth > tolerance) {
        violations.add(
            new Violation(
                Violation.Kind.ZONE,
                subject,
                depth,
                Text.format("%s is %s MW inside its prohibited zone of %s", subject, depth, zone)));
      }
    }
    if (!Double.isFinite(unit.cost(mw))) {
      violations.add(
          new Violation(
              Violation.Kind.LIMIT,
              subject,
              Double.NaN,
              Text.format("%s has no finite cost at %s MW", subject, mw)));
    }
  }

  private void checkNetwork(NetworkModel network, Flow flow) {
    if (problem.enforces(NetworkLimit.REACTIVE)) {
      List<Flow.GeneratorPower> powers = unitPowers(network, flow);
      for (int i = 0; i < powers.size(); i++) {
        Flow.GeneratorPower power = powers.get(i);
        checkRange(
            Violation.Kind.REACTIVE,
            "unit " + problem.units().get(i).name(),
            power.mvar(),
            power.generator().minMvar(),
            power.generator().maxMvar());
      }
    }
    if (problem.enforces(NetworkLimit.RATING)) {
      for (Flow.BranchPower power : flow.branches()) {
        checkRange(
            Violation.Kind.RATING,
            Wording.subject(power.branch()),
            power.mva(),
            0,
            power.branch().ratingMva());
      }
    }
    if (problem.enforces(NetworkLimit.ANGLE)) {
      for (int k : network.grid().closed().keySet()) {
        Branch branch = flow.network().branches().get(k);
        double across =
            Math.IEEEremainder(flow.angleDeg(branch.from()) - flow.angleDeg(branch.to()), 360);
        checkRange(
            Violation.Kind.ANGLE,
            Wording.subject(branch),
            across,
            branch.minAngleDeg(),
            branch.maxAngleDeg());
      }
    }
    if (problem.enforces(NetworkLimit.VOLTAGE)) {
      for (Bus bus :
          network.grid().buses.stream().sorted(Comparator.comparingInt(Bus::id)).toList()) {
        checkRange(
            Violation.Kind.VOLTAGE,
            "bus " + bus.id(),
            flow.voltagePu(bus.id()),
            bus.minVoltagePu(),
            bus.maxVoltagePu());
      }
    }
  }

  private void checkRange(
      Violation.Kind kind, String subject, double value, double low, double high) {
    String unit = Wording.unit(kind, subject);
    double excess = Math.max(low - value, value - high);
    double weight = unit.equals("p.u.") ? Controls.MW_PER_PU : 1;
    if (kind != Violation.Kind.LIMIT
        && kind != Violation.Kind.RAMP
        && kind != Violation.Kind.CONTROL) {
      excesses
          .add(weight * (low - value) - tolerance / 2)
          .add(weight * (value - high) - tolerance / 2);
    }
    if (weight * excess > tolerance) {
      violations.add(
          new Violation(
              kind,
              subject,
              excess,
              Text.format(
                  "%s is %s %s %s its %s of %s %s",
                  subject,
                  excess,
                  unit,
                  value < low ? "below" : "above",
                  Wording.noun(kind),
                  value < low ? low : high,
                  unit)));
    }
  }
}
