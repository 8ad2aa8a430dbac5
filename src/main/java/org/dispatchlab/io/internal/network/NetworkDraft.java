package org.dispatchlab.io.internal.network;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.dispatchlab.grid.Branch;
import org.dispatchlab.grid.Bus;
import org.dispatchlab.grid.Generator;
import org.dispatchlab.grid.Network;
import org.dispatchlab.grid.internal.BadElement;
import org.dispatchlab.grid.internal.CaseFile;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Fault;

/** Gathers a network's parts with their places in the file, so that any fault can name its line. */
final class NetworkDraft {
  final List<Bus> buses = new ArrayList<>();
  final List<Branch> branches = new ArrayList<>();
  final List<Generator> generators = new ArrayList<>();
  final List<String> costs = new ArrayList<>();
  final Set<String> notes = new LinkedHashSet<>();

  private final IdentityHashMap<Object, String> places = new IdentityHashMap<>();

  <T> void add(List<T> parts, String place, Supplier<T> build) {
    T part = Fault.at(() -> place, build);
    places.put(part, place);
    parts.add(part);
  }

  /** In MATPOWER and CDF, a rating of 0 means none and a ratio of 0 means a line. */
  static Branch branch(
      int from,
      int to,
      double r,
      double x,
      double b,
      double rating,
      double tap,
      double shift,
      boolean closed) {
    return new Branch(
        from,
        to,
        r,
        x,
        b,
        rating == 0 ? Double.POSITIVE_INFINITY : rating,
        tap == 0 ? 1 : tap,
        shift,
        closed);
  }

  static int busNumber(double value) {
    if (value != (int) value) {
      throw new IllegalArgumentException("a bus number must be whole, not " + Text.number(value));
    }
    return (int) value;
  }

  Network finish(String file, String name, double baseMva) {
    return Fault.at(
        () -> file,
        () -> {
          try {
            return new CaseFile(List.copyOf(notes), costs)
                .attachTo(Network.of(name, baseMva, buses, branches, generators));
          } catch (BadElement bad) {
            throw new Fault(
                places.getOrDefault(bad.element(), file), String.valueOf(bad.getMessage()));
          }
        });
  }
}
