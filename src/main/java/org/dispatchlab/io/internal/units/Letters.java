package org.dispatchlab.io.internal.units;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Sheet;

/**
 * Works out what a, b, c, d, e and f mean in a table. Authors disagree on whether a is the constant
 * or the quadratic term, and on whether the ripple is d, e or e, f. A close call is never guessed.
 */
final class Letters {
  private static final List<List<String>> TRIPLES =
      List.of(List.of("a", "b", "c"), List.of("alpha", "beta", "gamma"), List.of("p", "q", "r"));
  private static final List<Role> QUADRATIC = List.of(Role.C0, Role.C1, Role.C2);

  private final Columns table;

  private Letters(Columns table) {
    this.table = table;
  }

  static void settle(Columns table) {
    Letters letters = new Letters(table);
    boolean named = table.with(QUADRATIC).size() == 3 || table.with(Role.HEAT_TERMS).size() >= 3;
    if (!named) {
      letters.quadratic();
    }
    letters.ripple();
    if (table.has(Role.C2, Role.H2, Role.FORMULA) && table.has(Role.C1, Role.H1, Role.FORMULA)) {
      boolean whole = table.has(Role.C0, Role.H0, Role.FORMULA);
      table
          .where(column -> whole && column.isOpen() && !column.heading.letter().isEmpty())
          .forEach(column -> column.leave(Unused.OTHER_LETTERS));
    }
  }

  /** The column with a letter, of those that are free or that the user gave to the polynomial. */
  private Optional<Column> lettered(String letter, boolean evenIfTaken) {
    List<Column> found =
        table.where(
            column ->
                column.heading.letter().equals(letter)
                    && (column.isOpen()
                        || column.unused == Unused.NETWORK
                        || (evenIfTaken
                            && column.role != null
                            && QUADRATIC.contains(column.role))));
    if (found.size() > 1) {
      Set<String> seen = new HashSet<>();
      List<Column> later =
          table.where(
              c -> c.isOpen() && !c.heading.letter().isEmpty() && !seen.add(c.heading.letter()));
      throw table
          .ask(found, "two columns are headed %s", letter)
          .orSetAside("If the first are the cost", later)
          .orSetAside(
              "If the later are",
              table.where(
                  c ->
                      !later.contains(c)
                          && later.stream()
                              .anyMatch(l -> l.heading.letter().equals(c.heading.letter()))));
    }
    return found.stream().findFirst();
  }

  private void quadratic() {
    List<List<Column>> triples =
        TRIPLES.stream()
            .map(
                letters ->
                    letters.stream().flatMap(letter -> lettered(letter, true).stream()).toList())
            .filter(triple -> triple.size() == 3)
            .toList();
    triples = narrowed(triples, triple -> triple.stream().anyMatch(column -> column.stated));
    triples =
        narrowed(
            triples,
            triple -> triple.stream().noneMatch(column -> column.measure.is(Measure.Kind.MASS)));
    if (triples.size() > 1) {
      Question question =
          table.ask(
              triples.stream().flatMap(List::stream).toList(),
              "the cost could be any of the coefficients %s",
              triples);
      triples.forEach(
          triple -> question.orUse("If it is " + Text.list(triple), Role.C1.word, triple.get(1)));
      throw question;
    }
    triples.forEach(this::take);
  }

  private static <T> List<T> narrowed(List<T> all, Predicate<T> better) {
    return all.stream().anyMatch(better) ? all.stream().filter(better).toList() : all;
  }

  private void take(List<Column> triple) {
    List<Column> rivals =
        table.with(QUADRATIC).stream().filter(column -> !triple.contains(column)).toList();
    boolean heat = triple.stream().anyMatch(column -> column.measure.top().isFuel());
    if (!rivals.isEmpty() && !heat) {
      throw table
          .ask(
              rivals,
              "the cost is given by %s, and again by %s",
              Text.list(triple),
              Text.list(rivals))
          .orSetAside(rivals)
          .orUse(
              "To add it to their cost",
              rivals.stream().filter(column -> column.role == Role.C1).toList(),
              column -> Role.VOM.word)
          .orSetAside(triple);
    }
    Rows.checkDecimalMark(table, triple);
    boolean quadraticFirst = isQuadraticFirst(triple);
    List<Role> terms = heat ? Role.HEAT_TERMS : QUADRATIC;
    for (int k = 0; k < 3; k++) {
      Column column = triple.get(quadraticFirst ? 2 - k : k);
      if (column.stated && column.role != QUADRATIC.get(k)) {
        throw eitherOrder(table.ask(triple, "name all of c0, c1 and c2"), triple);
      }
      column.use(column.stated && !heat ? QUADRATIC.get(k) : terms.get(k));
    }
  }

