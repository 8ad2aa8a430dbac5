package org.dispatchlab.grid.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.dispatchlab.grid.Branch;
import org.dispatchlab.grid.Bus;
import org.dispatchlab.grid.Generator;
import org.dispatchlab.grid.Network;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;

/** Finds the buses that a slack feeds, and refuses an island that needs a slack and has none. */
final class Islands {
  private Islands() {}

  /** Each bus in service with its neighbours over closed branches. */
  static Map<Integer, Set<Integer>> energised(Network network) {
    Map<Integer, Set<Integer>> graph = new LinkedHashMap<>();
    for (Bus bus : network.buses()) {
      if (bus.type() != Bus.Type.ISOLATED) {
        graph.put(bus.id(), new HashSet<>());
      }
    }
    for (Branch branch : network.branches()) {
      Set<Integer> from = graph.get(branch.from());
      Set<Integer> to = graph.get(branch.to());
      if (branch.inService() && from != null && to != null) {
        from.add(branch.to());
        to.add(branch.from());
      }
    }
    Set<Integer> generating =
        network.generators().stream()
            .filter(Generator::inService)
            .map(Generator::bus)
            .collect(Collectors.toSet());
    Set<Integer> seen = new HashSet<>();
    for (Bus bus : network.buses()) {
      if (graph.containsKey(bus.id()) && seen.add(bus.id())) {
        List<Integer> island = reachable(bus.id(), graph, seen);
        if (!isFed(network, island, generating)) {
          island.forEach(graph::remove);
        }
      }
    }
    Require.that(!graph.isEmpty(), "%s has no slack bus", network.name());
    return graph;
  }

  private static List<Integer> reachable(
      int start, Map<Integer, Set<Integer>> graph, Set<Integer> seen) {
    List<Integer> island = new ArrayList<>(List.of(start));
    for (int next = 0; next < island.size(); next++) {
      for (int neighbour : graph.getOrDefault(island.get(next), Set.of())) {
        if (seen.add(neighbour)) {
          island.add(neighbour);
        }
      }
    }
    Collections.sort(island);
    return island;
  }

  private static boolean isFed(Network network, List<Integer> island, Set<Integer> generating) {
    boolean fed = false;
    boolean loaded = false;
    for (int id : island) {
      Bus bus = network.bus(id);
      if (bus.type() == Bus.Type.SLACK) {
        Require.that(
            generating.contains(id),
            "%s: slack bus %s has no unit in service. Switch one on, or make another bus the slack",
            network.name(),
            id);
        fed = true;
      }
      loaded |= bus.loadMw() != 0 || bus.loadMvar() != 0 || generating.contains(id);
    }
    Require.that(
        fed || !loaded,
        "%s: the island of %s %s has load or generation but no slack bus. Connect it, give it a"
            + " slack, or mark it isolated",
        network.name(),
        island.size() == 1 ? "bus" : "buses",
        Text.list(island));
    return fed;
  }
}
