package org.dispatchlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.dispatchlab.day.Battery;
import org.dispatchlab.day.Day;
import org.dispatchlab.dispatch.Emission;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.search.Bcga;
import org.dispatchlab.search.Methods;
import org.dispatchlab.search.Optimizer;
import org.dispatchlab.search.Pso;
import org.dispatchlab.study.Results;
import org.dispatchlab.study.Study;
import org.dispatchlab.study.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudiesTest {
  private static final Study SMALL =
      Study.of(Systems.gaing6())
          .methods(
              Pso.paper().withSocial(1.7).named("=Mine, \"fast\""),
              Bcga.paper().withPopulation(30).withElite(12),
              Methods.recommended())
          .trials(3)
          .evaluations(200)
          .seed(-5);

  @TempDir Path folder;

  /**
   * Runs in a process of its own, and hangs in its eighth trial so that the kill finds it running.
   */
  static final class Victim {
    static Study study(boolean hang) {
      AtomicInteger begun = new AtomicInteger();
      return SMALL
          .trials(20)
          .threads(1)
          .methods(
              Optimizer.of(
                  "Slow",
                  (search, random) -> {
                    for (boolean stuck = hang && begun.incrementAndGet() == 8; stuck; ) {
                      LockSupport.park();
                    }
                    Pso.paper().minimize(search, random);
                  }));
    }

    public static void main(String[] arguments) {
      study(true).folder(Path.of(arguments[0])).run();
    }
  }

  @Test
  @Timeout(400)
  void aKilledStudyResumesToTheSameTrials() throws Exception {
    Process victim =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Victim.class.getName(),
                folder.toString())
            .start();
    try {
      while (victim.isAlive()
          && (!Files.exists(folder.resolve("trials.csv"))
              || Studies.load(folder).trials().size() < 7)) {
        Thread.sleep(50);
      }
      assertThatThrownBy(() -> Victim.study(false).folder(folder).run())
          .hasMessageContaining("in use");
    } finally {
      victim.destroyForcibly().waitFor();
    }
    assertThat(Studies.load(folder).notes()).containsExactly("Unfinished: 7 of 20 trials.");
    List<Trial> kept = Studies.load(folder).trials();
    List<Trial> resumed = Victim.study(false).folder(folder).run().trials();
    assertThat(resumed).isEqualTo(Victim.study(false).run().trials());
    assertThat(resumed.get(6).cpuSeconds())
        .as("a kept trial is not run again")
        .isEqualTo(kept.get(6).cpuSeconds());
  }

  @Test
  void aHalfWrittenRecordIsRunAgain() throws IOException {
    List<Trial> unbroken = SMALL.folder(folder).run().trials();
    byte[] whole = Files.readAllBytes(folder.resolve("trials.csv"));
    for (int length :
        IntStream.concat(
                IntStream.iterate(0, n -> n < whole.length, n -> n + 131),
                IntStream.of(whole.length - 2, whole.length - 1))
            .toArray()) {
      Files.write(folder.resolve("trials.csv"), Arrays.copyOf(whole, length));
      assertThat(SMALL.folder(folder).run().trials()).isEqualTo(unbroken);
      assertThat(Studies.load(folder).trials()).isEqualTo(unbroken);
    }
    Files.writeString(
        folder.resolve("trials.csv"),
        new String(whole, StandardCharsets.UTF_8).replaceFirst("true", "maybe"));
    assertThatThrownBy(() -> Studies.load(folder))
        .hasMessageContaining("trials.csv, line 2: feasible");
  }

  @Test
  void aDifferentStudyIsRefusedWithWhatDiffers() {
    List<Trial> kept = SMALL.folder(folder).run().trials();
    Study otherProblem =
        Study.of(Systems.gaing6().withDemand(1_200))
            .methods(SMALL.methods())
            .trials(3)
            .evaluations(200)
            .seed(-5);
    Map.of(
            SMALL.seed(2),
            "its seed is -5, not 2",
            SMALL.methods(Bcga.paper()),
            "methods.csv",
            otherProblem,
            "the same name but other data (see problem/problem.csv)",
            Study.of(Systems.valve3()).methods(SMALL.methods()),
            "its problem is gaing6, not valve3. Its trials are untouched")
        .forEach(
            (other, message) ->
                assertThatThrownBy(() -> other.folder(folder).run())
                    .hasMessageContaining("different study")
                    .hasMessageEndingWith("a folder of its own, such as " + folder + "-2.")
                    .hasMessageNotContaining("\"")
                    .hasMessageContaining(message));
    assertThat(Studies.load(folder).trials()).isEqualTo(kept);
    assertThatThrownBy(() -> SMALL.folder(Path.of("data")).run())
        .hasMessageContaining("holds other files");
  }

  @Test
  void changedCodeUnderTheSameNameIsNoticed() {
    Study own =
        Study.of(Problem.of(5, Unit.of("a", 0, 9, mw -> mw * mw), Unit.of("b", 0, 9, 0, 3, 0)))
            .trials(2)
            .evaluations(20);
    List<Trial> kept =
        own.methods(Optimizer.of("Mine", Methods.random()::minimize)).folder(folder).run().trials();
    assertThatThrownBy(
            () -> own.methods(Optimizer.of("Mine", Pso.paper()::minimize)).folder(folder).run())
        .hasMessageContaining("code of Mine");
    assertThat(Studies.load(folder).trials()).isEqualTo(kept);
    assertThatThrownBy(() -> Studies.load(folder).replay("Mine", 1))
        .hasMessageContaining("seed " + kept.get(0).seed());
  }

  @Test
  void savedResultsLoadAndRunAgain() throws IOException {
    Results results = SMALL.run();
    Studies.save(results, folder);
    Results loaded = Studies.load(folder);
    assertThat(loaded.study().methods()).isEqualTo(SMALL.methods());
    assertThat(loaded.trials())
        .isEqualTo(results.trials())
        .isEqualTo(loaded.study().run().trials());
    assertThat(Files.readString(folder.resolve("trials.csv"))).contains("\"'=Mine");
    Files.writeString(
        folder.resolve("study.csv"),
        Files.readString(folder.resolve("study.csv")).replace("format,1", "format,2"));
    assertThatThrownBy(() -> Studies.load(folder))
        .hasMessageContaining("format 2")
        .hasMessageContaining("later release");
  }

  /**
   * Release 1.0.0 wrote network and every-feature, and 1.1.0 wrote controls and day. They must open
   * in every later one, so never regenerate them.
   */
  @ParameterizedTest
  @CsvSource({"network,8", "every-feature,2", "controls,5"})
  void formatOneStillOpensAndReplays(String name, int methods) {
    Results loaded = Studies.load(Path.of("src/test/resources/format-1", name));
    assertThat(loaded.methods()).hasSize(methods);
    assertThat(loaded.trials())
        .hasSize(2 * methods)
        .filteredOn(trial -> !trial.method().equals("Recommended")) // see EarlierMethodsTest
        .allSatisfy(
            trial ->
                assertThat(loaded.replay(trial.method(), trial.number()).dispatch().cost())
                    .isCloseTo(trial.cost(), withinPercentage(1e-7)));
  }

  @Test
  void formatOneKeepsControlsEmissionAndADaysRules() {
    Problem problem =
        Studies.load(Path.of("src/test/resources/format-1/controls"))
            .study()
            .problem()
            .orElseThrow();
    assertThat(problem.controls()).isEqualTo(Systems.ieee30Controls().controls());
    assertThat(problem.carbonPrice()).isEqualTo(0.5);
    assertThat(problem.emissionCap()).hasValue(190);
    assertThat(problem.units().get(1).emissionCurve())
        .contains(new Emission(4, 0.3, 2e-3, 0.5, 0.01));
    Results ofDay = Studies.load(Path.of("src/test/resources/format-1/day"));
    Day day = ofDay.study().day().orElseThrow();
    Trial last = ofDay.trials("PSO").get(1);
    assertThat(day.solve(Pso.paper(), 300, last.seed()).cost())
        .isCloseTo(last.cost(), withinPercentage(1e-7));
    assertThat(day.batteries()).containsExactly(Battery.of("Battery", 50, 100));
    assertThat(
            List.of(
                day.rampUpMw("G1"),
                day.reserveMw(5),
                day.availableMw("Solar", 3),
                day.energyBudgetMwh("G3")))
        .containsExactly(150.0, 50.0, 200.0, 600.0);
  }
}
