package org.dispatchlab.search.internal.kinks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.dispatchlab.search.Search;
import org.dispatchlab.search.internal.descent.Descent;
import org.dispatchlab.search.internal.descent.Terrain.Spot;

/**
 * Tries the valleys next to a local optimum. One or two shares leap over a zone, a jump or an arch,
 * the loose ones make up the total together, and the cheapest landings get a {@link Descent}.
 */
final class Leaps {
  /** So many of the cheapest leaps are also tried in pairs. */
  private static final int PAIRED = 8;

  private static final Comparator<Landing> CHEAPEST = Comparator.comparingDouble(Landing::merit);

  private final Search search;
  private final Valleys valleys;
  private final double until;

  private record Leap(int share, double to) {}

  private record Landing(List<Leap> leaps, Spot spot) {
    double merit() {
      return spot.merit(Descent.FIRST_WEIGHT);
    }
  }

  /** It starts nothing new after the given share of the budget. */
  Leaps(Search search, Valleys valleys, double until) {
    this.search = search;
    this.valleys = valleys;
    this.until = until;
  }

  /** Goes from valley to better valley, until none is near. */
  Spot from(Spot start) {
    Spot best = start;
    for (boolean gained = true; gained && hasTime(); ) {
      gained = false;
      double toBeat = best.cost() - 1e-9 * Math.abs(best.cost());
      for (Landing landing : landings(best)) {
        if (!gained && (hasTime() || landing.merit() < toBeat)) {
          Spot spot = Descent.toBeat(toBeat, search, valleys, landing.spot, Campaign.FINISH_BY);
          gained = spot.feasible() && spot.cost() < toBeat;
          best = gained ? spot : best;
        }
      }
    }
    return best;
  }

  private boolean hasTime() {
    return search.progress() < until;
  }

  /** Cheapest first. */
  private List<Landing> landings(Spot from) {
    List<Landing> landings = new ArrayList<>();
    for (int share = 0; share < valleys.size() && hasTime(); share++) {
      for (boolean up : new boolean[] {false, true}) {
        double to = valleys.beyond(share, from.x()[share], up);
        if (to != from.x()[share]) {
          land(from, List.of(), new Leap(share, to), landings);
        }
      }
    }
    List<Landing> singles = List.copyOf(landings);
    for (int a = 1; a < singles.size(); a++) {
      Leap leap = singles.get(a).leaps.get(0);
      if (singles.get(a).merit() < from.cost()) {
        land(from, landings.get(0).leaps, leap, landings); // Leaps that gain alone mostly add up.
      } else if (a < PAIRED && hasTime() && singles.get(0).merit() >= from.cost()) {
        singles.subList(0, a).forEach(other -> land(from, other.leaps, leap, landings));
      }
    }
    return landings;
  }

  /** Adds the landing of some leaps and one more, if the other shares can make up the total. */
  private void land(Spot from, List<Leap> some, Leap more, List<Landing> landings) {
    List<Leap> leaps = Stream.concat(some.stream(), Stream.of(more)).toList();
    double[] x = from.x().clone();
    double[] worth = valleys.normal();
    boolean[] leapt = new boolean[x.length];
    double surplus = 0;
    for (Leap leap : leaps) {
      surplus += worth[leap.share] * (leap.to - x[leap.share]);
      x[leap.share] = leap.to;
      leapt[leap.share] = true;
    }
    for (boolean onlyLoose : new boolean[] {true, false}) {
      double[] edges = x.clone();
      double room = 0;
      for (int i = 0; i < valleys.size(); i++) {
        if (!leapt[i] && (!onlyLoose || valleys.isLoose(i, x[i]))) {
          edges[i] = valleys.edge(i, x[i], surplus < 0);
          room += worth[i] * (x[i] - edges[i]);
        }
      }
      double part = Math.abs(surplus) < Math.abs(room) ? surplus / room : 1;
      Arrays.setAll(x, i -> x[i] + part * (edges[i] - x[i]));
      if (part < 1) {
        landings.add(new Landing(leaps, valleys.visit(x)));
        landings.sort(CHEAPEST);
        return;
      }
      surplus -= room;
    }
  }
}
