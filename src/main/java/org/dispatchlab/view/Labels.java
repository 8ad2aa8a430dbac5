package org.dispatchlab.view;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.dispatchlab.day.Day;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Violation;
import org.dispatchlab.internal.Text;
import org.dispatchlab.study.Results;
import org.dispatchlab.study.Study;
import org.dispatchlab.study.internal.Advantage;

/** The words that tables and charts share. */
final class Labels {

  private static final Map<String, String> SYSTEMS =
      Map.ofEntries(
          Map.entry("ieee30", "IEEE 30-bus system"),
          Map.entry("ieee30AlsacStott", "IEEE 30-bus system with Alsac and Stott's limits"),
          Map.entry("ieee30Controls", "IEEE 30-bus system with 24 controls"),
          Map.entry("textbook3", "3-unit textbook system"),
          Map.entry("textbook3WithLosses", "3-unit textbook system with losses"),
          Map.entry("valve3", "3-unit valve-point system"),
          Map.entry("valve13", "13-unit valve-point system"),
          Map.entry("valve40", "40-unit valve-point system"),
          Map.entry("gaing6", "Gaing's 6-unit system"),
          Map.entry("gaing15", "Gaing's 15-unit system"),
          Map.entry("multifuel10", "10-unit multi-fuel system"),
          Map.entry("korea140", "Korean 140-unit system"),
          Map.entry("day3", "3-unit day"),
          Map.entry("commit10", "10-unit commitment system"),
          Map.entry("dynamic5", "5-unit dynamic system"),
          Map.entry("dynamic10", "10-unit dynamic system"),
          Map.entry("emission6", "6-unit emission system"),
          Map.entry("emission6WithLosses", "6-unit emission system with losses"),
          Map.entry("emission10", "10-unit emission system"),
          Map.entry("emission40", "40-unit emission system"));

  private Labels() {}

  /** A built-in system's name in words, that of its copies too. Any other name stays as it is. */
  static String readable(String name) {
    String system = name.replaceFirst("( x \\d+)+$", "");
    return SYSTEMS.containsKey(system)
        ? SYSTEMS.get(system) + name.substring(system.length()).replace('x', '×')
        : name;
  }

  /** What is shown, and of which system. After a colon any name reads well, as not after "of". */
  static String title(String subject, String system) {
    return subject + ": " + readable(system);
  }

  static String title(String subject, Results results) {
    return title(subject, results.study().objective().name());
  }

  /** Takes a name for a column. Tablesaw ignores case, so it may need a mark to stay apart. */
  static String apart(String name, Set<String> taken) {
    return taken.add(name.toLowerCase(Locale.ROOT)) ? name : apart(name + "'", taken);
  }

  /** A number as an axis prints it. */
  static String number(double value) {
    return new DecimalFormat("#,##0.######", DecimalFormatSymbols.getInstance(Locale.US))
        .format(value);
  }

  static String cost(Problem problem, double cost) {
    return Text.money(cost) + " " + problem.currency() + "/h";
  }

  static String cost(Results results, double cost) {
    return Text.money(cost) + money(results).map(unit -> " " + unit).orElse("");
  }

  /** What follows a cost. */
  static String withCharge(double carbonPrice) {
    return carbonPrice == 0 ? "" : ", with the carbon charge";
  }

  static String perHour(Problem problem) {
    return " (" + problem.currency() + "/h)";
  }

  static String perHour(Results results) {
    return money(results).map(unit -> " (" + unit + ")").orElse("");
  }

  /** What a study's costs are in: money an hour, or for a day money alone. */
  static Optional<String> money(Results results) {
    Study study = results.study();
    return study
        .problem()
        .map(problem -> problem.currency() + "/h")
        .or(() -> study.day().map(Day::currency));
  }

  static String inCurrency(Problem problem) {
    return ", costs in " + problem.currency() + "/h";
  }

  static String title(Results results) {
    Study study = results.study();
    return Text.format(
            "%s: %s of %s",
            readable(study.objective().name()),
            Text.count(study.trials(), "trial"),
            Text.count(study.evaluations(), "evaluation"))
        + money(results).map(unit -> ", costs in " + unit).orElse("");
  }

  /** A method's name, with the count of its trials that a chart cannot show. */
  static String method(Results results, String method) {
    return method(
        method, results.trials(method).stream().filter(trial -> !trial.feasible()).count());
  }

  static String method(String method, long infeasible) {
    return infeasible == 0 ? method : method + " (" + infeasible + " infeasible)";
  }

  static String infeasible(String subject, List<Violation> violations) {
    return Text.format(
        "This %s is infeasible, with %s.", subject, Text.count(violations.size(), "violation"));
  }

  static String legend(Results results, String method) {
    return method(results, method) + Advantage.in(results).mark(method);
  }
}
