package org.dispatchlab.io.internal;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dispatchlab.dispatch.CostCurve;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.internal.Curves;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;

/** A cost curve in one cell: "561 + 7.92P + 0.001562P^2", or "points 0:0 12:144 36:1008". */
public final class CostText {
  /** Stands for a curve that exists only as code. A fingerprint of its values follows. */
  public static final String USER_WRITTEN = "user-written";

  private static final String POINTS = "points";
  private static final Pattern TERM =
      Pattern.compile(
          "([+-]?)([\\d.,]++(?:e[+-]?\\d++)?)?[*·×]?(?:((?:pg?|x)(?:_?(?:i|\\d++)(?=\\^))?i?)(?:(?:\\^|\\*\\*)(\\d{1,2}))?)?");

  private CostText() {}

  public static String ofPolynomial(double... coefficients) {
    StringBuilder text =
        new StringBuilder(coefficients.length == 0 ? "0" : Text.exact(coefficients[0]));
    for (int k = 1; k < coefficients.length; k++) {
      text.append(coefficients[k] < 0 ? " - " : " + ")
          .append(Text.exact(Math.abs(coefficients[k])))
          .append(k == 1 ? "P" : "P^" + k);
    }
    return text.toString();
  }

  /** From output, cost, output, cost and so on. A point that repeats the one before is padding. */
  public static String ofPoints(double... pairs) {
    List<String> points =
        IntStream.range(0, pairs.length / 2)
            .mapToObj(k -> Text.exact(pairs[2 * k]) + ":" + Text.exact(pairs[2 * k + 1]))
            .distinct()
            .toList();
    return points.size() == 1 ? Text.exact(pairs[1]) : POINTS + " " + String.join(" ", points);
  }

  /** The text for a unit whose curve does not fit the columns c0 to f, and is not made of fuels. */
  public static String of(Unit unit) {
    if (unit.curve() instanceof Curves.Polynomial polynomial) {
      return ofPolynomial(polynomial.coefficients().stream().mapToDouble(c -> c).toArray());
    }
    if (unit.curve() instanceof Curves.Lines lines) {
      return ofPoints(
          IntStream.range(0, 2 * lines.mw().size())
              .mapToDouble(k -> (k % 2 == 0 ? lines.mw() : lines.costs()).get(k / 2))
              .toArray());
    }
    double[] samples =
        IntStream.rangeClosed(0, 97)
            .mapToDouble(k -> unit.cost(unit.minMw() + (unit.maxMw() - unit.minMw()) * k / 97))
            .toArray();
    return USER_WRITTEN + " " + fingerprint(samples);
  }

  /** A short code for some values, blind to their last few bits, in which machines may differ. */
  public static String fingerprint(double... values) {
    return HexFormat.of()
        .toHexDigits(
            Arrays.stream(values)
                .mapToObj(v -> String.format(Locale.ROOT, "%.9e", v))
                .toList()
                .hashCode());
  }

  public static CostCurve parse(String cell, Numerals numerals) {
    Require.that(
        !cell.startsWith(USER_WRITTEN),
        "its cost curve was written in code, and cannot be read back from a file");
    String text = Numerals.tidy(cell);
    if (text.startsWith(POINTS)) {
      List<String[]> points =
          Arrays.stream(text.substring(POINTS.length()).strip().split(" +", -1))
              .map(point -> point.split(":", -1))
              .toList();
      Require.that(
          points.stream().allMatch(point -> point.length == 2),
          "write points as output:cost, such as \"points 0:0 50:400\"");
      return CostCurve.piecewiseLinear(
          points.stream().mapToDouble(p -> numerals.parse(p[0])).toArray(),
          points.stream().mapToDouble(p -> numerals.parse(p[1])).toArray());
    }
    Require.that(
        !Pattern.compile("\\d +\\d").matcher(text).find(),
        "\"%s\" has two numbers with no sign between them",
        cell);
    String formula = text.replace(" ", "").replaceFirst("^[a-z]\\w*(\\(\\w+\\))?=", "");
    double[] coefficients = new double[100];
    Matcher term = TERM.matcher(formula);
    int at = 0;
    do {
      boolean read =
          term.region(at, formula.length()).lookingAt()
              && (term.group(2) != null || term.group(3) != null)
              && (at == 0 || !term.group(1).isEmpty());
      Require.that(
          read,
          "\"%s\" is not a polynomial in P, such as 561+7.92P+0.001562P^2. Valve points go in"
              + " columns e and f",
          cell);
      int power =
          term.group(3) == null ? 0 : term.group(4) == null ? 1 : Integer.parseInt(term.group(4));
      Require.that(coefficients[power] == 0, "\"%s\" has two terms of power %s", cell, power);
      coefficients[power] =
          (term.group(1).equals("-") ? -1 : 1)
                  * (term.group(2) == null ? 1 : numerals.parse(term.group(2)))
              + 0.0;
      at = term.end();
    } while (at < formula.length());
    return CostCurve.polynomial(coefficients);
  }
}
