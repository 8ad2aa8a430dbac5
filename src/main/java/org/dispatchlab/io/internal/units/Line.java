package org.dispatchlab.io.internal.units;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Fault;
import org.dispatchlab.io.internal.Numerals;
import org.dispatchlab.io.internal.Sheet;

/** One row's cells as converted figures. It remembers what it read last, for a fault's advice. */
final class Line {
  private static final Pattern WITH_UNIT =
      Pattern.compile("(\\p{Sc}?) ?-?\\d[\\d.,]*+ ?(\\D{1,20})");

  final Columns table;
  final List<Sheet.Cell> cells;
  private final String owner;

  /** The columns that the work in hand rests on. */
  List<Column> inHand = List.of();

  /** The empty cells that were taken as 0. */
  final List<Column> zeros = new ArrayList<>();

  /**
   * @param owner what messages put before a cell's meaning, such as "unit G1: "
   */
  Line(Columns table, List<Sheet.Cell> cells, String owner) {
    this.table = table;
    this.cells = cells;
    this.owner = owner;
  }

  Sheet.Cell cell(Column column) {
    return cells.get(column.index);
  }

  boolean isFilled(Column column) {
    return !Column.isBlank(cell(column));
  }

  boolean isFilled(Role... roles) {
    return table.with(roles).stream().anyMatch(this::isFilled);
  }

  double number(Role role) {
    return number(table.get(role));
  }

  double number(Column column) {
    inHand = List.of(column);
    Sheet.Cell cell = cell(column);
    boolean signFits =
        cell.text().endsWith("%")
            ? column.measure.size() == 0.01
            : Objects.requireNonNull(column.role).unit.startsWith("$");
    Sheet.Cell figure = signFits ? new Sheet.Cell(Column.bare(cell), cell.line()) : cell;
    if (!Numerals.isNumber(figure.text())) {
      refuseTypedUnit(column);
    }
    double value = table.sheet.number(figure, owner + column.word());
    if (!Double.isFinite(value)) {
      throw fault(column, "%s must be a finite number, not %s", column.word(), cell.text());
    }
    return value * size(column);
  }

  /** Refuses a cell such as "100 kW" or "$20/MWh". */
  void refuseTypedUnit(Column column) {
    Matcher typed = WITH_UNIT.matcher(cell(column).text());
    String unit = typed.matches() ? typed.group(1) + typed.group(2) : "";
    Measure measure = Measure.of(unit);
    if (!measure.is(Measure.Kind.NONE) || measure.power() >= 0) {
      throw fault(
          column,
          "%s: \"%s\" is not a number. Write the column's figures alone and in one unit, and put"
              + " that in the heading: \"%s (%s)\"",
          column.word(),
          cell(column).text(),
          column.word(),
          unit);
    }
  }

  /** What a column's figure is multiplied by: its heading's unit, or else this row's. */
  double size(Column column) {
    if (Role.EMISSION_TERMS.contains(Objects.requireNonNull(column.role))) {
      // A curve stays in its own unit of mass.
      return column.measure.size() / column.measure.top().size();
    }
    return table.with(Role.MEASURE).stream()
        .filter(measures -> measures.stated)
        .map(measures -> Measure.of(cell(measures).text()))
        .filter(measure -> RowMeasures.suits(measure, column))
        .findFirst()
        .orElse(column.measure)
        .sizeFor(cell(column));
  }

  /** A figure whose column or cell may be left out. */
  double number(Role role, double absent) {
    return table.find(role).filter(this::isFilled).map(this::number).orElse(absent);
  }

  /** As above, for one that is 0 only with a remark, and not in a line that ends too soon. */
  double numberOrZero(Column column) {
    if (!table.sheet.isLeftEmpty(cell(column))) {
      return number(column);
    }
    zeros.add(column);
    return 0;
  }

  /** A share of 1. */
  double share(Role role, double absent) {
    double share = number(role, absent);
    if (share > 1.001 || share < (role == Role.MIN_SHARE ? -1 : 0)) {
      throw fault(table.get(role), "%s must be between 0 and 1, not %s", role.word, share);
    }
    return share;
  }

  /** An output, which a column may give as a share of pmax. */
  double mw(Column column) {
    double whole = column.measure.is(Measure.Kind.SHARE) ? number(Role.MAX) : 1;
    return whole * number(column);
  }

  Fault fault(Column column, String cause, Object... arguments) {
    inHand = List.of(column);
    return table.sheet.fault(cell(column), "%s%s", owner, Text.format(cause, arguments));
  }
}
