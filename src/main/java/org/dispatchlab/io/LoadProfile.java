package org.dispatchlab.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dispatchlab.io.internal.Folder;
import org.dispatchlab.io.internal.Source;
import org.dispatchlab.io.internal.day.ProfileInput;
import org.dispatchlab.io.internal.units.Hints;
import org.dispatchlab.io.internal.units.ProfileHints;

/**
 * A table of demand over time, perhaps with reserve, wind and sun, and whatever you need to say
 * about it. {@link Days#read(Path, Path)} is enough when it speaks for itself.
 *
 * <pre>{@code
 * LoadProfile monday = LoadProfile.of(Path.of("year.csv")).withColumn("demand (kW)", "feeder 1");
 * Day day = Days.read(UnitTable.of(Path.of("units.csv")), monday.withRows(25, 48));
 * }</pre>
 */
public final class LoadProfile {
  final ProfileInput input;
  final ProfileHints hints;

  private LoadProfile(ProfileInput input, ProfileHints hints) {
    this.input = input;
    this.hints = hints;
  }

  /**
   * A CSV, TSV or xlsx file, or a folder. A folder or workbook may have tables named renewables,
   * wind, solar and reserve beside the one named demand.
   */
  public static LoadProfile of(Path path) {
    String origin = Hints.call("LoadProfile.of", path);
    return new LoadProfile(
        Files.isDirectory(path)
            ? ProfileInput.of(Folder.of(path), origin)
            : ProfileInput.of(Source.of(path), origin),
        ProfileHints.NONE);
  }

  /** Pasted text, such as cells copied from a spreadsheet, or just "700, 750, 850". */
  public static LoadProfile of(String text) {
    Hints.requirePasted(text, "profile", "LoadProfile.of");
    return new LoadProfile(
        ProfileInput.of(Source.of("pasted profile", text), "LoadProfile.of(profile)"),
        ProfileHints.NONE);
  }

  /**
   * Says that a column is the time, demand, reserve or a renewable. A meaning may bring a unit,
   * which may begin with a factor: "demand (kW)", "renewable (200 MW)", "reserve (%)". Several
   * demands or reserves add up. A column with no heading of its own is "column 3".
   */
  public LoadProfile withColumn(String meaning, String heading) {
    return new LoadProfile(input, hints.withColumn(meaning, heading));
  }

  /** Sets aside the columns with these headings. */
  public LoadProfile withoutColumns(String... headings) {
    return new LoadProfile(input, hints.withoutColumns(List.of(headings)));
  }

  /** Reads only these rows of figures, which count from 1: one day of a year, say. */
  public LoadProfile withRows(int first, int last) {
    return new LoadProfile(input, hints.withRows(first, last));
  }

  /**
   * Says that the rows follow each other at this step, and their times only put them in order.
   * Shorter steps than an hour are averaged, and a longer one holds for each of its hours.
   */
  public LoadProfile withStepMinutes(int minutes) {
    return new LoadProfile(input, hints.withStepMinutes(minutes));
  }

  /** Says which sheet of a workbook, or table of a folder, holds the demand. */
  public LoadProfile withSheet(String name) {
    return new LoadProfile(input, hints.withSheet(name));
  }

  /** Says whether '.' or ',' marks decimals, for a table whose numbers could be read either way. */
  public LoadProfile withDecimalMark(char mark) {
    return new LoadProfile(input, hints.withDecimalMark(mark));
  }

  /** The call that makes this profile. */
  @Override
  public String toString() {
    return input.origin() + hints.calls();
  }
}
