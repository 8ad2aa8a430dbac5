package org.dispatchlab.view.internal;

import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.dispatchlab.view.Slider;
import org.jspecify.annotations.Nullable;

/** How a kernel reaches what a slider shows, which is not public. */
public final class SliderForms {
  private static @Nullable Function<Slider, Map<String, String>> access;

  private SliderForms() {}

  public static void access(Function<Slider, Map<String, String>> granted) {
    access = granted;
  }

  /** Its text, its HTML and any still, by MIME type. */
  public static Map<String, String> of(Slider slider) {
    return Objects.requireNonNull(access).apply(slider);
  }
}
