package org.dispatchlab.io.internal.units;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dispatchlab.dispatch.Emission;
import org.dispatchlab.dispatch.internal.Curves;
import org.dispatchlab.internal.Text;

/** Settles a rate of emission, and any price that is charged on it. */
final class CarbonColumns {
  private CarbonColumns() {}

  static void settle(Columns table) {
    if (!table.has(Role.CARBON_PRICE)) {
      return;
    }
    Column price = table.get(Role.CARBON_PRICE);
    if (!table.with(Role.EMISSION_TERMS).isEmpty()) {
      throw table
          .ask(
              List.of(price),
              "%s cannot be charged on emission coefficients, whose unit of mass is their own."
                  + " Leave it out, and then use withCarbonPrice",
              price)
          .orSetAside(List.of(price));
    }
    if (!table.has(Role.EMISSION_RATE)) {
      Question question =
          table.ask(
              List.of(price),
              "%s is a price of emissions, but no column is known as their rate",
              price);
      table.where(column -> column.unused == Unused.EMISSION && column.hasFigures()).stream()
          .limit(2)
          .forEach(column -> question.orUseAs(List.of(column), List.of(Role.EMISSION_RATE)));
      throw question
          .orSetAside(List.of(price))
          .orUse("If it is a cost for each MWh", Role.VOM.in(price.measure.moneyPer("MWh")), price);
    }
    Column rate = table.get(Role.EMISSION_RATE);
    boolean perHeat = rate.measure.per().kind() == Measure.Kind.HEAT;
    boolean burnsHeat = burnsHeat(table);
    boolean clear =
        rate.measure.is(Measure.Kind.MASS)
            && price.measure.per().kind() == Measure.Kind.MASS
            && (perHeat ? burnsHeat : rate.measure.power() == 1)
            && (price.unitStated
                || !rate.measure.text().matches("(?i)lb.*")
                || !price.measure.text().matches("(?i).*tons?"));

    boolean mayBeIncluded =
        !price.stated && table.with(Role.HEAT).isEmpty() && table.has(Role.C1, Role.FORMULA);
    if (!clear || isEitherMwh(table, rate) || mayBeIncluded) {
      List<Column> both = List.of(rate, price);
      String mass =
          rate.measure.is(Measure.Kind.MASS) ? rate.measure.text().split("/| per ", 2)[0] : "t";
      String priced =
          price.measure.per().kind() == Measure.Kind.MASS
              ? price.measure.text().replaceFirst("(?i)tons?$", "t")
              : price.measure.moneyPer("t");
      Function<String, Function<Column, String>> with =
          unit ->
              column ->
                  column.equals(rate) ? Role.EMISSION_RATE.in(unit) : Role.CARBON_PRICE.in(priced);
      String own =
          rate.measure.is(Measure.Kind.MASS) && (perHeat || rate.measure.power() == 1)
              ? rate.measure.text()
              : mass + "/MWh";
      Question question =
          table
              .ask(both, "is %s times %s to be added to the cost, and in which units?", rate, price)
              .orUse("To add it, in " + own + " and " + priced, both, with.apply(own));
      if (burnsHeat && !perHeat) {
        question.orUse("To add it, for each MWh of fuel", both, with.apply(mass + "/MWh_th"));
      }
      throw question.orSetAside(List.of(price));
    }
  }

  private static boolean burnsHeat(Columns table) {
    return table.with(Role.HEAT).stream()
        .anyMatch(column -> column.role == Role.EFFICIENCY || column.measure.is(Measure.Kind.HEAT));
  }

  /** Beside an efficiency, a rate for each MWh is as often one for each MWh of fuel. */
  private static boolean isEitherMwh(Columns table, Column rate) {
    return table.has(Role.EFFICIENCY)
        && rate.measure.per().kind() != Measure.Kind.HEAT
        && !rate.unitStated
        && !rate.measure.text().matches("(?i).*el?");
  }

