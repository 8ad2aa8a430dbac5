package org.dispatchlab.io.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.dispatchlab.internal.Bundle;
import org.dispatchlab.internal.Require;

/**
 * The table of settings and values that heads each kind of saved folder, with its format version.
 */
public final class Manifest {
  /** The version of every folder layout: networks, problems, days and studies. */
  public static final int FORMAT = 1;

  private final String name;
  private final List<Layout.Line> lines;

  /** Reads a manifest, and refuses a setting that it would otherwise have to ignore. */
  public Manifest(Source source, String... known) {
    this(new Layout(source, "setting", "value"), known);
  }

  public Manifest(Layout table, String... known) {
    this(table.name(), table);
    for (Layout.Line line : lines) {
      String setting = line.word("setting");
      if (!setting.equals("format") && !List.of(known).contains(setting)) {
        throw new Fault(
            line.place(),
            "unknown setting \"" + setting + "\". The settings are: " + String.join(", ", known));
      }
    }
  }

  private Manifest(String name, Layout table) {
    this.name = name;
    lines = table.lines();
    int format = find("format").map(line -> line.whole("value")).orElse(FORMAT);
    Require.that(
        format == FORMAT,
        "%s has format %s, but DispatchLab %s reads format %s. Use a later release",
        name,
        format,
        Bundle.version(),
        FORMAT);
  }

  /** Whether this states its format, as every saved one does. A later format is refused. */
  static boolean isSaved(Source source) {
    Layout table;
    try {
      table = new Layout(source, "setting", "value");
    } catch (IllegalArgumentException anotherTable) {
      return false;
    }
    return new Manifest(source.name(), table).find("format").isPresent();
  }

  public static Csv start() {
    return new Csv().row("setting", "value").row("format", FORMAT);
  }

  public Optional<Layout.Line> find(String setting) {
    List<Layout.Line> found =
        lines.stream().filter(line -> line.word("setting").equals(setting)).toList();
    if (found.size() > 1) {
      throw new Fault(found.get(1).place(), setting + " is set twice");
    }
    return found.stream().findFirst();
  }

  public Layout.Line require(String setting) {
    return find(setting)
        .orElseThrow(() -> new IllegalArgumentException(name + " has no setting " + setting));
  }

  public Optional<String> text(String setting) {
    return find(setting).map(line -> line.text("value"));
  }

  /** What a numeric setting makes of something, which stays as it is if there is none. */
  public <T> T apply(String setting, T plain, BiFunction<T, Double, T> change) {
    return find(setting)
        .map(line -> Fault.at(line::place, () -> change.apply(plain, line.number("value"))))
        .orElse(plain);
  }

  public List<String> all(String setting) {
    return lines.stream()
        .filter(line -> line.word("setting").equals(setting))
        .map(line -> line.cell("value").written())
        .toList();
  }

  /** The constant that a word names, in any letter case. */
  public static <T extends Enum<T>> T choice(Class<T> type, String word) {
    return Arrays.stream(type.getEnumConstants())
        .filter(constant -> constant.name().equalsIgnoreCase(Sheet.Cell.clean(word)))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "\"" + word + "\" is none of " + Arrays.toString(type.getEnumConstants())));
  }
}
