package org.dispatchlab.io.internal.day;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.units.Heading;
import org.dispatchlab.io.internal.units.Question;

/**
 * Stops at renewables that may be the same power twice: two versions of it, or a part and its
 * total.
 */
final class Overlaps {
  private static final String TOTAL = "totals?|tot|sum|all|combined|overall|gesamt";

  /** The words that do not tell one source from another. */
  private static final Pattern IDLE =
      Pattern.compile(
          "\\b("
              + TOTAL
              + "|(scenario|scen|case|sample|member|run|percentile|quantile|[spq])( \\d+|"
              + " [a-z])*|\\d+ th|(19|20)\\d\\d"
              + "|(fore|now)cast(s|ed)?|fc(st)?|pred(icted|iction)?|expected|estimated?|scheduled?|planned|prognose"
              + "|act(uals?)?|real(i[sz]ed)?|measured|metered|obs(erved)?|ist|sim(ulated)?|historical|current|latest|(day|hour|week)"
              + " ahead|intraday|time|da|rt|high|low|mid|base|upper|lower|bound|min(imum)?|max(imum)?"
              + "|mean|median|average|avg|best|worst|optimistic|pessimistic|avail(able)?|potential|used|dispatched|net|gross"
              + "|aggregated?|system|renewables?|v?res?|gen(eration)?|production|power|output|energy|[kmg]wh?|pu)\\b");

  /**
   * @param version its idle words, such as "forecast"
   */
  private record Entry(
      Series series, Set<String> words, List<String> version, boolean total, boolean certain) {
    boolean holds(Entry other) {
      return other.words.containsAll(words)
          || (total && words.size() == 1 && isOfAKind() && !other.isOfAKind());
    }

    private boolean isOfAKind() {
      return words.contains("wind") || words.contains("solar");
    }
  }

  private final List<Entry> entries = new ArrayList<>();

  /**
   * @param certain whether it is known to be a source of its own
   */
  void add(String table, Series series, boolean certain) {
    String title = (table.matches("wind|solar") ? table + " " : "") + series.title();
    String words =
        Heading.of(title.replaceAll("[(\\[\\])/]", " "))
            .words()
            .replaceAll("photovoltaics?|pv|\\bsun\\b", "solar")
            .replaceAll("(on|off) ?shore", "wind $1shore")
            .replaceAll("wind|solar|\\d+", " $0 ")
            .replaceAll(" +", " ");
    entries.add(
        new Entry(
            series,
            Pattern.compile(" ")
                .splitAsStream(IDLE.matcher(words).replaceAll(""))
                .filter(word -> !word.isEmpty())
                .collect(Collectors.toSet()),
            IDLE.matcher(words).results().map(MatchResult::group).toList(),
            words.matches(".*\\b(" + TOTAL + ")\\b.*"),
            certain));
  }

  private List<Series> rivals(Entry one) {
    return entries.stream()
        .filter(other -> !other.series.label().equals(one.series.label()))
        .filter(other -> !(one.certain && other.certain) && (one.holds(other) || other.holds(one)))
        .map(Entry::series)
        .toList();
  }

  /** Words that are not known here may mark versions too, so the reading says what it adds up. */
  void remarkOnSums(ProfileTable table) {
    for (String kind : List.of("wind", "solar")) {
      List<Entry> alike = entries.stream().filter(one -> one.words.contains(kind)).toList();
      if (alike.size() > 1
          && alike.stream().anyMatch(one -> !one.certain && table.series.contains(one.series))) {
        table.remarks.add(
            Text.list(alike.stream().map(Entry::series).toList())
                + " are taken as separate sources, and ADDED");
      }
    }
  }

  void refuse(ProfileTable table) {
    List<Entry> doubted = entries.stream().filter(one -> !rivals(one).isEmpty()).toList();
    if (!doubted.isEmpty()) {
      List<Series> all = doubted.stream().map(Entry::series).toList();
      Question question = table.ask("%s may count the same power twice", Text.list(all));
      for (Entry one : doubted.subList(0, Math.min(6, doubted.size()))) {
        // Who takes the actual wind wants the actual sun too.
        List<Series> others =
            doubted.stream()
                .filter(
                    each ->
                        each.equals(one)
                            || (!one.version.isEmpty()
                                && each.version.equals(one.version)
                                && !rivals(one).contains(each.series)))
                .flatMap(each -> rivals(each).stream())
                .distinct()
                .toList();
        question.orProfile(
            "To use " + one.series + " without " + Text.list(others), ProfileColumns.aside(others));
      }
      throw question.orProfile("If they add up", ProfileColumns.use("renewable", all));
    }
  }
}
