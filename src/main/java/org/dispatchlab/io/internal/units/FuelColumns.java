package org.dispatchlab.io.internal.units;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.dispatchlab.internal.Text;

/** Settles the columns of heat and of its price, each of which needs the other. */
final class FuelColumns {
  private final Columns table;

  private FuelColumns(Columns table) {
    this.table = table;
  }

  static void settle(Columns table, FuelPrices prices) {
    FuelColumns fuel = new FuelColumns(table);
    fuel.findHeat();
    if (table.with(Role.HEAT).isEmpty()) {
      fuel.refuseLonePrice();
      table.with(Role.FUEL).forEach(column -> column.leave(Unused.LABEL));
    } else {
      fuel.refuseRivals();
      prices.requireAll();
      FuelUnits.match(table, prices);
    }
  }

  private void findHeat() {
    for (Column column : table.with(Role.C0, Role.C1, Role.C2, Role.C3, Role.FORMULA)) {
      int power = Role.COST_TERMS.indexOf(Objects.requireNonNull(column.role));
      if (column.measure.top().isFuel()) {
        column.use(power < 0 ? Role.HEAT_RATE : Role.HEAT_TERMS.get(power));
      }
    }
    for (Column column : table.with(Role.HEAT)) {
      if (!table.pricesFuel()
          && !column.stated
          && column.isAll(column.role == Role.EFFICIENCY ? 1 : 0)) {
        column.leave(Unused.NEUTRAL);
      } else if (column.measure.is(Measure.Kind.POWER)) {
        column.measure = column.measure.thermal();
      }
    }
    if (table.hints.prices.containsKey(Hints.ANY_FUEL)) {
      table.with(Role.FUEL_PRICE).forEach(column -> column.leave(Unused.REPLACED));
    }
  }

  private void refuseLonePrice() {
    for (Column price : table.with(Role.FUEL_PRICE)) {
      if (price.measure.power() == 1 && !price.stated && !price.heading.key().contains("price")) {
        price.use(Role.VOM);
      } else if (price.isAll(0)) {
        price.leave(Unused.NEUTRAL);
      }
    }
    if (!table.pricesFuel()) {
      return;
    }
    List<Column> price = table.with(Role.FUEL_PRICE);
    List<Column> curve = table.with(Role.C0, Role.C1, Role.C2, Role.C3, Role.FORMULA);
    Question question =
        table.ask(
            price,
            "%s is a price of fuel, but no column says how much fuel is burnt",
            price.isEmpty() ? "withFuelPrice" : price.get(0));
    if (table.isCurved()
        && curve.stream().noneMatch(column -> column.measure.is(Measure.Kind.MONEY))) {
      question.orUse(
          "If " + Text.list(curve) + " give heat, to be multiplied by it",
          curve,
          column ->
              column.role == Role.FORMULA ? Role.HEAT_RATE.word : column.word().replace('c', 'h'));
    }
    Doubts.candidates(table, Role.HEAT_RATE).stream()
        .filter(column -> Doubts.suggests(column, Role.HEAT_RATE))
        .limit(2)
        .forEach(column -> question.orUseAs(List.of(column), List.of(Role.HEAT_RATE)));
    question.orUse(
        "If it is a cost for each MWh of output",
        price.stream().filter(column -> !column.measure.per().isFuel()).toList(),
        column ->
            column.measure.power() == 0
                ? Role.VOM.in(column.measure.moneyPer("MWh"))
                : Role.VOM.word);
    throw price.isEmpty()
        ? question.or("To read it without that", hints -> hints.with(copy -> copy.prices.clear()))
        : question.orSetAside(price);
  }

  private void refuseRivals() {
    List<Column> heat = table.with(Role.HEAT);
    List<List<Column>> forms =
        Stream.of(
                table.with(Role.HEAT_RATE, Role.HEAT_STEP),
                table.with(Role.H1, Role.H2, Role.H3),
                table.with(Role.EFFICIENCY))
            .filter(form -> !form.isEmpty())
            .toList();
    if (forms.size() > 1) {
      throw table
          .ask(
              heat,
              "heat is given by %s, and again by %s",
              Text.list(forms.get(0)),
              Text.list(forms.get(1)))
          .orSetAside(forms.get(1))
          .orSetAside(forms.get(0));
    }
    table.with(Role.C2, Role.C3, Role.FORMULA).stream()
        .filter(column -> column.isAll(0))
        .forEach(column -> column.leave(Unused.NEUTRAL));
    boolean curved = table.has(Role.C2, Role.C3, Role.FORMULA, Role.COST_STEP);
    List<Column> money =
        curved
            ? table.with(Role.C0, Role.C1, Role.C2, Role.C3, Role.FORMULA, Role.COST_STEP)
            : table.with(Role.C1);
    if (money.isEmpty()
        || (!curved && !table.hints.prices.isEmpty() && !table.has(Role.FUEL_PRICE, Role.VOM))) {
      return;
    }
    List<Column> fuel =
        table.where(column -> heat.contains(column) || column.role == Role.FUEL_PRICE);
    Question question =
        table.ask(
            fuel,
            "%s would give a cost of fuel. Is that part of %s already?",
            Text.list(fuel),
            Text.list(money));
    if (table.hints.prices.isEmpty()) {
      question.orSetAside("If it is", fuel);
    }
    if (!curved) {
      question.orUse("If not, to add them up", Role.VOM.word, money.get(0));
    }
    if (!curved && !table.pricesFuel()) {
      question.orUse(
          "If " + money.get(0) + " is the fuel's price", Role.FUEL_PRICE.word, money.get(0));
    }
    throw question.orSetAside("To take the cost from the fuel instead", money);
  }
}
