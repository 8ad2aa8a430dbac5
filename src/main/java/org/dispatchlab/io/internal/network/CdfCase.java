package org.dispatchlab.io.internal.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dispatchlab.grid.Branch;
import org.dispatchlab.grid.Bus;
import org.dispatchlab.grid.Generator;
import org.dispatchlab.grid.Network;
import org.dispatchlab.internal.Require;
import org.dispatchlab.io.internal.Source;

/**
 * Reads the IEEE Common Data Format of 1973. The item counts in its section headers are often
 * wrong, and unused.
 */
public final class CdfCase {
  private static final Pattern BUS_SECTION = Pattern.compile("(?im)^\\h*+BUS\\hDATA");
  private static final Pattern BETWEEN_NUMBERS = Pattern.compile("\\h+|(?<=[\\d.])(?=-)");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d{1,3})?");
  private static final int NAME_END = 17;

  /**
   * Where each field ends. Bus: area, zone, type, V, angle, load, generation, kV, set-point,
   * limits, G, B.
   */
  private static final Card BUS =
      new Card(
          NAME_END,
          16,
          List.of(20, 23, 26, 33, 40, 49, 58, 67, 75, 83, 90, 98, 106, 114, 122, 127),
          Set.of(0, 1, 9, 15));

  /**
   * Branch: buses, area, zone, circuit, type, R, X, B, three ratings, control bus, side, ratio,
   * shift.
   */
  private static final Card BRANCH =
      new Card(
          0,
          21,
          List.of(4, 9, 12, 15, 17, 19, 29, 40, 50, 55, 61, 67, 72, 74, 82, 90),
          Set.of(2, 3, 4, 9, 10, 11, 12, 13, 15));

  private final Source source;
  private final List<String> lines;
  private final NetworkDraft draft = new NetworkDraft();
  private double baseMva;

  /**
   * A kind of line: where its numbers start, how many the format has, where those read end, and
   * which may be blank.
   */
  private record Card(int start, int fields, List<Integer> ends, Set<Integer> optional) {}

  private CdfCase(Source source, String text) {
    this.source = source;
    lines = text.replace('\u00A0', ' ').lines().toList();
  }

  public static boolean recognises(String text) {
    return BUS_SECTION.matcher(text).find();
  }

  public static Network read(Source source, String text) {
    return new CdfCase(source, text).network();
  }

  private Network network() {
    List<Integer> busLines = section("BUS DATA");
    int title =
        IntStream.range(0, lines.size())
            .filter(i -> !lines.get(i).isBlank() && !lines.get(i).startsWith("```"))
            .findFirst()
            .orElseThrow();
    String base = slice(lines.get(title), 30, 37);
    if (!NUMBER.matcher(base).matches()) {
      throw source.fault(
          title + 1,
          "the title line must have the MVA base in columns 32 to 37, but has \"%s\"",
          base);
    }
    baseMva = Double.parseDouble(base);
    int busTokens = usualTokens(busLines, BUS);
    for (int i : busLines) {
      draft.add(draft.buses, place(i), () -> bus(i, numbers(lines.get(i), BUS, busTokens)));
    }
    List<Integer> branchLines = section("BRANCH DATA");
    int branchTokens = usualTokens(branchLines, BRANCH);
    for (int i : branchLines) {
      draft.add(
          draft.branches, place(i), () -> branch(numbers(lines.get(i), BRANCH, branchTokens)));
    }
    draft.notes.add(
        "this format has no costs and no limits on real output; loss zones and area interchange are"
            + " not modelled");
    return draft.finish(source.name(), source.stem(), baseMva);
  }

  private List<Integer> section(String heading) {
    int start =
        IntStream.range(0, lines.size())
            .filter(i -> lines.get(i).strip().toUpperCase(Locale.ROOT).startsWith(heading))
            .findFirst()
            .orElseThrow(
                () ->
                    source.fault(
                        lines.size(),
                        "the file ends with no %s section; is it cut short?",
                        heading));
    List<Integer> cards = new ArrayList<>();
    for (int i = start + 1; i < lines.size(); i++) {
      if (lines.get(i).strip().startsWith("-999")) {
        return cards;
      }
      if (!lines.get(i).isBlank()) {
        cards.add(i);
      }
    }
    throw source.fault(
        lines.size(), "the file ends inside %s, with no closing -999; is it cut short?", heading);
  }

  private Bus bus(int index, double[] field) {
    String line = lines.get(index);
    int id = NetworkDraft.busNumber(number(slice(line, 0, 5), 0, 4));
    Require.that(
        field[2] == 0 || field[2] == 1 || field[2] == 2 || field[2] == 3,
        "a bus type must be 0, 1, 2 or 3, not %s",
        field[2]);
    Bus.Type type = field[2] == 3 ? Bus.Type.SLACK : field[2] == 2 ? Bus.Type.PV : Bus.Type.PQ;
    double none = Double.POSITIVE_INFINITY;
    if (type != Bus.Type.PQ || field[7] != 0 || field[8] != 0) {
      boolean remote = field[15] != 0 && field[15] != id;
      if (remote && type != Bus.Type.PQ) {
        draft.notes.add(
            "control of a remote bus is not modelled: such a unit holds its own final voltage");
      }
      // A slack's limits of 0 and 0 mean none, and on a PQ bus these columns are limits on voltage.
      boolean unlimited =
          type == Bus.Type.PQ || (type == Bus.Type.SLACK && field[11] == 0 && field[12] == 0);
      draft.add(
          draft.generators,
          place(index),
          () ->
              new Generator(
                  id,
                  field[7],
                  field[8],
                  field[10] > 0 && !remote ? field[10] : field[3],
                  -none,
                  none,
                  unlimited ? -none : field[12],
                  unlimited ? none : field[11],
                  true));
    }
    boolean band = field[2] == 1 && field[11] > 0;
    return new Bus(
        id,
        slice(line, 5, NAME_END),
        type,
        field[5],
        field[6],
        field[13] * baseMva,
        field[14] * baseMva,
        field[3],
        field[4],
        field[9],
        band ? field[12] : 0,
        band ? field[11] : none);
  }

  private Branch branch(double[] field) {
    if (field[5] > 1) {
      draft.notes.add(
          "automatic tap and phase control is not modelled: each stays at its final setting");
    }
    return NetworkDraft.branch(
        NetworkDraft.busNumber(field[0]),
        NetworkDraft.busNumber(field[1]),
        field[6],
        field[7],
        field[8],
        field[9],
        field[14],
        field[15],
        true);
  }

  /**
   * Files drift from the format's columns, and wide values touch. A line with all its fields apart
   * is read by its blanks, and any other by the columns.
   */
  private static double[] numbers(String line, Card card, int usualTokens) {
    List<String> tokens = tokens(line, card);
    int wanted = card.ends.size();
    if (tokens.size() == usualTokens
        && usualTokens >= card.fields
        && tokens.stream().limit(wanted).allMatch(NUMBER.asMatchPredicate())) {
      return tokens.stream().limit(wanted).mapToDouble(Double::parseDouble).toArray();
    }
    Require.that(
        line.stripTrailing().length() > card.ends.get(wanted - 3),
        "this line is short: it ends at column %s, before the last field that is needed",
        line.stripTrailing().length());
    double[] fields = new double[wanted];
    for (int k = 0; k < wanted; k++) {
      int from = k == 0 ? card.start : card.ends.get(k - 1);
      String text = slice(line, from, card.ends.get(k));
      fields[k] =
          text.isEmpty() && card.optional.contains(k) ? 0 : number(text, from, card.ends.get(k));
    }
    return fields;
  }

  private static double number(String text, int from, int to) {
    Require.that(
        NUMBER.matcher(text).matches(),
        "columns %s to %s must hold a number, but hold \"%s\"",
        from + 1,
        to,
        text);
    return Double.parseDouble(text);
  }

  private int usualTokens(List<Integer> cards, Card card) {
    return cards.stream()
        .collect(
            Collectors.groupingBy(i -> tokens(lines.get(i), card).size(), Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  private static List<String> tokens(String line, Card card) {
    return BETWEEN_NUMBERS.splitAsStream(slice(line, card.start, line.length())).toList();
  }

  private static String slice(String line, int from, int to) {
    return line.substring(
            Math.min(from, line.length()), Math.min(Math.max(from, to), line.length()))
        .strip();
  }

  private String place(int index) {
    return source.name() + ", line " + (index + 1);
  }
}
