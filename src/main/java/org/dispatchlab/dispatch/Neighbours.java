package org.dispatchlab.dispatch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.dispatchlab.dispatch.internal.Piece;
import org.dispatchlab.internal.Require;

/**
 * The allowed outputs that round to printed ones. They lie so close together that each constraint
 * is nearly a straight line across them, with the slopes that the audit itself shows. A control
 * counts as one more unit, whose output is its weighed setting.
 */
final class Neighbours {
  /** An upper fuel starts this far above the change, so that no rounding error can pay for it. */
  private static final double CLEAR_MW = 1e-7;

  private static final double MET_MW = 1e-8;
  private static final double STEP_MW = 0x1p-10;

  /**
   * Slopes take a load flow for each unit, so at first they are measured again only after a move of
   * this size.
   */
  private static final double STALE_MW = 0.02;

  private static final int MOST_ROUNDS = 40;
  private static final int NEW_ROWS = 4;
  private static final int CORNERS = 16;

  private final Problem problem;
  private final double[] printed;

  /**
   * Each unit's outputs. One whose rounding allows none stays as printed, and fails every audit.
   */
  private final List<Stretches> units;

  private final double staleMw;

  /**
   * The cheapest or dearest neighbour. If none is feasible, the nearest to it, and the extreme cost
   * of all.
   *
   * @param lines the constraints that came into play, as straight lines through the outputs
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Extreme(
      boolean feasible, double cost, double[] values, Map<Integer, Mixture.Line> lines) {}

  static Neighbours of(Problem problem, double[] values, double[] rounding) {
    List<Unit> units = Values.asUnits(problem);
    double[] printed = Values.weighed(problem, values);
    double[] reach = Values.weighed(problem, rounding);
    return new Neighbours(
        problem,
        printed,
        IntStream.range(0, printed.length)
            .mapToObj(
                i ->
                    Stretches.around(
                        units.get(i),
                        problem.carbonPrice(),
                        printed[i],
                        reach[i] + Audit.TOLERANCE_MW,
                        CLEAR_MW))
            .toList(),
        STALE_MW);
  }

  private Neighbours(Problem problem, double[] printed, List<Stretches> units, double staleMw) {
    this.staleMw = staleMw;
    this.problem = problem;
    this.printed = printed;
    this.units = units;
  }

  /** What a dispatch can gain by using the audit's tolerance, as a search's result may. */
  double costOfTolerance() {
    double size = 0;
    double steepest = 0;
    double atPrinted = 0;
    for (int i = 0; i < printed.length; i++) {
      Stretches outputs = units.get(i);
      size += Math.abs(outputs.cost(outputs.high()));
      steepest = Math.max(steepest, outputs.steepest());
      if (Piece.sameFuel(outputs.unit(), printed[i] - STEP_MW, printed[i] + STEP_MW)) {
        atPrinted = Math.max(atPrinted, Math.abs(outputs.unit().incrementalCost(printed[i])));
      }
    }
    // The cap keeps one very dear unit from blurring the whole claim.
    return 1e-12 * size
        + 2 * (sides().isEmpty() ? MET_MW : CLEAR_MW) * steepest
        + Math.min(1e-7 * size, Audit.TOLERANCE_MW * Math.max(steepest, atPrinted));
  }

  /** The same outputs, searched with more care. */
  Neighbours closely() {
    return new Neighbours(problem, printed, units, 0);
  }

  /** The two sides of the first zone or change of fuel within the rounding, if there is one. */
  List<Neighbours> sides() {
    for (int i = 0; i < units.size(); i++) {
      OptionalDouble gap = units.get(i).firstGap();
      if (gap.isPresent()) {
        return Stretches.split(units, i, gap.getAsDouble()).stream()
            .map(side -> new Neighbours(problem, printed, side, staleMw))
            .toList();
      }
    }
    return List.of();
  }

  /**
   * The feasible neighbour with the least sign times cost. The lines are redrawn through each
   * answer, ever closer.
   */
  Extreme extreme(int sign) {
    double[] at =
        Stream.of(point(i -> printed[i]), corner(0), corner(CORNERS - 1))
            .filter(mw -> excess(mw).length > 0)
            .findFirst()
            .orElse(printed);
    double[] excess = excess(at);
    Map<Integer, Mixture.Line> lines = new TreeMap<>();
    double[] measuredAt = at;
    double reach = 2;
    boolean feasible = false;
    for (int round = 0; round < MOST_ROUNDS && excess.length > 0; round++) {
      Set<Integer> rows = withWorst(lines.keySet(), excess);
      if (rows.size() > lines.size() || MathArrays.distanceInf(at, measuredAt) > staleMw) {
        reach /= rows.size() > lines.size() ? 1 : 2;
        lines = measure(rows, at, excess);
        measuredAt = at;
      } else {
        reach /= 2;
      }
      lines = redrawn(lines, at, excess);
      Mixture.Best best = Mixture.least(near(at, reach), sign, List.copyOf(lines.values()));
      at = best.outputsMw();
      excess = excess(at);
      if (excess.length > 0 && agree(lines, at, excess)) {
        feasible =
            Arrays.stream(excess).allMatch(each -> each <= MET_MW)
                && Audit.ofComputed(problem, Values.unweighed(problem, at)).feasible();
        break;
      }
    }
    double[] priced = feasible ? at : Mixture.least(units, sign, List.of()).outputsMw();
    return new Extreme(
        feasible, problem.model().cost(priced), Values.unweighed(problem, at), lines);
  }

