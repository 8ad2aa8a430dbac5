package org.dispatchlab.view.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dispatchlab.internal.ColumnName;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * One column as text for people: a heading, a unit, and numbers with as many decimals as they
 * deserve.
 */
public final class Cells {
  private static final Map<String, Integer> DECIMALS =
      Map.of("MW", 2, "MVAr", 2, "MVA", 2, "p.u.", 5, "deg", 2, "%", 2);
  private static final Set<String> COEFFICIENTS = Set.of("c0", "c1", "c2", "e", "f", "lambda");
  private static final Set<String> IDS = Set.of("seed", "bus", "from", "to", "trial", "year");
  private static final Set<String> TINY = Set.of("p", "holm_p", "mismatch_pu");

  /** A unit of mass may be of any size, and a front spans a small share of its emission. */
  private static final Pattern MASS = Pattern.compile("(.*_)?emission(_cap)?");

  /** Figures that a student checks by hand. */
  private static final Pattern FINE =
      Pattern.compile(
          "penalty_factor|incremental_loss|delivered_cost|tap|setting|(angle|voltage)_-?\\d+");

  public final String heading;
  public final String unit;
  public final boolean numeric;
  private final Column<?> column;
  private final ColumnName name;
  private final int decimals;

  public Cells(Column<?> column) {
    this.column = column;
    name = ColumnName.of(column.name());
    unit = name.unit();
    heading = name.heading();
    numeric = column instanceof NumericColumn;
    decimals =
        column instanceof NumericColumn<?> numbers
            ? decimals(
                Arrays.stream(numbers.asDoubleArray())
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .toArray())
            : 0;
  }

  /** The columns worth showing: one that is empty throughout is left out. */
  public static List<Cells> of(Table table) {
    return table.columns().stream()
        .filter(
            column ->
                table.isEmpty()
                    || column.countMissing() < column.size()
                    || column instanceof NumericColumn)
        .map(Cells::new)
        .toList();
  }

  private int decimals(double[] sizes) {
    double largest = Arrays.stream(sizes).max().orElse(0);
    int whole = largest < 1e-9 ? 0 : (int) Math.floor(Math.log10(largest)) + 1;
    int most =
        MASS.matcher(column.name()).matches()
            ? 5 - whole
            : COEFFICIENTS.contains(column.name()) || column.name().startsWith("emission_")
                ? 7 - whole
                : FINE.matcher(column.name()).matches()
                    ? Math.max(4, 3 - whole)
                    : Math.max(
                        DECIMALS.getOrDefault(unit, whole > 5 && isWide(sizes) ? 0 : 2), 3 - whole);
    return IntStream.range(0, most)
        .filter(
            d ->
                Arrays.stream(sizes)
                    .allMatch(
                        x -> Math.abs(x * Math.pow(10, d) - Math.rint(x * Math.pow(10, d))) < 1e-7))
        .findFirst()
        .orElse(Math.max(0, most));
  }

  /** Large values that lie far apart need no decimals to be told apart. */
  private static boolean isWide(double[] sizes) {
    return Arrays.stream(sizes).max().orElse(0) - Arrays.stream(sizes).min().orElse(0) > 100;
  }

  public String label() {
    return name.label();
  }

  public String text(int row) {
    if (column.isMissing(row)) {
      return "";
    }
    Object value = column.get(row);
    if (value instanceof Boolean flag) {
      return flag ? "yes" : "no";
    }
    if (!(value instanceof Number number)) {
      return column.getString(row);
    }
    double x = number.doubleValue();
    if (Double.isInfinite(x)) {
      return x > 0 ? "Inf" : "-Inf";
    } else if (IDS.contains(column.name()) && !(value instanceof Double)) {
      return value.toString();
    } else if (TINY.contains(column.name()) || Math.abs(x) >= 1e15) {
      return String.format(Locale.ROOT, x >= 1e-3 && x < 1e3 ? "%.3f" : "%.1e", x);
    }
    return String.format(Locale.ROOT, "%,." + decimals + "f", x).replaceFirst("^-(?=[0.]*$)", "");
  }
}
