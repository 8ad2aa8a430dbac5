package org.dispatchlab.view;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.UUID;
import java.util.stream.Collectors;
import org.dispatchlab.internal.Bundle;
import org.dispatchlab.internal.Text;
import org.dispatchlab.view.internal.Page;
import org.dispatchlab.view.internal.Pictures;

/**
 * A slider as HTML. The markup is only the still. The frames and controls are in a script, so a
 * sanitiser that removes it leaves nothing dead behind.
 */
final class Player {
  private static final String SCRIPT =
      new String(
              Bundle.bytes("/org/dispatchlab/view/slider.js").orElseThrow(), StandardCharsets.UTF_8)
          .replaceAll("(?m)^\\s*(//.*\\R)?", "")
          .replaceAll("\\R\\s*", " ");

  private Player() {}

  static String html(Reel reel) {
    Film film = reel.film();
    Reel.Frame still = reel.frames().get(reel.still());
    String markup =
        (film == null
                ? still.html()
                : Text.format(
                    "<img src=\"data:image/png;base64,%s\" width=\"%s\" alt=\"%s\""
                        + " style=\"max-width:100%%\">",
                    base64(film.still), film.width / Pictures.SCALE, Page.escape(still.text())))
            + "<p><b>"
            + Page.escape(still.caption())
            + "</b> <small>(a still from a slider: run the cell, or trust the notebook, to move"
            + " it)</small></p>";
    String data = data(reel);
    // Named after its content, so that a notebook run again gives the same file.
    String name =
        "slider-" + UUID.nameUUIDFromBytes((markup + data).getBytes(StandardCharsets.UTF_8));
    return Text.format(
        "<div class=\"dispatchlab tex2jax_ignore mathjax_ignore slider %s\">%s</div>"
            + "<script>(%s)({name:\"%s\",%s})</script>",
        name, markup, SCRIPT, name, data);
  }

  /** A file that needs nothing else. */
  static String page(String title, String html) {
    return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
        + "<meta name=\"viewport\" content=\"width=device-width\"><title>"
        + Page.escape(title)
        + "</title><style>body{font:15px sans-serif;color:#222;max-width:900px;margin:2em auto}"
        + "table{border-collapse:collapse}tr{border-bottom:1px solid #ddd}</style></head>\n<body>"
        + html
        + "</body></html>\n";
  }

  private static String data(Reel reel) {
    Film film = reel.film();
    String frames =
        reel.frames().stream()
            .map(
                frame ->
                    "{caption:"
                        + quote(frame.caption())
                        + (film == null || frame.picture() < 0
                            ? ",html:" + quote(frame.html())
                            : ",title:"
                                + quote(frame.text())
                                + ",patch:"
                                + quote(base64(film.patches.get(frame.picture()))))
                        + "}")
            .collect(Collectors.joining(","));
    long first = reel.frames().stream().takeWhile(Reel.Frame::failed).count();
    return Text.format(
        "label:%s,first:%s,millis:%s,%sframes:[%s]",
        quote(reel.label()),
        first,
        reel.millis(),
        film == null
            ? ""
            : Text.format(
                "width:%s,height:%s,ground:%s,",
                film.width, film.height, quote(base64(film.ground))),
        frames);
  }

  /** A JavaScript string that cannot end its script or open a tag. */
  private static String quote(String text) {
    StringBuilder quoted = new StringBuilder("'");
    text.chars()
        .forEach(
            c ->
                quoted.append(
                    c < ' ' || c > '~' || "'\\<".indexOf(c) >= 0
                        ? Text.format("\\u%04x", c)
                        : Character.toString(c)));
    return quoted.append('\'').toString();
  }

  static String base64(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }
}
