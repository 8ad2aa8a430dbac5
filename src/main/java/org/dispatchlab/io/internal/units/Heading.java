package org.dispatchlab.io.internal.units;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A column's heading taken apart: "P_min (MW)" has the key "pmin" and the unit "MW".
 *
 * @param text the heading as written
 * @param words its name in lower case, with a blank between words
 */
public record Heading(String text, String key, String words, String unit) {
  private static final String MASS = "(?:t|kg|g|lbs?|tons?|tonnes?)";
  private static final String MEASURE =
      "(?:"
          + MASS
          + "co2(?:eq?)?|[kmg]w(?:h|yr|hyr|year)?(?:th|el|e)?|mm?btu|btu|[kmg]j|[kg]cal|usd|eur|gbp|inr|dollars?|euros?"
          + "|\\p{Sc}|p\\.?u\\.?|pct|percent(?:age)?|%|kg|lbs?(?=.)|tons?|tonnes?)";
  private static final String FOLLOWER =
      "(?:[kmg]w2h?|" + MEASURE + "|h|hr|hour|yr|year|t|th|el|min|l)";

  /** Where a unit begins, in order of trust. The first group is the unit. */
  private static final List<Pattern> UNITS =
      Stream.of(
              "(?<=^[^(\\[]{1,200})((?: x| ?[×*·]) ?10.*)",
              "[(\\[](.*)",
              "(?:^|[ ,]+)(?:in )?((?:"
                  + MEASURE
                  + "|t(?= per | ?/)|per "
                  + FOLLOWER
                  + ")(?:(?: ?/ ?| per |[ -])"
                  + FOLLOWER
                  + ")*+)$",
              "[ ,]+([^\\s(\\[]*/.*)",
              "/([kmg]w|p\\.?u\\.?)$",
              "(/" + FOLLOWER + ")$")
          .map(regex -> Pattern.compile(regex, Pattern.CASE_INSENSITIVE))
          .toList();

  /** Where a name in code cannot have its stroke: cost_usd_mwh. */
  private static final Pattern NO_STROKE =
      Pattern.compile("(?i)^(" + MEASURE + ") (?=" + MEASURE + "( |$)|hr?$|t$)");

  private static final Pattern ACCENT = Pattern.compile("\\p{M}");
  private static final Pattern SIGNS = Pattern.compile("[^\\p{L}\\d]+");
  private static final Pattern BLANKS = Pattern.compile("\\s+");

  /** R+ and R- are reserves, not the letter r. */
  private static final Pattern SIGNED = Pattern.compile("\\p{L} ?[+−-] ?");

  private static final Pattern WORD_BREAK = Pattern.compile("_|(?<=[a-z])(?=[A-Z])(?!(?<=k)[WJ])");

  /** The t of "t CO2/MWh" is no part of the name. */
  private static final Pattern OF_CO2 =
      Pattern.compile("(?i)\\b(" + MASS + ") (?=co2(eq?)? ?(/|per ))");

  private static final Pattern LATEX =
      Pattern.compile(
          "\\\\(?:text|math|operatorname)[a-z]*|\\\\(?:rm|bf|it|left|right)\\b|\\\\[,;! ]|[{}]");
  private static final Pattern MATH = Pattern.compile("(?<!\\\\)\\$([^$/]*[^$/\\\\(\\[ ])\\$");

  /** A bracket that is part of the name: "P (max)", "Cost (fixed)". */
  private static final Pattern QUALIFIED =
      Pattern.compile(
          "(?i)^(p|power|output|cost)"
              + " ?\\((min|max|fixed|variable|marginal|linear|quadratic|start.?up|no.?load)\\)");

  private static final Pattern LETTER =
      Pattern.compile("(?:cost|coef|coeff|coefficient)?([a-fpqr]|alpha|beta|gamma)i?");
  private static final Map<String, String> GREEK =
      Map.of("α", "alpha", "alfa", "alpha", "β", "beta", "γ", "gamma", "gama", "gamma");

  public static Heading of(String text) {
    String plain = text.length() > 200 ? "" : plain(text);
    String name = plain;
    String unit = "";
    for (Pattern pattern : UNITS) {
      Matcher found = pattern.matcher(plain);
      if (found.find()) {
        name = plain.substring(0, found.start());
        unit = found.group(1).replaceFirst("[)\\]]\\s*$", "").strip();
        break;
      }
    }
    unit = NO_STROKE.matcher(unit).replaceFirst("$1/");
    name = name.toLowerCase(Locale.ROOT);
    name = name.strip().endsWith(" mw") ? name.substring(0, name.lastIndexOf(" mw")) : name;
    for (Map.Entry<String, String> letter : GREEK.entrySet()) {
      name = name.replace(letter.getKey(), letter.getValue());
    }
    String letters =
        Normalizer.normalize(name.strip().equals("#") ? "no" : name, Normalizer.Form.NFD);
    String words = SIGNS.matcher(ACCENT.matcher(letters).replaceAll("")).replaceAll(" ").strip();
    String sign = SIGNED.matcher(name).matches() ? name.contains("+") ? "plus" : "minus" : "";
    return new Heading(text, words.replace(" ", "") + sign, words, unit);
  }

  /** With no LaTeX, and with blanks between the words of snake_case and camelCase. */
  private static String plain(String text) {
    String typeset =
        MATH.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC)).replaceAll("$1");
    String bare = LATEX.matcher(typeset).replaceAll("").replace("\\", "");
    String named = QUALIFIED.matcher(bare).replaceFirst("$2 $1");
    String spaced = BLANKS.matcher(WORD_BREAK.matcher(named).replaceAll(" ")).replaceAll(" ");
    return OF_CO2.matcher(spaced).replaceAll("$1").strip();
  }

  /** The coefficient's letter, whose meaning depends on the author; empty if this is none. */
  String letter() {
    Matcher letter = LETTER.matcher(key);
    return letter.matches() ? letter.group(1) : "";
  }
}
