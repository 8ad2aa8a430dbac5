package org.dispatchlab.io.internal.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.dispatchlab.day.Day;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.internal.Bundle;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Csv;
import org.dispatchlab.io.internal.Fault;
import org.dispatchlab.io.internal.Folder;
import org.dispatchlab.io.internal.Layout;
import org.dispatchlab.io.internal.Manifest;
import org.dispatchlab.io.internal.Sheet;
import org.dispatchlab.io.internal.day.DayFolder;
import org.dispatchlab.io.internal.units.FleetReader;
import org.dispatchlab.io.internal.units.Hints;
import org.dispatchlab.io.internal.units.ProblemFolder;
import org.dispatchlab.io.internal.units.UnitFiles;
import org.dispatchlab.search.Methods;
import org.dispatchlab.search.Objective;
import org.dispatchlab.search.Optimizer;
import org.dispatchlab.search.internal.Named;
import org.dispatchlab.search.internal.Settings;
import org.dispatchlab.study.Study;
import org.dispatchlab.study.internal.Unsaved;

/** The files that say which study a folder holds: study.csv, methods.csv, and problem/ or day/. */
final class StudyFiles {
  private static final String CODE = "user-written";

  private StudyFiles() {}

  /** The text of each file, the manifest first. */
  static Map<String, String> of(Study study) {
    boolean readable =
        study
            .problem()
            .map(Problem::units)
            .or(() -> study.day().map(Day::units))
            .filter(units -> units.stream().noneMatch(UnitFiles::isUserWritten))
            .isPresent();
    String kind = study.day().isPresent() ? "day" : "problem";
    Map<String, String> files = new LinkedHashMap<>();
    files.put(
        "study.csv",
        Manifest.start()
            .row("library", Bundle.version())
            .row("name", study.objective().name())
            .row("objective", readable ? kind : CODE)
            .row("dimensions", study.objective().dimensions())
            .row("trials", study.trials())
            .row("evaluations", study.evaluations())
            .row("seed", study.seed())
            .toString());
    Csv methods = new Csv().row("method", "parameter", "value");
    for (Optimizer method : study.methods()) {
      methods.row(
          method.name(), "algorithm", isBuiltIn(method) ? Named.unwrap(method).name() : CODE);
      // A parameter of another type has no text that would be the same in the next run.
      Settings.of(method)
          .forEach(
              (name, value) ->
                  methods.row(
                      method.name(),
                      name,
                      value instanceof Number
                              || value instanceof Boolean
                              || value instanceof Enum
                              || value instanceof String
                          ? value
                          : CODE));
    }
    files.put("methods.csv", methods.toString());
    study
        .problem()
        .map(ProblemFolder::files)
        .or(() -> study.day().map(DayFolder::files))
        .orElse(Map.of())
        .forEach((name, text) -> files.put(kind + "/" + name, text));
    return files;
  }

  static boolean isBuiltIn(Optimizer method) {
    return presetOf(method).isPresent();
  }

  private static Optional<Optimizer> presetOf(Optimizer method) {
    return Methods.all().stream()
        .filter(builtIn -> builtIn.getClass() == Named.unwrap(method).getClass())
        .findFirst();
  }

  static Manifest manifest(Folder folder) {
    return new Manifest(
        folder.require("study"),
        "library",
        "name",
        "objective",
        "dimensions",
        "trials",
        "evaluations",
        "seed");
  }

  static Study read(Folder folder) {
    Manifest manifest = manifest(folder);
    Objective objective = objective(folder, manifest);
    Layout.Line seed = manifest.require("seed");
    return Fault.at(
        folder::name,
        () ->
            Study.of(objective)
                .methods(methods(folder))
                .trials(manifest.require("trials").whole("value"))
                .evaluations(manifest.require("evaluations").whole("value"))
                .seed(Fault.at(seed::place, () -> Resaved.seed(seed.word("value")))));
  }

  private static Objective objective(Folder folder, Manifest manifest) {
    String kind = manifest.require("objective").word("value");
    Folder tables = folder.subfolder("problem");
    if (kind.equals(CODE)) {
      return new Unsaved(
          manifest.require("name").text("value"),
          manifest.require("dimensions").whole("value"),
          tables.table("units").isPresent());
    }
    return kind.equals("day")
        ? DayFolder.read(folder.subfolder("day"), kind).objective()
        : ProblemFolder.read(
                tables,
                FleetReader.read(ProblemFolder.tables(tables, source -> source), Hints.NONE),
                OptionalDouble.empty())
            .objective();
  }

  private static List<Optimizer> methods(Folder folder) {
    Map<String, List<Layout.Line>> byMethod =
        new Layout(folder.require("methods"), "method", "parameter", "value")
            .lines().stream()
                .collect(
                    Collectors.groupingBy(
                        line -> line.text("method"), LinkedHashMap::new, Collectors.toList()));
    List<Optimizer> methods = new ArrayList<>();
    byMethod.forEach(
        (name, lines) -> methods.add(Fault.at(lines.get(0)::place, () -> method(name, lines))));
    return methods;
  }

  private static Optimizer method(String name, List<Layout.Line> lines) {
    String algorithm = lines.get(0).word("value");
    if (algorithm.equals(CODE)) {
      return Optimizer.of(
          name,
          (search, random) -> {
            throw new IllegalStateException(
                name
                    + " was written in code, which a saved study does not hold. Pass your own to"
                    + " solve, with the trial's seed");
          });
    }
    Optimizer preset =
        Methods.all().stream()
            .filter(each -> each.name().equals(algorithm))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("there is no algorithm " + algorithm));
    Map<String, Object> parameters = new LinkedHashMap<>();
    lines.stream()
        .skip(1)
        .forEach(line -> parameters.put(line.word("parameter"), value(line, preset)));
    Optimizer method = parameters.isEmpty() ? preset : Settings.with(preset, parameters);
    return name.equals(algorithm) ? method : method.named(name);
  }

  private static Object value(Layout.Line line, Optimizer preset) {
    String text = line.word("value");
    return Settings.of(preset).get(line.word("parameter")) instanceof Number
        ? Resaved.figure(text).map(Object.class::cast).orElseGet(() -> line.number("value"))
        : text;
  }

  /**
   * The rows of methods.csv that go without saying, and that an earlier release may not have had.
   */
  static Set<List<String>> defaults(Study study) {
    Set<List<String>> rows = new HashSet<>();
    for (Optimizer method : study.methods()) {
      presetOf(method)
          .map(Settings::of)
          .orElse(Map.of())
          .forEach(
              (name, value) ->
                  rows.add(
                      List.of(
                          Sheet.Cell.clean(method.name()),
                          name,
                          value instanceof Double figure ? Text.exact(figure) : value.toString())));
    }
    return rows;
  }
}
