package org.dispatchlab.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dispatchlab.dispatch.Solution;
import org.dispatchlab.exact.BranchAndBound;
import org.dispatchlab.exact.LambdaIteration;
import org.dispatchlab.exact.Proof;
import org.dispatchlab.grid.LoadFlow;
import org.dispatchlab.grid.Network;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.Networks;
import org.dispatchlab.io.Systems;
import org.dispatchlab.search.Pso;
import org.dispatchlab.search.internal.Generation;
import org.dispatchlab.view.internal.Pictures;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYChart;

class MotionsTest {
  private static List<String> captions(Slider slider) {
    assertThat(slider.reel.frames()).noneMatch(Reel.Frame::failed);
    return slider.reel.frames().stream().map(Reel.Frame::caption).toList();
  }

  private static long differentPictures(Slider slider) {
    return slider.reel.film().patches.stream().map(Arrays::toString).distinct().count();
  }

  @Test
  void aPopulationShowsEveryGenerationWithItsBestWhereItIs() {
    Solution solution = Systems.valve3().solve(Pso.paper(), 70, 1);
    Slider slider = Slider.population(solution);
    assertThat(captions(slider))
        .hasSize(6)
        .last()
        .isEqualTo(
            "Generation 6 of 6: best "
                + Text.money(solution.outcome().history().costAfter(60))
                + " $/h");
    assertThat(differentPictures(slider)).isEqualTo(6);

    XYChart map = Charts.landscape(solution);
    BufferedImage frame = Pictures.image(map);
    slider.reel.film().draw(5, frame.createGraphics());
    double[] best = Generation.replay(solution.outcome(), n -> n == 6).get(0).best();
    assertThat(
            frame.getRGB(
                (int) (2 * map.getScreenXFromChart(best[1])),
                (int) (2 * map.getScreenYFromChart(best[2]))))
        .isEqualTo(Theme.SKY.getRGB());
    assertThatThrownBy(
            () ->
                Slider.population(
                    Systems.valve3()
                        .solve((search, random) -> search.evaluate(search.randomPoint()), 10, 1)))
        .hasMessageContaining("showed no population");
  }

  @Property(seed = "1", tries = 300)
  void thinningKeepsTheStartAndTheEnd(
      @ForAll @IntRange(min = 1, max = 1_000_000) int many,
      @ForAll @IntRange(min = 1, max = 130) int few) {
    for (int count : new int[] {many, few}) {
      assertThat(Motions.thinned(count, 60))
          .hasSize(Math.min(count, 60))
          .isSorted()
          .doesNotHaveDuplicates()
          .startsWith(IntStream.rangeClosed(1, Math.min(count, 30)).boxed().toArray(Integer[]::new))
          .endsWith(count);
    }
  }

  @Test
  void thePriceClosesOnTheTextbooksLambda() {
    LambdaIteration iteration = LambdaIteration.solve(Systems.textbook3());
    Slider slider = Slider.steps(iteration);
    assertThat(captions(slider))
        .hasSameSizeAs(iteration.steps())
        .last()
        .asString()
        .contains("λ = 9.148");
    assertThat(differentPictures(slider)).isGreaterThan(3);
  }

  @Test
  void theChordsStartFromTheSmoothOptimumAndRise() {
    Slider slider =
        Slider.chords(BranchAndBound.solve(Systems.valve3(), Duration.ofSeconds(30), 7));
    assertThat(captions(slider))
        .hasSize(4)
        .first()
        .asString()
        .startsWith("Split 0: bound 8,194.36");
    assertThat(captions(slider).stream().map(caption -> caption.split("bound")[1]).toList())
        .isSorted();
    assertThat(differentPictures(slider)).isEqualTo(4);
    assertThat(captions(Slider.chords(BranchAndBound.solve(Systems.gaing6())))).hasSize(1);
  }

  @Test
  void theTreeAccountsForEveryNode() {
    Proof proof = BranchAndBound.solve(Systems.valve3());
    XYChart tree = Charts.tree(proof);
    assertThat(tree.getSeries("split").getXData()).hasSize(proof.nodes() / 2);
    assertThat(tree.getSeries("cannot beat the best").getXData()).hasSize(proof.nodes() / 2);
    assertThat(tree.getSeries("holds the optimum").isEnabled()).isTrue();
    assertThat(tree.getSeries("still open").isEnabled()).isFalse();

    XYChart cut = Charts.tree(BranchAndBound.solve(Systems.valve3(), Duration.ofSeconds(30), 3));
    assertThat(cut.getSeries("still open").getXData()).hasSize(2);
    assertThat(cut.getSeries("holds the optimum").isEnabled()).isFalse();
    assertThat(Pictures.png(cut)).isNotEmpty();
  }

  @Test
  void theLoadGrowsToTheLastFactorThatHasAFlow() {
    Network valley = Networks.read(Path.of("data/samples/valley7.m"));
    for (Network network :
        List.of(valley, valley.withLoadScaled(5), Systems.ieee30().network().orElseThrow())) {
      List<Double> factors = Motions.factorsToTheLimit(network);
      assertThat(factors)
          .isSorted()
          .hasSizeBetween(5, 14)
          .allMatch(factor -> LoadFlow.of(network.withLoadScaled(factor)).solve().converged());
      assertThat(
              LoadFlow.of(network.withLoadScaled(1.02 * factors.get(factors.size() - 1)))
                  .solve()
                  .converged())
          .isFalse();
    }
    Slider beyond = Slider.loadGrowth(valley, 1, 5, 3);
    assertThat(differentPictures(beyond)).isEqualTo(2);
    assertThat(beyond.toString())
        .contains(
            "Load × 1: 420 MW, lowest 0.990 p.u. (bus 7)",
            "Nothing to show at \"Load × 5: 2100 MW\"");
  }
}
