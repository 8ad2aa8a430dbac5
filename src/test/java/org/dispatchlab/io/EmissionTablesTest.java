package org.dispatchlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dispatchlab.dispatch.Dispatch;
import org.dispatchlab.dispatch.Emission;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.search.Pso;
import org.dispatchlab.study.Results;
import org.dispatchlab.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmissionTablesTest {
  @TempDir Path folder;

  /** Each table has one unit, which runs at 10 MW. An emission of 0 stands for no curve. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pmax,mc,emission_rate~100,40,0.5 | 400 | 5
          pmax,mc,CO2 (kg/MWh)~100,40,500 | 400 | 5
          pmax,mc,CO2 (g/kWh)~100,40,500 | 400 | 5
          pmax,mc,tCO2/MWh~100,40,0.5 | 400 | 5
          pmax,mc,kgCO2e/kWh~100,40,0.5 | 400 | 5
          pmax,mc,Emissions kg CO2 per MWh~100,40,500 | 400 | 5
          pmax,mc,emission_tCO2_per_MWh~100,40,0.5 | 400 | 5
          pmax,mc,gCO2/kWh~100,40,500 | 400 | 5
          pmax,mc,tCO2/yr~100,40,500 | 400 | 0
          pmax,mc,CO2~100,40,500000 | 400 | 0
          pmax,mc,CO2 (t/yr)~100,40,500000 | 400 | 0
          pmax,mc,CO2 rate~100,40,high | 400 | 0
          pmax,mc,CO2 rate,emission factor~100,40,0.5,0.6 | 400 | 0
          pmax,mc,CO2 (t/MMBtu)~100,40,0.05 | 400 | 0
          pmax,heat rate (MMBtu/MWh),fuel price,CO2 (t/MMBtu)~100,8,5,0.05 | 400 | 4
          pmax,heat rate (MMBtu/MWh),fuel price,CO2 rate~100,8,5,0.05 | 400 | 0
          pmax,efficiency,fuel price ($/MWh),CO2 (t/MWh_th)~100,0.5,20,0.2 | 400 | 4
          pmax,efficiency,fuel price ($/MWh),CO2 (t/MWh)~100,0.5,20,0.2 | 400 | 0
          pmax,alpha,beta,gamma~100,50,8,0.01 | 131 | 0
          pmax,c0,c1,c2,alpha,beta,gamma~100,50,8,0.01,40,-1,0.02 | 131 | 32
          pmax,c0,c1,c2,alpha,beta,gamma~100,50,8,0.01,0.02,-1,40 | 131 | 32
          pmax,c0,c1,c2,alpha,beta,gamma~100,50,8,0.01,4,-5,6 | 131 | 0
          pmax,a,b,c,alpha (lb/h),beta (lb/MWh),gamma (lb/MW^2h)~100,50,8,0.01,40,-1,0.02 | 131 | 32
          pmax,a,b,c,α,β,γ,η,δ~100,50,8,0.01,40,-1,0.02,2,0.1 | 131 | 37.436564
          pmax,a,b,c,alpha,beta,gamma,zeta,lambda~100,50,8,0.01,40,-1,0.02,2,0.1 | 131 | 37.436564
          pmax,alpha,beta,gamma,emission_alpha,emission_gamma~100,50,8,0.01,1,3 | 131 | 301
          """)
  void emissionIsReadWherePlain(String text, double cost, double emission) {
    Problem problem = Problems.read(text.replace('~', '\n'), 10);
    assertThat(problem.check(10).cost()).isCloseTo(cost, within(1e-6));
    assertThat(problem.check(10).emission()).isCloseTo(emission, within(1e-6));
    assertThat(problem.units().get(0).emissionCurve().isPresent()).isEqualTo(emission != 0);
  }

  @Test
  void coefficientsInPerUnitTakeTheirFactors() {
    UnitTable table =
        UnitTable.of("pmax,c0,c1,c2,alpha,beta,gamma\n100,50,8,0.01,4,-5,6")
            .withColumn("emission_alpha (1e-2)", "alpha")
            .withColumn("emission_beta (1e-4)", "beta")
            .withColumn("emission_gamma (1e-6)", "gamma");
    assertThat(table.units().get(0).emission(50)).isCloseTo(0.04 - 0.025 + 0.015, within(1e-12));
  }

  @Test
  void aSlipInARateIsNamed() {
    UnitTable table = UnitTable.of("pmax,mc,CO2 (t/MWh)\n100,40,0.4\n100,20,O.9");
    assertThat(String.join(" ", Problems.read(table, 50).notes()))
        .contains("emission is NOT read", "line 3", "O.9");
    assertThatThrownBy(() -> table.withColumn("emission_rate", "CO2 (t/MWh)").units())
        .hasMessageContainingAll("line 3", "O.9");
  }

  @Test
  void theCallThatIsNamedReadsADoubtfulRate() {
    for (String heading : List.of("CO2", "Emission", "NOx (kg/MWh)")) {
      UnitTable table = UnitTable.of("pmax,mc," + heading + "\n100,40,0.4");
      assertThat(table.columns().get(2).whyUnused()).contains("withColumn(\"emission_rate");
      assertThat(table.withColumn("emission_rate (t/MWh)", heading).units().get(0).emission(10))
          .isEqualTo(4);
    }
  }

  @Test
  void halfAnExponentialOrAnOverflowIsRefused() {
    assertThat(Advised.by("pmax,mc,emission_beta,emission_zeta\n100,40,1,2").message)
        .contains("both emission_zeta and emission_lambda");
    assertThat(Advised.by("pmax,mc,emission_zeta,emission_lambda\n100,40,1,8").message)
        .contains("Is lambda per MW?");
  }

  @Test
  void aTablesOwnPriceIsChargedOnce() {
    String text = "name,pmax,vom,CO2 (t/MWh),CO2 price ($/t)\ncoal,100,20,1,30\nwind,50,0,0,";
    Problem problem = Problems.read(text, 100);
    Dispatch dispatch = problem.check(50, 50);
    assertThat(dispatch.cost()).isEqualTo(2_500);
    assertThat(dispatch.fuelCost()).isEqualTo(1_000);
    assertThat(problem.withCarbonPrice(30).check(50, 50).cost()).isEqualTo(2_500);
    Problems.write(problem, folder);
    assertThat(Problems.read(folder).check(50, 50).cost()).isEqualTo(2_500);
  }

  @Test
  void pricesThatDifferStayInTheCosts() {
    Problem problem =
        Problems.read("pmax,vom,CO2 (t/MWh),CO2 price ($/t)\n100,20,1,30\n50,0,0.5,10", 100);
    assertThat(problem.carbonPrice()).isZero();
    assertThat(problem.check(50, 50).cost()).isEqualTo(2_750);
    assertThat(problem.check(50, 50).emission()).isEqualTo(75);
    assertThat(problem.notes().get(0)).contains("withCarbonPrice would add");
  }

  private Problem beside(String emission) throws IOException {
    Files.writeString(folder.resolve("units.csv"), "unit,pmax,mc\nA,100,20\nB,100,30");
    Files.writeString(folder.resolve("emission.csv"), emission);
    return Problems.read(folder, 100);
  }

  @Test
  void aTableBesideTheUnitsIsMatchedByName() throws IOException {
    Problem curves = beside("unit,alpha,beta,gamma,zeta,lambda\nB,9,2,0.1,4,0.01\nA,8,1,0.2,0,0");
    assertThat(curves.unit("B").emissionCurve()).contains(new Emission(9, 2, 0.1, 4, 0.01));
    assertThat(beside("unit,alpha,beta,gamma\nA,9,,0.1").toString())
        .contains("emission_beta is empty");
    assertThatThrownBy(() -> beside("unit,alpha,beta,gamma,zeta,lambda\nA,9,2,0.1,4,"))
        .hasMessageContaining("emission_lambda is missing");
    Problem rates = beside("unit,emission_rate\nB,0.4");
    assertThat(rates.check(50, 50).emission()).isEqualTo(20);
    assertThat(rates.toString()).contains("no emission for A");
    assertThat(beside("hour,total\n1,30").toString()).contains("NOT read", "emission.csv");
    assertThatThrownBy(() -> beside("unit,emission_rate\nC,1"))
        .hasMessageContaining("no unit \"C\"");
    assertThatThrownBy(() -> beside("unit,emission_rate\nA,1\nA,2")).hasMessageContaining("twice");
    assertThatThrownBy(() -> beside("unit,emission_rate\nA,1\nB,lots"))
        .hasMessageContainingAll("emission.csv, line 3", "lots");
    assertThatThrownBy(() -> beside("unit,alpha,beta,gamma\nA,4,-5,6"))
        .hasMessageContaining("emission_alpha");
  }

  @Test
  void aProblemIsSavedWholeOverAnyEarlierOne() {
    Problem problem =
        Systems.emission10()
            .withUnit(Unit.of("G1", 10, 55, 1, 2, 3))
            .withUnit(
                Systems.emission10().unit("G2").withEmission(new Emission(1e-3, -0.0, 9, 0, 1)))
            .withCarbonPrice(1.0 / 3)
            .withEmissionCap(4_100.5);
    Problems.write(Systems.valve3(), folder);
    Problems.write(problem, folder);
    Problem read = Problems.read(folder);
    assertThat(read.units()).isEqualTo(problem.units());
    assertThat(read.carbonPrice()).isEqualTo(1.0 / 3);
    assertThat(read.emissionCap()).hasValue(4_100.5);
    Problems.write(Systems.valve3(), folder);
    assertThat(Problems.read(folder).units()).isEqualTo(Systems.valve3().units());
  }

  private Results run(Problem problem) {
    return Study.of(problem).methods(Pso.paper()).trials(2).evaluations(200).folder(folder).run();
  }

  @Test
  void aStudyResumesOnlyOnItsOwnCapAndPrice() {
    Problem problem = Systems.emission6().withEmissionCap(0.2).withCarbonPrice(10);
    double cost = run(problem).replay("PSO", 1).cost();
    assertThat(run(problem).trials().get(0).cost()).isEqualTo(cost);
    assertThat(Studies.load(folder).replay("PSO", 1).cost()).isEqualTo(cost);
    for (Problem other :
        new Problem[] {
          problem.withEmissionCap(0.21),
          problem.withoutEmissionCap(),
          problem.withCarbonPrice(0),
          problem.withUnit(problem.unit("G1").withEmission(Emission.perMwh(0)))
        }) {
      assertThatThrownBy(() -> run(other)).hasMessageContaining("different study");
    }
  }

  @Test
  void coefficientsWhoseUnitsContradictTheirNamesAreAskedAbout() {
    String text =
        "pmax,mc,emission alpha (kg/MW^2h),emission beta (kg/MWh),emission gamma (kg/h)\n"
            + "200,20,0.001,0.5,10";
    assertThatThrownBy(() -> Problems.read(text, 100))
        .hasMessageContainingAll(
            "do not fit", "withColumn(\"emission_gamma (1)\", \"emission alpha (kg/MW^2h)\")");
    UnitTable advised =
        UnitTable.of(text)
            .withColumn("emission_gamma (1)", "emission alpha (kg/MW^2h)")
            .withColumn("emission_beta (1)", "emission beta (kg/MWh)")
            .withColumn("emission_alpha (1)", "emission gamma (kg/h)");
    assertThat(advised.units().get(0).emission(100)).isCloseTo(70, within(1e-9));
  }

  @Test
  void aBlankEmissionIsNotedAndAPriceOnCoefficientsIsRefused() {
    assertThat(Problems.read("name,pmax,mc,co2 (t/MWh)\nA,100,10,0.9\nB,100,20,", 50).toString())
        .contains("no emission is given for B");
    assertThatThrownBy(
            () ->
                Problems.read(
                    "pmax,mc,emission_alpha,emission_beta,carbon price ($/t)\n100,10,1,2,30", 50))
        .hasMessageContaining("withCarbonPrice");
  }

  @Test
  void savedUnitsBringTheirPriceAndCapOntoANetwork(@TempDir Path folder) {
    Problem problem = Systems.ieee30();
    for (Unit unit : problem.units()) {
      problem = problem.withUnit(unit.withEmission(Emission.perMwh(1)));
    }
    Problems.write(problem.withCarbonPrice(20).withEmissionCap(500), folder);
    Problem again = Problems.of(problem.network().orElseThrow(), UnitTable.of(folder));
    assertThat(again.carbonPrice()).isEqualTo(20);
    assertThat(again.emissionCap()).hasValue(500);
  }
}
