package org.dispatchlab.io.internal.day;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.units.ProfileHints;
import org.dispatchlab.io.internal.units.Question;

/**
 * Settles what each series of a profile's table means, so that none which bears on the day is lost.
 */
final class ProfileColumns {
  private static final String NOT_POWER =
      "(?!.*(price|cost|segment|curtail|shed|capacity$|installed|down|error|speed|spd"
          + "|veloc|gust|chill|direction|dir$|irrad|radiat|insolation"
          + "|[gd]hi$|dni$|zenith|azimuth|elevation|angle))";

  /** A demand with something added or taken off is no wind and no reserve. */
  private static final Pattern MIXED =
      Pattern.compile(".*(demand|load)(?!follow).*(wind|solar|pv|renewable|reserve).*");

  private static final Map<String, Pattern> KEYS =
      Map.of(
          "reserve", Pattern.compile(NOT_POWER + "(.*(reserve|spin).*|s?r)"),
          "renewable",
              Pattern.compile(NOT_POWER + ".*(wind|solar|pv|renewable|photovolt).*|sun|v?res?"),
          "demand",
              Pattern.compile(
                  NOT_POWER + ".*(demand|load|consum|nachfrage|carga).*|last|p?d|pl|nd|tsd"));

  static final String DRAWN = "(net)?(exports?|pumping|charging|losses)";

  private static final Pattern HARMLESS =
      Pattern.compile(
          "(energy|electricity|spot|market)?price|lmp|rrp|temp(erature)?|humidity|week.*|dayofweek"
              + "|holiday|season|quarter|unnamed\\d*|index|idx|id|no");

  private final ProfileTable table;
  private final IdentityHashMap<Series, String> meanings = new IdentityHashMap<>();

  /**
   * @param first whether this is the table of the demand
   * @param isUnit whether a series has the name of a unit
   */
  ProfileColumns(String name, ProfileTable table, boolean first, Predicate<Series> isUnit) {
    this.table = table;
    List<Series> open = new ArrayList<>();
    for (Series series : table.series) {
      table
          .stated(series)
          .or(() -> usual(series, name, isUnit.test(series)))
          .ifPresentOrElse(word -> meanings.put(series, word), () -> open.add(series));
    }
    if (open.size() == 1
        && (first
            ? with("demand").isEmpty()
            : meanings.size() == with("time").size() && maySupply(open.get(0)))) {
      meanings.put(
          open.remove(0), first ? "demand" : name.startsWith("reserve") ? "reserve" : "renewable");
    }
    if (first) {
      requireOneDemand(with("demand"), open);
    } else {
      open.addAll(with("demand"));
    }
    refuseUnused(open, first ? with("demand") : List.of());
  }

  /** The series' meaning; "" if it is not used. */
  String meaning(Series series) {
    return meanings.getOrDefault(series, "");
  }

  List<Series> with(String meaning) {
    return table.series.stream().filter(series -> meaning(series).equals(meaning)).toList();
  }

  /** What a heading says; "" for a column with no bearing on the day. */
  private Optional<String> usual(Series series, String tableName, boolean isUnit) {
    String key = series.key();
    boolean literal = tableName.equals("renewables") && series.title().endsWith(ProfileTable.MW);
    if (!literal && !isUnit && MIXED.matcher(key).matches()) {
      return Optional.empty();
    }
    Optional<String> named =
        literal || (isUnit && !series.title().matches("\\d+"))
            ? Optional.of("renewable")
            : Stream.of("reserve", "renewable", "demand")
                .filter(word -> Objects.requireNonNull(KEYS.get(word)).matcher(key).matches())
                .findFirst();
    if (named.isPresent() && (literal || !series.isMostly(Stamp::isTime))) {
      boolean replaced = named.get().equals("demand") && table.states("demand");
      return replaced ? Optional.of("") : named;
    }
    if (Moments.isTime(series) || (table.hasIndex && table.series.get(0).equals(series))) {
      return Optional.of(table.states("time") ? "" : "time");
    }
    if (HARMLESS.matcher(key).matches()
        || series.cells().stream().noneMatch(c -> c.text().matches("(?s)[-+.,]?[\\d.,]*[1-9].*"))) {
      return Optional.of("");
    }
    return Optional.of("renewable")
        .filter(word -> tableName.equals("renewables") && !key.isEmpty() && maySupply(series));
  }

  /** Whether a series may be power to use, for no better reason than the table that it is in. */
  private static boolean maySupply(Series series) {
    return series.key().matches(NOT_POWER + ".*") && !series.key().matches(DRAWN);
  }

  private void requireOneDemand(List<Series> demands, List<Series> open) {
    if (demands.isEmpty()) {
      Question question =
          table.ask("which of %s is the demand?", Text.list(open.isEmpty() ? table.series : open));
      throw offerEach(table.offerOneColumn(question), open, "demand");
    }
    refuseRivals(demands, "demand");
  }

  void refuseRivals(List<Series> rivals, String meaning) {
    if (rivals.size() > 1 && rivals.stream().anyMatch(series -> table.stated(series).isEmpty())) {
      throw offerEach(
          table.ask("each of %s could be the %s", Text.list(rivals), meaning), rivals, meaning);
    }
  }

  private static Question offerEach(Question question, List<Series> rivals, String meaning) {
    String sum = "If " + Text.list(rivals) + " add up";
    // Headings that differ only by a number are likely those of zones.
    if (rivals.size() > 1
        && rivals.stream().map(one -> one.title().replaceAll("\\d", "")).distinct().count() == 1) {
      question.orProfile(sum, use(meaning, rivals));
    }
    for (Series one : rivals.subList(0, Math.min(4, rivals.size()))) {
      List<Series> others = rivals.stream().filter(other -> !other.equals(one)).toList();
      question.orProfile(
          "If it is " + one, said -> aside(others).apply(said.withColumn(meaning, one.label())));
    }
    return rivals.size() < 2 ? question : question.orProfile(sum, use(meaning, rivals));
  }

  private void refuseUnused(List<Series> open, List<Series> demands) {
    if (!open.isEmpty()) {
      Question question =
          table.offerOneColumn(
              table.ask("%s may bear on the day, and would not be used", Text.list(open)));
      question.orProfile("To set " + Text.list(open) + " aside", aside(open));
      for (Series series : open.subList(0, Math.min(2, open.size()))) {
        if (!demands.isEmpty()) {
          List<Series> parts =
              Stream.concat(demands.stream(), Stream.of(series))
                  .filter(part -> table.stated(part).isEmpty())
                  .toList();
          question.orProfile("To add " + series + " to the demand", use("demand", parts));
        }
        Stream.of("renewable", "reserve")
            .filter(word -> !series.key().matches(DRAWN))
            .forEach(
                word ->
                    question.orProfile(
                        "To use " + series + " as " + word, use(word, List.of(series))));
      }
      throw question;
    }
  }

  static UnaryOperator<ProfileHints> aside(List<Series> columns) {
    return said -> said.withoutColumns(columns.stream().map(Series::label).toList());
  }

  static UnaryOperator<ProfileHints> use(String meaning, List<Series> columns) {
    return said -> {
      ProfileHints more = said;
      for (Series series : columns) {
        more = more.withColumn(meaning, series.label());
      }
      return more;
    };
  }
}
