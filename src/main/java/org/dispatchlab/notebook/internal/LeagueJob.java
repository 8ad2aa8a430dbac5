package org.dispatchlab.notebook.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.dispatchlab.day.Day;
import org.dispatchlab.day.Scheduler;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.exact.BranchAndBound;
import org.dispatchlab.exact.OptimalFlow;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Tabulator;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.Systems;
import org.dispatchlab.search.Methods;
import org.dispatchlab.search.Optimizer;
import org.dispatchlab.study.Results;
import org.dispatchlab.study.Study;
import org.dispatchlab.study.Summary;
import org.dispatchlab.study.Trial;
import org.dispatchlab.study.internal.Advantage;
import org.dispatchlab.view.Export;
import org.dispatchlab.view.internal.Page;
import tech.tablesaw.api.Table;

/** The league table: every method on every built-in problem, printed and saved. */
record LeagueJob(int trials, int evaluations) {
  private static final List<String> NOTES =
      List.of(
          "A reference is a proved optimum, a lower bound that may lie below the optimum, or a"
              + " local optimum.",
          "Gaps are over feasible trials; their number is in brackets unless all were feasible.",
          "Recommended is told the kinks of the cost curves and a day's ramps. The other methods"
              + " see only costs.");

  private record Entry(Study study, Supplier<Reference> reference) {}

  private record Row(String problem, Reference reference, Results results) {}

  private record Cell(Row row, Summary summary) {}

  /** With no names, it takes every problem. */
  void run(List<String> only, Path out) {
    Map<String, Entry> entries = entries();
    for (String name : only) {
      Require.that(
          entries.containsKey(name),
          "there is no problem \"%s\". There are: %s",
          name,
          String.join(", ", entries.keySet()));
    }
    List<Row> rows = new ArrayList<>();
    entries.forEach(
        (name, entry) -> {
          if (only.isEmpty() || only.contains(name)) {
            System.err.println("Running " + name);
            Study study =
                entry.study.methods(Methods.all()).trials(trials).evaluations(evaluations);
            rows.add(new Row(name, entry.reference.get(), study.run()));
          }
        });
    Table league = league(rows);
    System.out.println(Page.of(league).text() + "\n");
    Export.save(league, out.resolve("league.md"));
    Export.save(figures(rows), out.resolve("league.csv"));
    System.out.println("Wrote league.md and league.csv to " + out);
  }

  /** A day with commitment is no objective, so commit10 is left out. */
  private static Map<String, Entry> entries() {
    Map<String, Entry> entries = new LinkedHashMap<>();
    List<Problem> problems = new ArrayList<>(Systems.all());
    problems.add(Systems.ieee30Controls());
    for (Problem problem : problems) {
      entries.put(
          problem.name(),
          new Entry(
              Study.of(problem),
              () ->
                  problem.controls().isEmpty()
                      ? Reference.of(BranchAndBound.solve(problem))
                      : Reference.of(OptimalFlow.ac(problem))));
    }
    for (Day day : List.of(Systems.day3(), Systems.dynamic5(), Systems.dynamic10())) {
      entries.put(
          day.name(),
          new Entry(
              Study.of(day), () -> Reference.of(Scheduler.solve(day, Duration.ofMinutes(1)))));
    }
    return entries;
  }

  private Table league(List<Row> rows) {
    String title =
        Text.format(
            "Mean gap to the reference in %%, over %s of %s",
            Text.count(trials, "trial"), Text.count(evaluations, "evaluation"));
    Tabulator<Row> table =
        new Tabulator<>(title, rows)
            .text("problem", Row::problem)
            .text(
                "reference",
                row -> Text.money(row.reference.cost()) + " " + row.reference.status());
    for (Optimizer method : Methods.all()) {
      table.text(method.name(), row -> gap(row.reference, row.results.summary(method.name())));
    }
    return table.notes(NOTES).notes(failures(rows)).table();
  }

  private static String gap(Reference reference, Summary summary) {
    double gap = reference.gapPercent(summary.mean());
    String figure =
        Double.isNaN(gap)
            ? "none"
            : String.format(Locale.ROOT, "%.3f", Math.round(1_000 * gap) / 1e3);
    return summary.feasible() == summary.trials()
        ? figure
        : figure + " (" + summary.feasible() + ")";
  }

  private static List<String> failures(List<Row> rows) {
    return rows.stream()
        .flatMap(
            row ->
                row.results.trials().stream()
                    .filter(Trial::failed)
                    .limit(1)
                    .map(trial -> row.problem + ": " + trial))
        .toList();
  }

  /** The same with every digit, a row for each problem and method. */
  private Table figures(List<Row> rows) {
    List<Cell> cells =
        rows.stream()
            .flatMap(
                row ->
                    row.results.methods().stream()
                        .map(name -> new Cell(row, row.results.summary(name))))
            .toList();
    return new Tabulator<>("League", cells)
        .text("problem", cell -> cell.row.problem)
        .number("reference", cell -> cell.row.reference.cost())
        .text("status", cell -> cell.row.reference.status())
        .text("method", cell -> cell.summary.method())
        .flag(
            "told_kinks",
            cell -> Advantage.in(cell.row.results).told().contains(cell.summary.method()))
        .whole("evaluations", cell -> evaluations)
        .whole("trials", cell -> trials)
        .whole("feasible_trials", cell -> cell.summary.feasible())
        .number("best_gap_pct", cell -> cell.row.reference.gapPercent(cell.summary.best()))
        .number("mean_gap_pct", cell -> cell.row.reference.gapPercent(cell.summary.mean()))
        .number("worst_gap_pct", cell -> cell.row.reference.gapPercent(cell.summary.worst()))
        .table();
  }
}
