package org.dispatchlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dispatchlab.io.DayAdvice.contents;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dispatchlab.Samples;
import org.dispatchlab.day.Battery;
import org.dispatchlab.day.Commitment;
import org.dispatchlab.day.Day;
import org.dispatchlab.day.Schedule;
import org.dispatchlab.day.internal.Plan;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Ramp;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.view.Export;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Days and schedules in folders and workbooks. */
class SavedDayTest {
  private static final List<String> NAMES =
      List.of(
          "hour",
          "demand",
          "Total",
          "7",
          "=1+1",
          "a, \"b\"",
          "wind (kW)",
          "Süd;Ost",
          "12:00",
          "unit",
          "WIND",
          "wind",
          "2031-01-01",
          "#1",
          "-");

  private static final Day SMALL =
      Day.of(
              List.of(Unit.of("Coal", 50, 200, 100, 20, 0), Unit.of("Gas", 0, 100, 30, 50, 0)),
              100,
              250,
              150)
          .withCommitment("Gas", Commitment.of(40, 1, 1).withInitialHours(-1));

  @TempDir Path folder;

  private static Day anyDay(long seed) {
    Random random = new Random(seed);
    List<String> names = new ArrayList<>(NAMES);
    Collections.shuffle(names, random);
    int hours = 1 + random.nextInt(random.nextBoolean() ? 3 : 48);
    Supplier<double[]> hourly =
        () -> random.doubles(hours, 0, random.nextBoolean() ? 1 : 9_000).toArray();
    Problem problem = Samples.problem(seed, 1 + random.nextInt(4));
    Day day =
        Day.of(random.nextBoolean() ? problem : Samples.emitting(problem, seed), hourly.get());
    day = day.withReserve(random.nextBoolean() ? hourly.get() : new double[] {random.nextInt(2)});
    if (day.losses().isEmpty()) {
      day = day.withUnit(Unit.of(names.remove(0), 0, 50, 0, 0, 0));
    }
    DoubleSupplier limit =
        () ->
            new double[] {0, 1.234, random.nextDouble(99), Double.POSITIVE_INFINITY}
                [random.nextInt(4)];
    for (Unit unit : day.units()) {
      day =
          random.nextBoolean()
              ? day
              : day.withRamp(unit.name(), limit.getAsDouble(), limit.getAsDouble());
      day =
          random.nextBoolean()
              ? day
              : day.withEnergyBudget(unit.name(), random.nextInt(3) * random.nextDouble(900));
      if (random.nextBoolean()) {
        double hot = random.nextInt(2) * random.nextDouble(900);
        boolean on = unit.ramp().isPresent() || random.nextBoolean();
        day =
            day.withCommitment(
                unit.name(),
                new Commitment(
                    hot,
                    hot + random.nextInt(2),
                    random.nextInt(3),
                    random.nextInt(3),
                    random.nextInt(3),
                    (on ? 1 : -1) * (1 + random.nextInt(3)),
                    on && random.nextBoolean()));
      }
    }
    for (int k = random.nextInt(4); k > 0; k--) {
      day =
          day.withRenewable(
              names.remove(0), random.nextInt(4) == 0 ? new double[hours] : hourly.get());
    }
    for (int k = random.nextInt(3); k > 0; k--) {
      day =
          day.withBattery(
              new Battery(
                  names.remove(0),
                  random.nextDouble(50),
                  99,
                  random.nextDouble(99),
                  0,
                  0.9,
                  random.nextDouble(0.5, 1),
                  random.nextInt(3)));
    }
    if (day.units().stream().anyMatch(unit -> unit.emissionCurve().isPresent())) {
      day = day.withCarbonPrice(random.nextInt(2) * 12.5).withEmissionCap(random.nextDouble(1e5));
    }
    return day.named(names.get(0)).withCurrency("€").withNotes(List.of(names.get(1), "two\nlines"));
  }

  private static Schedule anySchedule(Day day, long seed) {
    Random random = new Random(seed);
    IntFunction<double[][]> figures =
        width ->
            Stream.generate(() -> random.doubles(width, -40, 90).map(x -> Math.max(0, x)).toArray())
                .limit(day.hours())
                .toArray(double[][]::new);
    boolean[][] on = new boolean[day.hours()][day.units().size()];
    for (boolean[] row : on) {
      IntStream.range(0, row.length).forEach(i -> row[i] = random.nextBoolean());
    }
    int batteries = day.batteries().size();
    return new Plan(
            on, figures.apply(on[0].length), figures.apply(batteries), figures.apply(batteries))
        .checkedBy(day);
  }

