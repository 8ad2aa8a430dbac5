package org.dispatchlab.search.internal.kinks;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dispatchlab.search.Search;
import org.dispatchlab.search.internal.SharedTotal;
import org.dispatchlab.search.internal.descent.Terrain;

/** Shares of a total as a terrain, on which the share with the most room takes up the rest. */
final class Valleys implements Terrain {

  private final Search search;
  private final SharedTotal structure;
  private final Appraiser appraiser;
  private final double[][] kinks;
  private final Shares shares;

  /**
   * How much of each share counts towards the total: less than all of it, with losses. A setting
   * counts by the losses that it saves.
   */
  private final double[] worth;

  /** The point that is being probed, the share that gives way there, and its total's error. */
  private double[] probed = new double[0];

  private int free;
  private double residue;

  Valleys(Search search, SharedTotal structure, Appraiser appraiser, Kinks kinks) {
    this.search = search;
    this.structure = structure;
    this.appraiser = appraiser;
    this.kinks = kinks.at;
    shares = kinks.candidate();
    worth = new double[kinks.at.length];
    Arrays.fill(worth, 0, shares.size, 1);
  }

  @Override
  public double width(int share) {
    return kinks[share][kinks[share].length - 1] - kinks[share][0];
  }

  /** The next kink, whatever lies between; the value itself at the end of the range. */
  private double next(int share, double value, boolean up) {
    int found = Arrays.binarySearch(kinks[share], value);
    int next = found >= 0 ? found + (up ? 1 : -1) : -found - (up ? 1 : 2);
    return next < 0 || next == kinks[share].length ? value : kinks[share][next];
  }

  @Override
  public double edge(int share, double value, boolean up) {
    double next = next(share, value, up);
    boolean jump = Math.abs(next - value) < Kinks.JUMP && next(share, next, !up) == value;
    return !jump && (share >= size() || structure.allows(share, (value + next) / 2)) ? next : value;
  }

  /** The nearest kink that is not of a share's own valley; the value itself if there is none. */
  double beyond(int share, double value, boolean up) {
    double edge = edge(share, value, up);
    double next = next(share, edge, up);
    if (edge(share, edge, up) == edge) {
      return next == edge ? value : next;
    }
    return edge;
  }

  boolean isLoose(int share, double value) {
    return Arrays.binarySearch(kinks[share], value) < 0;
  }

  /** How many of the variables are shares. */
  int size() {
    return shares.size;
  }

  long looseCount(double[] x) {
    return IntStream.range(0, size()).filter(i -> isLoose(i, x[i])).count();
  }

  @Override
  public double[] normal() {
    return worth;
  }

  @Override
  public Spot visit(double[] x) {
    place(x, loosest(x));
    return appraiser.survey(shares);
  }

  @Override
  public Spot probe(Spot from, int share, double step) {
    if (!Arrays.equals(probed, from.x())) {
      probed = from.x();
      free = loosest(probed);
      place(probed, free);
      appraiser.glance(shares);
      residue = appraiser.errorOf(shares);
    }
    double rest = probed[free] - step * worth[share] / worth[free];
    if (share == free || !structure.allows(free, rest)) {
      return share == free ? from : new Spot(probed, Double.POSITIVE_INFINITY, 0);
    }
    place(probed, free);
    shares.set(share, probed[share] + step);
    shares.set(free, rest);
    Spot spot = appraiser.glance(shares);
    if (Double.isFinite(spot.cost())) {
      double missed = (appraiser.errorOf(shares) - residue) / step;
      double seen = worth[share] - missed * worth[free];
      worth[share] = Math.max(share < size() ? 0.2 : -5, Math.min(5, seen));
    }
    return spot;
  }

  @Override
  public void show(Spot spot) {
    place(spot.x(), 0);
    search.show(appraiser.locate(shares));
  }

  private void place(double[] x, int free) {
    shares.set(x);
    shares.free = free;
  }

  private int loosest(double[] x) {
    int loosest = 0;
    double most = -1;
    for (int i = 0; i < size(); i++) {
      double room = Math.min(edge(i, x[i], true) - x[i], x[i] - edge(i, x[i], false));
      room *= isLoose(i, x[i]) ? 1 : 1e-9;
      if (room > most) {
        most = room;
        loosest = i;
      }
    }
    return loosest;
  }
}