  private static Question eitherOrder(Question question, List<Column> triple) {
    return question.orUseAs(triple, QUADRATIC).orUseAs(triple, List.of(Role.C2, Role.C1, Role.C0));
  }

  private boolean isQuadraticFirst(List<Column> triple) {
    Column a = triple.get(0);
    Column c = triple.get(2);
    if (a.stated || c.stated) {
      return a.role == Role.C2 || c.role == Role.C0;
    }
    if (power(a) != power(c)) {
      table.remarks.add("the header's units tell c0 from c2");
      return power(a) == 2 || power(c) == 0;
    }
    int[] telling =
        IntStream.range(0, table.rows.size())
            .filter(r -> size(a, r) > 0 || size(c, r) > 0)
            .toArray();
    long forFirst = Arrays.stream(telling).filter(r -> isPlausible(r, a, triple.get(1), c)).count();
    long forLast = Arrays.stream(telling).filter(r -> isPlausible(r, c, triple.get(1), a)).count();
    if (Math.min(forFirst, forLast) > 0 || 2 * Math.max(forFirst, forLast) < telling.length) {
      // A heading with a scale is more likely that of the small coefficient.
      Column likely = a.measure.isOdd() && !c.measure.isOdd() ? a : c;
      Column other = likely.equals(a) ? c : a;
      throw table
          .ask(
              List.of(a, c),
              "%s or %s could be the quadratic term, and their sizes do not tell",
              a,
              c)
          .orUse("If it is " + likely, Role.C2.word, likely)
          .orUse("If it is " + other, Role.C2.word, other);
    }
    table.remarks.add("their sizes tell c0 from c2");
    return forFirst > 0;
  }

  /** Money alone marks a constant. */
  private static int power(Column column) {
    return column.measure.text().matches("\\p{Sc}") ? 0 : column.measure.power();
  }

  /**
   * At full output the quadratic term must not dwarf the linear, and a constant is 0 or far larger
   * than c2.
   */
  private boolean isPlausible(int row, Column c2, Column c1, Column c0) {
    double quadratic = size(c2, row);
    double constant = size(c0, row);
    double linear = size(c1, row);
    return quadratic * size(table.get(Role.MAX), row) <= 10 * linear
        && (constant == 0 || (constant >= 100 * quadratic && constant >= 0.1 * linear));
  }

  private static double size(Column column, int row) {
    Sheet.Cell cell = column.cells.get(row);
    return Column.isBlank(cell) ? 0 : Math.abs(column.figure(cell));
  }

  private void ripple() {
    List<Role> open = Stream.of(Role.E, Role.F).filter(role -> !table.has(role)).toList();
    if (open.isEmpty()) {
      return;
    }
    List<Column> free =
        Stream.of("d", "e", "f").flatMap(letter -> lettered(letter, false).stream()).toList();
    String letters =
        free.stream().map(column -> column.heading.letter()).collect(Collectors.joining(", "));
    if (free.size() == open.size() && !letters.equals("d, f")) {
      IntStream.range(0, open.size()).forEach(k -> free.get(k).use(open.get(k)));
    } else if (!free.isEmpty() || open.size() == 1) {
      List<Column> ripple =
          Stream.concat(table.with(Role.E, Role.F).stream(), free.stream()).toList();
      Question question =
          table.ask(
              ripple,
              "valve points need two columns, e and f or else d and e, but it has %s",
              free.isEmpty() ? "one" : letters);
      List<Column> pool =
          ripple.size() > 1
              ? ripple
              : table.where(
                  c ->
                      ripple.contains(c)
                          || (c.isOpen() && c.hasFigures() && c.index == ripple.get(0).index + 1));
      for (int k = pool.size() - 2; k >= 0; k--) {
        question.orUseAs(pool.subList(k, k + 2), List.of(Role.E, Role.F));
      }
      if (letters.equals("d")) {
        question.orUseAs(free, List.of(Role.C3));
      }
      throw question.orSetAside(ripple);
    }
  }
}
