package org.dispatchlab.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dispatchlab.day.Battery;
import org.dispatchlab.day.Commitment;
import org.dispatchlab.day.Day;
import org.dispatchlab.day.Schedule;
import org.dispatchlab.day.Scheduler;
import org.dispatchlab.dispatch.Dispatch;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.io.Systems;
import org.dispatchlab.view.internal.Page;
import org.dispatchlab.view.internal.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import tech.tablesaw.api.Table;

class DayViewsTest {
  private static final Unit COAL = Unit.of("Coal", 20, 100, 0, 10, 0);
  private static final Unit GAS = Unit.of("Gas", 10, 100, 50, 30, 0);

  /** The battery takes 20 MW of the first hour's spare sun, and gives it back in the second. */
  private static final Day SUNNY =
      Day.of(List.of(GAS, COAL), 60, 170)
          .withRenewable("Solar", 80, 0)
          .withReserve(5)
          .withBattery(Battery.of("Store", 20, 20).withStored(0, 0));

  private static void assertColumn(Table table, String column, double... expected) {
    assertThat(table.numberColumn(column).asDoubleArray())
        .as(column)
        .containsExactly(expected, within(1e-4));
  }

  @Test
  void aScheduleHasARowForEachHour() {
    Schedule plan = Scheduler.solve(SUNNY);
    Table each = Tables.dispatch(plan);
    assertColumn(each, "Gas_mw", 10, 50);
    assertColumn(each, "curtailed_mw", 30, 0);
    assertColumn(each, "Store_mw", -20, 20);
    assertColumn(each, "Store stored (MWh)", 20, 0);
    assertColumn(each, "spare_mw", 170, 50);
    assertColumn(Tables.hours(plan), "output_mw", 30, 150);
    assertColumn(Tables.hours(SUNNY), "net_demand_mw", -20, 170);
    assertColumn(Tables.prices(plan), "price", 0, 30);
    assertThat(Tables.prices(plan).doubleColumn("reserve_price").asDoubleArray()).containsOnly(0);
    assertColumn(Tables.payments(plan), "profit", -400, 1_800, 600);
    assertColumn(Tables.payments(plan), "unrecovered", 400, 0, 0);
  }

  @Test
  void waterIsWorthWhatItDisplaces() {
    Day day =
        Day.of(List.of(COAL, GAS, Unit.of("Dam", 0, 50, 0, 0, 0)), 60, 170)
            .withEnergyBudget("Dam", 30);
    Schedule plan = Scheduler.solve(day);
    assertThat(Tables.payments(plan).doubleColumn("water_value").get(2))
        .isCloseTo(30, within(1e-4));
    assertThat(Charts.prices(plan).getSeries("value of water: Dam").getYData())
        .containsOnly(new double[] {30}, within(1e-4));
    assertThat(Tables.units(day).doubleColumn("budget_mwh").asList())
        .containsExactly(null, null, 30.0);
  }

  @Test
  void theDaysRampReplacesTheUnitsOwn() {
    Day day =
        Day.of(List.of(COAL.withRamp(50, 5, 6), GAS.withRamp(20, 7, 8)), 70)
            .withRamp("Coal", 30, 40);
    assertColumn(Tables.units(day), "ramp_up_mw", 30, 7);
    assertColumn(Tables.units(day), "p0_mw", 50, 20);
  }

  @Test
  void theStackRisesFromTheCheapestUnitAndChargingHangsBelow() {
    XYChart chart = Charts.dispatch(Scheduler.solve(SUNNY));
    assertThat(chart.getSeries("Coal").getYData())
        .startsWith(new double[] {20, 20, 100, 100}, within(1e-4));
    assertThat(chart.getSeries("Gas").getYData())
        .startsWith(new double[] {30, 30, 150, 150}, within(1e-4));
    assertThat(chart.getSeries("discharging").getYMax()).isCloseTo(170, within(1e-4));
    assertThat(chart.getSeries("curtailed").getYData()[0]).isCloseTo(110, within(1e-4));
    assertThat(chart.getSeries("charging").getYMin()).isCloseTo(-20, within(1e-4));
  }

  @Test
  void startsAreHotOrColdByTheHoursOff() {
    Day day =
        Day.of(List.of(COAL, GAS), 150, 50, 150, 50, 50, 150)
            .withCommitment("Gas", Commitment.of(5, 1, 1).withColdStart(9, 0).withInitialHours(-2));
    double[] both = {100, 50};
    double[] coal = {50, 0};
    XYChart chart =
        Charts.commitment(day.check(new double[][] {both, coal, both, coal, coal, both}));
    Function<String, long[]> hours =
        state ->
            Arrays.stream(chart.getSeries(state).getXData())
                .mapToLong(Math::round)
                .distinct()
                .toArray();
    assertThat(hours.apply("cold start")).containsExactly(1, 6);
    assertThat(hours.apply("start")).containsExactly(3);
    assertThat(chart.getSeries("start").getLabel()).isEqualTo("hot start");
    assertThat(hours.apply("off")).containsExactly(2, 4, 5);
  }