  /**
   * A rate with no price has no bearing on cost, so it never stops a read unasked. It is used if it
   * is the only one, and plain.
   */
  static void adopt(Columns table, List<Column> unpriced) {
    for (Column rate : unpriced) {
      if (unpriced.size() == 1
          && table.with(Role.EMISSION_TERMS).isEmpty()
          && isPlain(table, rate)) {
        rate.use(Role.EMISSION_RATE);
        tryOut(table, rate);
      }
      if (rate.stated && rate.role == null) {
        throw table
            .ask(
                List.of(rate),
                "%s is not plainly the one emission_rate, for each MWh of output or of a smooth"
                    + " heat curve",
                rate)
            .orUse(
                "If it is in tonnes for each MWh of output", Role.EMISSION_RATE.in("t/MWh"), rate)
            .orSetAside(List.of(rate));
      }
    }
    remarkOnMass(table);
  }

  /** A bad cell stops the read only if the user asked for the column. */
  private static void tryOut(Columns table, Column rate) {
    try {
      if (!allHaveCurves(table)) {
        rate.leave(Unused.EMISSION);
      }
    } catch (IllegalArgumentException unreadable) {
      if (rate.stated) {
        throw unreadable;
      }
      rate.leave(Unused.UNREADABLE);
      table.remarks.add("emission is NOT read: " + unreadable.getMessage());
    }
  }

  static void remarkOnMass(Columns table) {
    table.with(Role.EMISSION_RATE).stream()
        .filter(rate -> rate.measure.is(Measure.Kind.MASS) && rate.measure.top().size() != 1)
        .forEach(rate -> table.remarks.add("emission is converted to tonnes"));
  }

  /** Whether a rate is surely one for each MWh, or for heat that the table gives. */
  static boolean isPlain(Columns table, Column rate) {
    Measure measure = rate.measure;
    if (measure.text().isEmpty()) {
      return rate.stated
          || (table.with(Role.HEAT).isEmpty()
              && table.with(Role.MAX).stream().allMatch(max -> max.measure.size() == 1)
              && rate.heading.key().matches(".*(rate|factor|intensity)"));
    }
    return !measure.isOdd()
        && Scales.fits(Role.EMISSION_RATE, measure)
        && !isEitherMwh(table, rate)
        && (measure.per().kind() == Measure.Kind.HEAT
            ? burnsHeat(table)
            : measure.power() == 1 && measure.per().kind() == Measure.Kind.NONE);
  }

  /** Whether the rate gives every row an emission curve, or an empty cell. */
  static boolean givesCurves(Columns table) {
    try {
      return table.has(Role.EMISSION_RATE) && allHaveCurves(table);
    } catch (IllegalArgumentException unreadable) {
      return false;
    }
  }

  private static boolean allHaveCurves(Columns table) {
    return lines(table)
        .allMatch(line -> !line.isFilled(Role.EMISSION_RATE) || curve(line).isPresent());
  }

  /** A row's rate as a curve; none if it is charged on heat that is not a quadratic. */
  static Optional<Emission> curve(Line line) {
    double rate = line.number(Role.EMISSION_RATE);
    if (rate == 0 || !line.table.get(Role.EMISSION_RATE).measure.per().isFuel()) {
      return Optional.of(Emission.perMwh(rate));
    }
    return LineCost.heat(line) instanceof Curves.Quadratic q
        ? Optional.of(new Emission(rate * q.c0(), rate * q.c1(), rate * q.c2(), 0, 0))
        : Optional.empty();
  }

  /**
   * The price that all units which emit have in common. It becomes the problem's own, so that a
   * later one replaces it. With none, each unit's charge must go into its cost.
   */
  static OptionalDouble commonPrice(Columns table) {
    if (!table.has(Role.CARBON_PRICE)) {
      return OptionalDouble.of(0);
    }
    Column price = table.get(Role.CARBON_PRICE);
    double[] prices =
        givesCurves(table)
                && price.cells.stream()
                    .allMatch(cell -> Column.isBlank(cell) || price.figure(cell) >= 0)
            ? lines(table)
                .filter(line -> line.number(Role.EMISSION_RATE, 0) != 0)
                .mapToDouble(line -> line.number(Role.CARBON_PRICE, 0))
                .distinct()
                .toArray()
            : new double[0];
    boolean common = prices.length == 1 && prices[0] >= 0;
    table.remarks.add(
        common
            ? Text.format("the problem's carbon price is %s for each tonne", prices[0])
            : "emissions are charged at their price within each unit's cost, and withCarbonPrice"
                + " would add to that");
    return common ? OptionalDouble.of(prices[0]) : OptionalDouble.empty();
  }

  private static Stream<Line> lines(Columns table) {
    return table.rows.stream().map(row -> new Line(table, row, ""));
  }
}
