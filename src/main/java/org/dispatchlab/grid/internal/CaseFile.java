package org.dispatchlab.grid.internal;

import java.util.List;
import java.util.Objects;
import org.dispatchlab.grid.Network;
import org.jspecify.annotations.Nullable;

/**
 * What a network's file said beyond the network itself. It travels with the network, unread by this
 * package, so that a changed network can still be dispatched and saved.
 *
 * @param notes what was read but is not modelled
 * @param costs each generator's cost in the words of the CSV layout, or an empty list
 */
public record CaseFile(List<String> notes, List<String> costs) {
  public static final CaseFile NONE = new CaseFile(List.of(), List.of());
  private static @Nullable Access access;

  /** Lets the readers reach this record without making it part of the public {@link Network}. */
  public interface Access {
    CaseFile of(Network network);

    Network attach(Network network, CaseFile file);
  }

  public CaseFile {
    notes = List.copyOf(notes);
    costs = List.copyOf(costs);
  }

  public static void access(Access granted) {
    access = granted;
  }

  public static CaseFile of(Network network) {
    return Objects.requireNonNull(access).of(network);
  }

  public Network attachTo(Network network) {
    return Objects.requireNonNull(access).attach(network, this);
  }
}
