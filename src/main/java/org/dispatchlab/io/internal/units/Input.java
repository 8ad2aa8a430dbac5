package org.dispatchlab.io.internal.units;

import java.nio.charset.Charset;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Delimited;
import org.dispatchlab.io.internal.Folder;
import org.dispatchlab.io.internal.Sheet;
import org.dispatchlab.io.internal.Source;
import org.dispatchlab.io.internal.Workbook;

/**
 * Where a unit table comes from: a file, a workbook, a folder or cells in memory.
 *
 * @param origin the call that makes it, as Java
 * @param loader gives its tables by name, from text that is decoded as it is told
 * @param others the names of tables that are there and were not loaded
 */
public record Input(
    String name,
    String origin,
    Function<UnaryOperator<Source>, Map<String, Sheet>> loader,
    Supplier<List<String>> others) {

  public static Input of(String name, String origin, Function<UnaryOperator<Source>, Sheet> units) {
    return new Input(name, origin, decoding -> Map.of("units", units.apply(decoding)), List::of);
  }

  public static Input of(Source source, String origin) {
    return source.isZip()
        ? new Input(source.stem(), origin, decoding -> Workbook.read(source), List::of)
        : of(source.stem(), origin, decoding -> Delimited.ofNumbers(decoding.apply(source)));
  }

  public static Input of(Folder folder, String name, String origin) {
    Supplier<List<String>> others =
        () ->
            folder.stems().stream()
                .filter(stem -> !FleetReader.TABLES.contains(stem) && !stem.equals("problem"))
                .toList();
    return new Input(
        name,
        origin,
        decoding ->
            folder.table("units").isPresent()
                    || folder.table("problem").isPresent()
                    || others.get().isEmpty()
                ? ProblemFolder.tables(folder, decoding)
                : everyTable(folder, decoding),
        others);
  }

  /** With no table named units, any that can be read may be it. */
  private static Map<String, Sheet> everyTable(Folder folder, UnaryOperator<Source> decoding) {
    Map<String, Sheet> tables = new TreeMap<>();
    for (String stem : folder.stems()) {
      try {
        tables.put(stem, Workbook.only(decoding.apply(folder.require(stem))));
      } catch (IllegalArgumentException unreadable) {
        if (FleetReader.TABLES.contains(stem)) {
          throw unreadable;
        }
      }
    }
    return tables;
  }

  Map<String, Sheet> load(String encoding) {
    return loader.apply(
        source -> encoding.isEmpty() ? source : source.in(Charset.forName(encoding)));
  }

  /**
   * The tables to read, with the unit table as "units".
   *
   * @param elsewhere other tables that may be set aside, such as a profile's
   * @param unread takes the names of the rest
   */
  Map<String, Sheet> choose(
      Map<String, Sheet> loaded, Hints hints, List<String> elsewhere, Collection<String> unread) {
    for (String table : hints.tablesAside) {
      if (!loaded.containsKey(table)
          && !others.get().contains(table)
          && !elsewhere.contains(table)) {
        throw new Question(
                Text.format(
                    "%s has no table \"%s\". It has: %s", name, table, Text.list(loaded.keySet())))
            .or(
                "To read it without that",
                said -> said.with(copy -> copy.tablesAside.remove(table)));
      }
    }
    Map<String, Sheet> tables = new LinkedHashMap<>(loaded);
    tables.keySet().removeAll(hints.tablesAside);
    String units = unitTable(tables, hints);
    unread.addAll(others.get());
    loaded.keySet().stream()
        .filter(
            table ->
                !FleetReader.TABLES.contains(table)
                    || hints.tablesAside.contains(table)
                    || table.equals("units"))
        .forEach(unread::add);
    unread.remove(units);
    tables.put("units", tables.remove(units));
    return tables;
  }

  /** The one that the user names, the one named units, or the only one that looks like it. */
  private String unitTable(Map<String, Sheet> tables, Hints hints) {
    String named = hints.sheet.isEmpty() ? "units" : hints.sheet;
    if (tables.containsKey(named)) {
      return named;
    }
    // With no table named units, one named emission may well hold them.
    List<String> rest =
        tables.keySet().stream()
            .filter(
                table ->
                    table.equals("units")
                        || !FleetReader.TABLES.contains(table)
                        || (table.equals("emission") && tables.size() == 1))
            .toList();
    List<String> likely =
        rest.size() == 1
            ? rest
            : rest.stream()
                .filter(table -> Header.isIn(Objects.requireNonNull(tables.get(table)), hints))
                .toList();
    boolean isFolder = !others.get().isEmpty();
    if (likely.size() == 1 && hints.sheet.isEmpty() && !isFolder) {
      return likely.get(0);
    }
    Question question =
        new Question(
            Text.format(
                "%s has no %s, but %s. Which holds the units?",
                name,
                isFolder ? "unit table named " + named : "sheet named " + named,
                Text.list(tables.keySet())));
    (likely.isEmpty() ? rest : likely)
        .stream()
            .limit(5)
            .forEach(table -> question.or("If it is " + table, said -> said.withSheet(table)));
    throw question;
  }
}
