package org.dispatchlab.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dispatchlab.grid.internal.BadElement;
import org.dispatchlab.grid.internal.CaseFile;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;

/**
 * Buses, branches and generators. A network never changes; each {@code with} gives a new one.
 *
 * <pre>{@code
 * Network stressed = Networks.ieee30().withLoadScaled(1.2).withBranchOpen(2, 5);
 * LoadFlow.of(stressed).solve().lossMw();
 * }</pre>
 */
public final class Network {
  private final String name;
  private final double baseMva;
  private final List<Bus> buses;
  private final List<Branch> branches;
  private final List<Generator> generators;
  private final CaseFile file;
  private final Map<Integer, Integer> positions = new HashMap<>();

  static {
    CaseFile.access(
        new CaseFile.Access() {
          @Override
          public CaseFile of(Network network) {
            return network.file;
          }

          @Override
          public Network attach(Network n, CaseFile file) {
            return new Network(n.name, n.baseMva, n.buses, n.branches, n.generators, file);
          }
        });
  }

  private Network(
      String name,
      double baseMva,
      List<Bus> buses,
      List<Branch> branches,
      List<Generator> generators,
      CaseFile file) {
    this.name = Require.name("the network's name", name);
    this.baseMva = Require.positive("the base MVA", baseMva);
    this.buses = List.copyOf(buses);
    this.branches = List.copyOf(branches);
    this.generators = List.copyOf(generators);
    this.file = file;
    Require.that(!buses.isEmpty(), "the network has no buses");
    for (Bus bus : this.buses) {
      if (positions.putIfAbsent(bus.id(), positions.size()) != null) {
        throw new BadElement(bus, "bus " + bus.id() + " is listed twice");
      }
    }
    for (Branch branch : this.branches) {
      for (int end : new int[] {branch.from(), branch.to()}) {
        if (!positions.containsKey(end)) {
          throw new BadElement(
              branch,
              "branch " + branch.from() + "-" + branch.to() + " ends at unknown bus " + end);
        }
      }
    }
    for (Generator generator : this.generators) {
      if (!positions.containsKey(generator.bus())) {
        throw new BadElement(generator, "a unit stands at unknown bus " + generator.bus());
      }
    }
  }

  /** A network whose per-unit impedances are on the given base. */
  public static Network of(
      String name,
      double baseMva,
      List<Bus> buses,
      List<Branch> branches,
      List<Generator> generators) {
    return new Network(name, baseMva, buses, branches, generators, CaseFile.NONE);
  }

  /** The name in titles and messages. */
  public String name() {
    return name;
  }

  /** The power that is 1 p.u. */
  public double baseMva() {
    return baseMva;
  }

  /** The buses, in the order given. */
  public List<Bus> buses() {
    return buses;
  }

  /** The branches in the order given, open ones included. */
  public List<Branch> branches() {
    return branches;
  }

  /** The generators in the order given, those out of service included. */
  public List<Generator> generators() {
    return generators;
  }

  /** The bus with this number. */
  public Bus bus(int id) {
    return buses.get(position(id));
  }

  /** What the network's file holds that is not modelled, such as a DC line. */
  public List<String> notes() {
    return file.notes();
  }

  /** The total load of the buses in service. */
  public double loadMw() {
    return buses.stream()
        .filter(bus -> bus.type() != Bus.Type.ISOLATED)
        .mapToDouble(Bus::loadMw)
        .sum();
  }

  /** Multiplies every real and reactive load. The slack supplies the difference. */
  public Network withLoadScaled(double factor) {
    Require.notNegative("the load factor", factor);
    List<Bus> scaled =
        buses.stream().map(b -> b.withLoad(b.loadMw() * factor, b.loadMvar() * factor)).toList();
    return new Network(name, baseMva, scaled, branches, generators, file);
  }

  /** Replaces the load at one bus. */
  public Network withLoad(int bus, double mw, double mvar) {
    List<Bus> changed = replaced(buses, position(bus), bus(bus).withLoad(mw, mvar));
    return new Network(name, baseMva, changed, branches, generators, file);
  }

