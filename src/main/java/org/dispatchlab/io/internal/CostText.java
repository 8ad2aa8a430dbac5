package org.dispatchlab.io.internal;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.internal.Curves;
import org.dispatchlab.grid.GeneratorCost.Curve;
import org.dispatchlab.grid.GeneratorCost.PiecewiseLinear;
import org.dispatchlab.grid.GeneratorCost.Polynomial;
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

  public static String of(Curve curve) {
    if (curve instanceof PiecewiseLinear lines) {
      return IntStream.range(0, lines.outputs().size())
          .mapToObj(
              k ->
                  " " + Text.exact(lines.outputs().get(k)) + ":" + Text.exact(lines.costs().get(k)))
          .collect(Collectors.joining("", POINTS, ""));
    }
    return Text.polynomial(((Polynomial) curve).coefficients(), Text::exact);
  }

  /** The text for a unit whose curve does not fit the columns c0 to f, and is not made of fuels. */
  public static String of(Unit unit) {
    if (unit.curve() instanceof Curves.Polynomial polynomial) {
      return of(new Polynomial(polynomial.coefficients()));
    }
    if (unit.curve() instanceof Curves.Lines lines) {
      return of(new PiecewiseLinear(lines.mw(), lines.costs()));
    }
    double[] samples =
        IntStream.rangeClosed(0, 97)
            .mapToDouble(k -> unit.cost(unit.minMw() + (unit.maxMw() - unit.minMw()) * k / 97))
            .toArray();
    return USER_WRITTEN + " " + fingerprint(samples);
  }

  /** A short code for some values, blind to their last few bits, in which machines may differ. */
  private static String fingerprint(double... values) {
    return HexFormat.of()
        .toHexDigits(
            Arrays.stream(values)
                .mapToObj(v -> String.format(Locale.ROOT, "%.9e", v))
                .toList()
                .hashCode());
  }

  /** A network's cost as it is written once it has been read; empty if it cannot be. */
  public static String respelt(String cell) {
    try {
      return of(figures(cell, Numerals.withMark('.')));
    } catch (IllegalArgumentException unreadable) {
      return "";
    }
  }

  public static Curve figures(String cell, Numerals numerals) {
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
      return new PiecewiseLinear(
          points.stream().map(p -> numerals.parse(p[0])).toList(),
          points.stream().map(p -> numerals.parse(p[1])).toList());
    }
    Require.that(
        !Pattern.compile("\\d +\\d").matcher(text).find(),
        "\"%s\" has two numbers with no sign between them",
        cell);
    String formula = text.replace(" ", "").replaceFirst("^[a-z]\\w*(\\(\\w+\\))?=", "");
    double[] coefficients = new double[100];
    Matcher term = TERM.matcher(formula);
    int at = 0;
    int degree = 0;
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
              * (term.group(2) == null ? 1 : numerals.parse(term.group(2)));
      degree = Math.max(degree, power);
      at = term.end();
    } while (at < formula.length());
    return new Polynomial(Arrays.stream(coefficients, 0, degree + 1).boxed().toList());
  }
}
