package org.dispatchlab.io.internal.units;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dispatchlab.dispatch.Handling;
import org.dispatchlab.dispatch.NetworkLimit;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Csv;
import org.dispatchlab.io.internal.Fault;
import org.dispatchlab.io.internal.Folder;
import org.dispatchlab.io.internal.Manifest;
import org.dispatchlab.io.internal.Sheet;
import org.dispatchlab.io.internal.Source;
import org.dispatchlab.io.internal.Workbook;
import org.dispatchlab.io.internal.network.NetworkFolder;

/** The project's own layout for a problem: problem.csv, units.csv, and what else it needs. */
public final class ProblemFolder {
  /** The tables that are read if they are there. */
  public static final List<String> OPTIONAL =
      List.of(
          "zones.csv",
          "fuels.csv",
          "emission.csv",
          "controls.csv",
          "losses.csv",
          "loss_b.csv",
          "loss_b0.csv",
          "loss_b00.csv",
          "network/network.csv",
          "network/buses.csv",
          "network/branches.csv",
          "network/generators.csv");

  private ProblemFolder() {}

  public static Map<String, Sheet> tables(Folder folder, UnaryOperator<Source> decoding) {
    folder.require("units");
    Map<String, Sheet> tables = new HashMap<>();
    FleetReader.TABLES.forEach(
        name ->
            folder
                .table(name)
                .ifPresent(source -> tables.put(name, Workbook.only(decoding.apply(source)))));
    return tables;
  }

  /** Reads a saved problem, at its own demand unless another is given. */
  public static Problem read(Folder folder, Fleet fleet, OptionalDouble demandMw) {
    Source source = folder.require("problem");
    Manifest manifest = manifest(folder);
    return Fault.at(
        source::name,
        () -> {
          Problem problem;
          if (folder.subfolder("network").table("network").isPresent()
              || manifest.find("network_limits").isPresent()) {
            Require.that(
                fleet.losses() == null, "the folder has both a network and B-coefficients");
            problem =
                withLimits(
                    Problem.of(NetworkFolder.read(folder.subfolder("network")), fleet.units()),
                    manifest);
            double demand =
                demandMw.orElse(
                    manifest
                        .find("demand_mw")
                        .map(line -> line.number("value"))
                        .orElse(problem.demandMw()));
            problem =
                Math.abs(demand - problem.demandMw()) > 1e-6 ? problem.withDemand(demand) : problem;
          } else {
            problem =
                Problem.of(
                    demandMw.orElseGet(() -> manifest.require("demand_mw").number("value")),
                    fleet.units(),
                    fleet.losses());
          }
          return withPriceAndCap(
                  withControls(problem, folder, manifest).withCarbonPrice(fleet.carbonPrice()),
                  folder)
              .named(manifest.text("name").orElse(problem.name()))
              .withCurrency(
                  manifest.text("currency").or(fleet::currency).orElse(problem.currency()))
              .withHandling(
                  manifest
                      .text("handling")
                      .map(word -> Manifest.choice(Handling.class, word))
                      .orElse(problem.handling()))
              .withPenaltyWeight(
                  manifest
                      .find("penalty_weight")
                      .map(line -> line.number("value"))
                      .orElse(problem.penaltyWeight()))
              .withNotes(manifest.all("note"));
        });
  }

  private static Manifest manifest(Folder folder) {
    return new Manifest(
        folder.require("problem"),
        "name",
        "demand_mw",
        "currency",
        "handling",
        "penalty_weight",
        "network_limits",
        "controls",
        "carbon_price",
        "emission_cap",
        "note");
  }

  /** Gives a problem the carbon price and the cap that were saved in a folder, if any were. */
  public static Problem withPriceAndCap(Problem problem, Folder folder) {
    Manifest manifest = manifest(folder);
    Problem priced = manifest.apply("carbon_price", problem, Problem::withCarbonPrice);
    return manifest.apply("emission_cap", priced, Problem::withEmissionCap);
  }

  /** The manifest counts the controls, so that a lost table or row does not pass unseen. */
  private static Problem withControls(Problem plain, Folder folder, Manifest manifest) {
    Problem problem =
        folder.table("controls").map(table -> ControlTable.added(plain, table)).orElse(plain);
    int found = problem.controls().size();
    int stated = manifest.find("controls").map(line -> line.whole("value")).orElse(found);
    Require.that(
        stated == found,
        "controls is %s, but the folder's controls.csv %s",
        stated,
        folder.table("controls").isEmpty() ? "is missing" : "has " + Text.count(found, "row"));
    return problem;
  }

  private static Problem withLimits(Problem standard, Manifest manifest) {
    Optional<String> stated = manifest.text("network_limits");
    if (stated.isEmpty()) {
      return standard;
    }
    List<NetworkLimit> limits =
        Pattern.compile(" +")
            .splitAsStream(stated.get())
            .filter(word -> !word.isEmpty())
            .map(word -> Manifest.choice(NetworkLimit.class, word))
            .toList();
    Problem problem = standard;
    for (NetworkLimit limit : NetworkLimit.values()) {
      problem = limits.contains(limit) ? problem.withLimit(limit) : problem.withoutLimit(limit);
    }
    return problem;
  }

  /** The text of each file, the manifest first. */
  public static Map<String, String> files(Problem problem) {
    Csv manifest =
        Manifest.start()
            .row("name", problem.name())
            .row("demand_mw", problem.demandMw())
            .row("currency", problem.currency())
            .row("handling", problem.handling())
            .row("penalty_weight", problem.penaltyWeight());
    if (problem.network().isPresent()) {
      manifest.row(
          "network_limits",
          Arrays.stream(NetworkLimit.values())
              .filter(problem::enforces)
              .map(Enum::name)
              .collect(Collectors.joining(" ")));
    }
    if (!problem.controls().isEmpty()) {
      manifest.row("controls", problem.controls().size());
    }
    if (problem.carbonPrice() != 0) {
      manifest.row("carbon_price", problem.carbonPrice());
    }
    problem.emissionCap().ifPresent(cap -> manifest.row("emission_cap", cap));
    problem.notes().forEach(note -> manifest.row("note", note));
    Map<String, String> files = new LinkedHashMap<>();
    files.put("problem.csv", manifest.toString());
    files.putAll(UnitFiles.of(problem.units(), problem.losses(), List.of(), unit -> List.of()));
    if (!problem.controls().isEmpty()) {
      files.put("controls.csv", ControlTable.text(problem.controls()));
    }
    problem
        .network()
        .ifPresent(
            network ->
                NetworkFolder.files(network)
                    .forEach((name, text) -> files.put("network/" + name, text)));
    return files;
  }
}