  /** Opens the branch between two buses; of parallel ones, the first that is still closed. */
  public Network withBranchOpen(int from, int to) {
    int first = closedBetween(from, to)[0];
    Branch branch = branches.get(first);
    return new Network(
        name,
        baseMva,
        buses,
        replaced(branches, first, branch.with(branch.ratingMva(), false)),
        generators,
        file);
  }

  /** Gives every closed branch between two buses this rating. */
  public Network withRating(int from, int to, double mva) {
    List<Branch> changed = new ArrayList<>(branches);
    for (int k : closedBetween(from, to)) {
      changed.set(k, branches.get(k).with(mva, true));
    }
    return new Network(name, baseMva, buses, changed, generators, file);
  }

  /** Changes the voltage that the units at a PV or slack bus hold. */
  public Network withVoltage(int bus, double pu) {
    Require.positive("the voltage set-point", pu);
    List<Generator> changed = new ArrayList<>(generators);
    for (int g : runningAt(bus)) {
      changed.set(g, generators.get(g).with(generators.get(g).outputMw(), pu));
    }
    Require.that(bus(bus).type() != Bus.Type.PQ, "bus %s is a PQ bus, which holds no voltage", bus);
    return new Network(name, baseMva, buses, branches, changed, file);
  }

  /** Schedules the real output at a bus, in equal shares if several units run there. */
  public Network withOutput(int bus, double mw) {
    Require.that(
        bus(bus).type() != Bus.Type.SLACK,
        "bus %s is the slack: the load flow sets its output",
        bus);
    int[] running = runningAt(bus);
    List<Generator> changed = new ArrayList<>(generators);
    for (int g : running) {
      changed.set(g, generators.get(g).with(mw / running.length, generators.get(g).voltagePu()));
    }
    return new Network(name, baseMva, buses, branches, changed, file);
  }

  /** Schedules every generator at once, in the order of {@link #generators()}. */
  public Network withOutputs(double... mw) {
    Require.that(
        mw.length == generators.size(),
        "%s has %s, but %s outputs were given",
        name,
        Text.count(generators.size(), "unit"),
        mw.length);
    List<Generator> changed =
        IntStream.range(0, mw.length)
            .mapToObj(g -> generators.get(g).with(mw[g], generators.get(g).voltagePu()))
            .toList();
    return new Network(name, baseMva, buses, branches, changed, file);
  }

  int position(int id) {
    Integer position = positions.get(id);
    if (position == null) {
      throw new IllegalArgumentException(name + " has no bus " + id);
    }
    return position;
  }

  int[] closedBetween(int from, int to) {
    int[] found =
        IntStream.range(0, branches.size())
            .filter(
                k -> {
                  Branch b = branches.get(k);
                  return b.inService()
                      && ((b.from() == from && b.to() == to) || (b.from() == to && b.to() == from));
                })
            .toArray();
    Require.that(
        found.length > 0, "%s has no closed branch between buses %s and %s", name, from, to);
    return found;
  }

  int[] runningAt(int bus) {
    int[] found =
        IntStream.range(0, generators.size())
            .filter(g -> generators.get(g).inService() && generators.get(g).bus() == bus)
            .toArray();
    Require.that(found.length > 0, "%s has no unit in service at bus %s", name, bus);
    return found;
  }

  private static <T> List<T> replaced(List<T> items, int index, T item) {
    List<T> copy = new ArrayList<>(items);
    copy.set(index, item);
    return copy;
  }

  @Override
  public String toString() {
    return Text.format(
            "%s: %s, %s, %s, %s MW of load",
            name,
            Text.count(buses.size(), "bus"),
            Text.count(branches.size(), "branch"),
            Text.count(generators.size(), "unit"),
            loadMw())
        + notes().stream().map(note -> "\nNote: " + note).collect(Collectors.joining());
  }
}
