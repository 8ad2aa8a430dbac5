package org.dispatchlab.io.internal.units;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.dispatchlab.dispatch.BCoefficients;
import org.dispatchlab.dispatch.CostCurve;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Fault;
import org.dispatchlab.io.internal.Sheet;

/** Takes a unit table through each step of reading, and builds its units. */
public final class FleetReader {
  /** The tables that a folder or workbook may hold. */
  public static final List<String> TABLES =
      List.of("units", "zones", "fuels", "emission", "losses", "loss_b", "loss_b0", "loss_b00");

  private static final int MOST_UNITS = 1_000_000;

  final Columns table;

  /** The name of each row that was read. */
  List<String> rowNames = List.of();

  private final Map<String, Sheet> tables;
  private final Map<String, Operation> operations = new HashMap<>();

  /** The price that the problem takes over; none if it goes into the units' costs. */
  private OptionalDouble carbonPrice = OptionalDouble.empty();

  FleetReader(Map<String, Sheet> tables, Hints hints) {
    this.tables = tables;
    table = new Columns(Objects.requireNonNull(tables.get("units")), hints);
  }

  /** For the library's own folders, where no call could answer a question. */
  public static Fleet read(Map<String, Sheet> tables, Hints hints) {
    return new FleetReader(tables, hints).read();
  }

  Fleet read() {
    Meanings.assign(table);
    Rows.sift(table);
    Require.that(!table.rows.isEmpty(), "%s has a header but no units", table.sheet.name());
    Roster roster = new Roster(table);
    Rows.checkStrays(table, roster.kept);
    DayColumns.refuseStatus(table);
    LimitColumns.applyStatus(table, roster);
    Require.that(!table.rows.isEmpty(), "%s: every unit is left out", table.sheet.name());
    rowNames = roster.kept;
    FuelPrices prices = new FuelPrices(table, roster);
    Optional<String> currency = settleColumns(prices);

    SideTables beside = new SideTables(tables, table, roster);
    Map<String, Integer> counts = new HashMap<>();
    Map<String, Unit> built = build(roster, prices, beside.fuels(), counts);
    beside.addZones(built);
    beside.addEmission(built);
    List<String> clean =
        built.values().stream()
            .filter(unit -> unit.emissionCurve().isEmpty())
            .map(Unit::name)
            .toList();
    if (!clean.isEmpty() && clean.size() < built.size() && !tables.containsKey("emission")) {
      table.remarks.add("no emission is given for " + Text.list(clean) + ", so it is taken as 0");
    }
    return fleet(roster, built, counts, beside, currency);
  }

  private Optional<String> settleColumns(FuelPrices prices) {
    if (!table.hints.forDay) {
      LimitColumns.pairRamps(table);
    }
    table.with(Role.CARBON_PRICE).stream()
        .filter(column -> column.isAll(0))
        .forEach(column -> column.leave(Unused.NEUTRAL));
    List<Column> unpriced =
        table.has(Role.CARBON_PRICE) ? List.of() : table.with(Role.EMISSION_RATE);
    unpriced.forEach(column -> column.leave(Unused.EMISSION));
    Meanings.refuseClashes(table);
    LimitColumns.requireMax(table);
    Rows.checkDecimalMark(
        table, table.where(column -> column.role != null && !column.role.unit.isEmpty()));
    EmissionColumns.takeEvident(table);
    Letters.settle(table);
    EmissionColumns.takeSpare(table);
    LimitColumns.settle(table);
    Scales.settleShares(table);
    Prices.refusePerUnit(table);
    CostColumns.checkFormulas(table);
    FuelColumns.settle(table, prices);
    CostColumns.settle(table, tables.containsKey("fuels"));
    if (table.hints.forDay) {
      DayColumns.settle(table);
    }
    Doubts.raise(table);
    RowMeasures.settle(table);
    Optional<String> currency = Scales.check(table);
    CarbonColumns.adopt(table, unpriced);
    if (table.hints.forDay) {
      Doubts.raiseForDay(table);
    }
    carbonPrice = CarbonColumns.commonPrice(table);
    return currency;
  }

