package org.dispatchlab.io.internal.units;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Numerals;
import org.dispatchlab.io.internal.Sheet;

/** Settles which columns make up the cost, so that none is counted twice and none is lost. */
final class CostColumns {
  /** What columns with no known names may be, by how many there are. */
  private static final List<List<Role>> ORDERS =
      List.of(
          List.of(Role.C0, Role.C1, Role.C2),
          List.of(Role.C2, Role.C1, Role.C0),
          List.of(Role.C0, Role.C1),
          List.of(Role.C1, Role.C0),
          List.of(Role.C1, Role.C2),
          List.of(Role.C2, Role.C1));

  private final Columns table;
  private final boolean hasFuels;

  private CostColumns(Columns table, boolean hasFuels) {
    this.table = table;
    this.hasFuels = hasFuels;
  }

  /**
   * @param hasFuels whether a table of fuels gives costs too
   */
  static void settle(Columns table, boolean hasFuels) {
    CostColumns costs = new CostColumns(table, hasFuels);
    costs.checkSegments();
    costs.checkTerms();
    costs.checkAddedCosts();
    CarbonColumns.settle(table);
    costs.requireCost();
    costs.remarkOnZeros();
  }

  /** Asks what a bare number under "cost" is, and a formula under a unit for each MWh. */
  static void checkFormulas(Columns table) {
    table
        .find(Role.FORMULA)
        .filter(cost -> !cost.measure.top().isFuel())
        .ifPresent(cost -> checkFormulas(table, cost));
  }

  private static void checkFormulas(Columns table, Column cost) {
    Measure measure = cost.measure;
    if (cost.hasFormulas() && measure.power() == 1 && !cost.unitStated) {
      throw table
          .ask(
              List.of(cost),
              "%s is in %s, but a formula must give the cost of an hour",
              cost,
              measure.text())
          .orUse("If the formulas do", Role.FORMULA.in(measure.text()), cost);
    }
    Optional<Sheet.Cell> bare =
        cost.cells.stream()
            .filter(cell -> Numerals.isNumber(Column.bare(cell)) && cost.figure(cell) != 0)
            .findFirst();
    boolean settled =
        measure.power() == 1 || (measure.power() == 0 && (cost.unitStated || cost.hasFormulas()));
    if (bare.isPresent() && !settled) {
      Question question =
          table.ask(
              cost,
              bare.get(),
              "%s under %s is a bare number. Is it for each MWh, or for each hour?",
              bare.get().text(),
              cost);
      if (cost.hasFormulas() || table.saved) {
        throw question
            .orUse("If for each MWh", Role.FORMULA.in(cost.measure.moneyPer("MWh")), cost)
            .orUse("If for each hour", Role.FORMULA.in(cost.measure.moneyPer("h")), cost);
      }
      String perMwh = table.has(Role.C1) ? Role.VOM.word : Role.C1.word;
      question.orUse(
          "If for each MWh",
          measure.power() == 0 ? perMwh + " (" + cost.measure.moneyPer("MWh") + ")" : perMwh,
          cost);
      if (!table.with(Role.HEAT).isEmpty()) {
        question.orUseAs(List.of(cost), List.of(Role.FUEL_PRICE));
      }
      throw question
          .orUse(
              "If for each hour",
              table.has(Role.C0) ? Role.FORMULA.in(cost.measure.moneyPer("h")) : Role.C0.word,
              cost)
          .orSetAside(List.of(cost));
    }
  }

  private void checkSegments() {
    List<Column> points = table.with(Role.POINT, Role.WIDTH);
    List<Column> steps = table.with(Role.HEAT_STEP, Role.COST_STEP);
    // An average heat rate holds up to the first point; without one, the first step does.
    int needed = steps.size() + (table.has(Role.HEAT_STEP) && table.has(Role.HEAT_RATE) ? 1 : 0);
    List<Column> all = table.with(Role.POINT, Role.WIDTH, Role.HEAT_STEP, Role.COST_STEP);
    if (points.size() != needed || (table.has(Role.HEAT_STEP) && table.has(Role.COST_STEP))) {
      Question question =
          table.ask(
              all,
              "%s look like the segments of a curve, but %s do not go with %s",
              Text.list(all),
              Text.count(points.size(), "output point"),
              Text.count(steps.size(), "step"));
      List<Column> others =
          Doubts.candidates(table, Role.MAX).stream()
              .filter(column -> column.heading.key().matches(".*\\d.*"))
              .toList();
      if (points.isEmpty() && others.size() == needed) {
        question.orUse(
            "If " + Text.list(others) + " are the outputs at which the segments end",
            others,
            column -> Role.POINT.word);
      }
      throw question.orSetAside(all);
    }
    List<Column> rivals = table.with(Role.C1, Role.C2, Role.C3, Role.FORMULA);
    if (table.has(Role.COST_STEP) && !rivals.isEmpty()) {
      throw table
          .ask(all, "the cost is given by %s, and again by %s", Text.list(steps), Text.list(rivals))
          .orSetAside(rivals)
          .orSetAside(all);
    }
  }

