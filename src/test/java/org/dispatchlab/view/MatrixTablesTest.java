package org.dispatchlab.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.dispatchlab.dispatch.Dispatch;
import org.dispatchlab.exact.LambdaIteration;
import org.dispatchlab.grid.Branch;
import org.dispatchlab.grid.Bus;
import org.dispatchlab.grid.Flow;
import org.dispatchlab.grid.Generator;
import org.dispatchlab.grid.LoadFlow;
import org.dispatchlab.grid.Network;
import org.dispatchlab.io.Networks;
import org.dispatchlab.io.Systems;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

class MatrixTablesTest {
  /** Its lines have the admittances 10 - j20, 10 - j30 and 16 - j32. */
  private static final Network THREE =
      Network.of(
          "three buses",
          100,
          List.of(
              Bus.of(1, Bus.Type.SLACK, 0, 0),
              Bus.of(2, Bus.Type.PQ, 400, 250),
              Bus.of(3, Bus.Type.PV, 0, 0)),
          List.of(
              Branch.of(1, 2, 0.02, 0.04),
              Branch.of(1, 3, 0.01, 0.03),
              Branch.of(2, 3, 0.0125, 0.025)),
          List.of(Generator.of(1, 0, 1.05), Generator.of(3, 200, 1.04)));

  @Test
  void threeBusesAreAsWorkedByHand() {
    Table y = Tables.yBus(THREE);
    assertThat(y.stringColumn("bus 1").asList())
        .containsExactly("20 - j50", "-10 + j20", "-10 + j30");
    assertThat(Tables.yBus(THREE.withBranchOpen(1, 2)).stringColumn("bus_2").asList())
        .containsExactly("0", "16 - j32", "-16 + j32");

    Table j = Tables.jacobian(THREE);
    assertThat(j.stringColumn("equation").asList()).containsExactly("P2", "P3", "Q2");
    assertThat(j.columnNames()).containsExactly("equation", "angle_2", "angle_3", "voltage_2");
    double[][] columns = {
      {1.05 * 20 + 1.04 * 32, -1.04 * 32, -1.05 * 10 - 1.04 * 16},
      {-1.04 * 32, 1.04 * (1.05 * 30 + 32), 1.04 * 16},
      {2 * 26 - 1.05 * 10 - 1.04 * 16, -1.04 * 16, 2 * 52 - 1.05 * 20 - 1.04 * 32}
    };
    for (int k = 0; k < 3; k++) {
      assertThat(j.doubleColumn(k + 1).asDoubleArray()).containsExactly(columns[k], within(1e-9));
    }
    assertThatThrownBy(() -> Tables.jacobian(THREE, new double[2], new double[3]))
        .hasMessageContaining("3 buses, but 2 voltages");
  }

  /** Taps, shunts, a phase shifter beside a line, and buses held at a reactive limit. */
  @Test
  void yBusGivesTheFlowsPowersAndTheJacobianTheirDifferences() {
    Network base = Networks.ieee30().withLoadScaled(1.3).withVoltage(5, 1.08);
    List<Branch> branches = new ArrayList<>(base.branches());
    branches.add(new Branch(4, 6, 0.01, 0.2, 0.02, 50, 0.97, 5, true));
    Network network = Network.of("shifted", 100, base.buses(), branches, base.generators());
    Flow flow = LoadFlow.of(network).withReactiveLimits().solve();
    double[] v = IntStream.rangeClosed(1, 30).mapToDouble(flow::voltagePu).toArray();
    double[] angle =
        IntStream.rangeClosed(1, 30)
            .mapToDouble(bus -> Math.toRadians(flow.angleDeg(bus)))
            .toArray();
    Table y = Tables.yBusEntries(network);
    Complex[] solved = injections(y, v, angle);
    for (Bus bus : network.buses()) {
      assertThat(100 * solved[bus.id() - 1].getReal())
          .isCloseTo(flow.generationMw(bus.id()) - bus.loadMw(), within(1e-5));
      assertThat(100 * solved[bus.id() - 1].getImaginary())
          .isCloseTo(flow.generationMvar(bus.id()) - bus.loadMvar(), within(1e-5));
    }

    Table jacobian = Tables.jacobian(flow);
    assertThat(flow.limitedBuses()).isNotEmpty();
    assertThat(jacobian.rowCount()).isEqualTo(29 + 24 + flow.limitedBuses().size());
    for (String column : jacobian.columnNames().subList(1, jacobian.columnCount())) {
      double[] nudged = column.startsWith("angle") ? angle : v;
      int at = Integer.parseInt(column.replaceAll("\\D", "")) - 1;
      nudged[at] += 1e-7;
      Complex[] moved = injections(y, v, angle);
      nudged[at] -= 1e-7;
      for (Row row : jacobian) {
        int bus = Integer.parseInt(row.getString("equation").substring(1)) - 1;
        Complex slope = moved[bus].subtract(solved[bus]).divide(1e-7);
        assertThat(row.getDouble(column))
            .isCloseTo(
                row.getString("equation").startsWith("P") ? slope.getReal() : slope.getImaginary(),
                within(1e-4));
      }
    }
  }

  private static Complex[] injections(Table y, double[] v, double[] angle) {
    Complex[] power = new Complex[v.length];
    Arrays.fill(power, Complex.ZERO);
    for (Row entry : y) {
      int i = entry.getInt("from") - 1;
      int j = entry.getInt("to") - 1;
      Complex conjugate =
          new Complex(entry.getDouble("conductance_pu"), -entry.getDouble("susceptance_pu"));
      power[i] =
          power[i].add(
              conjugate.multiply(ComplexUtils.polar2Complex(v[i] * v[j], angle[i] - angle[j])));
    }
    return power;
  }

  @Test
  void penaltyFactorsFollowTheLossFormulaAndLevelTheDeliveredCosts() {
    LambdaIteration result = LambdaIteration.solve(Systems.textbook3WithLosses());
    Table factors = Tables.penaltyFactors(result.dispatch());
    double[] b = {3e-5, 9e-5, 12e-5};
    for (int i = 0; i < 3; i++) {
      assertThat(factors.row(i).getDouble("penalty_factor"))
          .isCloseTo(1 / (1 - 2 * b[i] * result.dispatch().outputsMw()[i]), within(1e-12));
      assertThat(factors.row(i).getDouble("delivered_cost"))
          .isCloseTo(result.lambda(), within(1e-5));
    }
  }

  @Test
  void onANetworkAFactorIsTheMegawattsThatReplaceOneOfTheSlacks() {
    double[] mw = {117, 70, 50, 25, 25, 3};
    Dispatch dispatch = Systems.ieee30().check(mw);
    Table factors = Tables.penaltyFactors(dispatch);
    assertThat(factors.row(0).getDouble("penalty_factor")).isOne();
    for (int i = 1; i < mw.length; i++) {
      double[] more = mw.clone();
      more[i] += 1e-3;
      double relief = dispatch.outputsMw()[0] - Systems.ieee30().check(more).outputsMw()[0];
      assertThat(factors.row(i).getDouble("penalty_factor")).isCloseTo(1e-3 / relief, within(1e-4));
    }
  }
}
