package org.dispatchlab.bench;

import java.nio.file.Path;
import org.dispatchlab.grid.LoadFlow;
import org.dispatchlab.io.Networks;
import org.dispatchlab.io.Systems;
import org.dispatchlab.search.Pso;
import org.dispatchlab.study.Results;
import org.dispatchlab.study.Study;
import org.dispatchlab.view.Charts;
import org.dispatchlab.view.Paper;
import org.dispatchlab.view.Tables;
import org.dispatchlab.view.internal.Page;
import org.dispatchlab.view.internal.Pictures;

/** One job in a fresh JVM, which {@link Report} times from outside. */
public final class ColdRun {
  private ColdRun() {}

  public static void main(String[] arguments) {
    switch (arguments[0]) {
      case "paper" -> Paper.study().threads(Integer.parseInt(arguments[1])).run();
      case "case" -> LoadFlow.of(Networks.read(Path.of(arguments[1]))).solve().lossMw();
      case "trials" -> show(Paper.study().trials(Integer.parseInt(arguments[1]) / 5).run());
      default ->
          show(
              Study.of(Systems.valve40())
                  .methods(Pso.paper())
                  .trials(1)
                  .evaluations(Integer.parseInt(arguments[1]))
                  .run());
    }
  }

  private static void show(Results results) {
    Page.of(Tables.trials(results)).html();
    Page.of(Tables.summary(results)).html();
    Pictures.png(Charts.convergence(results));
    Pictures.png(Charts.boxes(results));
  }
}
