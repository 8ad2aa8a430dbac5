package org.dispatchlab.io.internal.units;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dispatchlab.internal.Text;

/** Checks that each column's unit suits its meaning, and asks where a conversion is in doubt. */
final class Scales {
  private static final Pattern POWER_OF_TEN =
      Pattern.compile("(?i)(?:10 ?\\^? ?|e)\\(?[-−]?([1-9])\\b");
  private static final Map<String, String> SYMBOLS =
      Map.of(
          "usd", "$", "us$", "$", "dollar", "$", "dollars", "$", "eur", "€", "euro", "€", "euros",
          "€", "gbp", "£");

  /** What may be a share of pmax instead of MW. */
  private static final List<Role> MAY_BE_SHARES =
      List.of(Role.RAMP_UP, Role.RAMP_DOWN, Role.RAMP, Role.POINT, Role.WIDTH);

  /** What is read in MW, or for each MW, unless it says otherwise. */
  private static final Map<Role, Integer> POWER_OF_OUTPUT =
      Map.ofEntries(
          Map.entry(Role.MIN, 1),
          Map.entry(Role.PREVIOUS, 1),
          Map.entry(Role.RAMP_UP, 1),
          Map.entry(Role.RAMP_DOWN, 1),
          Map.entry(Role.RAMP, 1),
          Map.entry(Role.ZONES, 1),
          Map.entry(Role.POINT, 1),
          Map.entry(Role.WIDTH, 1),
          Map.entry(Role.C1, -1),
          Map.entry(Role.C2, -2),
          Map.entry(Role.C3, -3),
          Map.entry(Role.F, -1),
          Map.entry(Role.VOM, -1),
          Map.entry(Role.COST_STEP, -1),
          Map.entry(Role.H1, -1),
          Map.entry(Role.H2, -2),
          Map.entry(Role.H3, -3));

  private Scales() {}

  /** Shares are settled early, since other checks read them. */
  static void settleShares(Columns table) {
    for (Column column :
        table.with(
            Role.MIN_SHARE,
            Role.AVAILABILITY,
            Role.DERATING,
            Role.EFFICIENCY,
            Role.POINT,
            Role.WIDTH)) {
      boolean percent = column.measure.size() == 0.01;
      boolean aboveOne = column.anyFigure(x -> Math.abs(x) > 1.001);
      if (column.unitStated
          || (column.role == Role.DERATING && column.measure.isOutput())
          || ((column.role == Role.POINT || column.role == Role.WIDTH)
              && !column.measure.is(Measure.Kind.SHARE))) {
        continue;
      }
      if (column.cells.stream().anyMatch(cell -> cell.text().endsWith("%"))
          || (aboveOne && column.measure.text().matches("(?i)pct|percentage"))) {
        column.measure = Measure.of("%");
      } else if (percent != aboveOne && !column.isAll(0)) {
        Question question =
            table
                .ask(List.of(column), "is %s a percentage, or a share of 1?", column)
                .orUse(
                    aboveOne ? "If a percentage" : "If a share",
                    column.word() + (aboveOne ? " (%)" : " (pu)"),
                    column)
                .orUse("If a percentage", column.word() + " (%)", column);
        if (aboveOne && (column.role == Role.AVAILABILITY || column.role == Role.MIN_SHARE)) {
          question.orUse(
              "If it is in MW",
              (column.role == Role.MIN_SHARE ? Role.MIN : Role.MAX).in("MW"),
              column);
        }
        if (aboveOne && column.role == Role.DERATING) {
          question.orUse("If it is in MW", Role.DERATING.in("MW"), column);
        }
        throw question.orSetAside(List.of(column));
      }
    }
  }

  /** Returns the currency, if the table names one. */
  static Optional<String> check(Columns table) {
    for (Column column :
        table.where(column -> column.role != null && !column.role.unit.isEmpty())) {
      if (column.measure.isOdd() || !fits(Objects.requireNonNull(column.role), column.measure)) {
        throw misfit(table, column);
      }
    }
    checkOutputScale(table);
    List<String> currencies = currencies(table);
    if (currencies.stream().map(Scales::symbol).distinct().count() > 1) {
      String first = currencies.get(0);
      List<Column> others =
          table.where(
              column ->
                  isMoney(column) && !symbol(column.measure.currency()).equals(symbol(first)));
      throw table
          .ask(others, "the cost columns are in different currencies: %s", Text.list(currencies))
          .orUse(
              "With the rate of exchange in place of the 1",
              others,
              column ->
                  column.word()
                      + " (1 "
                      + column.measure.text().replace(column.measure.currency(), first)
                      + ")")
          .or(
              "With the fuel's price converted to " + first,
              hints ->
                  hints.with(
                      copy ->
                          copy.prices.replaceAll(
                              (fuel, price) ->
                                  new Hints.Price(
                                      price.amount(),
                                      price.unit().replace(price.measure().currency(), first)))));
    }
    currencies.stream().limit(1).forEach(currency -> Prices.remarkOn(table, currency));
    return currencies.stream().findFirst();
  }

  static List<String> currencies(Columns table) {
    return Stream.concat(
            table.where(Scales::isMoney).stream().map(column -> column.measure.currency()),
            table.hints.prices.values().stream().map(price -> price.measure().currency()))
        .filter(currency -> !currency.isEmpty())
        .distinct()
        .toList();
  }

