package org.dispatchlab.grid.internal;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Splits a few outputs' ranges into thirds, and keeps one {@link Predictor} for each patch of the
 * box. A patch's guess is some eighty times closer, and usually needs no correction. It is fitted
 * when first used, and comes out the same whichever thread gets there first.
 */
final class Patches {
  private static final int SLICES = 3;

  /** Five outputs make 243 patches, or about 7 MB on thirty buses. */
  private static final int MOST_OUTPUTS = 5;

  private static final int MOST_VOLTAGES = 250;

  private final double[] centre;
  private final double[] halfRange;
  private final int length;
  private final Predictor whole;
  private final AtomicReferenceArray<Predictor> fitted;

  /**
   * Solves a flow for fitting, from a rough guess if there is one. Null means that it has no
   * solution.
   */
  @FunctionalInterface
  interface Fit {
    double @Nullable [] at(@Nullable Predictor rough, double[] outputs);
  }

  Patches(double[] centre, double[] halfRange, int length, Fit fit) {
    this.centre = centre;
    this.halfRange = halfRange;
    this.length = length;
    whole = new Predictor(centre, halfRange, length, outputs -> fit.at(null, outputs));
    boolean split = whole.varies() && centre.length <= MOST_OUTPUTS && length <= MOST_VOLTAGES;
    fitted = new AtomicReferenceArray<>(split ? (int) Math.pow(SLICES, centre.length) : 0);
  }

  Predictor around(double[] outputs, Fit fit) {
    if (fitted.length() == 0) {
      return whole;
    }
    int patch = 0;
    for (int d = 0; d < outputs.length; d++) {
      patch = SLICES * patch + slice(d, outputs[d]) + 1;
    }
    Predictor predictor = fitted.get(patch);
    return predictor != null ? predictor : fit(patch, outputs, fit);
  }

  private Predictor fit(int patch, double[] outputs, Fit fit) {
    double[] half = Arrays.stream(halfRange).map(range -> range / SLICES).toArray();
    double[] middle =
        IntStream.range(0, outputs.length)
            .mapToDouble(d -> centre[d] + 2 * half[d] * slice(d, outputs[d]))
            .toArray();
    Predictor predictor = new Predictor(middle, half, length, point -> fit.at(whole, point));
    fitted.set(patch, predictor);
    return predictor;
  }

  /** The lower, middle or upper third, as -1, 0 or 1. */
  private int slice(int d, double output) {
    double offset = SLICES * (output - centre[d]);
    return (offset > halfRange[d] ? 1 : 0) - (offset < -halfRange[d] ? 1 : 0);
  }
}
