package org.dispatchlab.study.internal;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;

/** Shows how far a study is. Only a notebook installs one that shows anything. */
@FunctionalInterface
public interface Progress {
  AtomicReference<IntFunction<Progress>> DISPLAY = new AtomicReference<>(total -> more -> {});

  static Progress of(int totalTrials) {
    return Objects.requireNonNull(DISPLAY.get()).apply(totalTrials);
  }

  /** Called on the thread that runs the study. */
  void advance(int trials);
}
