package org.dispatchlab.exact.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dispatchlab.dispatch.NetworkLimit;
import org.dispatchlab.grid.internal.Islands;
import org.dispatchlab.grid.internal.Unheeded;
import org.dispatchlab.internal.Text;

/** What a reader of any answer to a case should know. */
public final class FlowRemarks {
  private FlowRemarks() {}

  public static List<String> on(FlowCase asked) {
    List<Integer> unlimited = asked.dc() || asked.held() ? List.of() : heldBuses(asked);
    List<String> kept =
        unlimited.isEmpty()
            ? List.of()
            : List.of(
                "with no upper voltage limit, the set-point is held at bus "
                    + Text.list(unlimited));
    Islands islands = new Islands(asked.grid().network);
    List<Integer> slacks = islands.slacks();
    List<String> pinned =
        slacks.stream()
            .filter(slack -> slacks.stream().filter(islands.around(slack)::contains).count() > 1)
            .limit(1)
            .map(
                slack ->
                    Text.format(
                        "an island has several slacks, and their fixed angles act as a limit."
                            + " network.withSlack(%s) leaves one",
                        slack))
            .toList();
    List<String> unheeded =
        asked.grid().network.notes().stream()
            .filter(note -> !note.equals(Unheeded.ANGLES) && !note.equals(Unheeded.REACTIVE_COSTS))
            .toList();
    return Stream.of(asked.notes(), freedom(asked), kept, pinned, asked.grid().notes, unheeded)
        .flatMap(List::stream)
        .toList();
  }

  private static List<String> freedom(FlowCase asked) {
    List<Integer> kept = heldBuses(asked);
    return asked.controls().isEmpty()
        ? List.of()
        : List.of(
            Text.format(
                "the outputs and the problem's %s are free%s%s",
                Text.count(asked.controls().size(), "control"),
                kept.isEmpty() ? "" : "; the voltage set-point is held at bus " + Text.list(kept),
                asked.enforces(NetworkLimit.VOLTAGE)
                    ? ""
                    : "; the problem has no limits on bus voltages"));
  }

  private static List<Integer> heldBuses(FlowCase asked) {
    return IntStream.range(0, asked.grid().size())
        .filter(asked::holdsVoltage)
        .mapToObj(node -> asked.grid().buses.get(node).id())
        .sorted()
        .toList();
  }
}
