package org.dispatchlab.io.internal.units;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dispatchlab.dispatch.CostCurve;
import org.dispatchlab.dispatch.internal.Curves;
import org.dispatchlab.grid.GeneratorCost;
import org.dispatchlab.internal.Require;
import org.dispatchlab.io.internal.CostText;
import org.dispatchlab.io.internal.Fault;
import org.dispatchlab.io.internal.Numerals;
import org.dispatchlab.io.internal.Sheet;
import org.jspecify.annotations.Nullable;

/** Works out one unit's cost curve from its row. */
final class LineCost {
  private final Line line;
  private final Columns table;

  private LineCost(Line line) {
    this.line = line;
    table = line.table;
  }

  /**
   * @param fuelPrice NaN if there is none
   * @param fuels the curve that a table of fuels gives it
   * @param charged whether the cost is to include the row's price on its emission
   */
  static CostCurve of(Line line, double fuelPrice, @Nullable CostCurve fuels, boolean charged) {
    return new LineCost(line).curve(fuelPrice, fuels, charged);
  }

  /** The heat that a row's unit burns in an hour. */
  static CostCurve heat(Line line) {
    return new LineCost(line).heat();
  }

  private CostCurve curve(double fuelPrice, @Nullable CostCurve fuels, boolean charged) {
    double perMwh =
        table.with(Role.VOM).stream().filter(line::isFilled).mapToDouble(line::number).sum();
    double carbon =
        charged ? line.number(Role.CARBON_PRICE, 0) * line.number(Role.EMISSION_RATE, 0) : 0;
    boolean carbonOnHeat = carbon != 0 && table.get(Role.EMISSION_RATE).measure.per().isFuel();
    perMwh += carbonOnHeat ? 0 : carbon;
    if (table.with(Role.HEAT).isEmpty()) {
      CostCurve money = money(fuels);
      return perMwh == 0 ? money : Curves.priced(money, 1, perMwh);
    }
    if (fuels != null) {
      throw line.fault(
          table.with(Role.HEAT).get(0), "its cost is given twice, by its heat and by its fuels");
    }
    double price =
        (Double.isNaN(fuelPrice) ? line.number(Role.FUEL_PRICE) : fuelPrice)
            + (carbonOnHeat ? carbon : 0);
    CostCurve heat = price == 0 ? CostCurve.polynomial(0) : heat();
    return raised(
        Curves.priced(heat, price, perMwh + line.number(Role.C1, 0)), line.number(Role.C0, 0));
  }

  private CostCurve money(@Nullable CostCurve fuels) {
    boolean hasTerms = line.isFilled(Role.C0, Role.C1, Role.C2, Role.C3);
    boolean hasFormula = line.isFilled(Role.FORMULA);
    if (Stream.of(fuels != null, hasFormula, hasTerms).filter(given -> given).count() > 1) {
      Fault twice =
          line.fault(
              table.with(Role.C0, Role.C1, Role.C2, Role.C3, Role.FORMULA).get(0),
              "its cost is given twice; keep one of its coefficients, its formula and its fuels");
      line.inHand =
          table.with(
              hasFormula && !table.get(Role.FORMULA).hasFormulas()
                  ? List.of(Role.FORMULA)
                  : Role.COST_TERMS);
      throw twice;
    }
    if (fuels != null) {
      return fuels;
    } else if (hasFormula) {
      return formula(table.get(Role.FORMULA));
    } else if (table.has(Role.COST_STEP)) {
      return segments(inOrder(Role.COST_STEP), line.number(Role.C0, 0));
    } else if (table.with(Role.COST_TERMS).isEmpty() && !line.isFilled(Role.VOM)) {
      throw line.fault(table.with(Role.FORMULA, Role.VOM, Role.MAX).get(0), "its cost is missing");
    }
    return polynomial(Role.COST_TERMS, !line.isFilled(Role.VOM));
  }

  private CostCurve polynomial(List<Role> terms, boolean needsLinear) {
    return CostCurve.polynomial(
        terms.stream()
            .mapToDouble(
                role ->
                    table
                        .find(role)
                        .map(
                            column ->
                                needsLinear && terms.indexOf(role) == 1
                                    ? line.number(column)
                                    : line.numberOrZero(column))
                        .orElse(0.0))
            .toArray());
  }

  private CostCurve heat() {
    if (table.has(Role.HEAT_STEP)) {
      return segments(
          Stream.concat(table.with(Role.HEAT_RATE).stream(), inOrder(Role.HEAT_STEP).stream())
              .toList(),
          line.number(Role.H0, 0));
    } else if (table.has(Role.HEAT_RATE)) {
      return raised(formula(table.get(Role.HEAT_RATE)), line.number(Role.H0, 0));
    } else if (table.has(Role.EFFICIENCY)) {
      if (line.share(Role.EFFICIENCY, 0) == 0) {
        throw line.fault(
            table.get(Role.EFFICIENCY), "its fuel has a price, so it needs an efficiency above 0");
      }
      return CostCurve.polynomial(
          line.number(Role.H0, 0), Measure.MMBTU_PER_MWH / line.number(Role.EFFICIENCY));
    }
    return polynomial(Role.HEAT_TERMS, true);
  }

