package org.dispatchlab.io.internal.units;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Memory;
import org.dispatchlab.io.internal.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * What came of reading a table: its units or the question that stopped it, and each column's fate.
 */
public final class Reading {
  private static final int VALUES_SHOWN = 3;
  private static final int LONGEST_VALUE = 28;

  /** Makes something of what is shown of a column. */
  public interface Shown<T> {
    T of(String heading, String meaning, String unit, List<String> firstValues, String whyUnused);
  }

  private final Input input;
  private final Map<String, Map<String, Sheet>> byEncoding = new HashMap<>();
  private final Set<String> unread = new LinkedHashSet<>();
  private @Nullable Columns table;
  private @Nullable Fleet fleet;
  private List<Column> doubted = List.of();
  private String refusal = "";

  public Reading(Input input, Hints hints) {
    this.input = input;
    try {
      fleet = Memory.reading(input.name(), () -> readOrAdvise(hints));
    } catch (IllegalArgumentException refused) {
      refusal = String.valueOf(refused.getMessage());
    }
  }

  private Fleet readOrAdvise(Hints hints) {
    try {
      FleetReader reader = reader(hints, unread);
      table = reader.table;
      Fleet read = reader.read();
      if (!unread.isEmpty()) {
        read.notes().add("NOT read: " + String.join(", ", unread) + ".");
      }
      return read;
    } catch (Question question) {
      doubted = question.about;
      throw new IllegalArgumentException(
          Advice.on(
              question,
              said -> input.origin() + said.calls(),
              hints,
              tried -> reader(tried, new HashSet<>()).read()));
    }
  }

  private FleetReader reader(Hints hints, Set<String> left) {
    return new FleetReader(
        input.choose(
            byEncoding.computeIfAbsent(hints.encoding, input::load), hints, List.of(), left),
        hints);
  }

  /** The units, if nothing stopped the read. */
  public Fleet fleet() {
    if (fleet == null) {
      throw new IllegalArgumentException(refusal);
    }
    return fleet;
  }

  public String headline() {
    String source = table == null ? input.name() : table.source();
    return fleet == null
        ? "NOT read: " + source
        : Text.count(fleet.units().size(), "unit") + " in " + source;
  }

  /** The lines of the refusal; or else what the columns alone do not show. */
  public List<String> notes() {
    if (fleet == null || table == null) {
      return refusal.lines().toList();
    }
    return Stream.concat(
            table.remarks.stream()
                .map(
                    remark ->
                        Character.toUpperCase(remark.charAt(0))
                            + oneLine(remark.substring(1))
                            + "."),
            fleet.notes().stream().skip(1))
        .toList();
  }

  public <T> List<T> columns(Shown<T> shown) {
    List<Column> all =
        table == null
            ? List.of()
            : table.where(
                column ->
                    !column.heading.text().isEmpty()
                        || column.texts().stream().anyMatch(text -> !text.isEmpty()));
    return all.stream()
        .map(
            column ->
                shown.of(
                    oneLine(column.label),
                    doubted.contains(column) ? "?" : column.role == null ? "" : column.word(),
                    unit(column),
                    column.cells.stream()
                        .limit(VALUES_SHOWN)
                        .map(cell -> shortened(oneLine(cell.text())))
                        .toList(),
                    whyUnused(column)))
        .toList();
  }

  /**
   * The unit that the figures are taken to be in, but no money or heat that the table leaves
   * unsaid.
   */
  private static String unit(Column column) {
    Measure measure = column.measure;
    String usual =
        column.role == null || column.role.unit.matches("\\$|MMBtu.*|.*MMBtu")
            ? ""
            : column.role.unit.replace("$/", "per ");
    String unit = measure.text().isEmpty() ? usual : measure.text();
    return measure.factor() == 1 ? unit : (Text.number(measure.factor()) + " " + unit).strip();
  }

  private String whyUnused(Column column) {
    if (doubted.contains(column)) {
      return "see the question";
    }
    return column.unused != null
        ? column.unused.reason
        : column.role == null ? "not settled yet" : "";
  }

  private static String oneLine(String text) {
    return text.replaceAll("\\s+", " ");
  }

  private static String shortened(String text) {
    return text.length() <= LONGEST_VALUE ? text : text.substring(0, LONGEST_VALUE - 1) + "…";
  }
}
