package org.dispatchlab.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.exact.LambdaIteration;
import org.dispatchlab.internal.Progress;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.Systems;
import org.dispatchlab.search.Methods;
import org.dispatchlab.search.Pso;
import org.dispatchlab.study.Study;
import org.dispatchlab.view.internal.Pictures;
import org.dispatchlab.view.internal.SliderForms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class SliderTest {
  @TempDir Path folder;

  private static XYChart line(String name, double top) {
    XYChart chart = Theme.apply(new XYChart(300, 200), "A line", "x", "y");
    chart.addSeries(name, new double[] {0, 0.3, 1}, new double[] {0, 0.1 * top, top});
    return chart;
  }

  private static BufferedImage shown(Slider slider, int frame) {
    Film film = slider.reel.film();
    BufferedImage image = new BufferedImage(film.width, film.height, BufferedImage.TYPE_INT_RGB);
    film.draw(slider.reel.frames().get(frame).picture(), image.createGraphics());
    return image;
  }

  /** The most by which red, green or blue differ anywhere. */
  private static int difference(BufferedImage a, BufferedImage b) {
    int most = 0;
    for (int k = 0; k < a.getWidth() * a.getHeight(); k++) {
      Color one = new Color(a.getRGB(k % a.getWidth(), k / a.getWidth()));
      Color other = new Color(b.getRGB(k % a.getWidth(), k / a.getWidth()));
      most = Math.max(most, Math.abs(one.getRed() - other.getRed()));
      most = Math.max(most, Math.abs(one.getGreen() - other.getGreen()));
      most = Math.max(most, Math.abs(one.getBlue() - other.getBlue()));
    }
    return most;
  }

  private static Slider demand(double from, int frames) {
    return Slider.of(
        "Demand (MW)",
        from,
        1_200,
        frames,
        mw ->
            Charts.dispatch(LambdaIteration.solve(Systems.textbook3().withDemand(mw)).dispatch()));
  }

  @Test
  void twentyFramesAreSmallAndLookLikeTheirCharts() {
    Slider slider = demand(250, 20);
    assertThat(slider.html.length()).isLessThan(400_000);
    assertThat(slider.html).contains("base64," + SliderForms.of(slider).get("image/png"));
    for (int frame : new int[] {1, 7, 19}) {
      Problem problem = Systems.textbook3().withDemand(250 + 50 * frame);
      XYChart alone = Charts.dispatch(LambdaIteration.solve(problem).dispatch());
      assertThat(difference(shown(slider, frame), Pictures.image(alone))).isLessThan(30);
    }
  }

  @Test
  void theSameCallGivesTheSameHtml() {
    assertThat(Slider.of("Top", 1, 9, 5, top -> line("a", top)).html)
        .isEqualTo(Slider.of("Top", 1, 9, 5, top -> line("a", top)).html);
  }

  @Test
  void axesHoldEveryFrameAndTheChartsAreLeftAsTheyWere() {
    XYChart low = line("a", 1);
    Slider slider = Slider.of("Chart", List.of(low, line("a", 1_000)), chart -> chart);
    XYChart expected = line("a", 1);
    expected.getStyler().setYAxisMin(0.0).setYAxisMax(1_000.0);
    assertThat(difference(shown(slider, 0), Pictures.image(expected))).isLessThan(30);
    assertThat(difference(Pictures.image(low), Pictures.image(line("a", 1)))).isZero();
  }

  @Test
  void aLongerLegendDoesNotMoveThePlotEvenInAFigure() {
    Slider slider =
        Slider.of(
            "Name",
            List.of("a", "a much longer"),
            name -> Figure.of(line(name, 1)).captioned("Below."));
    assertThat(
            difference(
                shown(slider, 0).getSubimage(0, 0, 300, 400),
                shown(slider, 1).getSubimage(0, 0, 300, 400)))
        .isLessThan(60);
  }

  @Test
  void valuesAreRoundAndCarryTheirUnit() {
    List<Double> asked = Collections.synchronizedList(new ArrayList<>());
    Slider slider = Slider.of("Load (p.u.)", 0.1, 0.7, 7, asked::add);
    assertThat(asked).containsExactlyInAnyOrder(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7);
    assertThat(slider)
        .hasToString("A slider of 7 frames, from \"Load: 0.1 p.u.\" to \"Load: 0.7 p.u.\"");
    assertThat(Slider.of("Method", Methods.paper(), method -> 1).toString())
        .contains("\"Method: BCGA\"");
  }

  @Test
  void aFrameThatThrowsSaysWhyAndTheStillIsAGoodOne() {
    Slider slider = demand(-1_000, 3);
    assertThat(slider.toString())
        .contains("Nothing to show at \"Demand: 100 MW\"", "300 to 1200 MW");
    assertThat(slider.html).contains("300 to 1200 MW", "<b>Demand: 1200 MW</b>");
    assertThatThrownBy(() -> Slider.of("Index", List.of(1, 2), k -> (new int[0])[k]))
        .hasMessageContainingAll("every frame failed", "Index: 1", "ArrayIndexOutOfBounds");
    assertThatThrownBy(() -> Slider.of("Index", List.of(1), k -> null))
        .hasMessageContaining("gave null");
    assertThatThrownBy(
            () ->
                Slider.of(
                    "Index",
                    List.of(1),
                    k -> {
                      throw new StackOverflowError();
                    }))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("StackOverflowError");
  }

  @Test
  void countAndSizeAreCapped() {
    assertThatThrownBy(() -> Slider.of("x", 0, 1, Integer.MAX_VALUE, x -> x))
        .hasMessageContaining("1 to 120 frames");
    assertThatThrownBy(() -> Slider.of("x", List.of(), x -> x)).hasMessageContaining("not 0");
    assertThatThrownBy(() -> Slider.of("x", 0, 1, 1, x -> x)).hasMessageContaining("at least 2");
    assertThatThrownBy(() -> Slider.of("x", 0, Double.NaN, 5, x -> x))
        .hasMessageContaining("finite");
    assertThatThrownBy(() -> Slider.of("x", 0, 1, 5, x -> "long ".repeat(200_000)))
        .hasMessageContainingAll("5 frames take 6.1 MB", "may take 4 MB");
  }

  @Test
  void namesStayText() throws IOException {
    String name = "</script><img src=x>'\"\\";
    Slider slider =
        Slider.of(
            name, List.of(name, name), text -> Table.create(text, StringColumn.create(text, text)));
    String page = Files.readString(Export.save(slider, folder.resolve("names.html")));
    assertThat(page)
        .doesNotContain("<img")
        .containsOnlyOnce("</script>")
        .contains("&lt;img src=x&gt;");
    assertThat(SliderForms.of(slider)).containsOnlyKeys("text/plain", "text/html");
  }

  @Test
  @Timeout(120)
  void framesRunOnAllCoresAndStopOnInterrupt() throws Exception {
    int cores = Math.min(Reel.MOST_FRAMES, Runtime.getRuntime().availableProcessors());
    CountDownLatch started = new CountDownLatch(cores);
    CountDownLatch stopped = new CountDownLatch(cores);
    Thread caller = Thread.currentThread();
    assertThatThrownBy(
            () ->
                Slider.of(
                    "x",
                    0,
                    1,
                    Reel.MOST_FRAMES,
                    x -> {
                      started.countDown();
                      if (started.getCount() == 0) {
                        caller.interrupt();
                      }
                      try {
                        return Systems.valve3().solve(Pso.paper(), Integer.MAX_VALUE, 1);
                      } finally {
                        stopped.countDown();
                      }
                    }))
        .isInstanceOf(CancellationException.class)
        .hasMessage("the slider was interrupted");
    assertThat(Thread.interrupted()).isTrue();
    stopped.await();
  }

  @Test
  void oneBarCountsTheFramesAndStudiesInsideShowNone() {
    List<String> bars = Collections.synchronizedList(new ArrayList<>());
    int[] done = {0};
    var before =
        Progress.DISPLAY.getAndSet(
            (total, noun) -> {
              bars.add(Text.count(total, noun));
              return more -> done[0] += more;
            });
    try {
      Slider.of(
          "Trials",
          List.of(2, 3, 4),
          n ->
              n == 3
                  ? line("a", n)
                  : Study.of(Systems.valve3())
                      .methods(Pso.paper())
                      .trials(n)
                      .evaluations(50)
                      .run());
    } finally {
      Progress.DISPLAY.set(before);
    }
    assertThat(bars).containsExactly("3 frames");
    assertThat(done[0]).isEqualTo(3);
  }

  @Test
  void aGifPlaysTheSameFrames() throws IOException {
    Slider slider = Slider.of("Top", List.of(5, 0, 1, 9), top -> line("a", 9 / top));
    ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
    byte[] gif = Files.readAllBytes(Export.save(slider, folder.resolve("top.gif")));
    reader.setInput(ImageIO.createImageInputStream(new ByteArrayInputStream(gif)));
    assertThat(reader.getNumImages(true)).isEqualTo(4);
    BufferedImage screen = new BufferedImage(600, reader.getHeight(0), BufferedImage.TYPE_INT_RGB);
    for (int k = 0; k < 4; k++) {
      screen.createGraphics().drawImage(reader.read(k), 0, 0, null);
      if (k != 1) {
        assertThat(
                difference(
                    shown(slider, k), screen.getSubimage(0, screen.getHeight() - 400, 600, 400)))
            .isLessThan(30);
      }
    }
    assertThatThrownBy(
            () -> Export.save(Slider.of("x", 0, 1, 2, x -> x), folder.resolve("text.gif")))
        .hasMessageContaining("Save it as .html");
    assertThatThrownBy(() -> Export.save(slider, folder.resolve("top.mp4")))
        .hasMessageContaining(".html or .gif");
  }

  @Test
  void aPictureOfMoreColoursThanFitKeepsCloseToThem() {
    BufferedImage noise = new BufferedImage(64, 64, BufferedImage.TYPE_INT_RGB);
    Random random = new Random(1);
    Arrays.setAll(Patch.pixels(noise), k -> random.nextInt(1 << 24));
    assertThat(difference(noise, Patch.between(null, noise))).isLessThan(50);
  }
}
