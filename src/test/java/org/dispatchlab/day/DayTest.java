package org.dispatchlab.day;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.dispatchlab.dispatch.Emission;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.Violation;
import org.dispatchlab.exact.LambdaIteration;
import org.dispatchlab.io.Systems;
import org.dispatchlab.search.Methods;
import org.dispatchlab.search.Pso;
import org.dispatchlab.study.Results;
import org.dispatchlab.study.Study;
import org.dispatchlab.study.Trial;
import org.junit.jupiter.api.Test;

class DayTest {
  private static final Unit COAL =
      Unit.of("Coal", 50, 200, 100, 10, 0).withEmission(Emission.perMwh(1));
  private static final Unit GAS =
      Unit.of("Gas", 20, 100, 50, 30, 0).withEmission(Emission.perMwh(0.4));
  private static final Day DAY = Day.of(List.of(COAL, GAS), 100, 200, 120);

  private static double[][] outputs(double... mw) {
    return IntStream.range(0, mw.length / 2)
        .mapToObj(t -> new double[] {mw[2 * t], mw[2 * t + 1]})
        .toArray(double[][]::new);
  }

  private static List<String> broken(Schedule schedule) {
    return schedule.violations().stream().map(Violation::toString).toList();
  }

  @Test
  void theAuditNamesTheHourTheUnitAndTheRule() {
    double[][] mw = outputs(80, 20, 180, 20, 100, 20);
    assertThat(DAY.check(mw).cost()).isEqualTo(3 * 150 + 360 * 10 + 60 * 30);
    assertThat(DAY.check(mw).proved()).isFalse();
    assertThat(broken(DAY.withRamp("Coal", 90, 70).check(mw)))
        .containsExactly(
            "hour 2: unit Coal rises 10 MW more than its ramp limit of 90 MW",
            "hour 3: unit Coal falls 10 MW more than its ramp limit of 70 MW");
    assertThat(broken(DAY.withUnit(COAL.withRamp(190, 100, 100)).check(mw)))
        .containsExactly("hour 1: unit Coal falls 10 MW more than its ramp limit of 100 MW");
    assertThat(broken(DAY.withRamp("Gas", 15, 15).withReserve(40).check(mw)))
        .containsExactly("hour 2: the system is 5 MW short of its reserve of 40 MW");
    assertThat(broken(DAY.withEnergyBudget("Coal", 250).check(mw)))
        .containsExactly(
            "hour 2: unit Coal passes its energy budget, and ends 110 MWh above its 250 MWh");
    assertThat(broken(DAY.withEmissionCap(380).check(mw)))
        .containsExactly("hour 3: the system passes its emission cap, and ends 4 above its 380");
    assertThat(broken(DAY.withUnit(COAL.withZone(95, 110)).check(mw)))
        .containsExactly("hour 3: unit Coal is 5 MW inside its prohibited zone of 95 to 110 MW");
    assertThat(broken(DAY.check(outputs(100, 0, 180, 20, 100, 21))))
        .containsExactly(
            "hour 1: unit Gas is 20 MW below its limit of 20 MW",
            "hour 3: the system has 1 MW more than demand plus loss");
  }

  @Test
  void startsAreHotOrColdAndMinimumTimesCountTheHoursBefore() {
    Commitment rules = Commitment.of(10, 2, 2).withColdStart(70, 1);
    double[][] mw = outputs(100, 0, 180, 20, 100, 20);
    assertThat(DAY.withCommitment("Gas", rules.withInitialHours(-2)).check(mw).startCost())
        .isEqualTo(10);
    assertThat(DAY.withCommitment("Gas", rules.withInitialHours(-3)).check(mw).startCost())
        .isEqualTo(70);
    assertThat(broken(DAY.withCommitment("Gas", rules.withInitialHours(1)).check(mw)))
        .containsExactly(
            "hour 1: unit Gas stops 1 h early: it has been on for 1 hour, and its minimum is 2",
            "hour 2: unit Gas starts 1 h early: it has been off for 1 hour, and its minimum is 2");
    assertThat(
            broken(
                DAY.withCommitment("Gas", Commitment.of(0, 1, 1))
                    .withRamp("Gas", 30, 5)
                    .check(outputs(100, 0, 160, 40, 120, 0))))
        .containsExactly(
            "hour 2: unit Gas starts 10 MW above the 30 MW that its ramp allows",
            "hour 3: unit Gas stops from 20 MW above the 20 MW that its ramp allows");
  }

  @Test
  void aBatteryIsHeldToItsEnergyAndToOneDirection() {
    Day day = DAY.withBattery(Battery.of("B", 30, 40).withEfficiency(0.5, 1).withStored(10, 0));
    Schedule fair =
        day.check(
            outputs(100, 20, 160, 20, 100, 20),
            new double[][] {{20}, {0}, {0}},
            new double[][] {{0}, {20}, {0}});
    assertThat(fair.feasible()).isTrue();
    assertThat(fair.storedMwh("B", 1)).isEqualTo(20);
    assertThat(
            broken(
                day.check(
                    outputs(80, 20, 170, 20, 100, 20),
                    new double[][] {{10}, {0}, {0}},
                    new double[][] {{10}, {10}, {0}})))
        .contains(
            "hour 1: battery B charges and discharges 10 MW at once",
            "hour 2: battery B has given 5 MWh more than it held");
    assertThat(broken(day.check(outputs(80, 20, 180, 20, 100, 20))))
        .containsExactly("hour 3: battery B ends 10 MWh above the 0 MWh that it must hold");
  }

