package org.dispatchlab.notebook.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dispatchlab.io.Systems;
import org.dispatchlab.search.Methods;
import org.dispatchlab.search.Pso;
import org.dispatchlab.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeagueTest {
  @TempDir Path out;

  private void league(String flags) throws Exception {
    Stream<String> command = Stream.of("league", "--out", out.toString());
    new Launcher(Stream.concat(command, Stream.of(flags.split(" "))).toArray(String[]::new)).run();
  }

  private List<String> row(String problem, String method) throws IOException {
    return Files.readAllLines(out.resolve("league.csv")).stream()
        .map(line -> List.of(line.split(",", -1)))
        .filter(cells -> cells.get(0).equals(problem) && cells.get(3).equals(method))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void judgesEveryMethodByEachKindOfReference() throws Exception {
    league("--trials 2 --evaluations 20 --only valve3,day3,ieee30Controls");
    assertThat(Files.readAllLines(out.resolve("league.csv"))).hasSize(1 + 3 * Methods.all().size());
    assertThat(Files.readString(out.resolve("league.md")))
        .contains("8,234.07 proved", "186,827.25 proved", "800.41 local", "told the kinks");
    double mean =
        Study.of(Systems.valve3())
            .methods(Pso.paper())
            .trials(2)
            .evaluations(20)
            .run()
            .summary("PSO")
            .mean();
    assertThat(Double.parseDouble(row("valve3", "PSO").get(9)))
        .isCloseTo(100 * (mean / 8_234.0717 - 1), within(1e-5));
    assertThat(row("valve3", "PSO").subList(4, 8)).containsExactly("false", "20", "2", "2");
    assertThat(row("day3", "Recommended").get(4)).isEqualTo("true");
    assertThat(row("ieee30Controls", "Recommended").get(4)).isEqualTo("true");
  }

  @Test
  void namesABadFlagBeforeItRunsAnything() {
    assertThatThrownBy(() -> league("--trials 0")).hasMessageContaining("--trials needs a whole");
    assertThatThrownBy(() -> league("--only valve4")).hasMessageContainingAll("valve4", "valve40");
    assertThatThrownBy(() -> league("--seed 2")).hasMessageContaining("unexpected --seed");
    assertThat(out).isEmptyDirectory();
  }
}
