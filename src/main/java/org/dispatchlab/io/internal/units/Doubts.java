package org.dispatchlab.io.internal.units;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Numerals;
import org.dispatchlab.io.internal.Sheet;

/** Stops the read at a column that looks as if it bears on cost or limits, and is not used. */
final class Doubts {
  private static final int MOST_OFFERED = 4;

  /** Words that arouse doubt, and the meanings that a call may give such a column. */
  private record Sign(Pattern words, List<Role> uses) {}

  /** No meaning scales a unit's cost by such a factor, so it can only be set aside. */
  private static final Sign LOSS_FACTOR =
      sign("\\b([mtd]lf|tlm|tlaf)s?\\b|(loss|penalty|delivery) ?(factor|multipl)");

  private static final List<Sign> SIGNS =
      List.of(
          LOSS_FACTOR,
          sign("credit|subsid|rebate|premium"),
          sign("derated", Role.DERATING, Role.AVAILABILITY, Role.MAX),
          sign(
              "derat|retired|outage|unavail|curtail|aux|parasitic|own use|self consum",
              Role.DERATING,
              Role.AVAILABILITY),
          sign(
              "avail|\\bcf\\b|capacity ?factor|load"
                  + " factor|utili[sz]ation|max.*(share|factor|fraction)",
              Role.AVAILABILITY),
          sign(
              "(fuel|gas|coal|oil|brennstoff|combustible).*(price|cost|preis|kost|precio)",
              Role.FUEL_PRICE,
              Role.VOM),
          sign(
              "(co2|carbon|emis|nox|so2).*(price|cost|tax|penalty|preis)",
              Role.CARBON_PRICE,
              Role.VOM),
          sign("\\beff|effic|\\beta\\b|η|wirkung|rendement|rendimiento", Role.EFFICIENCY),
          sign(
              "heat|\\bi?hr ?(\\d|avg|inc)|fuel|burn|consum|calorific|\\b[lh]hv\\b",
              Role.HEAT_RATE),
          sign(
              "cost|price|tarif|\\b(bid|offer|tax|fee|toll|v?o"
                  + " ?m|mc|opex|lcoe)\\b|charge|maint|kost|preis|precio|prix|cout|custo",
              Role.VOM),
          sign(
              "status|service|online|active|state\\b|^(in )?operat(ing|ion|ional)$|^running$",
              Role.STATUS,
              Role.COUNT),
          sign("\\b(units|sets|machines)\\b|\\bcount\\b|^n$|multipl|anzahl", Role.COUNT),
          sign("\\b(p|pg)?min|min\\b|lower|floor|must", Role.MIN, Role.MIN_SHARE),
          sign(
              "\\b(p|pg)?max|max\\b|upper|\\bcap|limit|rating|rated|nameplate|\\b(size|power|output|mw|p"
                  + " ?set)\\b|leistung|poten[cz]|puissance",
              Role.MAX),
          sign("prohibit|forbid|\\bpoz", Role.ZONES),
          sign("quad|cubic|squar", Role.C2, Role.C3),
          sign(
              "coef|linear|slope|intercept|valve|segment|\\bseg|block|\\bstep|point|\\bloss|penalty|^sign$",
              Role.VOM,
              Role.C0));

  private Doubts() {}

  private static Sign sign(String words, Role... uses) {
    return new Sign(Pattern.compile(words), List.of(uses));
  }

  static boolean hasTellingWord(Heading heading) {
    return SIGNS.stream().anyMatch(sign -> sign.words.matcher(heading.words()).find());
  }

  private static boolean isSuspect(Column column) {
    Measure measure = column.measure;
    return hasTellingWord(column.heading)
        || measure.is(Measure.Kind.MONEY)
        || measure.is(Measure.Kind.HEAT)
        || measure.is(Measure.Kind.POWER)
        || (column.heading.key().isEmpty() && !measure.text().isEmpty())
        || measure.power() > 0
        || column.hasFormulas();
  }

  /** The meanings that its words suggest, as far as a unit of output or of price allows. */
  private static List<Role> uses(Column column) {
    Measure measure = column.measure;
    List<Role> uses = usesByWords(column);
    boolean price = measure.is(Measure.Kind.MONEY) && measure.power() == 1;
    if (uses.isEmpty() || !(price || measure.isOutput())) {
      return uses;
    }
    List<Role> fitting = uses.stream().filter(role -> Scales.fits(role, measure)).toList();
    return !fitting.isEmpty() ? fitting : price ? List.of(Role.VOM) : List.of(Role.MAX, Role.MIN);
  }

  private static List<Role> usesByWords(Column column) {
    return SIGNS.stream()
        .filter(sign -> sign.words.matcher(column.heading.words()).find())
        .map(Sign::uses)
        .findFirst()
        .orElse(
            column.hasFormulas()
                ? List.of(Role.FORMULA)
                : column.measure.is(Measure.Kind.POWER)
                    ? List.of(Role.MAX, Role.MIN)
                    : column.measure.is(Measure.Kind.HEAT)
                        ? List.of(Role.HEAT_RATE)
                        : column.measure.is(Measure.Kind.MONEY)
                            ? List.of(Role.VOM, Role.C0)
                            : List.of(Role.C0, Role.C2, Role.VOM));
  }

