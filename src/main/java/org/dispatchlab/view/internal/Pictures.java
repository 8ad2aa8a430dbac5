package org.dispatchlab.view.internal;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.AWTError;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.knowm.xchart.internal.chartpart.IChart;

/** Charts as image files. */
public final class Pictures {
  /** Twice the pixels keep a chart sharp on a dense screen or a projector. */
  public static final int SCALE = 2;

  private Pictures() {}

  public static byte[] png(IChart chart) {
    return png(image(chart));
  }

  public static BufferedImage image(IChart chart) {
    BufferedImage image =
        new BufferedImage(
            SCALE * chart.getWidth(), SCALE * chart.getHeight(), BufferedImage.TYPE_INT_RGB);
    paint(
        chart,
        () -> {
          Graphics2D g = image.createGraphics();
          g.scale(SCALE, SCALE);
          g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
          return g;
        });
    return image;
  }

  public static byte[] png(BufferedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    ImageWriteParam smallest = writer.getDefaultWriteParam();
    smallest.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    smallest.setCompressionQuality(0.1f);
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), smallest);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot encode the chart as PNG: " + e, e);
    }
    return bytes.toByteArray();
  }

  public static byte[] svg(IChart chart) {
    VectorGraphics2D g = new VectorGraphics2D();
    paint(chart, () -> g);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      new SVGProcessor()
          .getDocument(g.getCommands(), new PageSize(0, 0, chart.getWidth(), chart.getHeight()))
          .writeTo(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot encode the chart as SVG: " + e, e);
    }
    return bytes.toByteArray();
  }

  private static void paint(IChart chart, Supplier<Graphics2D> graphics) {
    withFonts(
        () -> {
          chart.paint(graphics.get(), chart.getWidth(), chart.getHeight());
          return chart;
        });
  }

  /** With no fonts Java throws an Error, and an Error would hang a kernel. */
  public static <T> T withFonts(Supplier<T> drawing) {
    try {
      return drawing.get();
    } catch (LinkageError | InternalError | AWTError e) {
      throw new IllegalStateException(
          "cannot draw charts ("
              + e
              + "). Java needs fonts; on Debian, install fontconfig, libharfbuzz0b and"
              + " fonts-dejavu-core",
          e);
    }
  }
}