  @Test
  void anImpossibleDaySaysWhichHourFailsAndWhy() {
    assertThat(Scheduler.solve(DAY.withDemand(100, 301, 400)).toString())
        .contains("IMPOSSIBLE", "Hour 2 fails: the demand is 301 MW, but at most 300 MW");
    assertThat(Scheduler.solve(DAY.withDemand(100, 100, 60)).toString())
        .contains("Hour 3 fails: the units that must be on give at least 70 MW");
    assertThat(
            Scheduler.solve(
                    DAY.withDemand(100, 120, 250, 250, 250)
                        .withRamp("Coal", 30, 30)
                        .withRamp("Gas", 30, 30))
                .toString())
        .contains("Hour 3 fails", "cannot reach the demand of 250 MW", "the ramps of Coal, Gas");
    assertThat(Scheduler.solve(DAY.withEnergyBudget("Coal", 170)).toString())
        .contains("Hour 2 fails", "the energy budget of Coal");
    assertThat(Scheduler.solve(DAY.withEmissionCap(100)).toString())
        .contains("no schedule emits less than 288");
    Schedule none = Scheduler.solve(DAY.withReserve(150));
    assertThat(none.lowerBound()).isInfinite();
    assertThatIllegalStateException().isThrownBy(none::cost).withMessageContaining("Hour 2 fails");
    assertThatIllegalStateException().isThrownBy(() -> none.price(1));
  }

  @Test
  void waterAndACapAreWorthWhatTheyDisplace() {
    Schedule dry = Scheduler.solve(DAY.withEnergyBudget("Coal", 300));
    assertThat(dry.waterValue("Coal")).isCloseTo(20, within(1e-5));
    assertThat(dry.price(2)).isCloseTo(30, within(1e-5));
    Schedule capped = Scheduler.solve(DAY.withEmissionCap(350));
    assertThat(capped.emission()).isCloseTo(350, within(1e-5));
    assertThat(capped.carbonPrice()).isCloseTo(20 / 0.6, within(1e-4));
    assertThat(Scheduler.solve(DAY.withCarbonPrice(34)).emission()).isCloseTo(288, within(1e-5));
  }

  @Test
  void pricesAtAFixedCommitmentLeaveAStartUnrecovered() {
    Schedule plan =
        Scheduler.solve(
            DAY.withDemand(100, 250, 120)
                .withCommitment("Gas", Commitment.of(400, 1, 1).withInitialHours(-1)));
    assertThat(plan.proved()).isTrue();
    assertThat(plan.price(2)).isCloseTo(30, within(1e-5));
    assertThat(plan.payments().get(1).unrecovered()).isCloseTo(450, within(1e-3));
    assertThat(plan.payments().get(0).unrecovered()).isZero();
  }

  @Test
  void aBatteryDoesNotBurnEnergyEvenWhenThatWouldPay() {
    // Paid 10 a MWh, the unit gains only what the battery loses: one full charge, at a round trip
    // of a half.
    Day day =
        Day.of(List.of(Unit.of("Paid", 0, 200, 0, -10, 0)), 100, 100)
            .withBattery(Battery.of("B", 40, 100).withEfficiency(0.5, 1));
    Schedule plan = Scheduler.solve(day);
    assertThat(plan.proved()).isTrue();
    assertThat(plan.cost()).isCloseTo(-2_200, within(1e-4));
  }

  @Test
  void zonesAreBranchedOnWhenABatteryOrABudgetTiesTheHours() {
    Day stored =
        Day.of(List.of(Unit.of("A", 50, 200, 100, 10, 0.01).withZone(90, 110)), 100, 100)
            .withBattery(Battery.of("B", 20, 40));
    assertThat(Scheduler.solve(stored).cost()).isCloseTo(2_402, within(1e-4));
    assertThat(Scheduler.solve(stored.withoutBatteries()).toString())
        .contains("IMPOSSIBLE", "hour 1");
    // B must give 90 MWh: 40 once, and a third of 50 in each other hour.
    Day watered =
        Day.of(
                List.of(
                    Unit.of("H", 10, 60, 50, 1, 0),
                    Unit.of("B", 10, 40, 0, 22, 0.3).withZone(20, 40)),
                60,
                70,
                60,
                40)
            .withEnergyBudget("H", 140);
    assertThat(Scheduler.solve(watered).proved()).isTrue();
    assertThat(Scheduler.solve(watered).cost())
        .isCloseTo(340 + 22 * 90 + 0.3 * (1_600 + 2_500 / 3.0), within(1e-3));
  }