  /**
   * A cell with a formula, or with a bare number, which is for each MWh unless said to be hourly.
   */
  private CostCurve formula(Column column) {
    Sheet.Cell cell = line.cell(column);
    if (!line.isFilled(column)
        || Numerals.isNumber(Column.bare(cell))
        || cell.text().startsWith(Sheet.NO_VALUE)) {
      double figure = line.number(column);
      if (figure < 0 && column.role == Role.HEAT_RATE) {
        throw line.fault(column, "the heat rate must be 0 or more, not %s", cell.text());
      }
      return column.measure.power() == 0
          ? CostCurve.polynomial(figure)
          : CostCurve.polynomial(0, figure);
    }
    // A spreadsheet gives numbers its decimal comma, but leaves the text of a formula alone.
    Numerals numerals =
        table.saved && !cell.text().contains(",") ? Numerals.withMark('.') : table.sheet.numerals();
    GeneratorCost.Curve figures;
    try {
      figures = CostText.figures(cell.text(), numerals);
      if (figures instanceof GeneratorCost.Polynomial p) {
        Require.that(
            column.measure.power() == 0 || p.coefficients().size() > 1,
            "\"%s\" has no term in P",
            cell.text());
        if (column.role == Role.HEAT_RATE && column.measure.power() == 1) {
          figures =
              new GeneratorCost.Polynomial(
                  Stream.concat(Stream.of(0.0), p.coefficients().stream()).toList());
        }
      }
      CostCurve curve = Curves.of(figures);
      return column.measure.size() == 1 ? curve : Curves.priced(curve, column.measure.size(), 0);
    } catch (IllegalArgumentException unreadable) {
      line.refuseTypedUnit(column);
      throw line.fault(column, "%s", String.valueOf(unreadable.getMessage()));
    }
  }

  /** The columns of segments by the digit in their headings, or if one has none, from the left. */
  private List<Column> inOrder(Role... roles) {
    List<Column> columns = table.with(roles);
    Function<Column, String> digits = column -> column.heading.key().replaceAll("\\D", "");
    return columns.stream().allMatch(column -> digits.apply(column).length() == 1)
        ? columns.stream().sorted(Comparator.comparing(digits)).toList()
        : columns;
  }

  /** Straight lines from 0 MW, each with its own slope up to its own point. */
  private CostCurve segments(List<Column> slopes, double atZero) {
    List<Column> points = inOrder(Role.POINT, Role.WIDTH);
    double[] mw = new double[points.size() + 1];
    double[] values = new double[mw.length];
    values[0] = atZero;
    int last = 0;
    for (int k = 0; k < points.size(); k++) {
      if (line.isFilled(points.get(k)) || line.isFilled(slopes.get(k))) {
        double end = line.mw(points.get(k)) + (points.get(k).role == Role.WIDTH ? mw[last] : 0);
        double slope = line.number(slopes.get(k));
        if (end > mw[last]) {
          values[last + 1] = values[last] + slope * (end - mw[last]);
          mw[++last] = end;
        } else if (end < mw[last] && (end != 0 || slope != 0)) {
          throw line.fault(
              points.get(k),
              "the points of its curve must ascend, but %s is at %s MW",
              points.get(k),
              end);
        }
      }
    }
    if (mw[last] < 0.999 * line.number(Role.MAX)) {
      throw line.fault(
          points.get(points.size() - 1),
          "its segments end at %s MW, short of pmax. They count from 0 MW, and a point is an"
              + " output, not a segment's width",
          mw[last]);
    }
    return last == 0
        ? CostCurve.polynomial(atZero)
        : CostCurve.piecewiseLinear(Arrays.copyOf(mw, last + 1), Arrays.copyOf(values, last + 1));
  }

  private static CostCurve raised(CostCurve curve, double by) {
    if (curve instanceof Curves.Quadratic q) {
      return CostCurve.polynomial(q.c0() + by, q.c1(), q.c2());
    } else if (curve instanceof Curves.Lines lines) {
      return new Curves.Lines(lines.mw(), lines.costs().stream().map(cost -> cost + by).toList());
    }
    double[] terms =
        ((Curves.Polynomial) curve).coefficients().stream().mapToDouble(x -> x).toArray();
    terms[0] += by;
    return CostCurve.polynomial(terms);
  }
}
