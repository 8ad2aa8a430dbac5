package org.dispatchlab.bench;

import com.powsybl.ieeecdf.converter.IeeeCdfNetworkFactory;
import com.powsybl.loadflow.LoadFlowParameters;
import com.powsybl.loadflow.LoadFlowResult;
import com.powsybl.openloadflow.OpenLoadFlowParameters;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.grid.Bus;
import org.dispatchlab.grid.Network;
import org.dispatchlab.internal.Require;
import org.dispatchlab.search.Objective;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;

/** A whole evaluation here against a bare cached flow in PowSyBl, at the same random outputs. */
@org.openjdk.jmh.annotations.State(Scope.Thread)
public class FlowBenchmark {
  private static final int POINTS = 4_096;

  @Param({"30", "118", "300"})
  public int buses;

  private final double[][] points = new double[POINTS][];
  private final double[][] outputs = new double[POINTS][];
  private Objective.Evaluator evaluator;
  private com.powsybl.iidm.network.Network peer;
  private List<com.powsybl.iidm.network.Generator> peerUnits;
  private com.powsybl.loadflow.LoadFlow.Runner runner;
  private LoadFlowParameters parameters;
  private int[] moving;
  private int next;

  @Setup
  public void prepare() {
    Problem problem = Ieee.problem(buses);
    evaluator = problem.objective().evaluator();
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 0; k < POINTS; k++) {
      points[k] = random.doubles(problem.objective().dimensions()).toArray();
      Require.that(Double.isFinite(evaluator.cost(points[k])), "point %s has no load flow", k);
      outputs[k] = evaluator.values().clone();
    }
    Network network = problem.network().orElseThrow();
    moving =
        IntStream.range(0, problem.units().size())
            .filter(
                i ->
                    outputs[0][i] != outputs[1][i]
                        && network.bus(network.generators().get(i).bus()).type() != Bus.Type.SLACK)
            .toArray();
    peer =
        buses == 30
            ? IeeeCdfNetworkFactory.create30()
            : buses == 118 ? IeeeCdfNetworkFactory.create118() : IeeeCdfNetworkFactory.create300();
    peerUnits =
        network.generators().stream().map(g -> peer.getGenerator("B" + g.bus() + "-G")).toList();
    parameters =
        new LoadFlowParameters()
            .setDistributedSlack(false)
            .setUseReactiveLimits(false)
            .setReadSlackBus(true)
            .setWriteSlackBus(false);
    OpenLoadFlowParameters.create(parameters)
        .setNetworkCacheEnabled(true)
        .setNewtonRaphsonConvEpsPerEq(1e-8);
    runner = com.powsybl.loadflow.LoadFlow.find("OpenLoadFlow");
  }

  @Benchmark
  public double dispatchlab() {
    next = (next + 1) % POINTS;
    return evaluator.cost(points[next]) + evaluator.violation();
  }

  @Benchmark
  public LoadFlowResult powsybl() {
    next = (next + 1) % POINTS;
    for (int i : moving) {
      peerUnits.get(i).setTargetP(outputs[next][i]);
    }
    LoadFlowResult result = runner.run(peer, parameters);
    if (!result.isFullyConverged()) {
      throw new IllegalStateException("PowSyBl did not converge at point " + next);
    }
    return result;
  }
}