  private static List<Object> plan(Schedule schedule) {
    List<Object> all = new ArrayList<>(List.of(schedule.cost(), schedule.violations()));
    for (int hour : IntStream.rangeClosed(1, schedule.day().hours()).toArray()) {
      schedule.day().units().stream()
          .map(Unit::name)
          .forEach(
              name -> all.add(List.of(schedule.isOn(name, hour), schedule.outputMw(name, hour))));
      schedule.day().batteries().stream()
          .map(Battery::name)
          .forEach(
              name ->
                  all.add(
                      List.of(schedule.chargeMw(name, hour), schedule.dischargeMw(name, hour))));
    }
    return all;
  }

  @Test
  void anyDayAndScheduleComeBackExactly() {
    for (long seed = 0; seed < Long.getLong("days", 25); seed++) {
      Day day = anyDay(seed);
      Schedule schedule = anySchedule(day, seed);
      Days.write(schedule, folder);
      Schedule back = Days.readSchedule(folder);
      assertThat(contents(back.day())).as("seed %s", seed).isEqualTo(contents(day));
      assertThat(List.of(back.day().name(), back.day().notes()))
          .isEqualTo(List.of(day.name(), day.notes()));
      assertThat(plan(back)).as("seed %s", seed).isEqualTo(plan(schedule));
    }
  }

  @Test
  void opensTheSavedSample() {
    Schedule schedule = Days.readSchedule(Path.of("src/test/resources/days/format-1"));
    Day day = schedule.day();
    assertThat(day.commitment("Gas")).contains(new Commitment(40, 90, 1, 2, 1, -3, false));
    assertThat(day.unit("Coal").ramp()).contains(new Ramp(90, 70, 70));
    assertThat(
            List.of(
                day.rampUpMw("Coal"),
                day.rampDownMw("Gas"),
                day.energyBudgetMwh("Gas"),
                day.reserveMw(2),
                day.availableMw("Wind", 3),
                day.carbonPrice()))
        .containsExactly(80.0, 60.0, 120.0, 25.0, 30.0, 10.0);
    assertThat(day.batteries()).containsExactly(new Battery("Store", 20, 40, 10, 10, 0.8, 1, 2));
    assertThat(schedule.isOn("Gas", 3)).isTrue();
    assertThat(schedule.violations()).isEmpty();
    // Coal, its carbon, gas, a cold start and the battery.
    assertThat(schedule.cost())
        .isCloseTo(300 + 20 * 440 + 10 * 440 + 60 + 50 * 52 + 90 + 2 * 8, within(1e-9));
  }

  @Test
  void survivesASpreadsheet() throws IOException {
    Day day = Systems.day3().withCommitment("G3", Commitment.of(1.125, 2, 2).withMustRun());
    Schedule schedule = day.check(new double[24][3]);
    Days.write(schedule, folder);
    for (String name : List.of("units", "demand", "renewables", "storage", "schedule")) {
      Path file = folder.resolve(name + ".csv");
      String text =
          Files.readString(file).replace(',', ';').replace('.', ',').replace("true", "TRUE");
      Files.writeString(file, "\uFEFF" + text.replace("\n", ";\r\n"));
    }
    assertThat(contents(Days.read(folder))).isEqualTo(contents(day));
    assertThat(plan(Days.readSchedule(folder))).isEqualTo(plan(schedule));
    Days.write(SMALL, folder);
    assertThat(Folders.contents(folder))
        .containsOnlyKeys(".dispatchlab", "day.csv", "units.csv", "demand.csv");
  }

  @Test
  void touchesOnlyItsOwnTables() throws IOException {
    Days.write(SMALL, folder);
    Files.writeString(folder.resolve("notes.txt"), "mine");
    Days.write(Systems.day3(), folder);
    Files.writeString(folder.resolve("wind.csv"), "hour,mw\n1,5\n");
    Map<String, String> before = Folders.contents(folder);
    assertThatThrownBy(() -> Days.write(SMALL, folder)).hasMessageContaining("wind.csv");
    assertThatThrownBy(() -> Problems.write(Systems.valve3(), folder))
        .hasMessageContaining("holds other files");
    assertThatThrownBy(() -> Export.save(Systems.table(), folder.resolve("demand.csv")))
        .hasMessageContaining("nothing was written");
    assertThatThrownBy(() -> Days.write(SMALL.withUnit(Unit.of("Mine", 0, 1, p -> p)), folder))
        .hasMessageContaining("written in code");
    assertThat(Folders.contents(folder)).isEqualTo(before).containsEntry("notes.txt", "mine");
  }

