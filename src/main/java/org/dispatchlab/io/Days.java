package org.dispatchlab.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.dispatchlab.day.Day;
import org.dispatchlab.day.Schedule;
import org.dispatchlab.internal.Require;
import org.dispatchlab.io.internal.Folder;
import org.dispatchlab.io.internal.FolderWriter;
import org.dispatchlab.io.internal.Memory;
import org.dispatchlab.io.internal.Source;
import org.dispatchlab.io.internal.day.DayFolder;
import org.dispatchlab.io.internal.day.ScheduleTable;
import org.dispatchlab.io.internal.units.Hints;

/**
 * Days and their schedules from files, and back to files. A day's notes show how it was read.
 *
 * <pre>{@code
 * Day mine = Days.read(Path.of("units.csv"), Path.of("load.csv"));
 * Days.write(Scheduler.solve(mine), Path.of("my-day"));
 * Schedule audited = Days.readSchedule(Path.of("my-day"));
 * }</pre>
 */
public final class Days {
  private Days() {}

  /**
   * Reads a folder or workbook with tables named units and demand, and perhaps renewables, storage,
   * zones, fuels, emission and losses.
   */
  public static Day read(Path path) {
    UnitTable units = UnitTable.of(path);
    LoadProfile profile = LoadProfile.of(path);
    Require.that(
        profile.input.names().size() > 1,
        "%s is one table, and a day needs its units and its hours.\n"
            + "With your own demands in MW: Days.read(%s, LoadProfile.of(\"700, 750, 850\"))",
        path,
        units.origin());
    return read(units, profile);
  }

  /** Reads a unit table and a load profile, each from a CSV, TSV or xlsx file or a folder. */
  public static Day read(Path units, Path profile) {
    return read(UnitTable.of(units), LoadProfile.of(profile));
  }

  /** The same, with whatever you have said about each. */
  public static Day read(UnitTable units, LoadProfile profile) {
    return units.day(profile);
  }

  /** Reads a folder that {@link #write(Schedule, Path)} made, and audits the schedule again. */
  public static Schedule readSchedule(Path folder) {
    Require.that(
        !Files.exists(folder) || LoadProfile.of(folder).input.names().size() > 1,
        "%s does not say which day it is for. Use Days.readSchedule(Path.of(%s), day)",
        folder,
        Hints.literal(folder.toString()));
    return readSchedule(folder, read(folder));
  }

  /**
   * Audits a table against a day: hour, unit and p_mw, or the hours against the units. Units go by
   * name, or else by number from 1. A battery's figure is below 0 when it charges.
   */
  public static Schedule readSchedule(Path path, Day day) {
    Require.that(
        !Files.isDirectory(path) || Folder.of(path).table("schedule").isPresent(),
        "%s has no schedule.csv. Days.write(schedule, folder) saves one, and"
            + " Days.readSchedule(file, day) reads one of any name",
        path);
    Source table = Files.isDirectory(path) ? Folder.of(path).require("schedule") : Source.of(path);
    return Memory.reading(path, () -> ScheduleTable.read(table, day));
  }

  /**
   * Writes CSV tables into a folder that is new, empty, or holds a saved day or schedule to be
   * replaced. It writes all or nothing, and refuses to replace a table that it did not write.
   */
  public static void write(Day day, Path folder) {
    write(day, DayFolder.files(day), folder);
  }

  /** Writes a schedule with its day. Its lower bound and prices are not kept. */
  public static void write(Schedule schedule, Path folder) {
    write(schedule.day(), DayFolder.files(schedule), folder);
  }

  private static void write(Day day, Map<String, String> files, Path folder) {
    Problems.requireWritable(day.units());

    new FolderWriter(folder, files, DayFolder.OPTIONAL).write();
  }
}
