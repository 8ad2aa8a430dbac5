package org.dispatchlab.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.grid.Branch;
import org.dispatchlab.grid.Bus;
import org.dispatchlab.grid.Generator;
import org.dispatchlab.grid.Network;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.Networks;
import org.dispatchlab.io.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Held voltages and a reactive limit part the feasible outputs, and one start is not enough. */
class PocketsTest {
  /**
   * Each end of a line of 0.5 p.u. supplies 200 (1 - cos δ) MVAr. The second unit must give 40, so
   * the line carries at least 200 sin δ = 120 MW, either way.
   */
  private static Problem twoWays(double secondPrice) {
    Network network =
        Network.of(
            "two ways",
            100,
            List.of(Bus.of(1, Bus.Type.SLACK, 200, 0), Bus.of(2, Bus.Type.PV, 130, 0)),
            List.of(Branch.of(1, 2, 0, 0.5)),
            List.of(Generator.of(1, 0, 1), new Generator(2, 0, 0, 1, 0, 300, 40, 100, true)));
    return Problem.of(
        network,
        List.of(Unit.of("G1", 0, 330, 0, 10, 0.01), Unit.of("G2", 0, 300, 0, secondPrice, 0.01)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {11, 11.2, 11.6, 11.8, 12})
  void theCheaperPocketIsFoundAndTheOtherNamed(double price) {
    DoubleUnaryOperator cost =
        mw -> price * mw + 10 * (330 - mw) + 0.01 * (mw * mw + (330 - mw) * (330 - mw));
    double importing = cost.applyAsDouble(130 - 120);
    double exporting = cost.applyAsDouble(130 + 120);
    OptimalFlow best = OptimalFlow.ac(twoWays(price), OptimalFlow.Option.FIXED_VOLTAGES);
    assertThat(best.cost()).isCloseTo(Math.min(importing, exporting), within(1e-3));
    assertThat(best.notes().get(0))
        .contains("several local optima")
        .endsWith(Text.money(Math.max(importing, exporting)));
  }

  @EnabledIfSystemProperty(named = "cases", matches = ".+")
  @Test
  void case118MeetsWhatASearchFinds() {
    Network network =
        Networks.read(Path.of(System.getProperty("cases"), "networks/matpower/case118.m"));
    OptimalFlow best = OptimalFlow.ac(network, OptimalFlow.Option.FIXED_VOLTAGES);
    // The recommended method reaches 135,326.75, and the first start 138,222.19.
    assertThat(best.cost()).isLessThan(135_326.75);
    assertThat(Problems.of(network).check(best.dispatch().outputsMw()).feasible()).isTrue();
  }
}
