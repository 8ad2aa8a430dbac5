package org.dispatchlab.search.internal.kinks;

import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.dispatchlab.search.Objective;
import org.dispatchlab.search.Search;
import org.dispatchlab.search.internal.SharedTotal;
import org.dispatchlab.search.internal.descent.Descent;
import org.dispatchlab.search.internal.descent.Terrain.Spot;

/**
 * Shares out the budget. {@link Tempering} chooses kinks, in spells. Where shares lie between
 * kinks, a constraint binds or there are settings, {@link Descent} and {@link Leaps} refine its
 * coldest chain.
 */
public final class Campaign {
  /** These six are shares of the budget. */
  private static final double SPELL = 0.1;

  private static final double SETTINGS_UNTIL = 0.25;
  private static final double SURVEY_UNTIL = 0.6;
  private static final double POLISH_FROM = 0.9;
  private static final double REFINE_UNTIL = 0.95;
  public static final double FINISH_BY = 0.98;

  /** Costs that differ by less than this share are about the same. */
  private static final double SLIGHT = 1e-4;

  private final Search search;
  private final Appraiser appraiser;
  private final Kinks kinks;
  private final SharedTotal structure;
  private final RandomGenerator random;
  private final Tempering tempering;
  private final Valleys valleys;
  private double record = Double.POSITIVE_INFINITY;
  private double lastRefined = Double.NaN;

  public Campaign(
      Search search,
      Function<double[], Spot> gauge,
      Objective.Evaluator evaluator,
      SharedTotal structure,
      RandomGenerator random) {
    this.search = search;
    this.structure = structure;
    this.random = random;
    kinks = Kinks.of(structure, evaluator.values().length);
    appraiser = new Appraiser(search, gauge, evaluator, structure, kinks);
    tempering = new Tempering(search, appraiser, structure, kinks, random);
    valleys = new Valleys(search, structure, appraiser, kinks);
  }

  /** Returns early if it finds no candidate with a cost, or runs out of new ones. */
  public void run() {
    Shares best = tempering.best();

    if (kinks.dense()) {
      survey(best);
    }
    while (search.running() && search.progress() < POLISH_FROM && !tempering.exhausted()) {
      double before = tempering.coldest().cost;
      tempering.explore(Math.min(POLISH_FROM, search.progress() + SPELL));
      if (!Double.isFinite(best.cost) && search.progress() >= SPELL) {
        return;
      }
      // Slopes cost an evaluation a share, so they wait while cheap hops still gain.
      Shares chain = tempering.coldest();
      if (tempering.stalled()
          || Math.abs(before - chain.cost) < SLIGHT * Math.abs(chain.cost)
          || 4 * chain.looseCount() > chain.size
          || (appraiser.metInfeasible() && record == Double.POSITIVE_INFINITY)) {
        refine(chain);
        if (chain.cost < best.cost) {
          best.become(chain);
        }
      }
    }
    refine(best);
    tempering.polish();
  }

  /**
   * The share of the budget in which to find first settings: more, if slopes show only a ripple.
   */
  public double forSettings(double sparedByDescent) {
    return kinks.dense() ? SURVEY_UNTIL : Math.min(sparedByDescent, SETTINGS_UNTIL);
  }

  /** Takes its first settings from a point. Under bad ones, hops would learn only the penalty. */
  public void startAt(double[] point) {
    appraiser.start(tempering.best(), point);
  }

  /** A fine ripple hides the broad shape of a cost, so a first search steps over most of it. */
  private void survey(Shares best) {
    Tempering coarse =
        new Tempering(search, appraiser, structure, kinks.thinned(structure), random);
    coarse.best().adopt(best.values, best.cost);
    while (search.progress() < SURVEY_UNTIL && !coarse.exhausted()) {
      coarse.explore(SURVEY_UNTIL);
    }
    best.adopt(coarse.best().values, coarse.best().cost);
    tempering.stayNearBest();
  }

  private void refine(Shares shares) {
    boolean hasSlopes = shares.looseCount() > 1 || appraiser.metInfeasible() || kinks.hasSettings();
    if (shares.cost == lastRefined || !hasSlopes) {
      return;
    }
    Spot spot = Descent.roughly(search, valleys, valleys.visit(shares.values), REFINE_UNTIL);
    long loose = valleys.looseCount(spot.x());
    if (spot.feasible() && loose > 1) {
      // The more shares are loose, the less tempering's hops can do, and the longer leaps may take.
      double until = Math.min(REFINE_UNTIL, search.progress() + 2.0 * loose / shares.size);
      spot = new Leaps(search, valleys, until).from(spot);
    }
    if (!spot.feasible() || spot.cost() < record + SLIGHT * Math.abs(record)) {
      spot = Descent.from(search, valleys, spot, FINISH_BY);
    }
    if (spot.feasible()) {
      record = Math.min(record, spot.cost());
      shares.adopt(spot.x(), spot.cost());
    }
    lastRefined = shares.cost;
  }
}
