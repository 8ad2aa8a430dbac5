package org.dispatchlab.dispatch.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Violation;
import org.dispatchlab.grid.Branch;
import org.dispatchlab.grid.Control;
import org.dispatchlab.grid.Network;
import org.dispatchlab.internal.Require;

/** What limits and their subjects are called, and what they are measured in. */
public final class Wording {
  private Wording() {}

  public static String noun(Violation.Kind kind) {
    return switch (kind) {
      case RAMP -> "ramp limit";
      case REACTIVE -> "reactive limit";
      case RATING -> "rating";
      case VOLTAGE -> "voltage limit";
      case ANGLE -> "angle limit";
      case EMISSION -> "emission cap";
      default -> "limit";
    };
  }

  /** A name for each of a network's branches. Circuits that share their buses are numbered. */
  public static List<String> branches(Network network) {
    List<String> plain = network.branches().stream().map(Wording::subject).toList();
    Map<String, Long> circuits =
        plain.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    Map<String, Integer> seen = new HashMap<>();
    return plain.stream()
        .map(
            name ->
                circuits.getOrDefault(name, 1L) == 1
                    ? name
                    : name + " (circuit " + seen.merge(name, 1, Integer::sum) + ")")
        .toList();
  }

  /** Refuses for a method that would have to leave a problem's controls where they are. */
  public static void requireNoControls(Problem problem, String method) {
    Require.that(
        problem.controls().isEmpty(),
        "%s has controls, but %s chooses outputs alone. OptimalFlow.ac(problem) and"
            + " problem.solve(Methods.recommended(), 20_000, 1) choose the settings too, and"
            + " problem.withoutControls() leaves them as the network has them",
        problem.name(),
        method);
  }

  /** The same for all circuits that share their buses. */
  public static String subject(Branch branch) {
    return "branch " + branch.from() + "-" + branch.to();
  }

  public static String subject(Control control) {
    return "control " + control.name();
  }

  public static String unit(Violation.Kind kind, String subject) {
    return switch (kind) {
      case CONTROL -> subject.startsWith("control Qc") ? "MVAr" : "p.u.";
      case REACTIVE -> "MVAr";
      case RATING -> "MVA";
      case VOLTAGE -> "p.u.";
      case ANGLE -> "degrees";
      case EMISSION -> "per hour";
      default -> "MW";
    };
  }
}
