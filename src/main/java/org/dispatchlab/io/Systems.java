package org.dispatchlab.io;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dispatchlab.day.Day;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.internal.Curves;
import org.dispatchlab.dispatch.internal.Emissions;
import org.dispatchlab.dispatch.internal.Piece;
import org.dispatchlab.internal.Tabulator;
import org.dispatchlab.io.internal.Folder;
import org.dispatchlab.io.internal.Layout;
import org.dispatchlab.io.internal.day.DayFolder;
import tech.tablesaw.api.Table;

/**
 * The paper's system and the field's standard test systems. Each problem's notes give its source
 * and variants, and {@link #table()} lists them all. Four are days: {@link #day3()}, {@link
 * #commit10()}, {@link #dynamic5()} and {@link #dynamic10()}.
 *
 * <pre>{@code
 * Problem eighty = Systems.valve40().copies(2);
 * Problem lighter = Systems.valve40().withDemand(9_000);
 * }</pre>
 */
public final class Systems {
  private Systems() {}

  /** The paper's problem, with the minimum outputs that fit its results. */
  public static Problem ieee30() {
    return paper(
        "ieee30",
        "The minimum outputs are inferred: 0 for the four small units fits the paper's Table II,"
            + " and the limits that it cites do not.");
  }

  /** The paper's problem, with the minimum outputs of Alsac and Stott that it cites. */
  public static Problem ieee30AlsacStott() {
    Problem problem =
        paper(
            "ieee30AlsacStott",
            "The minimum outputs are Alsac and Stott's, as cited. The paper's own Table II breaks"
                + " them.");
    for (Layout.Line line :
        new Layout(Folder.bundled("systems/ieee30").require("limits_alsac_stott"), "bus", "min_mw")
            .lines()) {
      Unit unit = problem.unit("G" + line.whole("bus"));
      problem = problem.withUnit(unit.withLimits(line.number("min_mw"), unit.maxMw()));
    }
    return problem;
  }

  private static Problem paper(String name, String limits) {
    return Problems.ofPaperCosts(Networks.ieee30())
        .named(name)
        .withNotes(
            List.of(
                "Source: Hazra and Sinha, on the University of Washington archive's 30-bus case,"
                    + " with Alsac and Stott's reactive limits and ratings as PGLib gives them.",
                limits));
  }

  /**
   * The 30-bus problem of the heuristic literature, with smooth costs and voltage limits. A search
   * has 24 things to choose: five outputs, six voltages, nine shunts and four taps.
   */
  public static Problem ieee30Controls() {
    return bundled("ieee30Controls");
  }

  /** Wood and Wollenberg's three units with smooth costs, at 850 MW. */
  public static Problem textbook3() {
    return bundled("textbook3").withoutLosses();
  }

  /** The same three units, with B-coefficient losses. */
  public static Problem textbook3WithLosses() {
    return bundled("textbook3").named("textbook3WithLosses");
  }

  /** Three units with valve points, at 850 MW. */
  public static Problem valve3() {
    return bundled("valve3");
  }

  /** Thirteen units with valve points, at 1,800 MW. */
  public static Problem valve13() {
    return bundled("valve13");
  }

  /** Forty units with valve points, at 10,500 MW. */
  public static Problem valve40() {
    return bundled("valve40");
  }

  /** Six units with losses, ramps and zones, at 1,263 MW. */
  public static Problem gaing6() {
    return bundled("gaing6");
  }

  /** Fifteen units with losses, ramps and zones, at 2,630 MW. */
  public static Problem gaing15() {
    return bundled("gaing15");
  }

  /** Ten units with several fuels and valve points, at 2,700 MW. */
  public static Problem multifuel10() {
    return bundled("multifuel10");
  }

  /** The Korean system's 140 units with valve points, ramps and zones, at 49,342 MW. */
  public static Problem korea140() {
    return bundled("korea140");
  }

  /** Six units with emission curves in t/h and no losses, at 283.4 MW. */
  public static Problem emission6() {
    return bundled("emission6").withoutLosses();
  }

  /** The same six units, with B-coefficient losses. */
  public static Problem emission6WithLosses() {
    return bundled("emission6").named("emission6WithLosses");
  }

  /** Ten units with emission curves, valve points and losses, at 2,000 MW. */
  public static Problem emission10() {
    return bundled("emission10");
  }

  /** Forty units with emission curves and valve points, at 10,500 MW. */
  public static Problem emission40() {
    return bundled("emission40");
  }

  /** A day of ten units to commit, with hot and cold starts, minimum times and reserve. */
  public static Day commit10() {
    return day("commit10");
  }

  /** A day of three units with ramps and reserve, beside Wind, Solar and a Battery. */
  public static Day day3() {
    return day("day3");
  }

  /** A day of five units with valve points, ramps, losses and emission curves. */
  public static Day dynamic5() {
    return day("dynamic5");
  }

  /** A day of ten units with valve points and ramps. */
  public static Day dynamic10() {
    return day("dynamic10");
  }

  private static Day day(String name) {
    return DayFolder.read(Folder.bundled("systems/" + name), name);
  }

  /**
   * Every built-in system of one period but {@link #ieee30Controls()}: those whose dispatch is
   * outputs alone.
   */
  public static List<Problem> all() {
    return List.of(
        ieee30(),
        ieee30AlsacStott(),
        textbook3(),
        textbook3WithLosses(),
        valve3(),
        valve13(),
        valve40(),
        gaing6(),
        gaing15(),
        multifuel10(),
        korea140(),
        emission6(),
        emission6WithLosses(),
        emission10(),
        emission40());
  }

  /**
   * The built-in systems of one period: system, units, demand_mw, features and notes. A note names
   * the days.
   */
  public static Table table() {
    List<Problem> all = Stream.concat(all().stream(), Stream.of(ieee30Controls())).toList();
    return new Tabulator<>("Built-in systems", all)
        .text("system", Problem::name)
        .whole("units", problem -> problem.units().size())
        .number("demand_mw", Problem::demandMw)
        .text("features", Systems::features)
        .text("notes", problem -> String.join(" ", problem.notes()))
        .notes(
            List.of(
                "Days of 24 hours are built in too: Systems.day3(), commit10(), dynamic5() and"
                    + " dynamic10()."))
        .table();
  }

  private static String features(Problem problem) {
    Predicate<Predicate<Unit>> any = test -> problem.units().stream().anyMatch(test);
    Map<String, Boolean> features = new LinkedHashMap<>();
    features.put(
        "valve points",
        any.test(
            unit ->
                Piece.formulas(unit.curve()).stream()
                    .anyMatch(piece -> piece.curve().hasRipple())));
    features.put("fuels", any.test(unit -> unit.curve() instanceof Curves.Fuels));
    features.put("ramps", any.test(unit -> unit.ramp().isPresent()));
    features.put("zones", any.test(unit -> !unit.zones().isEmpty()));
    features.put("emission", Emissions.any(problem.units()));
    features.put("B losses", problem.losses().isPresent());
    features.put("AC network", problem.network().isPresent());
    features.put("controls", !problem.controls().isEmpty());
    features.values().removeIf(present -> !present);
    return features.isEmpty() ? "smooth" : String.join(", ", features.keySet());
  }

  private static Problem bundled(String name) {
    return Problems.saved(UnitTable.of(Folder.bundled("systems/" + name), name));
  }
}
