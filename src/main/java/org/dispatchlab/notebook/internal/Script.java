package org.dispatchlab.notebook.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;
import org.dispatchlab.io.internal.Fault;
import org.dispatchlab.io.internal.Source;

/**
 * Runs a .jsh script. The jshell tool goes on after an error and exits with 0, so this uses its
 * engine.
 */
final class Script {
  private static final Pattern EXIT = Pattern.compile("(?ms)^\\h*/exit(\\h+0)?\\h*$.*");
  private static final List<String> JSHELL_IMPORTS =
      List.of(
          "java.io",
          "java.math",
          "java.net",
          "java.util.concurrent",
          "java.util.function",
          "java.util.prefs",
          "java.util.regex");

  /** What the shell gets from JShell's own start-up file. */
  private static final List<String> PRINTING =
      List.of(
          "void print(Object o) { System.out.print(o); }",
          "void println(Object o) { System.out.println(o); }",
          "void println() { System.out.println(); }",
          "void printf(String format, Object... values) { System.out.printf(format, values); }");

  private Script() {}

  /** Stops at the first error, with a message that names the line. */
  static void run(Path file) {
    Source source = Source.of(file);
    String text = EXIT.matcher(source.text()).replaceFirst("");
    try (JShell shell =
        JShell.builder().executionEngine("local").compilerOptions("-g:none").build()) {
      shell.addToClasspath(Installation.jar().toString());
      JSHELL_IMPORTS.forEach(name -> shell.eval("import " + name + ".*;"));
      Imports.STATEMENTS.forEach(shell::eval);
      PRINTING.forEach(shell::eval);
      for (String rest = text; !rest.isBlank(); ) {
        int line =
            1
                + (int)
                    text.substring(0, text.length() - withoutComments(rest).length())
                        .chars()
                        .filter(c -> c == '\n')
                        .count();
        int end = endOfLine(shell, rest);
        SourceCodeAnalysis.CompletionInfo next =
            shell.sourceCodeAnalysis().analyzeCompletion(rest.substring(0, end));
        if (next.completeness() == SourceCodeAnalysis.Completeness.EMPTY) {
          break;
        } else if (!next.completeness().isComplete()) {
          throw source.fault(line, "this statement is not complete");
        }
        for (SnippetEvent event : shell.eval(next.source())) {
          error(shell, event)
              .ifPresent(
                  message -> {
                    throw source.fault(line, "%s", message);
                  });
        }
        rest = next.remaining() + rest.substring(end);
      }
      shell
          .snippets()
          .filter(snippet -> shell.status(snippet) == Snippet.Status.RECOVERABLE_NOT_DEFINED)
          .findFirst()
          .ifPresent(
              snippet -> {
                throw new Fault(
                    source.name(),
                    "this uses a name that is never defined: " + snippet.source().strip());
              });
    }
  }

  /**
   * The end of the first line that completes a snippet, as in JShell; but a next line that starts
   * with a dot continues it.
   */
  private static int endOfLine(JShell shell, String rest) {
    for (int end = rest.indexOf('\n'); end >= 0; end = rest.indexOf('\n', end + 1)) {
      if (!withoutComments(rest.substring(end)).startsWith(".")
          && shell
              .sourceCodeAnalysis()
              .analyzeCompletion(rest.substring(0, end))
              .completeness()
              .isComplete()) {
        return end;
      }
    }
    return rest.length();
  }

  private static String withoutComments(String text) {
    return text.replaceFirst("^(\\s++|//.*+)*+", "");
  }

  private static Optional<String> error(JShell shell, SnippetEvent event) {
    if (event.exception() != null) {
      String kind =
          event.exception() instanceof EvalException thrown
              ? thrown.getExceptionClassName()
              : "unresolved name";
      return Optional.of(kind + ": " + event.exception().getMessage());
    }
    return event.status() != Snippet.Status.REJECTED
        ? Optional.empty()
        : Optional.of(
            shell
                .diagnostics(event.snippet())
                .map(diagnostic -> diagnostic.getMessage(Locale.ROOT))
                .collect(Collectors.joining("\n")));
  }
}
