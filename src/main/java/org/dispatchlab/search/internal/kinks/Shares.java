package org.dispatchlab.search.internal.kinks;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * A candidate of {@link Tempering}: values that add up to a total, most of them on kinks, and then
 * any settings. A move changes it in place, and is then kept or undone.
 */
final class Shares {
  private static final double SAME = 1e-10;

  /** How many of the values are shares. */
  final int size;

  final double[] values;

  /**
   * For each share, twice the index of its kink; odd while it is between that kink and the next.
   */
  final int[] position;

  /** The shares that the present move has touched, in its first {@link #touches} places. */
  final int[] touched;

  /** The values and positions before the present move. */
  final double[] keptValues;

  final int[] keptPosition;
  int touches;

  /** The share that takes up whatever the others leave. */
  int free;

  double cost = Double.POSITIVE_INFINITY;
  double keptCost = Double.POSITIVE_INFINITY;

  private final double[][] kinks;
  private final boolean[] isTouched;

  /** The shares that lay between kinks before the present move. */
  private final int[] loose;

  private int looseCount;

  Shares(double[][] kinks, int size) {
    this.kinks = kinks;
    this.size = size;
    values = new double[kinks.length];
    position = new int[kinks.length];
    touched = new int[kinks.length];
    keptValues = new double[kinks.length];
    keptPosition = new int[kinks.length];
    isTouched = new boolean[kinks.length];
    loose = new int[size];
  }

  void become(Shares other) {
    for (int i = 0; i < values.length; i++) {
      place(i, other.values[i], other.position[i]);
    }
    cost = other.cost;
    keep();
  }

  /** Takes values whose cost is known, perhaps from a candidate with other kinks. */
  void adopt(double[] all, double theirCost) {
    set(all);
    cost = theirCost;
    keep();
  }

  void set(double[] all) {
    for (int i = 0; i < all.length; i++) {
      set(i, all[i]);
    }
  }

  void set(int share, double value) {
    double[] at = kinks[share];
    int found = Arrays.binarySearch(at, value + SAME);
    int below = Math.max(0, found >= 0 ? found : -found - 2);
    boolean onKink = value - at[below] <= SAME || below == at.length - 1;
    place(
        share,
        Math.abs(value - at[below]) <= SAME ? at[below] : value,
        2 * below + (onKink ? 0 : 1));
  }

  /**
   * Moves a share by so many kinks, up if positive, stopping at the last. Returns how far it went.
   */
  double hop(int share, int steps) {
    int from = steps > 0 ? position[share] / 2 : (position[share] + 1) / 2;
    int to = Math.max(0, Math.min(kinks[share].length - 1, from + steps));
    double change = kinks[share][to] - values[share];
    place(share, kinks[share][to], 2 * to);
    return change;
  }

  void place(int share, double value, int at) {
    if (!isTouched[share]) {
      isTouched[share] = true;
      touched[touches++] = share;
    }
    values[share] = value;
    position[share] = at;
  }

  void keep() {
    for (; touches > 0; touches--) {
      int i = touched[touches - 1];
      keptValues[i] = values[i];
      keptPosition[i] = position[i];
      isTouched[i] = false;
    }
    keptCost = cost;
    looseCount = 0;
    for (int i = 0; i < size; i++) {
      loose[looseCount] = i;
      looseCount += position[i] & 1;
    }
  }

  void undo() {
    for (; touches > 0; touches--) {
      int i = touched[touches - 1];
      values[i] = keptValues[i];
      position[i] = keptPosition[i];
      isTouched[i] = false;
    }
    cost = keptCost;
  }

  boolean onKink(int share) {
    return position[share] % 2 == 0;
  }

  int kinks(int share) {
    return kinks[share].length;
  }

  int looseCount() {
    return looseCount;
  }

  /** A share that lies between kinks, or any share if none does. */
  int anyLoose(RandomGenerator random) {
    return looseCount == 0 ? random.nextInt(size) : loose[random.nextInt(looseCount)];
  }

  /** How far a share is from the next kink in a direction; 0 at the end of its range. */
  double room(int share, boolean up) {
    int next = up ? position[share] / 2 + 1 : (position[share] + 1) / 2 - 1;
    return next < 0 || next >= kinks[share].length
        ? 0
        : Math.abs(kinks[share][next] - values[share]);
  }

  /** The same for equal candidates, whatever their free share came to. */
  long key() {
    long key = free + 1L;
    for (int i = 0; i < values.length; i++) {
      long bits = i == free ? 0 : Double.doubleToRawLongBits(values[i]);
      key = Long.rotateLeft((key ^ bits ^ (bits >>> 32)) * 0x9e3779b97f4a7c15L, 27);
    }
    return key ^ (key >>> 32);
  }
}
