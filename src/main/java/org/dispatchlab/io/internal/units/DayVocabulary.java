package org.dispatchlab.io.internal.units;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import org.dispatchlab.internal.Text;

/** The names of the columns that only a day has a use for. They are tried before the others. */
final class DayVocabulary {
  static final String PYPSA = "pnom";

  private static final String HOURS = "(h|hr|hrs|hours?)?";
  private static final String TIME = "(time|duration)?" + HOURS;
  private static final String START = "(start(up|ing)?s?|su)";
  private static final String COST = "(costs?|price|c)";
  private static final String HEAT = "(heat|fuel)(use|input|consumption)?";
  static final String INITIAL = "(in|ini|init|initial|previous|prev)";

  private static final Predicate<Column> TIMED = column -> hoursIn(column.measure).isPresent();
  private static final Predicate<Column> FLAGS = column -> !column.anyFigure(x -> x != 0 && x != 1);

  private static final List<Vocabulary.Term> TERMS =
      List.of(
          term(Role.RAMP_UP, "ramplimitup").beside(PYPSA).in("pu"),
          term(Role.RAMP_DOWN, "ramplimitdown").beside(PYPSA).in("pu"),
          term(Role.RAMP_UP, "(max|hourly)rampup(rate|limit)?|ramp(ing)?up(max)?|rup"),
          term(Role.RAMP_DOWN, "(max|hourly)ramp(down|dn)(rate|limit)?|ramp(ing)?down(max)?|rdn"),
          term(Role.RAMP_UP, "ramp(rate|limit)?").when(inBrackets("up")),
          term(Role.RAMP_DOWN, "ramp(rate|limit)?").when(inBrackets("down")),
          term(Unused.COMMITMENT, START + ".*").when(inBrackets("warm")),
          term(Role.COLD_START, START + COST + "?").when(inBrackets("cold")),
          term(Role.MIN_UP, "").when(column -> column.heading.text().equalsIgnoreCase("ton")),
          term(Role.DAY_RAMP_UP, "dayrampup"),
          term(Role.DAY_RAMP_DOWN, "dayrampdown"),
          // GenX holds a must-run resource at its full output.
          term(Unused.COMMITMENT, "mustrun").beside(Vocabulary.GENX),
          // Its DR is demand response, and its model 2 has no commitment.
          term(Unused.COMMITMENT, "dr").beside(Vocabulary.GENX),
          term(Unused.COMMITMENT, "model").beside(Vocabulary.GENX).when(column -> !column.isAll(1)),
          term(Role.MUST_RUN, "(is)?mustrun").when(FLAGS),
          term(Role.COMMITTABLE, "commit|committable|commitable").when(FLAGS),
          term(Role.MIN_UP, least("(up|on|run)") + "|mut|ut"),
          term(Role.MIN_DOWN, least("(down|dn|off)") + "|mdt|dt"),
          term(Role.COLD_AFTER, "starttimecold" + HOURS + "|coldafter" + HOURS),
          term(
              Role.COLD_HOURS,
              "cold" + START + "?(time|h|hr|hrs|hours?){1,2}|tcold|cs(h|hr|hrs|hours?|t)|tcs"),
          term(Role.COLD_HOURS, "cold" + START).when(TIMED),
          term(Role.START_FUEL, either("(hot)?", HEAT)),
          term(Role.COLD_START_FUEL, either("cold", HEAT)),
          term(
                  Role.START_COST,
                  "(nonfuel|fixed)?("
                      + either("(hot)?", COST + "?")
                      + ")|hotcost|hsc|hc|cstart(up)?")
              .when(TIMED.negate()),
          term(Role.COLD_START, either("cold", COST + "?") + "|coldcost|csc"),
          term(Role.HOURS_ON, "uptimebefore|time(up|on)t0|" + before("(up|on)")),
          term(Role.HOURS_OFF, "downtimebefore|time(down|off)t0|" + before("(down|off)")),
          term(Role.INITIAL_STATUS, INITIAL + "(status|state|on|commitment)|u0|unitont0")
              .when(FLAGS.and(TIMED.negate())),
          term(Role.INITIAL_HOURS, INITIAL + "(status|state|time|hours)" + HOURS + "|t0|tini"),
          term(Role.PREVIOUS, "poweroutputt0|" + INITIAL + "(p|mw|gen|generation)|pini"),
          term(
              Role.ENERGY_BUDGET,
              "esummax|(daily|max|available|hydro)*energy(budget|limit|max|available)?|budget"));

  private DayVocabulary() {}

  private static Vocabulary.Term term(Vocabulary.Sense sense, String keys) {
    return Vocabulary.term(sense, keys);
  }

  /** A word that the heading has in place of a unit, as in "Start cost (cold)". */
  private static Predicate<Column> inBrackets(String word) {
    return column -> column.heading.unit().matches("(?i)" + word + "\\b.*");
  }

  private static String least(String state) {
    return Text.format(
        "t?min(imum)?%1$s%2$s|%1$stime(min|minimum)?%3$s|(t|time)%1$s(min|minimum)?",
        state, TIME, HOURS);
  }

  private static String before(String state) {
    return Text.format(
        "%2$s(hours|time)?%1$s%3$s|hours%1$s(before)?|%1$stime0", state, INITIAL, TIME);
  }

  /** A start's cost or fuel, with its warmth first, in the middle or last. */
  private static String either(String warmth, String what) {
    return Text.format("%1$s%3$s%2$s|%3$s%1$s%2$s|%3$s%2$s%1$s|%2$s%1$s%3$s", warmth, what, START);
  }

  /** The hours in a unit of time; empty for any other unit, or none. */
  static OptionalDouble hoursIn(Measure measure) {
    String unit = measure.text().toLowerCase(Locale.ROOT);
    return unit.matches("ton|h|hrs?\\.?|hours?")
        ? OptionalDouble.of(1)
        : unit.matches("min(ute)?s?\\.?")
            ? OptionalDouble.of(1 / 60.0)
            : unit.matches("d|days?") ? OptionalDouble.of(24) : OptionalDouble.empty();
  }

  static Optional<Vocabulary.Term> lookUp(Column column, Set<String> keys) {
    return Vocabulary.lookUp(TERMS, column, keys).or(() -> Vocabulary.lookUp(column, keys));
  }
}
