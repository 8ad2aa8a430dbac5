package org.dispatchlab.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dispatchlab.Described;
import org.dispatchlab.day.Day;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Folder;
import org.dispatchlab.io.internal.Memory;
import org.dispatchlab.io.internal.Sheet;
import org.dispatchlab.io.internal.Source;
import org.dispatchlab.io.internal.day.DayReader;
import org.dispatchlab.io.internal.units.Fleet;
import org.dispatchlab.io.internal.units.Hints;
import org.dispatchlab.io.internal.units.Input;
import org.dispatchlab.io.internal.units.Reading;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * A table of units, with whatever you need to say about it. {@link Problems#read(Path, double)} is
 * enough when the header speaks for itself; this is for when it does not. Show it to see what is
 * made of each column, or the question that stops the read.
 *
 * <pre>{@code
 * UnitTable table = UnitTable.of(Path.of("Thermal.csv")).withFuelPrice("gas", 3.5, "$/MMBtu");
 * Problem problem = Problems.read(table, 850);
 * }</pre>
 *
 * <p>A column can mean: unit, bus, pmin, pmax, min_share, availability, derating, count, status,
 * measure; c0, c1, c2, c3, e, f, cost (a formula), vom; heat_rate, efficiency, h0, h1, h2, h3,
 * fuel, fuel_price; point, width, heat_step, cost_step; emission_rate, carbon_price,
 * emission_alpha, emission_beta, emission_gamma, emission_zeta, emission_lambda; p0, ramp_up,
 * ramp_down, ramp or zones. For a day also: start_cost, cold_start_cost, start_fuel,
 * cold_start_fuel, cold_hours, cold_after; min_up, min_down; initial_hours, hours_on, hours_off,
 * initial_status; must_run, committable or energy_budget.
 */
public final class UnitTable implements Described {
  /**
   * What is made of one column.
   *
   * @param heading as written, or its position, such as "column 3"
   * @param meaning empty if it is unused, and "?" if the read stops to ask about it
   * @param unit what its figures are taken to be in
   * @param firstValues its first few cells, as written
   * @param whyUnused empty if it is used
   */
  public record Column(
      String heading, String meaning, String unit, List<String> firstValues, String whyUnused) {}

  private final Input input;
  private final @Nullable Folder folder;
  private final Hints hints;

  private UnitTable(Input input, @Nullable Folder folder, Hints hints) {
    this.input = input;
    this.folder = folder;
    this.hints = hints;
  }

  private UnitTable(Input input) {
    this(input, null, Hints.NONE);
  }

  /**
   * A CSV, TSV or xlsx file, or a folder. A folder or workbook may have tables named zones, fuels,
   * emission and losses beside the one named units.
   */
  public static UnitTable of(Path path) {
    return Files.isDirectory(path)
        ? of(Folder.of(path), String.valueOf(path.toAbsolutePath().normalize().getFileName()))
        : new UnitTable(Input.of(Source.of(path), origin(path.toString())));
  }

  /** Pasted text, such as cells copied from a spreadsheet. */
  public static UnitTable of(String text) {
    Hints.requirePasted(text, "table", "UnitTable.of");
    return new UnitTable(Input.of(Source.of("pasted text", text), "UnitTable.of(text)"));
  }

  /** A Tablesaw table. */
  public static UnitTable of(Table table) {
    String name = table.name() == null || table.name().isBlank() ? "table" : table.name();
    Memory.requireTable(name, table.rowCount(), (long) table.rowCount() * table.columnCount(), 0);
    List<List<Sheet.Cell>> rows = new ArrayList<>();
    rows.add(table.columnNames().stream().map(heading -> new Sheet.Cell(heading, 1)).toList());
    IntStream.range(0, table.rowCount())
        .forEach(
            r ->
                rows.add(
                    table.columns().stream()
                        .map(
                            column ->
                                new Sheet.Cell(
                                    column.isMissing(r)
                                        ? ""
                                        : column.get(r) instanceof Number number
                                            ? Sheet.numeric(Double.parseDouble(number.toString()))
                                            : column.getString(r).strip(),
                                    r + 2))
                        .toList()));
    return new UnitTable(
        Input.of(name, "UnitTable.of(table)", decoding -> Sheet.of(name, "Tablesaw", rows, true)));
  }

  static UnitTable of(Folder folder, String name) {
    return new UnitTable(Input.of(folder, name, origin(folder.name())), folder, Hints.NONE);
  }

  private static String origin(String path) {
    return Hints.call("UnitTable.of", path);
  }

  /** Says what every column means, from the left; "" ignores one. Any header is skipped. */
  public UnitTable withColumns(String... meanings) {
    return with(hints.withColumns(List.of(meanings)));
  }

  /**
   * Says what the column with a heading means, as in {@code withColumn("c2", "a")}. A meaning may
   * bring a unit, which may begin with a factor: "heat_rate (Btu/kWh)", "pmax (100 MW)". A column
   * with no heading of its own is "column 3".
   */
  public UnitTable withColumn(String meaning, String heading) {
    return with(hints.withColumn(meaning, heading));
  }

  /** Sets aside the columns with these headings. */
  public UnitTable withoutColumns(String... headings) {
    return with(hints.withoutColumns(List.of(headings)));
  }

  /** Leaves out the units with these names. */
  public UnitTable withoutUnits(String... names) {
    return with(hints.withoutUnits(List.of(names)));
  }

  /**
   * Says that these units can give pmax in every hour of a day, though they look like wind or sun.
   */
  public UnitTable withFirmUnits(String... names) {
    return with(hints.withFirmUnits(List.of(names)));
  }

  /** Leaves unread these tables of a folder or workbook, such as "losses". */
  public UnitTable withoutTables(String... names) {
    return with(hints.withoutTables(List.of(names)));
  }

  /** Says which sheet of a workbook, or table of a folder with no units.csv, holds the units. */
  public UnitTable withSheet(String name) {
    return with(hints.withSheet(name));
  }

  /**
   * Gives all fuel one price, in place of any in the table.
   *
   * @param unit such as "$/MMBtu", "$/GJ", or "$/MWh" for a MWh of fuel
   */
  public UnitTable withFuelPrice(double price, String unit) {
    return withFuelPrice(Hints.ANY_FUEL, price, unit);
  }

  /** Gives a price to the fuel with this name, or to that of the unit with this name. */
  public UnitTable withFuelPrice(String fuel, double price, String unit) {
    return with(hints.withFuelPrice(fuel, price, unit));
  }

  /** Says whether '.' or ',' marks decimals, for a table whose numbers could be read either way. */
  public UnitTable withDecimalMark(char mark) {
    return with(hints.withDecimalMark(mark));
  }

  /**
   * Names the code page of a file that is neither Unicode nor Western European, such as
   * "windows-1251".
   */
  public UnitTable withEncoding(String encoding) {
    return with(hints.withEncoding(encoding));
  }

  private UnitTable with(Hints changed) {
    return new UnitTable(input, folder, changed);
  }

  /**
   * The units, with their zones, fuels and emission. A common carbon price belongs to the problem.
   */
  public List<Unit> units() {
    return fleet().units();
  }

  /** What is made of each column, even if the read stops. */
  public List<Column> columns() {
    return reading().columns(Column::new);
  }

  /** How many units are read and from what, or that the read stops. */
  @Override
  public String headline() {
    return reading().headline();
  }

  /** What was taken as 0, skipped or left unread; or the question, and the calls that answer it. */
  @Override
  public List<String> notes() {
    return reading().notes();
  }

  String name() {
    return input.name();
  }

  /** The call that makes this table, as Java. */
  String origin() {
    return input.origin();
  }

  /** The folder, if it is a saved problem. */
  Optional<Folder> savedProblem() {
    return Optional.ofNullable(folder).filter(saved -> saved.table("problem").isPresent());
  }

  Fleet fleet() {
    return reading().fleet();
  }

  Day day(LoadProfile profile) {
    return new DayReader(input, folder, profile.input)
        .read(hints.withProfile(none -> profile.hints));
  }

  Fleet fleetForNetwork() {
    return with(hints.forNetwork()).fleet();
  }

  private Reading reading() {
    return new Reading(input, hints);
  }

  /** The reading, as a table with its notes. */
  @Override
  public String toString() {
    Reading reading = reading();
    List<List<String>> rows =
        new ArrayList<>(
            reading.columns(
                (heading, meaning, unit, values, why) ->
                    List.of(heading, meaning, unit, String.join("; ", values), why)));
    if (!rows.isEmpty()) {
      rows.add(0, List.of("heading", "meaning", "unit", "first values", "why unused"));
    }
    String layout =
        IntStream.range(0, 5)
            .mapToObj(
                c ->
                    "%-" + rows.stream().mapToInt(row -> row.get(c).length()).max().orElse(1) + "s")
            .collect(Collectors.joining("  "));
    return Text.lines(
        reading.headline(),
        "",
        Stream.concat(
                rows.stream().map(row -> Text.format(layout, row.toArray()).stripTrailing()),
                reading.notes().stream())
            .toList());
  }
}
