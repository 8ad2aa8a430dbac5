package org.dispatchlab.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dispatchlab.Samples;
import org.dispatchlab.io.Networks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoadFlowTest {
  private static final Bus SLACK = Bus.of(1, Bus.Type.SLACK, 0, 0);
  private static final Generator SOURCE = Generator.of(1, 0, 1);

  private static Network twoBuses(double loadMw) {
    return Network.of(
        "two",
        100,
        List.of(SLACK, Bus.of(2, Bus.Type.PQ, loadMw, 0)),
        List.of(Branch.of(1, 2, 0, 0.2)),
        List.of(SOURCE));
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, 100, 245})
  void twoBusesMatchTheClosedForm(double loadMw) {
    Flow flow = LoadFlow.of(twoBuses(loadMw)).solve();
    double drop = 0.2 * loadMw / 100;
    double voltage = Math.sqrt((1 + Math.sqrt(1 - 4 * drop * drop)) / 2);
    assertThat(flow.voltagePu(2)).isCloseTo(voltage, within(1e-7));
    assertThat(flow.angleDeg(2))
        .isCloseTo(-Math.toDegrees(Math.asin(drop / voltage)), within(1e-5));
  }

  @Test
  void aFlowStopsAtItsLimitOfIterations() {
    LoadFlow heavy = LoadFlow.of(twoBuses(245));
    assertThat(heavy.withMaxIterations(2).solve().converged()).isFalse();
    assertThat(heavy.withMaxIterations(12).solve().converged()).isTrue();
  }

  @Test
  void aDivergedFlowGivesNoNumbers() {
    Flow flow = LoadFlow.of(twoBuses(260)).solve();
    assertThat(flow.converged()).isFalse();
    assertThat(flow.toString()).contains("did not converge", "at bus 2", "mismatch");
    assertThatThrownBy(() -> flow.voltagePu(2))
        .isInstanceOf(IllegalStateException.class)
        .hasMessage(flow.toString());
    assertThatThrownBy(flow::lossMw).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(flow::generators).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void unitsOnOneBusShareReactivePowerByRangeAndAreHeldTogether() {
    List<Generator> units =
        List.of(
            SOURCE,
            new Generator(2, 0, 0, 1, 0, 9, -10, 10, true),
            new Generator(2, 0, 0, 1, 0, 9, -30, 30, true));
    Network network =
        Network.of(
            "shared",
            100,
            List.of(SLACK, Bus.of(2, Bus.Type.PV, 0, 60)),
            List.of(Branch.of(1, 2, 0, 0.1)),
            units);
    List<Flow.GeneratorPower> free = LoadFlow.of(network).solve().generators();
    assertThat(new double[] {free.get(1).mvar(), free.get(2).mvar()})
        .containsExactly(new double[] {15, 45}, within(1e-6));
    Flow held = LoadFlow.of(network).withReactiveLimits().solve();
    assertThat(held.limitedBuses()).containsExactly(2);
    assertThat(held.generators().get(2).mvar()).isCloseTo(30, within(1e-5));
    assertThat(held.voltagePu(2)).isCloseTo((1 + Math.sqrt(1 - 4 * 0.02)) / 2, within(1e-8));
  }

  @Test
  void aSlackBeyondItsLimitStaysAndSaysSo() {
    Network weak =
        Network.of(
            "weak",
            100,
            twoBuses(100).buses(),
            twoBuses(100).branches(),
            List.of(new Generator(1, 0, 0, 1, 0, 200, -1, 1, true)));
    Flow flow = LoadFlow.of(weak).withReactiveLimits().solve();
    assertThat(flow.voltagePu(1)).isEqualTo(1);
    assertThat(flow.notes()).singleElement().asString().contains("slack bus 1", "stays the slack");
  }

  @Test
  void islandsNeedASlackOnlyIfTheyHaveLoad() {
    assertThatThrownBy(() -> LoadFlow.of(Networks.ieee30().withBranchOpen(25, 26)))
        .hasMessageContaining("island of bus 26")
        .hasMessageContaining("no slack");
    Flow flow = LoadFlow.of(Networks.ieee30().withBranchOpen(25, 26).withLoad(26, 0, 0)).solve();
    assertThat(flow.voltagePu(26)).isZero();
    assertThat(flow.notes()).singleElement().asString().contains("no supply at bus 26");
    assertThatThrownBy(
            () ->
                LoadFlow.of(
                    Network.of("off", 100, twoBuses(1).buses(), twoBuses(1).branches(), List.of())))
        .hasMessageContaining("slack bus 1 has no unit");
  }

  @Test
  void extremeImpedancesStillSolve() {
    List<Bus> buses = List.of(SLACK, Bus.of(2, Bus.Type.PQ, 0, 0), Bus.of(3, Bus.Type.PQ, 20, 5));
    Flow jumper =
        LoadFlow.of(
                Network.of(
                    "jumper",
                    100,
                    buses,
                    List.of(Branch.of(1, 2, 1e-11, 1e-11), Branch.of(2, 3, 0.01, 0.1)),
                    List.of(SOURCE)))
            .solve();
    assertThat(jumper.voltagePu(2)).isCloseTo(1, within(1e-9));
    // The capacitor cancels the line, so bus 2's diagonal is zero and bus 3 sees the slack itself.
    Flow cancelled =
        LoadFlow.of(
                Network.of(
                    "series",
                    100,
                    buses,
                    List.of(Branch.of(1, 2, 0, 0.1), Branch.of(2, 3, 0, -0.1)),
                    List.of(SOURCE)))
            .solve();
    assertThat(cancelled.voltagePu(3)).isCloseTo(1, within(1e-7));
  }

  @Test
  void changesGiveNewNetworksAndNameWhatIsMissing() {
    Network network = Networks.ieee30();
    assertThat(network.withLoadScaled(2).loadMw()).isCloseTo(566.8, within(1e-9));
    assertThat(network.loadMw()).isCloseTo(283.4, within(1e-9));
    assertThat(LoadFlow.of(network.withVoltage(2, 1.03)).solve().voltagePu(2))
        .isCloseTo(1.03, within(1e-12));
    assertThat(LoadFlow.of(network.withRating(2, 1, 35)).solve().branch(1, 2).loading())
        .isGreaterThan(1.9);
    assertThatThrownBy(() -> network.withBranchOpen(1, 30))
        .hasMessageContaining("between buses 1 and 30");
    assertThatThrownBy(() -> network.withOutput(1, 5)).hasMessageContaining("slack");
    assertThatThrownBy(() -> network.withLoad(99, 1, 1)).hasMessageContaining("no bus 99");
  }

  @Property(seed = "1")
  void powerBalancesAtEveryBus(@ForAll long seed, @ForAll boolean limits) {
    LoadFlow plain = LoadFlow.of(Samples.network(seed));
    Flow flow = (limits ? plain.withReactiveLimits() : plain).solve();
    for (Bus bus : flow.network().buses()) {
      double squared = Math.pow(flow.voltagePu(bus.id()), 2);
      double mw = -bus.loadMw() - bus.shuntMw() * squared;
      double mvar = -bus.loadMvar() + bus.shuntMvar() * squared;
      for (Flow.GeneratorPower unit : flow.generators()) {
        mw += unit.generator().bus() == bus.id() ? unit.mw() : 0;
        mvar += unit.generator().bus() == bus.id() ? unit.mvar() : 0;
      }
      for (Flow.BranchPower power : flow.branches()) {
        mw -=
            power.branch().from() == bus.id()
                ? power.fromMw()
                : power.branch().to() == bus.id() ? power.toMw() : 0;
        mvar -=
            power.branch().from() == bus.id()
                ? power.fromMvar()
                : power.branch().to() == bus.id() ? power.toMvar() : 0;
      }
      assertThat(Math.hypot(mw, mvar)).isLessThan(2e-6);
    }
  }

  @Property(seed = "2", tries = 200)
  void aFlowDoesNotDependOnWhichRelativeWasSolvedBefore(@ForAll long seed) {
    Network network = Samples.network(seed);
    Branch first = network.branches().get(0);
    Generator last = network.generators().get(network.generators().size() - 1);
    for (Network changed :
        List.of(
            network.withLoadScaled(1.1),
            network.withRating(first.from(), first.to(), 5),
            network.withUnitOutOfService(last.bus(), 1),
            network.withUnitInService(last.bus(), 1).withSlack(last.bus()),
            network.withBranchOpen(first.from(), first.to()),
            network.withBranchOpen(first.from(), first.to()).withLoadScaled(0),
            network.withBranchOpen(first.from(), first.to()))) {
      Network stranger =
          Network.of("random", 100, changed.buses(), changed.branches(), changed.generators());
      assertThat(outcome(changed)).isEqualTo(outcome(stranger));
    }
  }

  private static Object outcome(Network network) {
    try {
      Flow flow = LoadFlow.of(network).solve();
      return List.of(flow.iterations(), flow.branches(), flow.generators(), flow.notes());
    } catch (IllegalArgumentException refusal) {
      return refusal.getMessage();
    }
  }
}
