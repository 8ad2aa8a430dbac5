package org.dispatchlab.io.internal.study;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Csv;
import org.dispatchlab.io.internal.Disk;
import org.dispatchlab.io.internal.Fault;
import org.dispatchlab.search.History;
import org.dispatchlab.search.Optimizer;
import org.dispatchlab.study.Study;
import org.dispatchlab.study.Trial;

/**
 * trials.csv, one line for each trial. A last line with no line end was cut short, and does not
 * count.
 */
final class TrialRows {
  private static final List<String> COLUMNS =
      List.of(
          "method",
          "trial",
          "seed",
          "cost",
          "feasible",
          "evaluations",
          "cpu_s",
          "error",
          "values",
          "history");

  private TrialRows() {}

  static byte[] header() {
    return new Csv().row(COLUMNS).toString().getBytes(StandardCharsets.UTF_8);
  }

  static byte[] row(Trial t) {
    String values = t.values().stream().map(Text::exact).collect(Collectors.joining(" ", "[", "]"));
    String history =
        Arrays.stream(t.history().evaluations())
            .mapToObj(spent -> spent + ":" + Text.exact(t.history().costAfter(spent)))
            .collect(Collectors.joining(" ", "[", "]"));
    return new Csv()
        .row(
            t.method(),
            t.number(),
            t.seed(),
            t.cost(),
            t.feasible(),
            t.evaluations(),
            t.cpuSeconds(),
            t.error(),
            values,
            history)
        .toString()
        .getBytes(StandardCharsets.UTF_8);
  }

  static List<Trial> read(Path file, Study study) {
    List<Trial> trials = new ArrayList<>();
    if (!Files.exists(file)) {
      return trials;
    }
    List<String> methods = study.methods().stream().map(Optimizer::name).toList();
    Set<List<Object>> seen = new HashSet<>();
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
      boolean whole = endsWithLineEnd(file);
      String next = in.readLine();
      for (int number = 1; next != null; number++) {
        String line = next.replace("\uFEFF", "");
        next = in.readLine();
        String place = file + ", line " + number;
        // A history closes every row, so a row that ends in "]" lacks only its line end.
        if (line.isBlank()
            || (next == null && !whole && !line.matches(".*,\\[[^,]*\\],\\[[^,]*\\]"))) {
          continue;
        }
        List<String> cells = Fault.at(() -> place, () -> cells(line));
        if (number == 1) {
          Require.that(
              cells.equals(COLUMNS), "%s: the header must be %s", place, String.join(",", COLUMNS));
          continue;
        }
        Trial trial = Fault.at(() -> place, () -> trial(cells));
        Require.that(
            methods.contains(trial.method())
                && trial.number() >= 1
                && trial.number() <= study.trials(),
            "%s: the study has no trial %s of %s",
            place,
            trial.number(),
            trial.method());
        Require.that(
            seen.add(List.of(trial.method(), trial.number())),
            "%s: trial %s of %s is there twice",
            place,
            trial.number(),
            trial.method());
        trials.add(trial);
      }
    } catch (IOException e) {
      throw Disk.failure("read", file, e);
    }
    trials.sort(
        Comparator.<Trial>comparingInt(trial -> methods.indexOf(trial.method()))
            .thenComparingInt(Trial::number));
    return trials;
  }

  private static boolean endsWithLineEnd(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer last = ByteBuffer.allocate(1);
      return channel.size() == 0
          || (channel.read(last, channel.size() - 1) == 1 && last.get(0) == '\n');
    }
  }

  private static List<String> cells(String line) {
    try {
      return CsvReader.builder().ofSingleCsvRecord(line).getFields();
    } catch (CsvParseException e) {
      throw new IllegalArgumentException("this is not a line of CSV", e);
    }
  }

  private static Trial trial(List<String> cells) {
    Require.that(
        cells.size() == COLUMNS.size(),
        "a row needs %s cells, but this has %s",
        COLUMNS.size(),
        cells.size());
    Require.that(
        cells.get(4).matches("(?i)true|false"),
        "feasible must be true or false, not \"%s\"",
        cells.get(4));
    try {
      List<String[]> steps = items(cells.get(9)).map(step -> step.split(":", -1)).toList();
      Require.that(
          steps.stream().allMatch(step -> step.length == 2),
          "a history is a list of evaluations:cost");
      History history =
          History.of(
              steps.stream().mapToInt(step -> Integer.parseInt(step[0])).toArray(),
              steps.stream().mapToDouble(step -> Double.parseDouble(step[1])).toArray());
      boolean feasible = Boolean.parseBoolean(cells.get(4));
      double cost = cells.get(3).isEmpty() ? Double.NaN : number(cells.get(3));
      Require.that(!feasible || Double.isFinite(cost), "a feasible trial needs a cost");
      return new Trial(
          Csv.unguard(cells.get(0)),
          Integer.parseInt(cells.get(1)),
          Long.parseLong(cells.get(2)),
          cost,
          feasible,
          Integer.parseInt(cells.get(5)),
          number(cells.get(6)),
          items(cells.get(8)).map(TrialRows::number).toList(),
          history,
          Csv.unguard(cells.get(7)));
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("a cell is not a number (" + e.getMessage() + ")", e);
    }
  }

  private static double number(String text) {
    return Double.parseDouble(text.replaceFirst("Inf$", "Infinity"));
  }

  private static Stream<String> items(String cell) {
    Require.that(cell.startsWith("[") && cell.endsWith("]"), "a list must stand between [ and ]");
    return Arrays.stream(cell.substring(1, cell.length() - 1).split(" ", -1))
        .filter(item -> !item.isEmpty());
  }
}
