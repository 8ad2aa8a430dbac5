package org.dispatchlab.exact.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Violation;
import org.dispatchlab.exact.OptimalFlow;

/**
 * Optimal power flow from several starts. Between held voltages a branch absorbs reactive power
 * whichever way its real power flows, so a limit may be met by enough flow in either direction.
 * That parts the feasible outputs into pockets, each with its own local optimum.
 */
public final class FlowStarts {
  /** So many failures show that there is little hope. */
  public static final int FEW = 3;

  private static final int USUAL = 20;

  /** Fewer starts on a large network, so that they take seconds. */
  private static final int BUS_STARTS = 6_000;

  private FlowStarts() {}

  /** An answer and any other local optima that are found, the cheapest first. */
  public static List<FlowAnswer> optima(FlowCase asked, FlowAnswer first, Runnable onStep) {
    boolean pockets =
        IntStream.range(0, asked.grid().size()).anyMatch(asked::holdsVoltage)
            && first.binding().stream()
                .map(OptimalFlow.Binding::kind)
                .anyMatch(
                    kind -> kind == Violation.Kind.REACTIVE || kind == Violation.Kind.VOLTAGE);
    return pockets ? survey(asked, List.of(first), onStep, answer -> {}) : List.of(first);
  }

  /**
   * Gives outputs that meet a problem's network limits at its set-points, and are locally cheapest
   * if its costs are smooth.
   */
  public static void withinLimits(Problem problem, Runnable onStep, Consumer<double[]> take) {
    FlowCase smooth = FlowCase.of(problem, false, true).smoothed().straightened();
    survey(smooth, List.of(), onStep, answer -> take.accept(answer.outputsMw()));
  }

  /** If the usual starts disagree, twice as many follow from the corners, which reach further. */
  private static List<FlowAnswer> survey(
      FlowCase asked, List<FlowAnswer> known, Runnable onStep, Consumer<FlowAnswer> take) {
    List<FlowAnswer> optima = new ArrayList<>(known);
    // Costs this close are one optimum. Both ends count, since a load that can be shed costs 0 at
    // pmax.
    double alike =
        1e-6
            * asked.units().stream()
                .mapToDouble(
                    unit ->
                        Math.abs(asked.cost(unit, unit.minMw()))
                            + Math.abs(asked.cost(unit, unit.maxMw())))
                .sum();
    int usual = Math.min(USUAL, 1 + BUS_STARTS / asked.grid().size());
    int lead = 0;
    for (int k = 0; k < (optima.size() > 1 ? 3 * usual : usual) && lead > -FEW; k++) {
      Optional<FlowAnswer> answer = FlowAnswer.seek(asked, k < usual ? k : -k, onStep);
      answer.ifPresent(take);
      answer
          .filter(
              found -> optima.stream().allMatch(old -> Math.abs(old.cost() - found.cost()) > alike))
          .ifPresent(optima::add);
      lead += answer.isPresent() ? 1 : -1;
    }
    optima.sort(Comparator.comparingDouble(FlowAnswer::cost));
    return optima;
  }
}
