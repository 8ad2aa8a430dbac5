package org.dispatchlab.io;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.grid.Network;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Fault;
import org.dispatchlab.io.internal.Folder;
import org.dispatchlab.io.internal.FolderWriter;
import org.dispatchlab.io.internal.Layout;
import org.dispatchlab.io.internal.units.Fleet;
import org.dispatchlab.io.internal.units.Hints;
import org.dispatchlab.io.internal.units.ProblemFolder;
import org.dispatchlab.io.internal.units.UnitFiles;
import tech.tablesaw.api.Table;

/**
 * Problems from files and networks, and back to files.
 *
 * <pre>{@code
 * Problem mine = Problems.read(Path.of("units.csv"), 850);
 * Problem onGrid = Problems.of(Networks.read(Path.of("case118.m")));
 * }</pre>
 */
public final class Problems {
  private Problems() {}

  /**
   * Reads a unit table from a CSV, TSV or xlsx file or a folder. The problem's notes show the
   * reading.
   */
  public static Problem read(Path path, double demandMw) {
    return read(UnitTable.of(path), demandMw);
  }

  /** Reads a unit table from pasted text. */
  public static Problem read(String text, double demandMw) {
    return read(UnitTable.of(text), demandMw);
  }

  /** Reads the units of a Tablesaw table. */
  public static Problem read(Table table, double demandMw) {
    return read(UnitTable.of(table), demandMw);
  }

  /** Reads a unit table whose columns you have named. */
  public static Problem read(UnitTable table, double demandMw) {
    Fleet fleet = table.fleet();
    return table
        .savedProblem()
        .map(folder -> ProblemFolder.read(folder, fleet, OptionalDouble.of(demandMw)))
        .orElseGet(
            () ->
                labelled(
                    Fault.at(table::name, () -> Problem.of(demandMw, fleet.units(), fleet.losses()))
                        .named(table.name()),
                    fleet));
  }

  /** Reads a folder as {@link #write} makes it, demand included. */
  public static Problem read(Path folder) {
    UnitTable table = UnitTable.of(folder);
    Require.that(
        table.savedProblem().isPresent() || !LoadProfile.of(folder).input.holdsADay(),
        "%s holds a day, and a problem is one hour.\nTo read the day: Days.read(Path.of(%s))",
        folder,
        Hints.literal(folder.toString()));
    return saved(table);
  }

  static Problem saved(UnitTable table) {
    Folder folder = table.savedProblem().orElseThrow(() -> needsDemand(table));
    return ProblemFolder.read(folder, table.fleet(), OptionalDouble.empty());
  }

  private static IllegalArgumentException needsDemand(UnitTable table) {
    double middle =
        table.units().stream()
            .mapToDouble(
                unit ->
                    (unit.allowed().get(0).lowMw()
                            + unit.allowed().get(unit.allowed().size() - 1).highMw())
                        / 2)
            .sum();
    return new IllegalArgumentException(
        Text.format(
            "%s is not a folder with a problem.csv, so it needs a demand.\n"
                + "With your own in place of %s MW: Problems.read(%s, %s)",
            table.name(), middle, table.origin(), middle));
  }

  /**
   * Writes CSV tables into a folder that is new, empty, or holds a saved problem to be replaced. It
   * writes all or nothing, and refuses to replace a table that it did not write.
   */
  public static void write(Problem problem, Path folder) {
    requireWritable(problem.units());
    new FolderWriter(folder, ProblemFolder.files(problem), ProblemFolder.OPTIONAL).write();
  }

  static void requireWritable(List<Unit> units) {
    for (Unit unit : units) {
      Require.that(
          !UnitFiles.isUserWritten(unit),
          "unit %s has a cost curve written in code, which no file can hold."
              + " CostCurve.piecewiseLinear can approximate it",
          unit.name());
    }
  }

  /**
   * Dispatches a network with the costs and limits of its own file. Units are named by bus: G1, G2,
   * G2-2.
   */
  public static Problem of(Network network) {
    Require.that(
        network.generators().stream().anyMatch(unit -> unit.cost().isPresent()),
        "%s has no costs. Use Problems.ofPaperCosts(network), or Problems.of(network,"
            + " UnitTable.of(path))",
        network.name());
    return CaseUnits.problem(
        network,
        (g, free) ->
            Unit.of(
                free.name(),
                free.minMw(),
                free.maxMw(),
                Fault.at(
                    () -> network.name() + ": the cost of unit " + free.name(),
                    () -> CaseUnits.curve(network.generators().get(g)))));
  }

  /**
   * Dispatches a network with the valve-point costs of the paper's Table IV, chosen by each unit's
   * pmax.
   */
  public static Problem ofPaperCosts(Network network) {
    List<Layout.Line> sizes =
        new Layout(Folder.bundled("paper").require("table4"), "up_to_mw", "c0").lines();
    return CaseUnits.problem(
            network,
            (g, free) -> {
              Layout.Line row =
                  sizes.stream()
                      .filter(size -> free.maxMw() <= size.number("up_to_mw"))
                      .findFirst()
                      .orElseThrow();
              return Unit.of(
                      free.name(),
                      free.minMw(),
                      free.maxMw(),
                      row.number("c0"),
                      row.number("c1"),
                      row.number("c2"))
                  .withValvePoints(row.number("e"), row.number("f"));
            })
        .withCurrency("Rs");
  }

  /**
   * Dispatches a network with a table of units, one for each generator in service. They are matched
   * by the table's bus column if it has one, and otherwise by order.
   */
  public static Problem of(Network network, UnitTable table) {
    Fleet fleet = table.fleetForNetwork();
    Problem problem =
        labelled(
            Fault.at(table::name, () -> Problem.of(network, CaseUnits.matched(network, fleet))),
            fleet);
    return table
        .savedProblem()
        .map(folder -> ProblemFolder.withPriceAndCap(problem, folder))
        .orElse(problem);
  }

  private static Problem labelled(Problem problem, Fleet fleet) {
    return problem
        .withCurrency(fleet.currency().orElse(problem.currency()))
        .withCarbonPrice(fleet.carbonPrice())
        .withNotes(fleet.notes());
  }
}
