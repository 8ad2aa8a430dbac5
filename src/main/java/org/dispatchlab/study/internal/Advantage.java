package org.dispatchlab.study.internal;

import java.util.List;
import java.util.stream.Stream;
import org.dispatchlab.dispatch.Solution;
import org.dispatchlab.search.Methods;
import org.dispatchlab.search.Optimizer;
import org.dispatchlab.search.internal.Named;
import org.dispatchlab.study.Results;
import org.dispatchlab.study.Study;

/**
 * What a fair comparison must admit: that some methods are told the kinks, beside others that see
 * only costs.
 *
 * @param told their names; none if all the methods know the same
 */
public record Advantage(List<String> told) {
  public static Advantage in(Results results) {
    Study study = results.study();
    boolean tells =
        study.problem().isPresent()
            || study.day().isPresent()
            || (study.objective() instanceof Unsaved saved && saved.wasDispatch());
    return among(
        study.methods().size(),
        study.methods().stream()
            .filter(method -> tells && Named.unwrap(method).equals(Methods.recommended()))
            .map(Optimizer::name));
  }

  public static Advantage inRuns(List<Solution> runs) {
    return among(
        runs.size(), runs.stream().filter(run -> run.outcome().toldKinks()).map(Solution::method));
  }

  public static Advantage inAny(List<Results> studies) {
    return new Advantage(
        studies.stream().flatMap(results -> in(results).told.stream()).distinct().toList());
  }

  private static Advantage among(int all, Stream<String> told) {
    List<String> names = told.toList();
    return new Advantage(names.size() == all ? List.of() : names.stream().distinct().toList());
  }

  /** One sentence, or none. */
  public List<String> notes() {
    return told.isEmpty()
        ? List.of()
        : List.of(
            String.join(" and ", told)
                + (told.size() == 1 ? " is" : " are")
                + " told the kinks of the cost curves, while the other methods see only costs.");
  }

  /** What follows a method's name in a legend. */
  public String mark(String method) {
    return told.contains(method) ? " (told the kinks)" : "";
  }
}
