package org.dispatchlab.view;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.dispatchlab.internal.Require;

/** A slider as a GIF that loops, with each frame's value and a progress line above it. */
final class Gif {
  private static final String FORMAT = "javax_imageio_gif_image_1.0";
  private static final int STRIP = 76;
  private static final int MARGIN = 24;
  private static final int REST_MILLIS = 2_000;

  private Gif() {}

  static byte[] of(Reel reel) {
    Film film = reel.film();
    if (film == null || reel.frames().stream().anyMatch(f -> f.picture() < 0 && !f.failed())) {
      throw new IllegalArgumentException(
          "a GIF holds only charts, and this slider shows tables or text. Save it as .html");
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
    ImageWriteParam inOrder = writer.getDefaultWriteParam();
    inOrder.setProgressiveMode(ImageWriteParam.MODE_DISABLED);
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      BufferedImage before = null;
      for (int k = 0; k < reel.frames().size(); k++) {
        Require.uninterrupted("saving the GIF");
        BufferedImage picture = paint(reel, film, k);
        BufferedImage patch = Patch.between(before, picture);
        IIOMetadata metadata =
            writer.getDefaultImageMetadata(new ImageTypeSpecifier(patch), inOrder);
        metadata.mergeTree(
            FORMAT, timing(k == reel.frames().size() - 1 ? REST_MILLIS : reel.millis(), k == 0));
        writer.writeToSequence(new IIOImage(patch, null, metadata), inOrder);
        before = picture;
      }
      writer.endWriteSequence();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot encode the slider as GIF: " + e, e);
    }
    return bytes.toByteArray();
  }

  private static BufferedImage paint(Reel reel, Film film, int k) {
    Reel.Frame frame = reel.frames().get(k);
    BufferedImage picture =
        new BufferedImage(film.width, film.height + STRIP, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = picture.createGraphics();
    g.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    g.fillRect(0, 0, picture.getWidth(), picture.getHeight());
    g.setColor(Theme.PALE);
    g.fillRect(0, 0, film.width, 8);
    g.setColor(Theme.BLUE);
    g.fillRect(0, 0, film.width * (k + 1) / reel.frames().size(), 8);
    g.setFont(Theme.font(30).deriveFont(Font.BOLD));
    g.drawString(frame.caption(), MARGIN, 56);
    g.translate(0, STRIP);
    if (frame.failed()) {
      g.setColor(Theme.INK);
      g.setFont(Theme.font(28));
      for (String line :
          Lettering.wrap("Nothing to show: " + frame.text(), 28, film.width - 2 * MARGIN)) {
        g.translate(0, 40);
        g.drawString(line, MARGIN, 0);
      }
    } else {
      film.draw(frame.picture(), g);
    }
    return picture;
  }

  /** Each frame is drawn over the last, and the first says that the whole repeats for ever. */
  private static IIOMetadataNode timing(int millis, boolean first) {
    IIOMetadataNode root = new IIOMetadataNode(FORMAT);
    IIOMetadataNode control = child(root, "GraphicControlExtension");
    control.setAttribute("disposalMethod", "doNotDispose");
    control.setAttribute("userInputFlag", "FALSE");
    control.setAttribute("transparentColorFlag", "TRUE");
    control.setAttribute("transparentColorIndex", String.valueOf(Patch.CLEAR));
    control.setAttribute("delayTime", String.valueOf(millis / 10));
    if (first) {
      IIOMetadataNode loop = child(child(root, "ApplicationExtensions"), "ApplicationExtension");
      loop.setAttribute("applicationID", "NETSCAPE");
      loop.setAttribute("authenticationCode", "2.0");
      loop.setUserObject(new byte[] {1, 0, 0});
    }
    return root;
  }

  private static IIOMetadataNode child(IIOMetadataNode parent, String name) {
    IIOMetadataNode child = new IIOMetadataNode(name);
    parent.appendChild(child);
    return child;
  }
}
