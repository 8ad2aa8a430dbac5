package org.dispatchlab.search.internal.kinks;

import java.util.random.RandomGenerator;
import org.dispatchlab.search.internal.SharedTotal;

/** The ways in which {@link Tempering} changes a candidate. Each keeps the total. */
final class Moves {
  private static final double ANOTHER_HOP = 0.6;
  private static final double FARTHER = 0.45;
  private static final double SMALLEST_TRANSFER = 1e-6;

  private final SharedTotal structure;
  private final Appraiser appraiser;
  private final RandomGenerator random;

  Moves(SharedTotal structure, Appraiser appraiser, RandomGenerator random) {
    this.structure = structure;
    this.appraiser = appraiser;
    this.random = random;
  }

  /**
   * A few shares hop to other kinks, each against the drift so far. Says whether the move is
   * allowed.
   */
  boolean hop(Shares shares) {
    int size = shares.size;
    int loose = shares.anyLoose(random);
    int free = random.nextBoolean() ? loose : random.nextInt(size);
    boolean settles = loose != free && !shares.onKink(loose);
    double drift = settles ? shares.hop(loose, random.nextBoolean() ? 1 : -1) : 0;
    for (boolean more = !settles || random.nextDouble() < ANOTHER_HOP;
        more;
        more = random.nextDouble() < ANOTHER_HOP) {
      int share = random.nextInt(size);
      int steps = random.nextDouble() < FARTHER ? anyScale(shares.kinks(share)) : 1;
      boolean up = drift == 0 ? random.nextBoolean() : drift < 0;
      drift += share == free ? 0 : shares.hop(share, up ? steps : -steps);
    }
    return absorb(shares, free, drift);
  }

  /**
   * Takes about half of what another candidate does differently. Says whether the move is allowed.
   */
  boolean cross(Shares shares, Shares other) {
    int free = random.nextBoolean() ? shares.anyLoose(random) : other.anyLoose(random);
    double drift = 0;
    for (int i = 0; i < shares.size; i++) {
      if (i != free
          && shares.values[i] != other.values[i]
          && (shares.onKink(i) == other.onKink(i) ? random.nextBoolean() : other.onKink(i))) {
        drift += other.values[i] - shares.values[i];
        shares.place(i, other.values[i], other.position[i]);
      }
    }
    return absorb(shares, free, drift);
  }

  /** A count up to the given one, as likely small as large, since kinks may be few or hundreds. */
  private int anyScale(int most) {
    int bits = 1 + random.nextInt(Integer.SIZE - Integer.numberOfLeadingZeros(most));
    return 1 + random.nextInt(Math.min(most, 1 << bits));
  }

  private boolean absorb(Shares shares, int free, double drift) {
    double value = shares.values[free] - drift;
    if (drift == 0 || !structure.allows(free, value)) {
      return false;
    }
    shares.set(free, value);
    shares.free = free;
    return true;
  }

  /**
   * Finds the best transfer between two shares, up to their next kinks, by a parabola through three
   * costs. This is what settles smooth costs, whose optimum lies between kinks.
   */
  void transfer(Shares shares) {
    int from = shares.anyLoose(random);
    int to =
        shares.looseCount() > 1 && random.nextInt(4) > 0
            ? shares.anyLoose(random)
            : random.nextInt(shares.size);
    double ahead = Math.min(shares.room(to, true), shares.room(from, false));
    double behind = Math.min(shares.room(to, false), shares.room(from, true));
    boolean smooth = !shares.onKink(from) && !shares.onKink(to);
    boolean forward = smooth ? ahead > behind : behind == 0 || (ahead > 0 && random.nextBoolean());
    double reach = forward ? ahead : -behind;
    if (from == to || Math.abs(reach) < SMALLEST_TRANSFER) {
      return;
    }
    double start = shares.cost;
    double half = costOfTransfer(shares, from, to, reach / 2);
    shares.undo();
    double full = costOfTransfer(shares, from, to, reach);
    shares.undo();
    double bend = start - 2 * half + full;
    double least = smooth ? -Math.min(ahead, behind) / Math.abs(reach) : 0;
    double share =
        bend > 0 && Double.isFinite(bend)
            ? Math.max(least, Math.min(1, (3 * start - 4 * half + full) / (4 * bend)))
            : full < start ? 1 : 0;
    if (share != 0 && costOfTransfer(shares, from, to, share * reach) < start) {
      shares.keep();
    }
    shares.undo();
  }

  private double costOfTransfer(Shares shares, int from, int to, double amount) {
    if (!structure.allows(to, shares.values[to] + amount)
        || !structure.allows(from, shares.values[from] - amount)) {
      return Double.POSITIVE_INFINITY;
    }
    shares.set(to, shares.values[to] + amount);
    shares.set(from, shares.values[from] - amount);
    shares.free = shares.onKink(from) ? to : from;
    appraiser.appraise(shares, Double.POSITIVE_INFINITY);
    return shares.cost;
  }
}
