package org.dispatchlab.day;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dispatchlab.dispatch.Violation;
import org.dispatchlab.dispatch.internal.Digits;
import org.dispatchlab.internal.Text;

/** The violations that an audit finds, each worded with its hour and subject. */
final class Findings {
  private static final double TOLERANCE_MW = 1e-5;

  final List<Violation> violations = new ArrayList<>();

  /** The most that is put down to rounding for print, and never much of a small system. */
  private final double mostRoundingMw;

  Findings(boolean printed, double peakMw) {
    mostRoundingMw = printed ? 1e-3 * peakMw : 0;
  }

  /** Whether an error in a sum is more than the digits of its terms can explain. */
  boolean beyondRounding(double error, Supplier<double[]> terms) {
    return error > TOLERANCE_MW && error > TOLERANCE_MW + roundingMw(terms);
  }

  /** What the digits of a sum's terms can explain; 0 unless they were printed. */
  double roundingMw(Supplier<double[]> terms) {
    return mostRoundingMw == 0
        ? 0
        : Math.min(mostRoundingMw, Digits.allowanceMw(Digits.rounding(terms.get())));
  }

  void limit(
      Violation.Kind kind, int t, String subject, double excess, String phrase, Object... more) {
    if (excess > TOLERANCE_MW) {
      report(kind, t, subject, excess, phrase, more);
    }
  }

  /** The phrase names the amount first. */
  void report(
      Violation.Kind kind, int t, String subject, double amount, String phrase, Object... more) {
    String text =
        Text.format(phrase, Stream.concat(Stream.of(amount), Arrays.stream(more)).toArray());
    violations.add(
        new Violation(
            kind,
            subject + " in hour " + (t + 1),
            amount,
            "hour " + (t + 1) + ": " + subject + " " + text));
  }
}
