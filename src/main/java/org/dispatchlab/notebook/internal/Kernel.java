package org.dispatchlab.notebook.internal;

import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.dispatchlab.internal.PlainText;
import org.dispatchlab.internal.Progress;
import org.dispatchlab.notebook.internal.Host.Output;
import org.dispatchlab.view.Slider;
import org.dispatchlab.view.internal.Page;
import org.dispatchlab.view.internal.Pictures;
import org.dispatchlab.view.internal.SliderForms;
import org.knowm.xchart.internal.chartpart.Chart;

/** Sets up the running kernel: the imports, how each result is shown, and the progress bar. */
public final class Kernel {
  private static boolean installed;

  private Kernel() {}

  /** What kernel specs name: IJava, with the library set up. */
  public static void main(String[] arguments) throws Exception {
    ReadyKernel.serve(Path.of(arguments[0]));
  }

  /** Returns false, having done nothing, unless IJava or JJava is running. */
  public static synchronized boolean install() {
    // Once only: in a stock kernel, a second round of wildcard imports would null the user's
    // variables.
    if (!installed) {
      Optional<Host> host = Host.find();
      host.ifPresent(Kernel::install);
      installed = host.isPresent();
    }
    return installed;
  }

  private static void install(Host host) {
    System.setProperty("java.awt.headless", "true");
    Imports.STATEMENTS.forEach(host::evaluate);
    Page.TYPES.forEach(type -> host.register(type, "text/html", Kernel::page));
    host.register(Chart.class, "image/png", Kernel::picture);
    host.register(
        Slider.class, "text/html", slider -> new Output(SliderForms.of(slider), Map.of()));
    host.register(Help.class, "text/html", help -> Output.of(help.toString(), help.html()));
    host.register(Object.class, "text/plain", value -> Output.of(PlainText.of(value)));
    Progress.DISPLAY.set((total, noun) -> new ProgressBar(host, total, noun));
  }

  private static Output page(Object result) {
    Page page = Page.of(result);
    return Output.of(page.text(), page.html());
  }

  private static Output picture(Chart<?, ?> chart) {
    return new Output(
        Map.of(
            "image/png",
            Base64.getEncoder().encodeToString(Pictures.png(chart)),
            "text/plain",
            chart.getTitle()),
        Map.of(
            "image/png",
            new TreeMap<>(Map.of("width", chart.getWidth(), "height", chart.getHeight()))));
  }
}
