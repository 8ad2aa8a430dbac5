package org.dispatchlab.io.internal.units;

import java.nio.charset.Charset;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Numerals;

/** What the user has said outright about a table. Each change gives a copy. */
public final class Hints {
  public static final Hints NONE = new Hints();

  /** The fuel of a price that holds for every fuel. */
  public static final String ANY_FUEL = "";

  private static final Pattern POSITION = Pattern.compile("column \\d+");

  /** A role, and perhaps a unit: "heat_rate (Btu/kWh)". */
  record Meaning(Role role, String unit) {
    static Meaning of(String words) {
      String[] parts = words.split("\\(", 2);
      return new Meaning(
          Role.stated(parts[0]),
          parts.length > 1 ? parts[1].replaceFirst("\\)\\s*$", "").strip() : "");
    }

    @Override
    public String toString() {
      return unit.isEmpty() ? role.word : role.in(unit);
    }
  }

  record Price(double amount, String unit) {
    /** A price for each MWh is one for each MWh of fuel. */
    Measure measure() {
      Measure measure = Measure.stated(unit);
      return measure.power() == 1 ? measure.thermal() : measure;
    }
  }

  List<String> inOrder = List.of();
  final Map<String, Meaning> byHeading = new LinkedHashMap<>();
  final Set<String> columnsAside = new LinkedHashSet<>();
  final Set<String> unitsAside = new LinkedHashSet<>();
  final Set<String> firmUnits = new LinkedHashSet<>();
  final Set<String> tablesAside = new LinkedHashSet<>();
  final Map<String, Price> prices = new LinkedHashMap<>();
  String decimalMark = "";
  String encoding = "";
  String sheet = "";

  /** Whether the units are for a network, which has its own losses and numbers its buses. */
  boolean forNetwork;

  /** Whether they are for a day, which has a use for starts, minimum times and hourly ramps. */
  boolean forDay;

  private ProfileHints profile = ProfileHints.NONE;

  private Hints() {}

  Hints with(Consumer<Hints> change) {
    Hints copy = new Hints();
    copy.inOrder = inOrder;
    copy.byHeading.putAll(byHeading);
    copy.columnsAside.addAll(columnsAside);
    copy.unitsAside.addAll(unitsAside);
    copy.firmUnits.addAll(firmUnits);
    copy.tablesAside.addAll(tablesAside);
    copy.prices.putAll(prices);
    copy.decimalMark = decimalMark;
    copy.encoding = encoding;
    copy.sheet = sheet;
    copy.forNetwork = forNetwork;
    copy.forDay = forDay;
    copy.profile = profile;
    change.accept(copy);
    return copy;
  }

  public Hints withColumns(List<String> meanings) {
    meanings.stream().filter(meaning -> !meaning.isBlank()).forEach(Meaning::of);
    return with(
        copy -> {
          copy.inOrder = List.copyOf(meanings);
          copy.byHeading.clear();
          copy.columnsAside.clear();
        });
  }

  public Hints withColumn(String words, String heading) {
    Meaning meaning = Meaning.of(words);
    return with(
        copy -> {
          copy.inOrder = POSITION.matcher(heading).matches() ? inOrder : List.of();
          copy.byHeading
              .values()
              .removeIf(other -> other.role == meaning.role && !other.role.repeats());
          copy.byHeading.put(heading, meaning);
          copy.columnsAside.remove(heading);
        });
  }

  public Hints withoutColumns(List<String> headings) {
    return with(
        copy -> {
          copy.columnsAside.addAll(headings);
          headings.forEach(copy.byHeading::remove);
        });
  }

  public Hints withoutUnits(List<String> names) {
    return with(copy -> copy.unitsAside.addAll(names));
  }

  public Hints withFirmUnits(List<String> names) {
    return with(copy -> copy.firmUnits.addAll(names));
  }

