package org.dispatchlab.view;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dispatchlab.day.Day;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Solution;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.exact.LambdaIteration;
import org.dispatchlab.exact.Proof;
import org.dispatchlab.grid.Network;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.dispatchlab.search.Optimizer;
import org.dispatchlab.view.internal.SliderForms;
import org.jspecify.annotations.Nullable;

/**
 * A slider with a play button, over any charts, tables or results.
 *
 * <pre>{@code
 * Slider.of("Demand (MW)", 300, 1_200, 19,
 *     mw -> Charts.dispatch(LambdaIteration.solve(Systems.textbook3().withDemand(mw)).dispatch()));
 * }</pre>
 *
 * <p>The frames are made at once, side by side on all cores, so the function must change nothing
 * that they share. They are kept in the cell's output, which then needs no kernel. A frame that
 * throws shows its message. A slider holds at most 120 frames and 4 MB.
 */
public final class Slider {
  private static final int MOST_BYTES = 4_000_000;
  private static final Pattern WITH_UNIT = Pattern.compile("(.*\\S)\\s*\\(([^()]+)\\)");

  static {
    SliderForms.access(Slider::forms);
  }

  final Reel reel;
  final String html;

  Slider(String label, List<String> captions, int still, IntFunction<?> show) {
    reel = Reel.of(label, captions, still, show);
    html = Player.html(reel);
    Require.that(
        html.length() <= MOST_BYTES,
        "these %s take %.1f MB, and a slider may take %s MB, since it is kept in the notebook. Use"
            + " fewer frames or smaller ones",
        Text.count(captions.size(), "frame"),
        (float) (Math.ceil(html.length() / 1e5) / 10),
        MOST_BYTES / 1_000_000);
  }

  /**
   * A slider over so many evenly spaced numbers, both ends included.
   *
   * @param label what the number is, with any unit in brackets: "Demand (MW)"
   * @param show gives a chart, a table, or anything else that a cell can show
   */
  public static Slider of(
      String label, double from, double to, int frames, DoubleFunction<?> show) {
    return of(label, evenly(from, to, frames), show::apply);
  }

  /** A slider over a list: of numbers, methods, problems or anything else. */
  public static <T> Slider of(String label, List<T> values, Function<? super T, ?> show) {
    String name = Require.name("a slider's label", label);
    List<T> items = new ArrayList<>(values);
    return new Slider(
        name,
        items.stream().map(item -> caption(name, item)).toList(),
        items.size() / 2,
        k -> show.apply(items.get(k)));
  }

  /**
   * A search's population moving over the landscape of two units, named or else chosen, with the
   * best point so far. The trial is run again from its seed. Of more than 60 generations, the first
   * 30 all show and the rest are thinned.
   */
  public static Slider population(Solution solution, String... units) {
    return Motions.population(solution, List.of(units));
  }

  /** Lambda iteration's price line closing in, over the incremental costs. */
  public static Slider steps(LambdaIteration iteration) {
    return Motions.steps(iteration);
  }

  /**
   * The one-line diagram as all loads grow in proportion, up to the most that has a load flow. The
   * slack supplies the growth, and reactive limits are ignored.
   */
  public static Slider loadGrowth(Network network) {
    return Motions.loadGrowth(network, Motions.factorsToTheLimit(network));
  }

  /** The one-line diagram between two multiples of the present load. */
  public static Slider loadGrowth(Network network, double from, double to, int frames) {
    return Motions.loadGrowth(network, evenly(from, to, frames));
  }

  /**
   * Branch and bound's first twenty splits: the chords tightening under the costs of the three
   * units that it splits most, beside the growing tree.
   */
  public static Slider chords(Proof proof) {
    return new Chords(proof).slider();
  }

  private Map<String, String> forms() {
    Map<String, String> forms = new HashMap<>(Map.of("text/plain", toString(), "text/html", html));
    // For PDF, and for viewers that show no HTML.
    Optional.ofNullable(reel.film())
        .ifPresent(film -> forms.put("image/png", Player.base64(film.still)));
    return forms;
  }

  private static List<Double> evenly(double from, double to, int frames) {
    Require.finite("from", from);
    Require.finite("to", to);
    double[] values = new double[Reel.requireCount(Require.atLeast("frames", frames, 2))];
    // In decimals, so that the function gets 0.3 and never 0.30000000000000004.
    BigDecimal first = BigDecimal.valueOf(from);
    BigDecimal span = BigDecimal.valueOf(to).subtract(first);
    Arrays.setAll(
        values,
        k ->
            span.multiply(BigDecimal.valueOf(k))
                .divide(BigDecimal.valueOf(frames - 1L), MathContext.DECIMAL128)
                .add(first)
                .doubleValue());
    return Arrays.stream(values).boxed().toList();
  }

  private static String caption(String label, @Nullable Object value) {
    Matcher parts = WITH_UNIT.matcher(label);
    return value instanceof Number && parts.matches()
        ? parts.group(1) + ": " + name(value) + " " + parts.group(2)
        : label + ": " + name(value);
  }

  private static String name(@Nullable Object value) {
    if (value instanceof Double || value instanceof Float) {
      return Text.number(((Number) value).doubleValue());
    } else if (value instanceof Optimizer method) {
      return method.name();
    } else if (value instanceof Problem problem) {
      return problem.name();
    } else if (value instanceof Day day) {
      return day.name();
    } else if (value instanceof Network network) {
      return network.name();
    } else if (value instanceof Unit unit) {
      return unit.name();
    }
    return String.valueOf(value).lines().findFirst().orElse("");
  }

  @Override
  public String toString() {
    List<Reel.Frame> frames = reel.frames();
    return Text.lines(
        Text.format(
            "A slider of %s, from \"%s\" to \"%s\"",
            Text.count(frames.size(), "frame"),
            frames.get(0).caption(),
            frames.get(frames.size() - 1).caption()),
        "Nothing to show at ",
        frames.stream()
            .filter(Reel.Frame::failed)
            .map(frame -> "\"" + frame.caption() + "\": " + frame.text())
            .toList());
  }
}