  static boolean suggests(Column column, Role role) {
    return isSuspect(column) && uses(column).contains(role);
  }

  /** The columns of figures that have no meaning yet, with the likeliest for a role first. */
  static List<Column> candidates(Columns table, Role role) {
    return table
        .where(column -> column.isOpen() && column.hasFigures() && !column.isAll(0))
        .stream()
        .sorted(Comparator.comparing(column -> !suggests(column, role)))
        .toList();
  }

  static void raise(Columns table) {
    // Where a term is absent, a lone letter may well be that term.
    boolean lacksTerm =
        !table.has(Role.FORMULA)
            && table.with(Role.C0, Role.C1, Role.C2, Role.H0, Role.H1, Role.H2).size() < 3;
    List<Column> doubted = new ArrayList<>();
    for (Column column : table.where(Column::isOpen)) {
      boolean letter =
          !column.heading.letter().isEmpty() || column.heading.key().matches("\\p{L}\\d?");
      if (!isSuspect(column) && !(lacksTerm && letter)) {
        column.leave(Unused.UNKNOWN);
      } else if (column.isAll(isFactor(column) ? 1 : 0)
          || (uses(column).contains(Role.EFFICIENCY) && column.isAll(0))) {
        column.leave(Unused.NEUTRAL);
      } else if (column.cells.stream().noneMatch(Doubts::isQuantity)) {
        column.leave(Unused.LABEL);
      } else {
        doubted.add(column);
      }
    }
    raise(table, doubted);
  }

  static void raise(Columns table, List<Column> doubted) {
    if (!doubted.isEmpty()) {
      Question question =
          table.ask(
              doubted,
              doubted.size() == 1
                  ? "%s looks as if it bears on cost or limits, and is not used"
                  : "%s look as if they bear on cost or limits, and are not used",
              Text.list(doubted));
      question.orSetAside(doubted);
      doubted.stream().limit(MOST_OFFERED).forEach(column -> offerUses(question, column));
      throw question;
    }
  }

  /** Commitment has too many abbreviations to list, so beside it no figures go unexplained. */
  static void raiseForDay(Columns table) {
    boolean switching = !table.with(Role.SWITCHING).isEmpty();
    List<Column> unknown =
        table.where(
            column ->
                column.unused == Unused.UNKNOWN
                    && column.cells.stream()
                        .anyMatch(
                            cell ->
                                Numerals.isNumber(Column.bare(cell)) || LimitColumns.isFlag(cell))
                    && (guess(column).isPresent() || (switching && !column.isAll(0))));
    if (unknown.isEmpty()) {
      return;
    }
    List<Column> guessed = unknown.stream().filter(column -> guess(column).isPresent()).toList();
    Question question =
        table
            .ask(
                unknown,
                "%s may bear on starts and stops, and would not be used",
                Text.list(unknown))
            .orUseAs(guessed, guessed.stream().map(column -> guess(column).orElseThrow()).toList())
            .orSetAside(unknown);
    for (Column column : unknown.size() > 2 ? List.<Column>of() : unknown) {
      Stream.of(Role.INITIAL_HOURS, Role.START_COST, Role.MIN_UP, Role.MIN_DOWN)
          .filter(role -> !table.has(role) && guess(column).isEmpty())
          .forEach(
              role -> question.orUse("To use " + column + " as " + role.word, role.word, column));
    }
    throw question;
  }

  private static Optional<Role> guess(Column column) {
    String key = column.heading.key();
    return key.matches("is|ini|s0|x0")
        ? Optional.of(
            column.anyFigure(x -> x != 0 && x != 1) ? Role.INITIAL_HOURS : Role.INITIAL_STATUS)
        : Optional.of(Role.START_COST).filter(role -> key.matches("st?c"));
  }

  private static boolean isFactor(Column column) {
    return column.heading.key().equals("sign")
        || LOSS_FACTOR.words.matcher(column.heading.words()).find()
        || column.heading.key().matches(".*(factor|multiplier)")
        || Stream.of(Role.AVAILABILITY, Role.EFFICIENCY, Role.STATUS, Role.COUNT)
            .anyMatch(role -> uses(column).indexOf(role) == 0);
  }

  private static boolean isQuantity(Sheet.Cell cell) {
    return cell.text().matches("(?s)[\\p{Sc}(\\[ +−.-]*+\\d.*|points .*")
        || LimitColumns.isFlag(cell)
        || cell.text().startsWith(Sheet.NO_VALUE);
  }

  private static void offerUses(Question question, Column column) {
    if (uses(column).isEmpty() && !isFactor(column)) {
      question.orUse(
          "To take " + column + " off the cost of each MWh",
          Role.VOM.in("-1 " + column.measure.moneyPer("MWh")),
          column);
    }
    for (Role role : uses(column)) {
      question.orUse("To use " + column + " as " + role.word, role.word, column);
    }
  }
}
