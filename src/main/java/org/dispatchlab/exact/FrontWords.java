package org.dispatchlab.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.internal.Emissions;
import org.dispatchlab.internal.Text;

/** A front in words. Its points are numbered from 1. */
final class FrontWords {
  private FrontWords() {}

  private static String figures(Front.Point point) {
    return Text.format(
        "%s %s/h at an emission of %s",
        Text.money(point.cost()), point.dispatch().problem().currency(), point.emission());
  }

  static String headline(Front front) {
    List<Front.Point> points = front.points();
    String subject = "Cost against emission for " + front.problem().name();
    long open = points.stream().filter(point -> !point.proved()).count();
    if (points.size() == 1) {
      return Text.format(
          "%s: the cheapest dispatch is also the cleanest, %s%s.",
          subject, figures(points.get(0)), open == 0 ? "" : ", NOT proved");
    }
    return Text.format(
        "%s: %s, %s, from %s to %s.",
        subject,
        Text.count(points.size(), "point"),
        open == 0 ? "all proved" : open + " NOT proved",
        figures(points.get(0)),
        figures(points.get(points.size() - 1)));
  }

  static List<String> notes(Front front) {
    List<Front.Point> points = front.points();
    List<String> notes = new ArrayList<>();
    if (points.size() > 2) {
      notes.add(
          Text.format(
              "the best compromise is point %s, %s",
              points.indexOf(front.compromise()) + 1, figures(front.compromise())));
    }
    List<Integer> hollow = numbers(points, point -> point.proved() && isInHollow(point, points));
    if (!hollow.isEmpty()) {
      notes.add(
          "the front is not convex, so no carbon price gives point "
              + Text.list(hollow)
              + "; each point's own price is only the slope there");
    }
    if (!front.proved()) {
      double gap =
          points.stream()
              .mapToDouble(point -> point.cost() - point.lowerBound())
              .max()
              .orElseThrow();
      notes.add(
          Text.format(
              "NOT proved: point %s, %s. BranchAndBound.solve(problem.withEmissionCap(cap)) says"
                  + " why",
              Text.list(numbers(points, point -> !point.proved())),
              Double.isFinite(gap)
                  ? Text.format("with gaps of up to %s %s/h", gap, front.problem().currency())
                  : "not all with a bound"));
    }
    if (front.problem().network().isPresent()) {
      notes.add(
          "the bounds rest on losses being convex in the outputs, which was checked by samples");
    }
    return notes;
  }

  /** What a reader must know of how the front was found. */
  static List<String> remarks(Problem given, Proof cleanest) {
    List<String> remarks = new ArrayList<>();
    if (!cleanest.proved()) {
      remarks.add(
          "the least emission is NOT proved"
              + (Double.isFinite(cleanest.lowerBound())
                  ? Text.format(", but none is below %s", cleanest.lowerBound())
                  : ""));
    }
    if (Emissions.matter(given)) {
      remarks.add("the problem's own carbon price and cap are left out");
    }
    return remarks;
  }

  private static List<Integer> numbers(List<Front.Point> points, Predicate<Front.Point> test) {
    return IntStream.range(0, points.size())
        .filter(k -> test.test(points.get(k)))
        .mapToObj(k -> k + 1)
        .toList();
  }

  /** Whether every price that makes a point beat the dirtier ones makes a cleaner one beat it. */
  private static boolean isInHollow(Front.Point point, List<Front.Point> points) {
    double cost = point.cost() - 1e-7 * Math.abs(point.cost());
    double needed = 0;
    double borne = Double.POSITIVE_INFINITY;
    for (Front.Point other : points) {
      double saved = other.emission() - point.emission();
      double even = (cost - other.cost()) / saved;
      needed = saved > 0 ? Math.max(needed, even) : needed;
      borne = saved < 0 ? Math.min(borne, even) : borne;
    }
    return needed > borne;
  }
}
