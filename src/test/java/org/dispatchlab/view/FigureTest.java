package org.dispatchlab.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.dispatchlab.io.Systems;
import org.dispatchlab.view.internal.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knowm.xchart.XYChart;

class FigureTest {
  private final XYChart chart = Charts.costs(Systems.valve3());

  private static long ink(BufferedImage image, int x, int y, int width, int height) {
    return Arrays.stream(image.getRGB(x, y, width, height, null, 0, width))
        .filter(rgb -> rgb == Theme.INK.getRGB())
        .count();
  }

  @Test
  void aLongCaptionWrapsBelowTheChart(@TempDir Path folder) throws IOException {
    Figure figure = Figure.of(chart).titled("Figure 3").captioned("Ripples & <dips>. ".repeat(20));
    assertThat(figure.getTitle()).isEqualTo("Figure 3");
    assertThat(figure.getSeries("G1")).isSameAs(chart.getSeries("G1"));
    int added = figure.getHeight() - chart.getHeight();
    assertThat(added).as("three or four lines").isBetween(60, 90);
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(Pictures.png(figure)));
    assertThat(ink(image, 0, 2 * chart.getHeight(), image.getWidth(), 2 * added))
        .isGreaterThan(3_000);
    assertThat(ink(image, 0, 2 * chart.getHeight(), 30, 2 * added)).as("the margin").isZero();
    assertThat(Export.save(figure, folder.resolve("figure.svg"))).content().contains("<path");
  }

  @Test
  void theChartItselfIsLeftAsItWas() {
    byte[] before = Pictures.png(chart);
    Figure figure = Figure.of(chart).titled("Mine").captioned("Words");
    assertThat(Pictures.png(figure)).isNotEqualTo(Pictures.png(figure.titled("Yours")));
    assertThat(Pictures.png(chart)).isEqualTo(before);
    assertThat(Figure.of(chart).getTitle()).isEqualTo(chart.getTitle());
  }

  @Test
  void builtInSystemsHaveNamesInWordsAndOthersKeepTheirs() {
    assertThat(Systems.table().stringColumn("system").asList())
        .allSatisfy(name -> assertThat(Labels.readable(name)).contains(" system"));
    assertThat(Labels.readable(Systems.valve40().copies(2).name()))
        .isEqualTo("40-unit valve-point system × 2");
    assertThat(Labels.title("Cost curves", "my box x 2")).isEqualTo("Cost curves: my box x 2");
  }
}