  @Test
  void aProblemsReaderPointsToDays() {
    Days.write(Systems.commit10(), folder);
    assertThatThrownBy(() -> Problems.read(folder)).hasMessageContaining("Days.read(Path.of(");
    assertThat(Problems.read(folder, 1_000).units()).isEqualTo(Systems.commit10().units());
  }

  @Test
  void aSavedProblemBringsItsCarbonPrice() {
    Days.write(SMALL, folder.resolve("day"));
    Problems.write(Systems.emission6().withCarbonPrice(30), folder.resolve("problem"));
    assertThat(Days.read(folder.resolve("problem"), folder.resolve("day/demand.csv")).carbonPrice())
        .isEqualTo(30);
  }

  @Test
  void asksAboutTablesThatItWouldNotUse() throws IOException {
    Days.write(SMALL, folder);
    Files.writeString(folder.resolve("solar.csv"), "0\n40\n10\n");
    assertThat(Days.read(folder).availableMw("solar", 2)).isEqualTo(40);
    Map<String, String> wrong =
        Map.of(
            "batteries", "mw\n5",
            "storage", "power_mw,energy_mwh,standing_loss\n5,10,0.01",
            "renewables", "hour,wind\n1,5\n2,5");
    for (Map.Entry<String, String> table : wrong.entrySet()) {
      Path file = Files.writeString(folder.resolve(table.getKey() + ".csv"), table.getValue());
      assertThat(DayAdvice.by(folder).saying(table.getKey()).take("without").hours()).isEqualTo(3);
      Files.delete(file);
    }
  }

