package org.dispatchlab.view;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dispatchlab.Described;
import org.dispatchlab.day.Day;
import org.dispatchlab.day.Schedule;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Tabulator;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Csv;
import org.dispatchlab.io.internal.Disk;
import org.dispatchlab.io.internal.FolderWriter;
import org.dispatchlab.view.internal.Cells;
import org.dispatchlab.view.internal.Page;
import org.dispatchlab.view.internal.Pictures;
import org.knowm.xchart.internal.chartpart.IChart;
import tech.tablesaw.api.Table;

/**
 * Tables, charts and sliders for a paper, a spreadsheet or a talk. Names stay text in every format.
 *
 * <pre>{@code
 * Export.save(Tables.summary(results), Path.of("summary.tex"));
 * Export.save(Charts.convergence(results), Path.of("convergence.svg"));
 * }</pre>
 */
public final class Export {
  private static final Map<Character, String> LATEX_WORDS =
      Map.of(
          '\\',
          "\\textbackslash{}",
          '~',
          "\\textasciitilde{}",
          '^',
          "\\textasciicircum{}",
          '<',
          "\\textless{}",
          '>',
          "\\textgreater{}",
          '|',
          "\\textbar{}",
          '[',
          "{[}",
          '*',
          "{*}",
          '`',
          "\\textasciigrave{}");

  private Export() {}

  /** Saves a whole table as .csv, .md or .tex, by the file's extension. Returns the file. */
  public static Path save(Table table, Path file) {
    return write(List.of(table), extension(file, "csv", "md", "tex"), file);
  }

  /** Saves any XChart chart as .png, at twice its size, or as .svg. Returns the file. */
  public static Path save(IChart chart, Path file) {
    Disk.write(
        file,
        extension(file, "png", "svg").equals("png") ? Pictures.png(chart) : Pictures.svg(chart));
    return file;
  }

  /** Saves a slider as one .html file, or a slider of charts as a .gif. Returns the file. */
  public static Path save(Slider slider, Path file) {
    if (extension(file, "html", "gif").equals("gif")) {
      Disk.write(file, Gif.of(slider.reel));
    } else {
      Disk.write(file, Player.page(slider.reel.label(), slider.html));
    }
    return file;
  }

  /**
   * Saves a day's tables as one .html, .md or .tex file, or its chart of demand as .png or .svg.
   * These are for people to read. Returns the file.
   */
  public static Path save(Day day, Path file) {
    Require.that(
        !extensionOf(file).equals("csv"),
        "%s can hold one table, and a day has several. Save Tables.units(day) or Tables.hours(day)",
        file);
    String format = extension(file, "html", "md", "tex", "png", "svg");
    return save(day, format, Page.of(day).tables(), () -> Charts.demand(day), file);
  }

  /**
   * Saves a schedule's hours, with every unit, as .csv, .html, .md or .tex, or its stacked chart as
   * .png or .svg. Returns the file.
   */
  public static Path save(Schedule schedule, Path file) {
    String format = extension(file, "csv", "html", "md", "tex", "png", "svg");
    return save(
        schedule,
        format,
        List.of(Tables.dispatch(schedule)),
        () -> Charts.dispatch(schedule),
        file);
  }

  private static Path save(
      Described result, String format, List<Table> tables, Supplier<IChart> chart, Path file) {
    if (format.equals("png") || format.equals("svg")) {
      return save(chart.get(), file);
    } else if (!format.equals("html")) {
      return write(tables, format, file);
    }
    Page page = new Page(List.of(result.headline()), tables, result.notes());
    Disk.write(file, Player.page(result.headline(), page.wholeHtml()));
    return file;
  }

  private static Path write(List<Table> tables, String format, Path file) {
    Function<Table, String> text =
        switch (format) {
          case "csv" -> Export::csv;
          case "md" -> Export::markdown;
          default -> Export::latex;
        };
    FolderWriter.requireNotSaved(file);
    Disk.write(file, tables.stream().map(text).collect(Collectors.joining("\n")));
    return file;
  }

  /**
   * CSV with every digit. Text that a spreadsheet would run as a formula gets a leading apostrophe.
   * A table's note becomes a last column, since CSV has no other place for it.
   */
  public static String csv(Table table) {
    List<String> header = new ArrayList<>(table.columnNames());
    List<String> notes = Tabulator.notesOf(table);
    notes.forEach(
        note -> header.add(header.contains("note") ? "note_" + (header.size() + 1) : "note"));
    Csv csv = new Csv().row(header);
    for (int row : IntStream.range(0, table.rowCount()).toArray()) {
      Stream<Object> cells =
          table.columns().stream().map(column -> column.isMissing(row) ? "" : column.get(row));
      csv.row(Stream.concat(cells, notes.stream()).toList());
    }
    return csv.toString();
  }

  /** A Markdown table, rounded as it is shown. */
  public static String markdown(Table table) {
    List<Cells> columns = Cells.of(table);
    List<String> lines =
        lines(table, columns, Export::escapeMarkdown, Collectors.joining(" | ", "| ", " |"));
    lines.add(
        1,
        columns.stream()
            .map(column -> column.numeric ? "---:" : ":---")
            .collect(Collectors.joining(" | ", "| ", " |")));
    Tabulator.notesOf(table).forEach(note -> lines.add("\nNote: " + escapeMarkdown(note)));
    return String.join("\n", lines) + "\n";
  }

  /** A LaTeX tabular for the booktabs package, rounded as it is shown. */
  public static String latex(Table table) {
    List<Cells> columns = Cells.of(table);
    List<String> lines =
        lines(table, columns, Export::escapeLatex, Collectors.joining(" & ", "", " \\\\"));
    lines.add(1, "\\midrule");
    lines.add("\\bottomrule");
    for (String note : Tabulator.notesOf(table)) {
      // With no width of its own, a long note does not stretch the last column.
      lines.add(
          Text.format(
              "\\multicolumn{%s}{l}{\\rlap{\\footnotesize %s}} \\\\",
              columns.size(), escapeLatex(note)));
    }
    return "\\begin{tabular}{"
        + columns.stream().map(column -> column.numeric ? "r" : "l").collect(Collectors.joining())
        + "}\n\\toprule\n"
        + String.join("\n", lines)
        + "\n\\end{tabular}\n";
  }

  private static List<String> lines(
      Table table,
      List<Cells> columns,
      UnaryOperator<String> escape,
      Collector<CharSequence, ?, String> joiner) {
    return IntStream.range(-1, table.rowCount())
        .mapToObj(
            row ->
                columns.stream()
                    .map(
                        column ->
                            escape.apply(
                                (row < 0 ? column.label() : column.text(row))
                                    .replaceAll("\\R", " ")))
                    .collect(joiner))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static String escapeMarkdown(String text) {
    return text.replaceAll("[\\\\`*_\\[\\]<>|$&~!#:@]", "\\\\$0");
  }

  private static String escapeLatex(String text) {
    return text.chars()
        .mapToObj(code -> (char) code)
        .map(c -> LATEX_WORDS.getOrDefault(c, ("&%$#_{}".indexOf(c) >= 0 ? "\\" : "") + c))
        .collect(Collectors.joining())
        .replaceAll("-(?=-)", "-{}");
  }

  private static String extension(Path file, String... known) {
    String extension = extensionOf(file);
    Require.that(
        List.of(known).contains(extension),
        "%s must end in .%s",
        file,
        String.join(" or .", known));
    return extension;
  }

  private static String extensionOf(Path file) {
    return file.toString().replaceFirst("(?s).*\\.", "").toLowerCase(Locale.ROOT);
  }
}
