package org.dispatchlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dispatchlab.day.Battery;
import org.dispatchlab.day.Day;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Unit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a day's readers must not take for granted, and what they then advise. */
class DayRemediesTest {
  private static final String UNITS = "name,pmax,marginal cost\nBase,400,20\nPeak,200,55";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('|', '\n'));
  }

  private static String with(String heading) {
    return "hour,load," + heading + "\n1,300,20\n2,320,50";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solar_radiation",
        "wind gust",
        "load minus wind",
        "Load incl. reserve",
        "Load_Windsor"
      })
  void aWordInAHeadingDoesNotMakeItSupply(String heading) {
    assertThat(DayAdvice.by(UNITS, with(heading)).saying(heading).take("aside").renewables())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"wind (% of 200 MW)", "Solar 50 MW (pu)", "wind (x50 MW)"})
  void aSizeInAHeadingIsNotItsUnit(String heading) {
    DayAdvice.by(UNITS, with(heading)).saying(heading).take("in place of the 1");
  }

  @Test
  void theNotesSayWhichSourcesAreAdded() {
    assertThat(DayAdvice.read(UNITS, "load,wind ecmwf,wind gfs\n300,20,22\n320,50,48").notes())
        .anyMatch(
            note -> note.contains("\"wind ecmwf\", \"wind gfs\" are taken as separate sources"));
    assertThat(DayAdvice.read(UNITS, "load,wind,solar\n300,20,22\n320,50,48").notes())
        .noneMatch(note -> note.contains("ADDED"));
  }

  @Test
  void aTableBesideTheDemandMustBePowerInTheSameHours() throws IOException {
    file("units.csv", UNITS);
    file("demand.csv", "time,load|00:00,300|01:00,320");
    file("wind.csv", "time,speed|00:00,7|01:00,9");
    assertThat(DayAdvice.by(folder).saying("speed").take("aside").renewables()).isEmpty();
    file("wind.csv", "time,wind|06:00,7|07:00,9");
    assertThat(
            DayAdvice.by(folder)
                .saying("hours")
                .take("whatever their times")
                .availableMw("Wind", 2))
        .isEqualTo(9);
    file("wind.csv", "hour,wind|1,7|2,9");
    assertThat(Days.read(folder).availableMw("Wind", 2)).isEqualTo(9);
    DayAdvice.by(
            () -> Days.read(UnitTable.of(folder).withoutTables("wnid"), LoadProfile.of(folder)),
            "",
            "")
        .saying("no table \"wnid\"");
  }

  @Test
  void savedUnitsWithAnotherProfileShowItsReading() {
    Days.write(DayAdvice.read(UNITS, "300, 320").named("Mine"), folder);
    Day day = Days.read(UnitTable.of(folder), LoadProfile.of(with("price")));
    assertThat(day.name()).isEqualTo("Mine");
    assertThat(day.notes()).anyMatch(note -> note.contains("NOT used: \"price\""));
  }

  @Test
  void aSavedProblemsUnitMayBecomeARenewable() {
    Problems.write(Problems.read(UNITS + "\nWind,100,0", 650), folder);
    Day day = Days.read(UnitTable.of(folder), LoadProfile.of(with("Wind")));
    assertThat(day.units()).extracting(Unit::name).containsExactly("Base", "Peak");
    assertThat(day.availableMw("Wind", 2)).isEqualTo(50);
  }

  @Test
  void aUnitNamedPeakIsNoRowOfTotals() throws IOException {
    Path plan =
        file("plan.csv", "unit,hour,p_mw|Base,1,300|Base,2,400|Peak,1,0|Peak,2,50|Total,,750");
    assertThat(Days.readSchedule(plan, DayAdvice.read(UNITS, "300, 450")).cost())
        .isEqualTo(20 * 700 + 55 * 50);
  }

  @Test
  void aBatterysRowsMayHaveAColumnForDischarge() throws IOException {
    Day day = DayAdvice.read(UNITS, "300, 320").withBattery(Battery.of("B", 10, 40));
    Path plan =
        file(
            "plan.csv",
            "hour,unit,p_mw,charge_mw,discharge_mw|1,Base,310,,|1,Peak,0,,|1,B,,10,0|2,Base,310,,|2,Peak,0,,|2,B,,0,10");
    assertThat(Days.readSchedule(plan, day).violations()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "hour,Base,Peak|1,1,1 > Give a row to each hour",
        "hour,Base,Peak|1,1,1|3,1,1 > Number the hours",
        "time,Base,Peak|0:00,1,1|0:30,1,1 > Number the hours",
        "hour,unit,cost|1,Base,1|2,Base,1 > Head it p_mw",
        "hour,unit,p_mw|1,Base,1|2,Oil,1 > rename it to one of: Base, Peak",
        "hour,unit,p_mw|1,Base,1|2,Base,|2,Peak,1 > Write 0",
        "hour,unit,p_mw|1,Base,1|2,Base,1 > day.withCommitment"
      })
  void aScheduleThatIsRefusedHasARemedy(String table, String remedy) {
    assertThatThrownBy(
            () -> Days.readSchedule(file("plan.csv", table), DayAdvice.read(UNITS, "300, 320")))
        .hasMessageContainingAll("plan.csv", remedy);
  }

  @Test
  void aFolderThatLacksTheDayOrTheScheduleSaysWhatToCall() throws IOException {
    Path plan = file("schedule.csv", "hour,Base,Peak|1,300,0");
    assertThatThrownBy(() -> Days.readSchedule(folder)).hasMessageContaining("), day)");
    Files.delete(plan);
    Days.write(DayAdvice.read(UNITS, "300, 320"), folder);
    assertThatThrownBy(() -> Days.readSchedule(folder)).hasMessageContaining("Days.write(schedule");
  }

  @Test
  void theTableOfSystemsNamesEveryOne() {
    String shown = Systems.table().printAll();
    assertThat(Systems.class.getMethods())
        .filteredOn(
            method ->
                method.getReturnType() == Day.class || method.getReturnType() == Problem.class)
        .allSatisfy(method -> assertThat(shown).contains(method.getName()));
  }
}