  /** Tries every row before it stops, so that one call can leave out all that are at fault. */
  private Map<String, Unit> build(
      Roster roster, FuelPrices prices, Map<String, CostCurve> fuels, Map<String, Integer> counts) {
    Map<String, Unit> built = new LinkedHashMap<>();
    List<String> faulty = new ArrayList<>();
    Map<String, List<String>> zeros = new LinkedHashMap<>();
    Question first = null;
    boolean burns = !table.with(Role.HEAT).isEmpty();
    boolean byRate = CarbonColumns.givesCurves(table);
    for (int r = 0; r < table.rows.size(); r++) {
      String name = roster.kept.get(r);
      Line line = new Line(table, table.rows.get(r), "unit " + name + ": ");
      double price = burns ? prices.of(r) : Double.NaN;
      try {
        built.put(
            name,
            Fault.at(
                () ->
                    table.sheet.place(line.cell(table.find(Role.MIN).orElse(table.get(Role.MAX)))),
                () ->
                    LineUnit.of(
                        line,
                        name,
                        LineCost.of(line, price, fuels.get(name), carbonPrice.isEmpty()),
                        byRate)));
        counts.put(name, LineUnit.count(line));
        if (table.hints.forDay) {
          operations.put(
              name,
              Fault.at(
                  () -> table.sheet.place(line.cells.get(0)) + ": unit " + name,
                  () -> Operation.of(line, price)));
        }
        line.zeros.forEach(
            column -> zeros.computeIfAbsent(column.word(), word -> new ArrayList<>()).add(name));
      } catch (IllegalArgumentException fault) {
        first =
            first == null ? new Question(String.valueOf(fault.getMessage()), line.inHand) : first;
        faulty.add(name);
      }
    }
    if (first != null) {
      throw withRemedies(first, faulty);
    }
    zeros.forEach(
        (word, names) ->
            table.remarks.add(word + " is empty, and taken as 0, for " + Text.list(names)));
    return built;
  }

  private Question withRemedies(Question fault, List<String> faulty) {
    if (String.valueOf(fault.getMessage()).contains("thousands mark")) {
      Rows.offerMarks(fault);
    }
    if (fault.about.stream().anyMatch(column -> column.role == Role.POINT)) {
      fault.orUse(
          "If the points are the segments' widths",
          table.with(Role.POINT),
          column -> Role.WIDTH.word);
    }
    List<Column> ripple = table.with(Role.E, Role.F);
    if (faulty.size() < table.rows.size()) {
      Roster.offerToLeaveOut(fault, faulty);
    } else if (fault.about.isEmpty() && table.has(Role.MIN)) {
      fault.orUseAs(List.of(table.get(Role.MAX), table.get(Role.MIN)), List.of(Role.MIN, Role.MAX));
    } else if (ripple.size() == 2 && fault.about.equals(ripple)) {
      fault.orUseAs(List.of(table.get(Role.F), table.get(Role.E)), List.of(Role.E, Role.F));
    }
    // Without its main cost or limit, the table would be another one.
    boolean vital =
        fault.about.size() == 1
            && table.with(Role.MAX, Role.C1, Role.C2, Role.H1, Role.H2).containsAll(fault.about);
    return vital
        ? fault
        : fault.orSetAside(fault.about.stream().anyMatch(ripple::contains) ? ripple : fault.about);
  }

  private Fleet fleet(
      Roster roster,
      Map<String, Unit> built,
      Map<String, Integer> counts,
      SideTables beside,
      Optional<String> currency) {
    long total = counts.values().stream().mapToLong(count -> count).sum();
    Require.that(
        total > 0 && total <= MOST_UNITS,
        "%s would have %s",
        table.sheet.name(),
        Text.count(total, "unit"));
    Map<String, Integer> places = new HashMap<>();
    roster.all.forEach(name -> places.put(name, places.size()));
    Optional<Column> bus = busNumbers();
    List<Unit> units = new ArrayList<>();
    List<Integer> buses = new ArrayList<>();
    List<Operation> rules = new ArrayList<>();
    IntStream.Builder rows = IntStream.builder();
    for (int r = 0; r < roster.kept.size(); r++) {
      String name = roster.kept.get(r);
      int count = counts.getOrDefault(name, 1);
      for (int copy = 1; copy <= count; copy++) {
        Unit unit = Objects.requireNonNull(built.get(name));
        units.add(count == 1 ? unit : unit.named(name + " #" + copy));
        rows.add(Objects.requireNonNull(places.get(name)));
        Optional.ofNullable(operations.get(name)).ifPresent(rules::add);
        if (bus.isPresent()) {
          buses.add((int) bus.get().figure(bus.get().cells.get(r)));
        }
      }
    }
    BCoefficients losses = beside.losses(rows.build().toArray()).orElse(null);
    List<String> notes = new ArrayList<>(List.of(table.describe()));
    notes.addAll(beside.notes);
    return new Fleet(units, buses, rules, losses, currency, carbonPrice.orElse(0), notes);
  }

  /** The column of buses, if it holds their numbers and not their names. */
  private Optional<Column> busNumbers() {
    for (Column bus : table.with(Role.BUS)) {
      Optional<Sheet.Cell> word =
          bus.cells.stream().filter(cell -> Double.isNaN(bus.figure(cell))).findFirst();
      if (word.isPresent() && table.hints.forNetwork) {
        throw table
            .ask(bus, word.get(), "\"%s\" is not the number of a bus", word.get().text())
            .orSetAside("To match units and generators by their order", List.of(bus));
      }
      word.ifPresent(name -> bus.leave(Unused.LABEL));
    }
    return table.find(Role.BUS);
  }
}
