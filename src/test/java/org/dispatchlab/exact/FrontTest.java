package org.dispatchlab.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dispatchlab.Samples;
import org.dispatchlab.dispatch.Emission;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.Violation;
import org.dispatchlab.dispatch.internal.Piece;
import org.dispatchlab.io.Networks;
import org.dispatchlab.io.Systems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrontTest {
  private static final Problem TWO =
      Problem.of(
          100,
          Unit.of("Coal", 0, 100, 0, 20, 0).withEmission(Emission.perMwh(1)),
          Unit.of("Gas", 0, 100, 0, 32, 0).withEmission(Emission.perMwh(0.4)));

  private static Problem system(String name) {
    return Systems.all().stream()
        .filter(each -> each.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "emission6,600.111408,0.222145,638.273440,0.194203",
    "emission6WithLosses,605.998370,0.220729,646.207004,0.194179",
    "emission10,111497.630810,4572.195684,116412.444105,3932.243269",
    "emission40,121369.083784,359901.38,129954.641482,176682.264680"
  })
  void theEndsAreTheKnownOnes(
      String name, double leastCost, double itsEmission, double itsCost, double leastEmission) {
    Front front = Front.of(system(name), 2);
    assertThat(front.proved()).isTrue();
    assertThat(front.notes()).isEmpty();
    assertThat(front.points().get(0).cost()).isCloseTo(leastCost, withinPercentage(1e-6));
    assertThat(front.points().get(0).emission()).isCloseTo(itsEmission, withinPercentage(3e-4));
    assertThat(front.points().get(1).cost()).isCloseTo(itsCost, withinPercentage(1e-4));
    assertThat(front.points().get(1).emission()).isCloseTo(leastEmission, withinPercentage(3e-4));
  }

  @EnabledIfSystemProperty(named = "cases", matches = ".+")
  @ParameterizedTest
  @CsvSource({
    "emission6,emission6/front",
    "emission6WithLosses,emission6/front_with_losses",
    "emission10,emission10/front"
  })
  void theFrontsAreTheReferenceOnes(String name, String file) throws IOException {
    List<String> rows =
        Files.readAllLines(Path.of(System.getProperty("cases"), "systems", file + ".csv"));
    Problem problem = system(name);
    Front front = Front.of(problem, rows.size() - 1);
    assertThat(front.proved()).isTrue();
    for (int k = 1; k < rows.size(); k++) {
      double[] row =
          Arrays.stream(rows.get(k).split(",")).mapToDouble(Double::parseDouble).toArray();
      Front.Point point = front.points().get(k - 1);
      assertThat(point.emissionCap()).isCloseTo(row[0], withinPercentage(1e-3));
      assertThat(point.cost()).isCloseTo(row[1], withinPercentage(1e-3));
      assertThat(BranchAndBound.solve(problem.withEmissionCap(row[0])).optimum())
          .isCloseTo(row[1], withinPercentage(1e-3));
      if (row.length > 2) {
        // The reference's caps are rounded to six digits, which moves a price in its fourth.
        assertThat(point.carbonPrice()).isCloseTo(row[2], within(1e-3 * row[2] + 1e-9));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"emission6", "emission6WithLosses", "emission10"})
  void onAConvexFrontTheImpliedPriceGivesTheSameDispatch(String name) {
    Front.Point point = Front.of(system(name), 3).points().get(1);
    Proof priced = BranchAndBound.solve(system(name).withCarbonPrice(point.carbonPrice()));
    assertThat(priced.dispatch().emission()).isCloseTo(point.emissionCap(), withinPercentage(1e-3));
    assertThat(priced.optimum())
        .isCloseTo(
            point.cost() + point.carbonPrice() * point.emissionCap(), withinPercentage(1e-6));
  }

  @Test
  void lambdaIterationFindsThePriceThatMeetsACap() {
    LambdaIteration six =
        LambdaIteration.solve(Systems.emission6WithLosses().withEmissionCap(0.199489));
    assertThat(six.cost()).isCloseTo(617.821527, within(1e-5));
    assertThat(six.carbonPrice()).isCloseTo(1851.86003, within(1e-3));
    // Gas overtakes coal at (32 - 20) / (1 - 0.4), and then both cost 40.
    LambdaIteration two = LambdaIteration.solve(TWO.withEmissionCap(85));
    assertThat(two.dispatch().outputsMw()).containsExactly(new double[] {75, 25}, within(1e-6));
    assertThat(two.carbonPrice()).isCloseTo(20, within(1e-6));
    assertThat(two.lambda()).isCloseTo(40, within(1e-6));
    assertThat(LambdaIteration.solve(TWO.withCarbonPrice(30)).verdict()).contains("λ = 44", "Gas");
  }

  @Test
  void anImpossibleCapIsNamedWithTheLeastEmission() {
    Problem problem = Systems.emission10().withEmissionCap(3_900);
    Proof proof = BranchAndBound.solve(problem);
    assertThat(proof.proved()).isFalse();
    assertThat(proof.verdict()).contains("no dispatch meets the emission cap of 3900", "3932.24");
    assertThat(proof.dispatch().violations())
        .extracting(Violation::kind)
        .containsExactly(Violation.Kind.EMISSION);
    assertThat(LambdaIteration.solve(problem).verdict()).contains("No carbon price", "3932.24");
  }

  @Test
  void tiesAtEitherEndGoToTheBetterDispatch() {
    List<Unit> units = new ArrayList<>(TWO.units());
    units.add(0, Unit.of("Peat", 0, 100, 0, 20, 0).withEmission(Emission.perMwh(1.2)));
    units.add(0, Unit.of("Dear gas", 0, 100, 0, 50, 0).withEmission(Emission.perMwh(0.4)));
    List<Front.Point> points = Front.of(Problem.of(100, units), 3).points();
    for (int k = 0; k < 3; k++) {
      assertThat(points.get(k).emission()).isCloseTo(100 - 30 * k, within(1e-6));
      assertThat(points.get(k).cost()).isCloseTo(2_000 + 600 * k, within(1e-5));
    }
    assertThat(points.get(1).carbonPrice()).isCloseTo(20, within(1e-6));
  }

  /** Equal incremental costs give Pc = 560 - 12 π, and so an emission of 576 - 7.2 π. */
  @Test
  void twoQuadraticsGiveTheirClosedForm() {
    Problem problem =
        Problem.of(
            600,
            Unit.of("Coal", 200, 600, 0, 20, 0.01).withEmission(Emission.perMwh(1)),
            Unit.of("Gas", 0, 450, 0, 30, 0.015).withEmission(Emission.perMwh(0.4)));
    Front front = Front.of(problem, 7);
    for (Front.Point point : front.points().subList(0, 6)) {
      double cut = 576 - point.emissionCap();
      assertThat(point.cost()).isCloseTo(15_560 + cut * cut / 14.4, within(1e-6));
      assertThat(point.carbonPrice()).isCloseTo(cut / 7.2, within(1e-4));
    }
    assertThat(front.compromise().emission()).isCloseTo(468, within(1e-4));
  }

  /** Coal's ripple is one arch, so the whole front bulges above the line between its ends. */
  @Test
  void capsFindWhatNoPriceGives() {
    Problem rippled = TWO.withUnit(TWO.unit("Coal").withValvePoints(200, Math.PI / 100));
    Front front = Front.of(rippled, 3);
    assertThat(front.points().get(1).cost()).isCloseTo(2_600 + 200, within(1e-5));
    assertThat(front.toString()).contains("not convex", "point 2");
  }

  @Test
  void oddRequestsGetPlainAnswers() {
    Problem alike = TWO.withUnit(TWO.unit("Gas").withEmission(Emission.perMwh(1)));
    assertThat(Front.of(alike.withCarbonPrice(5), 5).toString())
        .contains("also the cleanest, 2,000.00", "left out");
    assertThat(BranchAndBound.solve(alike.withEmissionCap(100)).optimum())
        .isCloseTo(2_000, within(1e-6));
    assertThatThrownBy(() -> Front.of(Systems.valve3(), 5))
        .hasMessageContaining("no unit of valve3");
    assertThatThrownBy(() -> Front.of(TWO, 1)).hasMessageContaining("from 2");
    Front hurried = Front.of(Systems.emission40(), 4, Duration.ZERO);
    assertThat(hurried.toString()).contains("NOT proved");
    assertThat(hurried.points().get(0).lowerBound()).isLessThan(121_369.084);
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> Front.of(TWO, 5)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  private static Problem onNetwork() {
    Problem problem = Systems.ieee30();
    double rate = 1.1;
    for (Unit unit : problem.units()) {
      problem =
          problem.withUnit(
              unit.withValvePoints(0, 0)
                  .withEmission(new Emission(2, rate -= 0.15, 0.002, 0.1, 0.02)));
    }
    return problem;
  }

  @Test
  void theExactMethodsAgreeOnANetwork() {
    Front.Point point = Front.of(onNetwork(), 3).points().get(1);
    Problem capped = onNetwork().withEmissionCap(point.emissionCap());
    OptimalFlow best = OptimalFlow.ac(capped, OptimalFlow.Option.FIXED_VOLTAGES);
    assertThat(point.proved()).isTrue();
    assertThat(best.cost()).isCloseTo(point.cost(), within(0.01));
    assertThat(LambdaIteration.solve(capped).cost()).isCloseTo(point.cost(), within(0.01));
    assertThat(best.binding())
        .filteredOn(limit -> limit.kind() == Violation.Kind.EMISSION)
        .singleElement()
        .satisfies(
            cap ->
                assertThat(cap.shadowPrice())
                    .isCloseTo(point.carbonPrice(), withinPercentage(0.1)));
    OptimalFlow priced =
        OptimalFlow.ac(
            onNetwork().withCarbonPrice(point.carbonPrice()), OptimalFlow.Option.FIXED_VOLTAGES);
    assertThat(priced.dispatch().emission()).isCloseTo(point.emissionCap(), within(0.01));
    assertThat(priced.price(30)).isCloseTo(best.price(30), withinPercentage(0.1));
  }

  @Test
  void optimalPowerFlowMeetsACapOrSaysHowFarOffItIs() {
    Problem unrated = onNetwork().withNetwork(Networks.ieee30()).withEmissionCap(225);
    assertThat(OptimalFlow.dc(unrated).cost())
        .isCloseTo(LambdaIteration.solve(unrated.withoutLosses()).cost(), within(0.01));
    assertThat(OptimalFlow.dc(unrated).dispatch().emission()).isCloseTo(225, within(1e-5));
    assertThat(OptimalFlow.ac(onNetwork().withEmissionCap(100)).shortfalls())
        .anyMatch(shortfall -> shortfall.kind() == Violation.Kind.EMISSION);
  }

  /** Cost and emission of feasible dispatches on a grid, each unit in turn taking the balance. */
  private static List<double[]> bruteForce(Problem problem) {
    List<Unit> units = problem.units();
    int n = units.size();
    List<double[]> grids =
        units.stream()
            .map(
                unit ->
                    DoubleStream.concat(
                            Arrays.stream(Piece.kinks(unit)),
                            IntStream.range(0, 40)
                                .mapToDouble(
                                    k -> unit.minMw() + k * (unit.maxMw() - unit.minMw()) / 40))
                        .toArray())
            .toList();
    List<double[]> found = new ArrayList<>();
    BruteForce.visit(
        problem,
        grids,
        mw -> {
          if (IntStream.range(0, n).allMatch(i -> Samples.isAllowed(units.get(i), mw[i], 0))) {
            double[] figures = new double[2];
            for (int i = 0; i < n; i++) {
              Emission e = units.get(i).emissionCurve().orElseThrow();
              figures[0] += units.get(i).cost(mw[i]);
              figures[1] +=
                  e.alpha()
                      + e.beta() * mw[i]
                      + e.gamma() * mw[i] * mw[i]
                      + e.zeta() * Math.exp(e.lambda() * mw[i]);
            }
            found.add(figures);
          }
        });
    return found;
  }

  @Property(seed = "18", tries = 30)
  void nothingFeasibleBeatsAFrontOrAPricedProof(@ForAll long seed) {
    Problem problem = Samples.emitting(Samples.problem(seed, 2 + Math.floorMod(seed, 2)), seed);
    List<double[]> brute = bruteForce(problem);
    List<Front.Point> points = Front.of(problem, 5).points();
    for (Front.Point point : points) {
      assertThat(point.proved()).isTrue();
      assertThat(Samples.isFeasible(problem, point.dispatch().outputsMw())).isTrue();
      assertThat(point.emission()).isLessThan(point.emissionCap() + 1e-5);
      assertThat(point.cost()).isCloseTo(point.lowerBound(), within(1e-4));
      assertThat(brute)
          .noneMatch(
              other -> other[1] <= point.emissionCap() && other[0] < point.lowerBound() - 1e-5);
    }
    double least = points.get(points.size() - 1).emissionCap();
    assertThat(brute).noneMatch(other -> other[1] < least - 1e-6);
    assertThat(BranchAndBound.solve(problem.withEmissionCap(least - 0.01)).verdict())
        .contains("no dispatch meets the emission cap");
    double price = 20 * new Random(seed).nextDouble();
    double cap = points.get(points.size() / 3).emissionCap();
    double optimum =
        BranchAndBound.solve(problem.withCarbonPrice(price).withEmissionCap(cap)).optimum();
    assertThat(brute)
        .noneMatch(other -> other[1] <= cap && other[0] + price * other[1] < optimum - 1e-4);
  }

  @Test
  void withNoTradeOffASearchCutShortStillGivesItsCheapestDispatch() {
    Problem alike = Systems.valve40();
    for (Unit unit : alike.units()) {
      alike = alike.withUnit(unit.withEmission(Emission.perMwh(1)));
    }
    Proof cutShort = BranchAndBound.solve(alike, Duration.ZERO, 1);
    assertThat(cutShort.proved()).isFalse();
    assertThat(Front.of(alike, 3, Duration.ZERO).points())
        .singleElement()
        .satisfies(point -> assertThat(point.cost()).isLessThan(cutShort.dispatch().cost() + 1e-3));
  }
}