  public Hints withoutTables(List<String> names) {
    return with(
        copy -> names.forEach(name -> copy.tablesAside.add(name.strip().toLowerCase(Locale.ROOT))));
  }

  public Hints withSheet(String name) {
    return with(copy -> copy.sheet = name.strip().toLowerCase(Locale.ROOT));
  }

  public Hints withFuelPrice(String fuel, double amount, String unit) {
    Price price = new Price(Require.finite("a fuel's price", amount), unit.strip());
    Require.that(
        price.measure().is(Measure.Kind.MONEY)
            && price.measure().per().isFuel()
            && !price.measure().isOdd(),
        "a fuel's price needs a unit such as \"$/MMBtu\", \"$/GJ\" or \"$/MWh\", not \"%s\"",
        unit);
    return with(copy -> copy.prices.put(fuel.strip(), price));
  }

  public Hints withDecimalMark(char mark) {
    Numerals.withMark(mark);
    return with(copy -> copy.decimalMark = String.valueOf(mark));
  }

  public Hints withEncoding(String name) {
    Require.that(Charset.isSupported(name), "Java knows no encoding called %s", name);
    return with(copy -> copy.encoding = name);
  }

  public Hints forNetwork() {
    return with(copy -> copy.forNetwork = true);
  }

  public Hints forDay() {
    return with(copy -> copy.forDay = true);
  }

  public Hints withProfile(UnaryOperator<ProfileHints> change) {
    return with(copy -> copy.profile = change.apply(profile));
  }

  /** What was said of the load profile that goes with the table. */
  public ProfileHints profile() {
    return profile;
  }

  public String encoding() {
    return encoding;
  }

  public Set<String> tablesAside() {
    return Set.copyOf(tablesAside);
  }

  /** The part that holds for the tables beside the units too. */
  Hints general() {
    return NONE.with(copy -> copy.decimalMark = decimalMark);
  }

  /** The calls on a UnitTable that say all this, as Java. */
  public String calls() {
    StringBuilder java = new StringBuilder();
    BiConsumer<String, Collection<String>> call =
        (method, texts) -> {
          if (!texts.isEmpty()) {
            java.append(
                texts.stream()
                    .map(Hints::literal)
                    .collect(Collectors.joining(", ", "." + method + "(", ")")));
          }
        };
    call.accept("withEncoding", encoding.isEmpty() ? List.of() : List.of(encoding));
    call.accept("withSheet", sheet.isEmpty() ? List.of() : List.of(sheet));
    call.accept("withoutTables", tablesAside);
    java.append(decimalMark.isEmpty() ? "" : ".withDecimalMark('" + decimalMark + "')");
    call.accept("withColumns", inOrder);
    byHeading.forEach(
        (heading, meaning) -> call.accept("withColumn", List.of(meaning.toString(), heading)));
    call.accept("withoutColumns", columnsAside);
    call.accept("withoutUnits", unitsAside);
    call.accept("withFirmUnits", firmUnits);
    prices.forEach(
        (fuel, price) ->
            java.append(".withFuelPrice(")
                .append(fuel.equals(ANY_FUEL) ? "" : literal(fuel) + ", ")
                .append(Text.exact(price.amount) + ", " + literal(price.unit) + ")"));
    return java.toString();
  }

  /** The call that gives a path to a class's factory, as Java. */
  public static String call(String factory, Object path) {
    return factory + "(Path.of(" + literal(path.toString()) + "))";
  }

  /** Refuses the name of a file where a table's own text was expected. */
  public static void requirePasted(String text, String what, String factory) {
    Require.that(
        text.strip().lines().count() > 1 || !text.matches("(?i).*\\.(csv|tsv|txt|xlsx)"),
        "a String is the %s itself. For a file: %s",
        what,
        call(factory, text));
  }

  /** Text as Java writes it. */
  public static String literal(String text) {
    return "\""
        + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n").replace("\r", "\\r")
        + "\"";
  }
}
