package org.dispatchlab.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.dispatchlab.dispatch.NetworkLimit;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.exact.OptimalFlow;
import org.dispatchlab.io.Networks;
import org.dispatchlab.io.Systems;
import org.dispatchlab.view.internal.Pictures;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYChart;

class PriceChartsTest {
  @Test
  void theStackRisesInOrderOfCostToTheDemandAndThePrice() {
    Problem problem =
        Problem.of(150, Unit.of("Gas", 0, 100, 0, 25, 0), Unit.of("Coal", 20, 100, 0, 10, 0));
    XYChart chart = Charts.meritOrder(problem);
    assertThat(chart.getSeries("Coal").getXData()).startsWith(20, 20, 100, 100);
    assertThat(chart.getSeries("Gas").getXData()).startsWith(100, 100, 200, 200);
    assertThat(chart.getSeries("Gas").getYData()).startsWith(0, 25, 25, 0);
    assertThat(chart.getSeries("demand: 150 MW").getXData()).containsOnly(150);
    assertThat(chart.getSeries("price: 25.00 $/MWh").getYData()).containsOnly(25);
  }

  @Test
  void onlyCurvesThatOverlapShareAColour() {
    Problem problem =
        Problem.of(
            150,
            Unit.of("Coal", 0, 100, 0, 10, 0.01),
            Unit.of("Gas", 0, 100, 0, 25, 0.01),
            Unit.of("Oil", 0, 100, 0, 26, 0.01));
    assertThat(Charts.meritOrder(problem).getSeriesCollection())
        .extracting(series -> series.getName())
        .contains("Coal", "units on curves, together")
        .doesNotContain("Gas", "Oil");
  }

  @Test
  void theDiagramOfPricesIsRedOnlyWhereALineBinds() throws IOException {
    Problem free = Systems.ieee30().withoutLimit(NetworkLimit.RATING);
    Problem tight = Systems.ieee30().withNetwork(Networks.ieee30().withRating(1, 2, 50));
    assertThat(red(tight)).isGreaterThan(2 * red(free));
  }

  private static long red(Problem problem) throws IOException {
    BufferedImage image =
        ImageIO.read(
            new ByteArrayInputStream(
                Pictures.png(
                    Charts.diagram(OptimalFlow.dc(problem, OptimalFlow.Option.SMOOTH_COSTS)))));
    return Arrays.stream(
            image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
        .filter(rgb -> rgb == Theme.RED.getRGB())
        .count();
  }
}
