package org.dispatchlab.io.internal.day;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dispatchlab.day.Battery;
import org.dispatchlab.day.Day;
import org.dispatchlab.day.Schedule;
import org.dispatchlab.dispatch.Ramp;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.io.internal.Csv;
import org.dispatchlab.io.internal.Folder;
import org.dispatchlab.io.internal.Layout;
import org.dispatchlab.io.internal.Manifest;
import org.dispatchlab.io.internal.units.Hints;
import org.dispatchlab.io.internal.units.Input;
import org.dispatchlab.io.internal.units.ProblemFolder;
import org.dispatchlab.io.internal.units.UnitFiles;

/** The project's own layout for a day: day.csv, units.csv, demand.csv, and what else it needs. */
public final class DayFolder {
  /** The tables that are read if they are there. */
  public static final List<String> OPTIONAL =
      Stream.concat(
              ProblemFolder.OPTIONAL.stream().filter(name -> !name.matches(".*/.*|controls.csv")),
              Stream.of(
                      "renewables",
                      "storage",
                      "schedule",
                      "problem",
                      "load",
                      "loads",
                      "profile",
                      "wind",
                      "solar",
                      "reserve")
                  .map(name -> name + ".csv"))
          .toList();

  private static final List<String> OPERATION =
      List.of(
          "day_ramp_up_mw",
          "day_ramp_down_mw",
          "energy_mwh",
          "hot_start",
          "cold_start",
          "cold_hours",
          "min_up",
          "min_down",
          "initial_hours",
          "must_run");

  private DayFolder() {}

  static Manifest manifest(Layout table) {
    return new Manifest(table, "name", "currency", "carbon_price", "emission_cap", "note");
  }

  static Day described(Day plain, Manifest manifest) {
    Day day =
        plain
            .named(manifest.text("name").orElse(plain.name()))
            .withCurrency(manifest.text("currency").orElse(plain.currency()))
            .withNotes(manifest.all("note"));
    Day priced = manifest.apply("carbon_price", day, Day::withCarbonPrice);
    return manifest.apply("emission_cap", priced, Day::withEmissionCap);
  }

  /** The text of each file, the manifest first. */
  public static Map<String, String> files(Day day) {
    Csv manifest = Manifest.start().row("name", day.name()).row("currency", day.currency());
    if (day.carbonPrice() != 0) {
      manifest.row("carbon_price", day.carbonPrice());
    }
    day.emissionCap().ifPresent(cap -> manifest.row("emission_cap", cap));
    day.notes().forEach(note -> manifest.row("note", note));
    Map<String, String> files = new LinkedHashMap<>();
    files.put("day.csv", manifest.toString());
    files.putAll(UnitFiles.of(day.units(), day.losses(), OPERATION, unit -> operation(day, unit)));
    Csv demand = new Csv().row("hour", "demand_mw", "reserve_mw");
    Csv renewables =
        new Csv().row(row("hour", day.renewables().stream().map(name -> name + ProfileTable.MW)));
    for (int hour : IntStream.rangeClosed(1, day.hours()).toArray()) {
      demand.row(hour, day.demandMw(hour), day.reserveMw(hour));
      renewables.row(row(hour, day.renewables().stream().map(name -> day.availableMw(name, hour))));
    }
    files.put("demand.csv", demand.toString());
    if (!day.renewables().isEmpty()) {
      files.put("renewables.csv", renewables.toString());
    }
    Csv storage = new Csv().row(StorageTable.COLUMNS);
    for (Battery b : day.batteries()) {
      storage.row(
          b.name(),
          b.powerMw(),
          b.energyMwh(),
          b.initialMwh(),
          b.finalMwh(),
          b.chargeEfficiency(),
          b.dischargeEfficiency(),
          b.costPerMwh());
    }
    if (!day.batteries().isEmpty()) {
      files.put("storage.csv", storage.toString());
    }
    return files;
  }

  /** The same, with a schedule. A battery's p_mw is what it gives. */
  public static Map<String, String> files(Schedule schedule) {
    Day day = schedule.day();
    Csv csv = new Csv().row("hour", "unit", "on", "p_mw", "charge_mw");
    for (int hour = 1; hour <= day.hours(); hour++) {
      for (Unit unit : day.units()) {
        String name = unit.name();
        csv.row(hour, name, schedule.isOn(name, hour) ? 1 : 0, schedule.outputMw(name, hour), "");
      }
      for (Battery battery : day.batteries()) {
        String name = battery.name();
        csv.row(hour, name, "", schedule.dischargeMw(name, hour), schedule.chargeMw(name, hour));
      }
    }
    Map<String, String> files = files(day);
    files.put("schedule.csv", csv.toString());
    return files;
  }

  private static List<?> row(Object first, Stream<?> rest) {
    return Stream.concat(Stream.of(first), rest).toList();
  }

  /** A ramp is left empty where the unit's own holds. */
  private static List<?> operation(Day day, Unit unit) {
    double none = Double.POSITIVE_INFINITY;
    BiFunction<Double, Double, Object> unless =
        (limit, usual) -> limit.equals(usual) ? "" : limit.isInfinite() ? "inf" : limit;
    List<Object> cells =
        new ArrayList<>(
            List.of(
                unless.apply(day.rampUpMw(unit.name()), unit.ramp().map(Ramp::upMw).orElse(none)),
                unless.apply(
                    day.rampDownMw(unit.name()), unit.ramp().map(Ramp::downMw).orElse(none)),
                unless.apply(day.energyBudgetMwh(unit.name()), none)));
    cells.addAll(
        day.commitment(unit.name())
            .<List<?>>map(
                c ->
                    List.of(
                        c.hotStartCost(),
                        c.coldStartCost(),
                        c.coldHours(),
                        c.minUpHours(),
                        c.minDownHours(),
                        c.initialHours(),
                        c.mustRun()))
            .orElse(Collections.nCopies(OPERATION.size() - cells.size(), "")));
    return cells;
  }

  /** Reads a folder that holds both the units and their hours. */
  public static Day read(Folder folder, String name) {

    return new DayReader(
            Input.of(folder, name, Hints.call("UnitTable.of", folder.name())),
            folder,
            ProfileInput.of(folder, Hints.call("LoadProfile.of", folder.name())))
        .read(Hints.NONE);
  }
}