  @Test
  void anImpossibleOrAuditedScheduleShowsWithoutPrices() {
    for (Schedule plan :
        List.of(
            Scheduler.solve(SUNNY.withDemand(60, 400)),
            SUNNY.check(new double[][] {{10, 20}, {10, 20}}))) {
      assertThat(Page.of(plan).text())
          .containsPattern("Hour 2 fails|hour 2: the system is")
          .contains("not feasible")
          .doesNotContain("price");
      assertThat(Tables.violations(plan).stringColumn("kind").asList()).contains("BALANCE");
      assertThat(((FramedChart) Charts.dispatch(plan)).notes.get(0)).contains("infeasible");
      assertThat(Pictures.png(Charts.commitment(plan))).isNotEmpty();
      assertThatThrownBy(() -> Charts.prices(plan)).hasMessageContaining("has no prices");
      assertThatThrownBy(() -> Tables.prices(plan)).hasMessageContaining("has no prices");
      assertThatThrownBy(() -> Tables.payments(plan)).hasMessageContaining("has no prices");
    }
  }

  @Test
  void manyUnitsAndHoursAreGroupedButSavedWhole(@TempDir Path folder) throws IOException {
    Day days =
        Day.of(
            Systems.day3().copies(10).units(),
            DoubleStream.generate(() -> 4_000).limit(48).toArray());
    double[] least = days.units().stream().mapToDouble(Unit::minMw).toArray();
    Schedule plan =
        days.check(IntStream.range(0, 48).mapToObj(t -> least).toArray(double[][]::new));
    XYChart chart = Charts.dispatch(plan);
    assertThat(chart.getSeriesCollection().stream().filter(XYSeries::isShowInLegend))
        .hasSizeLessThan(12);
    assertThat(chart.getSeries("units 26–30 by cost").getYMax())
        .isCloseTo(Arrays.stream(least).sum(), within(1e-6));
    assertThat(Page.of(plan).text()).contains("output (MW)").doesNotContain("G2/7 (MW)");
    assertThat(Files.readString(Export.save(plan, folder.resolve("days.html"))))
        .contains(">G2/7 <", ">30</td>")
        .doesNotContain("Shortened");
    assertThat(Files.readAllLines(Export.save(plan, folder.resolve("days.csv")))).hasSize(49);
  }

  @Test
  void oddNamesStayTextAndStayApart(@TempDir Path folder) throws IOException {
    List<Unit> units = Stream.of("demand", "DEMAND", "<b>$1 & 2").map(COAL::named).toList();
    Day day = Day.of(units, 150).withRenewable("reserve", 10).withReserve(1);
    Schedule plan = Scheduler.solve(day);
    assertThat(Tables.dispatch(plan).columnNames())
        .contains("demand_mw", "demand'_mw", "DEMAND''_mw");
    assertColumn(Tables.hours(day), "reserve'_mw", 10);
    assertThat(Page.of(plan).html()).contains("&lt;b&gt;$1 &amp; 2").doesNotContain("<b>");
    assertThat(Files.readString(Export.save(day, folder.resolve("day.tex"))))
        .contains("\\$1 \\& 2", "net demand (MW)");
    assertThat(Export.save(day, folder.resolve("day.png"))).isNotEmptyFile();
    assertThat(Export.save(plan, folder.resolve("plan.png"))).isNotEmptyFile();
    assertThatThrownBy(() -> Export.save(day, folder.resolve("day.csv")))
        .hasMessageContaining("Tables.hours(day)");
    assertThatThrownBy(() -> Export.save(day, folder.resolve("day.pdf")))
        .hasMessageContaining("must end in .html")
        .hasMessageNotContaining(".csv");
    assertThat(Slider.of("Day", List.of(day.named("Monday")), each -> 1).toString())
        .contains("\"Day: Monday\"");
  }

  @Test
  void theLegendDoesNotChangeWithWhatIsUsed() {
    Function<Day, List<String>> legend =
        day ->
            Charts.dispatch(Scheduler.solve(day)).getSeriesCollection().stream()
                .filter(series -> series.isShowInLegend() && series.isEnabled())
                .map(XYSeries::getLabel)
                .toList();
    assertThat(legend.apply(SUNNY.withRenewable("Solar", 0, 0))).isEqualTo(legend.apply(SUNNY));
  }

  @Test
  void referencesToTheOverloadedDoorsStillResolve() {
    List<Dispatch> dispatches = List.of(Problem.of(100, COAL, GAS).check(90, 10));
    assertThat(dispatches.stream().map(Tables::dispatch).map(Table::rowCount)).containsExactly(2);
    assertThat(dispatches.stream().map(Tables::violations).map(Table::rowCount)).containsExactly(0);
    assertThat(dispatches.stream().map(Charts::dispatch).map(XYChart::getXAxisTitle))
        .containsExactly("Unit");
  }
}
