package org.dispatchlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.exact.BranchAndBound;
import org.dispatchlab.grid.Branch;
import org.dispatchlab.grid.Flow;
import org.dispatchlab.grid.LoadFlow;
import org.dispatchlab.grid.Network;
import org.dispatchlab.io.Networks;
import org.dispatchlab.io.Problems;
import org.dispatchlab.io.Systems;
import org.dispatchlab.io.UnitTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Checks against reference material that the project does not hold. Run with -Dcases=FOLDER;
 * docs/architecture.md has its layout.
 */
@EnabledIfSystemProperty(named = "cases", matches = ".+")
class ConformanceTest {
  private static final Path CASES = Path.of(System.getProperty("cases", ""));

  private static List<String[]> rows(String file) throws IOException {
    return Files.readAllLines(CASES.resolve(file)).stream()
        .skip(1)
        .map(line -> line.split(","))
        .toList();
  }

  private static Network matpower(String name) {
    return Networks.read(CASES.resolve("networks/matpower/" + name + ".m"));
  }

  private static void assertSolution(Flow flow, String name) throws IOException {
    List<String[]> buses = rows("networks/solved/" + name + ".csv");
    assertThat(buses).hasSameSizeAs(flow.network().buses());
    for (String[] bus : buses) {
      assertThat(flow.voltagePu(Integer.parseInt(bus[0])))
          .as("bus " + bus[0])
          .isCloseTo(Double.parseDouble(bus[1]), within(1e-6));
      assertThat(flow.angleDeg(Integer.parseInt(bus[0])))
          .as("bus " + bus[0])
          .isCloseTo(Double.parseDouble(bus[2]), within(1e-4));
    }
  }

  static Stream<String> solved() throws IOException {
    return rows("networks/solved/summary.csv").stream().map(row -> String.join(",", row));
  }

  @ParameterizedTest
  @MethodSource("solved")
  void matchesMatpower(String row) throws IOException {
    String[] cells = row.split(",");
    boolean limits = cells[1].equals("1");
    LoadFlow plain = LoadFlow.of(matpower(cells[0]));
    Flow flow = (limits ? plain.withReactiveLimits() : plain).solve();
    assertSolution(flow, cells[0] + (limits ? ".qlimits" : ""));
    assertThat(flow.lossMw()).isCloseTo(Double.parseDouble(cells[3]), within(1e-3));
  }

  /** MATPOWER's case300 lacks the one phase shift that the original has. */
  @ParameterizedTest
  @CsvSource({"14,case14", "30,case_ieee30", "57,case57", "118,case118", "300,case300"})
  void commonFormatFilesMatchTheirTwins(int buses, String twin) throws IOException {
    Network read = Networks.read(CASES.resolve("networks/cdf/ieee" + buses + "cdf.txt"));
    List<Branch> unshifted =
        read.branches().stream()
            .map(
                b ->
                    new Branch(
                        b.from(),
                        b.to(),
                        b.resistancePu(),
                        b.reactancePu(),
                        b.chargingPu(),
                        b.ratingMva(),
                        b.tap(),
                        0,
                        true))
            .toList();
    assertSolution(
        LoadFlow.of(
                Network.of(read.name(), read.baseMva(), read.buses(), unshifted, read.generators()))
            .solve(),
        twin);
    Flow whole = LoadFlow.of(read).solve();
    assertThat(
            buses != 300
                || Math.abs(
                        whole.angleDeg(2040)
                            - whole.angleDeg(196)
                            - read.bus(2040).angleDeg()
                            + read.bus(196).angleDeg())
                    < 0.1)
        .as("the shift's sign")
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "case5",
        "case9",
        "case14",
        "case16ci",
        "case24_ieee_rts",
        "case30",
        "case30Q",
        "case30pwl",
        "case33bw",
        "case39",
        "case57",
        "case89pegase",
        "case118",
        "case300",
        "case_RTS_GMLC",
        "case_ieee30",
        "pglib_opf_case30_as",
        "case1354pegase",
        "case8387pegase"
      })
  void casesCanBeDispatchedAndSaved(String name, @TempDir Path folder) {
    Problem problem = Problems.of(matpower(name));
    double[] scheduled =
        LoadFlow.of(matpower(name)).solve().generators().stream()
            .filter(g -> g.generator().inService())
            .mapToDouble(Flow.GeneratorPower::mw)
            .toArray();
    Problems.write(problem, folder);
    assertThat(Problems.read(folder).check(scheduled).cost())
        .isFinite()
        .isEqualTo(problem.check(scheduled).cost());
  }

  @ParameterizedTest
  @CsvSource({
    "textbook3,textbook3/best,850,8194.356121",
    "textbook3WithLosses,textbook3/best_with_losses,850,8344.592723",
    "valve3,valve3/best,850,8234.071730",
    "valve13,valve13/best,1800,17963.829201",
    "valve13,valve13/best_2520,2520,24169.917697",
    "valve40,valve40/best,10500,121412.535519",
    "gaing6,gaing6/best,1263,15449.899525",
    "gaing15,gaing15/best,2630,32704.450051",
    "multifuel10,multifuel10/best,2700,623.826561",
    "korea140,korea140/best,49342,1658002.7256"
  })
  void bestDispatchesAreFeasibleAndCostWhatIsStated(
      String name, String file, double demand, double cost) throws IOException {
    double[] best =
        rows("systems/" + file + ".csv").stream()
            .mapToDouble(row -> Double.parseDouble(row[1]))
            .toArray();
    Problem builtIn =
        Systems.all().stream()
            .filter(problem -> problem.name().equals(name))
            .findFirst()
            .orElseThrow()
            .withDemand(demand);
    Problem read = Problems.read(CASES.resolve("systems/" + file).getParent(), demand);
    for (Problem problem :
        List.of(builtIn, builtIn.losses().isPresent() ? read : read.withoutLosses())) {
      assertThat(problem.check(best).violations()).isEmpty();
      assertThat(problem.check(best).cost()).isCloseTo(cost, within(1e-3));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "abc-constant-first.csv,8234.0717",
    "abc-quadratic-first.csv,8234.0717",
    "ripple-as-d-e.csv,8234.0717",
    "paper-letters.tsv,8234.0717",
    "european-excel.csv,8234.0717",
    "units-as-columns.csv,8234.0717",
    "greek-no-ripple.csv,8194.3561",
    "formula.csv,8194.3561"
  })
  void savedTablesGiveTheirOptimum(String file, double optimum) {
    assertThat(BranchAndBound.solve(Problems.read(CASES.resolve("tables/" + file), 850)).optimum())
        .isCloseTo(optimum, within(1e-4));
  }

  @Test
  void doubtfulTablesGiveTheirMessage() {
    Map.of(
            "no-header.txt",
            "withColumns(",
            "ambiguous-abc.csv",
            "withColumn(\"c2\", \"a\")",
            "limits-swapped.csv",
            "line 3: unit 2: pmin 400 is above pmax 100")
        .forEach(
            (file, message) ->
                assertThatThrownBy(() -> Problems.read(CASES.resolve("tables/" + file), 850))
                    .hasMessageContaining(message));
    UnitTable named =
        UnitTable.of(CASES.resolve("tables/no-header.txt"))
            .withColumns("pmin", "pmax", "c0", "c1", "c2", "e", "f");
    assertThat(BranchAndBound.solve(Problems.read(named, 850)).optimum())
        .isCloseTo(8234.0717, within(1e-4));
  }
}