  private void checkTerms() {
    List<Column> terms = table.with(Role.C1, Role.C2, Role.C3);
    if (terms.size() == 3
        && !table.has(Role.C0)
        && terms.stream().noneMatch(column -> column.stated)) {
      throw table
          .ask(
              terms,
              "%s have no constant. Are they a quadratic's terms, numbered from 1?",
              Text.list(terms))
          .orUseAs(terms, ORDERS.get(0))
          .orUseAs(terms, ORDERS.get(1))
          .orUse("If they are a cubic's", terms, Column::word);
    }
    for (Column fixed : table.with(Role.C0)) {
      if (!fixed.stated
          && !table.isCurved()
          && fixed.heading.key().contains("fix")
          && fixed.measure.power() < 0
          && !fixed.isAll(0)
          && !table.where(column -> column.unused == Unused.INVESTMENT).isEmpty()) {
        throw table
            .ask(
                List.of(fixed),
                "%s stands among costs of investment. Is it for a year, or for an hour?",
                fixed)
            .orSetAside("If for a year", List.of(fixed))
            .orUse("If for an hour", Role.C0.word, fixed);
      }
    }
  }

  /** A marginal cost may have its fuel and maintenance in it already. */
  private void checkAddedCosts() {
    List<Column> added =
        table.with(Role.VOM).stream().filter(column -> !column.stated && !column.isAll(0)).toList();
    List<Column> whole = table.with(Role.C1, Role.FORMULA, Role.COST_STEP);
    if (!added.isEmpty() && (hasFuels || (!whole.isEmpty() && table.with(Role.HEAT).isEmpty()))) {
      throw table
          .ask(
              added,
              "is %s part of %s already?",
              Text.list(added),
              whole.isEmpty() ? "the fuels' costs" : Text.list(whole))
          .orSetAside("If it is", added)
          .orUse("If not, to add it", added, Column::word);
    }
    if (added.stream().filter(column -> column.measure.power() < 0).count() > 1) {
      throw table
          .ask(added, "do %s add up?", Text.list(added))
          .orUse("If they do", added, Column::word)
          .orSetAside(added.subList(1, added.size()));
    }
  }

  private void requireCost() {
    if (hasFuels
        || table.has(Role.C1, Role.FORMULA, Role.VOM, Role.COST_STEP)
        || !table.with(Role.HEAT).isEmpty()) {
      return;
    }
    List<Column> candidates = Doubts.candidates(table, Role.VOM);
    boolean constantAsSaid =
        table.with(Role.C0).stream().anyMatch(column -> column.stated)
            && table.with(Role.COST_TERMS).size() == 1;
    if (constantAsSaid || (table.has(Role.C2, Role.C3) && candidates.isEmpty())) {
      return;
    }
    // A column in MW is no cost, so what it is comes first.
    List<Column> outputs = candidates.stream().filter(column -> column.measure.isOutput()).toList();
    if (outputs.size() < candidates.size()) {
      Doubts.raise(table, outputs);
    }
    Question question =
        new Question(
            Text.format(
                "%s has no column for c1, or any cost that grows with output, among %s",
                table.sheet.name(), table.all));
    List<Column> inOrder = table.where(candidates::contains);
    ORDERS.stream()
        .filter(roles -> roles.size() == candidates.size() && table.with(roles).isEmpty())
        .filter(
            roles ->
                IntStream.range(0, roles.size())
                    .allMatch(k -> Scales.fits(roles.get(k), inOrder.get(k).measure)))
        .forEach(roles -> question.orUseAs(inOrder, roles));
    boolean noOrder = question.answers.isEmpty();
    candidates.stream()
        .filter(column -> noOrder ? !outputs.contains(column) : column.measure.power() == 1)
        .limit(3)
        .forEach(column -> question.orUseAs(List.of(column), List.of(Role.C1)));
    throw question
        .orUse(
            "If the cost is for each MWh",
            table.with(Role.C0),
            column -> Role.C1.in(column.measure.moneyPer("MWh")))
        .orUse("If no cost depends on output", table.with(Role.C0), Column::word);
  }

  private void remarkOnZeros() {
    if (hasFuels
        || table.has(Role.FORMULA, Role.POINT, Role.WIDTH)
        || table.with(Role.HEAT_RATE).stream().anyMatch(Column::hasFormulas)) {
      return;
    }
    List<String> absent = new ArrayList<>();
    if (!table.has(Role.C0, Role.H0)) {
      absent.add("c0");
    }
    if (!table.has(Role.C1, Role.H1, Role.VOM, Role.HEAT_RATE, Role.EFFICIENCY)) {
      absent.add("c1");
    }
    if (!table.has(Role.C2, Role.H2)) {
      absent.add("c2");
    }
    if (!absent.isEmpty()) {
      table.remarks.add(
          String.join(" and ", absent)
              + (absent.size() == 1 ? " is" : " are")
              + " absent, and taken as 0");
    }
  }
}
