package org.dispatchlab.io.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dispatchlab.grid.Branch;
import org.dispatchlab.grid.Bus;
import org.dispatchlab.grid.Generator;
import org.dispatchlab.grid.GeneratorCost;
import org.dispatchlab.grid.GeneratorCost.Curve;
import org.dispatchlab.grid.GeneratorCost.PiecewiseLinear;
import org.dispatchlab.grid.GeneratorCost.Polynomial;
import org.dispatchlab.grid.Network;
import org.dispatchlab.grid.internal.Unheeded;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Fault;
import org.dispatchlab.io.internal.Source;

/** Reads a MATPOWER case of version 2. The columns are those of MATPOWER's caseformat. */
public final class MatpowerCase {
  private static final List<Bus.Type> TYPES =
      List.of(Bus.Type.PQ, Bus.Type.PV, Bus.Type.SLACK, Bus.Type.ISOLATED);
  private static final Pattern SIGNATURE =
      Pattern.compile("(?m)^\\h*+(function\\b|\\w++\\.(bus|baseMVA|version)\\h*+=)");

  private final Source source;
  private final Map<String, Object> fields;
  private final NetworkDraft draft = new NetworkDraft();

  private MatpowerCase(Source source, String text) {
    this.source = source;
    fields = MatlabScript.run(source, text);
  }

  public static boolean recognises(String text) {
    return SIGNATURE.matcher(text).find();
  }

  public static Network read(Source source, String text) {
    return new MatpowerCase(source, text).network();
  }

  private Network network() {
    Object version = Objects.requireNonNullElse(fields.remove("version"), "2");
    Require.that(
        version.equals("2") || (version instanceof Matrix m && m.cells() == 1 && m.scalar() == 2),
        "%s: only version 2 of the MATPOWER format is read",
        source.name());
    Matrix base = matrix("baseMVA", 1);
    buses(matrix("bus", 13));
    Matrix units = matrix("gen", 10);
    generators(
        units,
        fields.containsKey("gencost") ? costs(matrix("gencost", 4), units.rows.length) : List.of());
    branches(matrix("branch", 11));
    if (fields.remove("dcline") instanceof Matrix direct && direct.rows.length > 0) {
      draft.notes.add(
          Text.count(direct.rows.length, "DC line")
              + " (dcline) not modelled: no power flows there");
    }
    if (!fields.isEmpty()) {
      draft.notes.add("read but not used: " + String.join(", ", fields.keySet()));
    }
    return draft.finish(
        source.name(), source.stem(), Fault.at(() -> source.name() + ": baseMVA", base::scalar));
  }

  private Matrix matrix(String field, int columns) {
    if (!(fields.remove(field) instanceof Matrix matrix)) {
      throw new Fault(
          source.name(), "the case has no matrix mpc." + field + "; is the file cut short?");
    }
    if (matrix.rows.length > 0 && matrix.width() < columns) {
      throw source.fault(
          matrix.lines[0],
          "a row of mpc.%s needs %s numbers, but this has %s",
          field,
          columns,
          matrix.width());
    }
    return matrix;
  }

  private <T> void eachRow(Matrix matrix, List<T> parts, Function<double[], T> build) {
    for (int r = 0; r < matrix.rows.length; r++) {
      double[] row = matrix.rows[r];
      draft.add(parts, source.name() + ", line " + matrix.lines[r], () -> build.apply(row));
    }
  }

  private void buses(Matrix matrix) {
    List<?> names =
        fields.get("bus_name") instanceof List<?> given && given.size() == matrix.rows.length
            ? given
            : List.of();
    if (!names.isEmpty()) {
      fields.remove("bus_name");
    }
    eachRow(
        matrix,
        draft.buses,
        row -> {
          if (row[1] != (int) row[1] || row[1] < 1 || row[1] > TYPES.size()) {
            throw new IllegalArgumentException(
                "a bus type must be 1, 2, 3 or 4, not " + Text.number(row[1]));
          }
          String name = names.isEmpty() ? "" : names.get(draft.buses.size()).toString().strip();
          return new Bus(
              NetworkDraft.busNumber(row[0]),
              name,
              TYPES.get((int) row[1] - 1),
              row[2],
              row[3],
              row[4],
              row[5],
              row[7],
              row[8],
              row[9],
              row[12],
              row[11] == 0 ? Double.POSITIVE_INFINITY : row[11]);
        });
  }