  @Test
  void asksForTheCodePageOfAName() throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    Files.writeString(folder.resolve("units.csv"), "name,pmax,marginal cost\nУголь,900,20");
    Files.writeString(folder.resolve("demand.csv"), "700\n800");
    Files.writeString(
        folder.resolve("storage.csv"), "name,power_mw,energy_mwh\nБатарея,5,10", cyrillic);
    Day day = DayAdvice.by(folder).saying("line 2", "code page").take("Cyrillic");
    assertThat(day.batteries()).containsExactly(Battery.of("Батарея", 5, 10));
    assertThat(day.units().get(0).name()).isEqualTo("Уголь");
    Files.delete(folder.resolve("storage.csv"));
    Files.writeString(folder.resolve("renewables.csv"), "hour,Ветер\n1,5\n2,6", cyrillic);
    assertThat(DayAdvice.by(folder).saying("code page").take("Cyrillic").renewables())
        .containsExactly("Ветер");
  }

  @Test
  void readsPypsasStorage() throws IOException {
    Days.write(SMALL, folder);
    Path file = folder.resolve("storage.csv");
    Files.writeString(
        file,
        "name,bus,p_nom,max_hours,efficiency_store,efficiency_dispatch,state_of_charge_initial,standing_loss\n"
            + "B,north,50,4,0.9,0.8,30,0.0");
    assertThat(Days.read(folder).batteries())
        .containsExactly(new Battery("B", 50, 200, 30, 30, 0.9, 0.8, 0));
    Files.writeString(file, "name;p_nom\nB;2,5");
    assertThat(Days.read(folder).batteries())
        .containsExactly(new Battery("B", 2.5, 2.5, 0, 0, 1, 1, 0));
    for (String wrong :
        List.of(
            "name,MW,MWh\nB,5,10", "name,power_mw\nB,5", "p_nom,cyclic_state_of_charge\n5,True")) {
      Files.writeString(file, wrong);
      DayAdvice.by(folder).saying("energy_mwh", "max_hours");
    }
  }

  @Test
  void savedRenewablesAreDistinctWhateverTheirNames() {
    Day day = SMALL.withRenewable("Wind", 1, 2, 3).withRenewable("Wind total", 4, 5, 6);
    Days.write(day, folder);
    assertThat(contents(Days.read(folder))).isEqualTo(contents(day));
  }

  @Test
  void aRowOfTotalsIsNoBattery() throws IOException {
    Files.writeString(folder.resolve("units.csv"), "name,pmax,marginal cost\nA,900,20");
    Files.writeString(folder.resolve("demand.csv"), "700\n800");
    Files.writeString(
        folder.resolve("storage.csv"), "name,power_mw,energy_mwh\nB,5,10\nTotal,5,10");
    DayAdvice.by(folder).saying("line 3", "totals");
  }

  @Test
  void readsAWorkbookWithItsTimes() {
    Path file = Path.of("src/test/resources/days/island.xlsx");
    Day expected =
        Day.of(List.of(Unit.of("Diesel", 0, 9, 0, 200, 0)), 4, 5, 6)
            .withCommitment("Diesel", Commitment.of(30, 0, 0))
            .withRenewable("Wind", 2, 3, 4)
            .withBattery(Battery.of("Battery", 2, 8));
    Day day = Days.read(file);
    assertThat(contents(day)).isEqualTo(contents(expected));
    assertThat(day.notes()).noneMatch(note -> note.contains("NOT read"));
    assertThatThrownBy(() -> Problems.read(file)).hasMessageContaining("Days.read(");
  }

  private Schedule audited(String table, Day day) throws IOException {
    return Days.readSchedule(
        Files.writeString(folder.resolve("plan.csv"), table.replace('|', '\n')), day);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hour,unit,p_mw|1,1,100|1,2,0|2,1,200|2,2,50|3,1,150|3,2,0",
        "Generator,t,Output (kW)|gas,1,50000|coal,0,100000|coal,1,200000|coal,2,150000",
        "Hour,Gas (MW),Coal"
            + " (MW),Demand,Cost|1,-,100,100,2100|2,50,200,250,6670|3,off,150,150,3100|Total,50,450,500,11870",
        "Hour,P1,P2|1,100,0|2,200,50|3,150,0",
        "Hour,1,2|1,100,0|2,200,50|3,150,0",
        "time,Coal,Gas|2:00,150,0|0:00,100,0|1:00,200,50",
        "snapshot,Coal,Gas|2031-01-01 00:00,100,0|2031-01-01 01:00,200,50|2031-01-01 02:00,150,0",
        "Unit,1,2,3|Coal,100,200,150|Gas,0,50,0",
        "Unit,H1,H2,H3|1,100,200,150|2,0,50,0",
        "Coal,100,200,150|Gas,0,50,0",
        "100,0|200,50|150,0",
        "1,100,0|2,200,50|3,150,0",
        "100,200,150|0,50,0"
      })
  void auditsAScheduleAsPeopleHaveIt(String table) throws IOException {
    Schedule schedule = audited(table, SMALL);
    assertThat(schedule.violations()).isEmpty();
    assertThat(schedule.cost()).isEqualTo(300 + 20 * 450 + 30 + 50 * 50 + 40);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hour,Coal,Gas,Store|1,110,0,-10|2,200,40,10|3,150,0,0",
        "hour,Coal,Gas,charge_mw,discharge_mw|1,110,0,10,0|2,200,40,0,10|3,150,0,0,0",
        "hour,unit,mw|1,Coal,110|1,Store,-10|2,Coal,200|2,Gas,40|2,Store,10|3,Coal,150"
      })
  void readsABatterysPart(String table) throws IOException {
    Schedule schedule = audited(table, SMALL.withBattery(Battery.of("Store", 10, 40)));
    assertThat(schedule.violations()).isEmpty();
    assertThat(schedule.storedMwh("Store", 1)).isEqualTo(30);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "hour,Coal|1,100|2,200|3,150 > no column for Gas",
        "hour,Coal,Gas|1,100,0|2,200,50 > has 3 hours",
        "hour,Coal,Gas|1,100,0|2,200,50|4,150,0 > from 1 to 4",
        "hour,Coal,Gas|1,100,0|2,2OO,50|3,150,0 > line 3",
        "hour,unit,p_mw|1,Coal,1|2,Coal,1|3,Oil,1 > no unit \"Oil\"",
        "hour,unit,p_mw|1,Coal,1|2,Coal,1|3,Coal,1|3,Coal,1 > twice",
        "hour,unit,p_mw|1,Coal,1|2,Gas,1|3,Coal,1 > no row for hour 2"
      })
  void saysWhyATableIsNoScheduleOfTheDay(String table, String words) {
    assertThatThrownBy(() -> audited(table, SMALL)).hasMessageContainingAll("plan.csv", words);
  }
}
