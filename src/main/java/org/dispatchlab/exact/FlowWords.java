package org.dispatchlab.exact;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.dispatchlab.dispatch.Violation;
import org.dispatchlab.dispatch.internal.Limits;
import org.dispatchlab.exact.internal.FlowCase;
import org.dispatchlab.exact.internal.Offers;
import org.dispatchlab.internal.Text;

/** An optimal power flow in words. */
final class FlowWords {
  private FlowWords() {}

  private static String subject(FlowCase asked) {
    return (asked.dc() ? "DC" : "AC") + " optimal power flow of " + asked.name();
  }

  static String unsolved(FlowCase asked) {
    return subject(asked) + ": NO solution was found, so there are no prices.";
  }

  static String headline(FlowCase asked, OptimalFlow best, int steps) {
    DoubleSummaryStatistics range =
        best.prices().stream().mapToDouble(OptimalFlow.Price::total).summaryStatistics();
    String low = Text.money(range.getMin());
    String high = Text.money(range.getMax());
    double noise =
        1e-10
            * asked.units().stream()
                .mapToDouble(unit -> Math.abs(unit.cost(unit.maxMw())))
                .min()
                .orElse(0);
    return Text.format(
        "%s: %s at %s %s/h after %s. %s %s/MWh.",
        subject(asked),
        asked.dc()
                && asked.units().stream()
                    .allMatch(unit -> Offers.isConvex(unit) && asked.emission().isConvex(unit))
            ? "optimal"
            : "locally optimal",
        Text.money(Math.abs(best.cost()) < noise ? 0 : best.cost()),
        asked.currency(),
        Text.count(steps, "step"),
        low.equals(high) ? "The price is " + low : "Prices run from " + low + " to " + high,
        asked.currency());
  }

  static List<String> notes(OptimalFlow best, List<Double> otherCosts) {
    List<String> notes = new ArrayList<>();
    if (!otherCosts.isEmpty()) {
      notes.add(
          Text.format(
              "held voltages leave several local optima, so a search may find a cheaper one. Other"
                  + " starts ended at %s",
              Text.list(otherCosts.stream().map(Text::money).toList())));
    }
    List<String> lines =
        best.binding().stream()
            .filter(
                limit ->
                    limit.kind() == Violation.Kind.RATING || limit.kind() == Violation.Kind.ANGLE)
            .map(OptimalFlow.Binding::subject)
            .distinct()
            .toList();
    if (!lines.isEmpty()) {
      notes.add("at a limit: " + Text.list(lines));
    }
    notes.addAll(best.dispatch().notes());
    best.binding().stream()
        .filter(limit -> limit.kind() == Violation.Kind.EMISSION)
        .forEach(
            cap ->
                notes.add(
                    Text.format(
                        "the emission cap of %s binds, as a carbon price of %s would",
                        cap.limit(), cap.shadowPrice() + best.dispatch().problem().carbonPrice())));
    double[] mw = best.dispatch().outputsMw();
    Limits limits = new Limits(best.dispatch().problem().units());
    if (IntStream.range(0, mw.length)
        .allMatch(i -> Math.min(mw[i] - limits.low(i), limits.high(i) - mw[i]) < 1e-4)) {
      notes.add(
          "every unit is at a limit, so none sets the price, and other prices would do as well");
    }
    return notes;
  }

  static List<String> shortfalls(FlowCase asked, List<Violation> shortfalls) {
    List<String> notes = new ArrayList<>();
    List<Violation> buses =
        shortfalls.stream().filter(v -> v.kind() == Violation.Kind.BALANCE).toList();
    List<Violation> limits =
        shortfalls.stream().filter(v -> v.kind() != Violation.Kind.BALANCE).toList();
    if (!buses.isEmpty()) {
      notes.add("within the limits, " + Text.list(buses));
    }
    if (!limits.isEmpty()) {
      notes.add("with all load served, " + Text.list(limits));
    }
    if (shortfalls.isEmpty()) {
      notes.add("the method did not converge, and could not tell which balance or limit must fail");
    }
    if (!asked.controls().isEmpty()) {
      notes.add("more controls, or wider ranges, may allow a solution");
    } else if (asked.held()) {
      notes.add("the voltages were held. Without FIXED_VOLTAGES there may be a solution");
    }
    return notes;
  }
}
