package org.dispatchlab.exact;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dispatchlab.Described;
import org.dispatchlab.dispatch.Dispatch;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.dispatch.Violation;
import org.dispatchlab.exact.internal.Confirmed;
import org.dispatchlab.exact.internal.FlowAnswer;
import org.dispatchlab.exact.internal.FlowCase;
import org.dispatchlab.exact.internal.FlowRemarks;
import org.dispatchlab.exact.internal.FlowStarts;
import org.dispatchlab.grid.Bus;
import org.dispatchlab.grid.Flow;
import org.dispatchlab.grid.Network;
import org.dispatchlab.internal.Progress;
import org.dispatchlab.internal.Text;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest way to run a network within all its limits, and the price of power at each bus.
 *
 * <pre>{@code
 * OptimalFlow best = OptimalFlow.ac(Networks.read(Path.of("case118.m")));
 * best.price(69);
 * Tables.prices(best);
 * }</pre>
 *
 * <p>The AC problem is not convex, so its answer is locally optimal and proves nothing. If none is
 * found, {@link #shortfalls()} says why, and the figures throw an {@link IllegalStateException}.
 */
public final class OptimalFlow implements Described {
  /** What may be asked besides. */
  public enum Option {
    /**
     * Units hold their voltage set-points, as in a load flow. A problem then keeps just its own
     * limits.
     */
    FIXED_VOLTAGES,
    /** Valve points and prohibited zones are left out, where they would be refused. */
    SMOOTH_COSTS
  }

  /**
   * What one more MW of load at a bus would cost, per MWh.
   *
   * @param bus the bus
   * @param total the sum of the three parts
   * @param energy the price at the slack of its island
   * @param loss what the loss on the way from there adds
   * @param congestion what binding ratings, angles, voltages and reactive limits add
   */
  public record Price(int bus, double total, double energy, double loss, double congestion) {}

  /**
   * A limit that holds the answer back.
   *
   * @param kind which sort of limit
   * @param subject the unit, bus, branch or control, such as "branch 4-5"
   * @param upper whether it is the upper end of the range
   * @param limit its value, in MW, MVAr, MVA, p.u., degrees or mass per hour
   * @param shadowPrice what easing it by one of those would save an hour
   */
  public record Binding(
      Violation.Kind kind, String subject, boolean upper, double limit, double shadowPrice) {}

  /**
   * What a unit or a bus's load is paid for real power, at its own bus's price.
   *
   * @param party such as "unit G1" or "load at bus 3"
   * @param bus where it is
   * @param mw what it supplies; negative for a load
   * @param revenue what it earns an hour; negative if it pays
   * @param cost what its output costs it an hour, with any carbon charge; NaN for a load
   */
  public record Payment(String party, int bus, double mw, double revenue, double cost) {}

  private record Found(
      Dispatch dispatch,
      Flow flow,
      double cost,
      Map<Integer, Price> prices,
      List<Binding> binding,
      int steps,
      List<Double> otherCosts) {}

  private final FlowCase asked;
  private final @Nullable Found found;
  private final List<Violation> shortfalls;

  private OptimalFlow(FlowCase given, Option... options) {
    asked = List.of(options).contains(Option.SMOOTH_COSTS) ? given.smoothed() : given;
    asked
        .obstacle()
        .ifPresent(
            why -> {
              throw new IllegalArgumentException(asked.name() + ": " + why);
            });
    Progress progress = Progress.of(0, "step");
    Runnable onStep = () -> progress.advance(1);
    List<Violation> lacking = asked.badSetPoints();
    FlowAnswer answer = lacking.isEmpty() ? FlowAnswer.seek(asked, 0, onStep).orElse(null) : null;
    lacking = answer == null && lacking.isEmpty() ? FlowAnswer.shortfalls(asked, onStep) : lacking;
    // If nothing falls short there is a solution, which another start may lead to.
    for (int start = 1; answer == null && lacking.isEmpty() && start <= FlowStarts.FEW; start++) {
      answer = FlowAnswer.seek(asked, start, onStep).orElse(null);
    }
    Found best = null;
    List<FlowAnswer> optima = answer == null ? List.of() : FlowStarts.optima(asked, answer, onStep);
    for (int k = 0; best == null && k < optima.size(); k++) {
      FlowAnswer each = optima.get(k);
      Confirmed checked = Confirmed.of(asked, each.network(), each.outputsMw(), each.settings());
      lacking = checked.violations();
      if (lacking.isEmpty()) {
        best =
            new Found(
                checked.dispatch(),
                checked.flow(),
                checked.dispatch().cost() + each.reactiveCost(),
                each.prices(checked.flow().network()),
                each.binding(),
                each.steps(),
                optima.stream().skip(k + 1L).map(FlowAnswer::cost).toList());
      }
    }
    found = best;
    shortfalls = lacking;
    progress.advance(0);
  }

  /** AC optimal power flow with the network's own costs, under all its limits. */
  public static OptimalFlow ac(Network network, Option... options) {
    return new OptimalFlow(FlowCase.of(network, false, holds(options)), options);
  }

  /**
   * AC optimal power flow with a problem's units. If it has no controls, every unit's voltage is
   * free, limits on voltages and angles apply, and the others if the problem enforces them. If it
   * has controls, this solves the very problem that a search does: just those are free, every other
   * set-point is held, and just its own limits apply.
   */
  public static OptimalFlow ac(Problem problem, Option... options) {
    return new OptimalFlow(FlowCase.of(problem, false, holds(options)), options);
  }

  /**
   * As {@link #ac(Network, Option...)} in the DC approximation, which has no loss, voltage or
   * reactive power.
   */
  public static OptimalFlow dc(Network network, Option... options) {
    return new OptimalFlow(FlowCase.of(network, true, false), options);
  }

  /** As {@link #ac(Problem, Option...)} in the DC approximation, which refuses controls. */
  public static OptimalFlow dc(Problem problem, Option... options) {
    return new OptimalFlow(FlowCase.of(problem, true, false), options);
  }

  private static boolean holds(Option... options) {
    return List.of(options).contains(Option.FIXED_VOLTAGES);
  }

  /** Whether there is an answer, which the plain load flow and the audit have confirmed. */
  public boolean solved() {
    return found != null;
  }

  private Found found() {
    if (found == null) {
      throw new IllegalStateException(toString());
    }
    return found;
  }

  /**
   * The cost per hour, with any carbon charge, and with that of reactive power if the network's
   * case pays for it.
   */
  public double cost() {
    return found().cost;
  }

  /**
   * The real outputs and any settings. For AC their problem has the network at the voltages found;
   * for DC it has no losses.
   */
  public Dispatch dispatch() {
    return found().dispatch;
  }

  /** The plain AC or DC load flow at the answer. */
  public Flow flow() {
    return found().flow;
  }

  /** What one more MW of load at a bus would cost, per MWh. */
  public double price(int bus) {
    Price price = found().prices.get(asked.grid().network.bus(bus).id());
    if (price == null) {
      throw new IllegalArgumentException("bus " + bus + " has no supply, so it has no price");
    }
    return price.total;
  }

  /** The price at each bus that has a supply, with its parts. */
  public List<Price> prices() {
    return List.copyOf(found().prices.values());
  }

  /** The limits that bind, with their shadow prices. */
  public List<Binding> binding() {
    return found().binding;
  }

  /** What each unit earns and each load pays. */
  public List<Payment> payments() {
    double[] mw = dispatch().outputsMw();
    Stream<Payment> units =
        IntStream.range(0, mw.length)
            .mapToObj(
                i -> {
                  int bus = asked.model().generator(i).bus();
                  Unit unit = asked.units().get(i);
                  return new Payment(
                      "unit " + unit.name(),
                      bus,
                      mw[i],
                      mw[i] * price(bus),
                      asked.cost(unit, mw[i]));
                });
    // In the DC model a shunt's real power is a load. In the AC one it is part of the loss.
    ToDoubleFunction<Bus> drawn = bus -> bus.loadMw() + (asked.dc() ? bus.shuntMw() : 0);
    Stream<Payment> loads =
        asked.grid().network.buses().stream()
            .filter(bus -> drawn.applyAsDouble(bus) != 0 && found().prices.containsKey(bus.id()))
            .map(
                bus ->
                    new Payment(
                        "load at bus " + bus.id(),
                        bus.id(),
                        -drawn.applyAsDouble(bus),
                        -drawn.applyAsDouble(bus) * price(bus.id()),
                        Double.NaN));
    return Stream.concat(units, loads).toList();
  }

  /** What the loads pay an hour, less what the units earn: the rent of congestion and losses. */
  public double surplus() {
    return 0 - payments().stream().mapToDouble(Payment::revenue).sum();
  }

  /**
   * With no answer, the least by which the buses' balances must fail, and then the least by which
   * the limits must instead. This is evidence, not proof.
   */
  public List<Violation> shortfalls() {
    return shortfalls;
  }

  @Override
  public String headline() {
    return found == null ? FlowWords.unsolved(asked) : FlowWords.headline(asked, this, found.steps);
  }

  @Override
  public List<String> notes() {
    List<String> own =
        found == null
            ? FlowWords.shortfalls(asked, shortfalls)
            : FlowWords.notes(this, found.otherCosts);
    return Stream.concat(own.stream(), FlowRemarks.on(asked).stream()).toList();
  }

  @Override
  public String toString() {
    return Text.lines(headline(), "Note: ", notes());
  }
}