  private void generators(Matrix matrix, List<GeneratorCost> costs) {
    eachRow(
        matrix,
        draft.generators,
        row -> {
          if (row.length > 11 && row[10] != row[11]) {
            draft.notes.add("the units' capability curves are not modelled");
          }
          return new Generator(
              NetworkDraft.busNumber(row[0]),
              row[1],
              row[2],
              row[5],
              row[9],
              row[8],
              row[4],
              row[3],
              Require.finite("the status", row[7]) > 0,
              costs.isEmpty() ? Optional.empty() : Optional.of(costs.get(draft.generators.size())));
        });
  }

  private void branches(Matrix matrix) {
    eachRow(
        matrix,
        draft.branches,
        row -> {
          // A full turn is no limit, and nor are two zeros. A single zero is one.
          boolean stated = row.length > 12 && (row[11] != 0 || row[12] != 0);
          double least = stated && row[11] > -360 ? row[11] : Double.NEGATIVE_INFINITY;
          double most = stated && row[12] < 360 ? row[12] : Double.POSITIVE_INFINITY;
          if (Double.isFinite(least) || Double.isFinite(most)) {
            draft.notes.add(Unheeded.ANGLES);
          }
          return new Branch(
              NetworkDraft.busNumber(row[0]),
              NetworkDraft.busNumber(row[1]),
              row[2],
              row[3],
              row[4],
              NetworkDraft.rating(row[5]),
              NetworkDraft.tap(row[8]),
              row[9],
              Require.finite("the status", row[10]) != 0,
              least,
              most);
        });
  }

  /** A second row for each unit, after all the first ones, prices its reactive power. */
  private List<GeneratorCost> costs(Matrix matrix, int units) {
    if (matrix.rows.length != 0 && matrix.rows.length != units && matrix.rows.length != 2 * units) {
      throw source.fault(
          matrix.lines[0],
          "mpc.gencost has %s for %s",
          Text.count(matrix.rows.length, "row"),
          Text.count(units, "unit"));
    }
    if (matrix.rows.length > units) {
      draft.notes.add(Unheeded.REACTIVE_COSTS);
    }
    List<GeneratorCost> costs = new ArrayList<>();
    eachRow(
        new Matrix(Arrays.copyOf(matrix.rows, Math.min(units, matrix.rows.length)), matrix.lines),
        costs,
        row -> {
          if (row[1] != 0 || row[2] != 0) {
            draft.notes.add("start-up and shut-down costs are not modelled");
          }
          int second = units + costs.size();
          Optional<Curve> reactive =
              second < matrix.rows.length
                  ? draft.ifReadable(
                      "the reactive cost on line " + matrix.lines[second],
                      () -> curve(matrix.rows[second]))
                  : Optional.empty();
          return new GeneratorCost(curve(row), reactive, row[1], row[2]);
        });
    return costs;
  }

  private static Curve curve(double[] row) {
    Require.that(
        row[0] == 1 || row[0] == 2,
        "a cost model must be 1 (piecewise linear) or 2 (polynomial), not %s",
        row[0]);
    double needed = row[0] == 1 ? 2 * row[3] : row[3];
    Require.that(
        row[3] == (int) row[3] && needed >= 0 && 4 + needed <= row.length,
        "this cost row announces %s numbers, but has room for %s",
        needed,
        row.length - 4);
    int count = (int) row[3];
    if (row[0] == 2) {
      return new Polynomial(
          count == 0
              ? List.of(0.0)
              : IntStream.range(0, count).mapToObj(k -> row[3 + count - k]).toList());
    }
    // A repeated point is padding, and a single point a constant.
    List<List<Double>> points =
        IntStream.range(0, count)
            .mapToObj(k -> List.of(row[4 + 2 * k] + 0.0, row[5 + 2 * k] + 0.0))
            .distinct()
            .toList();
    List<Double> costs = points.stream().map(point -> point.get(1)).toList();
    return points.size() == 1
        ? new Polynomial(costs)
        : new PiecewiseLinear(points.stream().map(point -> point.get(0)).toList(), costs);
  }
}
