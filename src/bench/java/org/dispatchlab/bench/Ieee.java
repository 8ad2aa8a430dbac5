package org.dispatchlab.bench;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.grid.LoadFlow;
import org.dispatchlab.grid.Network;
import org.dispatchlab.internal.Bundle;
import org.dispatchlab.io.Systems;
import org.dispatchlab.io.internal.Source;
import org.dispatchlab.io.internal.network.CdfCase;

/** The IEEE cases as PowSyBl ships them, so that both sides solve the same file. */
final class Ieee {
  private Ieee() {}

  static Network read(int buses) {
    Source source =
        Source.of(
            "ieee" + buses,
            new String(
                Bundle.bytes("/ieee" + buses + "cdf.txt").orElseThrow(), StandardCharsets.UTF_8));
    return CdfCase.read(source, source.text());
  }

  /**
   * The paper's problem on 30 buses. Elsewhere each unit has valve points and 5 % of room either
   * way.
   */
  static Problem problem(int buses) {
    if (buses == 30) {
      return Systems.ieee30();
    }
    Network network = read(buses);
    List<Unit> units =
        LoadFlow.of(network).solve().generators().stream()
            .map(
                g ->
                    Unit.of(
                            "G" + g.generator().bus(),
                            g.mw() - 0.05 * Math.abs(g.mw()),
                            g.mw() + 0.05 * Math.abs(g.mw()),
                            0,
                            1650,
                            1.25)
                        .withValvePoints(32_000, 0.047))
            .toList();
    return Problem.of(network, units);
  }
}
