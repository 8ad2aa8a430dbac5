package org.dispatchlab.io.internal;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dispatchlab.internal.Require;

/**
 * Numbers as people write them. Whether 1,234 or 1.234 has a decimal mark or a thousands mark is
 * settled by the other numbers of the same table, and refused where they do not settle it.
 */
public final class Numerals {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d[\\d.,]{0,400}+|[.,]\\d{1,400}+)(e[+-]?\\d{1,3})?");
  private static final Pattern EITHER = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern POINT =
      Pattern.compile("(\\d*|[1-9]\\d{0,2}(,\\d{2,3}){0,9},\\d{3})(\\.\\d*)?");
  private static final Pattern COMMA =
      Pattern.compile("(\\d*|[1-9]\\d{0,2}(\\.\\d{3}){1,9})(,\\d*)?");
  private static final Pattern TIMES_TEN =
      Pattern.compile(" ?[x×*·] ?10 ?\\^? ?[({]?([+-]?\\d+)[)}]?$");
  private static final Pattern SPACED =
      Pattern.compile("[+-]?\\d{1,3}([ _'’]\\d{3}){1,9}([.,]\\d*)?");
  private static final char UNKNOWN = '?';

  private final char mark;

  private Numerals(char mark) {
    this.mark = mark;
  }

  public static Numerals withMark(char mark) {
    Require.that(mark == '.' || mark == ',', "the decimal mark must be '.' or ',', not '%s'", mark);
    return new Numerals(mark);
  }

  /**
   * The convention that these cells show. With no sign of one, it is the point only if that is
   * usual.
   */
  static Numerals of(Stream<String> cells, boolean pointIsUsual) {
    Set<Character> marks =
        cells
            .filter(cell -> cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0)
            .map(cell -> evidentMark(tidy(cell)))
            .filter(mark -> mark != UNKNOWN)
            .collect(Collectors.toSet());
    return new Numerals(
        marks.size() == 1
            ? marks.iterator().next()
            : marks.isEmpty() && pointIsUsual ? 0 : UNKNOWN);
  }

  public boolean decimalComma() {
    return mark == ',';
  }

  public static boolean isNumber(String cell) {
    if (cell.chars().noneMatch(c -> Character.isDigit(c) || c > '~')) {
      return false;
    }
    Matcher number = NUMBER.matcher(tidy(cell));
    return number.matches()
        && (POINT.matcher(number.group(1)).matches() || COMMA.matcher(number.group(1)).matches());
  }

  /** The value of a cell. "Inf" is a number here; a caller that needs a finite one says so. */
  public double parse(String cell) {
    String text = tidy(cell);
    if (text.endsWith("inf") && text.matches("[+-]?inf")) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    Require.that(isNumber(text), "\"%s\" is not a number", cell);
    char decimal = evidentMark(text);
    if (decimal == UNKNOWN && (text.contains(",") || text.contains("."))) {
      decimal = mark == 0 ? text.contains(",") ? UNKNOWN : '.' : mark;
      Require.that(
          decimal != UNKNOWN,
          "\"%s\" could have a decimal mark or a thousands mark. Write it with more or fewer"
              + " decimals",
          cell);
    }
    return Double.parseDouble(
        decimal == ',' ? text.replace(".", "").replace(',', '.') : text.replace(",", ""));
  }

  private static char evidentMark(String text) {
    Matcher number = NUMBER.matcher(text);
    if (!number.matches()
        || (number.group(2) == null && EITHER.matcher(number.group(1)).matches())) {
      return UNKNOWN;
    }
    String digits = number.group(1);
    if (number.group(2) != null && EITHER.matcher(digits).matches()) {
      return digits.contains(",") ? ',' : '.'; // Nobody groups thousands before an exponent.
    }
    boolean point = POINT.matcher(digits).matches();
    return point == COMMA.matcher(digits).matches() ? UNKNOWN : point ? '.' : ',';
  }

  /** Plain digits, signs and exponents in lower case, from their typeset forms. */
  static String tidy(String cell) {
    if (cell.chars().allMatch(c -> c >= '+' && c <= '9')) {
      return cell;
    }
    String raised = cell.replaceAll("[⁻⁺⁰¹²³⁴-⁹]+", "^$0");
    String text =
        Normalizer.normalize(raised, Normalizer.Form.NFKC)
            .strip()
            .toLowerCase(Locale.ROOT)
            .replaceAll("[−–‐]", "-");
    text =
        TIMES_TEN
            .matcher(text)
            .replaceFirst("e$1")
            .replaceFirst("(?<=\\d) ?mw$", "")
            .replaceFirst("(?<=\\d)d(?=[+-]\\d)", "e");
    return SPACED.matcher(text).matches() ? text.replaceAll("[ _'’]", "") : text;
  }
}