  @Test
  void aVeryDearHourLeavesTheNextHoursPriceAlone() {
    Day day =
        Day.of(
                List.of(
                    Unit.of("Shed", 0, 60, 0, 1e6, 0),
                    Unit.of("A", 20, 70, 0, 4, 0.1),
                    Unit.of("B", 10, 50, 100, 3, 0.2)),
                160,
                120)
            .withRamp("Shed", 20, 20);
    assertThat(Scheduler.solve(day).price(2)).isCloseTo(17, within(1e-3));
  }

  @Test
  void theAuditMatchesUnitsByNameAndDoesNotRoundASmallSystemAway() {
    Schedule plan = Scheduler.solve(DAY);
    assertThat(Day.of(List.of(GAS, COAL), 100, 200, 120).check(plan).cost())
        .isCloseTo(plan.cost(), within(1e-6));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DAY.withUnit(GAS.named("Oil")).check(plan))
        .withMessageContaining("Oil");
    assertThat(
            Day.of(List.of(Unit.of("Tiny", 0, 0.01, 0, 1, 0)), 0.008)
                .check(new double[][] {{0}})
                .feasible())
        .isFalse();
  }

  @Test
  void whatNoMethodHandlesIsRefusedByName() {
    Day rippled = DAY.withUnit(COAL.withValvePoints(50, 0.1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheduler.solve(rippled.withCommitment("Gas", Commitment.of(1, 1, 1))))
        .withMessageContainingAll("commitment together with valve points", "unit Coal");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheduler.mps(rippled))
        .withMessageContaining("valve points");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheduler.mps(Systems.dynamic5().withoutValvePoints()))
        .withMessageContaining("B losses");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheduler.solve(DAY.withUnit(Unit.of("Gas", 20, 100, mw -> mw))))
        .withMessageContaining("written in code");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Day.of(Systems.ieee30(), 200, 250))
        .withMessageContaining("network");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Study.of(Systems.commit10()))
        .withMessageContaining("withoutCommitment");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DAY.withRenewable("Wind", 1, 2))
        .withMessage("Wind is given for 2 hours, but the demand for 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DAY.demandMw(0))
        .withMessageContaining("hours 1 to 3");
  }

  @Test
  void anInterruptStopsTheScheduler() {
    Day day = Systems.commit10();
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> Scheduler.solve(day)).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void aProblemBecomesADayThatAgreesWithLambdaIteration() {
    Problem problem = Systems.textbook3WithLosses();
    Schedule plan = Scheduler.solve(Day.of(problem, List.of(850, 600)));
    assertThat(plan.price(1)).isCloseTo(9.52836, within(1e-5));
    assertThat(plan.cost())
        .isCloseTo(
            LambdaIteration.solve(problem).cost()
                + LambdaIteration.solve(problem.withDemand(600)).cost(),
            within(1e-4));
  }

  @Test
  void everyTrialOfAStudyOfADayIsFeasibleAndReplays() {
    Day day = Systems.dynamic5();
    Results results =
        Study.of(day).methods(Pso.paper(), Methods.random()).trials(2).evaluations(200).run();
    assertThat(results.trials()).allMatch(trial -> trial.feasible() && trial.cost() > 42_368);
    Trial first = results.trials("PSO").get(0);
    assertThat(day.solve(Pso.paper(), 200, first.seed()).cost()).isEqualTo(first.cost());
  }

  @Test
  void aPrintedScheduleMayPassTheCapByItsRoundingAlone() {
    double[][] mw = outputs(66.67, 33.33, 166.67, 33.33, 86.67, 33.33);
    // Rounding explains 0.01 MW at most, and a usual MWh here emits 0.4.
    assertThat(DAY.withEmissionCap(360).check(mw).emission()).isCloseTo(360.006, within(1e-9));
    assertThat(DAY.withEmissionCap(360.003).check(mw).feasible()).isTrue();
    assertThat(DAY.withEmissionCap(359.99).check(mw).feasible()).isFalse();
  }

  @Test
  void aScheduleSaysWhatCarbonCosts() {
    Day day =
        Day.of(
            List.of(
                Unit.of("Coal", 0, 150, 0, 20, 0).withEmission(Emission.perMwh(1)),
                Unit.of("Gas", 0, 150, 0, 40, 0).withEmission(Emission.perMwh(0.5))),
            100,
            100);
    assertThat(Scheduler.solve(day.withCarbonPrice(10)).toString())
        .contains("a carbon charge of 2,000.00 $")
        .doesNotContain("binds");
    assertThat(Scheduler.solve(day.withEmissionCap(150)).toString())
        .contains("as a carbon price of 40 would");
    assertThat(Scheduler.solve(day.withEmissionCap(250)).toString()).doesNotContain("carbon");
    assertThat(Scheduler.solve(day.withCarbonPrice(10).withEmissionCap(50)).toString())
        .contains("IMPOSSIBLE")
        .doesNotContain("charge");
  }
}
