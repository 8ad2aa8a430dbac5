package org.dispatchlab.io.internal.units;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dispatchlab.io.internal.Sheet;

/**
 * A unit of measure taken apart: Btu/kWh is an amount of heat for each first power of kW.
 *
 * @param factor what the user said to multiply the figures by
 * @param top what stands above the stroke
 * @param per the fuel or emission below it
 * @param power the power of output below it: 0 for $/h, 2 for $/MW²h, and -1 if it does not say
 * @param outputMw the MW in that unit of output
 */
public record Measure(
    String text, double factor, Amount top, Amount per, int power, double outputMw) {
  public enum Kind {
    NONE,
    MONEY,
    POWER,
    HEAT,
    MASS,
    VOLUME,
    SHARE,
    ANGLE,
    OTHER
  }

  /** The size is in MW, MMBtu, tonnes, litres, radians or wholes. */
  record Amount(Kind kind, double size, String spellings) {
    boolean isFuel() {
      return kind == Kind.HEAT || kind == Kind.MASS || kind == Kind.VOLUME;
    }
  }

  private static final double GJ = 1 / 1.05505585262;
  static final double MMBTU_PER_MWH = 3.6 * GJ;
  private static final String THERMAL = "h?(th|t|thermal|fuel|heat|lhv|hhv)";
  private static final Amount NOTHING = new Amount(Kind.NONE, 1, "|1|-");
  private static final Amount CURRENCY =
      new Amount(Kind.MONEY, 1, "[a-z]{0,3}\\p{Sc}\\d*|usd|eur|gbp|inr|rs|dollars?|euros?");
  private static final List<Amount> AMOUNTS =
      List.of(
          NOTHING,
          CURRENCY,
          // In this field MBtu is a million Btu.
          new Amount(Kind.HEAT, 1, "mm?btu"),
          new Amount(Kind.HEAT, 1e-3, "kbtu"),
          new Amount(Kind.HEAT, 1e-6, "btu"),
          new Amount(Kind.HEAT, 0.1, "therms?"),
          new Amount(Kind.HEAT, GJ, "gj"),
          new Amount(Kind.HEAT, 1e-3 * GJ, "mj"),
          new Amount(Kind.HEAT, 1e-6 * GJ, "kj"),
          new Amount(Kind.HEAT, 4.1868 * GJ, "gcal|mkcal"),
          new Amount(Kind.HEAT, 4.1868e-3 * GJ, "mcal"),
          new Amount(Kind.HEAT, 4.1868e-6 * GJ, "kcal"),
          new Amount(Kind.HEAT, MMBTU_PER_MWH, "mw" + THERMAL),
          new Amount(Kind.HEAT, 1e-3 * MMBTU_PER_MWH, "kw" + THERMAL),
          new Amount(Kind.POWER, 1, "mwh?(el?)?"),
          new Amount(Kind.POWER, 1e-3, "kwh?(el?)?"),
          new Amount(Kind.POWER, 1e3, "gwh?(el?)?"),
          new Amount(Kind.POWER, 1e-6, "w"),
          new Amount(Kind.MASS, 1, "(t|tonnes?|tons?)(co2(eq?)?)?"),
          new Amount(Kind.MASS, 0.90718474, "shorttons?"),
          new Amount(Kind.MASS, 1e-3, "kg(co2(eq?)?)?"),
          new Amount(Kind.MASS, 1e-6, "g(co2(eq?)?)?"),
          new Amount(Kind.MASS, 0.45359237e-3, "lbs?(co2)?"),
          new Amount(Kind.VOLUME, 1, "l|lit(re|er)s?"),
          new Amount(Kind.VOLUME, 1e3, "n?m3"),
          new Amount(Kind.SHARE, 1, "pu(on.*)?|perunit|share|fraction|pct|percentage"),
          new Amount(Kind.SHARE, 0.01, "(%|percent)(of.*)?"),
          new Amount(Kind.ANGLE, 1, "rad(ians?)?"),
          new Amount(Kind.ANGLE, Math.PI / 180, "deg(rees?)?|°"));
  private static final List<Pattern> SPELLINGS =
      AMOUNTS.stream().map(amount -> Pattern.compile(amount.spellings)).toList();
  private static final Pattern FACTOR =
      Pattern.compile("(-?\\d++(?:\\.\\d++)?(?:[eE][+-]?\\d++)?)(?: +|$)");
  private static final Pattern OUTPUT = Pattern.compile("([kmg])w(?:hr?)?([23])?");
  private static final Pattern IN_MW = Pattern.compile("(?i)mw$");
  private static final Pattern STROKE = Pattern.compile("(?i)/|\\bper (?!unit)");
  private static final Pattern ODD =
      Pattern.compile(
          "(?i)10|e-\\d|000|thousand|million|/.*(min|day|week|month|yr|year|p\\.?u\\b)");
  private static final Pattern YEARLY =
      Pattern.compile("(?i)(/|per ).*(yr|year|month|annum|\\ba$)");
  private static final Pattern FILLER = Pattern.compile("[\\s^()_.,·*]|(?<=.)-");
  private static final Measure UNSAID = new Measure("", 1, NOTHING, NOTHING, -1, 1);

  /** A unit that the user states, which may begin with a factor: "100 MW". */
  public static Measure stated(String text) {
    Matcher factor = FACTOR.matcher(text);
    return factor.lookingAt()
        ? of(text.substring(factor.end())).times(Double.parseDouble(factor.group(1)))
        : of(text);
  }

  public static Measure of(String text) {
    if (text.isEmpty()) {
      return UNSAID;
    }
    String[] sides = STROKE.split(text, 2);
    String below = sides.length > 1 ? plain(sides[1]) : "";
    Amount top =
        amount(plain(sides[0]))
            .orElse(below.isEmpty() ? NOTHING : CURRENCY); // Any word may be money.
    Optional<Amount> fuel = amount(below).filter(Amount::isFuel);
    Matcher output = OUTPUT.matcher(below);
    if (fuel.isEmpty() && output.find()) {
      int power = output.group(2) == null ? 1 : Integer.parseInt(output.group(2));
      return new Measure(
          text, 1, top, NOTHING, power, amount(output.group(1) + "w").orElseThrow().size);
    }
    boolean hourly = below.matches("h|hr|hour");
    Amount other = below.isEmpty() || hourly ? NOTHING : new Amount(Kind.OTHER, 1, "");
    return new Measure(text, 1, top, fuel.orElse(other), hourly ? 0 : -1, 1);
  }

  private static String plain(String side) {
    return FILLER.matcher(side.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  private static Optional<Amount> amount(String word) {
    return IntStream.range(0, AMOUNTS.size())
        .filter(k -> SPELLINGS.get(k).matcher(word).matches())
        .mapToObj(AMOUNTS::get)
        .findFirst();
  }

  private Measure times(double multiple) {
    return new Measure(text, factor * multiple, top, per, power, outputMw);
  }

  /** What a figure is multiplied by, to be in the units of {@link Amount} and for each MW. */
  public double size() {
    return factor * top.size / per.size / StrictMath.pow(outputMw, Math.max(0, power));
  }

  /** The same for one cell, which may say that it is in MW under a heading in kW or GW. */
  public double sizeFor(Sheet.Cell cell) {
    return isOutput() && top.size != 1 && IN_MW.matcher(cell.text()).find() ? factor : size();
  }

  public boolean is(Kind kind) {
    return top.kind == kind;
  }

  /** Whether it is MW or the like, with nothing below the stroke. */
  public boolean isOutput() {
    return is(Kind.POWER) && power < 0 && per.kind == Kind.NONE;
  }

  /** The same, with its MWh taken as fuel: those above the stroke, or else those below. */
  Measure thermal() {
    return is(Kind.POWER)
        ? new Measure(text, factor, heat(top.size), per, power, outputMw)
        : new Measure(text, factor, top, heat(outputMw), -1, 1);
  }

  /** The same, with the heat that it left unsaid above the stroke or below. */
  Measure in(String above, String below) {
    return above.isEmpty()
        ? new Measure(moneyPer(below), factor, top, of(below).top, power, outputMw)
        : new Measure((above + " " + text).strip(), factor, of(above).top, per, power, outputMw);
  }

  private static Amount heat(double mwh) {
    return new Amount(Kind.HEAT, mwh * MMBTU_PER_MWH, "");
  }

  /** Whether it has a scale, or a time other than the hour, which only the user can settle. */
  public boolean isOdd() {
    return ODD.matcher(text).find();
  }

  boolean isYearly() {
    return YEARLY.matcher(text).find();
  }

  /** The money in a unit such as €/MWh; empty if there is none. */
  String currency() {
    return top.equals(CURRENCY) ? STROKE.split(text, 2)[0].strip() : "";
  }

  /** The same money for each of something else, as a call states it. */
  String moneyPer(String what) {
    return (currency().isEmpty() ? "per " : currency() + "/") + what;
  }
}
