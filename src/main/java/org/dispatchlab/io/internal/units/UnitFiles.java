package org.dispatchlab.io.internal.units;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dispatchlab.dispatch.BCoefficients;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.internal.Curves;
import org.dispatchlab.dispatch.internal.Emissions;
import org.dispatchlab.dispatch.internal.Piece;
import org.dispatchlab.io.internal.CostText;
import org.dispatchlab.io.internal.Csv;

/** Writes the tables of units that a saved problem and a saved day have in common. */
public final class UnitFiles {
  static final List<String> COLUMNS =
      List.of(
          "unit",
          "pmin_mw",
          "pmax_mw",
          "c0",
          "c1",
          "c2",
          "e",
          "f",
          "cost",
          "previous_mw",
          "ramp_up_mw",
          "ramp_down_mw");

  private UnitFiles() {}

  /**
   * The text of units.csv, and of the tables that go with it.
   *
   * @param more the headings of further columns
   * @param cells gives a unit's cells under them
   */
  public static Map<String, String> of(
      List<Unit> units,
      Optional<BCoefficients> losses,
      List<String> more,
      Function<Unit, List<?>> cells) {
    Map<String, String> files = new LinkedHashMap<>();
    files.put("units.csv", units(units, more, cells));

    Csv zones = new Csv().row("unit", "low_mw", "high_mw");
    Csv fuels = new Csv().row("unit", "fuel", "low_mw", "high_mw", "c0", "c1", "c2", "e", "f");
    for (Unit unit : units) {
      unit.zones().forEach(zone -> zones.row(unit.name(), zone.lowMw(), zone.highMw()));
      if (unit.curve() instanceof Curves.Fuels burning) {
        burning
            .fuels()
            .forEach(
                f ->
                    fuels.row(
                        unit.name(),
                        f.name(),
                        f.lowMw(),
                        f.highMw(),
                        f.c0(),
                        f.c1(),
                        f.c2(),
                        f.e(),
                        f.f()));
      }
    }
    Map.of("zones.csv", zones.toString(), "fuels.csv", fuels.toString())
        .forEach(
            (name, text) -> {
              if (text.lines().count() > 1) {
                files.put(name, text);
              }
            });
    losses.ifPresent(b -> files.put("losses.csv", losses(b, units)));
    return files;
  }

  public static boolean isUserWritten(Unit unit) {
    return !(unit.curve() instanceof Curves.Polynomial) && Piece.formulas(unit.curve()).isEmpty();
  }

  private static String units(List<Unit> units, List<String> more, Function<Unit, List<?>> cells) {
    List<Role> emission = Emissions.any(units) ? Role.EMISSION_TERMS : List.of();
    Csv csv =
        new Csv()
            .row(
                Stream.of(COLUMNS, emission.stream().map(role -> role.word).toList(), more)
                    .flatMap(List::stream)
                    .toList());
    for (Unit unit : units) {
      List<Object> row = new ArrayList<>(List.of(unit.name(), unit.minMw(), unit.maxMw()));
      if (unit.curve() instanceof Curves.Quadratic q) {
        row.addAll(List.of(q.c0(), q.c1(), q.c2(), q.e(), q.f(), ""));
      } else {
        row.addAll(
            List.of(
                "", "", "", "", "", unit.curve() instanceof Curves.Fuels ? "" : CostText.of(unit)));
      }
      row.addAll(
          unit.ramp()
              .<List<?>>map(ramp -> List.of(ramp.previousMw(), ramp.upMw(), ramp.downMw()))
              .orElse(List.of("", "", "")));
      row.addAll(
          unit.emissionCurve()
              .<List<?>>map(e -> List.of(e.alpha(), e.beta(), e.gamma(), e.zeta(), e.lambda()))
              .orElse(Collections.nCopies(emission.size(), "")));
      row.addAll(cells.apply(unit));
      csv.row(row);
    }
    return csv.toString();
  }

  private static String losses(BCoefficients b, List<Unit> units) {
    Csv csv = new Csv();
    BiConsumer<String, IntFunction<Object>> row =
        (label, cell) ->
            csv.row(
                Stream.concat(Stream.of(label), IntStream.range(0, b.size()).mapToObj(cell))
                    .toList());
    row.accept("B (1/MW)", j -> units.get(j).name());
    // A unit that is itself called B0 or B00 goes unlabelled, so as not to be taken for those rows.
    IntStream.range(0, b.size())
        .forEach(
            i -> row.accept(units.get(i).name().replaceFirst("(?i)^b00?$", ""), j -> b.b(i, j)));
    row.accept("B0", b::b0);
    row.accept("B00", j -> j == 0 ? b.b00() : "");
    return csv.toString();
  }
}
