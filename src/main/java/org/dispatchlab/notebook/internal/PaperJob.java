package org.dispatchlab.notebook.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.dispatchlab.exact.BranchAndBound;
import org.dispatchlab.internal.Text;
import org.dispatchlab.study.Results;
import org.dispatchlab.view.Charts;
import org.dispatchlab.view.Export;
import org.dispatchlab.view.Paper;
import org.dispatchlab.view.internal.Page;
import tech.tablesaw.api.Table;

/** The paper's tables and figures, printed and saved. */
final class PaperJob {
  private PaperJob() {}

  static void run(Path out) {
    CompletableFuture<Void> warm = WarmUp.start();
    long start = System.nanoTime();
    Results results = Paper.study().run();
    System.out.printf(
        Locale.ROOT,
        "Ran %s in %.1f s.%n%n",
        Text.count(results.trials().size(), "trial"),
        (System.nanoTime() - start) / 1e9);
    warm.join();
    CompletableFuture<Void> figure1 =
        WarmUp.inBackground(
            () -> Export.save(Charts.convergence(results), out.resolve("figure1.png")));
    try {
      report(results, out);
      Export.save(Charts.spread(results), out.resolve("figure2.png"));
    } finally {
      WarmUp.await(figure1);
    }
    System.out.println(
        "Wrote table1.csv, table2.csv, table3.csv, figure1.png and figure2.png to " + out);
  }

  private static void report(Results results, Path out) {
    List<Table> tables = List.of(Paper.table1(results), Paper.table2(), Paper.table3(results));
    for (int k = 0; k < tables.size(); k++) {
      Export.save(tables.get(k), out.resolve("table" + (k + 1) + ".csv"));
      System.out.println(Page.of(tables.get(k)).text() + "\n");
    }
    System.out.println(Page.of(Paper.verdicts(results).selectColumns("claim", "verdict")).text());
    System.out.println(
        "Costs are compared trial against trial, by rank tests, so a method can win with a higher"
            + " mean.\n");
    System.out.println(
        BranchAndBound.solve(results.study().problem().orElseThrow()).verdict() + "\n");
  }
}
