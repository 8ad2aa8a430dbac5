package org.dispatchlab.io.internal.units;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Sheet;

/**
 * The price of each unit's fuel: the one given for it, for its fuel or for all, or else its cell.
 */
final class FuelPrices {
  private static final int MOST_FUELS_IN_A_CALL = 20;

  private final Columns table;
  private final Roster roster;

  FuelPrices(Columns table, Roster roster) {
    this.table = table;
    this.roster = roster;
  }

  /**
   * The price for each MMBtu, tonne or litre; 0 for a unit that burns nothing; NaN if it has none.
   */
  double of(int row) {
    Optional<Hints.Price> own = stated(roster.kept.get(row)).or(() -> stated(fuel(row)));
    if (own.isEmpty() && table.has(Role.FUEL_PRICE)) {
      Column column = table.get(Role.FUEL_PRICE);
      if (!Column.isBlank(column.cells.get(row))) {
        return column.figure(column.cells.get(row)) * column.measure.size();
      }
    }
    if (own.isEmpty() && burnsNothing(row)) {
      return 0;
    }
    return own.or(() -> Optional.ofNullable(table.hints.prices.get(Hints.ANY_FUEL)))
        .map(price -> price.amount() * price.measure().size())
        .orElse(Double.NaN);
  }

  private Optional<Hints.Price> stated(String name) {
    return table.hints.prices.entrySet().stream()
        .filter(price -> !name.isEmpty() && price.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private String fuel(int row) {
    return table.cell(table.rows.get(row), Role.FUEL).text();
  }

  /** GenX marks wind and sun by the fuel "None", and PyPSA by an efficiency of 1. */
  private boolean burnsNothing(int row) {
    return fuel(row).equalsIgnoreCase("none")
        || table.with(Role.HEAT).stream()
            .allMatch(
                column -> {
                  Sheet.Cell cell = column.cells.get(row);
                  double figure = column.figure(cell);
                  return Column.isBlank(cell)
                      || figure == 0
                      || (column.role == Role.EFFICIENCY && figure * column.measure.size() == 1);
                });
  }

  void requireAll() {
    List<String> fuels =
        IntStream.range(0, table.rows.size()).mapToObj(this::fuel).distinct().toList();
    for (String name : table.hints.prices.keySet()) {
      if (!name.equals(Hints.ANY_FUEL)
          && Stream.concat(fuels.stream(), roster.all.stream()).noneMatch(name::equalsIgnoreCase)) {
        throw table
            .ask(
                table.with(Role.FUEL),
                "no fuel or unit is called \"%s\". It has: %s",
                name,
                Text.list(table.has(Role.FUEL) ? fuels : roster.all))
            .or("To read it without that", hints -> hints.with(copy -> copy.prices.remove(name)));
      }
    }

    List<String> lacking =
        IntStream.range(0, table.rows.size())
            .filter(
                r ->
                    Double.isNaN(of(r))
                        && Column.isBlank(table.cell(table.rows.get(r), Role.FUEL_PRICE)))
            .mapToObj(
                r -> fuel(r).isEmpty() || table.has(Role.FUEL_PRICE) ? roster.kept.get(r) : fuel(r))
            .distinct()
            .toList();
    if (!lacking.isEmpty()) {
      List<Column> heat = table.with(Role.HEAT);
      Question question =
          table.ask(
              heat,
              "%s needs a price of fuel, and there is none for %s",
              Text.list(heat),
              Text.list(lacking));
      if (!table.pricesFuel()) {
        Doubts.candidates(table, Role.FUEL_PRICE).stream()
            .filter(column -> Doubts.suggests(column, Role.VOM))
            .limit(2)
            .forEach(column -> question.orUseAs(List.of(column), List.of(Role.FUEL_PRICE)));
      }
      offer(
          question,
          table.pricesFuel() || (table.has(Role.FUEL) && lacking.size() <= MOST_FUELS_IN_A_CALL)
              ? lacking
              : List.of(Hints.ANY_FUEL));
      throw question.orSetAside(
          "To count no fuel",
          table.where(
              column ->
                  heat.contains(column)
                      || column.role == Role.FUEL_PRICE
                      || column.role == Role.POINT
                      || column.role == Role.WIDTH));
    }
    table.hints.prices.forEach(
        (name, price) ->
            table.remarks.add(
                Text.format(
                    "%s costs %s %s, as you said",
                    name.isEmpty() ? "fuel" : name, price.amount(), price.unit())));
    List<String> free =
        IntStream.range(0, table.rows.size())
            .filter(r -> of(r) == 0 && burnsNothing(r))
            .mapToObj(roster.kept::get)
            .toList();
    if (!free.isEmpty()) {
      table.remarks.add("no fuel is charged to " + Text.list(free));
    }
  }

  /** Offers to give prices, in the table's own money and in a unit that suits its heat. */
  void offer(Question question, List<String> fuels) {
    String heat = table.with(Role.HEAT).get(0).measure.text().split("/| per ", 2)[0];
    String per =
        table.has(Role.EFFICIENCY)
            ? "MWh"
            : heat.matches("(?i).?j")
                ? "GJ"
                : Measure.of(heat).top().isFuel() && !Measure.of(heat).is(Measure.Kind.HEAT)
                    ? heat
                    : "MMBtu";
    String unit = Scales.currencies(table).stream().findFirst().orElse("$") + "/" + per;
    question.or(
        "With your own price in place of " + (fuels.size() > 1 ? "each 1" : "the 1"),
        hints -> {
          Hints priced = hints;
          for (String fuel : fuels) {
            priced = priced.withFuelPrice(fuel, 1, unit);
          }
          return priced;
        });
  }
}
