package org.dispatchlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.dispatchlab.dispatch.Unit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables that cannot be read as they stand, and the call or edit that puts each right. */
class UnitTableRemediesTest {
  private static String with(String heading, String first, String second) {
    return "name,pmin,pmax,c1,%s\nA,10,100,20,%s\nB,10,200,25,%s".formatted(heading, first, second);
  }

  @ParameterizedTest
  @CsvSource({"Outage MW,30", "derating (kW),30000"})
  void outputThatIsLostComesOffPmax(String heading, String cell) {
    assertThat(Advised.by(with(heading, cell, "0")).take("as derating").units())
        .extracting(Unit::maxMw)
        .containsExactly(70.0, 200.0);
  }

  @Test
  void anOutageInMwIsNotOfferedAsALimit() {
    assertThat(Advised.by(with("Outage MW", "30", "0")).calls.keySet())
        .containsExactly("To set \"Outage MW\" aside", "To use \"Outage MW\" as derating");
  }

  @ParameterizedTest
  @CsvSource({
    "Retired,yes,no",
    "Retired,2019,''",
    "Retired,x,''",
    "Out of service,1,0",
    "Offline,1,0",
    "is_mothballed,TRUE,FALSE"
  })
  void aMarkedUnitCanBeLeftOut(String heading, String marked, String clear) {
    Advised advised = Advised.by(with(heading, marked, clear));
    assertThat(advised.take("leave out").units()).extracting(Unit::name).containsExactly("B");
    assertThat(advised.take("run them all").units()).hasSize(2);
    assertThat(UnitTable.of(with(heading, clear, clear)).units()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"MW1,Price1,MW2,Price2", "Block 1 MW,Block 1 price,Block 2 MW,Block 2 price"})
  void segmentsMayBeWidths(String headings) {
    for (int first : new int[] {40, 60}) {
      String row = "\nA,100,%s,20,%s,25".formatted(first, 100 - first);
      List<Unit> units = Advised.by("name,pmax," + headings + row).take("widths").units();
      assertThat(units.get(0).cost(100)).isEqualTo(20.0 * first + 25 * (100 - first));
      assertThat(UnitTable.of("name,pmax,width1,price1,width2,price2" + row).units())
          .isEqualTo(units);
    }
  }

  @ParameterizedTest
  @CsvSource({"c1,20 $/MWh,c1 ($/MWh)", "c1,$20/MWh,c1 ($/MWh)", "cost,20 €/MWh,cost (€/MWh)"})
  void aUnitInACellBelongsInTheHeading(String heading, String cell, String mended) {
    assertThatThrownBy(() -> UnitTable.of("name,pmax," + heading + "\nA,100," + cell).units())
        .hasMessageContainingAll("line 2", cell, "\"" + mended + "\"");
    assertThat(UnitTable.of("name,pmax," + mended + "\nA,100,20").units().get(0).cost(10))
        .isEqualTo(200);
  }

  @Test
  void segmentsGoByTheirNumbers() {
    assertThat(
            UnitTable.of("pmax,price2,width2,price1,width1\n100,25,60,20,40")
                .units()
                .get(0)
                .cost(50))
        .isEqualTo(20 * 40 + 25 * 10);
  }

  @Test
  void aCellInMwIsNotConvertedAsKw() {
    assertThat(UnitTable.of("name,pmax (kW),c1 ($/kWh)\nA,2 MW,0.2\nB,500,0.3").units())
        .extracting(Unit::maxMw)
        .containsExactly(2.0, 0.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a (x10^-3),b,c", "a x10^-3,b,c", "a×10⁻³ ($/MW²h),b,c", "c2 x10^-3,c1,c0"})
  void theFirstCallKeepsAHeadingsScale(String headings) {
    Advised advised = Advised.by("name,pmax," + headings + "\nA,100,1.5,8,500\nB,200,2,7,300");
    assertThat(advised.calls.values().iterator().next().units().get(0).cost(100))
        .isCloseTo(15 + 800 + 500, within(1e-9));
  }
}