  /**
   * Whether no feasible neighbour has a sign times cost below that of a given one, even if each
   * constraint bends away from its line twice as far as it was seen to.
   */
  boolean rulesOut(Extreme extreme, double cost, int sign) {
    if (units.stream().anyMatch(unit -> !unit.allowed())) {
      return true;
    }
    List<double[]> corners = IntStream.range(0, CORNERS).mapToObj(this::corner).toList();
    List<double[]> excesses = corners.stream().map(this::excess).toList();
    if (excesses.stream().anyMatch(excess -> excess.length == 0)) {
      return excesses.stream().allMatch(excess -> excess.length == 0)
          && excess(printed).length == 0;
    }
    List<Mixture.Line> loose = new ArrayList<>();
    extreme.lines.forEach(
        (row, line) -> {
          double bend =
              IntStream.range(0, CORNERS)
                  .mapToDouble(k -> line.at(corners.get(k)) - excesses.get(k)[row])
                  .max()
                  .orElseThrow();
          loose.add(
              new Mixture.Line(
                  line.through(), line.value() - 2 * Math.max(0, bend), line.slopes()));
        });
    return Mixture.least(units, sign, loose).bound() > sign * cost;
  }

  private double[] excess(double[] outputs) {
    Require.uninterrupted("the audit");
    return Audit.excess(problem, Values.unweighed(problem, outputs));
  }

  /** Adds the constraints that are broken most. The many that never are need no line. */
  private Set<Integer> withWorst(Set<Integer> rows, double[] excess) {
    Set<Integer> more = new TreeSet<>(rows);
    // The balance comes first, at each slack and from either side.
    IntStream.range(0, 2 * problem.networkModel().map(network -> network.slacks().size()).orElse(1))
        .forEach(more::add);
    IntStream.range(0, excess.length)
        .filter(row -> excess[row] > MET_MW && !more.contains(row))
        .boxed()
        .sorted(Comparator.comparingDouble(row -> -excess[row]))
        .limit(NEW_ROWS)
        .forEach(more::add);
    return more;
  }

  private Map<Integer, Mixture.Line> measure(Set<Integer> rows, double[] at, double[] excess) {
    Map<Integer, Mixture.Line> lines = new TreeMap<>();
    rows.forEach(row -> lines.put(row, new Mixture.Line(at, excess[row], new double[at.length])));
    for (int i = 0; i < at.length; i++) {
      double[] nudged = at.clone();
      nudged[i] += STEP_MW;
      double[] after = excess(nudged);
      for (int row : after.length > 0 ? rows : Set.<Integer>of()) {
        Objects.requireNonNull(lines.get(row)).slopes()[i] = (after[row] - excess[row]) / STEP_MW;
      }
    }
    return lines;
  }

  private static Map<Integer, Mixture.Line> redrawn(
      Map<Integer, Mixture.Line> lines, double[] at, double[] excess) {
    lines.replaceAll((row, line) -> new Mixture.Line(at, excess[row], line.slopes()));
    return lines;
  }

  /** Whether the lines told the truth at some outputs, and no constraint without one is broken. */
  private static boolean agree(Map<Integer, Mixture.Line> lines, double[] at, double[] excess) {
    return IntStream.range(0, excess.length)
        .allMatch(
            row ->
                lines.containsKey(row)
                    ? Math.abs(lines.get(row).at(at) - excess[row]) <= MET_MW / 2
                    : excess[row] <= MET_MW);
  }

  private List<Stretches> near(double[] at, double reach) {
    return IntStream.range(0, at.length).mapToObj(i -> units.get(i).near(at[i], reach)).toList();
  }

  /**
   * Every corner of the first four units. The rest go by lot, but all low with the first corner and
   * high with the last.
   */
  private double[] corner(int number) {
    SplittableRandom lot = new SplittableRandom(number);
    return point(
        i ->
            (number >> (i < 4 ? i : lot.nextInt(4)) & 1) == 0
                ? units.get(i).low()
                : units.get(i).high());
  }

  private double[] point(IntToDoubleFunction output) {
    return IntStream.range(0, printed.length)
        .mapToDouble(i -> units.get(i).nearest(output.applyAsDouble(i)))
        .toArray();
  }
}