  /** The ripple's height is left out, since tables label it loosely. */
  private static boolean isMoney(Column column) {
    return column.role != null
        && column.role != Role.E
        && column.role.unit.startsWith("$")
        && !column.measure.currency().isEmpty();
  }

  private static String symbol(String currency) {
    String plain = currency.toLowerCase(Locale.ROOT);
    return SYMBOLS.getOrDefault(plain, plain);
  }

  static boolean fits(Role role, Measure given) {
    Measure usual = Measure.of(role.unit);
    boolean top =
        given.is(Measure.Kind.NONE)
            || given.is(usual.top().kind())
            || (usual.is(Measure.Kind.HEAT) && given.top().isFuel())
            || (given.is(Measure.Kind.SHARE) && MAY_BE_SHARES.contains(role))
            || (role == Role.DERATING && given.isOutput())
            || (role == Role.F && !given.is(Measure.Kind.SHARE));
    boolean mayBePerFuel = usual.per().isFuel() || role == Role.EMISSION_RATE;
    boolean below =
        mayBePerFuel
            ? given.per().kind() != Measure.Kind.OTHER && given.power() != 0
            : !given.per().isFuel()
                && !(usual.power() == 1 && given.per().kind() == Measure.Kind.OTHER);
    boolean curve = role == Role.FORMULA || role == Role.HEAT_RATE;
    return top
        && below
        && (curve
            ? given.power() <= 1
            : usual.power() < 0 || given.power() < 0 || given.power() == usual.power());
  }

  private static Question misfit(Columns table, Column column) {
    Role role = Objects.requireNonNull(column.role);
    Measure given = column.measure;
    String usual =
        role.unit.replace(
            "$",
            given.isOdd() || given.currency().isEmpty()
                ? currencies(table).stream()
                    .filter(name -> !name.matches(".*\\d.*"))
                    .findFirst()
                    .orElse("$")
                : given.currency());
    boolean otherTerm =
        !given.isOdd()
            && given.power() >= 0
            && given.is(Measure.Kind.MONEY)
            && Measure.of(role.unit).is(Measure.Kind.MONEY);
    Question question =
        otherTerm
            ? table.ask(
                List.of(column),
                "column %s is taken as %s, but its unit says c%s",
                column,
                role.word,
                given.power())
            : table.ask(
                List.of(column),
                "column %s is in %s, which cannot be converted to %s as it stands",
                column,
                given.text(),
                usual);
    Matcher scale = POWER_OF_TEN.matcher(given.text());
    if (otherTerm && !table.has(Role.COST_TERMS.get(given.power()))) {
      question.orUseAs(List.of(column), List.of(Role.COST_TERMS.get(given.power())));
    } else if (given.isOdd() && scale.find()) {
      for (String factor : List.of("1e-" + scale.group(1), "1e" + scale.group(1))) {
        question.orUse(
            "To multiply its figures by " + factor, role.in(factor + " " + usual), column);
      }
    } else if (given.text().matches("(?i)mw ?(/|per) ?min.*")) {
      question.orUse("For a period of 60 minutes", role.in("60 MW"), column);
    } else if (given.is(Measure.Kind.SHARE) && role == Role.MIN) {
      question.orUse("If it is a share of pmax", Role.MIN_SHARE.word, column);
    }
    return question
        .orUse(
            "With the factor that turns its figures into " + usual + " in place of the 1",
            role.in("1 " + usual),
            column)
        .orSetAside(role == Role.MAX ? List.of() : List.of(column));
  }

  /** With limits in kW, a coefficient that has no unit could be for each kW or for each MW. */
  private static void checkOutputScale(Columns table) {
    Measure max = table.get(Role.MAX).measure;
    if (max.size() == 1) {
      return;
    }
    List<Column> unsaid =
        table.where(
            column ->
                column.role != null
                    && POWER_OF_OUTPUT.containsKey(column.role)
                    && !column.unitStated
                    && column.measure.power() < 1
                    && !column.measure.is(Measure.Kind.POWER)
                    && !column.measure.is(Measure.Kind.SHARE));
    if (!unsaid.isEmpty()) {
      BiFunction<Column, Double, String> scaled =
          (column, size) ->
              column.word()
                  + " ("
                  + Text.number(StrictMath.pow(size, POWER_OF_OUTPUT.getOrDefault(column.role, 0)))
                  + ")";
      throw table
          .ask(
              unsaid,
              "column %s is in %s, but %s may be in that or in MW",
              table.get(Role.MAX),
              max.factor() == 1 ? max.text() : Text.number(max.size()) + " MW",
              Text.list(unsaid))
          .orUse("If in the same unit", unsaid, column -> scaled.apply(column, max.size()))
          .orUse("If in MW", unsaid, column -> scaled.apply(column, 1.0));
    }
    List<Column> formulas =
        table.with(Role.FORMULA, Role.HEAT_RATE).stream()
            .filter(column -> column.hasFormulas() && !column.unitStated)
            .toList();
    if (!formulas.isEmpty()) {
      throw table
          .ask(
              formulas,
              "column %s is not in MW, but the P of a formula must be",
              table.get(Role.MAX))
          .orUse(
              "To take kW for MW throughout, in the demand too",
              table.with(Role.MIN, Role.MAX),
              column -> column.word() + " (MW)")
          .orUse(
              "If P is in MW",
              formulas,
              column ->
                  column.word()
                      + " ("
                      + (column.measure.text().isEmpty() ? "per h" : column.measure.text())
                      + ")");
    }
    table.remarks.add("limits were converted to MW");
  }
}
